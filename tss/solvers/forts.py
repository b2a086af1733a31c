"""Forts: sets of vertices that every answer must put a seed in.

A vertex stays inactive to round r if it is no seed and more than d − t of its neighbours stay inactive to
round r − 1. Following that rule outwards from a vertex of A, for λ steps, gives a fort.
"""

from collections.abc import Callable, Iterator
from math import inf

import numpy as np

from tss.model.problem import Problem
from tss.solvers.arrays import Arrays
from tss.solvers.control import Control

_LARGEST = 200
_EDGES_PER_FORT = 4000
"""A fort is given up above that many vertices or this many edges. Larger ones cost time, and bound little."""


def small_forts(arrays: Arrays, control: Control, disjoint: bool) -> Iterator[list[int]]:
    """At most one fort for each vertex of A, the likeliest to be small first."""
    blockers = arrays.degrees - arrays.thresholds + 1
    needs = blockers.tolist()
    round_of = [inf] * arrays.problem.n  # a vertex that a fort has taken counts as a seed
    nearby = np.bincount(arrays.tails, blockers[arrays.heads], arrays.problem.n)
    order = np.argsort(blockers * nearby / np.maximum(arrays.degrees, 1), kind="stable")
    for v in order[arrays.counted[order]].tolist():
        if control.expired():
            return
        if round_of[v] and (fort := grown_fort(arrays.problem, v, round_of.__getitem__, needs.__getitem__, small=True)):
            yield fort
            for u in fort if disjoint else ():
                round_of[u] = 0


def grown_fort(
    problem: Problem, late: int, round_of: Callable[[int], float], cost: Callable[[int], float], small: bool = False
) -> list[int]:
    """Grow a fort from ``late``: just enough neighbours to keep it late, enough of theirs, and so on.

    A neighbour can hold a vertex back only before its own ``round_of``, and those of least ``cost`` are taken.
    The result is empty if too few can, or if a ``small`` fort would grow large.
    """
    adjacency = problem.network.adjacency
    inactive_at, fort, edges = {late: problem.horizon}, [late], 0
    for v in fort:
        if (before := inactive_at[v] - 1) < 0:
            break
        edges += len(adjacency[v])
        if small and (edges > _EDGES_PER_FORT or len(fort) > _LARGEST):
            return []
        # Breadth-first order means that every member is already held back until that round.
        outside = [u for u in adjacency[v] if u not in inactive_at]
        if (short := len(outside) - problem.thresholds[v] + 1) > 0:
            free = [u for u in outside if round_of(u) > before]
            if len(free) < short:
                return []
            for u in sorted(free, key=cost)[:short]:
                inactive_at[u] = before
                fort.append(u)
    return fort
