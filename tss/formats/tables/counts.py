"""A header that counts the vertices and edges, perhaps beside a flag, and could also be part of the graph."""

from collections.abc import Iterator
from itertools import combinations

from tss.formats import limits
from tss.formats.draft import Draft
from tss.formats.reading import AmbiguousFileError, Choice
from tss.formats.tables.columns import counts_up
from tss.formats.tables.table import TextTable
from tss.formats.values import is_count
from tss.text.words import counted

_MANY_EDGES = 10
_MOST_LINES = 4
_OPTIONS = {"yes": "A header that counts vertices and edges", "no": "Part of the graph, like the other lines"}
_UNLIKELY, _POSSIBLE, _LIKELY = range(3)


def skip_counts(table: TextTable, draft: Draft) -> TextTable:
    """Take such a header off the table, and give the draft the vertices that it counts."""
    reading, headers = draft.reading, dict.fromkeys(_headers(table))
    if not (found := [(*_agreement(table.after(taken), n, m), taken, n, m) for taken, n, m in headers]):
        return table
    agreement, first, taken, n, m = max(found, key=lambda header: header[0])
    top = [name for row in table.sample[:taken] for name in row.cells]
    shown = f"“{' '.join(top)}”"
    question = Choice("counts", f"What is {shown} at the top?", _OPTIONS)
    if agreement < _LIKELY and not reading.given("counts"):
        ends = {name for row in table.sample if len(row.cells) > 1 for name in row.cells}
        if taken > 1 and ends and not (ends.issuperset(top) or counts_up(top)):  # or else it lists vertices
            raise AmbiguousFileError(f"The numbers {shown} at the top do not count the lines below.", [question])
        if agreement == _UNLIKELY:
            return table
    if reading.choose("counts", question.text, _OPTIONS, "yes" if agreement == _LIKELY else "no") == "no":
        reading.note(f"Read {shown} at the top as part of the graph, not as a count of its vertices and edges.")
        return table
    limits.check_graph_size(vertices=n)
    edges = "" if m is None else f" and {counted(m, 'edge')}"
    reading.note(f"Read {shown} at the top as a header for {counted(n, 'vertex', 'vertices')}{edges}.")
    if first is not None:
        draft.number_vertices(n, first)
    return table.after(taken)


def _headers(table: TextTable) -> Iterator[tuple[int, int, int | None]]:
    """For each header that the top may be: the number of its rows, n and m."""
    top, width = [row.cells for row in table.sample[: _MOST_LINES + 1]], len(table.sample[-1].cells)
    numbers = [[int(text) for text in cells] if all(map(_is_plain_count, cells)) else [] for cells in top]
    lone = next((at for at, cells in enumerate(top) if len(cells) > 1), 0)
    counts = [number for line in numbers[:lone] for number in line]
    if width > 2 and width in counts and (lone == 1 or width > 3):  # the size of a matrix
        return
    yield from ((lone, n, m) for n, m in combinations(counts, 2))
    match numbers:
        case [[n, m], *_]:
            yield 1, n, m
        case [[n, again, m], *_] if n == again:  # Matrix Market without its banner
            yield 1, n, m
        case [[n], [m], *_]:
            yield 2, n, m
        case [[n], *_]:
            yield 1, n, None
    # A flag, such as whether the graph is directed, may stand above "n m" or beside it.
    rest = [number for number in numbers[lone] if number > 1]
    if len(rest) == 2 and max(counts, default=0) < 2 and (lone or len(top[0]) > width):
        yield from [(lone + 1, rest[0], rest[1])] if _agreement(table.after(lone + 1), *rest)[0] == _LIKELY else []


def _agreement(body: TextTable, n: int, m: int | None) -> tuple[int, int | None]:
    """How well the rows agree with the counts, and the first vertex number if their names are n numbers."""
    # Most first lines fail here, before a pass over the whole file.
    if len({name for row in body.sample for name in row.cells[:2]}) > n:
        return _UNLIKELY, None
    names: set[str] = set()
    rows = 0
    for row in body:
        names.update(row.cells[:2])
        rows += len(row.cells) > 1
    first = 0 if "0" in names else 1
    fits = all(map(_is_plain_count, names)) and max(map(int, names), default=0) < first + n
    if not fits and len(names) != n:
        return _UNLIKELY, None
    start, is_sure = first if fits else None, n == len(names) or rows >= _MANY_EDGES
    if m is None:  # in a few typed lines, a lone number is as likely a vertex without edges
        return (_POSSIBLE + is_sure if rows and n <= len(names) + rows else _UNLIKELY), start
    edges = (frozenset(row.cells[:2]) for row in body if len(set(row.cells[:2])) == 2)
    if n > 1 and (rows == m or (rows > m and len(set(edges)) == m)):
        # Few tables with commas have such a header, so a chance fit in a few rows is not enough.
        return _POSSIBLE + (is_sure or body.separator in ("space", "tab")), start
    # Two numbers of which no edge names the second may be counts that do not add up.
    return (_POSSIBLE if rows > 2 and str(m) not in names else _UNLIKELY), start


def _is_plain_count(text: str) -> bool:
    return is_count(text) and str(int(text)) == text
