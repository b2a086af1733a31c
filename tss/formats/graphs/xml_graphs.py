"""GraphML and GEXF. The readers of networkx drop defaults, nested graphs or whole versions."""

from xml.etree.ElementTree import Element

from tss.formats.draft import Draft
from tss.formats.export import SETTINGS_MARK
from tss.formats.json_text import parse_json
from tss.formats.xml_text import LINE, parse_xml
from tss.model.errors import InputError, quoted


def read_xml(text: str, draft: Draft) -> str:
    root = parse_xml(text)
    if root.tag not in ("graphml", "gexf"):
        raise InputError(f"The XML starts with {quoted(f'<{root.tag}>')}, so it is neither GraphML nor GEXF.")
    graphs = root.findall("graph")
    if not graphs:
        raise InputError("The file has no <graph> element.")
    draft.note_graph_count(len(graphs))
    if root.tag == "graphml":
        _read_graphml(root, graphs[0], draft)
    else:
        _read_gexf(graphs[0], draft)
    draft.note_undeclared()
    return "GraphML" if root.tag == "graphml" else "GEXF"


def _needed(element: Element, attribute: str) -> str:
    value = element.get(attribute)
    if not value:
        place = f" in {element.get(LINE)}" if element.get(LINE) else ""
        raise InputError(f"An element <{element.tag}>{place} has no “{attribute}”.")
    return value


def _read_graphml(root: Element, graph: Element, draft: Draft) -> None:
    keys = {_needed(key, "id"): key for key in root.iter("key")}
    names = {key_id: key.get("attr.name", key_id) for key_id, key in keys.items()}
    drawings = {key_id for key_id, key in keys.items() if "yfiles.type" in key.attrib}

    def defaults(owner: str) -> dict[str, object]:
        return draft.understood(
            {
                names[key_id]: key.findtext("default")
                for key_id, key in keys.items()
                if key.get("for", "all") in (owner, "all") and key.findtext("default")
            }
        )

    def attributes(element: Element) -> dict[str, object]:
        given = ((data.get("key", ""), data) for data in element.findall("data"))
        return {names.get(key, key).lower(): _data_text(data) for key, data in given if key not in drawings}

    if (description := graph.findtext("desc", "")).startswith(SETTINGS_MARK + "{"):
        draft.describe_graph(parse_json(description.removeprefix(SETTINGS_MARK)))
    draft.describe_graph(defaults("graph") | attributes(root) | attributes(graph))
    vertex_defaults = defaults("node")
    if next(graph.iter("hyperedge"), None) is not None:
        raise InputError("The GraphML has hyperedges, which join more than two vertices. Replace them by edges.")
    ends = [(_needed(edge, "source"), _needed(edge, "target")) for edge in graph.iter("edge")]
    joined = {end for pair in ends for end in pair}
    for node in graph.iter("node"):
        key = _needed(node, "id")
        if node.find("graph") is not None and key not in joined:
            draft.note_groups()
            continue
        found = vertex_defaults | attributes(node)
        label = node.findtext("data//NodeLabel") or node.findtext("data//Label.Text") or node.get("mainText", "")
        if label.strip():
            found["label"] = label.strip()
        if found.get("label") == key.strip() and "\n" in key:  # its line break was taken for indentation
            found["label"] = key
        v = draft.declare(key, found, node.attrib[LINE], y_up=True)
        if (box := node.find("data//Geometry")) is not None:  # yEd
            draft.place(v, box.get("x"), box.get("y"), y_up=False)
        elif "positionX" in node.attrib:  # Graph Online, as are mainText and isDirect
            draft.place(v, node.get("positionX"), node.get("positionY"), y_up=False)
    default = "true" if graph.get("edgedefault") == "directed" else "false"
    flags = [(edge.get("directed") or edge.get("isDirect", default)).lower() for edge in graph.iter("edge")]
    draft.add_pairs(ends)
    draft.directed = "true" in flags or "1" in flags
    for pair, flag in zip(ends, flags, strict=True) if draft.directed else ():
        if flag not in ("true", "1"):
            draft.mark_two_way(*pair)
    draft.weighted = graph.find(".//edge[@useWeight='true']") is not None or any(
        names.get(data.get("key", ""), "").lower() == "weight" for data in graph.iterfind(".//edge/data")
    )


def _data_text(data: Element) -> str:
    text = data.text or ""
    return text.strip() if "\n" in text else text  # indented by a pretty-printer


def _read_gexf(graph: Element, draft: Draft) -> None:
    declared = graph.findall("attributes[@class='node']/attribute")
    titles = {_needed(attribute, "id"): attribute.get("title", attribute.attrib["id"]) for attribute in declared}
    defaults = draft.understood(
        {titles[item.attrib["id"]]: item.findtext("default") for item in declared if item.findtext("default")}
    )
    draft.describe_graph(graph.attrib)
    if graph.get("mode") == "dynamic":
        draft.reading.note("The graph changes over time. All its vertices and edges were read, at once.")
    # A group holds its members, or each names it in pid or under <parents>.
    groups = {node.get("id") for node in graph.iter("node") if node.find("nodes/node") is not None}
    groups |= {node.get("pid") for node in graph.iter("node") if node.get("pid") != node.get("id")}
    groups |= {parent.get("for") for parent in graph.iter("parent")}
    groups -= {edge.get(end) for edge in graph.iter("edge") for end in ("source", "target")}
    for node in graph.iter("node"):
        if _needed(node, "id") in groups:
            draft.note_groups()
            continue
        found = dict(defaults)
        for value in node.iterfind("attvalues/attvalue"):
            key = value.get("for", value.get("id", ""))
            found[titles.get(key, key).lower()] = value.get("value")
        if node.get("label"):
            found["label"] = node.get("label")
        v = draft.declare(_needed(node, "id"), found, node.attrib[LINE], y_up=True)
        if (position := node.find("position")) is not None:
            draft.place(v, position.get("x"), position.get("y"), y_up=True)
    for edge in graph.iter("edge"):
        directed = edge.get("type", graph.get("defaultedgetype")) == "directed"
        draft.edge(_needed(edge, "source"), _needed(edge, "target"), directed=directed)
        draft.weighted |= "weight" in edge.attrib
