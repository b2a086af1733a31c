"""Adjacency matrices, with or without names along their sides."""

from dataclasses import dataclass
from itertools import islice

from tss.formats import limits
from tss.formats.draft import Draft
from tss.formats.tables.headers import MOST_TITLE_ROWS, end_columns, note_titles
from tss.formats.tables.table import TextRow, TextTable
from tss.formats.values import is_missing, is_number, number
from tss.model.errors import InputError, quoted

_MARKS = {"x": 1.0, "true": 1.0, "false": 0.0, "inf": 0.0, "∞": 0.0, ".": 0.0}
_WIDEST_EDGE_LIST = 4


@dataclass(frozen=True)
class Matrix:
    titles: list[TextRow]
    body: TextTable
    names: list[str]
    has_row_names: bool
    is_likely: bool = True
    could_be_edges: bool = False


def find_matrix(table: TextTable) -> Matrix | None:
    for at, row in enumerate(table.sample[:MOST_TITLE_ROWS]):
        if len(row.cells) > 1:
            if end_columns(row.cells):
                return None
            found = _named(table, at) or _bare(table, at)
            if found or all(map(is_number, row.cells)) or table.separator != "space":
                return found
    return None


def _entry(text: str) -> float | None:
    return 0.0 if text == "0" or is_missing(text) else _MARKS.get(text.lower(), number(text))


def _are_entries(rows: list[TextRow], first_column: int) -> bool:
    return all(_entry(text) is not None for row in rows[:20] for text in row.cells[first_column:])


def _named(table: TextTable, at: int) -> Matrix | None:
    headings, body, titles = table.sample[at].cells, table.after(at + 1), table.sample[:at]
    rows = list(islice(body, min(len(headings), limits.MAX_COLUMNS) + 1))
    if not rows:
        return None
    sides = [row.cells[0] for row in rows]
    has_corner = not headings[0]
    for names in (headings[1:], headings):
        fits = len(names) > 1 and sorted(names) == sorted(sides) and len(set(names)) == len(names)
        if not fits or any(len(row.cells) > len(names) + 1 for row in rows):
            continue
        if has_corner and sides == names and len(names) > 2:
            return Matrix(titles, body, names, True)
        has_entries = has_corner or any(len(row.cells) > 2 for row in rows)
        if len(set(headings)) < len(headings) or not has_entries or not _are_entries(rows, 1):
            continue
        if has_corner or not all(map(is_number, headings)):
            return Matrix(titles, body, names, True)
        # Every symmetric matrix of numbers has the same first row and first column.
        counts_up = names in ([str(i) for i in range(first, first + len(names))] for first in (0, 1))
        if counts_up and len(names) > 2 and all(_entry(text) in (0, 1) for row in rows for text in row.cells[1:]):
            return Matrix(titles, body, names, True, could_be_edges=len(headings) <= _WIDEST_EDGE_LIST)
    if has_corner and len(headings) > 2 and _are_entries(rows, 1) and not all(map(is_number, sides)):
        odd = min(set(headings[1:]) ^ set(sides), default="")
        cause = f"{quoted(odd)} is on one side only" if odd else "a name is repeated or a row is too long"
        raise InputError(f"An adjacency matrix needs the same names on its rows and columns, but {cause}.")
    if _is_square(rows, len(headings)) and len(set(headings)) == len(rows) > 2 and not has_corner:
        plausible = _looks_like_adjacency(rows)
        if plausible or len(rows) > _WIDEST_EDGE_LIST:
            return Matrix(titles, body, headings, False, plausible, len(rows) <= _WIDEST_EDGE_LIST)
    return None


def _bare(table: TextTable, at: int) -> Matrix | None:
    body = table.after(at)
    n = len(body.sample[0].cells)
    rows = list(islice(body, min(n, limits.MAX_COLUMNS) + 1))
    if not _is_square(rows, n):
        if n > _WIDEST_EDGE_LIST and all(text in ("0", "1") for row in rows for text in row.cells):
            raise InputError(f"This looks like an adjacency matrix, but it is not {n} rows of {n} entries each.")
        return None
    likely = n > _WIDEST_EDGE_LIST or _looks_like_adjacency(rows)
    if n == 2 and not likely:
        return None
    if n == 2:
        likely = all(text in ("0", "1") for row in rows for text in row.cells) and _entry(rows[0].cells[0]) == 0
    names = [str(name) for name in range(1, n + 1)]
    return Matrix(table.sample[:at], body, names, False, likely, n <= _WIDEST_EDGE_LIST)


def _is_square(rows: list[TextRow], n: int) -> bool:
    shaped = len(rows) == n and all(len(row.cells) == n for row in rows)
    return shaped and all(is_number(text) or text.lower() in ("true", "false", "inf") for text in rows[0].cells)


def _looks_like_adjacency(rows: list[TextRow]) -> bool:
    entries = [[_entry(text) for text in row.cells] for row in rows[:20]]
    if any(None in row for row in entries):
        return False
    return all(entry in (0, 1) for row in entries for entry in row) or not any(row[i] for i, row in enumerate(entries))


def read_matrix(matrix: Matrix, draft: Draft) -> None:
    limits.check_columns(len(matrix.names))
    if not (len(matrix.titles) == 1 and matrix.titles[0].cells == [str(len(matrix.names))]):
        note_titles(matrix.titles, draft.reading)
    columns = list(map(draft.vertex, matrix.names))
    arcs = set()
    for i, row in enumerate(matrix.body):
        u = draft.index[row.cells[0]] if matrix.has_row_names else i
        for v, text in zip(columns, row.cells[matrix.has_row_names :], strict=False):
            entry = _entry(text)
            if entry is None:
                raise InputError(f"{quoted(text)} in {matrix.body.place(row)} of the matrix is not a number.")
            if entry:
                arcs.add((u, v))
                draft.weighted |= entry != 1
        limits.check_graph_size(edges=len(arcs) // 2)
    for u, v in arcs:
        mirrored = (v, u) in arcs
        draft.directed |= not mirrored
        if u <= v or not mirrored:
            draft.join(u, v)
