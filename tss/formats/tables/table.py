"""Rows of text cells, from a sheet or from lines of text."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

SAMPLE_ROWS = 200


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

    def __iter__(self) -> Iterator[TextRow]:
        return islice(self.source(), self.skipped, None)

    @cached_property
    def sample(self) -> list[TextRow]:
        """The first rows, from which the shape of the table is judged."""
        return list(islice(self, SAMPLE_ROWS))

    def after(self, rows: int) -> TextTable:
        return replace(self, skipped=self.skipped + rows)

    def place(self, row: TextRow) -> str:
        return f"{self.unit} {row.line}"


def cell(row: TextRow, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells
