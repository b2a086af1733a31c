"""A first line that counts the vertices and edges, and could also be an edge."""

from tss.formats import limits
from tss.formats.draft import Draft
from tss.formats.tables.table import TextTable
from tss.formats.values import is_count
from tss.text.words import counted

_MANY_EDGES = 10


def skip_counts(table: TextTable, draft: Draft) -> TextTable:
    """The table without such a header. The draft gets the vertices that the header counts."""
    found = _declared(table)
    if found is None:
        return table
    taken, n, m = found
    body, reading = table.after(taken), draft.reading
    # Most first lines fail here, before a pass over the whole file.
    if not reading.given("counts") and len({name for row in body.sample for name in row.cells[:2]}) > n:
        return table
    names: set[str] = set()
    rows = 0
    for row in body:
        names.update(row.cells[:2])
        rows += len(row.cells) > 1
    first = _first_number(names, n)
    fits = first is not None or len(names) == n
    if m is None:
        # In a few typed lines, a lone number is as likely a vertex without edges.
        suspect = fits and rows > 0 and n <= len(names) + rows
        agrees = suspect and (n == len(names) or rows >= _MANY_EDGES)
    else:
        agrees = fits and n > 1 and (rows == m or (rows > m and _distinct_edges(body) == m))
        # Few tables with commas have such a header, so a chance fit in a few rows is not enough.
        by_chance = agrees and table.separator not in ("space", "tab") and n != len(names) and rows < _MANY_EDGES
        agrees = agrees and not by_chance
        # Two numbers of which no edge names the second may be counts that do not add up.
        suspect = by_chance or (fits and rows > 2 and str(m) not in names)
    if not (agrees or suspect or reading.given("counts")):
        return table
    shown = "“" + " ".join(name for row in table.sample[:taken] for name in row.cells) + "”"
    options = {"yes": "A header that counts vertices and edges", "no": "Part of the graph, like the other lines"}
    if reading.choose("counts", f"What is {shown} at the top?", options, "yes" if agrees else "no") == "no":
        if not agrees:
            reading.note(f"Read {shown} as part of the graph, not as a count of the {counted(rows, 'edge')} below.")
        return table
    limits.check_graph_size(vertices=n)
    edges = "" if m is None else f" and {counted(m, 'edge')}"
    reading.note(f"Read {shown} at the top as a header for {counted(n, 'vertex', 'vertices')}{edges}.")
    if first is not None:
        draft.number_vertices(n, first)
    return body


def _declared(table: TextTable) -> tuple[int, int, int | None] | None:
    """The number of rows that the header would take, n and m."""
    top = [row.cells for row in table.sample[:3]]
    numbers = [[int(text) for text in cells] if all(map(_is_plain_count, cells)) else [] for cells in top]
    match numbers:
        case [[n, m], *_]:
            return 1, n, m
        case [[n, again, m], *_] if n == again:  # Matrix Market without its banner
            return 1, n, m
        case [[n], [m], *_]:
            return 2, n, m
        case [[n], *_] if not (n > 2 and len(table.sample[-1].cells) == n):  # which is the size of a matrix
            return 1, n, None
    return None


def _is_plain_count(text: str) -> bool:
    return is_count(text) and str(int(text)) == text


def _first_number(names: set[str], n: int) -> int | None:
    """1 or 0, if the names fit among n numbers from there."""
    if not all(map(_is_plain_count, names)):
        return None
    first = 0 if "0" in names else 1
    return first if max(map(int, names), default=0) < first + n else None


def _distinct_edges(body: TextTable) -> int:
    return len({frozenset(row.cells[:2]) for row in body if len(set(row.cells[:2])) == 2})
