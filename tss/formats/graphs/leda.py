"""LEDA's graph files. The reader of networkx needs the line for the direction, which older writers leave out."""

import re

from tss.formats import limits
from tss.formats.draft import Draft
from tss.formats.graphs.numbered import compare_edges, vertex_number
from tss.formats.values import is_count, number
from tss.model.errors import InputError, quoted

_EDGE = re.compile(r"([0-9]++)\s++([0-9]++)(?!\S)(?:[^|]*+\|\{(.*)\}\|)?")


def read_leda(text: str, draft: Draft) -> str:
    """Read a LEDA file: two types, the direction, then the vertices and the edges, each below their count."""
    stripped = enumerate(map(str.strip, limits.checked_lines(text)), 1)
    lines = [(i, line) for i, line in stripped if line and not line.startswith("#")]
    at = next((at for at, (_, line) in enumerate(lines[:5]) if is_count(line)), len(lines))
    header = [line for _, line in lines[:at]]
    draft.directed, draft.may_be_directed = "-1" in header, "-2" not in header
    n = _count(lines, at, "vertices")
    draft.number_vertices(n)
    has_labels = header[1:2] != ["void"]
    # Before the braces came in, a vertex with no label was a blank line.
    vertices = lines[at + 1 : at + 1 + n] if has_labels or "|{" in text else []
    for v, (line, label) in enumerate(vertices):
        if label.startswith("|{") != vertices[0][1].startswith("|{"):
            raise InputError(f"The LEDA file declares {n:,} vertices, but line {line} is not one.")
        if has_labels:
            draft.label(v, label.removeprefix("|{").removesuffix("}|").strip())
    at += 1 + len(vertices)
    m = _count(lines, at, "edges")
    for found, (line, content) in enumerate(lines[at + 1 :]):
        edge = _EDGE.match(content)
        if edge is None and found < m and not content.startswith("GraphWin"):
            raise InputError(f"{quoted(content)} in line {line} should be an edge, as in “1 2 0 |{{}}|”.")
        if edge is None:
            draft.reading.note(f"Ignored what follows the edges, from line {line}.")
            break
        draft.join(vertex_number(edge[1], n, line), vertex_number(edge[2], n, line))
        draft.weighted |= number(edge[3]) not in (None, 0, 1)
    compare_edges(m, len(draft.ends) // 2, draft)
    return "LEDA"


def _count(lines: list[tuple[int, str]], at: int, what: str) -> int:
    if at >= len(lines):
        raise InputError(f"The LEDA file does not give its number of {what}. It may be cut off.")
    line, content = lines[at]
    if not is_count(content):
        raise InputError(f"Line {line} of the LEDA file should be its number of {what}, not {quoted(content)}.")
    return int(content)
