"""Which row of a table names the columns, and what the names mean."""

import re
from collections.abc import Sequence
from itertools import islice

from tss.formats.reading import Reading, counted, listed
from tss.formats.table import Row, Table, cell
from tss.formats.values import is_number

MOST_TITLE_ROWS = 12
_END_PAIRS = (
    ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("src", "trg"),
    ("source", "destination"), ("source", "dest"), ("origin", "destination"), ("start", "end"), ("tail", "head"),
    ("sender", "receiver"), ("sender", "recipient"), ("parent", "child"), ("ego", "alter"), ("follower", "followee"),
    ("node1", "node2"), ("nodea", "nodeb"), ("vertex1", "vertex2"), ("id1", "id2"), ("von", "nach"),
    ("quelle", "ziel"), ("source", "cible"), ("origen", "destino"),
)  # fmt: skip
_ROLES = {
    "name", "node", "vertex", "person", "student", "friend", "user", "actor", "character", "author", "coauthor",
    "neighbor", "neighbour", "member", "employee", "manager", "city", "who", "whom", "knows", "follows", "contact",
}  # fmt: skip
EDGE_ATTRIBUTES = {
    "weight", "value", "count", "cost", "length", "distance", "strength", "capacity", "time", "timestamp", "date",
    "year", "type", "kind", "relation", "interaction", "sign", "rating", "edge", "edgeid", "index", "unnamed0",
}  # fmt: skip
ID_COLUMNS = ("id", "vertex", "node", "nodeid", "vertexid", "name", "nodename", "vertexname", "label")
VERTEX_ATTRIBUTES = {
    "threshold": "threshold", "thresholds": "threshold", "t": "threshold", "tv": "threshold",
    "thresholdt": "threshold", "required": "required", "a": "required", "ina": "required", "requireda": "required",
    "x": "x", "y": "y", "pos": "pos", "position": "position", "label": "label", "name": "name",
}  # fmt: skip


def plain(heading: str) -> str:
    return re.sub(r"[\W_]+", "", heading.lower())


def end_columns(headings: Sequence[str]) -> tuple[int, int] | None:
    """The columns that are named as the two ends of an edge, if just one of each is."""
    exact = list(map(plain, headings))
    bare = [re.sub(r"(node|vertex)?(id|name)?$|^(node|vertex|id)", "", name) for name in exact]
    for names in (exact, bare):
        for source, target in _END_PAIRS:
            if names.count(source) == names.count(target) == 1:
                return names.index(source), names.index(target)
    return None


def heads_vertex_table(headings: Sequence[str]) -> bool:
    names = set(map(plain, headings))
    if len(headings) < 2 or end_columns(headings):
        return False
    described = names & {"threshold", "thresholds", "required"}
    if described and (len(headings) - len(described) == 1 or not names.isdisjoint(ID_COLUMNS)):
        return True
    return "id" in names and (len(names & {"label", "name"}) == 1 or names >= {"x", "y"})


def is_vertex_table(table: Table) -> bool:
    return not has_edge_header(table) and any(heads_vertex_table(row.cells) for row in table.sample[:MOST_TITLE_ROWS])


def has_edge_header(table: Table) -> bool:
    return any(end_columns(row.cells) for row in table.sample[:MOST_TITLE_ROWS])


def find_edge_header(table: Table, reading: Reading) -> tuple[list[str], Table]:
    """The names of the columns, which may be none, and the rows of data."""
    if not table.sample:
        return [], table
    at, likely = _candidate(table)
    headings = table.sample[at].cells
    if likely is None and not reading.given("header"):
        return [], table
    if not ask_header(headings, reading, default=bool(likely)):
        if not reading.given("header"):
            reading.note(f"Read the first row, {listed(headings)}, as an edge. It could also be a header.")
        return [], table
    if not end_columns(headings):
        reading.note(f"Read {listed(headings)} as a header, not as an edge.")
    note_titles(table.sample[:at], reading)
    return headings, table.after(at + 1)


def ask_header(headings: Sequence[str], reading: Reading, *, default: bool) -> bool:
    options = {"yes": "A header", "no": "Data"}
    return (
        reading.choose("header", f"What is the row {listed(headings)}?", options, "yes" if default else "no") == "yes"
    )


def note_titles(rows: Sequence[Row], reading: Reading) -> None:
    if rows:
        reading.note(f"Skipped {counted(len(rows), 'row')} above the table: {listed([' '.join(rows[0].cells)])}.")


def _candidate(table: Table) -> tuple[int, bool | None]:
    """The row that may be a header, and whether it is likely one. None means that it is surely data."""
    sample = table.sample
    top = sample[:MOST_TITLE_ROWS]
    named = [(at, columns) for at, row in enumerate(top) if (columns := end_columns(row.cells))]
    # A title such as "Flights from Rome to Oslo" splits into words that a header could have.
    for at, columns in sorted(named, key=lambda found: not _fits_below(sample, found[0])):
        is_sentence = table.separator == "space" and not _fits_below(sample, at)
        above = {name for row in sample[:at] if len(row.cells) == len(sample[at].cells) for name in row.cells}
        below = {name for row in sample[at + 1 :] if row.cells != sample[at].cells for name in row.cells}
        if not is_sentence and not above & below:
            # "source" and "target", or "start" and "end", are also good names for vertices.
            is_data = table.separator in ("space", "arrow", "dash") and _recurs(table, at, columns)
            return at, not is_data
    worded = next((at for at, row in enumerate(sample) if any(map(is_number, row.cells[:2])) and _is_numeric(row)), 0)
    if 0 < worded <= min(MOST_TITLE_ROWS, len(sample) - 2) and all(map(_is_numeric, sample[worded:])):
        numbered = any(len(row.cells) == 2 and any(map(is_number, row.cells)) for row in sample[:worded])
        if not numbered and not _recurs(table, worded - 1, (0, 1)):
            return worded - 1, True
    at = next((at for at, row in enumerate(top) if len(row.cells) > 1), 0)
    row, body = sample[at], sample[at + 1 :]
    if len(row.cells) < 2 or not body:
        return 0, None
    if not row.cells[0] and len(row.cells) > 2:  # the index column of pandas and R
        return at, True
    if any(map(is_number, row.cells)) or _recurs(table, at, (0, 1)):
        return 0, None
    if _sounds_like_header(row, body):
        return at, True
    return (at, False) if table.separator not in ("space", "arrow", "dash") else (0, None)


def _is_numeric(row: Row) -> bool:
    return all(map(is_number, row.cells[:2]))


def _fits_below(sample: list[Row], at: int) -> bool:
    below = sample[at + 1 :]
    return not below or len(sample[at].cells) == max(len(row.cells) for row in below[-MOST_TITLE_ROWS:])


def _recurs(table: Table, at: int, columns: tuple[int, int]) -> bool:
    row = table.sample[at]
    names = {cell(row, column) for column in columns} - {""}
    return any(not names.isdisjoint(other.cells) and other.cells != row.cells for other in islice(table, at + 1, None))


def _sounds_like_header(row: Row, body: list[Row]) -> bool:
    for column in range(len(row.cells)):
        filled = [text for other in body if (text := cell(other, column))]
        if (column > 1 or len(filled) > 2) and filled and all(map(is_number, filled)):
            return True
    stems = [_stem(heading) for heading in row.cells]
    if any(_stem(name) in stems for other in body for name in other.cells):
        return False
    numbered_twins = stems[0] == stems[1] and len(stems[0]) > 2
    return numbered_twins or sum(stem in _ROLES or stem in EDGE_ATTRIBUTES for stem in stems) >= 2


def _stem(heading: str) -> str:
    """``Person`` from ``Person A`` or ``person_2``."""
    return plain(re.sub(r"[0-9]|[ _][a-zA-Z]$|(?<=[a-z])[AB]$", "", heading))
