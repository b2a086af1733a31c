"""The dialog that brings a graph in: a file, typed text, an example or a generated one."""

from dataclasses import dataclass, field

import streamlit as st

from tss.formats import TABLE_KEYS, AmbiguousFileError, Choice, Grid, Loaded
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.text.words import counted, vertices
from tss.ui.intake import MAX_UPLOAD_MEGABYTES, take_in
from tss.ui.opening_gallery import show_examples, show_generator
from tss.ui.opening_names import show_suggestions
from tss.ui.opening_preview import show_grid, show_picture
from tss.ui.solving import follow, forget, job_for
from tss.ui.text import literal, message
from tss.ui.visitor import Visitor, current_visitor
from tss.ui.widgets import bound_choice

_SLOT = "reading"
_READING_SECONDS = 60
SAMPLE_SURVEY = """\
Name,Friend 1,Friend 2,Friend 3
Amira,Bruno,Chen,Dana
Bruno,Amira,Emil,
Chen,Dana,,
Dana,Amira,Chen,Farah
Emil,Bruno,Goran,
Farah,Dana,Goran,
Goran,Emil,Farah,Hana
Hana,,,
""".encode("utf-8-sig")


@dataclass
class _Intake:
    """Files that the visitor brought. They are applied once, and again only when a question is answered."""

    files: list[tuple[str, bytes]] = field(default_factory=list)
    base: Instance = field(default_factory=Instance)
    typed: bool = False
    answers: dict[str, str] = field(default_factory=dict)
    outcome: Loaded | Exception | None = None
    text: str = ""
    seen: set[str] = field(default_factory=set)
    grid: Grid | None = None

    def answer(self, answers: dict[str, str], *, replaces_reading: bool) -> None:
        kept = {key: value for key, value in self.answers.items() if not (replaces_reading and key in TABLE_KEYS)}
        # Another sheet or separator is another table, of which nothing is settled yet.
        if not answers.keys().isdisjoint(("sheet", "separator")):
            kept = {key: value for key, value in kept.items() if key not in TABLE_KEYS}
        self.answers, self.outcome = kept | answers, None


def _intake(visitor: Visitor) -> _Intake:
    intake: _Intake = visitor.remember("intake", None, _Intake)
    return intake


def _close() -> None:
    visitor = current_visitor()
    visitor.dialog = ""
    intake = _intake(visitor)
    intake.files, intake.base, intake.outcome, intake.grid = [], Instance(), None, None
    forget(visitor, _SLOT)


@st.dialog("Open a graph", width="medium", on_dismiss=_close)
def dialog(visitor: Visitor) -> None:
    intake = _intake(visitor)
    upload, typed, examples, generated = st.tabs(
        ["Upload a file", "Type or paste", "Examples", "Generate"], key="source"
    )
    with upload:
        _upload(visitor, intake)
    with typed:
        _typed(visitor, intake)
    with examples, st.container(key="tss-examples"):
        show_examples(visitor, _close)
    with generated:
        show_generator(visitor, _close)
    if intake.files:
        with typed if intake.typed else upload:
            _read(visitor, intake)


def _bring(visitor: Visitor, files: list[tuple[str, bytes]], typed: bool) -> None:
    intake = _intake(visitor)
    intake.files, intake.base, intake.typed, intake.answers, intake.outcome = files, visitor.instance, typed, {}, None
    intake.grid = None


def _upload(visitor: Visitor, intake: _Intake) -> None:
    def bring() -> None:
        listed = st.session_state["upload"] or []
        new = [(file.name, file.getvalue()) for file in listed if file.file_id not in intake.seen]
        intake.seen = {file.file_id for file in listed}
        # Only new files count, except that a graph joins a vertex table that came just before it.
        after_table = isinstance(intake.outcome, Loaded) and intake.outcome.format == "vertex table"
        _bring(visitor, intake.files + new if after_table and len(new) == 1 else new, typed=False)

    st.file_uploader(
        "A graph file, and if you have one, a table of its vertices",
        accept_multiple_files=True,
        max_upload_size=MAX_UPLOAD_MEGABYTES,
        key="upload",
        on_change=bring,
    )
    if not intake.files:
        st.caption(
            "Class surveys, form exports, edge lists and matrices, as CSV or Excel. Also GraphML, GEXF, GML, Pajek, "
            "UCINET DL, VNA, GDF, TGF, LEDA, DOT, Matrix Market, DIMACS, METIS, SIF, graph6, JSON, k-expressions and "
            "saved instances, zipped or not. "
            "A vertex table has the columns *id*, *threshold* and *required*; on its own, it applies to the graph "
            "you have open."
        )
        st.download_button(
            "Sample survey sheet",
            SAMPLE_SURVEY,
            "class-survey.csv",
            "text/csv",
            on_click="ignore",
            help="A row for each pupil, with the friends that they name. Fill in your own class and bring it back.",
        )


def _typed(visitor: Visitor, intake: _Intake) -> None:
    def bring() -> None:
        intake.text = st.session_state["typed"]
        _bring(visitor, [("Typed graph", intake.text.encode())], typed=True)

    with st.form("typed-graph", border=False):
        st.text_area(
            "One edge a line, with a comma between names that have spaces. Or paste a table, V = {…} and "
            "E = {…}, Python, Sage, Mathematica, Mermaid or TikZ.",
            intake.text,
            height=170,
            placeholder="a b\nb c\nb d",
            max_chars=5_000_000,
            key="typed",
        )
        st.form_submit_button("Load", on_click=bring, type="primary")


def _read(visitor: Visitor, intake: _Intake) -> None:
    if intake.outcome is None:
        job = job_for(
            visitor, _SLOT, take_in, intake.files, dict(intake.answers), intake.base, time_limit=_READING_SECONDS
        )
        if not job.wait(0):
            follow(job, doing="Reading", key="stop-reading")
            return
        with visitor.lock:
            if intake.outcome is None:
                intake.outcome = job.result or job.error or InputError("Reading was stopped.")
                if job.result:
                    visitor.open(job.result.instance)
        st.rerun()
    with st.container(key="tss-outcome"):
        _show_outcome(intake)


def _show_outcome(intake: _Intake) -> None:
    outcome = intake.outcome
    if isinstance(outcome, Loaded):
        _show_loaded(intake, outcome)
        return
    is_question = isinstance(outcome, AmbiguousFileError)
    message(f"{outcome} Your current graph is unchanged.", "plain" if is_question else "error")
    if isinstance(outcome, AmbiguousFileError):
        intake.grid = outcome.grid or intake.grid
        for choice in outcome.questions:
            _ask(intake, choice)
    _preview(intake, Instance())


def _show_loaded(intake: _Intake, outcome: Loaded) -> None:
    """Show what was read. The names and the one-way ties come first, since only the teacher can settle them."""
    choices, intake.grid = outcome.choices, outcome.grid
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        size = f"{vertices(len(outcome.instance.names))} and {counted(len(outcome.instance.edges), 'edge')}"
        message(f"Read {size} ({outcome.format}).", "success")
        if st.button("Done", type="primary"):
            _close()
            st.rerun()
    show_suggestions(outcome.suggestions, lambda answer: intake.answer({"spelling": answer}, replaces_reading=False))
    if outcome.unclear_names:
        message(outcome.unclear_names)
    for choice in (choice for choice in choices if choice.key == "one-way"):
        _ask(intake, choice)
    if outcome.reading:
        message(f"{outcome.reading}.")
    _preview(intake, outcome.instance)
    said = {outcome.unclear_names, *(note for choice in choices for note in choice.notes)}
    for note in (note for note in outcome.notes if note not in said):
        message(note, "note")
    for choice in (choice for choice in choices if choice.key not in ("spelling", "one-way")):
        _ask(intake, choice)


def _preview(intake: _Intake, instance: Instance) -> None:
    def change(grid: Grid) -> None:
        intake.grid = grid  # it stays in view if these roles give no graph yet
        intake.answer(grid.answers(), replaces_reading=True)

    with st.container(key="tss-preview", horizontal=True, horizontal_alignment="center"):
        if intake.grid:
            with st.container(key="tss-table"):
                show_grid(intake.grid, change)
        show_picture(instance)


def _ask(intake: _Intake, choice: Choice) -> None:
    def answer(value: str) -> None:
        intake.answer({choice.key: value}, replaces_reading=choice.is_whole)

    message(choice.text)
    # The browser reports a choice by its label, so other labels, as with other counts, need another widget.
    widget = f"question-{choice.key}-{hash(tuple(choice.options.values()))}"
    label, arguments = literal(choice.text), bound_choice(widget, choice.options, choice.answer, answer)
    if choice.key in (*TABLE_KEYS, "one-way") or choice.answer is None:
        st.radio(label, format_func=lambda key: literal(choice.options[key]), label_visibility="collapsed", **arguments)
    else:
        st.selectbox(
            label, required=True, format_func=choice.options.__getitem__, label_visibility="collapsed", **arguments
        )
