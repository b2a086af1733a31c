"""Formats whose vertices are numbers up to a declared count: DIMACS, PACE, Matrix Market, KONECT and METIS."""

import re
from collections.abc import Iterator
from itertools import dropwhile
from typing import NamedTuple

from tss.formats import limits
from tss.formats.draft import Draft
from tss.formats.values import is_count, number
from tss.model.errors import InputError, quoted
from tss.text.words import counted

_METIS_HEADER = re.compile(
    r"(?:\s|%.*+)*+([0-9]{1,9})[ \t]++([0-9]{1,9})(?:[ \t]++([01]{1,3})(?:[ \t]++[0-9]{1,4})?)?[ \t]*+\n"
)
_METIS_SUFFIXES = (".graph", ".metis", ".mgraph")


def words_by_line(text: str, comments: tuple[str, ...] = ("%", "#")) -> Iterator[tuple[int, list[str]]]:
    for line_number, line in enumerate(limits.checked_lines(text), 1):
        words = line.split()
        if words and not words[0].startswith(comments):
            yield line_number, words


def vertex_number(word: str, n: int, line: int, first: int = 1) -> int:
    """Return the index of the vertex that the file calls ``word``."""
    if not is_count(word) or not first <= int(word) < first + n:
        raise InputError(f"{quoted(word)} in line {line} is not a vertex number from {first} to {first + n - 1}.")
    return int(word) - first


def _join(words: list[str], n: int, line: int, draft: Draft, first: int = 1, directed: bool | None = None) -> None:
    if len(words) < 2:
        raise InputError(f"The edge in line {line} has only one end.")
    draft.join(vertex_number(words[0], n, line, first), vertex_number(words[1], n, line, first), directed=directed)


def _counts(words: list[str], how_many: int, line: int) -> list[int]:
    if len(words) < how_many or not all(map(is_count, words[:how_many])):
        raise InputError(f"Line {line} should give the size of the graph as {how_many} whole numbers.")
    return [int(word) for word in words[:how_many]]


def compare_edges(declared: int, found: int, draft: Draft) -> None:
    # Writers differ on whether an edge counts once or once for each direction.
    if declared not in (found, 2 * found) and 2 * declared != found:
        cause = " It may be cut off." if found < declared else ""
        draft.reading.note(f"The file declares {counted(declared, 'edge')} but lists {found:,}.{cause}")


def read_dimacs(text: str, draft: Draft) -> str:
    lines = words_by_line(text, ("%", "#", "c", "C"))
    line, header = next(lines)
    n, m = _counts(header[1:] if is_count(header[1]) else header[2:], 2, line)
    if header[1].lower() in ("cnf", "wcnf", "hs"):
        raise InputError(f"The file holds a {quoted(header[1])} problem, not a graph.")
    limits.check_graph_size(n, m)
    first = 0 if re.search(r"^(?:[ea][ \t]+)?(?:0[ \t]|[0-9]+[ \t]+0\b)", text, re.MULTILINE) else 1
    draft.number_vertices(n, first)
    tagged = False
    for line, words in lines:
        tag = words[0].lower()
        if tag in ("n", "v", "x", "d"):
            draft.reading.note(f"Ignored the lines that start with “{tag}”, which describe vertices.")
            continue
        if tag in ("e", "a"):
            tagged, words = True, words[1:]
        draft.weighted |= len(words) > 2
        _join(words, n, line, draft, first, directed=tag == "a" if tagged else None)
    compare_edges(m, len(draft.ends) // 2, draft)
    return "DIMACS" if tagged or header[1].lower() in ("edge", "col") else "PACE"


def read_matrix_market(text: str, draft: Draft) -> str:
    """Read Matrix Market. SciPy refuses Network Repository's one-percent banner, and trusts the declared size."""
    banner = text.lstrip().partition("\n")[0].lower()
    lines = words_by_line(text)
    line, size = next(lines, (2, []))
    rows, columns, *entries = _counts(size, 2 if "array" in banner else 3, line)
    if rows != columns:
        raise InputError(f"An adjacency matrix is square, but this one has {rows:,} rows and {columns:,} columns.")
    limits.check_graph_size(rows, sum(entries))
    if not entries:
        limits.check_columns(columns)
    draft.number_vertices(rows)
    draft.may_be_directed = "general" in banner
    places = None if entries else _array_places(rows, banner)
    found = 0
    for line, words in lines:
        found += 1
        if places is not None:
            words = [*next(places, ("0", "0")), *words]
        amounts = list(map(number, words[2:]))
        if None in amounts:
            raise InputError(f"The entry in line {line} is not a number.")
        if any(amounts) or not amounts:
            draft.weighted |= amounts not in ([], [1])
            _join(words, rows, line, draft)
        elif entries:
            draft.reading.note("Entries with the value 0 were not read as edges.")
    if places is not None and next(places, None):
        raise InputError("The matrix has fewer entries than its size calls for. The file may be cut off.")
    compare_edges(sum(entries) or found, found, draft)
    return "Matrix Market"


def _array_places(n: int, banner: str) -> Iterator[tuple[str, str]]:
    for column in range(1, n + 1):
        top = 1 if "general" in banner else column + ("skew" in banner)
        for row in range(top, n + 1):
            yield str(row), str(column)


def read_konect(text: str, draft: Draft) -> str:
    kind = text.lstrip()[:100].lstrip("% ").split()[0]
    sizes = re.match(r"\s*%.*\n%[ \t]*([0-9]{1,18})[ \t]+([0-9]{1,18})[ \t]+([0-9]{1,18})[ \t]*\n", text)
    m, left, right = map(int, sizes.groups()) if sizes else (0, 0, 0)
    limits.check_graph_size(left + right if kind == "bip" else left, m)
    # The two sides of a bipartite network are both numbered from 1.
    sides = ("L", "R") if kind == "bip" else ("", "")
    if kind == "bip":
        draft.reading.note("The network is bipartite. Its sides are named L1, L2, … and R1, R2, ….")
    draft.directed = kind == "asym"
    for line, words in words_by_line(text.replace(",", " ")):
        if len(words) < 2:
            raise InputError(f"The edge in line {line} has only one end.")
        draft.weighted |= len(words) > 2
        draft.edge(sides[0] + words[0], sides[1] + words[1])
    declared = [
        f"{side}{i}"
        for side, count in dict(zip(sides, (left, right), strict=True)).items()
        for i in range(1, count + 1)
    ]
    if draft.index.keys() <= set(declared):
        for name in declared:
            draft.vertex(name)
    compare_edges(m or len(draft.ends) // 2, len(draft.ends) // 2, draft)
    return "KONECT"


class _Metis(NamedTuple):
    n: int
    m: int
    leading: int
    """The numbers before a vertex's neighbours: its size, and its ``ncon`` weights."""
    step: int
    """2 if a weight follows each neighbour."""
    rows: list[tuple[int, list[str]]]
    """Line i lists the neighbours of vertex i, so a blank line counts."""


def _metis(text: str) -> _Metis:
    lines = enumerate(limits.checked_lines(text), 1)
    rows = list(
        dropwhile(lambda row: not row[1], ((i, line.split()) for i, line in lines if not line.lstrip().startswith("%")))
    )
    n, m, *rest = rows[0][1]
    has_size, has_weights, has_edge_weights = map(int, rest[0].zfill(3) if rest else "000")
    weights = int(rest[1]) if len(rest) > 1 and has_weights else has_weights
    while len(rows) > int(n) + 1 and not rows[-1][1]:
        rows.pop()
    return _Metis(int(n), int(m), has_size + weights, 1 + has_edge_weights, rows[1:])


def read_metis(text: str, draft: Draft) -> str:
    n, m, leading, step, rows = _metis(text)
    limits.check_graph_size(n, m)
    if len(rows) > n:
        raise InputError(
            f"The METIS file declares {counted(n, 'vertex', 'vertices')}, but line {rows[n][0]} is for one more."
        )
    draft.number_vertices(n)
    draft.weighted = step == 2
    if leading:
        draft.reading.note("The sizes and weights of vertices were ignored. They are not thresholds.")
    arcs = {(u, vertex_number(word, n, line)) for u, (line, words) in enumerate(rows) for word in words[leading::step]}
    for u, v in arcs:
        if u <= v or (v, u) not in arcs:
            draft.join(u, v)
    compare_edges(m, len(draft.ends) // 2, draft)
    return "METIS"


def is_metis(text: str, suffix: str) -> bool:
    """Tell METIS by counts that add up and, unless the name says so, by each edge being listed from both ends."""
    header = _METIS_HEADER.match(text)
    if header is None:
        return False
    lines = text.count("\n", header.end()) - len(re.findall(r"\n *+%", text[header.end() - 1 :]))
    if not -3 <= lines - int(header[1]) + 1 <= 3 + 20 * (suffix in _METIS_SUFFIXES):
        return False
    n, m, leading, step, rows = _metis(text)
    if not all(is_count(word) for _, words in rows for word in words):
        return False
    if suffix in _METIS_SUFFIXES and header[3] is not None:
        return True
    if len(rows) > n or sum(len(words) for _, words in rows) != n * leading + 2 * m * step:
        return False
    arcs = {(str(u), v) for u, (_, words) in enumerate(rows, 1) for v in words[leading::step]}
    return suffix in _METIS_SUFFIXES or (bool(arcs) and all((v, u) in arcs and u != v for u, v in arcs))
