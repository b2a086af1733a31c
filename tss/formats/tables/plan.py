"""One way to read a table: a role for each column. Every layout is read by the same walk through the rows."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from tss.formats.tables.blocks import Block
from tss.formats.tables.columns import Column
from tss.formats.tables.name_lists import KnownNames
from tss.formats.tables.table import TextRow, cell
from tss.formats.values import entry, is_count, is_missing
from tss.model.errors import InputError, quoted

Layout = Literal["edges", "neighbours", "matrix", "two-mode"]
Pair = tuple[str, str]
"""An edge, or a vertex and an empty text."""
Graph = tuple[frozenset[str], frozenset[Pair]]

_WHOLE_FLOAT = re.compile(r"[0-9]{1,15}\.0+|[0-9](\.[0-9]{1,30})?[eE]\+[01][0-9]")


@dataclass
class Tally:
    """What a walk through the rows met, for the notes."""

    untied: int = 0
    padding: set[str] = field(default_factory=set)
    respelled: set[str] = field(default_factory=set)
    respondents: set[str] = field(default_factory=set)
    entries: set[float] = field(default_factory=set)
    skipped: list[TextRow] = field(default_factory=list)
    long_rows: list[TextRow] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Plan:
    block: Block
    layout: Layout
    source: int | None
    """The column that says whose row it is. A matrix may have none."""
    targets: tuple[int, ...]
    """The columns that name neighbours, or that hold the entries of a matrix."""
    ties: tuple[int, ...] = ()
    """A row is an edge only if one of these is not 0."""
    split: bool = False
    """Whether a cell may hold several names."""
    row_names: tuple[str, ...] = ()
    """Of a matrix. Empty for a row that is left out."""
    column_names: tuple[str, ...] = ()
    codes: tuple[float, ...] = ()
    """Numbers that mean no tie, as 0 does."""

    @property
    def subject(self) -> Column:
        return self.block.columns[self.source or 0]

    @property
    def objects(self) -> list[Column]:
        return [self.block.columns[i] for i in self.targets]

    @property
    def unused(self) -> list[Column]:
        used = {self.source, *self.targets, *self.ties}
        return [column for column in self.block.filled if column.index not in used]

    @property
    def is_matrix(self) -> bool:
        return bool(self.column_names)

    @property
    def is_padded(self) -> bool:
        return self.split or self.layout == "neighbours"

    @cached_property
    def has_float_names(self) -> bool:
        """NumPy writes 2 as 2.0e+00, and pandas as 2.0 in a column with a gap. Names such as 1.0 and 2.0 alone stay."""
        columns = [column.values for column in (self.subject, *self.objects) if column.values]
        floats = [names for names in columns if all(map(_WHOLE_FLOAT.fullmatch, names))]
        if self.is_matrix or not floats or len(floats) == len(columns):
            return not self.is_matrix and any("+" in name for names in floats for name in names)
        return len(self.block.rows) > 1 and all(names in floats or all(map(is_count, names)) for names in columns)

    def pairs(self, rows: Iterable[TextRow], tally: Tally) -> Iterator[Pair]:
        """Yield the edges and vertices of the rows, which a survey goes through twice."""
        if self.is_matrix:
            return self._entries(rows, tally)
        pairs = self._listed(rows, tally)
        return ((_whole(u), _whole(v)) for u, v in pairs) if self.has_float_names else pairs

    def graph(self, rows: Iterable[TextRow]) -> Graph:
        pairs = set(self.pairs(rows, Tally()))
        edges = frozenset((min(pair), max(pair)) for pair in pairs if all(pair) and pair[0] != pair[1])
        return frozenset(name for pair in pairs for name in pair if name), edges

    def _listed(self, rows: Iterable[TextRow], tally: Tally) -> Iterator[Pair]:
        block, source, target, width = self.block, self.source or 0, self.targets[0], len(self.block.columns)
        known = KnownNames(cell(row, source) for row in rows) if self.is_padded else None
        tally.respondents = known.names if known else set()
        header = block.table.sample[block.titles].cells if block.has_header else None
        step = 2 if self.targets == tuple(range(1, width, 2)) and width > 4 else 1  # a weight after each neighbour
        goes_on = self.layout == "neighbours" and self.targets[-1] + step >= width
        zeros = (0, *self.codes)
        # Where no cell says 0, a blank is only a weight that was left out.
        ties = [(i, block.columns[i].is_flag or block.columns[i].has_zeros) for i in self.ties]
        for row in rows:
            cells = row.cells
            if cells == header:
                tally.skipped.append(row)
                continue
            if len(cells) < width:
                cells = cells + [""] * (width - len(cells))
            elif len(cells) > width and not goes_on:
                tally.long_rows.append(row)
            u, v = cells[source], cells[target]
            for i, needs_value in ties:
                if entry(cells[i]) not in zeros or (not needs_value and is_missing(cells[i])):
                    break
            else:
                if ties and u and v:
                    tally.untied += 1
                    yield u, ""
                    u = ""
            if known is None:
                yield (u, v) if u else (v, "")
                continue
            texts = [cells[i] for i in self.targets] + (cells[self.targets[-1] + step :: step] if goes_on else [])
            names = [name for text in texts if text for name in (known.names_in(text) if self.split else [text])]
            tally.padding.update(filter(known.is_padding, names))
            tally.respelled.update(name for name in names if known.spelled(name) != name)
            yield u, ""
            yield from ((u, known.spelled(v)) if u else (v, "") for v in names if v not in tally.padding)

    def _entries(self, rows: Iterable[TextRow], tally: Tally) -> Iterator[Pair]:
        names = self.row_names + self.column_names if self.layout == "two-mode" else self.column_names + self.row_names
        yield from ((name, "") for name in names if name)
        words = {text for column in self.objects for text in column.values}
        mark = words.pop() if len(words) == 1 else None  # a form's grid has the same word in every ticked box
        for u, row in zip(self.row_names, rows, strict=False):
            if not u or len(row.cells) > len(self.block.columns):
                (tally.long_rows if u else tally.skipped).append(row)
            for v, i in zip(self.column_names, self.targets if u else (), strict=False):
                text = cell(row, i)
                amount = entry(text)
                if amount is None and text != mark and u != v:
                    raise InputError(f"{quoted(text)} in {self.block.table.place(row)} of the matrix is not a number.")
                if amount in self.codes or (amount is None and u == v):
                    tally.padding.add(text)
                elif amount != 0:
                    tally.entries.add(amount or 1)
                    yield u, v


def _whole(name: str) -> str:
    return str(int(float(name))) if _WHOLE_FLOAT.fullmatch(name) and float(name).is_integer() else name


@dataclass(eq=False)
class Guess:
    """A plan and its evidence."""

    plan: Plan
    points: float
    doubts: list[str] = field(default_factory=list)
    """What is odd about the result, as sentences. A reading with a doubt is never taken unasked."""

    @cached_property
    def graph(self) -> Graph:
        """Of the sample."""
        try:
            return self.plan.graph(self.plan.block.rows)
        except InputError:  # which is raised again if this reading is taken
            return frozenset(), frozenset()
