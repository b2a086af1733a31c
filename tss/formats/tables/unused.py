"""The check that every filled cell is used, or else named in a note by its row or its column."""

from collections.abc import Collection, Iterable, Sequence
from itertools import islice
from textwrap import shorten

from tss.formats.reading import Reading, listed
from tss.formats.tables.blocks import Block
from tss.formats.tables.headings import names_only
from tss.formats.tables.plan import Guess, Plan, Tally
from tss.formats.tables.table import TextRow, TextTable
from tss.formats.tables.wording import numbers
from tss.formats.values import entry, is_number
from tss.text.words import counted


def doubt_unused_marks(guess: Guess, others: Sequence[Guess]) -> None:
    """Doubt a reading that leaves out a column of marks, if another can use it and leaves out fewer columns."""
    unused = guess.plan.unused
    may_be_weights = guess.plan.layout == "edges"  # ones among blanks
    flags = (c for c in unused if c.is_flag and (c.has_zeros or not c.is_numeric or not may_be_weights))
    for column in (c for c in flags if any(map(entry, c.values)) and not names_only(c.heading, "details", "traits")):
        users = (o.plan for o in others if not o.doubts and (o.plan.is_matrix or column.index in o.plan.ties))
        if any(len(plan.unused) < len(unused) and column.index not in {c.index for c in plan.unused} for plan in users):
            guess.doubts.append(f"There are marks in {column.title} too, which may stand for ties.")


def long_row_fault(block: Block, rows: Iterable[TextRow], width: int) -> str:
    """Say why the items beyond ``width`` cannot be left out, unless they are weights. They may be parts of names."""
    for row in rows if block.table.unit == "line" else ():
        extras = row.cells[width:]
        if not all(map(is_number, extras)) or (extras and block.columns[0].is_numeric and "".join(extras).isdigit()):
            found = f"{block.table.place(row)} has {len(row.cells)} items, {listed(row.cells)}"
            return f"The rows differ in length: {found}. Put a name in quotes if it holds the separator."
    return ""


def note_unused(plan: Plan, tally: Tally, attributes: Collection[int], reading: Reading) -> None:
    """Name the rows and columns that gave nothing to the graph, nor ``attributes`` to its vertices."""
    block, table = plan.block, plan.block.table
    note_rows(table.sample[: block.titles], "above the table", table, reading)
    note_rows(tally.skipped, "with totals, remarks or the header again", table, reading)
    note_rows(list(islice(table.source(), table.end, None)) if table.end else [], "below the table", table, reading)
    note_rows(tally.long_rows, f"after column {len(block.columns)}", table, reading, "the items of ")
    used = {plan.source, *plan.targets, *plan.ties, *attributes}
    # A column that is blank in the sample may be filled further down.
    if ignored := [c for c in block.columns if c.index not in used and (c.values or not table.is_short)]:
        places, names = _places("column", [c.index for c in ignored]), [c.heading for c in ignored if c.heading]
        reading.note(f"Ignored {places}: {listed(names, 8)}." if names else f"Ignored {places}.")


def note_rows(rows: Sequence[TextRow], which: str, table: TextTable, reading: Reading, part: str = "") -> None:
    if rows:
        places = _places(table.unit, [row.line - 1 for row in rows])
        texts = listed([" ".join(filter(None, row.cells)) for row in rows[:3]], 2)
        reading.note(f"Skipped {part}{counted(len(rows), 'row')} {which} ({places}): {texts}.")


def _places(unit: str, indices: Sequence[int]) -> str:
    shown = shorten(numbers(indices).replace(",", ", "), 200, placeholder=" …")
    return f"{unit}s {shown}" if len(indices) > 1 else f"{unit} {shown}"
