"""A table of vertices with thresholds, A, given and barred vertices and positions, laid over an instance."""

from dataclasses import replace

from tss.formats import limits
from tss.formats.draft import QUESTION_ATTRIBUTES, ROLES, Draft
from tss.formats.reading import Reading, listed
from tss.formats.tables.headings import ID_COLUMNS, VERTEX_ATTRIBUTES, end_columns, heads_vertex_table, plain
from tss.formats.tables.table import MOST_TITLE_ROWS, TextRow, TextTable, cell
from tss.formats.tables.unused import note_rows
from tss.formats.values import appearance, is_number
from tss.model.errors import InputError, quoted
from tss.model.instance import Instance
from tss.text.words import counted

_UNNAMED_COLUMNS = ["vertex", "threshold", "required"]


def lay_over(instance: Instance, table: TextTable, reading: Reading) -> Instance:
    """Give the instance the thresholds, A, positions and further vertices of a table."""
    draft = Draft(reading)
    draft.index = {name: v for v, name in enumerate(instance.names)}
    # The user already knows the vertices by name, and an expression refers to those names.
    draft.prefers_labels = False
    headings, body = _find_header(table, draft)
    seen = _read_rows(headings, _name_column(headings, body, draft), body, draft)
    added = list(draft.index)[len(instance.names) :]
    if instance.edges and seen and len(added) == seen:
        raise InputError(
            f"No name in the vertex table is a vertex of the graph. The table has {listed(added, 3)} "
            f"and the graph has {listed(instance.names, 3)}."
        )
    thresholds = counted(len(draft.thresholds), "threshold")
    reading.note(f"The vertex table lists {counted(seen, 'vertex', 'vertices')}, with {thresholds}.")
    if added:
        reading.note(f"Added {counted(len(added), 'vertex', 'vertices')} without edges: {listed(added)}.")
    draft.note_ignored()
    names = draft.names()
    return replace(
        instance,
        names=names,
        own_thresholds={**instance.own_thresholds, **draft.own_thresholds(instance.edges)},
        required=draft.required(instance.required),
        at_least=None if draft.marks else instance.at_least,
        given=draft.having("given", instance.given - draft.having("barred")),
        barred=draft.having("barred", instance.barred - draft.having("given")),
        positions={**instance.positions, **draft.canvas_positions()},
        expression=instance.expression if names == instance.names else None,
    )


def _find_header(table: TextTable, draft: Draft) -> tuple[list[str], TextTable]:
    reading, top = draft.reading, table.sample[:MOST_TITLE_ROWS]
    if not top:
        raise InputError("The vertex table is empty.")
    at = next((at for at, row in enumerate(top) if heads_vertex_table(row.cells)), None)
    if at is None or reading.given("header"):
        at = at or next((at for at, row in enumerate(top) if len(row.cells) > 1), 0)
        first = top[at].cells
        if end_columns(first):
            raise InputError(f"Expected a table of vertices, but the columns {listed(first)} describe edges.")
        is_data = first[0] in draft.index or any(map(is_number, first))
        options = {"yes": "A header or a title", "no": "Data"}
        if reading.choose("header", f"What is the row {listed(first)}?", options, "no" if is_data else "yes") == "no":
            if max(len(row.cells) for row in table.sample) > len(_UNNAMED_COLUMNS):
                raise InputError("The vertex table needs a header that names its columns: id, threshold, required.")
            reading.note("The vertex table has no header. Its columns were read as vertex, threshold and required.")
            return _UNNAMED_COLUMNS, table
    note_rows(top[:at], "above the table", table, reading)
    limits.check_columns(len(top[at].cells))
    return top[at].cells, table.after(at + 1)


def _name_column(headings: list[str], body: TextTable, draft: Draft) -> int:
    """Of the columns that could name the vertices, the one that names most of the graph's."""
    names = list(map(plain, headings))
    candidates = [names.index(name) for name in ID_COLUMNS if name in names]
    candidates = candidates or [i for i, name in enumerate(names) if name and name not in VERTEX_ATTRIBUTES] or [0]
    best = max(candidates, key=lambda i: sum(cell(row, i) in draft.index for row in body.sample))
    if len(candidates) == 1 and not draft.reading.given("column"):
        return best
    question = "Which column of the vertex table has the names that the graph uses?"
    given, lowered = draft.reading.given("column") or "", [heading.lower() for heading in headings]
    options = {str(i): f"Column {i}: {quoted(heading, 40)}" for i, heading in enumerate(headings, 1)}
    if given and given not in options and given.lower() in lowered:
        return lowered.index(given.lower())
    return int(draft.reading.choose("column", question, options, str(best + 1))) - 1


def _read_rows(headings: list[str], name_column: int, body: TextTable, draft: Draft) -> int:
    """Describe each vertex to the draft, and count them."""
    keys = {i: VERTEX_ATTRIBUTES.get(plain(text), text) for i, text in enumerate(headings) if text and i != name_column}
    for key in QUESTION_ATTRIBUTES:
        if list(keys.values()).count(key) > 1:
            raise InputError(f"The vertex table has two columns for “{key}”. Remove or rename one.")
    seen: dict[str, TextRow] = {}
    repeats, by_appearance = set(), {appearance(name): name for name in draft.index}
    for row in (row for row in body if row.cells != headings):
        name = cell(row, name_column)
        name = name if name in draft.index else by_appearance.get(appearance(name), name)
        if not name:
            raise InputError(f"The vertex table names no vertex in {body.place(row)}.")
        if len(row.cells) > len(headings) and body.unit == "line":
            found = f"{counted(len(headings), 'column')}, but {body.place(row)} has {len(row.cells)} items"
            raise InputError(f"The vertex table has {found}. Put a value in quotes if it holds the separator.")
        v = draft.vertex(name)
        before = _stated(draft, v)
        filled = {keys.get(i, f"column {i + 1}"): text for i, text in enumerate(row.cells) if text and i != name_column}
        draft.describe(name, filled, body.place(row), y_up=True)
        if seen.setdefault(name, row) is not row:
            repeats.add(name)
            if any(earlier not in (None, now) for earlier, now in zip(before, _stated(draft, v), strict=True)):
                places = f"{body.place(seen[name])} and {body.place(row)}"
                raise InputError(f"The vertex table lists {quoted(name)} twice, differently: in {places}.")
    if any(draft.marks.values()):  # a column of crosses
        draft.marks = {draft.index[name]: False for name in seen} | draft.marks
    if repeats:
        draft.reading.note(f"Merged the rows of {listed(sorted(repeats))}, which the vertex table lists again.")
    return len(seen)


def _stated(draft: Draft, v: int) -> list[object]:
    return [draft.thresholds.get(v), draft.marks.get(v), *(draft.roles.get(role, {}).get(v) for role in ROLES)]
