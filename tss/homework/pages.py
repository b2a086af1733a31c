"""The files of a homework, and a challenge as a page: each one HTML file that needs no server."""

import hashlib
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from tss.exports import web_page
from tss.exports.fonts import font_face, printable
from tss.formats import encode_link
from tss.homework.key import FILE_NAME, Key, Sheet, save_key
from tss.homework.kinds import KINDS
from tss.homework.kinds.kind import Exercise
from tss.homework.kinds.seeds import seeds_form
from tss.homework.paper import sheet_on_paper
from tss.homework.roster import Student
from tss.model.instance import Instance
from tss.model.solution import Solution

STUDENTS_FOLDER = "students"

_SCRIPTS = Path(__file__).parent / "sheet"
_STYLES = (_SCRIPTS.parents[1] / "scenes/challenge/web/seed_stage.css", _SCRIPTS / "sheet.css", _SCRIPTS / "paper.css")
_LONGEST_STEM = 50
# Not in a noscript element, which stays hidden where a site forbids scripts by its policy. sheet.css hides it.
_WITHOUT_SCRIPTS = (
    '<p class="tss-no-scripts"><b>This is a preview, in which you cannot answer.</b> Download this file, and open it '
    "in a browser with JavaScript on. Or print the paper version below.</p>"
)


def homework_files(key: Key) -> Iterator[tuple[str, bytes]]:
    """Make each file of a homework, as its path and content. Only the folder of students is for them."""
    yield FILE_NAME, save_key(key).encode()
    yield "key.html", _print_page(key, solved=True).encode()
    yield "worksheets.html", _print_page(key, solved=False).encode()
    for number, sheet in enumerate(key.sheets, 1):
        yield f"{STUDENTS_FOLDER}/{_stem(number, sheet.student)}.html", sheet_page(key, number).encode()


def is_own_file(path: str) -> bool:
    """Whether ``homework_files`` could have given a page this path."""
    return re.fullmatch(rf"(key|worksheets|{STUDENTS_FOLDER}[/\\].*)\.html", path) is not None


def homework_zip(key: Key) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, content in homework_files(key):
            archive.writestr(path, content)
    return packed.getvalue()


def sheet_page(key: Key, number: int) -> str:
    """Write sheet ``number``, counted from 1. One to hand in gets neither answers nor the script that marks."""
    sheet = key.sheets[number - 1]
    questions = [
        _asked(exercise) | (KINDS[exercise.kind].answers(exercise) if key.practice else {})
        for exercise in sheet.exercises
    ]
    data = {"id": sheet.id, "name": sheet.student.name, "signs": sheet.student.signs, "questions": questions}
    data |= {"title": key.title, "file": f"hand-in-{_stem(number, sheet.student)}.txt"}
    return web_page.page(
        f"{key.title} · {sheet.student.name}",
        data,
        modules=[_SCRIPTS / ("practice_page.js" if key.practice else "hand_in_page.js")],
        styles=_STYLES,
        body=_WITHOUT_SCRIPTS + sheet_on_paper(key.title, sheet, solved=False),
    )


def challenge_page(instance: Instance, best: Solution[int] | None, hints: bool) -> str:
    """Write a challenge as a page. Without ``hints`` it holds the value of the solver's ``best``, and not its seeds."""
    kind, title = KINDS["seeds"], instance.title or "A challenge for you"
    exercise = Exercise(kind.name, instance)
    question = {"kind": kind.name, "title": "Your task", "task": kind.task(exercise), "rules": kind.rules_for(exercise)}
    known = best and {
        "value": best.value,
        "bound": best.bound,
        "infeasible": best.status == "infeasible",
        "seeds": best.seeds if hints and best.value is not None else None,
    }
    own_id = hashlib.sha256(encode_link(instance).encode()).hexdigest()[:16]
    sheet = Sheet(own_id, Student("", signs=True), (exercise,))
    return web_page.page(
        title,
        {"id": own_id, "title": title, "name": "", "questions": [question | seeds_form(instance) | {"best": known}]},
        modules=[_SCRIPTS / "challenge_page.js"],
        styles=_STYLES,
        body=_WITHOUT_SCRIPTS + sheet_on_paper(title, sheet, solved=False),
    )


def _asked(exercise: Exercise) -> dict[str, Any]:
    kind = KINDS[exercise.kind]
    words = {"title": kind.title, "task": kind.task(exercise), "rules": kind.rules, "marking": kind.marking}
    return {"kind": kind.name, **words, **kind.form(exercise)}


def _stem(number: int, student: Student) -> str:
    """Letters and digits alone are safe on every system. The number keeps equal names apart."""
    if student.signs:
        return f"student-{number:02}"
    kept = (c if unicodedata.category(c)[0] in "LMN" else "-" for c in unicodedata.normalize("NFC", student.name))
    return re.sub("-+", "-", f"{number:02}-{''.join(kept)[:_LONGEST_STEM]}").rstrip("-")


def _print_page(key: Key, solved: bool) -> str:
    sheets = "\n".join(sheet_on_paper(key.title, sheet, solved) for sheet in key.sheets)
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(printable(key.title))}: {"answers" if solved else "worksheets"}</title>
<style>{font_face()}
{(_SCRIPTS / "paper.css").read_text("utf-8")}</style>
</head>
<body>
{sheets}
</body>
</html>
"""
