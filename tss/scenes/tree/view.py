"""The view ``tree``: the tree algorithm's run. The instance and its root decide it, so it stores no answer."""

from pathlib import Path

from tss.model.errors import InputError
from tss.scenes.tree.pseudocode import PROOF_STEPS, PSEUDOCODE
from tss.scenes.tree.scene import LEGENDS, lesson
from tss.solvers.control import Control
from tss.stage.view import SavedView, StagedView, ViewType

PANELS = {"code": PSEUDOCODE, "proofSteps": PROOF_STEPS, "legends": LEGENDS}
"""What web/tree_stage.js draws beside the tree."""


def _staged(_: Control, saved: SavedView) -> StagedView:
    if not saved.instance.names:
        raise InputError("The graph is empty, so there is nothing to step through.")
    found = lesson(saved.instance)
    if found.refusal:
        return StagedView(found.scene)
    return StagedView(
        found.scene, "tree", {**PANELS, "hidesCode": saved.facts.get("code") is False}, Path(__file__).parent / "web"
    )


VIEW = ViewType("The tree algorithm", "tree_algorithm", _staged, lambda _, saved, latency: saved.at(latency))
