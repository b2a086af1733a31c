"""The rows of the pruned programme with no round limit, where promises would need n rounds.

With no deadline only the end of the process matters. So a row is a choice of seeds, described by its response:
for each amount of help that future neighbours can give the labels, how many vertices stay inactive in the end,
and, negated so that smaller is better, how many of each label turn active.
"""

import math
from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tss.model.problem import Problem
from tss.solvers.cliquewidth import tuning
from tss.solvers.cliquewidth.limits import GaveUpError, check_memory, check_time
from tss.solvers.cliquewidth.programme.dominance import Cells, Indices
from tss.solvers.cliquewidth.programme.plan import DROPPED, Shape, Step
from tss.solvers.cliquewidth.programme.rules import SEEDS, RowLimits, RowRules
from tss.solvers.control import Control


@dataclass(frozen=True, eq=False)
class _Cases:
    """The amounts of help that can reach a table's labels, from the most to none."""

    caps: NDArray[np.int64]
    strides: NDArray[np.int64]
    codes: NDArray[np.int64]
    """Negated, so that they rise."""
    help: NDArray[np.int64]
    """``[label, case]``."""
    by_code: Indices | None
    """The case of each code, where there are few enough codes to list."""

    def index(self, help_given: Cells) -> Indices:
        """The case of each ``help_given[:, i, j]``."""
        code = np.zeros(help_given.shape[1:], np.int64)
        for given, cap, stride in zip(help_given, self.caps.tolist(), self.strides, strict=True):
            code += np.minimum(given, cap) * stride
        return self.codes.searchsorted(-code) if self.by_code is None else self.by_code.take(code)


def _cases(shape: Shape, inherited: NDArray[np.int64], helpers: list[tuple[list[int], int]]) -> _Cases:
    """Add to the ``inherited`` help any number of each helper's vertices, which reach the labels it lists."""
    radices = [min(future, t) + 1 for future, t in zip(shape.future, shape.max_threshold, strict=True)]
    if math.prod(radices) >= 2**62:
        raise GaveUpError("Its tables grew too large.")
    caps = np.array(radices, np.int64)[:, None] - 1
    strides = np.cumprod([1, *radices], dtype=np.int64)[:-1]
    help_given = inherited
    for reached, most in [([], 0), *helpers]:
        if help_given.shape[1] * (most + 1) > 100 * tuning.MOST_CASES:
            raise GaveUpError("Its tables grew too large.")
        extra = np.zeros((len(radices), 1, most + 1), np.int64)
        extra[reached] = np.arange(most + 1)
        sums = (help_given[:, :, None] + extra).reshape(len(radices), help_given.shape[1] * (most + 1))
        codes = np.unique(-strides @ np.minimum(sums, caps))
        if len(codes) > tuning.MOST_CASES:
            raise GaveUpError("Its tables grew too large.")
        help_given = -codes // strides[:, None] % (caps + 1)
    by_code = codes.searchsorted(-np.arange(1 - codes[0])) if -codes[0] < 64 * len(codes) else None
    return _Cases(caps[:, 0], strides, codes, help_given, by_code)


class ResponseRules(RowRules):
    def __init__(self, problem: Problem, steps: list[Step], control: Control) -> None:
        super().__init__(problem)
        self.control = control
        stack: list[Step] = []
        self.inputs: dict[int, list[Step]] = {}
        for step in steps:
            self.inputs[step.node] = [stack.pop() for _ in range(step.inputs)][::-1]
            stack.append(step)
        self.cases = {steps[-1].node: _cases(steps[-1].shape, np.zeros((0, 1), np.int64), [])}
        known: dict[Hashable, list[_Cases]] = {}
        distinct: dict[Hashable, _Cases] = {}
        stored = 0
        for step in reversed(steps):
            check_time(control)
            inputs = self.inputs[step.node]
            key = (self.cases[step.node], step.shape, *(child.shape[2:] for child in inputs))
            if key not in known:
                made = self._cases_below(step)
                known[key] = [distinct.setdefault((each.caps.tobytes(), each.codes.tobytes()), each) for each in made]
                stored += sum(each.help.nbytes + 66 * each.codes.nbytes for each in made)
                check_memory(control, 2 * stored)
            self.cases.update(zip([child.node for child in inputs], known[key], strict=True))

    def _inherited(self, step: Step) -> NDArray[np.int64]:
        """The help from beyond this step, ``[input label, case]``."""
        given = self.cases[step.node].help
        with_none = np.concatenate((given, np.zeros((1, given.shape[1]), np.int64)))
        return with_none[list(step.shape.targets)]  # DROPPED is the last index

    def _cases_below(self, step: Step) -> list[_Cases]:
        inputs, inherited = self.inputs[step.node], self._inherited(step)
        useful = [most for child in inputs for most in child.shape.useful]
        made, first = [], 0
        for child in inputs:
            end = first + len(child.labels)
            reaches: dict[int, list[int]] = {}
            for pair in step.shape.joins:
                for helper, helped in (pair, pair[::-1]):
                    if first <= helped < end:
                        reaches.setdefault(helper, []).append(helped - first)
            helpers = [(reached, useful[helper]) for helper, reached in reaches.items()]
            made.append(_cases(child.shape, inherited[first:end], helpers))
            first = end
        return made

    def fields(self, step: Step) -> int:
        own = len(self.cases[step.node].codes) * (8 + 2 * len(step.shape.targets))
        return own + sum(
            len(self.cases[child.node].codes) * (1 + len(child.labels)) for child in self.inputs[step.node]
        )

    def signature(self, step: Step) -> Hashable:
        return step.shape, *(self.cases[each.node] for each in (step, *self.inputs[step.node]))

    def leaf_choices(self, step: Step) -> int:
        return 2

    def leaf(self, step: Step, limits: RowLimits) -> tuple[Cells, Indices]:
        given = self.cases[step.node].help.sum(axis=0)
        active = np.ones((len(given), 2), bool)
        active[:, 1] = given >= self.problem.thresholds[step.vertex]
        values = np.zeros((1 + len(step.labels), *active.shape), self.dtype)
        values[0] = ~active & self.counted[step.vertex]
        values[1:] -= active
        return self._normalise(
            step.shape, np.array([step.vertex not in self.problem.given, 0], self.dtype), values, limits
        )

    def merge(self, step: Step, left: Cells, right: Cells, limits: RowLimits) -> tuple[Cells, Indices]:
        shape, rows = step.shape, left.shape[1]
        inherited = self._inherited(step).astype(self.dtype)
        given = np.repeat(inherited[:, :, None], rows, axis=2)
        offers, every_row = np.zeros_like(given), np.arange(rows)
        while True:  # the two sides help each other until nothing more turns active
            check_time(self.control)
            first, missed, settled = 0, [], True
            for child, table in zip(self.inputs[step.node], (left, right), strict=False):
                end = first + len(child.labels)
                cell = self.cases[child.node].index(given[first:end]) * rows + every_row
                response = table[1:].reshape(1 + len(child.labels), -1).take(cell, axis=1)
                missed.append(response[0])
                gained = offers[first:end] - response[1:]
                offers[first:end] = response[1:]
                for pair in shape.joins:
                    for helper, helped in (pair, pair[::-1]):
                        if first <= helper < end and gained[helper - first].any():
                            given[helped] += gained[helper - first]
                            settled &= helped >= end
                first = end
            if settled:
                break
        values = np.zeros((1 + len(step.labels), *given.shape[1:]), self.dtype)
        values[0] = sum(missed)
        for offer, target in zip(offers, shape.targets, strict=True):
            if target != DROPPED:
                values[1 + target] += offer
        return self._normalise(shape, left[SEEDS] + right[SEEDS], values, limits)

    def _normalise(self, shape: Shape, seeds: Cells, values: Cells, limits: RowLimits) -> tuple[Cells, Indices]:
        np.minimum(values[0], limits.missed + 1, out=values[0])
        np.maximum(values[1:], -np.array(shape.useful, self.dtype)[:, None, None], out=values[1:])
        chosen = (values[0, 0] <= limits.missed).nonzero()[0]
        return np.concatenate((seeds[None], values.reshape(-1, len(seeds)))).take(chosen, axis=1), chosen
