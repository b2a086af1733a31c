"""Where the data of a table may start, and the evidence that the rows above it are titles and a header.

Evidence is counted in points, which add up like logarithms of odds. A table with no header and no title has none.
"""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from tss.formats import limits
from tss.formats.tables.columns import STAMP, Column, counts_up
from tss.formats.tables.headings import are_kin, end_columns, is_detail, plain, terms
from tss.formats.tables.name_lists import MARKS
from tss.formats.tables.table import MOST_TITLE_ROWS, TextRow, TextTable, cell
from tss.formats.values import entry, is_count, is_missing, is_number

RULED_OUT = -9.0
_MOST_COMPARED = 12
_WIDE = 60
_TYPED_NAME = 3  # letters in a name that is too short for a heading


@dataclass(frozen=True, eq=False)
class Block:
    table: TextTable
    titles: int
    has_header: bool

    @property
    def top(self) -> int:
        return self.titles + self.has_header

    @cached_property
    def rows(self) -> list[TextRow]:
        """The data in the sample, without repeats of the header."""
        header = self.table.sample[self.titles].cells if self.has_header else None
        return [row for row in self.table.sample[self.top :] if row.cells != header]

    @cached_property
    def headings(self) -> list[str]:
        if not self.has_header:
            return []
        cells, rows = self.table.sample[self.titles].cells, self.rows
        # R writes no heading above the names of its rows.
        widths, firsts = {len(row.cells) for row in rows}, {row.cells[0] for row in rows}
        if len(firsts) == len(rows) > 0 and max(widths) in (len(cells), len(cells) + 1):
            rest = {text for row in rows for text in row.cells[1:]}
            are_labels = all(map(is_count, firsts)) or (len(rows) > 1 and firsts.isdisjoint(rest))
            is_full = widths == {len(cells) + 1} and are_labels
            is_short = max(widths) > len(cells) or (firsts == set(cells) and len(widths) > 1)
            if is_full or (is_short and "" in rest and all(entry(text) in (0, 1) for text in rest)):
                return ["", *cells]
        return cells

    @cached_property
    def columns(self) -> list[Column]:
        widths = sorted(len(row.cells) for row in self.rows) or [0]
        # The last column stands for all that follow, in the few long rows of a list of neighbours.
        width = max(2, len(self.headings), min(widths[-1], max(_WIDE, 4 * widths[len(widths) // 2])))
        limits.check_columns(width if self.has_header or width == widths[0] else 0)
        columns = []
        for i in range(min(width, limits.MAX_COLUMNS)):
            cells = [cell(row, i) for row in self.rows]
            blank = set(filter(is_missing, set(cells)))
            typical = [text for text in cells[not self.has_header :] if text not in blank]
            heading = self.headings[i] if i < len(self.headings) else ""
            columns.append(Column(i, heading, cells, typical or [text for text in cells[:1] if text not in blank]))
        return columns

    @cached_property
    def filled(self) -> list[Column]:
        return [column for column in self.columns if column.values]

    def is_unheaded(self, column: Column) -> bool:
        return self.has_header and not column.heading

    @cached_property
    def named_ends(self) -> tuple[int, int] | None:
        named = end_columns(self.headings)
        shared = {name_shape(self.headings[i]) for i in named or ()} & self._shapes
        return None if any("9" in shape for shape in shared) else named  # node1, node2 above node3

    @cached_property
    def points(self) -> float:
        return self.title_points + self._header_points()

    @cached_property
    def title_points(self) -> float:
        return sum(map(self._title_points, range(self.titles)))

    @cached_property
    def _uses(self) -> Counter[str]:
        texts = [text for row in self.rows for text in set(row.cells) if text]
        return Counter(texts + _parts(texts))

    @cached_property
    def _names(self) -> set[str]:
        worded = [column for column in self.columns if not (column.is_numeric or column.is_stamp or column.is_flag)]
        worded = [column for column in worded if len(column.values) > 3 or not column.is_category] or worded
        names = set().union(*(column.values for column in (worded or self.columns)[:_MOST_COMPARED]))
        return names | set(_parts(names))

    @cached_property
    def _shapes(self) -> set[str]:
        return {"9"} if "".join(self._names).isdigit() else set(map(name_shape, self._names))

    def _title_points(self, at: int) -> float:
        cells = [text for text in self.table.sample[at].cells if text]
        is_apart = _first_gap(self.table.sample) == self.titles
        words = re.findall(r"\w+", " ".join(cells))
        is_numbering = counts_up(cells) and not any(map(is_number, self.headings))
        is_heading = is_numbering or (self.columns[0].is_stamp and not STAMP.fullmatch(cells[0]))  # one of several
        if self.has_header and (len(cells) < len(self.headings) or is_apart or is_heading):
            return max(0.0, Block(self.table, self.top, False)._title_points(at))
        if any(text in self._uses for text in (*cells, *(word for word in words if not is_count(word)))):
            return RULED_OUT
        has_spaces = any(" " in name for name in self._names)
        is_unlike = not self._shapes.issuperset(map(name_shape, cells)) or (" " in cells[0] and not has_spaces)
        is_phrase = len(words) > 1 and (len(cells) == 1 or (self.table.is_typed and len(cells) > len(self.columns)))
        is_above_numbers = self._shapes == {"9"} and len(cells) < len(self.columns) - 1 + (len(cells) == 1)
        is_set_off = is_phrase or is_above_numbers or cells[-1].endswith(":") or is_apart
        return 3 if is_unlike and is_set_off and any(len(row.cells) > 1 for row in self.rows) else -3

    def _header_points(self) -> float:
        """How the row differs from those below it."""
        if not self.has_header:
            return 0
        headings, columns, is_typed = self.headings, self.columns[:_MOST_COMPARED], self.table.is_typed
        points = -2.4 - (is_typed and (max(map(len, headings)) <= _TYPED_NAME or len(self.rows) < 2))
        if named := [plain(headings[i]) for i in self.named_ends or ()]:
            points += 6 if is_typed else 25 if named == ["source", "target"] else 11
        if not any(len(row.cells) > 1 for row in self.rows) or (named and any(c.is_direction for c in columns)):
            return points
        # pandas numbers the columns that have no name, and like R writes no heading above the rows' own numbers.
        has_corner = len(columns) > 2 and not headings[0] and any(headings[1:2]) and all(columns[0].cells)
        is_numbering = not is_typed and counts_up(headings[has_corner:])
        if has_corner and is_numbering:
            return points + 12
        words, recurring, values_below = [], 0, 0
        for column in (column for column in columns if not is_missing(column.heading)):
            heading = column.heading
            if column.is_flag and len(columns) > 2:
                values_below += len(column.typical) * (entry(heading) not in (0, 1))
            elif (column.is_numeric and is_number(heading)) or (column.is_stamp and STAMP.fullmatch(heading)):
                recurring += heading in self._uses and self._shapes == {"9"}
                points -= 0 if is_numbering and self._shapes != {"9"} else 2
            elif column.is_numeric or column.is_stamp:
                values_below += len(column.typical) + is_detail(heading)
                recurring += heading in self._uses and len(columns) == 2
            else:
                parts = [part in self._uses for part in _parts([heading])]
                recurring += heading in self._uses or 2 * sum(parts) >= len(parts) > 0
                words.append(heading)
        first = columns[0].cells[0]
        points += 6 * has_corner - 5 * (columns[0].is_stamp and first != "" and not STAMP.fullmatch(first))
        if recurring:
            return points + RULED_OUT * min(2, recurring)
        strangeness = sorted(map(self._strangeness, words), key=abs)[-3:]
        strangeness = [max(0.0, amount) for amount in strangeness] if values_below > 1 else strangeness
        points += 3 * is_numbering + sum(strangeness)
        if values_below > 1:  # words above numbers: the more columns of them, the surer
            points += min(16.0, 6 + 2 * values_below / len(self.rows))
        points += 2 * (len(words) > 1 and are_kin(*words[-2:]) and min(strangeness) >= 0)
        points += 3 * (_first_gap(self.table.sample) == self.top and sum(strangeness) > 0)
        if not (words or is_numbering):
            return points
        # Where all other rows hang together, one that shares no name with them is less likely to be data.
        alone = sum(all(self._uses[text] < 2 for text in row.cells if text in self._names) for row in self.rows)
        points += min(4.0, math.log((len(self.rows) + 2) / (alone + 2)))
        below, names = self.table.after(len(self.table.sample)), set(words)
        return points + RULED_OUT * (abs(points) < 3 and any(not names.isdisjoint(row.cells) for row in below))

    def _strangeness(self, heading: str) -> float:
        """The evidence that a word is not one of the names below it."""
        shape, names = name_shape(heading), self._names
        if shape in self._shapes and ("9" in shape or len(heading) == 1):  # one of a family, as v1, v2, v3
            return -3
        points = 2.5 * bool(terms(heading, "people", "nominations") or is_detail(heading))
        points += 2 * (plain(heading) in ("id", "name"))
        if names and shape not in self._shapes:
            points += min(3.0, 1.3 * math.log(1 + len(names) / len(self._shapes)))
        if len(names) > 2 and " " not in heading:
            points += all(" " in name for name in names) + 0.7 * (len(heading) > 1 + max(map(len, names)))
        return points


def _parts(texts: Iterable[str]) -> list[str]:
    """Of the cells that may hold several names."""
    return [part for text in filter(MARKS.search, texts) for part in MARKS.split(text)[::2] if part]


def name_shape(text: str) -> str:
    """The same for names of one style."""
    if is_number(text):
        return "9"
    if runs := re.findall("[0-9]+", text):
        return re.sub("[0-9]+", "9", text) if len(runs) == 1 else "9 mixed"
    script = unicodedata.name(text[0], "").partition(" ")[0]
    case = "upper" if text.isupper() else "title" if text[0].isupper() else "lower"
    is_phrase = text.split()[-1].islower() and " " in text if text.strip() else False
    return f"{script} {case} {len(text) == 1} {is_phrase} {sorted(set(text) & set('_?？@'))}"


def _first_gap(rows: list[TextRow]) -> int:
    """The row below a blank line near the top, if the rows do not all stand apart. Otherwise 0."""
    gaps = [at for at in range(1, min(len(rows), 2 * MOST_TITLE_ROWS)) if rows[at].line > rows[at - 1].line + 1]
    return gaps[-1] if 0 < len(gaps) <= 2 and gaps[-1] < min(MOST_TITLE_ROWS, len(rows) - 1) else 0


def find_blocks(table: TextTable) -> list[Block]:
    """Propose the rows at which the data may start, each with and without a header."""
    sample = table.sample
    top, widest = sample[:MOST_TITLE_ROWS], max(len(row.cells) for row in sample)

    def first(found: list[bool]) -> int:
        return found.index(True) if True in found else 0

    def may_head(at: int) -> bool:
        cells, widths = sample[at].cells, {len(row.cells) for row in sample[at + 1 :]} - {1}
        # Between spaces, a row of another length is a sentence.
        return len(cells) > 1 and not (table.is_typed and widths and max(widths) - len(cells) not in (0, 1))

    numbered = first([all(map(is_number, row.cells)) and len(row.cells) > 1 for row in top])
    valued = first([any(is_number(text) or STAMP.fullmatch(text) for text in row.cells) for row in top])
    starts = {
        0,
        int(len(sample) > 1 and (not may_head(0) or counts_up([text for text in top[0].cells if text]))),
        first([len(row.cells) > 1 for row in top]),
        first([len(row.cells) >= widest - 1 > 1 for row in top]),
        first([len(row.cells) == widest for row in top]),
        first([end_columns(row.cells) is not None for row in top]),
        _first_gap(sample),
        numbered,
        max(0, numbered - 1),
        *range(max(0, valued - 2), valued),  # a form may have three rows of headings
    }
    return [Block(table, at, header) for at in sorted(starts) for header in (False, True) if not header or may_head(at)]
