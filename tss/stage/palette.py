"""The one palette, built on Okabe and Ito's colour-blind-safe hues. Shape or text repeats every colour."""

import json
from pathlib import Path

_SHARED_WITH_SCRIPTS = json.loads((Path(__file__).parent / "web" / "palette.json").read_text("utf-8"))

LIGHT: dict[str, str] = _SHARED_WITH_SCRIPTS["light"]
DARK: dict[str, str] = _SHARED_WITH_SCRIPTS["dark"]
HUES: list[str] = _SHARED_WITH_SCRIPTS["hues"]
"""Fills for the labels of a k-expression. Dark text is legible on each, in either theme. A seed's amber comes last."""
REGIONS: list[str] = _SHARED_WITH_SCRIPTS["regions"]
"""None is the blue of an active vertex or the amber of a seed."""
SERIES = ["#1f87c9", "#c77f00", "#009e73", "#cc79a7", "#d55e00", "#7f8b98"]
"""Lines in charts, visible on either background."""
