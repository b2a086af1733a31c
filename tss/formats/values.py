"""Thresholds, yes-or-no marks and coordinates, as people and programs spell them."""

import math
import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

from tss.model.errors import InputError, quoted
from tss.model.instance import Point
from tss.model.numbers import whole_number

_NUMBER = re.compile(r"[-+−]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
_GROUPED = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "–", "—"}
_YES = {"yes", "y", "true", "t", "x", "✓", "✔", "ja", "wahr", "oui", "vrai", "si", "sì", "sí", "vero", "verdadero"}
_NO = {"no", "n", "false", "f", "nein", "falsch", "non", "faux", "falso"}
_MARKS = {"j", "×", "✗", "✘", "√", "*", "•", "●", "+", "是", "有", "да", "sim"}
_NO_MARKS = {"inf", "∞", ".", "·", "--", "?", "否", "无", "нет", "não", "keine", "aucun", "aucune", "ninguna"}
NO_TIE_CODES: set[float] = {9, 10, 99, 999, -9, -99}
"""Codes for a missing answer. In RSiena, 9 is that, 10 a tie that cannot be, and 11 one that must."""
_UNBOUNDED = {"inf", "infinity", "∞", "unbounded"}
_ABBREVIATED = re.compile(r"(?:^|[\s.-])(?:[^\W\d]|[JS]r|St|Inc|Ltd|Co|Corp)\.$|\.\S*\.$")
_FARTHEST = 1e12


def is_count(text: str) -> bool:
    """Say whether the text is plain digits, few enough for ``int``."""
    return text.isascii() and text.isdigit() and len(text) < 100


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def number(value: object) -> float | None:
    text = str(value).strip()
    return float(text.replace(",", ".").replace("−", "-")) if is_number(text) else None


def is_missing(value: object) -> bool:
    return str(value).strip().lower() in _MISSING


def appearance(name: str) -> str:
    """Normalise a name's spaces, and how Unicode spells its letters."""
    return " ".join((name if name.isascii() else unicodedata.normalize("NFKC", name).replace("\u200b", "")).split())


def without_full_stop(name: str) -> str:
    """Drop the full stop that ends a sentence, but not that of an initial or of “Jr.”."""
    if not name.endswith((".", "。")) or _ABBREVIATED.search(name[-20:]):
        return name
    return name[:-1].rstrip() or name


@lru_cache(maxsize=4096)
def entry(text: str) -> float | None:
    """Read a cell of a matrix, or a tie: its amount, 1 for a mark, 0 for none, and None for any other text."""
    lowered = unicodedata.normalize("NFKC", text).lower()  # an Asian keyboard types wide digits
    if lowered in _YES or lowered in _MARKS:
        return 1
    return 0 if lowered in _NO or lowered in _MISSING or lowered in _NO_MARKS else number(lowered)


def threshold(value: object, whose: str) -> int | Fraction:
    """Read a number of neighbours, or a share of them. ``whose`` names the vertex and its place in the file."""
    text = str(value).strip()
    amount = number(text.removesuffix("%"))
    if amount is not None and text.endswith("%") and 0 <= amount <= 100:
        return Fraction(str(amount)) / 100
    if amount is not None and 0 < amount < 1:
        return Fraction(str(amount))  # 0.3 as written, not the binary number nearest to it
    return _whole(value, f"The threshold of {whose}")


def latency(value: object) -> int | None:
    if is_missing(value) or str(value).strip().lower() in _UNBOUNDED:
        return None
    return _whole(value, "The latency in the file")


def _whole(value: object, what: str) -> int:
    text, amount = str(value).strip(), number(value)
    if _GROUPED.fullmatch(text):
        raise InputError(f"{what} is {quoted(text)}, which can be read two ways. Write it without the comma.")
    return whole_number(amount if amount is not None and amount >= 0 and amount % 1 == 0 else text, what)


def mark(value: object, whose: str) -> bool:
    text, amount = str(value).strip().lower(), number(value)
    if text in _YES or amount == 1:
        return True
    if text in _NO or amount == 0:
        return False
    raise InputError(f"“required” for {whose} is {quoted(value)}. Use yes or no, true or false, 1 or 0, or x.")


def point(x: object, y: object, *, y_up: bool) -> Point | None:
    """Return a place on the canvas, or None unless both coordinates are finite numbers."""
    across, down = number(x), number(y)
    if across is None or down is None or math.hypot(across, down) > _FARTHEST:
        return None
    return across, 0.0 - down if y_up else down


def coordinates(value: object) -> tuple[object, object]:
    """Take x and y from ``[1, 2]``, ``{"x": 1, "y": 2}`` or ``"1,2"``."""
    if isinstance(value, dict):
        return value.get("x"), value.get("y")
    parts = value if isinstance(value, list) else re.split(r"[\s,;]+", str(value).strip("()[]! "))
    return (parts[0], parts[1]) if len(parts) in (2, 3) else (None, None)
