"""Marking: drop in what came back, read the marks, and play any answer."""

from typing import Any

import streamlit as st

from tss.features.homework.page_uploads import kept_uploads
from tss.homework.gradebook import GRADEBOOKS
from tss.homework.hand_in import Upload
from tss.homework.key import FILE_NAME, Key
from tss.homework.kinds import KINDS
from tss.homework.kinds.kind import FULL, points
from tss.homework.marking import Marks, mark_task
from tss.homework.paper import formulas_html
from tss.model.errors import InputError
from tss.text.words import counted, listed
from tss.ui.bridge import call_when_loaded
from tss.ui.gestures import Gesture, handles
from tss.ui.intake import MAX_UPLOAD_MEGABYTES
from tss.ui.sharing import file_stem
from tss.ui.solving import follow, forget, job_for
from tss.ui.stage import show_stage
from tss.ui.text import headline, message
from tss.ui.visitor import Visitor

_SLOT = "marks"
_TIME_LIMIT = 120.0
_PROBLEMS_IN_VIEW = 2
_MOST_PROBLEMS_SHOWN = 200

_table = st.components.v2.component("tss_marks", js=call_when_loaded("showMarks"), isolate_styles=False)


def show(visitor: Visitor, is_open: bool, made: Key | None) -> None:
    """Draw the tab. ``made`` is the homework that was just set, which needs no key dropped in."""
    left, right = st.columns([2.3, 1], gap="medium")
    with left:
        label = f"The key ({FILE_NAME}) and the hand-ins: any number of files, or the zip that your course site gives"
        uploads = kept_uploads(visitor, label, "tss-hand-ins", MAX_UPLOAD_MEGABYTES, many=True)
    pasted = right.text_area(
        "Or paste codes", key="homework-codes", height=68, placeholder="TSS1:…", persist_state="session"
    )
    if pasted.strip():
        uploads.append(Upload("The pasted text", pasted.encode(errors="replace")))
    if not uploads:
        forget(visitor, _SLOT)
        message("Files are marked in memory, and forgotten soon after you close this tab.", "note")
    if not uploads or not is_open:
        return
    job = job_for(visitor, _SLOT, mark_task, uploads, made, time_limit=_TIME_LIMIT)
    if not job.wait(0):
        follow(job, doing="Marking")
    elif job.error is not None:
        message(str(job.error), "error")
    else:
        _show_marks(visitor, job.result)


def _show_marks(visitor: Visitor, marks: Marks) -> None:
    with st.container(key="tss-status", horizontal=True, vertical_alignment="center"):
        headline(
            marks.sentence(), f"{marks.key.title}. Each question is out of {points(FULL)}. Click a mark to play it."
        )
        name = f"{file_stem(marks.key.title)}-marks.csv"
        st.download_button("Marks as CSV", marks.csv, name, "text/csv", on_click="ignore", type="primary")
        for site in GRADEBOOKS:
            _offer_gradebook(marks, site)
    with st.container(key="tss-marking-problems"):
        if len(marks.problems) > _PROBLEMS_IN_VIEW:
            message(f"{len(marks.problems):,} files or codes need a look. Scroll this list for all of them.")
        for problem in marks.problems[:_MOST_PROBLEMS_SHOWN]:
            message(problem, "error")
        if rest := marks.problems[_MOST_PROBLEMS_SHOWN:]:
            message(f"And {counted(len(rest), 'other')}. The command tss grade lists them all.", "error")
    picked = _picked(visitor)
    result = next((result for result in marks.marked if result.sheet.id == picked.get("sheet")), None)
    column = marks.key.kinds.index(picked["question"]) if picked.get("question") in marks.key.kinds else None
    left, right = st.columns([1, 1.75], gap="medium")
    with left:
        _table(key="marks", data=_table_data(marks, picked))
    with right, st.container(key="tss-marking-detail"):
        if result is None or column is None:
            _show_class(marks)
            return
        exercise, mark = result.sheet.exercises[column], result.marks[column]
        kind = KINDS[exercise.kind]
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            headline(f"{result.name}: {points(mark.tenths)} of {points(FULL)}", mark.summary)
            st.button("Whole class", on_click=picked.clear)
        scene = kind.replay(exercise, result.answers[column])
        show_stage("answer", scene, view=f"{result.sheet.id} {kind.name}", start="play", height=470)
        message(f"{kind.task(exercise)} {mark.first_mistake and f'First mistake: {mark.first_mistake}'}")
        if formulas := kind.paper(exercise, solved=False).formulas:
            st.html(formulas_html(formulas))


def _offer_gradebook(marks: Marks, site: str) -> None:
    with st.popover(f"For {site.capitalize()}"), st.container(width=420):
        try:
            gradebook = GRADEBOOKS[site](marks)
        except InputError as error:
            message(str(error))
            return
        name = f"{file_stem(marks.key.title)}-{site}.csv"
        label = f"Download for {site.capitalize()}"
        st.download_button(label, gradebook.content, name, "text/csv", on_click="ignore", type="primary")
        message(gradebook.steps)
        for note in gradebook.notes:
            message(note, "note")


def _show_class(marks: Marks) -> None:
    if marks.missing:
        st.markdown(f"**Missing ({len(marks.missing):,})**")
        message(listed(marks.missing, len(marks.missing)))
    if mistakes := marks.commonest_mistakes():
        st.markdown("**Commonest mistakes**")
        st.markdown(
            "\n".join(
                f"- {text}. *{counted(students, 'student')}, in “{KINDS[kind].title}”.*"
                for kind, text, students in mistakes
            )
        )
    elif marks.marked:
        message("Nobody made a mistake.", "success")


def _table_data(marks: Marks, picked: dict[str, str]) -> dict[str, Any]:
    rows = [
        {
            "sheet": result.sheet.id,
            "name": result.name,
            "marks": [{"points": points(mark.tenths), "share": mark.tenths / FULL} for mark in result.marks],
            "total": points(result.total),
        }
        for result in marks.results
    ]
    kinds = [{"name": name, "title": KINDS[name].title} for name in marks.key.kinds]
    return {"kinds": kinds, "rows": rows, "picked": picked}


def _picked(visitor: Visitor) -> dict[str, str]:
    picked: dict[str, str] = visitor.remember("picked mark", None, dict)
    return picked


@handles("homework-mark")
def _pick_mark(visitor: Visitor, gesture: Gesture) -> None:
    _picked(visitor).update(sheet=str(gesture["sheet"]), question=str(gesture["question"]))
