"""Forts: sets of vertices that every answer must put a seed in.

A vertex stays inactive to round r if it is no seed and more than d − t of its neighbours stay inactive to
round r − 1. Following that rule outwards from a vertex of A, for λ steps, gives a fort.
"""

from collections.abc import Iterator

import numpy as np

from tss.solvers.arrays import Arrays
from tss.solvers.control import Control

_LARGEST = 200
_EDGES_PER_FORT = 4000
"""A fort is given up above that many vertices or this many edges. Larger ones cost time, and bound little."""


def small_forts(arrays: Arrays, control: Control, disjoint: bool) -> Iterator[list[int]]:
    """At most one fort for each vertex of A, the likeliest to be small first."""
    blockers = arrays.degrees - arrays.thresholds + 1
    needs = blockers.tolist()
    taken = bytearray(arrays.problem.n)
    nearby = np.bincount(arrays.tails, blockers[arrays.heads], arrays.problem.n)
    order = np.argsort(blockers * nearby / np.maximum(arrays.degrees, 1), kind="stable")
    for v in order[arrays.counted[order]].tolist():
        if control.expired():
            return
        if not taken[v] and (fort := _grow(arrays, needs, taken, v)):
            yield fort
            for u in fort if disjoint else ():
                taken[u] = True


def _grow(arrays: Arrays, needs: list[int], taken: bytearray, start: int) -> list[int] | None:
    adjacency, latency = arrays.problem.network.adjacency, arrays.problem.horizon
    depth = {start: 0}
    fort = [start]
    edges = 0
    for v in fort:
        if depth[v] == latency:
            break
        edges += len(adjacency[v])
        if edges > _EDGES_PER_FORT or len(fort) > _LARGEST:
            return None
        # Breadth-first order means that no member is more than one step deeper than v.
        short = needs[v] - sum(u in depth for u in adjacency[v])
        if short > 0:
            free = [u for u in adjacency[v] if not taken[u] and u not in depth]
            if len(free) < short:
                return None
            for u in sorted(free, key=needs.__getitem__)[:short]:
                depth[u] = depth[v] + 1
                fort.append(u)
    return fort
