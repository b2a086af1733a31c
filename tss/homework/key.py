"""The key: every student's questions, as the teacher keeps them. Version 1 must open for ever."""

import json
from dataclasses import dataclass
from typing import Any, cast, get_args

from tss.formats.json_text import parse_json
from tss.formats.limits import check_unicode
from tss.formats.saved.instance import from_document, to_document
from tss.homework.kinds import KINDS
from tss.homework.kinds.kind import Exercise, is_vertex
from tss.homework.roster import MOST_STUDENTS, Student
from tss.homework.roster_columns import IdKind
from tss.model.errors import InputError, quoted
from tss.scenes.challenge.game import check_playable

FORMAT = "tss-homework-key"
VERSION = 1
FILE_NAME = "key.json"


@dataclass(frozen=True)
class Sheet:
    id: str
    """What a hand-in names its sheet by."""
    student: Student
    exercises: tuple[Exercise, ...]


@dataclass(frozen=True)
class Key:
    title: str
    practice: bool
    random_seed: int
    sheets: tuple[Sheet, ...]
    """At least one. All have the same kinds of question, in the same order."""

    @property
    def kinds(self) -> list[str]:
        return [exercise.kind for exercise in self.sheets[0].exercises]


def save_key(key: Key) -> str:
    head = {"format": FORMAT, "version": VERSION, "title": key.title, "practice": key.practice}
    sheets = [
        {
            "id": sheet.id,
            "name": sheet.student.name,
            "student_id": sheet.student.id,
            "id_kind": sheet.student.id_kind,
            "email": sheet.student.email,
            "signs": sheet.student.signs,
            "questions": list(map(exercise_document, sheet.exercises)),
        }
        for sheet in key.sheets
    ]
    document = {**head, "random_seed": key.random_seed, "sheets": sheets}
    return json.dumps(document, ensure_ascii=False, separators=(",", ":")) + "\n"


def exercise_document(exercise: Exercise) -> dict[str, Any]:
    return {"kind": exercise.kind, "seeds": exercise.seeds, "instance": to_document(exercise.instance)}


def is_key(data: bytes) -> bool:
    return data[:200].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{") and f'"{FORMAT}"'.encode() in data[:200]


def load_key(data: bytes) -> Key:
    try:
        match parse_json(data.decode("utf-8-sig")):
            case {"version": int(version)} if version > VERSION:
                pass
            case {"version": 1, "title": str(title), "practice": bool(practice), "random_seed": int(seed)} as document:
                return Key(title, practice, seed, _sheets(title, document.get("sheets")))
            case _:
                raise InputError("A part of it is missing.")
    except (InputError, UnicodeError) as error:
        raise InputError(f"The key is damaged. {error}") from None
    raise InputError(f"This key was made by a newer release, in format version {version}. Update tss.")


def _sheets(title: str, documents: object) -> tuple[Sheet, ...]:
    if not isinstance(documents, list) or not 0 < len(documents) <= MOST_STUDENTS:
        raise InputError(f"It must list 1 to {MOST_STUDENTS:,} sheets.")
    sheets = tuple(map(_sheet, documents))
    check_unicode(
        title + "".join(sheet.student.name + sheet.student.id + sheet.student.email for sheet in sheets), "A name"
    )
    if len({tuple(exercise.kind for exercise in sheet.exercises) for sheet in sheets}) > 1:
        raise InputError("Its sheets differ in their kinds of question.")
    if len({sheet.id for sheet in sheets}) < len(sheets):
        raise InputError("Two of its sheets have one id.")
    return sheets


def _sheet(document: object) -> Sheet:
    match document:
        case {
            "id": str(own),
            "name": str(name),
            "student_id": str(other),
            "signs": bool(signs),
            "questions": list(all_),
            **later,
        }:
            id_kind, email = later.get("id_kind", ""), later.get("email", "")  # release 1.1 wrote neither
            if 0 < len(all_) <= len(KINDS) and id_kind in get_args(IdKind) and isinstance(email, str):
                return Sheet(
                    own, Student(name, other, signs, cast(IdKind, id_kind), email), tuple(map(_exercise, all_))
                )
    raise InputError("A part of a sheet is missing.")


def _exercise(document: object) -> Exercise:
    match document:
        case {"kind": str(kind), "seeds": list(seeds), "instance": dict(instance)}:
            if kind not in KINDS:
                raise InputError(f"{quoted(kind)} is no kind of question.")
            exercise = Exercise(kind, from_document(instance), tuple(seeds))
            check_playable(exercise.instance)
            if not all(is_vertex(exercise, v) for v in seeds):
                raise InputError("A seed is no vertex of its graph.")
            if len(exercise.instance.positions) < len(exercise.instance.names):
                raise InputError("A vertex has no position.")
            KINDS[kind].check(exercise)
            return exercise
    raise InputError("A part of a question is missing.")
