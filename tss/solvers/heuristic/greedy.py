"""A first answer: seed the best-connected vertices that are still missing."""

from dataclasses import replace

import numpy as np

from tss.solvers.arrays import Arrays
from tss.solvers.control import Control
from tss.solvers.heuristic import tuning


def greedy_seeds(arrays: Arrays, control: Control) -> list[int]:
    """Pick seeds by degree, in batches that grow, so that the process is simulated only O(log n) times."""
    problem = arrays.problem
    n = problem.n
    room = problem.budget if problem.seeks_reach and problem.budget is not None else n
    ranking = np.argsort(np.random.default_rng(control.random_seed).random(n) - arrays.degrees)
    ranking = ranking[arrays.counted[ranking]]
    seeds: list[int] = []
    if not arrays.counting:
        seeds = np.flatnonzero(arrays.counted & (arrays.thresholds > arrays.degrees)).tolist()
    forced = len(seeds)
    careful = control.within(min(tuning.CAREFUL_SECONDS, control.remaining() / 10))
    while True:
        missing = ranking[arrays.rounds(seeds, n + 1)[ranking] > n]
        short = min(arrays.target - (len(ranking) - len(missing)), room - len(seeds))
        if short <= 0:
            return seeds
        if control.expired():
            return [*seeds, *missing[:short].tolist()]
        picked = len(seeds) - forced
        batch = max(picked // tuning.BATCH_GROWTH, min(picked + n // 100, short // 8) if careful.expired() else 0)
        seeds += missing[: min(short, 1 + batch)].tolist()


def low_threshold_seeds(arrays: Arrays, control: Control) -> list[int]:
    """Pick a second start when any vertex counts. It avoids a dense core, which can cost more seeds than it gives."""
    problem = arrays.problem
    easiest = np.argsort(arrays.thresholds, kind="stable").tolist()
    if problem.seeks_reach:
        seeds: list[int] = easiest[: problem.budget]
        return seeds
    return greedy_seeds(Arrays(replace(problem, at_least=None, required=frozenset(easiest[: arrays.target]))), control)
