"""Where a visitor is looking on Explore, and the gestures that only this page sends."""

from dataclasses import dataclass

from tss.features.explore.answers import Answers
from tss.features.explore.comparing import comparing_of
from tss.jobs import Job
from tss.model import edits
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.solution import Solution
from tss.scenes.compare.view import restored_before
from tss.scenes.proof.view import opened_case
from tss.scenes.spread.view import replayed_answer
from tss.stage.view import vertices_in
from tss.ui.gestures import Gesture, handles
from tss.ui.links import take_linked_view
from tss.ui.solving import job_for
from tss.ui.visitor import Visitor

_CHECKING_SECONDS = 10  # for the other answer of a linked comparison, which mostly takes none


@dataclass
class ExploreView:
    centre: str | None = None
    """In a graph too large to draw, the vertex whose neighbourhood is open. None shows the map."""
    answers: Answers | None = None
    linked: tuple[Solution[int], bool, int | None] | None = None
    """The answer that a link has brought, whether it asks for the proof and for which case, until there is a solve."""
    finishing: frozenset[str] | None = None
    """The visitor's seeds, from when *Finish my set* is pressed until the search ends."""
    finished: tuple[Instance, frozenset[str], str] | None = None
    """The question and the seeds after that search, and what it did in words."""

    def answers_to(self, instance: Instance, solve: Job, solver: str) -> Answers:
        if self.answers is None or self.answers.solve is not solve:
            self.answers = Answers(instance.problem(), solve, solver)
        if self.linked is not None:
            (solution, self.answers.proving, self.answers.opened_case.number), self.linked = self.linked, None
            self.answers.first.start_from(solution)
        return self.answers


def explore_view_of(visitor: Visitor) -> ExploreView:
    """It starts afresh with each graph that is opened."""
    explore_view: ExploreView = visitor.remember("explore view", visitor.view, ExploreView)
    return explore_view


def follow_link(visitor: Visitor) -> None:
    """Turn to the seeds, the neighbourhood, the proof or the comparison that a link asks for.

    Raises ``InputError`` on bad facts.
    """
    saved = take_linked_view(visitor, "spread", "proof", "compare")
    if saved is None:
        return
    instance, facts, explore_view = saved.instance, saved.facts, explore_view_of(visitor)
    explore_view.centre = facts["centre"] if isinstance(facts.get("centre"), str) else None
    if "answer" in facts:
        explore_view.linked = replayed_answer(instance, facts["answer"]), saved.name == "proof", opened_case(saved)
    elif own := vertices_in(instance, facts.get("seeds", [])):
        visitor.own_seeds, visitor.shows_own_seeds = frozenset(instance.names[v] for v in own), True
    if saved.name == "compare":
        job = job_for(visitor, "explore linked", restored_before, saved, time_limit=_CHECKING_SECONDS)
        if not job.wait(_CHECKING_SECONDS) or job.result is None:
            raise InputError(str(job.error or "The server is too busy to check the other answer. Open the link again."))
        comparing = comparing_of(visitor)
        comparing.pinned, comparing.is_open = job.result, True


@handles("centre")
def _centre(visitor: Visitor, gesture: Gesture) -> None:
    if (name := gesture["name"]) is not None:
        visitor.instance.network.indices_of([name], "to draw around")
    explore_view_of(visitor).centre = name


@handles("hold-answer")
def _hold_answer(visitor: Visitor, gesture: Gesture) -> None:
    if answers := explore_view_of(visitor).answers:
        answers.held = gesture["seeds"]


@handles("given")
@handles("barred")
def _mark(visitor: Visitor, gesture: Gesture) -> None:
    (v,) = visitor.instance.network.indices_of([gesture["name"]], "in an edit")
    edit = edits.set_given if gesture["kind"] == "given" else edits.set_barred
    visitor.change(edit(visitor.instance, v, bool(gesture["on"])))
