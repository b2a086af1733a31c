"""The script and styles of the stage, as text for the app and for an exported page."""

import json
import re
from collections.abc import Iterable
from pathlib import Path

import pyvis

from tss.stage.palette import DARK, HUES, LIGHT

_WEB = Path(__file__).parent / "web"
_SCRIPTS = ("dom.js", "paint.js", "names.js", "graph.js", "timeline.js", "table.js", "player.js", "stage.js")


def stage_script(more: Iterable[Path] = ()) -> str:
    """vis-network, then our scripts and ``more`` in one scope. Running it defines ``window.TSS``."""
    vis = (Path(pyvis.__file__).parent / "lib" / "vis-9.1.2" / "vis-network.min.js").read_text("utf-8")
    vis = re.sub(r"//# sourceMappingURL=.*", "", vis)
    palettes = json.dumps({"light": LIGHT, "dark": DARK, "hues": HUES})
    ours = "\n".join(path.read_text("utf-8") for path in (*(_WEB / name for name in _SCRIPTS), *more))
    return f'{vis}\n(() => {{\n"use strict";\nconst PALETTES = {palettes};\n{ours}\n}})();'


def stage_styles(more: Iterable[Path] = ()) -> str:
    colours = "".join(f"--tss-{name}: light-dark({LIGHT[name]}, {DARK[name]});" for name in LIGHT)
    sheets = "\n".join(path.read_text("utf-8") for path in (_WEB / "stage.css", *more))
    return f":root {{{colours}}}\n{sheets}"
