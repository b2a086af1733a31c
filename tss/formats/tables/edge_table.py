"""A table as a graph: edges in two columns, lists of neighbours, or an adjacency matrix."""

import re

from tss.formats.draft import Draft
from tss.formats.reading import Reading, VertexTableError, listed
from tss.formats.tables.columns import choose_ends
from tss.formats.tables.counts import skip_counts
from tss.formats.tables.headers import find_edge_header, is_vertex_table, plain
from tss.formats.tables.layouts import takes_matrix, takes_neighbours
from tss.formats.tables.matrix import find_matrix, read_matrix
from tss.formats.tables.notations import NOTATIONS
from tss.formats.tables.separators import split_line
from tss.formats.tables.table import TextRow, TextTable, cell
from tss.formats.values import is_count, is_number
from tss.model.errors import InputError, quoted
from tss.model.words import counted

_WHOLE_FLOAT = re.compile(r"[0-9]{1,15}\.0+|[0-9](\.[0-9]{1,30})?[eE]\+[01][0-9]")


def read_table(table: TextTable, draft: Draft) -> str:
    """Fill the draft, and return the name of the format."""
    reading = draft.reading
    if not table.sample:
        raise InputError("The file holds no vertices or edges.")
    if table.separator in NOTATIONS:
        headings, body = find_edge_header(table, reading)
        _read_edges(headings, body, draft)
        return table.format
    matrix = find_matrix(table)
    if matrix is None and reading.given("layout") == "matrix":
        raise InputError("The table is not an adjacency matrix, which has as many rows as columns.")
    if matrix is not None and takes_matrix(matrix, reading):
        read_matrix(matrix, draft)
        return "adjacency matrix"
    if is_vertex_table(table) and not reading.given("source"):
        raise VertexTableError("This is a table of vertices, with no edges. Bring it with the graph, or after it.")
    headings, body = find_edge_header(table, reading)
    if not headings and body.sample:
        if matrix is None and takes_neighbours(body, reading):
            _read_neighbours(body, draft)
            return "adjacency list"
        body = skip_counts(body, draft)
    _read_edges(headings, body, draft)
    return table.format


def _read_neighbours(body: TextTable, draft: Draft) -> None:
    for row in body:
        vertex, *neighbours = filter(None, row.cells)
        draft.vertex(vertex)
        for neighbour in neighbours:
            draft.edge(vertex, neighbour)


def _read_edges(headings: list[str], body: TextTable, draft: Draft) -> None:
    reading = draft.reading
    if headings and body.sample and all(_has_row_name(row, i, headings) for i, row in enumerate(body.sample, 1)):
        headings = ["", *headings]
    source, target = choose_ends(headings, body, reading)
    width = max(len(headings), 2, *(len(row.cells) for row in body.sample))
    # In a table with more columns, a long row may only have a separator in a later one.
    longest = width if body.separator == "space" else 2 if len(headings) == 2 or width == 2 else None
    floats = _has_float_names(body, source, target)
    if floats:
        reading.note("Vertex numbers written like 2.0 were read as whole numbers.")
    lone = []
    for row in body:
        if longest and len(row.cells) > longest:
            _check_extras(row, longest, body, reading)
        u, v = cell(row, source), cell(row, target)
        if floats:
            u, v = _whole(u), _whole(v)
        if row.cells == headings:
            reading.note("Skipped a repeat of the header.")
        elif u and v:
            draft.edge(u, v)
        elif u or v:
            lone.append(u or v)
        else:
            reading.note("Skipped rows that name no vertex.")
    _read_lone(lone, draft, may_split=not headings and body.unit == "line")
    _note_other_columns(headings, body, [column for column in range(width) if column not in (source, target)], draft)


def _has_row_name(row: TextRow, number: int, headings: list[str]) -> bool:
    """R numbers its rows in a column that has no heading."""
    return len(row.cells) == len(headings) + 1 and row.cells[0] == str(number)


def _has_float_names(body: TextTable, source: int, target: int) -> bool:
    """NumPy writes 2 as 2.0e+00, and pandas as 2.0 in a column with a gap. Names such as 1.0 and 2.0 alone stay."""
    columns = [{cell(row, column) for row in body.sample} - {""} for column in (source, target)]
    floats = [bool(names) and all(map(_WHOLE_FLOAT.fullmatch, names)) for names in columns]
    if all(floats):
        return any("+" in name for name in columns[0])
    return any(floats) and len(body.sample) > 1 and all(map(is_count, columns[floats[0]]))


def _whole(name: str) -> str:
    return str(int(float(name))) if _WHOLE_FLOAT.fullmatch(name) and float(name).is_integer() else name


def _check_extras(row: TextRow, width: int, body: TextTable, reading: Reading) -> None:
    """A row that is longer than the others most often has a separator inside a name."""
    if not reading.given("layout") and body.unit == "line" and not all(map(is_number, row.cells[width:])):
        raise InputError(
            f"Expected {width} items in {body.place(row)}, but found {len(row.cells)}: {listed(row.cells)}. "
            "Put a name in quotes if it holds the separator."
        )
    reading.note("Ignored the extra items at the end of some rows.")


def _read_lone(lone: list[str], draft: Draft, *, may_split: bool) -> None:
    """Rows with one name. In typed text, such a row may be an edge with another separator."""
    reading = draft.reading
    lone = [name for name in dict.fromkeys(lone) if name not in draft.index]
    pairs = {name: pair for name in lone if may_split and (pair := _as_pair(name))}
    if pairs:
        uses = [end for pair in pairs.values() for end in pair]
        likely = any(end in draft.index for end in uses) or len(set(uses)) < len(uses)
        options = {"edges": "Edges with another separator", "vertices": "Vertices without edges"}
        question = f"What are lines such as {quoted(next(iter(pairs)))}?"
        if reading.choose("lone", question, options, "edges" if likely else "vertices") == "edges":
            reading.note(f"Read as edges, though written differently from the rest: {listed(list(pairs))}.")
            for pair in pairs.values():
                draft.edge(*pair)
            lone = [name for name in lone if name not in pairs and name not in draft.index]
    if lone:
        reading.note(f"Kept {counted(len(lone), 'vertex', 'vertices')} without edges: {listed(lone)}.")
    for name in lone:
        draft.vertex(name)


def _as_pair(text: str) -> tuple[str, str] | None:
    for separator in ("tab", "semicolon", "comma", "arrow", "space", "dash"):
        parts = split_line(text, separator)
        if len(parts) == 2 and all(parts):
            return parts[0], parts[1]
    return None


def _note_other_columns(headings: list[str], body: TextTable, others: list[int], draft: Draft) -> None:
    ignored = []
    for column in others:
        heading = headings[column] if column < len(headings) else ""
        texts = {cell(row, column).lower() for row in body.sample} - {""}
        if texts and texts <= {"directed", "undirected"}:
            draft.directed |= "directed" in texts
        elif plain(heading) == "weight" or (not headings and column == 2 and all(map(is_number, texts))):
            draft.weighted = True
        elif texts:
            ignored.append(heading or f"column {column + 1}")
    if ignored:
        draft.reading.note(f"Ignored these columns: {listed(ignored, 8)}.")
