"""Short ways to write an instance down."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from tss.model.instance import Instance, simple_edges

if TYPE_CHECKING:
    import networkx as nx


def from_graph(graph: nx.Graph, **settings: Any) -> Instance:
    """``settings`` are further fields of the instance."""
    index = {vertex: i for i, vertex in enumerate(graph)}
    edges = simple_edges((index[u], index[v]) for u, v in graph.edges)
    return Instance(tuple(map(str, graph)), edges, **settings)


def from_walks(names: str, walks: str, **settings: Any) -> Instance:
    """``from_walks("a b c d", "a-b-c b-d")`` is a star around b."""
    index = {name: i for i, name in enumerate(names.split())}
    stops = [[index[name] for name in walk.split("-")] for walk in walks.split()]
    edges = simple_edges((walk[i], walk[i + 1]) for walk in stops for i in range(len(walk) - 1))
    return Instance(tuple(index), edges, **settings)
