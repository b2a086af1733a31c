"""JSON parsing within the limits."""

import json
import re
from typing import Any

import numpy as np

from tss.formats import limits
from tss.model.errors import InputError

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[{]}"))


def parse_json(text: str) -> Any:
    limits.check_items(text.count('"') // 4, "values")
    bare = _STRING.sub("", text).encode()
    steps = np.frombuffer(bare.translate(_STEPS, _NOT_BRACKETS), dtype=np.int8)
    limits.check_elements(bare.count(b"{"))
    limits.check_items(max(bare.count(b","), len(steps)), "values")
    limits.check_nesting(int(np.cumsum(steps, dtype=np.int32).max(initial=0)))
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"The JSON is broken at line {error.lineno}, column {error.colno}: {error.msg}.") from None
    except ValueError:
        raise InputError("The JSON holds a number with too many digits.") from None
