"""Every filled cell is used or named in a note. A cell counts as used if another text in it changes the outcome."""

import csv
import io
import random
import re

import pytest

from tests.formats.helpers import load, noted, shape
from tests.formats.tables.layouts import LAYOUTS, RandomTable
from tss.formats import AmbiguousFileError
from tss.formats.tables.table import SAMPLE_ROWS
from tss.model.errors import InputError

TABLES = 12
PROBES = 4
_PLACES = r"s? (\d+(?:-\d+|(?:, \d+)*))"


def untidy(rows, draw):
    """The rows with what people add: titles, further columns, stray cells, and a key below."""
    width = max(map(len, rows))
    rows = [row + [""] * (width - len(row)) for row in rows]
    for extra in range(draw.choice([0, 1, 2, 10])):
        values = draw.choice([["0", "1"], ["x", ""], ["red", "blue"], ["12", "13", "14"], ["", "", "", "ill"]])
        heading = draw.choice([f"Item {extra}", "Class", "Comment", ""])
        rows = [[*row, draw.choice(values) if at else heading] for at, row in enumerate(rows)]
    if draw.random() < 0.3:
        draw.choice(rows[1:]).extend(["", "ask again"])
    above = draw.choice([[], [], [["Our class in May"], ["Asked by the teacher"], []]])
    below = draw.choice([[], [], [[], ["Key:"], ["1", "is a friend"]], [["x = a tie"]]])
    return above + rows + below


def text_of(rows):
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def named(notes, unit):
    """The numbers of the lines or columns that notes say were left out."""
    start = {"line": r"Skipped \d.*?\(line", "column": "Ignored column"}[unit]
    found = (match[1] for note in notes if (match := re.match(start + _PLACES, note)))
    spans = (part.split("-") for places in found for part in places.split(", "))
    return {number for span in spans for number in range(int(span[0]), int(span[-1]) + 1)}


def is_accounted_for(rows, r, c, answers, loaded):
    notes = loaded.notes
    if r + 1 in named(notes, "line") or c + 1 in named(notes, "column") or noted(loaded, f"“{rows[r][c]}”"):
        return True
    for other in ("Zyx", "0", "1"):
        changed = [*rows[:r], [*rows[r][:c], other, *rows[r][c + 1 :]], *rows[r + 1 :]]
        try:
            after = load(text_of(changed), **answers)
        except InputError:
            return True
        if (shape(after.instance), after.notes, after.reading) != (shape(loaded.instance), notes, loaded.reading):
            return True
    return loaded.grid.headings[c : c + 1] == (rows[r][c],)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_filled_cell_is_used_or_named(layout):
    read = 0
    for seed in range(TABLES):
        draw, answers = random.Random(f"{layout}{seed}"), {}
        rows = untidy(getattr(RandomTable(draw, sizes=(4, 5, 6)), layout)()[0], draw)
        try:
            try:
                loaded = load(text_of(rows))
            except AmbiguousFileError as error:  # any reading that is offered must account for its cells, too
                answers = {question.key: draw.choice(list(question.options)) for question in error.questions}
                loaded = load(text_of(rows), **answers)
        except InputError:
            continue
        read += 1
        filled = [(r, c) for r, row in enumerate(rows) for c, text in enumerate(row) if text not in ("", "NA", "-")]
        for r, c in (filled[0], filled[-1], max(filled, key=lambda at: at[1]), *draw.choices(filled, k=PROBES)):
            assert is_accounted_for(rows, r, c, answers, loaded), (r, c, answers, loaded.notes, text_of(rows))
    assert read > TABLES // 2


def test_cells_below_the_sample_are_named():
    rows = [["Source", "Target", "Remark"], *([f"v{i}", f"v{i + 1}"] for i in range(SAMPLE_ROWS + 50))]
    rows[-1] += ["moved away", "in May"]
    loaded = load(text_of(rows))
    assert noted(loaded, "Ignored column 3: “Remark”") and noted(loaded, f"after column 3 (line {len(rows)})")
