"""GraphML and CSV for other programs."""

import json
import re
from collections.abc import Iterable, Sequence
from xml.etree import ElementTree

from tss.formats.cells import guarded
from tss.model.errors import InputError, quoted
from tss.model.instance import Instance

SETTINGS_MARK = "tss "
_MARK = "\ufeff"  # without a byte-order mark, Excel takes a CSV file to be in the local code page
_NEEDS_QUOTES = re.compile(r"""[",;\t\r\n]|^[\s#%/]|\s$""")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def table_csv(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    """Write rows as CSV, with None as an empty cell. Encode it as ``utf-8-sig`` for Excel to show accents."""
    return "".join(",".join(map(_cell, row)) + "\n" for row in (header, *rows))


def _cell(value: object) -> str:
    # csv.writer cannot be told to quote a cell with a space at its end, or one that looks like a comment.
    text = guarded(value) if isinstance(value, str) else "" if value is None else guarded(str(value))
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def to_edge_csv(instance: Instance) -> str:
    """Write the edges as CSV. A vertex without edges is a loop, which keeps it and adds none in every reader."""
    loops = [(v, v) for v, degree in enumerate(instance.network.degrees) if not degree]
    rows = ((instance.names[u], instance.names[v], "Undirected") for u, v in (*instance.edges, *loops))
    return _MARK + table_csv(("Source", "Target", "Type"), rows)


def to_vertex_csv(instance: Instance) -> str:
    header = ["Id", "Label", "threshold", "required", *_roles(instance), *(("x", "y") if instance.positions else ())]
    rows = (_attributes(instance, v) for v in range(len(instance.names)))
    cells = ([row["label"], *(row.get(key.lower()) for key in header[1:])] for row in rows)
    return _MARK + table_csv(header, cells)


def _roles(instance: Instance) -> dict[str, frozenset[int]]:
    """An instance with no given or barred vertex has no such columns."""
    return {"given": instance.given, "barred": instance.barred} if instance.given or instance.barred else {}


def _attributes(instance: Instance, v: int) -> dict[str, object]:
    attributes: dict[str, object] = {
        "label": instance.names[v],
        "threshold": instance.thresholds[v],
        "required": "true" if instance.is_required(v) else "false",
        **{role: "true" if v in members else "false" for role, members in _roles(instance).items()},
    }
    if v in instance.positions:
        x, y = instance.positions[v]
        attributes |= {"x": float(x), "y": 0.0 - y}  # y points up in Gephi and in networkx's drawings
    return attributes


def to_graphml(instance: Instance) -> str:
    names = instance.names
    for name in filter(_NOT_IN_XML.search, names):
        raise InputError(f"GraphML cannot hold the control character in the name {quoted(name)}. Rename the vertex.")
    settings: dict[str, object] = {"latency": "inf" if instance.latency is None else instance.latency}
    settings |= {} if instance.root is None else {"root": names[instance.root]}
    keys = [("label", "string"), ("threshold", "int"), ("required", "boolean")]
    keys += [(role, "boolean") for role in _roles(instance)]
    keys += [(axis, "double") for axis in "xy" if instance.positions]
    document = ElementTree.Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    for key, kind in keys:
        ElementTree.SubElement(document, "key", {"id": key, "for": "node", "attr.name": key, "attr.type": kind})
    graph = ElementTree.SubElement(document, "graph", edgedefault="undirected")
    # Gephi logs an error for each key of the graph itself, and passes over its description.
    ElementTree.SubElement(graph, "desc").text = SETTINGS_MARK + json.dumps(settings)
    for v, name in enumerate(names):
        _add_data(ElementTree.SubElement(graph, "node", id=name), _attributes(instance, v).items())
    for u, v in instance.edges:
        ElementTree.SubElement(graph, "edge", source=names[u], target=names[v])
    ElementTree.indent(document)
    body = ElementTree.tostring(document, encoding="unicode").replace("\r", "&#13;")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{body}\n'


def _add_data(element: ElementTree.Element, attributes: Iterable[tuple[str, object]]) -> None:
    for key, value in attributes:
        ElementTree.SubElement(element, "data", key=key).text = str(value)
