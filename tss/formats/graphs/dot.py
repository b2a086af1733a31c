"""The DOT language of Graphviz. pydot is far slower, and leaves subgraphs and default attributes to its caller."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from tss.formats import limits
from tss.formats.draft import Draft
from tss.model.errors import InputError, quoted

_TOKEN = re.compile(
    r"""(?:\s|//.*+|\#.*+|/\*(?s:.*?)(?:\*/|\Z))*+
    (?: "(?P<string>(?:[^"\\]++|\\(?s:.))*+)"
      | (?P<word>-?(?:[\w.]|[^\x00-\x7f\s])++)
      | (?P<sign>--|->|\S) )?""",
    re.VERBOSE,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}


class _Token(NamedTuple):
    kind: str
    """``name``, ``end``, or the keyword or sign itself."""
    text: str
    line: int


@dataclass
class _Scope:
    defaults: dict[str, object]
    direction: object
    """The default ``dir`` of edges."""
    members: dict[str, None] = field(default_factory=dict)


def read_dot(text: str, draft: Draft) -> str:
    """Read the first graph of a DOT file."""
    # Labels in DOT are often decoration: records, HTML, or the same word on many vertices.
    draft.prefers_labels = False
    _Parser(text, draft).read()
    return "DOT"


def _tokens(text: str) -> Iterator[_Token]:
    at, line = 0, 1
    while (match := _TOKEN.match(text, at)) and match.lastgroup:
        line += text.count("\n", at, match.start(match.lastgroup))
        found, at = match[match.lastgroup], match.end()
        if match.lastgroup == "string":
            yield _Token("name", found.replace("\\\n", "").replace('\\"', '"'), line)
        elif match.lastgroup == "word":
            yield _Token(found.lower() if found.lower() in _KEYWORDS else "name", found, line)
        elif found == "<":
            found = _html(text, at, line)
            at += len(found) + 1
            yield _Token("name", found, line)
        else:
            yield _Token(found, found, line)
        line += found.count("\n")
    yield _Token("end", "", line)


def _html(text: str, start: int, line: int) -> str:
    depth = 1
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return text[start : angle.start()]
    raise InputError(f"The “<” in line {line} of the DOT file is never closed.")


class _Parser:
    def __init__(self, text: str, draft: Draft) -> None:
        self.draft = draft
        self.tokens = _tokens(text)
        self.next = next(self.tokens)
        self.vertices: dict[str, dict[str, object]] = {}
        self.lines: dict[str, int] = {}
        self.subgraphs: dict[str, _Scope] = {}
        # Joining two subgraphs joins all their vertices, so edges are counted before any is made.
        self.joins: list[tuple[tuple[str, ...], tuple[str, ...], bool]] = []
        self.edge_count = 0
        self.mentions = 0

    def read(self) -> None:
        self.accept("strict")
        is_digraph = self.accept("digraph")
        self.accept("graph")
        if self.next.kind == "name":
            self.name()
        self.block(_Scope({}, "forward" if is_digraph else "none"), 1)
        self.accept(";")
        if self.next.kind != "end":
            self.draft.reading.note(f"Read the first graph, and ignored the rest from line {self.next.line}.")
        for key, attributes in self.vertices.items():
            if attributes.get("label") == "\\N":
                del attributes["label"]
            self.draft.declare(key, attributes, f"line {self.lines[key]}", y_up=True)
        for sources, targets, directed in self.joins:
            for source, target in product(sources, targets):
                self.draft.edge(source, target, directed=directed)

    def accept(self, *kinds: str) -> bool:
        if self.next.kind not in kinds:
            return False
        self.next = next(self.tokens)
        return True

    def expect(self, kind: str) -> str:
        token = self.next
        if not self.accept(kind):
            wanted = "a name" if kind == "name" else f"“{kind}”"
            found = "the end of the file" if token.kind == "end" else quoted(token.text)
            raise InputError(f"The DOT file is broken in line {token.line}: expected {wanted}, but found {found}.")
        return token.text

    def name(self) -> str:
        parts = [self.expect("name")]
        while self.accept("+"):
            parts.append(self.expect("name"))
        return "".join(parts)

    def block(self, scope: _Scope, depth: int) -> None:
        limits.check_nesting(depth)
        self.expect("{")
        while not self.accept("}"):
            if self.next.kind == "end":
                self.expect("}")
            if not self.accept(";"):
                self.statement(scope, depth)

    def statement(self, scope: _Scope, depth: int) -> None:
        kind, line = self.next.kind, self.next.line
        if self.accept("graph", "node", "edge"):
            attributes = self.attributes()
            if kind == "node":
                scope.defaults |= self.draft.understood(attributes)
            elif kind == "edge":
                scope.direction = attributes.get("dir", scope.direction)
            elif depth == 1:
                self.draft.describe_graph(attributes)
            return
        first = self.name() if kind == "name" else None
        if first is not None and self.accept("="):
            value = self.name()
            if depth == 1:
                self.draft.describe_graph({first: value})
            return
        groups = [self.group(first, scope, depth)]
        while self.accept("--", "->"):
            groups.append(self.group(None, scope, depth))
        attributes = self.attributes()
        self.draft.weighted |= len(groups) > 1 and "weight" in attributes
        if len(groups) == 1 and first is not None and attributes:
            understood = self.draft.understood(attributes)
            for key in groups[0]:
                self.vertices[key] |= understood
                self.lines[key] = line
        direction = attributes.get("dir", scope.direction)
        for sources, targets in pairwise(groups[::-1] if direction == "back" else groups):
            self.edge_count += len(sources) * len(targets)
            limits.check_graph_size(edges=self.edge_count)
            self.joins.append((sources, targets, direction in ("forward", "back")))

    def group(self, first: str | None, scope: _Scope, depth: int) -> tuple[str, ...]:
        """The vertices on one side of an edge: a list of names, or a subgraph."""
        if first is None and self.next.kind in ("subgraph", "{"):
            keys = self.subgraph(scope, depth)
        else:
            keys = [self.vertex(self.name() if first is None else first, scope)]
            while self.accept(",") and self.next.kind == "name":
                keys.append(self.vertex(self.name(), scope))
        self.mentions += len(keys)
        limits.check_items(self.mentions, "mentions of vertices")
        scope.members |= dict.fromkeys(keys)
        return tuple(keys)

    def subgraph(self, outer: _Scope, depth: int) -> list[str]:
        scope = _Scope(dict(outer.defaults), outer.direction)
        if self.accept("subgraph") and self.next.kind == "name":
            scope = self.subgraphs.setdefault(self.name(), scope)
        if self.next.kind == "{":
            self.block(scope, depth + 1)
        return list(scope.members)

    def vertex(self, key: str, scope: _Scope) -> str:
        if key not in self.vertices:
            self.vertices[key], self.lines[key] = dict(scope.defaults), self.next.line
            limits.check_graph_size(vertices=len(self.vertices))
        while self.accept(":"):  # a port
            self.name()
        return key

    def attributes(self) -> dict[str, object]:
        found: dict[str, object] = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name().lower()
                found[key] = self.name() if self.accept("=") else "true"
                self.accept(",", ";")
        return found
