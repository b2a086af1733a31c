"""Hang a forest from its roots, or find the cycle that prevents it."""

from dataclasses import dataclass
from itertools import chain

from tss.model.errors import NotAForestError
from tss.model.network import Network

NO_PARENT = -1
_UNSEEN = -2
_NAMES_SHOWN = 8


@dataclass(frozen=True)
class Rooting:
    order: list[int]
    """Breadth-first, one component after another."""
    parent: list[int]


def root_forest(network: Network, root: int | None = None) -> Rooting:
    """Components without ``root`` hang from their first vertex."""
    adjacency = network.adjacency
    parent = [_UNSEEN] * len(network)
    order: list[int] = []
    for start in chain(() if root is None else (root,), range(len(network))):
        if parent[start] != _UNSEEN:
            continue
        parent[start] = NO_PARENT
        component = [start]
        for v in component:
            for u in adjacency[v]:
                if parent[u] == _UNSEEN:
                    parent[u] = v
                    component.append(u)
                elif u != parent[v]:
                    raise _cycle_error(network, parent, u, v)
        order += component
        if len(order) == len(network):
            break
    return Rooting(order, parent)


def _cycle_error(network: Network, parent: list[int], u: int, v: int) -> NotAForestError:
    above_v = [v]
    while parent[above_v[-1]] != NO_PARENT:
        above_v.append(parent[above_v[-1]])
    height = {w: i for i, w in enumerate(above_v)}
    above_u = []
    while u not in height:
        above_u.append(u)
        u = parent[u]
    cycle = above_v[height[u] :: -1] + above_u
    shown = "–".join(str(network.vertices[w]) for w in cycle[:_NAMES_SHOWN])
    if len(cycle) > _NAMES_SHOWN:
        shown += f"–… ({len(cycle)} vertices)"
    return NotAForestError(f"Not a tree: {shown} is a cycle. Use the clique-width solver, or auto.", cycle)
