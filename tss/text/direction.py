"""Names that are written from right to left, inside our English sentences.

Left to itself, Unicode's ordering takes two Hebrew names and the comma between them for one Hebrew phrase, and turns
the list round. A left-to-right mark after each name prevents that. The marks are added only where text is shown, so
names, files and JSON never hold them. On a page, stage/web/direction.js adds them.
"""

import json
import re
from pathlib import Path

_PARTS = json.loads((Path(__file__).with_suffix(".json")).read_text("utf-8"))

RIGHT_TO_LEFT = re.compile("[{letter}](?:[{joiner}]?[{letter}{inner}])*".format(**_PARTS))
"""One name: words in such a script, with any number that follows them."""


def in_reading_order(text: str) -> str:
    """For a line that stands alone, so a name at its very end needs no mark."""
    return RIGHT_TO_LEFT.sub(lambda name: name[0] + ("\u200e" if name.end() < len(text) else ""), text)
