"""A tree laid out in rings around its centre, each branch in a wedge of its own."""

import cmath
import math
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

_GOLDEN = (math.sqrt(5) - 1) / 2
_BAND = 0.8  # the share of the room between two rings over which a crowded ring is staggered


class Rings:
    """Of a component that is no tree, the breadth-first tree."""

    def __init__(self, adjacency: Sequence[Sequence[int]], outermost: int) -> None:
        """``outermost`` is the last vertex of any breadth-first search of the component."""
        parent = _parents(adjacency, outermost)
        longest_path = [next(reversed(parent))]
        while longest_path[-1] != outermost:
            longest_path.append(parent[longest_path[-1]])
        self.depth = len(longest_path) // 2
        self._parent = _parents(adjacency, longest_path[self.depth])

    def places(self) -> dict[int, complex]:
        """Each ring has an area in proportion to its vertices, so the dots are about as dense everywhere."""
        parent = self._parent
        centre, *others = parent
        width = dict.fromkeys(parent, 0)
        for v in reversed(others):
            width[v] = width[v] or 1
            width[parent[v]] += width[v]
        depth, start, taken = {centre: 0}, {centre: 0}, dict.fromkeys(parent, 0)
        for v in others:
            above = parent[v]
            depth[v], start[v] = depth[above] + 1, start[above] + taken[above]
            taken[above] += width[v]
        sizes = Counter(depth.values())
        radii = [math.sqrt(inside - 1) for inside in accumulate(sizes.values())]
        places = {centre: 0j}
        for number, v in enumerate(others):
            inner, outer = radii[depth[v] - 1], radii[depth[v]]
            stagger = _BAND * (number * _GOLDEN % 1) if sizes[depth[v]] > math.tau * outer / 1.5 else 0
            radius = math.sqrt(outer**2 - stagger * (outer**2 - inner**2))
            places[v] = cmath.rect(radius, math.tau * (start[v] + width[v] / 2) / width[centre])
        return places


def _parents(adjacency: Sequence[Sequence[int]], start: int) -> dict[int, int]:
    """In breadth-first order. ``start`` is its own parent."""
    parent, order = {start: start}, [start]
    for v in order:
        for u in adjacency[v]:
            if u not in parent:
                parent[u] = v
                order.append(u)
    return parent
