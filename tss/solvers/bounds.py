"""Cheap proved bounds: from below on the seeds, from above on the active vertices."""

from bisect import bisect_left
from math import ceil

import numpy as np

from tss.solvers.arrays import Arrays, Ints
from tss.solvers.control import Control
from tss.solvers.forts import small_forts

_GROWTH_ROUNDS = 200
"""Rounds followed one by one, before all are assumed reachable. More tightens a long λ, slowly."""
_DUAL_STEPS = 60
"""Adjustments of the prices for λ = 1. Each is a pass over the edges, and gains less than the last."""


def cheap_bound(arrays: Arrays, control: Control) -> int:
    """Bound the goal's value by the best of four counting arguments, which docs/internals/solvers.md lists."""
    problem = arrays.problem
    growth = _Growth(arrays)
    if problem.seeks_reach:
        assert problem.budget is not None
        return min(growth.most_active(min(problem.budget, problem.n)), problem.n - len(problem.unreachable()))
    bound = bisect_left(range(arrays.target), arrays.target, key=growth.most_active)
    if arrays.counting:
        return bound
    if problem.horizon == 1:
        bound = max(bound, _one_round_dual(arrays, control))
    return max(bound, _edge_count(arrays), sum(1 for _ in small_forts(arrays, control, disjoint=True)))


def _sums(values: Ints) -> Ints:
    return np.concatenate(([0], np.cumsum(values)))


class _Growth:
    """A seed has d edges to give, and any other active vertex uses up t and has at most d − t left."""

    def __init__(self, arrays: Arrays) -> None:
        reachable = arrays.thresholds <= arrays.degrees
        self.n, self.latency = arrays.problem.n, arrays.problem.horizon
        self.thresholds = np.sort(arrays.thresholds[reachable])
        self.used = _sums(self.thresholds)
        self.from_seeds = _sums(np.sort(arrays.degrees * ~arrays.barred)[::-1])
        self.passed_on = _sums(np.sort((arrays.degrees - arrays.thresholds)[reachable])[::-1])

    def most_active(self, seeds: int) -> int:
        others = 0
        for number in range(self.latency):
            if number == _GROWTH_ROUNDS:
                others = len(self.thresholds)
                break
            by_edges = self.used.searchsorted(self.from_seeds[seeds] + self.passed_on[others], "right") - 1
            grown = int(min(by_edges, self.thresholds.searchsorted(seeds + others, "right")))
            if grown == others:
                break
            others = grown
        return min(self.n, seeds + others)


def _edge_count(arrays: Arrays) -> int:
    """Count the seeds that make up what A's thresholds ask beyond the edges, each of which helps one end only."""
    edges = int((arrays.counted[arrays.tails] | arrays.counted[arrays.heads]).sum()) // 2
    asked = _sums(np.sort(arrays.thresholds[arrays.counted])[::-1])
    return int(asked.searchsorted(asked[-1] - edges))


def _one_round_dual(arrays: Arrays, control: Control) -> int:
    """Bound Σ x for λ = 1 by Lagrangian relaxation of the rows t(v)·x(v) + Σ x(u) ≥ t(v), for v in A."""
    n, heads, tails = arrays.problem.n, arrays.heads, arrays.tails
    asked = arrays.thresholds * arrays.counted
    prices = (asked > 0) / (asked + arrays.degrees + 1.0)
    best, allowed = 0.0, ~arrays.barred
    for step in range(_DUAL_STEPS):
        if control.expired():
            break
        load = (asked * prices + np.bincount(tails, prices[heads], n)) * allowed
        best = max(best, float(asked @ prices - np.maximum(load - 1, 0).sum()))
        chosen = allowed / (1 + np.exp(np.clip((1 - load) * (4 + step / 3), -30, 30)))
        cover = (asked * chosen + np.bincount(tails, chosen[heads], n)) / np.maximum(asked, 1)
        prices *= np.exp(np.clip(1 - cover, -1, 1) * 4 / (8 + step))
    return ceil(best - 1e-6)
