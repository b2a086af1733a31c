"""What is asked about a graph. The one place that knows what each goal reads and which way it points."""

from collections.abc import Sequence
from typing import Literal, get_args

from tss.model.errors import InputError, quoted

Goal = Literal["fewest-seeds", "fewest-rounds", "most-active"]
GOALS: tuple[Goal, ...] = get_args(Goal)


class Question:
    """The part that an ``Instance`` and a ``Problem`` share."""

    goal: Goal
    latency: int | None
    at_least: int | None
    given: frozenset[int]
    barred: frozenset[int]

    @property
    def seeks_seeds(self) -> bool:
        return self.goal == "fewest-seeds"

    @property
    def seeks_rounds(self) -> bool:
        return self.goal == "fewest-rounds"

    @property
    def seeks_reach(self) -> bool:
        return self.goal == "most-active"

    @property
    def counts_active(self) -> bool:
        """Whether it matters how many vertices turn active, and not which. If not, the set A must turn."""
        return self.seeks_reach or self.at_least is not None

    @property
    def needed_count(self) -> int | None:
        """α, where the goal reads it."""
        return None if self.seeks_reach else self.at_least

    @property
    def round_limit(self) -> int | None:
        """λ, where the goal reads it."""
        return None if self.seeks_rounds else self.latency

    @property
    def seeks_seeds_for_set(self) -> bool:
        """The paper's main question: the fewest seeds that activate A."""
        return self.seeks_seeds and not self.counts_active

    def is_better(self, value: int, other: int) -> bool:
        return value > other if self.seeks_reach else value < other

    def seeds_in(self, rounds: Sequence[Sequence[int]]) -> list[int]:
        """The seeds of a replay: its round 0 without the given vertices. No rounds have no seeds."""
        return [v for v in rounds[0] if v not in self.given] if rounds else []

    def _refuse_given_and_barred(self, names: Sequence[object]) -> None:
        if both := self.given & self.barred:
            others = f" So are {len(both) - 1:,} more." if len(both) > 2 else ""
            named = " and ".join(quoted(names[v]) for v in sorted(both)[: 1 if others else 2])
            raise InputError(
                f"{named} {'are' if len(both) == 2 else 'is'} both given and barred.{others} "
                "A vertex is active from the start, or may not be a seed, but not both."
            )
