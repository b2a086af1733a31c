"""Whether the rows of a table are edges, lists of neighbours or the rows of a matrix."""

from tss.formats.reading import AmbiguousFileError, Reading, listed
from tss.formats.tables.matrix import Matrix
from tss.formats.tables.table import TextRow, TextTable
from tss.formats.values import is_count, is_number

_QUESTION = "What does a row hold?"
_EDGES = {"edges": "One edge, and perhaps its weight or other details"}
_EDGES_OR_NEIGHBOURS = _EDGES | {"neighbours": "A vertex, then all its neighbours"}
_EDGES_OR_MATRIX = _EDGES | {"matrix": "A row of an adjacency matrix"}


def takes_matrix(matrix: Matrix, reading: Reading) -> bool:
    if matrix.is_likely and not matrix.could_be_edges and not reading.given("layout"):
        return True
    layout = reading.choose("layout", _QUESTION, _EDGES_OR_MATRIX, "matrix" if matrix.is_likely else "edges")
    reading.note(f"The table could be a matrix or a list of edges, and was read as {layout}.")
    return layout == "matrix"


def takes_neighbours(body: TextTable, reading: Reading) -> bool:
    """For a table with no header."""
    rows = body.sample
    longest = max(rows, key=lambda row: len(row.cells))
    if reading.given("layout") or reading.suffix == ".adjlist" or (len(longest.cells) > 2 and _lists_all(body)):
        return reading.choose("layout", _QUESTION, _EDGES_OR_NEIGHBOURS, "neighbours") == "neighbours"
    if reading.given("source") or _is_even(rows) or (all(map(is_count, rows[0].cells)) and _is_counted(rows)):
        return False
    ends = {name for row in rows for name in row.cells[:2]}
    extras = {name for row in rows for name in row.cells[2:]}
    # Some edges have a weight and some have none.
    if len(longest.cells) == 3 and all(map(is_number, extras)) and not all(map(is_count, ends | extras)):
        return False
    raise AmbiguousFileError(
        f"The rows differ in length: {body.place(longest)} has {len(longest.cells)} items, {listed(longest.cells)}. "
        "They may be a vertex and its neighbours, or an edge and its details. Names with spaces need quotes or commas.",
        [reading.question("layout", _QUESTION, _EDGES_OR_NEIGHBOURS)],
    )


def _is_even(rows: list[TextRow]) -> bool:
    return len({len(row.cells) for row in rows} - {1}) < 2


def _is_counted(rows: list[TextRow]) -> bool:
    """Even rows below ``n m`` or ``n n m``."""
    top = rows[0].cells
    return len(rows) > 2 and _is_even(rows[1:]) and (len(top) == 2 or (len(top) == 3 and top[0] == top[1]))


def _lists_all(body: TextTable) -> bool:
    """Whether every vertex starts just one row, and the rows are uneven or list each edge from both ends."""
    neighbours: dict[str, list[str]] = {}
    for row in body:
        if row.cells[0] in neighbours:
            return False
        neighbours[row.cells[0]] = row.cells[1:]
    arcs = {(u, v) for u, ends in neighbours.items() for v in ends}
    if not all(v in neighbours and u != v for u, v in arcs):
        return False
    return len(set(map(len, neighbours.values()))) > 1 or all((v, u) in arcs for u, v in arcs)
