"""One question put to a solver, on vertex indices."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from tss.model.errors import InputError, quoted
from tss.model.network import Network
from tss.model.process import activation_rounds
from tss.model.question import GOALS, Goal, Question


@dataclass(frozen=True, eq=False)
class Problem(Question):
    """``fewest-rounds`` ignores ``latency``; ``most-active`` ignores ``required`` and ``at_least``."""

    network: Network
    thresholds: Sequence[int]
    latency: int | None = None
    """λ. None is unbounded."""
    required: frozenset[int] | None = None
    """A. None is every vertex. Not read when ``at_least`` is set."""
    at_least: int | None = None
    """α."""
    budget: int | None = None
    """β."""
    goal: Goal = "fewest-seeds"

    def __post_init__(self) -> None:
        if self.goal not in GOALS:
            raise InputError(f"{quoted(self.goal)} is not a goal. Use one of {', '.join(GOALS)}.")
        if not self.seeks_seeds and self.budget is None:
            raise InputError(f"The goal {self.goal} needs a budget β: the most seeds it may use.")

    @property
    def n(self) -> int:
        return len(self.network)

    @property
    def horizon(self) -> int:
        """λ as a number. No process runs past round n, which threshold 0 lets it reach."""
        return self.n if self.latency is None else min(self.latency, self.n)

    def required_flags(self) -> list[bool]:
        """Membership of A, per vertex."""
        if self.required is None:
            return [True] * self.n
        return [v in self.required for v in range(self.n)]

    def replay(self, seeds: Iterable[int]) -> list[list[int]]:
        """The rounds that ``seeds`` give: up to λ, or for ``fewest-rounds`` until the requirement is met."""
        if not self.seeks_rounds:
            return activation_rounds(self.network, self.thresholds, seeds, self.latency)
        rounds = activation_rounds(self.network, self.thresholds, seeds, None)
        met = self.round_met(rounds)
        return rounds if met is None else rounds[: met + 1]

    def round_met(self, rounds: Sequence[Sequence[int]]) -> int | None:
        """The first of ``rounds`` by which A, or α vertices, are active. None if there is none."""
        counted = self.required if self.at_least is None else None
        count = self.n if self.at_least is None else self.at_least
        short = count if counted is None else len(counted)
        for number, vertices in enumerate(rounds):
            short -= len(vertices if counted is None else counted.intersection(vertices))
            if short <= 0:
                return number
        return None

    def value_of(self, rounds: Sequence[Sequence[int]]) -> int | None:
        """The goal's value for a replay, or None when it breaks the budget or misses the requirement."""
        if self.budget is not None and len(rounds[0]) > self.budget:
            return None
        if self.seeks_reach:
            return sum(map(len, rounds))
        met = self.round_met(rounds)
        return len(rounds[0]) if met is not None and self.seeks_seeds else met
