"""The web page of a saved view. Apart from web_page.py, so that a picture need not wait for every scene to load."""

from collections.abc import Iterable
from pathlib import Path

from tss.exports.file import File
from tss.exports.web_page import stage_page
from tss.scenes.views import staged_view
from tss.solvers.control import Control
from tss.stage.view import SavedView, StagedView


def write_view(control: Control, saved: SavedView) -> File:
    """The page of a view, with the panels of its own kind of stage. It can be given to the worker pool as a task."""
    view = staged_view(control, saved)
    modules, styles = web_files([view])
    return File(stage_page(view.scene, kind=view.kind, extra=view.extra, modules=modules, styles=styles).encode())


def web_files(views: Iterable[StagedView]) -> tuple[list[Path], list[Path]]:
    """The scripts and the styles that ``views`` need, beyond the stage's own."""
    folders = sorted({view.web for view in views if view.web})
    modules, styles = ([path for at in folders for path in sorted(at.glob(kind))] for kind in ("*.js", "*.css"))
    return modules, styles
