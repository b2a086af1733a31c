"""Setting a homework: choose, try one sheet, and download them all."""

from dataclasses import dataclass, field, replace
from functools import partial
from typing import TypeVar

import streamlit as st

from tss.features.homework.page_uploads import kept_uploads
from tss.homework import setting
from tss.homework.hand_in import Upload
from tss.homework.key import FILE_NAME, Key
from tss.homework.kinds import KINDS
from tss.homework.kinds.kind import LEVELS
from tss.homework.pages import STUDENTS_FOLDER, homework_zip, sheet_page
from tss.homework.roster import Roster, Student, numbered_students, read_roster
from tss.homework.setting import Plan, Questions
from tss.model.errors import InputError, quoted
from tss.text.words import counted, vertices
from tss.ui.sharing import file_stem
from tss.ui.solving import follow, forget, job_for
from tss.ui.text import message
from tss.ui.visitor import Visitor

_MOST_STUDENTS = 200  # the zip is built in the server's memory, at a third of a megabyte a sheet
_TIME_LIMIT = 120.0
_ROSTER_MEGABYTES = 5
_PREVIEW_HEIGHT = 610
_NO_COLUMN = -1

Option = TypeVar("Option")


@dataclass
class _SettingState:
    drawn_seeds: dict[tuple[str, bool], int] = field(default_factory=dict)
    """By title, so that next week's differs, and apart for practice sheets, which hold their answers."""
    ordered: Plan | None = None
    made: Key | None = None


def show(visitor: Visitor, is_open: bool) -> Key | None:
    """Draw the tab, and return the key of the last homework made here."""
    state: _SettingState = visitor.remember("homework setting", None, _SettingState)
    controls, preview = st.columns([1, 2.3], gap="medium")
    with controls.container(key="tss-homework-controls"):
        title = st.text_input(
            "Title", setting.DEFAULT_TITLE, setting.LONGEST_TITLE, "homework-title", persist_state="session"
        )
        kinds = tuple(
            name
            for name, kind in KINDS.items()
            if st.checkbox(
                kind.title, True, f"homework-{name}", f"The student {kind.summary}.", persist_state="session"
            )
        )
        own = st.toggle(
            "Smallest set on my own graph",
            key="homework-own",
            help=f"The graph that is open in Explore, of {vertices(len(visitor.instance.names))}, with its thresholds "
            "and its round limit. Each student must activate a different part of it.",
            disabled="seeds" not in kinds,
            persist_state="session",
        )
        with st.container():
            if own and "seeds" in kinds:
                graph = f"{quoted(visitor.instance.title or 'Your graph')}, {vertices(len(visitor.instance.names))}"
                message(f"{graph}. For another, use Open graph on Explore.", "note")
        level = _pick("Level", {level: level.capitalize() for level in LEVELS}, "medium")
        practice = _pick("Sheets", {False: "To hand in", True: "For practice"}, False)
        source = _roster_inputs(visitor)
        roster_details = st.container()
        typed_seed = _seed_inputs(state)
        try:
            with roster_details:
                students = numbered_students(source) if isinstance(source, int) else _students(visitor, source)
            drawn = state.drawn_seeds.setdefault((title, practice), setting.new_random_seed())
            seed = drawn if typed_seed is None else typed_seed
            plan = Plan(len(students), seed, kinds, level, visitor.instance if own and "seeds" in kinds else None)
        except InputError as error:
            message(str(error), "error")
            return state.made
        if not is_open:
            return state.made
        if state.ordered != plan:
            label = f"Make {counted(len(students), 'sheet')}"
            st.button(label, type="primary", width="stretch", on_click=setattr, args=(state, "ordered", plan))
        elif questions := _questions(visitor, "homework", plan, "Making the sheets"):
            state.made = setting.make_key(plan, questions, students, title, practice)
            _offer_zip(state.made, questions.notes)
    with preview:
        first = replace(plan, count=1)
        if questions := _questions(visitor, "homework sample", first, "Making a sheet to try"):
            sample = setting.make_key(first, questions, students[:1], title, practice)
            page = visitor.remember("homework preview", sample, lambda: sheet_page(sample, 1))
            st.iframe(page, height=_PREVIEW_HEIGHT, alt="The first student's sheet, to try")
            message(" ".join(["This is the first student's sheet. Try it.", *questions.notes]), "note")
    return state.made


def _pick(label: str, options: dict[Option, str], default: Option) -> Option:
    picked = st.segmented_control(
        label,
        list(options),
        default=default,
        required=True,
        format_func=options.__getitem__,
        key=f"homework-{label}",
        width="stretch",
        persist_state="session",
    )
    return default if picked is None else picked


def _roster_inputs(visitor: Visitor) -> int | Upload:
    """A number of students, or a roster."""
    if not _pick("The class", {False: "Numbered sheets", True: "Named sheets"}, False):
        return st.number_input("Students", 1, _MOST_STUDENTS, 30, key="homework-count", persist_state="session")
    files = kept_uploads(visitor, "A roster: CSV, Excel or text", "homework-roster", _ROSTER_MEGABYTES, many=False)
    if files:
        return files[-1]
    typed = st.text_area("Or one name a line", key="homework-names", persist_state="session")
    return Upload("", typed.encode(errors="replace"))


def _seed_inputs(state: _SettingState) -> int | None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        typed = st.number_input(
            "Random seed",
            0,
            value=None,
            placeholder="drawn at random",
            help="The same seed gives the same sheets. A student who guesses it can make the key, so leave it empty "
            "unless you need that.",
            key="homework-seed",
            persist_state="session",
        )
        st.button("Other questions", on_click=state.drawn_seeds.clear, disabled=typed is not None)
    return typed


def _students(visitor: Visitor, file: Upload) -> list[Student]:
    """Read a roster, and show what was taken from it."""
    read = partial(read_roster, file.content, file.name)
    roster: Roster = visitor.remember("roster as found", file, read)
    if len(roster.labels) > 1:
        chosen = _pick_columns(roster)
        roster = visitor.remember("roster as chosen", (file, chosen), lambda: read(*chosen))
    students = roster.students
    if len(students) > _MOST_STUDENTS:
        raise InputError(f"This page makes up to {_MOST_STUDENTS} sheets. For more, use the command tss homework.")
    with st.container(key="tss-roster-names"):
        shown = (
            student.name if student.id in ("", student.name) else f"{student.name} [{student.id}]"
            for student in students
        )
        message(f"{counted(len(students), 'name')}: {' · '.join(shown)}", "note")
    for note in roster.notes:
        message(note, "note")
    return students


def _pick_columns(found: Roster) -> tuple[list[int], list[int]]:
    """The columns of the name and of the id. Another kind of roster gets new widgets, which start from ``found``."""
    labels = dict(enumerate(found.labels))
    if len(set(found.labels)) < len(labels):
        labels = {number: f"{number + 1}. {label}" for number, label in labels.items()}
    key = f"homework-columns-{hash((*found.labels, *found.name_columns, found.id_column))}"
    names = st.multiselect(
        "Names from",
        labels,
        found.name_columns,
        labels.__getitem__,
        f"{key}-names",
        placeholder="As tss finds them",
        select_all=False,
        persist_state="session",
    )
    options = [*labels, _NO_COLUMN]
    own_id = st.selectbox(
        "Ids for the gradebook from",
        options,
        len(labels) if found.id_column is None else found.id_column,
        lambda number: labels.get(number, "No ids"),
        f"{key}-id",
        persist_state="session",
    )
    return names, [] if own_id == _NO_COLUMN else [own_id]


def _questions(visitor: Visitor, slot: str, plan: Plan, doing: str) -> Questions | None:
    job = job_for(visitor, slot, setting.draw_questions, plan, time_limit=_TIME_LIMIT)
    if not job.wait(0):
        follow(job, doing=doing, key=f"stop {slot}")
    elif job.error is not None:
        message("Stopped." if job.stopped else str(job.error), "error")
        st.button("Try again", key=f"again {slot}", on_click=forget, args=(visitor, slot))
    questions: Questions | None = job.result
    return questions


def _offer_zip(key: Key, notes: list[str]) -> None:
    st.download_button(
        f"Download {counted(len(key.sheets), 'sheet')} and the key",
        lambda: homework_zip(key),
        f"{file_stem(key.title)}{'-practice' if key.practice else ''}.zip",
        "application/zip",
        on_click="ignore",
        type="primary",
        width="stretch",
    )
    keep = "" if key.practice else f" Keep {FILE_NAME}: marking needs it, and this server does not store it."
    message(" ".join([f"Give out only the folder “{STUDENTS_FOLDER}”.{keep}", *notes]), "note")
