"""How large a vertex's name is drawn. The numbers are shared with stage/web/names.js."""

import json
import math
import unicodedata
from pathlib import Path
from typing import Any

LABEL_RULES: dict[str, Any] = json.loads((Path(__file__).with_name("label_spots.json")).read_text("utf-8"))
_NAMES = LABEL_RULES["names"]

LONGEST_NAME: int = _NAMES["longest"]
MOST_ALL_NAMED: int = _NAMES["mostAllNamed"]
CLASS_SIZES = range(_NAMES["class"][0], _NAMES["class"][1] + 1)
"""A graph of this many vertices is laid out for its names, which are larger since it is seen reduced."""


def name_size(count: int, scale: float = 1) -> int:
    """In canvas units, among ``count`` vertices. A name grows as the picture shrinks, so that it stays legible."""
    usual: int = _NAMES["classSize" if count in CLASS_SIZES else "size"]
    return max(usual, math.ceil(float(_NAMES["leastPixels"]) / scale))


def shortened(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"


def likely_width(name: str) -> float:
    """In ems, and seldom too little. The layout may not depend on the fonts of one machine."""

    def width(letter: str) -> float:
        if letter in "mwMW…" or unicodedata.east_asian_width(letter) in "WF":
            return 0.85 if letter.isascii() else 1.05
        return 0.34 if letter in "fijlrtI .,'-" else 0.68 if letter.isupper() or not letter.isascii() else 0.56

    return sum(map(width, shortened(name)))
