"""Rows below the data: totals, a key, or remarks."""

import re
from collections import Counter
from dataclasses import replace
from itertools import compress, pairwise

from tss.formats.tables.blocks import Block
from tss.formats.tables.columns import counts_up
from tss.formats.tables.headings import terms
from tss.formats.tables.table import TextTable
from tss.formats.values import entry, is_number


def without_totals(table: TextTable) -> TextTable:
    """Cut off a last row that adds up some columns, and leaves the columns of names blank."""
    *rows, (_, last) = table.sample
    is_sum = len(last) > 2 and not last[1] and all(map(is_number, filter(None, last[1:]))) and terms(last[0], "totals")
    is_footer = is_sum and rows and table.is_short and not any(last[0] in row.cells for row in rows)
    return replace(table, end=table.skipped + len(rows)) if is_footer else table


def without_key(block: Block) -> Block:
    """Cut off what follows the last row of a matrix, from a blank line or from words in the place of entries."""
    top, body, start = max(2, len(block.rows) // 3), block.table.after(block.top), None
    is_marked = [c.index > 0 and None not in map(entry, c.cells[:top]) for c in block.columns]
    usual = {text for column in block.columns[1:] for text in column.cells[:top]}
    fewest = 0 if "" in usual else sum(is_marked) // 2
    for at, (above, (line, cells)) in enumerate(pairwise(body), 1):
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
