"""The view ``proof``: why an ``answer`` cannot be bettered."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from tss.analysis.cases import DEEPEST
from tss.analysis.checker import Step
from tss.analysis.proof import Proof, checked_proof, prove_instance, question_behind
from tss.analysis.steps import with_names
from tss.layout.placing import placed
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.numbers import optional_whole_number
from tss.model.solution import Solution
from tss.scenes.proof.scene import proof_scene
from tss.scenes.spread.view import answer_facts, restored_answer, solved_at
from tss.solvers.control import Control
from tss.solvers.entry import WrongAnswerError
from tss.stage.view import SavedView, StagedView, ViewType, vertices_in

_MOST_STORED = 100  # cases; a longer proof would swell a link, and is searched for again


def proof_view(
    instance: Instance, solution: Solution[int], proof: Proof, case: int | None, tried: Sequence[int] | None = None
) -> SavedView:
    """The view of a proof that this process has found. A short one is stored, so that the same shows on the day."""
    facts: dict[str, Any] = {"answer": answer_facts(instance, solution)}
    if proof.steps and 0 < proof.case_count <= _MOST_STORED:
        facts["proof"] = with_names(proof.steps, instance.names)
    if case is not None:
        facts["case"] = case
    if tried is not None:
        facts["tried"] = [instance.names[v] for v in tried]
    return SavedView("proof", instance, facts, trusted=True)


def opened_case(saved: SavedView) -> int | None:
    return optional_whole_number(saved.facts.get("case"), "The saved case")


def _staged(control: Control, saved: SavedView) -> StagedView:
    instance, facts = placed(saved.instance), saved.facts
    solution, _ = restored_answer(control, instance, facts.get("answer"), saved.trusted)
    tried = vertices_in(instance, facts["tried"]) if "tried" in facts else None
    if facts.get("proof") is None or question_behind(instance.problem(), solution) is None:
        proof = prove_instance(control, instance, solution)
    else:
        try:
            proof = checked_proof(instance.problem(), solution, _read_step(instance, facts["proof"], 0), control)
        except WrongAnswerError as error:
            raise InputError(str(error)) from None
    return StagedView(proof_scene(instance, solution, proof, tried, opened_case(saved)))


def _read_step(instance: Instance, stored: Any, depth: int) -> Step:
    """A stored step on vertex indices. Only its form is checked here."""
    if depth > 2 * DEEPEST + 1:
        raise InputError("The saved proof is nested too deeply.")
    match stored:
        case {"all": list(parts)}:
            return {"all": [_read_step(instance, part, depth + 1) for part in parts]}
        case {"region": names, "cases": list(cases)} if all(isinstance(case, dict) for case in cases):
            read = [
                {
                    "seed": vertices_in(instance, [case.get("seed")])[0],
                    "then": _read_step(instance, case.get("then"), depth + 1),
                }
                for case in cases
            ]
            return {"region": vertices_in(instance, names), "cases": read}
        case {"region": names} if "cases" not in stored:
            return {"region": vertices_in(instance, names)}
    raise InputError("A step of the saved proof is neither a region, a sum nor cases.")


def _at_latency(control: Control, saved: SavedView, latency: int | None) -> SavedView:
    facts = {name: fact for name, fact in saved.facts.items() if name not in ("proof", "case")}
    return solved_at(control, replace(saved, facts=facts), latency)


VIEW = ViewType("Why not fewer?", "explore", _staged, _at_latency)
