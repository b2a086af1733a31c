"""Graphs in JSON: node-link, Cytoscape, their near relatives, and plain lists of pairs."""

from collections.abc import Iterator
from typing import Any

from tss.formats import limits
from tss.formats.draft import Draft
from tss.model.errors import InputError, quoted

_END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"))
_DIRECTION_KEYS = frozenset(("directed", "undirected", "direction"))
_ID_KEYS = ("id", "key", "name", "label")
_NESTING_KEYS = ("attributes", "metadata", "data")
_NO_GRAPH = "The JSON holds no graph. Expected “nodes” with “links” or “edges”, or Cytoscape's “elements”."


def read_json_graph(document: Any, draft: Draft) -> str:
    """Fill the draft, and return the name of the format."""
    draft.may_be_directed = True
    if isinstance(document, list):
        if any(isinstance(item, dict) and "data" in item for item in document):
            return _read_cytoscape(document, draft)
        if _is_matrix(document):
            arcs = [[u, v] for u, row in enumerate(document) for v, entry in enumerate(row) if entry]
            _read_node_link(list(range(len(document))), arcs, draft)
            return "JSON adjacency matrix"
        _read_node_link([], document, draft)
        return "JSON list of edges"
    top = _lowered(document)
    if "nodes" in _lowered(top.get("graph")):  # JSON Graph Format
        top = _lowered(top["graph"])
    for key in ("graph", "data", "attributes"):
        settings = _lowered(top.get(key))
        draft.describe_graph({"latency": settings["latency"]} if "latency" in settings else {})
        draft.describe_graph({"root": _name(settings["root"])} if settings.get("root") is not None else {})
    draft.describe_graph({key: top[key] for key in ("latency", "root") if key in top})
    kind = _lowered(top.get("options")).get("type")
    draft.directed = top.get("directed") is True or kind == "directed"
    draft.may_be_directed = top.get("directed") is not False and kind != "undirected"
    if "connections" in top and not top.keys() & {"nodes", "vertices"}:
        return _read_kumu(_list(top.get("elements", []), "elements"), _list(top["connections"], "connections"), draft)
    if "elements" in top:
        return _read_cytoscape(top["elements"], draft)
    if not top.keys() & {"nodes", "vertices", "links", "edges"}:
        return _read_neighbours(document, draft)
    nodes = top.get("nodes", top.get("vertices", []))
    if isinstance(nodes, dict):
        nodes = [{**_lowered(attributes), "id": key} for key, attributes in nodes.items()]
    nodes = _list(nodes, "nodes")
    if "adjacency" in top:
        edges = list(_adjacency_edges(nodes, _list(top["adjacency"], "adjacency")))
    else:
        edges = _list(top.get("links", []), "links") + _list(top.get("edges", []), "edges")
    if not top.keys() & {"links", "edges", "adjacency"}:
        others = [key for key, value in top.items() if key not in ("nodes", "vertices") and isinstance(value, list)]
        if others:
            raise InputError(f"The JSON has no “links” or “edges”. If {quoted(others[0])} holds them, rename it.")
    _read_node_link(nodes, edges, draft)
    return "node-link JSON"


def _is_matrix(rows: list[Any]) -> bool:
    """Three rows of three could also be weighted edges, unless they hold only 0 and 1."""
    if len(rows) < 3 or not all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        return False
    return all(entry in (0, 1) or (len(rows) > 3 and isinstance(entry, int | float)) for row in rows for entry in row)


def _lowered(value: object) -> dict[str, Any]:
    return {key.lower(): item for key, item in value.items()} if isinstance(value, dict) else {}


def _list(value: object, key: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"“{key}” in the JSON must be a list.")
    return value


def _name(value: object) -> str:
    if isinstance(value, (str, int)):  # first, since nearly every name is
        return str(value)
    if isinstance(value, list):  # how networkx writes a tuple
        return "(" + ", ".join(map(_name, value)) + ")"
    if value is None or isinstance(value, dict):
        raise InputError(f"The JSON has {quoted('null' if value is None else value)} where a vertex should be named.")
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _flattened(item: dict[str, Any]) -> dict[str, Any]:
    """Sigma, JSON Graph Format and Cytoscape each keep attributes one level down."""
    outer = _lowered(item)
    for key in () if outer.keys().isdisjoint(_NESTING_KEYS) else _NESTING_KEYS:
        if isinstance(outer.get(key), dict):
            outer = _lowered(outer.pop(key)) | outer
    return outer


def _ends(edge: object, number: int, draft: Draft) -> tuple[object, object]:
    if isinstance(edge, list) and (len(edge) == 2 or (len(edge) == 3 and isinstance(edge[2], int | float | dict))):
        draft.weighted |= len(edge) == 3 and edge[2] != {}
        return edge[0], edge[1]
    if isinstance(edge, dict):
        attributes = _flattened(edge)
        draft.weighted |= "weight" in attributes or "value" in attributes
        for source, target in _END_KEYS:
            if source in attributes and target in attributes:
                return _reference(attributes[source]), _reference(attributes[target])
    raise InputError(f"Edge {number} in the JSON needs a “source” and a “target”: {quoted(edge)}.")


def _is_directed(edge: object) -> bool | None:
    """Say what an edge of a mixed graph says of itself, in the words of JSON Graph Format, Sigma or Kumu."""
    if not isinstance(edge, dict) or _DIRECTION_KEYS.isdisjoint(edge):
        return None
    if edge.get("directed") is False or edge.get("undirected") or edge.get("direction") in ("undirected", "mutual"):
        return False
    return True if edge.get("directed") is True or edge.get("direction") == "directed" else None


def _reference(end: object) -> object:
    """A d3 simulation replaces each end by the whole vertex."""
    return next((end[key] for key in (*_ID_KEYS, "index") if key in end), end) if isinstance(end, dict) else end


def _read_node_link(nodes: list[Any], edges: list[Any], draft: Draft) -> None:
    limits.check_graph_size(len(nodes), len(edges))
    entries = [_flattened(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    ends = [end for number, edge in enumerate(edges, 1) for end in _ends(edge, number, draft)]
    id_key = next((key for key in _ID_KEYS if all(key in entry for entry in entries)), None)
    if id_key is None and any("id" in entry for entry in entries):
        number = next(number for number, entry in enumerate(entries, 1) if "id" not in entry)
        raise InputError(f"Vertex {number} in the JSON has no “id”.")
    ids = [_name(entry[id_key]) if id_key else str(i) for i, entry in enumerate(entries)]
    keys = list(map(_name, ends))
    if entries and keys and _gives_indices(keys, ids, entries[0].get(id_key or ""), ends[0], draft):
        if id_key in ("name", "label") and len(set(ids)) < len(ids):
            ids = list(map(str, range(len(ids))))
        keys = [ids[int(key)] for key in keys]
    elif entries and keys and set(ids).isdisjoint(keys):
        raise InputError(
            f"The edges in the JSON name vertices such as {quoted(keys[0])}, but “nodes” has none of them."
        )
    for number, (key, entry) in enumerate(zip(ids, entries, strict=True), 1):
        entry.pop("key", None)
        draft.declare(key, entry, f"entry {number} of “nodes”")
    for source, target, edge in zip(keys[::2], keys[1::2], edges, strict=True):
        draft.edge(source, target, directed=_is_directed(edge))
    draft.note_undeclared()


def _gives_indices(keys: list[str], ids: list[str], first_id: object, first_end: object, draft: Draft) -> bool:
    """Whether the ends of the edges are places in the list of vertices, not their ids."""
    indices = list(map(str, range(len(ids))))
    if ids == indices or not set(keys) <= set(indices):
        return False
    if set(keys).isdisjoint(ids):
        return True
    default = "ids" if set(keys) <= set(ids) and type(first_id) is type(first_end) else "indices"
    options = {"ids": "The ids of vertices", "indices": "Places in the list of vertices, from 0"}
    if set(keys) == set(ids) and default == "ids" and not draft.reading.given("ends"):
        return False  # networkx, with its vertices in any order
    answer = draft.reading.choose("ends", "What are the numbers in the edges?", options, default)
    draft.reading.note(f"The numbers in the edges could be ids or indices, and were read as {answer}.")
    return answer == "indices"


def _adjacency_edges(nodes: list[Any], adjacency: list[Any]) -> Iterator[list[object]]:
    if len(nodes) != len(adjacency):
        raise InputError("“adjacency” in the JSON must have one entry for each of “nodes”.")
    for node, neighbours in zip(nodes, adjacency, strict=True):
        for neighbour in _list(neighbours, "adjacency"):
            yield [_reference(node), _reference(neighbour)]


def _read_neighbours(document: dict[str, Any], draft: Draft) -> str:
    """``{"a": ["b"], "b": []}``, in which some neighbour must have an entry too."""
    if not all(isinstance(neighbours, list) for neighbours in document.values()):
        raise InputError(_NO_GRAPH)
    if not any(isinstance(end, str | int) and str(end) in document for ends in document.values() for end in ends):
        raise InputError(_NO_GRAPH)
    for key, neighbours in document.items():
        draft.vertex(key)
        for neighbour in neighbours:
            draft.edge(key, _name(neighbour))
    return "JSON lists of neighbours"


def _read_kumu(elements: list[Any], connections: list[Any], draft: Draft) -> str:
    """A blueprint, whose connections name elements by id or by label, or a project, whose ids are ``_id``."""
    nodes = [_flattened(element) if isinstance(element, dict) else {"label": element} for element in elements]
    for node in nodes:
        node["id"] = next((node[key] for key in ("_id", *_ID_KEYS) if node.get(key) is not None), None)
        node.pop("_id", None)
    ids = {_name(node[key]): node["id"] for key in ("label", "id") for node in nodes if node.get(key) is not None}
    ends = (_ends(connection, number, draft) for number, connection in enumerate(connections, 1))
    for number, node in enumerate(nodes, 1):
        draft.declare(_name(node["id"]), node, f"entry {number} of “elements”")
    for pair, connection in zip(ends, connections, strict=True):
        draft.edge(*(_name(ids.get(_name(end), end)) for end in pair), directed=_is_directed(connection))
    draft.note_undeclared()
    return "Kumu JSON"


def _read_cytoscape(elements: object, draft: Draft) -> str:
    nodes, edges = [], []
    if isinstance(elements, dict):
        nodes, edges = _list(elements.get("nodes", []), "nodes"), _list(elements.get("edges", []), "edges")
    else:
        for element in _list(elements, "elements"):
            group, data = _lowered(element).get("group"), _lowered(_lowered(element).get("data"))
            is_edge = group == "edges" or (group != "nodes" and "source" in data and "target" in data)
            (edges if is_edge else nodes).append(element)
    # The other keys beside "data" are the state of the editor.
    nodes = [{key: value for key, value in _lowered(node).items() if key in ("data", "position")} for node in nodes]
    _read_node_link(nodes, edges, draft)
    return "Cytoscape JSON"
