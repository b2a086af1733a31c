"""What people have in hand, as the model wants it: graphs, thresholds and sets of vertices."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from math import inf
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np

from tss.model.borrowed import BorrowedGraph
from tss.model.errors import InputError, quoted
from tss.model.numbers import LARGEST, optional_whole_number, whole_number
from tss.model.thresholds import apply_rule

if TYPE_CHECKING:
    import networkx as nx

Thresholds = str | int | Mapping[Any, int] | Iterable[int]


def borrow(graph: nx.Graph) -> BorrowedGraph:
    if not hasattr(graph, "is_directed") or not hasattr(graph, "adjacency"):
        advice = " For a file, use tss.read(path)." if isinstance(graph, str) or hasattr(graph, "__fspath__") else ""
        raise InputError(f"The graph must be a networkx graph, not a {type(graph).__name__}.{advice}")
    if graph.is_directed():
        warnings.warn("tss reads a directed graph as undirected.", stacklevel=3)
        graph = graph.to_undirected(as_view=True)
    return BorrowedGraph(list(graph), dict(graph.adjacency()))


def indices_of(network: BorrowedGraph, vertices: Any, role: str) -> list[int]:
    """Any iterable of vertices, or a yes or no for each."""
    if isinstance(vertices, str) or not isinstance(vertices, Iterable):
        raise InputError(f"The vertices named {role} must come in a list or a set, not as {quoted(vertices)}.")
    # True and False would otherwise be looked up as the vertices 1 and 0.
    if hasattr(vertices, "items") and _are_marks([mark for _, mark in vertices.items()]):
        return network.indices_of((vertex for vertex, mark in vertices.items() if mark), role)
    named = list(vertices)
    if _are_marks(named) and not any(isinstance(vertex, bool) for vertex in network.vertices):
        return [v for v, mark in enumerate(_in_order(network, named, f"marks {role}")) if mark]
    return network.indices_of(named, role)


def latency_of(latency: float | None) -> int | None:
    return None if latency == inf else optional_whole_number(latency, "The round limit λ")


def thresholds_of(network: BorrowedGraph, thresholds: Any, random_seed: int) -> list[int]:
    if isinstance(thresholds, str):
        return apply_rule(thresholds, network.degrees, random_seed)
    if isinstance(thresholds, np.ndarray):
        thresholds = thresholds.tolist()
    if isinstance(thresholds, Sequence):
        given = _in_order(network, thresholds, "thresholds")
    elif isinstance(thresholds, Iterable):
        given = _by_vertex(network, thresholds)
    else:
        return [_threshold(thresholds, "A threshold")] * len(network.vertices)
    return [
        value
        if type(value) is int and 0 <= value <= LARGEST
        else _threshold(value, f"The threshold of {quoted(vertex)}")
        for vertex, value in zip(network.vertices, given, strict=True)
    ]


def _threshold(value: Any, what: str) -> int:
    if isinstance(value, Real) and 0 < float(value) < 1:
        advice = f'For that share of every vertex\'s neighbours, use thresholds="fraction:{float(value):g}".'
        raise InputError(f"{what} is a whole number of neighbours, not {value}. {advice}")
    return whole_number(value, what)


def _by_vertex(network: BorrowedGraph, thresholds: Any) -> list[Any]:
    """From a mapping, a pandas Series, or pairs such as ``graph.degree`` gives."""
    if not isinstance(thresholds, Mapping):
        pairs = list(thresholds.items() if hasattr(thresholds, "items") else thresholds)
        try:
            thresholds = dict(pairs)
        except (TypeError, ValueError):
            raise InputError("Give the thresholds as a rule, a number, a list, or a value for each vertex.") from None
        if len(thresholds) < len(pairs):
            raise InputError("The thresholds name a vertex twice.")
    values = []
    for vertex in network.vertices:
        try:
            values.append(thresholds[vertex])
        except KeyError:
            raise InputError(f"The thresholds give no value for the vertex {quoted(vertex)}.") from None
    return values


def _in_order(network: BorrowedGraph, values: Sequence[Any], what: str) -> Sequence[Any]:
    """A value for each vertex, in the order of ``graph.nodes``."""
    numbers: list[Hashable] = list(range(len(network.vertices)))
    if len(values) != len(numbers):
        raise InputError(f"There are {len(values):,} {what} for {len(numbers):,} vertices.")
    if network.vertices != numbers and network.index.keys() == set(numbers):
        raise InputError(
            f"The vertices are numbered from 0 but stand in another order, so a list of {what} can be read two ways. "
            "Use dict(enumerate(values)) or dict(zip(graph, values))."
        )
    return values


def _are_marks(values: Sequence[Any]) -> bool:
    return bool(values) and all(isinstance(value, bool | np.bool_) for value in values)
