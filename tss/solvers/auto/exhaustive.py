"""Try every seed set of a size, thousands at once. On a small graph this beats CP-SAT when few seeds are in play."""

from itertools import chain, combinations, islice
from math import comb

import numpy as np

from tss.solvers.arrays import Arrays
from tss.solvers.control import Control
from tss.solvers.incumbent import Incumbent

SOLVER = "exhaustive"
_BATCH = 2000
"""Sets simulated at once. More saves calls, and looks at the clock less often."""


def prove(best: Incumbent, control: Control, most_sets: int) -> None:
    """Try all sets of each size from the bound up, or of size β for ``most-active``, up to ``most_sets`` a size."""
    problem, arrays = best.problem, Arrays(best.problem)
    candidates = len(problem.candidates())
    while not best.settled:
        size = min(problem.budget or 0, candidates) if best.maximising else best.bound
        found = _best_of_size(arrays, size, control) if comb(candidates, size) <= most_sets else None
        if found is None:
            return
        reach, seeds = found
        if best.maximising or reach >= arrays.target:
            best.offer(seeds, SOLVER)
            best.tighten(best.value, SOLVER)
        else:
            best.tighten(size + 1, SOLVER)


def _best_of_size(arrays: Arrays, size: int, control: Control) -> tuple[int, list[int]] | None:
    """A set that reaches the target or else the most counted vertices, and how many. None when time ran out."""
    n, adjacent = arrays.problem.n, arrays.matrix
    thresholds = arrays.thresholds.astype(np.float32)
    sets = combinations(arrays.problem.candidates(), size)
    furthest: tuple[int, list[int]] = (-1, [])
    while furthest[0] < arrays.target and (batch := list(islice(sets, _BATCH))):
        if control.expired():
            return None
        active = np.zeros((len(batch), n), np.bool_)
        active[np.repeat(np.arange(len(batch)), size), np.fromiter(chain.from_iterable(batch), np.intp)] = True
        moving = np.arange(len(batch))
        for _ in range(arrays.problem.horizon):
            before = active[moving]
            after = before | (before.astype(np.float32) @ adjacent >= thresholds)
            active[moving] = after
            moving = moving[(before != after).any(axis=1)]
            if not len(moving):
                break
        reach = active[:, arrays.counted].sum(axis=1)
        furthest = max(furthest, (int(reach.max()), list(batch[reach.argmax()])))
    return furthest
