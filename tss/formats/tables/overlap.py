"""Whether the columns of a block draw on the same names."""

import re
from collections import Counter
from collections.abc import Set
from functools import cache

from tss.formats.tables.blocks import Block
from tss.formats.tables.columns import Column
from tss.formats.tables.headings import are_kin, is_detail
from tss.formats.tables.name_lists import MARKS, KnownNames
from tss.formats.tables.table import cell

MOST_COMPARED = 100


def likeness(column: Column, names: set[str]) -> float:
    """From 0 to 1. Numbers also agree by chance, so more of them must."""
    shared, sizes = len(column.values & names), (len(column.values), len(names))
    return shared and (2 * shared / sum(sizes) if column.is_numeric else min(1.0, 3 * shared / min(sizes)))


class Overlap:
    """Keeps each answer, since many readings ask the same. ``source`` is the column that says whose row it is."""

    def __init__(self, block: Block) -> None:
        self._block, self._columns = block, block.columns[:MOST_COMPARED]
        self._is_from_a_program = any(column.is_direction for column in self._columns)  # such as Gephi, or tss
        self._known = cache(lambda source: KnownNames(source.cells))
        self.named = cache(self._named)
        self.list_points = cache(self._list_points)
        self.in_series = cache(self._in_series)

    def _in_series(self, column: Column) -> bool:
        """As Choice 1, 2 and 3. Just two of a kind may be the ends of an edge, unless they are called friends."""
        kin = sum(are_kin(column.heading, other.heading) for other in self._columns)
        return kin > 2 or (kin == 2 and column.says("nominations"))

    def _named(self, source: Column, column: Column, split: bool) -> list[list[str]]:
        """The names in each cell of a column, without what only pads a row."""
        known = self._known(source)
        parts = {text: known.names_in(text) if split and text else [text] for text in set(column.cells)}
        names = {text: [known.spelled(v) for v in found if not known.is_padding(v)] for text, found in parts.items()}
        return [names[text] for text in column.cells]

    def _list_points(self, source: Column, column: Column) -> float:
        """The evidence that the cells of a column hold several names, or 0 if none could."""
        if self._is_from_a_program or column.is_stamp or not re.search(r"[,;|\s，；、/\[]", "".join(column.values)):
            return 0
        cells = dict(zip(column.cells, self.named(source, column, True), strict=True))
        lists = [names for text, names in cells.items() if names and names != [text]]
        if not lists:
            return 0
        uses = Counter(name for names in cells.values() for name in names)
        marks = {mark.strip() for text in cells for mark in (*MARKS.findall(text), *re.findall(r"^\[", text))}
        # "Paris, Texas" has one comma, and if names hold a mark, so do some of those that have a row.
        is_list = (marks != {","} or max(map(len, lists)) > 2) and not any(map(MARKS.search, source.values))
        known, table = source.values | cells.keys(), self._block.table
        if source.is_distinct and not table.is_short:  # most of those who are named have their row below the sample
            known |= {cell(row, source.index) for row in table.after(self._block.top)}
        seen = [name in known or (is_list and uses[name] > 1) for names in lists for name in names]
        return 10 * sum(seen) / len(seen) - 4.1 + 3 * is_list

    def fit(self, source: Column, column: Column, people: Set[str]) -> float:
        """From 0 to 1: how surely a column names some of ``people``, other than the one whose row it is."""
        if column.is_stamp or (column.is_flag and not self.in_series(column)):
            return 0
        named = self.named(source, column, self.list_points(source, column) > 0)
        rows = zip(source.cells, named, strict=True)
        found = [name != own and name.removesuffix(".0") in people for own, names in rows for name in names]
        share = sum(found) / max(1, len(found))
        if not column.is_numeric or self.in_series(column):
            return min(1.0, (1.5 if column.is_numeric else 2.5) * share)
        # Small numbers of any kind are also the numbers of pupils.
        is_numbering = bool(column.heading) and column.is_distinct and len(column.cells) > 3
        is_few = column.is_category and 2.5 * len({name for names in named for name in names}) <= len(found)
        is_trait = is_few or column.is_measure or is_detail(column.heading) or any(map(self.in_series, self._columns))
        return share * (0.2 if is_numbering or is_trait else 1)
