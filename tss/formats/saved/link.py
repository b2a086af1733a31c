"""The code in a share link: the saved instance, packed. It has that instance's version."""

import base64
import json
import re
import zlib
from itertools import accumulate
from typing import Any

from tss.formats import limits
from tss.formats.json_text import parse_json
from tss.formats.saved.instance import VERSION, from_document, to_document, version_of
from tss.model.errors import InputError
from tss.model.instance import Instance

_CODE = re.compile(r"([1-9][0-9]{0,3})-([A-Za-z0-9_-]+)([0-9a-f]{8})")
_DAMAGED = "The link is damaged or cut off. Ask for it again, or for the saved file."
# Any code may unpack to this much. A long one, from a browser's storage, may unpack in proportion.
_UNPACKED_ALLOWANCE = 4 * limits.MEGABYTE
_UNPACKED_RATIO = 50


def encode_link(instance: Instance) -> str:
    document = to_document(instance)
    # Sorted edges start at nearby vertices, and differences compress far better than indices.
    starts = [u for u, _ in instance.edges]
    document["edges"] = [[u - before for before, u in zip([0, *starts], starts, strict=False)]]
    document["edges"].append([v - u for u, v in instance.edges])
    packed = zlib.compress(json.dumps(document, ensure_ascii=False, separators=(",", ":")).encode())
    code = f"{version_of(instance)}-{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"
    return code + _checksum(code)


def decode_link(code: str) -> Instance:
    limits.check_file_size(len(code))
    parts = _CODE.fullmatch(code.strip())
    if parts is None or _checksum(f"{parts[1]}-{parts[2]}") != parts[3]:
        raise InputError(_DAMAGED)
    if int(parts[1]) > VERSION:
        raise InputError("This link was made by a newer release. Update tss to open it.")
    text = _unpack(parts[2])
    try:
        return from_document(_with_edge_pairs(parse_json(text)))
    except InputError as error:
        raise InputError(f"The link is damaged. {error}") from None


def _checksum(code: str) -> str:
    return f"{zlib.crc32(code.encode()):08x}"


def _unpack(payload: str) -> str:
    most = min(limits.MAX_UNPACKED_BYTES, max(_UNPACKED_ALLOWANCE, _UNPACKED_RATIO * len(payload)))
    stream = zlib.decompressobj()
    try:
        data = stream.decompress(base64.urlsafe_b64decode(payload + "=="), most + 1)
        if stream.eof and len(data) <= most:
            return data.decode()
    except (ValueError, zlib.error):
        raise InputError(_DAMAGED) from None
    raise InputError("The link unpacks to more than a link may hold." if len(data) > most else _DAMAGED)


def _with_edge_pairs(document: object) -> dict[str, Any]:
    match document:
        case {"edges": [list(steps), list(spans)], **rest} if len(steps) == len(spans):
            limits.check_graph_size(edges=len(steps))
            if all(type(step) is int and abs(step) <= limits.MAX_VERTICES for step in steps + spans):
                edges = [[u, u + span] for u, span in zip(accumulate(steps), spans, strict=True)]
                return {str(key): value for key, value in rest.items()} | {"edges": edges}
    raise InputError("It holds no valid list of edges.")
