"""What the programme asks of a kind of row. There are two: promises for a round limit, responses for none."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from tss.model.problem import Problem
from tss.solvers.cliquewidth.programme.dominance import Cells, Indices
from tss.solvers.cliquewidth.programme.plan import Step

SEEDS = 0
"""The field with a row's seeds, counted from the fewest in its table."""
MISSED = 1
"""The field with the vertices that count but stay inactive, even with all the help the row asks for."""


class RowLimits(NamedTuple):
    """The most that a row may hold and still be part of an answer worth having."""

    seeds: int
    with_helpers: int | None
    """Its seeds together with the round-0 vertices that it needs elsewhere. None where that rules nothing out."""
    missed: int


class RowRules(ABC):
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.counting = problem.counts_active
        self.counted = [True] * problem.n if self.counting else problem.required_flags()
        self.dtype: type[np.signedinteger] = np.int16 if problem.n < 2**14 else np.int32

    @abstractmethod
    def fields(self, step: Step) -> int:
        """About how many numbers it takes to work on one row."""

    @abstractmethod
    def signature(self, step: Step) -> Hashable:
        """Equal for two steps that make the same table from the same inputs."""

    @abstractmethod
    def leaf_choices(self, step: Step) -> int: ...

    @abstractmethod
    def leaf(self, step: Step, limits: RowLimits) -> tuple[Cells, Indices]:
        """The rows of one vertex, and the choice behind each. Choice 0 makes it a seed, free if it is given."""

    @abstractmethod
    def merge(self, step: Step, left: Cells, right: Cells, limits: RowLimits) -> tuple[Cells, Indices]:
        """Combine row i of ``left`` with row i of ``right``. Returns the valid rows, and the i of each."""
