"""Merging twins and pendant vertices, which takes a distance-hereditary graph apart completely."""

from collections import deque
from dataclasses import dataclass

from tss.solvers.cliquewidth.finder.decomposition import Graph, Merge
from tss.solvers.cliquewidth.limits import check_time
from tss.solvers.control import Control


@dataclass(frozen=True)
class ReducedGraph:
    """What is left. Each of its vertices is a node of the tree, with one class that has outside neighbours."""

    merges: list[Merge]
    neighbours: dict[int, set[int]]
    finished: list[int]
    """Nodes that hold whole components."""


def reduce_graph(graph: Graph, control: Control, pendants: bool = True) -> ReducedGraph:
    """Merge twins and pendant vertices. Twins go first, so a cograph needs no pendant step, and no third label."""
    n, keys = len(graph.keys), graph.keys
    neighbours = {v: set(around) for v, around in enumerate(graph.neighbours)}
    fingerprints = list(graph.fingerprints)
    node = list(range(n))
    merges: list[Merge] = []
    finished: list[int] = []
    seen: dict[int, int] = {}
    changed, queued = deque(range(n)), set(range(n))
    pendant: deque[int] = deque()

    def absorb(keeper: int, v: int) -> None:
        merges.append((node[keeper], node[v]))
        node[keeper] = n + len(merges) - 1
        for u in neighbours.pop(v):
            neighbours[u].remove(v)
            fingerprints[u] ^= keys[v]
            if u not in queued:
                queued.add(u)
                changed.append(u)

    def twin_of(v: int) -> int | None:
        for fingerprint in (fingerprints[v], fingerprints[v] ^ keys[v]):
            u = seen.get(fingerprint, v)
            if u != v and u in neighbours and fingerprint in (fingerprints[u], fingerprints[u] ^ keys[u]):
                return u
            seen[fingerprint] = v
        return None

    turns = 0
    while changed or pendant:
        if not (turns := turns + 1) % 256:
            check_time(control)
        if not changed:
            v = pendant.popleft()
            if v in neighbours:
                absorb(next(iter(neighbours[v])), v)
            continue
        v = changed.popleft()
        queued.remove(v)
        if not neighbours[v]:
            del neighbours[v]
            finished.append(node[v])
        elif (twin := twin_of(v)) is not None:
            absorb(twin, v)
        elif pendants and len(neighbours[v]) == 1:
            pendant.append(v)
    return ReducedGraph(merges, {node[v]: {node[u] for u in around} for v, around in neighbours.items()}, finished)
