"""The rows of the pruned programme for a round limit λ: each vertex is promised a round, or never.

After its seeds and missed vertices, a row holds two values per label and round i = 1…λ:
the help that the label's vertices promised by round i still need from future neighbours (the least workable r),
and, negated so that smaller is better, how many of its vertices are active before round i (α, cumulative).
"""

from collections.abc import Hashable

import numpy as np

from tss.model.problem import Problem
from tss.solvers.cliquewidth.programme.dominance import Cells, Indices
from tss.solvers.cliquewidth.programme.plan import DROPPED, Shape, Step
from tss.solvers.cliquewidth.programme.rules import MISSED, SEEDS, RowLimits, RowRules

NEED, OFFER = 0, 1


class PromiseRules(RowRules):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.rounds = problem.horizon

    def fields(self, step: Step) -> int:
        return 2 + 2 * self.rounds * max(len(step.shape.targets), len(step.labels))

    def signature(self, step: Step) -> Hashable:
        return step.shape

    def by_label(self, table: Cells, labels: int) -> Cells:
        """A view of the table as ``[label, NEED or OFFER, round − 1, row]``."""
        return table[2:].reshape(labels, 2, self.rounds, table.shape[1])

    def leaf_choices(self, step: Step) -> int:
        return self.rounds + 2

    def leaf(self, step: Step, limits: RowLimits) -> tuple[Cells, Indices]:
        """Choice i promises round i, and the last choice is never."""
        threshold, never = self.problem.thresholds[step.vertex], self.rounds + 1
        promised = np.arange(never + 1)
        table = np.zeros((self.fields(step), never + 1), self.dtype)
        table[SEEDS, 0] = step.vertex not in self.problem.given
        table[MISSED, never] = self.counted[step.vertex]
        valid = np.ones(never + 1, bool)
        valid[1:never] = threshold <= sum(step.shape.future)
        if step.labels:
            values, rounds = self.by_label(table, 1)[0], promised[1:never, None]
            values[NEED, :, 1:] = (promised[1:] <= rounds) * min(threshold, step.shape.future[0])
            values[OFFER] -= promised < rounds
        return self._normalise(step.shape, table, valid, limits)

    def merge(self, step: Step, left: Cells, right: Cells, limits: RowLimits) -> tuple[Cells, Indices]:
        shape, rows = step.shape, left.shape[1]
        inputs = np.concatenate((left[2:], right[2:])).reshape(len(shape.targets), 2, self.rounds, rows)
        for a, b in shape.joins:  # η: what one label offers, the other no longer needs
            inputs[a, NEED] += inputs[b, OFFER]
            inputs[b, NEED] += inputs[a, OFFER]
        table = np.zeros((2 + 2 * self.rounds * len(step.labels), rows), self.dtype)
        np.add(left[:2], right[:2], out=table[:2])
        outputs = self.by_label(table, len(step.labels))
        valid = np.ones(rows, bool)
        for values, target in zip(inputs, shape.targets, strict=True):  # ⊕ and ρ: needs overlap, offers add up
            if target == DROPPED:
                valid &= values[NEED].max(axis=0, initial=0) == 0
            else:
                output = outputs[target]
                np.maximum(output[NEED], values[NEED], out=output[NEED])
                output[OFFER] += values[OFFER]
        return self._normalise(shape, table, valid, limits)

    def _normalise(self, shape: Shape, table: Cells, valid: np.ndarray, limits: RowLimits) -> tuple[Cells, Indices]:
        """Drop the rows that cannot be completed, and forget in the others what no future neighbour can use."""
        labels = len(shape.future)
        valid &= table[MISSED] <= limits.missed
        if not labels or not self.rounds:
            chosen = valid.nonzero()[0]
            return table.take(chosen, axis=1), chosen
        future = np.array(shape.future, self.dtype)[:, None, None]
        needs = self.by_label(table, labels)[:, NEED]
        valid &= (needs <= future).all(axis=(0, 1))
        if limits.with_helpers is not None:  # only seeds and given vertices can help in round 1
            valid &= table[SEEDS] + needs[:, 0].max(axis=0) <= limits.with_helpers
        chosen = valid.nonzero()[0]
        table = table.take(chosen, axis=1)
        values = self.by_label(table, labels)
        needs, offers = values[:, NEED], values[:, OFFER]
        _run_through_rounds(np.maximum, needs)
        np.maximum(offers, -np.array(shape.useful, self.dtype)[:, None, None], out=offers)
        # Once a label needs all its future neighbours active, nothing it offers from then on helps them.
        offers *= needs < future
        _run_through_rounds(np.minimum, offers)
        return table, chosen


def _run_through_rounds(extreme: np.ufunc, values: Cells) -> None:
    """A running maximum or minimum in place, by doubling strides. NumPy's accumulate is slow across rows."""
    stride = 1
    while stride < values.shape[1]:
        extreme(values[:, stride:], values[:, :-stride], out=values[:, stride:])
        stride *= 2
