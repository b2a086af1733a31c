"""Lists of neighbours in which each has a weight, as in ``1  2,27  3,37`` or ``Ada: Ben (3), Cy (1)``."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tss.formats.reading import Reading
from tss.formats.tables.table import TextRow, TextTable
from tss.model.errors import InputError, quoted

_WEIGHTED = re.compile(r"\(?([^,;:=()]{1,99}?) ?[,:=(] ?(-?[0-9]++(?:\.[0-9]++)?)\)?(?:[,;] ?|$)")
_ALL_WEIGHTED = re.compile(f"(?:{_WEIGHTED.pattern})*+")


def unfold_weights(table: TextTable, reading: Reading) -> TextTable:
    """Turn such lists into a table with a row for each edge. Any other table stays as it is."""
    has_header = not all(map(_ALL_WEIGHTED.fullmatch, table.sample[0].cells[1:]))
    rows = [row.cells for row in table.sample[has_header:]]
    texts = [text for cells in rows for text in cells[1:] if text]
    if not texts or not all(map(_ALL_WEIGHTED.fullmatch, texts)) or any(_WEIGHTED.fullmatch(row[0]) for row in rows):
        return table
    # In a survey, "2,7" is two friends. And "08:15" or "Room (3)" names nobody who has a row.
    is_list = re.search("[(:=]", texts[0]) or (not has_header and max(map(len, rows)) > 2)
    named, owners = [name for text in texts for name, _ in _WEIGHTED.findall(text)], {row.cells[0] for row in table}
    if not is_list or 3 * sum(name in owners for name in named) < len(named):
        return table

    def edges() -> Iterator[TextRow]:
        yield TextRow(0, ["Source", "Target", "Weight"])
        for row in table.after(has_header):
            if odd := [text for text in row.cells[1:] if not _ALL_WEIGHTED.fullmatch(text)]:
                raise InputError(f"{quoted(odd[0])} in {table.place(row)} is not a neighbour with a weight.")
            found = [[row.cells[0], *pair] for text in row.cells[1:] for pair in _WEIGHTED.findall(text)]
            yield from (TextRow(row.line, cells) for cells in found or [row.cells])

    top = f", and {table.place(table.sample[0])} as a header" if has_header else ""
    reading.note(f"Read cells such as {quoted(texts[0])} as a neighbour and a weight{top}.")
    return replace(table, source=edges, separator="", skipped=0, end=None)
