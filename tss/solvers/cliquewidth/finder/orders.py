"""First trees for a connected graph: sweeps along it, and elimination by least degree."""

import heapq
import random
from collections.abc import Iterator
from itertools import count

from tss.solvers.cliquewidth.finder.decomposition import Merge
from tss.solvers.cliquewidth.limits import MOST_LABELS

Neighbours = dict[int, set[int]]


def distances(neighbours: Neighbours, start: int) -> dict[int, int]:
    """For the component of ``start``, in breadth-first order."""
    distance, queue = {start: 0}, [start]
    for v in queue:
        for u in neighbours[v]:
            if u not in distance:
                distance[u] = distance[v] + 1
                queue.append(u)
    return distance


def far_end(neighbours: Neighbours, start: int) -> int:
    distance = distances(neighbours, start)
    return max(distance, key=lambda v: (distance[v], -len(neighbours[v])))


def sweep(neighbours: Neighbours, start: int, first_node: int, by_layers: bool) -> Iterator[Merge]:
    """Add one vertex at a time, keeping few that still have a neighbour to come.

    From a corner of a grid, ``by_layers`` never keeps more than the grid is high.
    """
    distance = distances(neighbours, start)
    to_come = {v: len(around) for v, around in neighbours.items()}
    finishes = dict.fromkeys(neighbours, 0)
    placed: set[int] = set()
    tick = count()

    def rank(v: int) -> tuple[int, int]:
        growth = (to_come[v] > 0) - finishes[v]
        return (distance[v], growth) if by_layers else (growth, distance[v])

    heap, top = [(rank(start), 0, start)], start
    while heap:
        v = heapq.heappop(heap)[2]
        if v in placed:  # ranks only fall, so its newest entry came first
            continue
        if placed:
            yield top, v
            top = first_node + len(placed) - 1
        placed.add(v)
        touched = neighbours[v] - placed
        for u in neighbours[v]:
            to_come[u] -= 1
        for u in (v, *neighbours[v]):
            if to_come[u] == 1 and u in placed:
                (last,) = neighbours[u] - placed
                finishes[last] += 1
                touched.add(last)
        for u in touched:
            heapq.heappush(heap, (rank(u), next(tick), u))


def eliminate(neighbours: Neighbours, first_node: int, rng: random.Random) -> Iterator[Merge]:
    """Follow a tree decomposition. It stops short of a single root where that grows too wide."""
    filled = {v: set(around) for v, around in neighbours.items()}
    heap = [(len(around), 0, rng.random(), v) for v, around in filled.items()]
    heapq.heapify(heap)
    waiting: dict[int, list[frozenset[int]]] = {v: [] for v in filled}
    hanging: dict[frozenset[int], int] = {}  # finished subtrees, by their neighbours
    height = dict.fromkeys(filled, 0)
    nodes = count(first_node)
    while heap:
        degree, _, _, v = heapq.heappop(heap)
        if v not in filled or degree != len(filled[v]):
            continue
        if degree > MOST_LABELS:
            return
        bag, top = frozenset(filled.pop(v)), v
        below = [hanging.pop(key) for key in sorted(waiting.pop(v), key=len) if key in hanging]
        if bag in hanging:
            below.append(hanging[bag])
        for subtree in below:
            yield subtree, top
            top = next(nodes)
        hanging[bag] = top
        for u in bag:
            waiting[u].append(bag)
            filled[u] |= bag
            filled[u] -= {u, v}
            height[u] = max(height[u], height[v] + 1)
            heapq.heappush(heap, (len(filled[u]), height[u], rng.random(), u))
