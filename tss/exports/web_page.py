"""One HTML file with graph, player and table. It needs no server and asks for nothing."""

import json
import re
from html import escape

from tss.exports.file import File
from tss.exports.fonts import font_face, printable
from tss.solvers.control import Control
from tss.stage.bundle import stage_script, stage_styles
from tss.stage.scene import Scene

_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; font-src data:; img-src data:"
# A frame on a slide is often narrow and low, where the stage would otherwise stack as on a phone.
_STYLES = """
:root { color-scheme: light dark; }
body { margin: 0; background: var(--tss-paper); }
main .tss-stage { border: 0; border-radius: 0; }
main .tss-stage .tss-title:not(:empty) { display: block; }
@media (min-width: 560px) {
  main .tss-stage:not(.tss-presenting) { font-size: clamp(11px, 1.2vw, 20px); }
  main .tss-stage {
    grid-template: "title title" auto "picture side" minmax(0, 1fr) "footer footer" auto
      / minmax(0, 1fr) minmax(0, var(--tss-side, 1.4fr));
    height: 100vh;
  }
  main .tss-stage.tss-alone {
    grid-template: "title" auto "picture" minmax(0, 1fr) "footer" auto / minmax(0, 1fr);
    height: 100vh;
  }
  main .tss-table { flex: 1; max-height: none; }
}
"""
_START = """
const scene = JSON.parse(document.getElementById("scene").textContent);
TSS.mount(document.querySelector("main"), { key: "export", kind: "plain", view: "", story: "", start: "first", scene });
"""


def write(_: Control, scene: Scene, __: int) -> File:
    # Inside a script element, these are all that HTML reads as markup.
    data = json.dumps(scene, separators=(",", ":")).replace("<", r"\u003c")
    script = re.sub(r"<(?=/script|!--)", r"\\x3c", stage_script(), flags=re.IGNORECASE)
    page = f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{escape(printable(scene["title"])) or "tss"}</title>
<style>{font_face()}
{stage_styles()}{_STYLES}</style>
</head>
<body>
<main><noscript>This figure needs JavaScript.</noscript></main>
<script type="application/json" id="scene">{data}</script>
<script>{script}</script>
<script>{_START}</script>
</body>
</html>
"""
    return File(page.encode())
