"""The rows of a roster: how text falls into cells, which row holds the headings, and which rows are students."""

import csv
import re
from collections.abc import Sequence
from itertools import chain, takewhile

from tss.formats.cells import unguarded
from tss.homework.roster_columns import (
    DATE,
    EMAIL,
    Column,
    as_word,
    id_columns,
    id_kind,
    is_heading,
    is_id,
    name_columns,
    words,
)

_TITLE_ROWS = 10
# What a gradebook calls the rows that describe its assignments.
_ROW_LABELS = words(
    "date duedate points pointspossible maxpoints maximum average classaverage overallaverage mean median "
    "datum fecha data punten punkte puntos pontos punti"
)
_NEVER_STUDENTS = words("teststudent studenttest total")
# Canvas gives its test student a hash for a login, whatever the language. The other is Blackboard's.
_TEST_LOGIN = re.compile(r"[0-9a-f]{40}|\S+_previewuser")

_Row = list[str]


def text_rows(text: str) -> list[_Row]:
    """Split text into cells. A line is one name, commas and all, unless headings or ids show that it is a table."""
    text = re.sub(rf" <({EMAIL.pattern})>[,;]?$", r"\t\1", text, flags=re.MULTILINE)  # as a mail program lists people
    lines = [line for line in text.split("\n") if line.strip(" \t,;") and not re.fullmatch("sep=.", line)]
    for delimiter in "\t;,":
        rows = _parsed(lines, delimiter) or [(_parsed([line], delimiter) or [[line]])[0] for line in lines]
        wide = [row for row in rows if len(row) > 1]
        with_ids = 2 * sum(any(map(is_id, row)) for row in wide) >= len(rows)
        # A name may hold one comma, but no tab and no semicolon.
        in_columns = all(len(row) > (2 if delimiter == "," else 1) for row in rows)
        at = _heading_row(rows)
        if wide and (with_ids or in_columns or (at is not None and len(rows[at]) > 1)):
            return rows
    quoted_names = ((_parsed([line], ",") or [[]])[0] for line in lines)
    return [row if len(row) == 1 else [line.strip(" \t,;")] for row, line in zip(quoted_names, lines, strict=True)]


def _parsed(lines: Sequence[str], delimiter: str) -> list[_Row]:
    """No rows if a quote is out of place."""
    try:
        rows = csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, skipinitialspace=True, strict=True)
        return [[unguarded(cell.strip()) for cell in row] for row in rows]
    except csv.Error:
        return []


def _heading_row(rows: Sequence[_Row]) -> int | None:
    """Only titles stand above the headings, so in a plain list a heading can only be the first line."""
    widths = [sum(map(bool, row)) for row in rows]
    for at, row in enumerate(rows[:_TITLE_ROWS]):
        if any(map(EMAIL.fullmatch, row)):
            continue
        known, known_below = (sum(map(is_heading, chain(*rows[own : own + 1]))) for own in (at, at + 1))
        if known_below > max(1, known):
            return at + 1
        if known > 1:
            return at
        if widths[at] <= max([1, *widths[:at]]):
            continue
        # Headings in any language are no ids, though the cells below them are.
        above_ids = [column.heading for column in id_columns(columns_of(row, rows[at + 1 :])) if column.heading]
        is_table = {len(below) for below in rows[at + 1 :]} == {len(row)}
        has_id = any(map(is_id, above_ids if known or is_table else row))
        if not has_id and (above_ids or (known and (is_table or not at))):
            return at
    return 0 if widths[:1] == [1] and any(map(is_heading, rows[0])) else None


def split_headings(rows: Sequence[_Row]) -> tuple[Sequence[_Row], _Row, list[_Row]]:
    """Split rows into the titles, the headings, which may be empty, and the rest, padded to one width."""
    at = _heading_row(rows)
    titles, headings, rows = ([], [], rows) if at is None else (rows[:at], rows[at], rows[at + 1 :])
    if at is None and len(set(map(len, rows))) > 1:
        # Lines such as "Doe, Jane, 17" and "Bo, 18" have no columns in common.
        rows = [
            [", ".join(cell for cell in row if cell and not is_id(cell)), max(filter(is_id, row), key=len, default="")]
            for row in rows
        ]
    headings, *rows = _padded([headings, *rows])
    return titles, headings, rows


def split_students(headings: _Row, rows: list[_Row]) -> tuple[list[_Row], list[str]]:
    """Split rows into those of students, and the labels of a gradebook's other rows."""
    if len(headings) < 2 or not any(headings):
        return rows, []
    columns = columns_of(headings, rows)
    names, ids = name_columns(columns), id_columns(columns)

    def name(row: _Row) -> list[str]:
        return [row[column.number] for column in names if row[column.number]]

    def is_identified(row: _Row) -> bool:
        return any(re.search("@" if own.holds_emails else r"\w", row[own.number]) for own in ids)

    # In any language, the rows on the assignments come first and have no id. Nor has a student whose id was forgotten,
    # so it takes a second sign: Canvas forgets none, and Classroom writes the dates and then the points.
    leading = list(takewhile(lambda row: ids and not is_identified(row), rows))
    dated = [row for row in rows if any(map(DATE.fullmatch, row))]
    if not any(id_kind(column, headings) == "canvas" for column in ids):
        has_numbers = any(re.search(r"\d", cell) for row in leading for cell in row)
        half_named = [row for row in leading if has_numbers and len(name(row)) < len(names)]
        leading = leading[:2] if dated == rows[:1] else half_named

    test_logins = [row for row in rows if any(map(_TEST_LOGIN.fullmatch, row))]
    if 2 * len(test_logins) > len(rows):  # here everyone's id is a hash
        test_logins = []

    def is_student(row: _Row) -> bool:
        word = as_word("".join(name(row)))
        if row in (headings, *leading, *test_logins) or word in _NEVER_STUDENTS:
            return False
        return (
            is_identified(row) or not names or (any(map(str.isalnum, "".join(name(row)))) and word not in _ROW_LABELS)
        )

    others = [" ".join(name(row)) or row_label(row) for row in rows if not is_student(row)]
    return list(filter(is_student, rows)), others


def columns_of(headings: _Row, rows: Sequence[_Row]) -> list[Column]:
    by_column = zip(*_padded([headings, *rows]), strict=True)
    return [Column(number, heading, cells) for number, (heading, *cells) in enumerate(by_column)]


def _padded(rows: Sequence[_Row]) -> list[_Row]:
    width = max(map(len, rows))
    return [[*row, *[""] * (width - len(row))] for row in rows]


def row_label(row: _Row) -> str:
    return next(filter(None, row))
