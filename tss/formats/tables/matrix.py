"""Readings in which cells are marks: adjacency and two-mode matrices. Points are as in ``blocks``."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress, pairwise

from tss.formats import limits
from tss.formats.tables.blocks import Block
from tss.formats.tables.columns import Column, counts_up
from tss.formats.tables.headings import is_detail, names_only, plain, terms, words_of
from tss.formats.tables.notations import NOTATIONS
from tss.formats.tables.plan import Guess, Layout, Plan
from tss.formats.tables.table import Answered, cell
from tss.formats.values import NO_TIE_CODES, entry, is_number
from tss.model.errors import quoted

_MOST_SIDE_COLUMNS = 8
_WIDEST_EDGE_LIST = 4
_WIDE = 50


def matrix_guesses(block: Block, given: Answered) -> Iterator[Guess]:
    """Propose and score the readings of a block as a matrix."""
    columns = [column for column in block.columns if any(column.cells)]
    if block.table.separator in NOTATIONS or len(block.rows) < 2 or len(columns) < 2:
        return
    # Counting the rows of a long table takes time, so it must look the part.
    sparse = sum(column.is_flag or 10 * column.cells.count("0") > len(column.cells) for column in columns)
    if not block.table.is_short and len(columns) < _WIDE and sparse < max(2, len(columns) / 2):
        return
    block = _without_key(block)
    columns = [column for column in block.columns if any(column.cells)]
    fewest = 0.85 * len(block.rows) - (len(block.rows) > 4) / 2  # a form may have been sent twice
    first, last, outer = columns[0], columns[-1], (*columns[:-1][:_MOST_SIDE_COLUMNS], columns[-1])
    named = (c for c in outer if c is first or not _holds_entries(c) or (c.is_serial and c is not last))
    sides: list[Column | None] = [c for c in named if len(set(c.cells)) >= fewest and not c.is_stamp]
    is_like_the_rest = _holds_entries(first) and (not first.is_distinct or first.has_zeros)
    is_like_the_rest &= not (block.has_header and first.is_serial and all(c.is_flag for c in columns[1:]))
    sides += [None] if is_like_the_rest and (first.heading != "") == block.has_header else []
    for side in sides if given.source is None else [block.columns[given.source]]:
        yield from _Matrix(block, side, given).guesses()


def _without_key(block: Block) -> Block:
    """Cut off what follows the last row of a matrix, from a blank line or from words in the place of entries."""
    top, body, start = max(2, len(block.rows) // 3), block.table.after(block.top), None
    is_marked = [c.index > 0 and None not in map(entry, c.cells[:top]) for c in block.columns]
    usual = {text for column in block.columns[1:] for text in column.cells[:top]}
    fewest = 0 if "" in usual else sum(is_marked) // 2
    for at, (above, (line, cells)) in enumerate(pairwise(body if any(map(entry, usual)) else ()), 1):
        counts = Counter(filter(None, compress(cells, is_marked)))
        marks = sum(count for text, count in counts.items() if text in usual or is_number(text))
        words = sum(count for text, count in counts.items() if text not in usual and entry(text) is None)
        is_apart = line - above.line > block.rows[1].line - block.rows[0].line
        is_numbering = cells[1:] == block.headings[1:] or (len(cells) > 3 and counts_up(cells[1:]))
        if marks > max(words, fewest) and not is_numbering and not terms(cells[0], "totals"):
            start = None
        elif is_apart or ((words > marks or re.search("=|:$|: ", cells[0])) and cells[0] not in block.headings):
            start = start or at
    return replace(block, table=replace(block.table, end=body.skipped + start)) if start and start >= top else block


class _Matrix:
    def __init__(self, block: Block, side: Column | None, given: Answered) -> None:
        self.block, self.side, self.is_given = block, side, bool(given.targets)
        start = 0 if side is None or side is block.columns[-1] else side.index + 1
        right = [column for column in block.columns[start:] if column is not side and not block.is_unheaded(column)]
        self.right = [block.columns[i] for i in given.targets] or right
        self.marked = [column for column in self.right if self.is_given or _holds_entries(column)]
        self.rows: list[str] = []
        """The name of each row, or nothing for one that is left out."""
        self.totals: list[Column] = []

    def guesses(self) -> Iterator[Guess]:
        block, side = self.block, self.side
        if len(self.right) < 2 or (len(self.marked) < 2 and not block.has_header):
            return
        rows = block.rows if block.table.is_short else block.table.after(block.top)
        self.rows = [cell(row, side.index) if side else str(i) for i, row in enumerate(rows, 1)]
        lengths = [len(row.cells) for row in block.rows]
        is_ragged = len(set(lengths)) > 1 and lengths != list(range(lengths[0], lengths[0] + len(lengths)))
        if is_ragged and not (block.has_header or all(column.is_flag or not column.values for column in self.marked)):
            return  # lists of neighbours
        self._drop_totals()
        if side and block.has_header:
            yield from self._by_name(side)
        if len(self.marked) > 1 and any(column.values for column in self.marked):
            yield from self._by_position()
            yield from self._two_modes()

    def _cells(self, column: Column) -> list[str]:
        return [text for name, text in zip(self.rows, column.cells, strict=False) if name]

    def _drop_totals(self) -> None:
        """The last columns and rows, if they are called totals or add up the others."""
        grid = [[entry(text) or 0 for text in column.cells] for column in self.marked]
        while len(grid) > 2 and not self.is_given and _is_total(self.marked[-1].heading, grid):
            self.totals.append(self.marked.pop())
            self.right.remove(self.totals[-1])
            grid.pop()
        lines, names = list(zip(*grid, strict=True)), {column.heading for column in self.totals} - {""}
        for at in range(len(self.rows) - 1, 1, -1):
            if self.rows[at] not in names and not _is_total(self.rows[at], lines[: at + 1] if at < len(lines) else []):
                break
            self.rows[at] = ""

    def _by_name(self, side: Column) -> Iterator[Guess]:
        """Rows and columns have the same names, in any order."""
        names = _matched([column.heading for column in self.right], self.rows)
        places = {name: i for i, name in enumerate(self.rows)}
        found = [i for i, name in enumerate(names) if name in places]
        if not found or 2 * len(found) < min(len(self.rows), len(self.right)):
            return
        # Every symmetric matrix of numbers has the same first row and first column.
        is_numbered = counts_up(names) and len(names) > 2 and all(column.is_flag for column in self.right)
        if is_number(side.heading) and not is_numbered:
            return
        values = {entry(text) for i in found for text in self.right[i].values} | {0, 1}
        inner = tuple(range(len(names)) if self.is_given else range(found[0], found[-1] + 1))
        # Beside the named columns, one with the same marks may be an absent pupil, or a trait of each pupil.
        others = ((i, c) for i, c in enumerate(self.right) if not names_only(c.heading, "details", "traits", "amounts"))
        alike = (i for i, column in others if values.issuperset(map(entry, column.values)))
        for kept in dict.fromkeys([inner, tuple(sorted({*inner, *alike}))]):
            columns, heads = [self.right[i] for i in kept], [names[i] for i in kept]
            words = set().union(*(column.values for column in columns))
            worded = len(set(columns) - set(self.marked))
            has_mark = len(words) == 1 and words.isdisjoint(places)
            if len(kept) < 2 or not (has_mark or 2 * worded < sum(bool(column.values) for column in columns)):
                continue
            # A row with no column and no entries is a remark below the table.
            lines = zip(self.rows, *(column.cells for column in columns), strict=False)
            entries = {text for text in words if has_mark or entry(text) is not None} | {"-", "NA"}
            remarks = {name for name, *cells in lines if entries.isdisjoint(cells)} - set(heads)
            rows = ["" if name in remarks else name for name in self.rows]
            guess = self._guess("matrix", columns, rows, heads, 8)
            rowless, columnless = set(heads) - set(rows), set(rows) - set(heads) - {""}
            met = zip(columns, (places.get(name, -1) for name in heads), strict=True)
            diagonal = {entry(column.cells[i]) for column, i in met if 0 <= i < len(column.cells)}
            may_be_two_modes = all(map(is_number, heads)) and len(diagonal) > 1
            guess.points -= 3 * may_be_two_modes
            if (rowless and columnless) or ((rowless or columnless) and may_be_two_modes):
                guess.points -= 4
                odd = quoted(min(rowless or columnless))
                guess.doubts.append(f"The rows and columns share names, but {odd} is on one side only.")
            if len(set(heads)) < len(heads):
                guess.doubts.append("Two columns of the matrix have the same name.")
            yield guess

    def _by_position(self) -> Iterator[Guess]:
        """Row i and column i are one vertex, named on either side or on none."""
        rows, heads = [name for name in self.rows if name], [column.heading for column in self.marked]
        n, has_both = len(rows), self.side is not None and self.block.has_header
        stem = heads[0].rstrip("0123456789")
        are_heads_numbers = stem in ("", "V", "X") and counts_up([head.removeprefix(stem) for head in heads])
        by_heads = self.block.has_header and (self.side is None or (counts_up(rows) and not are_heads_numbers))
        names = heads if by_heads else rows
        if not n == len(heads) == len(set(names)):
            return
        grid = [[entry(text) or 0 for text in column.cells[:n]] for column in self.marked]
        size = range(len(grid[0]))
        ties = [(i, j) for i in size for j in size if grid[i][j] and i != j]
        diagonal = {grid[i][i] for i in size} - NO_TIE_CODES
        points = min(5.0, 1.5 * len(ties) / len(size)) if diagonal == {0} else 0 if diagonal == {1} and n > 2 else -5
        points += min(7.0, 0.75 * len(ties)) * all(grid[i][j] == grid[j][i] for i, j in ties)
        if has_both and not (counts_up(rows) or are_heads_numbers):
            are_short = all(plain(row)[:1] == plain(head)[:1] for head, row in zip(heads, rows, strict=True))
            points += 3 if are_short and n > 2 else -6.5
        elif has_both and by_heads and stem == heads[0]:  # or numbered people by clubs
            points -= 3.6
        points += 1 + 3 * (n > _WIDEST_EDGE_LIST and not has_both)
        if n > 2 or (diagonal == {0} and all(grid[i][j] == 1 for i, j in ties)):
            rest = iter(names)
            yield self._guess("matrix", self.marked, [name and next(rest) for name in self.rows], names, points)

    def _two_modes(self) -> Iterator[Guess]:
        """Rows are of one kind, such as people, and columns of another. A column of marks may also be a trait."""
        amounts = {column: set(map(entry, self._cells(column))) - {None} for column in self.marked}
        columns, binary = self.marked, [column for column in self.marked if amounts[column] <= {0, 1}]
        if 2 * len(binary) >= len(columns) and not self.is_given:  # numbers with no 0 are traits, such as age
            columns = [column for column in columns if column in binary or column.has_zeros or amounts[column] > {0, 1}]
        yield from self._two_mode(columns, len(binary))
        if not self.is_given and (traits := [column for column in columns if names_only(column.heading, "traits")]):
            yield from self._two_mode([column for column in columns if column not in traits], len(binary))

    def _two_mode(self, columns: list[Column], binary: int) -> Iterator[Guess]:
        block, rows, doubts = self.block, self.rows, []
        heads = [column.heading or str(i) for i, column in enumerate(columns, 1)]
        if not (self.side and block.has_header):
            if len(columns) < 3 or binary < len(self.right) or (self.side and self.side.is_numeric):
                return
            doubts.append(f"This looks like an adjacency matrix, but it is not {len(heads)} rows of as many entries.")
        if shared := set(rows) & set(heads):
            doubts.append(f"The matrix has {quoted(min(shared))} on both sides, and other names on one side only.")
            rows, heads = [name and f"L{name}" for name in rows], [f"R{name}" for name in heads]
        if not any(column.has_zeros or "" in column.cells for column in columns):
            doubts.append("No cell is 0 or blank, so every row would be joined to every column.")
        if 2 * len(columns) < len(self.right):
            doubts.append("Most columns hold no marks, and would go unused.")
        if len(set(heads)) == len(heads) > (1 if binary > 1 else 2):
            guess = self._guess("two-mode", columns, rows, heads, min(0, block.points + 1) - 1.5 * len(doubts))
            yield replace(guess, doubts=doubts)

    def _guess(self, layout: Layout, columns: list[Column], rows: list[str], heads: list[str], points: float) -> Guess:
        """Add what every matrix is judged by: its entries, its header, and the columns that it leaves unused."""
        block, side = self.block, self.side
        limits.check_columns(len(heads))
        entries = [entry(text) for column in columns for text in self._cells(column)]
        zeros, marks = entries.count(0), sum(map(entries.count, (0, 1, 11, *NO_TIE_CODES)))
        points += 7 if marks >= 0.95 * len(entries) else 3 if zeros >= 0.2 * len(entries) else -2
        unused = {c for c in block.filled if not c.is_serial} - {side, *columns, *self.totals}
        points -= sum(1 if c.is_category else 3 for c in unused if not (c.is_stamp or is_detail(c.heading)))
        if block.named_ends and not (side and all(block.headings[i] in side.values for i in block.named_ends)):
            points -= 40 if len(block.columns) <= _WIDEST_EDGE_LIST else 8
        # The header of a matrix repeats names from below, which would count against any other header.
        points += max(block.points, block.title_points - 1)
        source, targets = side.index if side else None, tuple(column.index for column in columns)
        return Guess(Plan(block, layout, source, targets, (), False, tuple(rows), tuple(heads)), points)


def _holds_entries(column: Column) -> bool:
    """The diagonal may hold anything, and a few slips do not make a column of marks one of words."""
    entries = [entry(text) for text in column.cells if text in column.values]
    words = entries.count(None)
    return not words or (len(column.cells) > 2 and words < len(entries) and words <= max(1, len(entries) / 4))


def _is_total(name: str, lines: Sequence[Sequence[float]]) -> bool:
    """Of the last of ``lines``."""
    is_counted = not lines or max(lines[-1]) > 1  # unlike the marks of a club called Total Fitness
    if names_only(name, "totals") or (terms(name, "totals") and is_counted) or name in ("Σ", "∑"):
        return True
    is_largest = len(lines) > 2 and max(lines[-1]) > max(map(max, lines[:-1]))
    return is_largest and all(abs(sum(parts) - total) < 1e-6 for *parts, total in zip(*lines, strict=True))


def _matched(headings: list[str], rows: list[str]) -> list[str]:
    """Each heading as the rows spell it. R writes ``Ann.Lee`` and ``X7``, and a form ``Who? [Lee, Ann]``."""
    known, spelled = set(rows) - {""}, {plain(name): name for name in rows if plain(name)}
    unordered = {tuple(sorted(words_of(name))): name for name in rows if not re.search("[0-9]", name)}

    def match(heading: str) -> str:
        inside = heading.rpartition("[")[2][:-1] if heading.endswith("]") else heading.rpartition(" - ")[2]
        key, words = plain(inside), words_of(inside)
        endings = (unordered.get(tuple(sorted(words[-count:]))) for count in range(min(len(words), 6), 1, -1))
        return spelled.get(key) or spelled.get(re.sub(r"^x(?=\d)", "", key)) or next(filter(None, endings), inside)

    return [heading if heading in known else match(heading) for heading in headings]
