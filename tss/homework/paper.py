"""Worksheets and their answers as plain HTML, which prints without a script. sheet/paper.css lays it out."""

import re
from collections.abc import Sequence
from html import escape

from tss.exports import svg
from tss.exports.fonts import printable
from tss.homework.key import Sheet
from tss.homework.kinds import KINDS
from tss.homework.kinds.kind import Exercise

_LARGE = 20  # vertices, above which a picture takes the page's width


def sheet_on_paper(title: str, sheet: Sheet, solved: bool) -> str:
    student = sheet.student
    blank = '<span class="tss-write">Name:</span>' if student.signs and not solved else ""
    head = f"<h1>{_text(title)}{': answers' if solved else ''}</h1><p>{blank}<bdi>{_text(student.name)}</bdi></p>"
    questions = "".join(_question(number, exercise, solved) for number, exercise in enumerate(sheet.exercises, 1))
    return f'<article class="tss-paper{" tss-solved" if solved else ""}"><header>{head}</header>{questions}</article>'


def formulas_html(lines: Sequence[str]) -> str:
    return "".join(f'<p class="tss-formula">{_formula(line)}</p>' for line in lines)


def _question(number: int, exercise: Exercise, solved: bool) -> str:
    kind = KINDS[exercise.kind]
    paper = kind.paper(exercise, solved)
    items = "".join(f"<li>{_formula(rule)}</li>" for rule in kind.rules_for(exercise))
    rules = "" if solved else f"<ul>{items}</ul>"
    work = _table(paper.table) + formulas_html(paper.formulas)
    if paper.line:
        work += f'<p class="{"" if solved else "tss-write"}">{_text(paper.line)}</p>'
    picture = svg.inline(paper.scene, len(paper.scene["frames"]) - 1)
    large = " tss-large" if len(exercise.instance.names) > _LARGE else ""
    return (
        f'<section data-kind="{kind.name}"><h2>{number}. {kind.title}</h2><p>{_text(kind.task(exercise))}</p>{rules}'
        f'<div class="tss-work{large}">{picture}<div>{work}</div></div></section>'
    )


def _table(rows: Sequence[Sequence[str]]) -> str:
    lines = ("".join(f"<{'td' if i else 'th'}>{_text(cell)}" for cell in row) for i, row in enumerate(rows))
    return "<table>" + "".join(f"<tr>{line}" for line in lines) + "</table>" if rows else ""


def _text(text: str) -> str:
    return escape(printable(text))


def _formula(text: str) -> str:
    return re.sub(r"_\{(.*?)\}", r"<sub>\1</sub>", _text(text))
