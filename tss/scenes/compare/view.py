"""The view ``compare``: the instance's own spread, and in ``before`` the link code and the spread of the other side."""

from collections.abc import Mapping
from typing import Any

from tss.formats import decode_link, encode_link
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.scenes.compare.outcome import Outcome
from tss.scenes.compare.scene import compare_scene
from tss.scenes.spread.view import answer_view, restored_answer, seeds_view, solved_at
from tss.solvers.control import Control
from tss.stage.view import SavedView, StagedView, ViewType, vertices_in


def compare_view(before: Outcome, after: Outcome, is_pinned: bool, centre: int | None) -> SavedView:
    """Describe a comparison of outcomes that this process has found."""
    facts = {**_facts(after), "before": {"link": encode_link(before.instance), **_facts(before)}, "pinned": is_pinned}
    if centre is not None:
        facts["centre"] = after.instance.names[centre]
    return SavedView("compare", after.instance, facts, trusted=True)


def restored_before(control: Control, saved: SavedView) -> Outcome:
    """Replay the other side, and check what it claims. It can be given to the worker pool as a task."""
    facts = saved.facts.get("before")
    if not isinstance(facts, Mapping) or not isinstance(facts.get("link"), str):
        raise InputError("The comparison lacks the answer to compare with.")
    return _restored(control, decode_link(facts["link"]), facts, saved.trusted)


def _facts(outcome: Outcome) -> Mapping[str, Any]:
    instance, solution = outcome.instance, outcome.solution
    return (answer_view(instance, solution) if solution else seeds_view(instance, outcome.seeds)).facts


def _restored(control: Control, instance: Instance, facts: Mapping[str, Any], trusted: bool) -> Outcome:
    if "answer" not in facts:
        return Outcome(instance, instance.problem().replay(vertices_in(instance, facts.get("seeds"))))
    solution = restored_answer(control, instance, facts["answer"], trusted).solution
    return Outcome(instance, solution.rounds, solution)


def _staged(control: Control, saved: SavedView) -> StagedView:
    instance, facts = saved.instance, saved.facts
    centre = None if facts.get("centre") is None else vertices_in(instance, [facts["centre"]])[0]
    after = _restored(control, instance, facts, saved.trusted)
    return StagedView(compare_scene(restored_before(control, saved), after, bool(facts.get("pinned")), centre))


def _at_latency(control: Control, saved: SavedView, latency: int | None) -> SavedView:
    """The other side stays as it is, so it is no more to be trusted than it was."""
    if "answer" not in saved.facts:
        return saved.at(latency)
    solved = solved_at(control, saved, latency)
    return SavedView(saved.name, solved.instance, solved.facts, saved.trusted)


VIEW = ViewType("Two answers side by side", "explore", _staged, _at_latency)
