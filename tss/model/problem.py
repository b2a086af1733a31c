"""One question put to a solver, on vertex indices."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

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
    given: frozenset[int] = frozenset()
    """Active at round 0. They are not seeds, and use none of the budget."""
    barred: frozenset[int] = frozenset()
    """May not be seeds, and can still turn active."""

    def __post_init__(self) -> None:
        self._refuse_given_and_barred(self.network.vertices)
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

    def candidates(self) -> list[int]:
        """The vertices that may be seeds: those that are neither given nor barred."""
        return [v for v in range(self.n) if v not in self.given and v not in self.barred]

    def replay(self, seeds: Iterable[int]) -> list[list[int]]:
        """The rounds from ``seeds`` and the given vertices: up to λ, or for ``fewest-rounds`` until they suffice."""
        rounds = activation_rounds(self.network, self.thresholds, self.given.union(seeds), self.round_limit)
        met = self.round_met(rounds) if self.seeks_rounds else None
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
        """The goal's value for a replay, or None if it breaks the budget, seeds a barred vertex or falls short."""
        seeds = len(rounds[0]) - len(self.given)
        if (self.budget is not None and seeds > self.budget) or not self.barred.isdisjoint(rounds[0]):
            return None
        if self.seeks_reach:
            return sum(map(len, rounds))
        met = self.round_met(rounds)
        return seeds if met is not None and self.seeks_seeds else met

    def unreachable(self) -> list[int]:
        """The barred vertices that no seeds activate in time, of A or, where any vertex counts, of all."""
        if not self.barred:
            return []
        wanted = self.barred if self.counts_active or self.required is None else self.barred & self.required
        rounds = activation_rounds(self.network, self.thresholds, set(range(self.n)) - self.barred, self.round_limit)
        return sorted(wanted.difference(*rounds))

    def is_solvable(self) -> bool:
        """Whether there is an answer if the budget is left aside, which is when seeding every candidate is one."""
        if self.counts_active:
            return self.seeks_reach or (self.at_least or 0) <= self.n - len(self.unreachable())
        return not self.unreachable()

    def induced(self, kept: Sequence[int]) -> Problem:
        """The same question on the subgraph in which vertex i is ``kept[i]``. Thresholds, α and β stay as they are."""

        def among_kept(vertices: frozenset[int]) -> frozenset[int]:
            return vertices and frozenset(i for i, v in enumerate(kept) if v in vertices)

        return replace(
            self,
            network=self.network.induced(kept),
            thresholds=[self.thresholds[v] for v in kept],
            required=None if self.required is None else among_kept(self.required),
            given=among_kept(self.given),
            barred=among_kept(self.barred),
        )

    def without_given(self) -> tuple[Problem, list[int]]:
        """An equivalent problem with no given vertex, and the vertex here that each of its vertices stands for.

        Given vertices help from round 1 on, so removing them and lowering their neighbours' thresholds changes
        no round. Only a count of active vertices changes: it is short by the number given.
        """
        kept = [v for v in range(self.n) if v not in self.given]
        if not self.given:
            return self, kept
        helped = self.network.neighbours_among(list(self.given)).tolist()
        thresholds = [max(0, self.thresholds[v] - helped[v]) for v in kept]
        at_least = None if self.at_least is None else max(0, self.at_least - len(self.given))
        return replace(self.induced(kept), thresholds=thresholds, at_least=at_least), kept
