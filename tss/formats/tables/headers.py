"""Which row of a table names the columns, and what the names mean."""

import re
from collections.abc import Sequence

from tss.formats import limits
from tss.formats.reading import Reading, listed
from tss.formats.tables.notations import NOTATIONS
from tss.formats.tables.table import TextRow, TextTable, cell
from tss.formats.values import is_number
from tss.model.words import counted

MOST_TITLE_ROWS = 12
_TYPED_EDGE = 6  # letters in two names that are too short to be a title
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

_Candidate = tuple[int, bool | None]
"""The index of a row that may be a header, and whether it is likely one. None means that it is surely data."""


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


def is_vertex_table(table: TextTable) -> bool:
    return not has_edge_header(table) and any(heads_vertex_table(row.cells) for row in table.sample[:MOST_TITLE_ROWS])


def has_edge_header(table: TextTable) -> bool:
    return any(end_columns(row.cells) for row in table.sample[:MOST_TITLE_ROWS])


def find_edge_header(table: TextTable, reading: Reading) -> tuple[list[str], TextTable]:
    """The names of the columns, which may be none, and the rows of data."""
    at, likely = _named_header(table) or _words_above_numbers(table) or _first_row(table)
    row, below = table.sample[at], table.sample[at + 1 :]
    source = reading.given("source")
    if source and not is_number(source) and source.lower() in map(str.lower, row.cells):
        likely = True
    if likely is None and not reading.given("header"):
        return [], table
    if not ask_header(row.cells, reading, default=bool(likely)):
        if not reading.given("header"):
            reading.note(f"Read {listed(row.cells)} at the top as part of the graph. It could also be a header.")
        return [], table
    is_title = len(row.cells) == 1 or (table.separator == "space" and not _fits(row, below))
    if not is_title and not end_columns(row.cells):
        reading.note(f"Read {listed(row.cells)} as a header, not as an edge.")
    note_titles(table.sample[: at + is_title], reading)
    return [] if is_title else row.cells, table.after(at + 1)


def ask_header(headings: Sequence[str], reading: Reading, *, default: bool) -> bool:
    options = {"yes": "A header or a title", "no": "Data"}
    return (
        reading.choose("header", f"What is the row {listed(headings)}?", options, "yes" if default else "no") == "yes"
    )


def note_titles(rows: Sequence[TextRow], reading: Reading) -> None:
    if rows:
        reading.note(f"Skipped {counted(len(rows), 'row')} above the table: {listed([' '.join(rows[0].cells)])}.")


def _named_header(table: TextTable) -> _Candidate | None:
    """A row with names such as Source and Target, perhaps below a title."""
    sample = table.sample
    named = [(at, columns) for at, row in enumerate(sample[:MOST_TITLE_ROWS]) if (columns := end_columns(row.cells))]
    for at, columns in sorted(named, key=lambda found: not _fits(sample[found[0]], sample[found[0] + 1 :])):
        row, below = sample[at], sample[at + 1 :]
        if table.separator == "space" and not _fits(row, below):  # a title like "Flights from Rome to Oslo"
            continue
        above = {name for other in sample[:at] if len(other.cells) == len(row.cells) for name in other.cells}
        if any(name in above for other in (row, *below) for name in other.cells if name):
            continue
        # These are also good names for vertices: "start", "source", "node1".
        stems = {_stem(row.cells[column]) for column in columns}
        is_series = len(stems) == 1 and any(_stem(name) in stems for other in below for name in other.cells)
        is_plain = table.separator in ("space", *NOTATIONS) or stems != {"source", "target"}
        repeated = any(other.cells == row.cells for other in below)
        return at, repeated or not (is_series or (is_plain and _recurs(table, at, columns)))
    return None


def _words_above_numbers(table: TextTable) -> _Candidate | None:
    sample = table.sample
    worded = next((at for at, row in enumerate(sample) if all(map(is_number, row.cells[:2]))), 0)
    if not 0 < worded <= min(MOST_TITLE_ROWS, len(sample) - 2):
        return None
    if not all(is_number(name) for row in sample[worded:] for name in row.cells[:2]):
        return None
    if not sample[worded - 1].cells[0]:  # an index column, which _first_row knows
        return None
    # "hub 1" is an edge, and "Network 2024" a title, by whether the number comes up again.
    if len(sample[-1].cells) == 1 == len(sample[worded].cells) or any(
        _recurs(table, at, (0, 1)) for at in range(worded)
    ):
        return None
    return worded - 1, True


def _first_row(table: TextTable) -> _Candidate:
    """The first row that could be an edge, or else a title above it."""
    sample = table.sample
    at = next((at for at, row in enumerate(sample[:MOST_TITLE_ROWS]) if len(row.cells) > 1), 0)
    row, below = sample[at], sample[at + 1 :]
    if len(row.cells) < 2 or not below:
        return 0, None
    if not row.cells[0] and len(row.cells) > 2 and all(other.cells[0] for other in below):  # as pandas and R write
        return at, True
    widest = max(2, *(len(other.cells) for other in below))
    if table.separator == "space" and len(below) > 1 and len(row.cells) > widest:  # a sentence
        return 0, _names(below).isdisjoint(row.cells) or None
    if not any(map(is_number, row.cells)) and not _recurs(table, at, (0, 1)):
        if _sounds_like_header(row, below):
            return at, True
        if table.separator == "space" and len("".join(row.cells)) > _TYPED_EDGE:
            stands_apart = below[0].line > row.line + 1 and below[-1].line - below[0].line == len(below) - 1 > 0
            return at, stands_apart
        if table.separator not in ("space", *NOTATIONS):
            return at, False
    return (at - 1, True) if at and _are_titles(sample[:at], _names(sample[at:])) else (0, None)


def _are_titles(rows: list[TextRow], names: set[str]) -> bool:
    """Phrases above a graph whose names are single words, and other words than theirs."""
    phrases = [row.cells[0] for row in rows]
    if not all(" " in phrase for phrase in phrases) or any(" " in name for name in names):
        return False
    return names.isdisjoint(re.split(r"\W", " ".join(phrases)))


def _names(rows: list[TextRow]) -> set[str]:
    return {name for row in rows for name in row.cells}


def _fits(row: TextRow, below: list[TextRow]) -> bool:
    """Whether the row is as wide as the data. R leaves out the heading of its row numbers."""
    if not below:
        return True
    missing = max(len(other.cells) for other in below[-MOST_TITLE_ROWS:]) - len(row.cells)
    return missing == 0 or (missing == 1 and end_columns(row.cells) is not None)


def _recurs(table: TextTable, at: int, columns: tuple[int, int]) -> bool:
    row = table.sample[at]
    names = {cell(row, column) for column in columns} - {""}
    return any(not names.isdisjoint(other.cells) and other.cells != row.cells for other in table.after(at + 1))


def _sounds_like_header(row: TextRow, body: list[TextRow]) -> bool:
    for column in range(min(len(row.cells), limits.MAX_COLUMNS)):
        filled = [text for other in body if (text := cell(other, column))]
        if (column > 1 or len(filled) > 2) and filled and all(map(is_number, filled)):
            return True
    stems = [_stem(heading) for heading in row.cells]
    if not set(stems).isdisjoint(map(_stem, _names(body))):
        return False
    if len(stems[0]) <= 1:  # "u, v" or "V1, V2", above names that are not letters themselves
        short = plain("".join(row.cells[:2])) in ("uv", "ab", "xy", "ij", "st", "v1v2", "n1n2", "x1x2")
        return short and len(body) > 1 and all(len(_stem(name)) != 1 for other in body for name in other.cells[:2])
    return stems[0] == stems[1] or any(stem in _ROLES or stem in EDGE_ATTRIBUTES for stem in stems)


def _stem(heading: str) -> str:
    """``Person`` from ``Person A`` or ``person_2``."""
    return plain(re.sub(r"[0-9]|[ _][a-zA-Z]$|(?<=[a-z])[AB]$", "", heading))
