"""A scene as a file to take away. The formats and their limits are in docs/teachers/exports.md.

May import the stage and all below it.
"""

from collections.abc import Callable
from dataclasses import dataclass

from tss.exports import raster, svg, tables, tikz, web_page
from tss.exports.file import File
from tss.solvers.control import Control
from tss.stage.scene import Scene


@dataclass(frozen=True)
class Format:
    title: str
    extension: str
    media_type: str
    write: Callable[[Control, Scene, int], File]
    """From a scene and the index of a frame. It can be given to the worker pool as a task."""
    is_table: bool = False
    plays: bool = False
    """It holds all frames, not one."""
    draws_maps: bool = True

    def write_made(self, control: Control, make: Callable[[], Scene], index: int) -> File:
        """For a scene that is too much work for the server itself."""
        return self.write(control, make(), index)


FORMATS = {
    "png": Format("PNG", ".png", "image/png", raster.png),
    "svg": Format("SVG", ".svg", "image/svg+xml", svg.write),
    "tikz": Format("TikZ", ".tex", "application/x-tex", tikz.write, draws_maps=False),
    "gif": Format("GIF", ".gif", "image/gif", raster.gif, plays=True),
    "html": Format("HTML", ".html", "text/html", web_page.write, plays=True),
    "latex": Format("LaTeX", ".tex", "application/x-tex", tables.latex, is_table=True),
    "csv": Format("CSV", ".csv", "text/csv", tables.csv, is_table=True),
}
