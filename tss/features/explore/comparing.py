"""What Explore remembers for "What did that change?": the answer before the last edit, and the pinned one."""

from dataclasses import dataclass

from tss.scenes.compare.outcome import Outcome
from tss.ui.solving import question_of
from tss.ui.visitor import Visitor


@dataclass
class Comparing:
    """It outlives the graph, so that a pinned answer can be played beside another graph's."""

    pinned: Outcome | None = None
    is_open: bool = False
    """Whether the comparison is on the stage, in the spread's place."""
    before: Outcome | None = None
    """The last outcome of the question before this one, on the same graph."""
    latest: Outcome | None = None
    is_current: bool = False
    """Whether ``latest`` is what the page shows."""
    view: str = ""

    def note(self, outcome: Outcome | None, view: str) -> None:
        """Take in what is shown, or None while that is no answer. Moving a vertex or picking seeds is no edit."""
        latest, self.is_current = self.latest, outcome is not None
        if outcome is None:
            return
        if latest is None or view != self.view or (latest.solution is None) != (outcome.solution is None):
            self.before = None
        elif question_of(latest.instance) != question_of(outcome.instance):
            self.before = latest
        self.latest, self.view = outcome, view
        if self.other is None:
            self.is_open = False

    @property
    def other(self) -> Outcome | None:
        """What the current outcome is played beside."""
        return self.pinned or self.before

    def pin(self, outcome: Outcome | None) -> None:
        self.pinned = outcome
        self.is_open = self.is_open and self.other is not None


def comparing_of(visitor: Visitor) -> Comparing:
    comparing: Comparing = visitor.remember("comparing", None, Comparing)
    return comparing
