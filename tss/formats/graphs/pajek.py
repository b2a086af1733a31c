"""Pajek networks. The reader of networkx takes a list of arcs for a single arc."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from tss.formats import limits
from tss.formats.draft import QUESTION_ATTRIBUTES, Draft
from tss.formats.values import is_count, is_number, number
from tss.model.errors import InputError, quoted

_WORD = re.compile(r'"(.*?)(?:"(?!\S)|$)|(\S+)')
_EDGE_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_VERTEX_VALUES = ("partition", "vector", "permutation")
"""Parts of a project that have a ``*Vertices`` line of their own."""
_LATER_OBJECTS = ("network", "vertices", "cluster", "hierarchy", *_VERTEX_VALUES)


@dataclass
class _Section:
    name: str
    arguments: list[str]
    line: int
    rows: list[tuple[int, str]] = field(default_factory=list)


def read_pajek(text: str, draft: Draft) -> str:
    """Read a Pajek network, or the first network of a project."""
    vertices, *others = _sections(text, draft)
    _read_vertices(vertices, draft)
    by_label = {label: v for v, label in draft.labels.items()}
    for section in others:
        if section.name in _LATER_OBJECTS:
            draft.reading.note(f"Read the first network, and ignored the rest from line {section.line}.")
            break
        if section.name not in _EDGE_SECTIONS:
            raise InputError(
                f"{quoted('*' + section.name)} in line {section.line} is not a Pajek section that is read."
            )
        if section.name == "matrix":
            _read_matrix(section, vertices.arguments, draft)
        else:
            _read_edges(section, by_label, draft)
    return "Pajek"


def _sections(text: str, draft: Draft) -> list[_Section]:
    """Split the text into sections, from the first network's ``*Vertices`` on."""
    sections: list[_Section] = []
    previous = ""
    for line, content in enumerate(map(str.strip, limits.checked_lines(text)), 1):
        if content.startswith("*"):
            name, *arguments = content[1:].lower().split() or [""]
            if sections or (name == "vertices" and previous not in _VERTEX_VALUES):
                sections.append(_Section(name, arguments, line))
            elif name in _VERTEX_VALUES:
                draft.reading.note(f"Ignored each {name} above the network.")
            previous = name
        elif sections and content and not content.startswith(("%", "#", "/*")):
            sections[-1].rows.append((line, content))
    if not sections:
        raise InputError("The Pajek file holds only partitions or vectors. Bring the network that they belong to.")
    return sections


def _words(content: str) -> list[str]:
    return [inside or bare for inside, bare in _WORD.findall(content)] if '"' in content else content.split()


def _read_vertices(section: _Section, draft: Draft) -> None:
    if not section.arguments or not is_count(section.arguments[0]):
        raise InputError(f"*Vertices in line {section.line} must be followed by their number.")
    n = int(section.arguments[0])
    if len(section.rows) != n:  # a full list may number the vertices in any way
        draft.number_vertices(n, 0 if section.rows and _words(section.rows[0][1])[0] == "0" else 1)
    for line, content in section.rows:
        key, *rest = _words(content)
        if not is_count(key) or (len(section.rows) != n and _key(key) not in draft.index):
            raise InputError(f"{quoted(key)} in line {line} is not the number of one of the {n:,} vertices.")
        attributes: dict[str, object] = {"label": rest[0]} if rest else {}
        if len(rest) > 2 and is_number(rest[1]) and is_number(rest[2]):
            attributes |= {"x": rest[1], "y": rest[2]}
        for name, value in pairwise(rest[1:]):
            if name.lower() in QUESTION_ATTRIBUTES:
                attributes[name] = value
        draft.declare(_key(key), attributes, f"line {line}")


def _key(word: str) -> str:
    return word.lstrip("0") or "0"


def _read_edges(section: _Section, by_label: dict[str, int], draft: Draft) -> None:
    is_list = section.name.endswith("list")
    for line, content in section.rows:
        words = _words(content)
        if words[0].endswith(":"):  # the number of a relation
            words = words[1:]
        if len(words) < 2 - is_list:
            raise InputError(f"The edge in line {line} has only one end.")
        ends = []
        for word in words if is_list else words[:2]:
            # In a list, a minus sign marks a negative tie.
            v = draft.index.get(_key(word.removeprefix("-") if is_list else word), by_label.get(word))
            if v is None:
                raise InputError(f"{quoted(word)} in line {line} is not one of the {len(draft.index):,} vertices.")
            ends.append(v)
        for v in ends[1:]:
            draft.join(ends[0], v, directed=section.name.startswith("arcs"))
        draft.weighted |= not is_list and len(words) > 2 and number(words[2]) not in (None, 1)


def _read_matrix(section: _Section, sizes: list[str], draft: Draft) -> None:
    n = len(draft.index)
    # A two-mode network has a row for each vertex of its first kind, and a column for each of the rest.
    offset = int(sizes[1]) if len(sizes) > 1 and is_count(sizes[1]) and int(sizes[1]) < n else 0
    rows, columns = offset or n, n - offset
    limits.check_columns(columns)
    entries, draft.may_be_directed = 0, True
    for line, content in section.rows:
        for word in content.split():
            amount = 0 if word == "0" else number(word)
            if amount is None:
                raise InputError(f"{quoted(word)} in line {line} of the matrix is not a number.")
            if amount and entries < rows * columns:
                draft.join(entries // columns, offset + entries % columns)
                draft.weighted |= amount != 1
            entries += 1
    if entries != rows * columns:
        raise InputError(f"The matrix in line {section.line} needs {rows * columns:,} entries, but has {entries:,}.")
