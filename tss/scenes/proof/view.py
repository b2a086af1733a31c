"""The view ``proof``: why an ``answer`` cannot be bettered."""

from tss.analysis.proof import prove_instance
from tss.layout.placing import placed
from tss.scenes.proof.scene import proof_scene
from tss.scenes.spread.view import restored_answer, solved_at
from tss.solvers.control import Control
from tss.stage.view import SavedView, StagedView, ViewType, vertices_in


def _staged(control: Control, saved: SavedView) -> StagedView:
    instance, facts = placed(saved.instance), saved.facts
    solution, _ = restored_answer(control, instance, facts.get("answer"), saved.trusted)
    tried = vertices_in(instance, facts["tried"]) if "tried" in facts else None
    return StagedView(proof_scene(instance, solution, prove_instance(control, instance, solution), tried))


VIEW = ViewType("Why not fewer?", "explore", _staged, solved_at)
