"""The pruned dynamic programme: a table for each step of a plan, then the way back from the root to the seeds."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

import numpy as np

from tss.solvers.cliquewidth import tuning
from tss.solvers.cliquewidth.limits import GaveUpError, check_memory, check_time
from tss.solvers.cliquewidth.programme.dominance import Cells, Indices, undominated
from tss.solvers.cliquewidth.programme.greedy import greedy_value
from tss.solvers.cliquewidth.programme.plan import Step
from tss.solvers.cliquewidth.programme.rules import MISSED, SEEDS, RowLimits, RowRules
from tss.solvers.control import Control, Progress


@dataclass(frozen=True, eq=False)
class StepTable:
    cells: Cells
    seed_range: int
    """The most seeds in a row, counted from the fewest."""


@dataclass(frozen=True, eq=False)
class Origin:
    """Where the rows of a table came from."""

    sources: Indices
    """``[input, row]`` is a row of that input. A leaf has ``[0, row]``, the choice made for its vertex."""
    added_seeds: int
    """The fewest seeds in the table, less the fewest in its inputs."""
    tried: int


class Programme:
    """One run. Steps that repeat, as they do along a cycle or a grid, are worked out once."""

    def __init__(self, steps: list[Step], rules: RowRules, control: Control, greedy: bool = True) -> None:
        self.steps, self.rules, self.control = steps, rules, control
        self.problem = problem = rules.problem
        self.origins: list[Origin] = []
        self.most_seeds = problem.n if problem.budget is None else min(problem.n, problem.budget)
        self.enough = problem.needed_count
        self.most_missed = problem.n - (self.enough or 0) if rules.counting else 0
        self.pairs_until_greedy: float = (
            0 if rules.counting else min(10 * problem.n**2, tuning.MOST_PAIRS_BEFORE_GREEDY)
        )
        if not greedy:
            self.pairs_until_greedy = np.inf
        self.unit = StepTable(np.zeros((2, 1), rules.dtype), 0)
        self.results: dict[Hashable, tuple[StepTable, Origin]] = {}
        self.distinct: dict[Hashable, StepTable] = {}
        self.remembered: set[StepTable] = set()
        self.bytes_to_remember = control.memory_mb * 2**20 // 16
        self.held_bytes = 0

    def tables(self) -> Iterator[tuple[StepTable, int]]:
        """Each step's table and its fewest seeds. An empty table is the last: there is no answer."""
        stack: list[tuple[StepTable, int]] = []
        committed = 0  # the fewest seeds of all tables on the stack
        every = len(self.steps) // 50 + 1
        for number, step in enumerate(self.steps):
            check_time(self.control)
            inputs: list[StepTable] = []
            fewest = 0
            for _ in range(step.inputs):
                table, seeds = stack.pop()
                inputs.insert(0, table)
                fewest += seeds
                self.held_bytes -= table.cells.nbytes
            table, origin = self._step(step, inputs, self._limits(step, inputs, fewest, committed))
            self.origins.append(origin)
            self.held_bytes += table.cells.nbytes
            committed += origin.added_seeds
            stack.append((table, fewest + origin.added_seeds))
            if not number % every or origin.tried > 100_000:
                message = f"Table {number + 1:,} of {len(self.steps):,} has {table.cells.shape[1]:,} rows"
                self.control.report(Progress(message, fraction=(number + 1) / len(self.steps)))
            yield stack[-1]
            if not table.cells.size:
                return

    def best_row(self, root: StepTable) -> int | None:
        if not root.cells.size:
            return None
        return int(root.cells[MISSED if self.problem.seeks_reach else SEEDS].argmin())

    def backtrack(self, row: int) -> list[int]:
        """The seeds behind a row of the last table."""
        seeds, rows = [], [row]
        for step, origin in zip(reversed(self.steps), reversed(self.origins), strict=True):
            sources = origin.sources[:, rows.pop()].tolist()
            if step.inputs:
                rows += sources
            elif sources == [0] and step.vertex not in self.problem.given:
                seeds.append(step.vertex)
        return sorted(seeds)

    def best_seeds(self) -> list[int] | None:
        """An optimal set, or None if none fits the budget."""
        for table, _ in self.tables():
            root = table
        row = self.best_row(root)
        return None if row is None else self.backtrack(row)

    def _limits(self, step: Step, inputs: list[StepTable], fewest: int, committed: int) -> RowLimits:
        """Work out a step's limits. Those that cannot bind get one common form, so that repeats are recognised."""
        if self.pairs_until_greedy <= 0:
            self.pairs_until_greedy = np.inf
            value = greedy_value(self.problem, self.control)
            if self.problem.seeks_reach:
                self.most_missed = self.problem.n - value
            else:
                self.most_seeds = min(self.most_seeds, value)
        seed_range = sum([table.seed_range for table in inputs]) if inputs else 1
        with_helpers = self.most_seeds - fewest + len(self.problem.given)
        # Helpers inside the subgraph, which only a later η joins, are among the row's seeds already.
        binds = step.edges_built and with_helpers < seed_range + step.shape.frontier
        seeds = min(seed_range, self.most_seeds - committed)
        return RowLimits(seeds, with_helpers if binds else None, self.most_missed)

    def _step(self, step: Step, inputs: list[StepTable], limits: RowLimits) -> tuple[StepTable, Origin]:
        v, problem = step.vertex, self.problem
        given, barred = v in problem.given, v in problem.barred
        leaf = None if inputs else (problem.thresholds[v], self.rules.counted[v], given, barred)
        # Activating more than α vertices is no better than activating α.
        least_missed = 0 if self.enough is None else max(0, step.size - self.enough)
        key = (self.rules.signature(step), limits, leaf, least_missed, *inputs)
        if known := self.results.get(key):
            return known
        if inputs:
            left, right = (*inputs, self.unit)[:2]
            tried = left.cells.shape[1] * right.cells.shape[1]
            self.pairs_until_greedy -= tried
            parts = self._products(step, left.cells, right.cells, limits)
        else:
            tried = self.rules.leaf_choices(step)
            check_memory(self.control, 8 * tried * self.rules.fields(step))
            cells, choices = self.rules.leaf(step, limits)
            allowed = (cells[SEEDS] <= limits.seeds) & (choices == 0 if given else (choices > 0) | (not barred))
            parts = iter([(cells[:, allowed], choices[None, allowed])])
        cells, sources = self._prune(step, parts, least_missed)
        added = int(cells[SEEDS].min()) if cells.size else 0
        cells[SEEDS] -= added
        table = StepTable(cells, int(cells[SEEDS].max(initial=0)))
        origin = Origin(sources[: max(1, step.inputs)], added, tried)
        self.held_bytes += sources.nbytes
        if self.remembered.issuperset(inputs) and 16 * cells.nbytes < self.bytes_to_remember:
            self.bytes_to_remember -= 2 * cells.nbytes + tuning.BYTES_A_RESULT
            table = self.distinct.setdefault((cells.shape, cells.tobytes()), table)
            self.remembered.add(table)
            self.results[key] = table, origin
        return table, origin

    def _products(self, step: Step, left: Cells, right: Cells, limits: RowLimits) -> Iterator[tuple[Cells, Indices]]:
        """The valid combinations of two tables' rows, a bounded number at a time."""
        if left.shape[1] * right.shape[1] > tuning.PAIRS_A_SECOND * max(1.0, self.control.remaining()):
            raise GaveUpError("Its tables grew too large for the time limit.")
        pairs = max(1, tuning.CELLS_AT_ONCE // self.rules.fields(step))
        across = min(pairs, right.shape[1])
        down = pairs // across
        for top in range(0, left.shape[1], down):
            for side in range(0, right.shape[1], across):
                check_time(self.control)
                seeds = left[SEEDS, top : top + down, None] + right[SEEDS, side : side + across]
                sources = np.array((seeds <= limits.seeds).nonzero())
                if top or side:
                    sources += [[top], [side]]
                if sources.size:
                    cells, valid = self.rules.merge(step, left.take(sources[0], 1), right.take(sources[1], 1), limits)
                    yield cells, sources.take(valid, axis=1)

    def _prune(self, step: Step, parts: Iterator[tuple[Cells, Indices]], least_missed: int) -> tuple[Cells, Indices]:
        waiting: list[tuple[Cells, Indices]] = []
        fresh = kept = 0
        for cells, sources in parts:
            if least_missed:
                np.maximum(cells[MISSED], least_missed, out=cells[MISSED])
            waiting.append((cells, sources))
            fresh += cells.size
            check_memory(self.control, self.held_bytes + (fresh + kept) * 4 * (cells.itemsize + 16 / len(cells)))
            if fresh > max(2 * tuning.CELLS_AT_ONCE, kept):
                waiting = [self._best_of(step, waiting)]
                fresh, kept = 0, waiting[0][0].size
        if not waiting:
            return self.unit.cells[:, :0], np.zeros((2, 0), np.intp)
        return self._best_of(step, waiting)

    def _best_of(self, step: Step, parts: list[tuple[Cells, Indices]]) -> tuple[Cells, Indices]:
        cells, sources = parts[0]
        if len(parts) > 1:
            cells, sources = (np.concatenate(each, axis=1) for each in zip(*parts, strict=True))
        kept = undominated(cells, self.control)
        if not self.rules.counting and not self.problem.barred and len(kept) > 1:
            # The cheapest row works once all future neighbours are seeds, so a row that costs more than that is no use.
            seeds = cells[SEEDS].take(kept)
            kept = kept[seeds <= int(seeds.min()) + step.shape.frontier]
        return cells.take(kept, axis=1), sources.take(kept, axis=1)
