"""Who gets a sheet: a number of students, or a list of names as a teacher or a course site keeps it."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from tss.formats import read_rows
from tss.formats.cells import unguarded
from tss.formats.decoding import WORKBOOK_MARKS, decode
from tss.formats.reading import NO_ANSWERS, Reading
from tss.model.errors import InputError, quoted

MOST_STUDENTS = 1000
LONGEST_NAME = 200

_TITLE_ROWS = 5
# Headings, as their letters alone. Within each list the earlier is preferred.
_FULL = (
    "fullname", "studentname", "name", "names", "student", "students", "pupil", "pupils", "participant", "learner",
    "displayname", "nom", "nombre", "nome", "naam", "namn", "navn", "schüler", "élève", "alumno", "studente",
)  # fmt: skip
_FIRST = ("firstname", "givenname", "forename", "first", "vorname", "prénom", "voornaam", "förnamn", "fornavn")
_LAST = (
    "lastname", "surname", "familyname", "last", "nachname", "familienname", "cognome", "apellido", "apellidos",
    "achternaam", "efternamn", "etternavn",
)  # fmt: skip
_ID = (
    "id", "studentid", "idnumber", "studentnumber", "studentno", "sisuserid", "matrikelnummer", "matricola", "userid",
    "username", "email", "emailaddress", "mail",
)  # fmt: skip
_NOT_STUDENTS = ("Points Possible", "Student, Test")  # rows of a Canvas gradebook
_LOOKS_LIKE_ID = re.compile(r"[^\s@]+@[^\s@]+|[A-Za-z]{0,3}[0-9]+\.?")


@dataclass(frozen=True)
class Student:
    name: str
    id: str = ""
    """The gradebook's number or address for the student. It goes into the marks, and not onto the sheet."""
    signs: bool = False
    """The name only numbers the sheet, so the student writes their own on it."""


def numbered_students(count: int) -> list[Student]:
    _check_count(count)
    return [Student(f"Student {number:02}", signs=True) for number in range(1, count + 1)]


def read_roster(data: bytes, filename: str = "") -> list[Student]:
    if data.startswith(WORKBOOK_MARKS):
        rows = read_rows(data, filename)
    else:
        rows = _text_rows(decode(data, Reading(filename, NO_ANSWERS)))
    students = _under_headings(rows)
    if students is None:
        # Headings in any language have no id, where all the rows below have one.
        has_headings = len(rows) > 2 and len(rows[0]) > 1 and not _has_id(rows[0]) and all(map(_has_id, rows[1:]))
        students = _without_headings(rows[has_headings:])
    if not students:
        raise InputError("The roster names no student. Give one name a line, or a table with a column Name.")
    _check_count(len(students))
    for student in students:
        if max(len(student.name), len(student.id)) > LONGEST_NAME:
            raise InputError(f"{quoted(student.name)} in the roster is longer than {LONGEST_NAME} characters.")
    return _told_apart(students)


def _told_apart(students: Sequence[Student]) -> list[Student]:
    """The first keeps the name, so that a student who joins late changes nobody's sheet."""
    seen: Counter[str] = Counter()
    apart = []
    for student in students:
        seen[student.name] += 1
        apart.append(
            student if seen[student.name] == 1 else replace(student, name=f"{student.name} ({seen[student.name]})")
        )
    return apart


def _check_count(count: int) -> None:
    if not 0 < count <= MOST_STUDENTS:
        raise InputError(f"A homework is for 1 to {MOST_STUDENTS:,} students, not {count:,}.")


def _text_rows(text: str) -> list[list[str]]:
    """A line is one name, commas and all, unless headings or a column of ids show that the text is a table."""
    lines = [line for line in text.split("\n") if line.strip(" \t,;")]
    if len(lines) > 2 * MOST_STUDENTS:
        _check_count(len(lines))
    for delimiter in "\t;,":
        rows = [_cells(line, delimiter) for line in lines]
        tabular = [row for row in rows if len(row) > 1]
        with_ids = all(map(_has_id, rows[1:] or rows))
        in_columns = delimiter != "," and len(tabular) == len(rows)  # no name holds a tab or a semicolon
        if tabular and (with_ids or in_columns or _under_headings(tabular) is not None):
            return rows
    return [cells if len(cells := _cells(line, ",")) == 1 else [line.strip(" \t,;")] for line in lines]


def _has_id(row: Sequence[str]) -> bool:
    return any(map(_LOOKS_LIKE_ID.fullmatch, row))


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        cells = [line]
    return [unguarded(cell.strip()) for cell in cells]


def _under_headings(rows: Sequence[Sequence[str]]) -> list[Student] | None:
    for above, row in enumerate(rows[:_TITLE_ROWS]):
        headings = ["".join(filter(str.isalpha, cell.casefold())) for cell in row]
        # "Student 1" is a name, and no heading.
        headings = ["" if re.search("[0-9]", cell) else word for cell, word in zip(row, headings, strict=True)]
        full, first, last, own_id = (
            [headings.index(word) for word in words if word in headings] for words in (_FULL, _FIRST, _LAST, _ID)
        )
        # Beside a column of first names, "Name" holds the last ones, and the other way round.
        parts = [*(first or full)[:1], *(last or full)[:1]] if first or last else full[:1]
        if own_id and not parts and not above:
            return _without_headings(rows[1:])
        # A title above the headings may itself be a word such as "Students".
        if not parts or (len(row) == 1 and _under_headings([cells for cells in rows if len(cells) > 1][:_TITLE_ROWS])):
            continue
        body = [[*cells, *[""] * len(row)] for cells in rows[above + 1 :]]
        ids = next((column for column in own_id if any(cells[column] for cells in body)), None)
        found = (
            _student([cells[column] for column in parts], " ", "" if ids is None else cells[ids]) for cells in body
        )
        return [student for student in found if student.name and student.name not in _NOT_STUDENTS]
    return None


def _without_headings(rows: Sequence[Sequence[str]]) -> list[Student]:
    """A cell that is a number or an address is the id. The others make the name, as in "Doe, Jane"."""
    students = []
    for row in rows:
        ids = [cell for cell in row if _LOOKS_LIKE_ID.fullmatch(cell)]
        names = [cell for cell in row if cell and cell not in ids]
        students.append(_student(names, ", ", max(ids, key=len, default="")))
    return students


def _student(parts: Sequence[str], between: str, own_id: str) -> Student:
    return Student(" ".join(between.join(parts).split()) or own_id, own_id)
