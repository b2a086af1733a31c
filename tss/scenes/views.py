"""Every view that can be linked to, exported and put in a talk. Files store these names, so none may change."""

from tss.model.errors import InputError, quoted
from tss.scenes.clique_width import view as clique_width
from tss.scenes.compare import view as compare
from tss.scenes.curves import view as curves
from tss.scenes.lesson import algorithm_figures
from tss.scenes.map import view as spread
from tss.scenes.proof import view as proof
from tss.scenes.tree import view as tree
from tss.solvers.control import Control
from tss.stage.view import SavedView, StagedView, ViewType

VIEWS = {
    "spread": spread.VIEW,
    "proof": proof.VIEW,
    "tree": tree.VIEW,
    "clique-width": clique_width.VIEW,
    "expression": algorithm_figures.EXPRESSION_VIEW,
    "compare": compare.VIEW,
    "curves": curves.VIEW,
}


def view_type(name: object) -> ViewType:
    if not isinstance(name, str) or name not in VIEWS:
        raise InputError(f"{quoted(name)} is not a view that this release of tss knows.")
    return VIEWS[name]


def staged_view(control: Control, saved: SavedView) -> StagedView:
    """Make what the stage mounts for a saved view. It can be given to the worker pool as a task."""
    return view_type(saved.name).staged(control, saved)
