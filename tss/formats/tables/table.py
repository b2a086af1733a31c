"""Rows of text cells, from a sheet or from lines of text."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from tss.formats.tables.notations import NOTATIONS

SAMPLE_ROWS = 400
MOST_TITLE_ROWS = 12
_SAMPLE_CELLS = 40_000


class TextRow(NamedTuple):
    line: int
    cells: list[str]
    """Trimmed, with no empty cell at the end. Never empty."""


@dataclass(frozen=True)
class TextTable:
    """Can be gone through many times, and holds no more than its source and a sample."""

    source: Callable[[], Iterator[TextRow]]
    format: str
    separator: str = ""
    unit: str = "line"
    skipped: int = 0
    end: int | None = None

    def __iter__(self) -> Iterator[TextRow]:
        return islice(self.source(), self.skipped, self.end)

    @cached_property
    def sample(self) -> list[TextRow]:
        """The first rows, from which the shape of the table is judged."""
        rows, cells = [], 0
        for row in islice(self, SAMPLE_ROWS):
            rows.append(row)
            cells += len(row.cells)
            if cells > _SAMPLE_CELLS and len(rows) > 2 * MOST_TITLE_ROWS:
                break
        return rows

    @cached_property
    def is_short(self) -> bool:
        """Whether the sample is all of it."""
        return next(islice(self, len(self.sample), None), None) is None

    @property
    def is_typed(self) -> bool:
        """Such text seldom has a header, and its names may hold the separator."""
        return self.separator in ("space", *NOTATIONS)

    def after(self, rows: int) -> TextTable:
        return replace(self, skipped=self.skipped + rows)

    def place(self, row: TextRow) -> str:
        return f"{self.unit} {row.line}"


class Answered(NamedTuple):
    """What the user has settled about the columns of a table."""

    source: int | None = None
    targets: tuple[int, ...] = ()
    ties: tuple[int, ...] | None = None
    layout: str | None = None
    split: str | None = None


def cell(row: TextRow, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells
