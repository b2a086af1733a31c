"""An instance as the attributes of a networkx graph, there and back."""

from __future__ import annotations

import warnings
from collections.abc import Collection, Hashable, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any
from unicodedata import normalize

from tss.model.borrowed import BorrowedGraph
from tss.model.instance import Instance, Point
from tss.model.numbers import whole_number
from tss.model.thresholds import apply_rule

if TYPE_CHECKING:
    import networkx as nx

    from tss.formats.draft import Draft

_FROM_READ = "tss"
"""The graph attribute that says the others are meant for us. Copies and subgraphs keep it."""
_SETTINGS = ("latency", "at_least", "budget", "goal", "root", "expression", "random_seed")
_VERTEX_ATTRIBUTES = {"thresholds": "threshold", "required": "required", "given": "given", "barred": "barred"}
_DEFAULTS: dict[str, Any] = {**{name: getattr(Instance(), name) for name in _SETTINGS}}
_DEFAULTS |= {"thresholds": "majority", "required": None, "given": None, "barred": None}


class _Omitted:
    def __repr__(self) -> str:
        return "<omitted>"


OMITTED: Any = _Omitted()
"""None will not do: ``latency=None`` is an argument that wins over a file's λ."""


def graph_of(instance: Instance) -> nx.Graph:
    import networkx as nx

    names = instance.names
    settings = {name: getattr(instance, name) for name in _SETTINGS}
    settings["root"] = None if instance.root is None else names[instance.root]
    graph = nx.Graph(name=instance.title, rule=instance.rule, **{_FROM_READ: True})
    # networkx's writers refuse None.
    graph.graph.update({name: value for name, value in settings.items() if value is not None})
    for v, (name, threshold) in enumerate(zip(names, instance.thresholds, strict=True)):
        own: dict[str, object] = {"threshold": threshold}
        if instance.required is not None:
            own["required"] = v in instance.required
        if instance.given or instance.barred:
            own |= {"given": v in instance.given, "barred": v in instance.barred}
        if v in instance.positions:
            x, y = instance.positions[v]
            own["pos"] = (x, 0.0 - y)  # y points up in networkx's drawings
        graph.add_node(name, **own)
    graph.add_edges_from((names[u], names[v]) for u, v in instance.edges)
    return graph


def completed(graph: nx.Graph, network: BorrowedGraph, use: bool | None, **arguments: Any) -> dict[str, Any]:
    """``arguments``, with each that is omitted taken from the graph's attributes, or else from the defaults."""
    passed = {name: value for name, value in arguments.items() if value is not OMITTED}
    if "random_seed" in passed:
        passed["random_seed"] = whole_number(passed["random_seed"], "The random seed")
    if "required" in passed:
        passed.setdefault("at_least", None)
    if passed.get("at_least") is not None:
        passed.setdefault("required", None)
    wanted = [key for name, key in _VERTEX_ATTRIBUTES.items() if name in arguments and name not in passed]
    if graph.graph.get(_FROM_READ) is True if use is None else use:
        return _DEFAULTS | _stated(graph, network, wanted, passed) | passed
    if use is None and wanted and (ignored := _present(graph, wanted)):
        warnings.warn(
            f"The vertices have the attribute {' and '.join(ignored)}, which tss ignored. "
            "Pass attributes=True to use the graph's attributes, or attributes=False to silence this.",
            stacklevel=3,
        )
    return _DEFAULTS | passed


def positions_of(graph: nx.Graph, vertices: Sequence[Hashable]) -> dict[int, Point]:
    return _described(graph, vertices, ("pos", "position", "x", "y")).canvas_positions()


def names_of(vertices: Sequence[Hashable]) -> list[str]:
    """Distinct text for each vertex, even for 1 and "1"."""
    names: list[str] = []
    taken: set[str] = set()
    for name in map(str, vertices):
        while not name or normalize("NFC", name) in taken:
            name += "′"
        taken.add(normalize("NFC", name))
        names.append(name)
    return names


def _stated(graph: nx.Graph, network: BorrowedGraph, wanted: list[str], passed: dict[str, Any]) -> dict[str, Any]:
    own = {str(name).lower(): value for name, value in graph.graph.items()}
    stated = {name: own[name] for name in _SETTINGS if name in own}
    if stated.get("root") not in graph:  # as in a subgraph
        stated.pop("root", None)
    vertices = network.vertices
    draft = _described(graph, vertices, wanted)
    if "threshold" in wanted:
        by_rule = apply_rule(own.get("rule", "majority"), network.degrees, (_DEFAULTS | stated | passed)["random_seed"])
        edges = ((u, v) for u in range(len(vertices)) for v in network.neighbours(u) if u < v)
        by_vertex = draft.own_thresholds(edges)
        stated["thresholds"] = {vertex: by_vertex.get(v, by_rule[v]) for v, vertex in enumerate(vertices)}
    if stated.get("at_least") is None or "at_least" in passed:
        required = draft.required()
        stated["required"] = None if required is None else [vertices[v] for v in required]
    stated |= {role: [vertices[v] for v in draft.having(role)] for role in ("given", "barred")}
    for note in draft.reading.notes:
        warnings.warn(note, stacklevel=4)
    return stated


def _described(graph: nx.Graph, vertices: Sequence[Hashable], keys: Collection[str]) -> Draft:
    """Through the file readers' own code, so that an attribute means here what it means in a file."""
    from tss.formats.draft import Draft
    from tss.formats.reading import NO_ANSWERS, Reading

    draft = Draft(Reading("", NO_ANSWERS))
    for name, vertex in zip(names_of(vertices), vertices, strict=True):
        own = {key: value for key, value in graph.nodes[vertex].items() if str(key).lower() in keys}
        plain = {key: value.tolist() if hasattr(value, "tolist") else value for key, value in own.items()}
        draft.describe(name, plain, "in the graph")
    return draft


def _present(graph: nx.Graph, keys: Sequence[str]) -> list[str]:
    found = {str(key).lower() for key in set(chain.from_iterable(own for _, own in graph.nodes(data=True)))}
    return [f"“{key}”" for key in keys if key in found]
