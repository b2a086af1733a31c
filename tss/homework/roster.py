"""Who gets a sheet: a number of students, or a list of names as a teacher or a course site keeps it."""

import csv
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, takewhile

from tss.formats import read_rows
from tss.formats.cells import unguarded
from tss.formats.decoding import WORKBOOK_MARKS, decode
from tss.formats.reading import NO_ANSWERS, Reading
from tss.homework.roster_columns import (
    DATE,
    EMAIL,
    Column,
    IdKind,
    as_word,
    id_columns,
    id_kind,
    is_heading,
    is_id,
    name_columns,
    words,
)
from tss.model.errors import InputError, quoted
from tss.text.words import listed

MOST_STUDENTS = 1000
LONGEST_NAME = 200

_TITLE_ROWS = 10
_MOST_COLUMNS = 100  # looked at. The rest of a gradebook is marks.
# What a gradebook calls the rows that describe its assignments.
_ROW_LABELS = words(
    "date duedate points pointspossible maxpoints maximum average classaverage overallaverage mean median "
    "datum fecha data punten punkte puntos pontos punti"
)
_NEVER_STUDENTS = words("teststudent studenttest total")
# Canvas gives its test student a hash for a login, whatever the language. The other is Blackboard's.
_TEST_LOGIN = re.compile(r"[0-9a-f]{40}|\S+_previewuser")

_Row = list[str]


@dataclass(frozen=True)
class Student:
    name: str
    id: str = ""
    """The gradebook's number or address for the student. It goes into the marks, and not onto the sheet."""
    signs: bool = False
    """The name only numbers the sheet, so the student writes their own on it."""
    id_kind: IdKind = ""
    email: str = ""


@dataclass(frozen=True)
class Roster:
    students: list[Student]
    labels: list[str]
    """Of all columns."""
    name_columns: list[int]
    id_column: int | None
    notes: list[str]

    def sentence(self) -> str:
        """Say what was taken for the name and for the id."""
        name = listed([quoted(self.labels[number]) for number in self.name_columns])
        own_id = "There are no ids" if self.id_column is None else f"Ids are from {quoted(self.labels[self.id_column])}"
        return f"Names are from {name}. {own_id}."

    def column(self, given: str) -> int:
        """Find a column by its heading, or by its number from 1."""
        for known in (self.labels, range(1, len(self.labels) + 1)):
            if (wanted := given.strip().casefold()) in (labels := [str(label).casefold() for label in known]):
                return labels.index(wanted)
        raise InputError(
            f"The roster has no column {quoted(given)}. It has {listed(list(map(quoted, self.labels)), 12)}."
        )


def numbered_students(count: int) -> list[Student]:
    _check_count(count)
    return [Student(f"Student {number:02}", signs=True) for number in range(1, count + 1)]


def read_roster(
    data: bytes, filename: str = "", name_from: Sequence[int] = (), id_from: Sequence[int] | None = None
) -> Roster:
    """Read the students from a list or a table, leaving out the rows that are none.

    ``name_from`` and ``id_from`` are the teacher's choice of columns, from 0. An empty ``id_from`` means no ids.
    """
    if data.startswith(WORKBOOK_MARKS):
        rows = read_rows(data, filename)
    else:
        rows = _text_rows(decode(data, Reading(filename, NO_ANSWERS)))
    rows = [[" ".join(cell.split()) for cell in row[:_MOST_COLUMNS]] for row in rows if any(map(str.strip, row))]
    if len(rows) > 2 * MOST_STUDENTS:
        _check_count(len(rows))
    titles, headings, rows = _split_headings(rows)
    rows, others = _split_students(headings, rows)
    if not rows:
        raise InputError("The roster names no student. Give one name a line, or a table with a column Name.")
    _check_count(len(rows))

    columns = _columns(headings, rows)
    candidates = id_columns(columns)
    emails = [column for column in candidates if column.holds_emails]
    best = [*(column for column in candidates if column.is_complete), *emails, *candidates]
    ids = best[:1] if id_from is None else [columns[number] for number in id_from]
    names = [columns[number] for number in name_from] or name_columns(columns) or best[:1] or columns[:1]
    if len(columns) == 1 and not ids:
        ids = [column for column in columns if all(map(is_id, column.cells))]
    kind = id_kind(ids[0], headings) if ids else ""
    students = []
    for row in rows:
        own_id, email = (row[found[0].number] if found else "" for found in (ids, emails))
        name = (" " if any(headings) else ", ").join(filter(None, (row[column.number] for column in names)))
        student = Student(name or own_id or _label(row), own_id, False, kind, email)
        if max(len(student.name), len(own_id)) > LONGEST_NAME:
            raise InputError(f"{quoted(student.name)} in the roster is longer than {LONGEST_NAME} characters.")
        students.append(student)
    students = _told_apart(students)

    left_out = [*map(_label, titles), *others]
    notes = [f"Left out, as they are not students: {listed(list(map(quoted, left_out)), 20)}."] if left_out else []
    if ids and (lacking := [quoted(student.name) for student in without_own_id(students)]):
        notes.append(f"A gradebook needs an id for each student. It is missing or repeated for {listed(lacking)}.")
    labels, id_column = [column.label for column in columns], ids[0].number if ids else None
    return Roster(students, labels, [column.number for column in names], id_column, notes)


def without_own_id(students: Sequence[Student]) -> list[Student]:
    """List the students whose id is missing, or is another's too."""
    ids = [student.id.casefold() for student in students]
    return [student for student, own in zip(students, ids, strict=True) if not own or ids.count(own) > 1]


def _told_apart(students: Sequence[Student]) -> list[Student]:
    """The first keeps the name, so that a student who joins late changes nobody's sheet."""
    taken: set[str] = set()
    apart = []
    for student in students:
        name, number = student.name, 1
        while (normal := unicodedata.normalize("NFC", name)) in taken:
            number += 1
            name = f"{student.name} ({number})"
        taken.add(normal)
        apart.append(replace(student, name=name))
    return apart


def _check_count(count: int) -> None:
    if not 0 < count <= MOST_STUDENTS:
        raise InputError(f"A homework is for 1 to {MOST_STUDENTS:,} students, not {count:,}.")


def _text_rows(text: str) -> list[_Row]:
    """A line is one name, commas and all, unless headings or a column of ids show that the text is a table."""
    text = re.sub(rf" <({EMAIL.pattern})>[,;]?$", r"\t\1", text, flags=re.MULTILINE)  # as a mail program lists people
    lines = [line for line in text.split("\n") if line.strip(" \t,;") and not re.fullmatch("sep=.", line)]
    if len(lines) > 2 * MOST_STUDENTS:
        _check_count(len(lines))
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
        above_ids = [column.heading for column in id_columns(_columns(row, rows[at + 1 :])) if column.heading]
        is_table = {len(below) for below in rows[at + 1 :]} == {len(row)}
        has_id = any(map(is_id, above_ids if known or is_table else row))
        if not has_id and (above_ids or (known and (is_table or not at))):
            return at
    return 0 if widths[:1] == [1] and any(map(is_heading, rows[0])) else None


def _split_headings(rows: Sequence[_Row]) -> tuple[Sequence[_Row], _Row, list[_Row]]:
    """The titles, the headings, which may be empty, and the rows below them, which get the headings' width."""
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


def _split_students(headings: _Row, rows: list[_Row]) -> tuple[list[_Row], list[str]]:
    """The rows of students, and the labels of a gradebook's other rows."""
    if len(headings) < 2 or not any(headings):
        return rows, []
    columns = _columns(headings, rows)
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

    others = [" ".join(name(row)) or _label(row) for row in rows if not is_student(row)]
    return list(filter(is_student, rows)), others


def _columns(headings: _Row, rows: Sequence[_Row]) -> list[Column]:
    by_column = zip(*_padded([headings, *rows]), strict=True)
    return [Column(number, heading, cells) for number, (heading, *cells) in enumerate(by_column)]


def _padded(rows: Sequence[_Row]) -> list[_Row]:
    width = max(map(len, rows))
    return [[*row, *[""] * (width - len(row))] for row in rows]


def _label(row: _Row) -> str:
    return next(filter(None, row))
