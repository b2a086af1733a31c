"""Where a visitor is looking on Explore, and the gestures that change it. None of this is part of the instance."""

from dataclasses import dataclass

from tss.features.explore.answers import Answers
from tss.jobs import Job
from tss.model.instance import Instance
from tss.ui.gestures import Gesture, handles
from tss.ui.visitor import Visitor


@dataclass
class ExploreView:
    centre: str | None = None
    """In a graph too large to draw, the vertex whose neighbourhood is open. None shows the map."""
    answers: Answers | None = None

    def answers_to(self, instance: Instance, solve: Job, solver: str) -> Answers:
        if self.answers is None or self.answers.solve is not solve:
            self.answers = Answers(instance.problem(), solve, solver)
        return self.answers


def explore_view_of(visitor: Visitor) -> ExploreView:
    """It starts afresh with each graph that is opened."""
    explore_view: ExploreView = visitor.remember("explore view", visitor.view, ExploreView)
    return explore_view


@handles("centre")
def _centre(visitor: Visitor, gesture: Gesture) -> None:
    if (name := gesture["name"]) is not None:
        visitor.instance.network.indices_of([name], "to draw around")
    explore_view_of(visitor).centre = name


@handles("hold-answer")
def _hold_answer(visitor: Visitor, gesture: Gesture) -> None:
    if answers := explore_view_of(visitor).answers:
        answers.held = gesture["seeds"]
