"""GML. The reader of networkx refuses repeated edges, repeated labels and text outside ASCII."""

import html
import re
from typing import Any

from tss.formats import limits
from tss.formats.draft import Draft
from tss.model.errors import InputError, quoted

_TOKEN = re.compile(r'"[^"]*+"?|[\[\]\n]|#.*|[^\s\[\]"]++')
# html.unescape alone would also turn the "&copy" of "cut&copy" into a sign.
_ENTITY = re.compile(r"&#?\w{1,32};")
_LINE = " line"

Block = dict[str, list[Any]]
"""The values of each key, in order. A value is text or a block."""


def read_gml(text: str, draft: Draft) -> str:
    top = _parse(text)
    graphs = _blocks(top, "graph")
    if not graphs:
        raise InputError("The GML has no “graph [ … ]”.")
    draft.note_graph_count(len(graphs))
    graph = graphs[0]
    draft.describe_graph({key: found[0] for key, found in graph.items()})
    draft.directed = graph.get("directed") == ["1"]
    y_up = "gephi" in str(top.get("creator")).lower()
    ends = [(_needed(edge, "source"), _needed(edge, "target")) for edge in _blocks(graph, "edge")]
    joined = {end for pair in ends for end in pair}
    for node in _blocks(graph, "node"):
        key = _needed(node, "id")
        if node.get("isgroup") == ["1"] and key not in joined:  # yEd
            draft.note_groups()
            continue
        attributes = {name: found[0] if len(found) == 1 else found for name, found in node.items()}
        for drawing in (_LINE, "graphics", "labelgraphics"):
            attributes.pop(drawing, None)
        v = draft.declare(key, attributes, f"line {node[_LINE][0]}", y_up=True)
        for graphics in _blocks(node, "graphics"):
            draft.place(v, *graphics.get("x", [None])[:1], *graphics.get("y", [None])[:1], y_up=y_up)
    for source, target in ends:
        draft.edge(source, target)
    draft.weighted = any("weight" in edge or "value" in edge for edge in _blocks(graph, "edge"))
    draft.note_undeclared()
    return "GML"


def _blocks(block: Block, key: str) -> list[Block]:
    return [value for value in block.get(key, ()) if isinstance(value, dict)]


def _needed(block: Block, key: str) -> str:
    found = block.get(key, [None])
    if not isinstance(found[0], str):
        raise InputError(f"The vertex or edge in line {block[_LINE][0]} has no “{key}”.")
    return found[0]


def _parse(text: str) -> Block:
    limits.check_elements(text.count("["))
    stack: list[Block] = [{}]
    key, line = None, 1
    for count, match in enumerate(_TOKEN.finditer(text)):
        token = match[0]
        if token == "\n":
            line += 1
        elif token[0] == "#" and key is None:
            continue
        elif key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif key is None and token[0] not in '"[]':
            key = token.lower()
            limits.check_items(count // 4, "values")
        elif key is None or token == "]":
            raise InputError(f"The GML is broken in line {line}: {quoted(token)} is not expected there.")
        elif token == "[":
            block: Block = {_LINE: [line]}
            stack[-1].setdefault(key, []).append(block)
            stack.append(block)
            limits.check_nesting(len(stack) - 1)
            key = None
        else:
            stack[-1].setdefault(key, []).append(_text(token) if token[0] == '"' else token)
            key, line = None, line + token.count("\n")
    if len(stack) > 1:
        raise InputError(
            f"The bracket in line {stack[-1][_LINE][0]} of the GML is never closed. The file may be cut off."
        )
    return stack[0]


def _text(token: str) -> str:
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), token[1:-1])
