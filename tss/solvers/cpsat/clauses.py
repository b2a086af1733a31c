"""The forts that CP-SAT is given as clauses. They lead it to arguments about one neighbourhood at a time."""

from collections.abc import Iterable

import numpy as np

from tss.solvers.arrays import Arrays
from tss.solvers.control import Control
from tss.solvers.cpsat import tuning
from tss.solvers.cpsat.size import by_rounds
from tss.solvers.forts import small_forts


def fort_clauses(arrays: Arrays, control: Control) -> Iterable[list[int]]:
    problem = arrays.problem
    if problem.n <= tuning.MOST_SHRUNK and by_rounds(problem) and control.remaining() >= tuning.SHRINKING_SECONDS:
        return _smallest_forts(arrays, control)
    return small_forts(arrays, control.within(control.remaining() * tuning.GROWING_SHARE), disjoint=False)


def _smallest_forts(arrays: Arrays, control: Control) -> list[list[int]]:
    """Around each vertex of A, seed from far to near all that still leaves A unfinished. All tries run at once."""
    problem, adjacent, counted = arrays.problem, arrays.matrix, arrays.counted
    if problem.round_met(problem.replay([])) is not None:
        return []
    within, distance = np.eye(problem.n, dtype=np.bool_), np.zeros((problem.n, problem.n))
    for _ in range(problem.horizon + 1):
        distance += ~within
        within |= within @ adjacent > 0
    distance = np.repeat(distance[counted], tuning.TRIES_A_VERTEX, axis=0)
    distance += tuning.DISTANCE_NOISE * np.random.default_rng(control.random_seed).random(distance.shape)
    blockers = (arrays.degrees - arrays.thresholds + 1).astype(np.float32)
    forts, tries = np.ones(distance.shape, np.float32), np.arange(len(distance))
    for seeded in np.argsort(-distance).T:
        if control.expired():
            break
        forts[tries, seeded] = 0
        # Many small products. One large one would start BLAS's threads, which spin while the race holds both cores.
        inactive = forts.reshape(-1, tuning.TRIES_A_VERTEX, problem.n)
        for _ in range(problem.horizon):
            inactive = inactive * (inactive @ adjacent >= blockers)
        forts[tries, seeded] = (inactive @ counted).ravel() == 0
    distinct = dict.fromkeys(tuple(np.flatnonzero(fort).tolist()) for fort in forts)
    return [list(fort) for fort in sorted(distinct, key=len)[: tuning.FORTS_A_VERTEX * problem.n]]
