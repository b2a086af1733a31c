"""Who gets a sheet: a number of students, or a list of names as a teacher or a course site keeps it."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace

from tss.formats import read_rows
from tss.formats.decoding import WORKBOOK_MARKS, decode
from tss.formats.reading import NO_ANSWERS, Reading
from tss.homework.roster_columns import (
    IdKind,
    id_columns,
    id_kind,
    is_id,
    name_columns,
)
from tss.homework.roster_rows import columns_of, row_label, split_headings, split_students, text_rows
from tss.model.errors import InputError, quoted
from tss.text.words import listed

MOST_STUDENTS = 1000
LONGEST_NAME = 200

_MOST_COLUMNS = 100  # looked at. The rest of a gradebook is marks.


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
        text = decode(data, Reading(filename, NO_ANSWERS))
        _check_rows(sum(1 for line in text.split("\n") if line.strip(" \t,;")))
        rows = text_rows(text)
    rows = [[" ".join(cell.split()) for cell in row[:_MOST_COLUMNS]] for row in rows if any(map(str.strip, row))]
    _check_rows(len(rows))
    titles, headings, rows = split_headings(rows)
    rows, others = split_students(headings, rows)
    if not rows:
        raise InputError("The roster names no student. Give one name a line, or a table with a column Name.")
    _check_count(len(rows))

    columns = columns_of(headings, rows)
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
        student = Student(name or own_id or row_label(row), own_id, False, kind, email)
        if max(len(student.name), len(own_id)) > LONGEST_NAME:
            raise InputError(f"{quoted(student.name)} in the roster is longer than {LONGEST_NAME} characters.")
        students.append(student)
    students = _told_apart(students)

    left_out = [*map(row_label, titles), *others]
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


def _check_rows(count: int) -> None:
    """Refuse a long file before the work on its rows, not all of which are students."""
    if count > 2 * MOST_STUDENTS:
        _check_count(count)
