"""A first answer: seed the best-connected vertices that are still missing."""

from dataclasses import replace

import numpy as np

from tss.solvers.arrays import Arrays, Flags, Ints
from tss.solvers.control import Control
from tss.solvers.heuristic import tuning


def greedy_seeds(arrays: Arrays, control: Control) -> list[int]:
    """Pick seeds by degree, in batches that grow, so that the process is simulated only O(log n) times."""
    problem = arrays.problem
    n = problem.n
    room = problem.budget if problem.seeks_reach and problem.budget is not None else n
    ranking = np.argsort(np.random.default_rng(control.random_seed).random(n) - arrays.degrees)
    ranking = ranking[~arrays.barred[ranking]]
    seeds: list[int] = []
    if not arrays.counting:
        seeds = np.flatnonzero(arrays.counted & (arrays.thresholds > arrays.degrees)).tolist()
    forced = len(seeds)
    careful = control.within(min(tuning.CAREFUL_SECONDS, control.remaining() / 10))
    while True:
        missing = (arrays.rounds(seeds, n + 1) > n) & arrays.counted
        short = min(arrays.target - int(arrays.counted.sum() - missing.sum()), room - len(seeds))
        if short <= 0:
            return seeds
        picks = ranking[missing[ranking]][:short]
        if control.expired() and len(picks) == short:
            return [*seeds, *picks.tolist()]
        if not len(picks):
            picks = _helpers_of_barred(arrays, missing, np.setdiff1d(ranking, seeds, assume_unique=True))
            picks = picks[: room - len(seeds)]
            if not len(picks):
                return seeds
        picked = len(seeds) - forced
        batch = max(picked // tuning.BATCH_GROWTH, min(picked + n // 100, len(picks) // 8) if careful.expired() else 0)
        seeds += (picks if control.expired() else picks[: 1 + batch]).tolist()


def _helpers_of_barred(arrays: Arrays, missing: Flags, candidates: Ints) -> Ints:
    """The ``candidates`` that paths of barred vertices join to a ``missing`` one, nearest first. No other can help."""
    adjacency, barred = arrays.problem.network.adjacency, arrays.problem.barred
    queue = np.flatnonzero(missing).tolist()
    distance = dict.fromkeys(queue, 0)
    for v in queue:
        for u in adjacency[v] if v in barred else ():
            if u not in distance:
                distance[u] = distance[v] + 1
                queue.append(u)
    return np.array(sorted(filter(distance.__contains__, candidates.tolist()), key=distance.__getitem__), np.int64)


def low_threshold_seeds(arrays: Arrays, control: Control) -> list[int]:
    """Pick a second start when any vertex counts. It avoids a dense core, which can cost more seeds than it gives."""
    problem = arrays.problem
    easiest: list[int] = np.argsort(arrays.thresholds, kind="stable").tolist()
    if problem.seeks_reach:
        return [v for v in easiest if v not in problem.barred][: problem.budget]
    unreachable = set(problem.unreachable())
    required = frozenset([v for v in easiest if v not in unreachable][: arrays.target])
    return greedy_seeds(Arrays(replace(problem, at_least=None, required=required)), control)
