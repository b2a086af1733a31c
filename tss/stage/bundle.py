"""The script and styles of the stage, as text for the app and for an exported page."""

import re
from collections.abc import Iterable
from pathlib import Path

import pyvis

from tss.stage.linker import link
from tss.stage.palette import DARK, LIGHT

_WEB = Path(__file__).parent / "web"


def stage_script(more: Iterable[Path] = ()) -> str:
    """vis-network, then the stage and the modules in ``more``. Running it defines ``window.TSS``."""
    vis = (Path(pyvis.__file__).parent / "lib" / "vis-9.1.2" / "vis-network.min.js").read_text("utf-8")
    vis = re.sub(r"//# sourceMappingURL=.*", "", vis)
    return f"{vis}\n{link([_WEB / 'stage.js', *more])}"


def stage_styles(more: Iterable[Path] = ()) -> str:
    sheets = "\n".join(path.read_text("utf-8") for path in (_WEB / "stage.css", *more))
    return f"{_colours()}\n{sheets}"


def _colours() -> str:
    """Safari before 17.5 lacks light-dark(). It follows the system, or the scheme that the app sets on the body."""
    both = {name: f"light-dark({LIGHT[name]}, {DARK[name]})" for name in LIGHT}
    light, dark, either = ("".join(f"--tss-{name}: {of[name]};" for name in of) for of in (LIGHT, DARK, both))
    return f""":root {{{light}}}
@media screen and (prefers-color-scheme: dark) {{ :root {{{dark}}} }}
body[style*="color-scheme: light"] {{{light}}}
body[style*="color-scheme: dark"] {{{dark}}}
@supports (color: light-dark(#000, #fff)) {{ :root, :root body[style] {{{either}}} }}"""
