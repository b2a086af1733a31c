"""A problem as NumPy arrays, the same for A, for α and for ``most-active``."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from tss.model.problem import Problem
from tss.model.process import activation_rounds

Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Arrays:
    problem: Problem

    def __post_init__(self) -> None:
        if self.problem.given:
            raise ValueError("The searches know no given vertices. Pass Problem.without_given().")

    @property
    def counting(self) -> bool:
        """Whether any vertex counts, as opposed to those of a set A."""
        return self.problem.counts_active

    @property
    def unbounded(self) -> bool:
        return self.problem.horizon == self.problem.n

    @cached_property
    def degrees(self) -> Ints:
        return np.diff(self.problem.network.csr[0]).astype(np.int64)

    @cached_property
    def thresholds(self) -> Ints:
        """Capped at one above the degree, which is as far out of reach as any higher value."""
        return np.minimum(np.array(self.problem.thresholds, dtype=np.int64), self.degrees + 1)

    @property
    def heads(self) -> NDArray[np.intp]:
        """The adjacency lists, end to end."""
        return self.problem.network.csr[1]

    @cached_property
    def tails(self) -> Ints:
        """Per entry of the adjacency lists, the vertex whose list it is in."""
        return np.repeat(np.arange(self.problem.n), self.degrees)

    @cached_property
    def matrix(self) -> NDArray[np.float32]:
        """The adjacency matrix, for a small graph."""
        adjacent = np.zeros((self.problem.n, self.problem.n), np.float32)
        adjacent[self.tails, self.heads] = 1
        return adjacent

    @cached_property
    def counted(self) -> Flags:
        if self.counting or self.problem.required is None:
            return np.ones(self.problem.n, dtype=np.bool_)
        return self._flags(self.problem.required)

    @cached_property
    def barred(self) -> Flags:
        return self._flags(self.problem.barred)

    @cached_property
    def target(self) -> int:
        """How many counted vertices meet the requirement, or for ``most-active`` cannot be bettered."""
        if not self.problem.seeks_reach and self.problem.at_least is not None:
            return self.problem.at_least
        return int(self.counted.sum())

    def per_vertex(self, entries: Flags) -> Ints:
        """How many of each vertex's adjacency entries are flagged."""
        return np.bincount(self.tails[entries], minlength=self.problem.n).astype(np.int64)

    def rounds(self, seeds: list[int], never: int) -> Ints:
        """The round at which each vertex turns active."""
        problem = self.problem
        rounds = activation_rounds(problem.network, problem.thresholds, seeds, problem.latency)
        round_of = np.full(problem.n, never, dtype=np.int64)
        round_of[[v for reached in rounds for v in reached]] = np.repeat(range(len(rounds)), list(map(len, rounds)))
        return round_of

    def _flags(self, vertices: frozenset[int]) -> Flags:
        flags = np.zeros(self.problem.n, dtype=np.bool_)
        flags[list(vertices)] = True
        return flags
