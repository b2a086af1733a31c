"""The totals as Canvas and Moodle import them. docs/reference/homework-files.md gives the reasons for each layout.

A student who handed in nothing gets no row: on both sites an empty cell would erase a mark that is already there.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from tss.formats import table_csv
from tss.homework.kinds.kind import points
from tss.homework.marking import Marks, Result
from tss.homework.roster import Student, without_own_id
from tss.homework.roster_columns import EMAIL, IdKind
from tss.model.errors import InputError, quoted
from tss.text.words import listed

_CANVAS_HEADINGS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")
_CANVAS_RESERVED = (*_CANVAS_HEADINGS, "LastName", "FirstName", "Integration ID", "Root Account")
_MOODLE_FIELDS: dict[IdKind, str] = {"email": "Email address", "username": "Username"}


@dataclass(frozen=True)
class Gradebook:
    content: bytes
    steps: str
    """What to do on the site."""
    notes: list[str]
    """What the teacher has to check there."""


def canvas_gradebook(marks: Marks) -> Gradebook:
    """Write the file for Canvas, which tries its own id, the school's, the login and the name, in that order."""
    unidentified, title = _unidentified(marks), _canvas_title(marks.key.title)
    names = [result.signed or result.name for result in marks.results]
    rows = [["Points Possible", "", "", "", "", marks.out_of]]
    for result in marks.marked:
        student = result.sheet.student
        own, kind = "" if result in unidentified else student.id, _id_kind(student)
        # In ID, any other number than Canvas's own could be a classmate's.
        canvas_id = own if kind in ("canvas", "") and own.isdecimal() else ""
        school_id = own if kind in ("number", "") else ""
        login = own if kind in ("email", "username") else student.email
        name = result.signed or student.name
        if not own and (names.count(name) > 1 or f"{name} (2)" in names):
            # Canvas would take the first of two namesakes. About a name that it does not know, it asks.
            name = result.name if result.signed else f"{name} (1)"
        rows.append([name, canvas_id, school_id, login, "", points(result.total)])
    notes = _notes(marks)
    if unidentified:
        notes.append(
            f"Canvas must go by the name, and asks about one that it does not know, for {_names(unidentified)}."
        )
    if title != marks.key.title:
        notes.append(f"The column is called {quoted(title, 250)}, because Canvas would misread the title.")
    steps = "In Canvas, open Grades and choose Import."
    return Gradebook(table_csv([*_CANVAS_HEADINGS, title], rows).encode(errors="replace"), steps, notes)


def moodle_gradebook(marks: Marks) -> Gradebook:
    """Write the file for Moodle, which knows a student by one field that is not the name."""
    if not any(sheet.student.id for sheet in marks.key.sheets):
        raise InputError(
            "Moodle needs each student's ID number, username or e-mail address, and this homework was set without "
            "them. If it had a roster, run tss homework again with one that has the same names and their ids, the same "
            f"options and --random-seed {marks.key.random_seed}. Otherwise, enter the marks from the plain CSV."
        )
    # Moodle would give the mark in a row with no id to the student above it.
    unidentified = _unidentified(marks)
    results = [result for result in marks.marked if result not in unidentified]
    students = [sheet.student for sheet in marks.key.sheets if sheet.student.id]
    field = _MOODLE_FIELDS.get(_id_kind(students[0]), "ID number")
    columns = [(field, [result.sheet.student.id for result in results])]
    if field != _MOODLE_FIELDS["email"] and all(student.email for student in students):
        columns.append((_MOODLE_FIELDS["email"], [result.sheet.student.email for result in results]))
    columns.append(("Full name", [result.name for result in results]))
    columns.append((marks.key.title, [points(result.total) for result in results]))
    headings, cells = zip(*columns, strict=True)
    notes = _notes(marks)
    if unidentified:
        notes.append(f"Left out, with no id of their own: {_names(unidentified)}. Enter those marks by hand.")
    steps = (
        f"In Moodle, open Grades and choose Import, CSV file. Map from “{field}” to the field of that name, "
        f"and {quoted(marks.key.title, 250)} to a grade item out of {marks.out_of}."
    )
    return Gradebook(table_csv(headings, zip(*cells, strict=True)).encode(errors="replace"), steps, notes)


GRADEBOOKS: dict[str, Callable[[Marks], Gradebook]] = {"canvas": canvas_gradebook, "moodle": moodle_gradebook}


def _id_kind(student: Student) -> IdKind:
    return student.id_kind or ("email" if EMAIL.fullmatch(student.id) else "")


def _unidentified(marks: Marks) -> list[Result]:
    students = set(without_own_id([sheet.student for sheet in marks.key.sheets]))
    return [result for result in marks.marked if result.sheet.student in students]


def _notes(marks: Marks) -> list[str]:
    notes = ["Students who handed in nothing have no row, so their marks on the site stay."] if marks.missing else []
    if doubted := [result for result in marks.results if result.doubts]:
        notes.append(f"Another hand-in differs or could not be marked for {_names(doubted)}.")
    if any(sheet.student.id and not _id_kind(sheet.student) for sheet in marks.key.sheets):
        notes.append("The key does not say which kind of id it holds. Check in the site's preview that the ids fit.")
    return notes


def _names(results: Sequence[Result]) -> str:
    return listed([quoted(result.name) for result in results], 30)


def _canvas_title(title: str) -> str:
    """Canvas reads a last "(12)" as an assignment's number, and skips a column that sounds like one of its own."""
    title = re.sub(r"(?<=\s)\(([0-9]+)\)$", r"[\1]", title)
    title = re.sub("(?:Current|Final|Override) (?:Score|Points|Grade|Status)", lambda own: own[0].capitalize(), title)
    return f"{title} (homework)" if title in _CANVAS_RESERVED else title
