"""A table as a graph: edges in two columns, lists of neighbours, or an adjacency matrix."""

from tss.formats.columns import choose_ends
from tss.formats.counts import skip_counts
from tss.formats.draft import Draft
from tss.formats.headers import find_edge_header, is_vertex_table, plain
from tss.formats.matrix import find_matrix, read_matrix
from tss.formats.reading import AmbiguousFileError, Reading, VertexTableError, counted, listed
from tss.formats.table import Row, Table, cell, split_line
from tss.formats.values import is_number, number
from tss.model.errors import InputError, quoted

_LAYOUT = "What does a row hold?"
_LAYOUTS = {
    "edges": "One edge, and perhaps its weight or other details",
    "neighbours": "A vertex, then all its neighbours",
    "matrix": "A row of an adjacency matrix",
}


def read_table(table: Table, draft: Draft) -> str:
    """Fill the draft, and return the name of the format."""
    reading = draft.reading
    if not table.sample:
        raise InputError("The file holds no vertices or edges.")
    matrix = find_matrix(table)
    if matrix is not None:
        options = {key: _LAYOUTS[key] for key in ("matrix", "edges")}
        default = "matrix" if matrix.is_likely else "edges"
        doubtful = matrix.could_be_edges or not matrix.is_likely or reading.given("layout")
        layout = reading.choose("layout", _LAYOUT, options, default) if doubtful else default
        if doubtful:
            reading.note(f"The table could be a matrix or a list of edges, and was read as {layout}.")
        if layout == "matrix":
            read_matrix(matrix, draft)
            return "adjacency matrix"
    elif reading.given("layout") == "matrix":
        raise InputError("The table is not an adjacency matrix, which has as many rows as columns.")
    if is_vertex_table(table) and not reading.given("source"):
        raise VertexTableError("This is a table of vertices, with no edges. Bring it with the graph, or after it.")
    headings, body = find_edge_header(table, reading)
    if matrix is None and not headings and _lists_neighbours(body, reading):
        for row in body:
            draft.vertex(row.cells[0] or _refuse_empty(body, row))
            for neighbour in filter(None, row.cells[1:]):
                draft.edge(row.cells[0].removesuffix(":"), neighbour)
        return "adjacency list"
    if not headings or (len(body.sample) > 1 and len(headings) != 2):
        body = skip_counts(body, draft)
    _read_edges(headings, body, draft)
    return table.format


def _refuse_empty(table: Table, row: Row) -> str:
    raise InputError(f"The first cell of {table.place(row)} should name a vertex, but is empty.")


def _lists_neighbours(body: Table, reading: Reading) -> bool:
    options = {key: _LAYOUTS[key] for key in ("edges", "neighbours")}
    if reading.given("layout") or reading.suffix == ".adjlist":
        return reading.choose("layout", _LAYOUT, options, "neighbours") == "neighbours"
    rows = body.sample[1:] if all(map(is_number, body.sample[0].cells)) and _is_even(body.sample[1:]) else body.sample
    if _is_even(rows) or reading.given("source"):
        return False
    names = {name for row in rows for name in row.cells[:2]}
    extras = [name for row in rows for name in row.cells[2:] if name]
    if names.isdisjoint(extras) and (body.separator != "space" or all(map(is_number, extras))):
        is_weight = max(len(row.cells) for row in rows) == 3 and not all(map(str.isdigit, [*names, *extras]))
        if is_weight or body.separator != "space":
            return False
    longest = max(rows, key=lambda row: len(row.cells))
    raise AmbiguousFileError(
        f"The rows differ in length: {body.place(longest)} has {len(longest.cells)} items, {listed(longest.cells)}. "
        "They may be a vertex and its neighbours, or an edge and its details. Names with spaces need quotes or commas.",
        [reading.question("layout", _LAYOUT, options)],
    )


def _is_even(rows: list[Row]) -> bool:
    return len({len(row.cells) for row in rows} - {1}) < 2


def _read_edges(headings: list[str], body: Table, draft: Draft) -> None:
    reading = draft.reading
    source, target = choose_ends(headings, body, reading)
    # R writes row names under no heading, so its rows are one cell longer than its header.
    if headings and body.sample and all(_has_row_name(row, i, headings) for i, row in enumerate(body.sample, 1)):
        source, target, headings = source + 1, target + 1, ["", *headings]
    width = max(len(headings), 2, *(len(row.cells) for row in body.sample))
    strict = body.separator == "space" or len(headings) == 2
    lone = []
    for row in body:
        if len(row.cells) > 2 and strict:
            _check_extras(row, len(headings) or width, body, reading)
        u, v = cell(row, source), cell(row, target)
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


def _has_row_name(row: Row, number: int, headings: list[str]) -> bool:
    return len(row.cells) == len(headings) + 1 and row.cells[0] == str(number)


def _check_extras(row: Row, width: int, body: Table, reading: Reading) -> None:
    """A row that is longer than the others most often has a separator inside a name."""
    if len(row.cells) <= width or reading.given("layout"):
        return
    if not all(map(is_number, row.cells[width:])):
        raise InputError(
            f"Expected {width} items in {body.place(row)}, but found {len(row.cells)}: {listed(row.cells)}. "
            "Put a name in quotes if it holds the separator."
        )
    reading.note("Ignored extra numbers at the end of some rows.")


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


def _note_other_columns(headings: list[str], body: Table, others: list[int], draft: Draft) -> None:
    ignored = []
    for column in others:
        heading = headings[column] if column < len(headings) else ""
        texts = {cell(row, column).lower() for row in body.sample} - {""}
        if texts and texts <= {"directed", "undirected"}:
            draft.directed = "directed" in texts
        elif plain(heading) == "weight" or (not headings and column == 2 and None not in map(number, texts)):
            draft.weighted = True
        elif texts:
            ignored.append(heading or f"column {column + 1}")
    if ignored:
        draft.reading.note(f"Ignored these columns: {listed(ignored, 8)}.")
