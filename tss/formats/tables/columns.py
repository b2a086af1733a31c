"""What a column of a table holds, judged from the sample."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import filterfalse, islice

from tss.formats.tables.headings import terms
from tss.formats.values import entry, is_missing, is_number, number
from tss.model.errors import quoted

STAMP = re.compile(r"\d{1,4}([-/.年])\d{1,2}(?:\1|月)\d{1,4}日?(?:[ T,].*)?|\d{1,2}:\d\d(?::\d\d.*| ?[AP]M)?")
_FEW_VALUES = 8


@dataclass(frozen=True, eq=False)
class Column:
    index: int
    heading: str
    cells: list[str]
    """One for each row of the sample."""
    typical: list[str]
    """The cells that tell its kind: those that are filled, and cannot be a heading."""

    @property
    def title(self) -> str:
        return quoted(self.heading, 40) if self.heading else f"column {self.index + 1}"

    @cached_property
    def values(self) -> set[str]:
        return {text for text in set(self.cells) if not is_missing(text)}

    def says(self, *kinds: str) -> bool:
        """Whether the heading has a word of these kinds."""
        return bool(terms(self.heading, *kinds))

    def _mostly(self, test: Callable[[str], object]) -> bool:
        """Nine in ten."""
        misses = islice(filterfalse(test, self.typical), len(self.typical) // 10, None)
        return bool(self.typical) and next(misses, None) is None

    @cached_property
    def is_numeric(self) -> bool:
        return self._mostly(is_number)

    @cached_property
    def numbers(self) -> list[float]:
        return [value for value in map(number, self.cells) if value is not None] if self.is_numeric else []

    @cached_property
    def is_measure(self) -> bool:
        return any(value % 1 for value in self.numbers)

    @cached_property
    def is_stamp(self) -> bool:
        return self._mostly(STAMP.fullmatch)

    @cached_property
    def is_flag(self) -> bool:
        """Yes or no in any spelling, with at least one no or blank."""
        amounts = set(map(entry, self.typical))
        return bool(amounts) and amounts <= {0, 1} and (self.has_blanks or 0 in amounts)

    @cached_property
    def has_zeros(self) -> bool:
        return any(entry(text) == 0 and (self.is_flag or text[-1].isdigit()) for text in self.values)

    @cached_property
    def has_blanks(self) -> bool:
        return not self.values.issuperset(self.cells)

    @cached_property
    def is_direction(self) -> bool:
        return bool(self.values) and all(text.lower() in ("directed", "undirected") for text in self.values)

    @cached_property
    def is_distinct(self) -> bool:
        return len(self.values) == len(self.cells)

    @cached_property
    def is_category(self) -> bool:
        return len(self.values) <= min(_FEW_VALUES, sum(text in self.values for text in self.cells) / 2.5)

    @cached_property
    def is_rising(self) -> bool:
        return len(set(self.numbers)) > 2 and self.numbers == sorted(self.numbers)

    @cached_property
    def is_serial(self) -> bool:
        return len(self.cells) > 2 and counts_up(self.cells)

    @cached_property
    def suspicion(self) -> float:
        """The evidence that its cells are not names."""
        is_sorted_end = self.index == 0 and len(self.numbers) > 2 and self.numbers == sorted(self.numbers)
        is_mark = self.is_flag and {0, 1} <= set(map(entry, self.cells)) and not is_sorted_end
        return 8 * self.is_stamp + 5 * self.is_measure + 4 * is_mark + (self.is_category and self.is_numeric)


def counts_up(texts: list[str]) -> bool:
    return len(texts) > 1 and texts[0] in ("0", "1") and all(t == str(i) for i, t in enumerate(texts, int(texts[0])))
