"""One HTML file with graph, player and table. It needs no server and asks for nothing."""

import json
import re
from collections.abc import Iterable, Mapping
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from tss.exports.file import File
from tss.exports.fonts import font_face, printable
from tss.solvers.control import Control
from tss.stage.bundle import stage_script, stage_styles
from tss.stage.scene import Scene, Start

_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; font-src data:; img-src data:"
_HERE = Path(__file__)
_MAP = _HERE.parents[1] / "scenes" / "map" / "web"


def write(_: Control, scene: Scene, __: int) -> File:
    return File(stage_page(scene).encode())


def stage_page(
    scene: Scene,
    *,
    kind: str = "plain",
    extra: Mapping[str, Any] | None = None,
    start: Start = "first",
    modules: Iterable[Path] = (),
    styles: Iterable[Path] = (),
) -> str:
    """Make a page of one stage. ``kind`` is a class that one of ``modules`` registers, and it reads ``extra``."""
    if "map" in scene and kind == "plain":
        kind, modules, styles = "map", [_MAP / "map_stage.js", *modules], [_MAP / "map.css", *styles]
    data = {"key": "export", "kind": kind, "view": "", "story": "", "start": start, "scene": scene, **(extra or {})}
    own_script, own_styles = _HERE.with_suffix(".js"), _HERE.with_suffix(".css")
    return page(scene["title"], data, modules=[*modules, own_script], styles=[own_styles, *styles])


def page(title: str, data: Any, *, modules: Iterable[Path], styles: Iterable[Path] = (), body: str = "") -> str:
    """An empty ``main`` for ``modules`` to fill. They find the stage loaded, and ``data`` through page_data.js.

    ``body`` is trusted HTML, to follow ``main``, and all that shows without scripts.
    """
    payload = json.dumps(data, separators=(",", ":")).replace("<", r"\u003c")
    script, css = _bundled(tuple(modules), tuple(styles))
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{escape(printable(title)) or "tss"}</title>
<style>{font_face()}
:root {{ color-scheme: light dark; }}
body {{ margin: 0; background: var(--tss-paper); }}
{css}</style>
</head>
<body>
<main>{"" if body else "<noscript>This page needs JavaScript.</noscript>"}</main>{body}
<script type="application/json" id="tss-data">{payload}</script>
<script>{script}</script>
</body>
</html>
"""


@cache
def _bundled(modules: tuple[Path, ...], styles: tuple[Path, ...]) -> tuple[str, str]:
    # Inside a script element, these are all that HTML reads as markup.
    return re.sub(r"<(?=/script|!--)", r"\\x3c", stage_script(modules), flags=re.IGNORECASE), stage_styles(styles)
