"""The groups of vertices that choose their rounds together: triangles, and the edges that are in none."""

from collections import Counter
from itertools import combinations, permutations
from typing import NamedTuple

import numpy as np

from tss.model.network import Network
from tss.solvers.arrays import Ints
from tss.solvers.branching import tuning

Group = tuple[int, ...]


class Corners(NamedTuple):
    """Each vertex has a corner in each of its groups. Corner c has the sides 2c and 2c + 1, one to each other vertex.

    Price v is that of vertex v. An edge in several triangles divides it, and each of those sides has a further price.
    """

    starts: Ints
    """Per vertex, its first corner."""
    far_corner: Ints
    """Per side, as are the rest. It is −1 on the second side of a lone edge."""
    own_price: Ints
    """What the group earns if the far vertex is the earlier one."""
    far_price: Ints
    """What it earns if the far vertex is the later one."""
    cross_price: Ints
    """What it earns if the far vertex is later than the third."""
    edge: Ints
    """Its place among the edges of the corner's vertex."""
    sharers: Ints
    """How many groups hold that edge."""


def corners_of(network: Network, spare_rows: int) -> Corners:
    """Triangles may take ``spare_rows`` more rows of each round than lone edges would."""
    n, groups = len(network), _groups(network, spare_rows)
    sharers = Counter(pair for group in groups for pair in permutations(group, 2))
    corners = sorted((v, group) for group in groups for v in group)
    number = {corner: c for c, corner in enumerate(corners)}
    divided = [(v, u, group) for v, group in corners for u in group if sharers[v, u] > 1]
    prices = {side: n + i for i, side in enumerate(divided)}
    table = np.full((6, 2 * len(corners)), -1, np.int64)
    for c, (v, group) in enumerate(corners):
        others = [u for u in group if u != v]
        for side, (u, third) in enumerate(zip(others, reversed(others), strict=True), 2 * c):
            earned = (prices.get((later, earlier, group), later) for later, earlier in ((v, u), (u, v), (u, third)))
            table[:, side] = number[u, group], *earned, network.adjacency[v].index(u), sharers[v, u]
    return Corners(np.searchsorted([v for v, _ in corners], np.arange(n + 1)).astype(np.int64), *table)


def _groups(network: Network, spare_rows: int) -> list[Group]:
    """First triangles that share no edge, then those that share each with one other at most, and so on."""
    around = [set(neighbours) for neighbours in network.adjacency]
    edges = [(u, v) for u, neighbours in enumerate(around) for v in sorted(neighbours) if u < v]
    edges.sort(key=lambda edge: len(around[edge[0]] & around[edge[1]]))  # those with little choice go first
    held: Counter[Group] = Counter()
    triangles: dict[Group, None] = {}
    for most in range(1, tuning.MOST_TRIANGLES_AN_EDGE + 1):
        for u, v in edges:
            for w in around[u] & around[v]:
                if held[u, v] >= most:
                    break
                triangle = tuple(sorted((u, v, w)))
                counts = [held[edge] for edge in combinations(triangle, 2)]
                rows = 3 + sum((-2, 4, 2)[min(count, 2)] for count in counts)  # corners, and divided prices
                if triangle not in triangles and max(counts) < most and rows <= spare_rows:
                    triangles[triangle], spare_rows = None, spare_rows - rows
                    held.update(combinations(triangle, 2))
    return [*triangles, *(edge for edge in edges if not held[edge])]
