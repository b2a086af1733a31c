"""The apostrophe that keeps a cell from running as a formula in a spreadsheet."""

import re

from tss.formats.values import is_number

# Apostrophes already in front count too, so that taking one off always gives the text back.
_FORMULA = re.compile(r"'*(?:[\t\r\n]|\s*[-=+@＝＋－＠])")


def _needs_guard(text: str) -> bool:
    return _FORMULA.match(text) is not None and not is_number(text)


def guarded(text: str) -> str:
    return f"'{text}" if _needs_guard(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _needs_guard(text[1:]) else text
