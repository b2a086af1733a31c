"""A first answer: seed the best-connected vertices that are still missing."""

import numpy as np

from tss.solvers.arrays import Arrays
from tss.solvers.control import Control

_GROWTH = 6


def greedy_seeds(arrays: Arrays, control: Control) -> list[int]:
    """Batches grow with the set, so the process is simulated only O(log n) times."""
    problem = arrays.problem
    n = problem.n
    room = problem.budget if problem.goal == "most-active" and problem.budget is not None else n
    ranking = np.argsort(np.random.default_rng(control.random_seed).random(n) - arrays.degrees)
    ranking = ranking[arrays.counted[ranking]]
    seeds: list[int] = []
    if not arrays.counting:
        seeds = np.flatnonzero(arrays.counted & (arrays.thresholds > arrays.degrees)).tolist()
    forced = len(seeds)
    while True:
        missing = ranking[arrays.rounds(seeds, n + 1)[ranking] > n]
        short = min(arrays.target - (len(ranking) - len(missing)), room - len(seeds))
        if short <= 0:
            return seeds
        if control.expired():
            return [*seeds, *missing[:short].tolist()]
        seeds += missing[: min(short, 1 + (len(seeds) - forced) // _GROWTH)].tolist()
