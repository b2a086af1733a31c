"""The dialog that brings a graph in: a file, typed text, an example or a generated one."""

from dataclasses import dataclass, field

import streamlit as st

from tss.formats import AmbiguousFileError, Choice, Loaded
from tss.gallery import EXAMPLES
from tss.gallery.generators import FAMILIES, generate
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.numbers import LARGEST
from tss.model.words import counted
from tss.stage.sentences import vertices
from tss.ui.intake import MAX_UPLOAD_MEGABYTES, take_in
from tss.ui.solving import follow, forget, job_for
from tss.ui.text import literal, message
from tss.ui.visitor import Visitor, current_visitor
from tss.ui.widgets import bound_choice

_SLOT = "reading"
_READING_SECONDS = 60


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


def _intake(visitor: Visitor) -> _Intake:
    intake: _Intake = visitor.remember("intake", None, _Intake)
    return intake


def _close() -> None:
    visitor = current_visitor()
    visitor.dialog = ""
    intake = _intake(visitor)
    intake.files, intake.base, intake.outcome = [], Instance(), None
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
        _examples(visitor)
    with generated:
        _generator(visitor)
    if intake.files:
        with typed if intake.typed else upload:
            _read(visitor, intake)


def _bring(visitor: Visitor, files: list[tuple[str, bytes]], typed: bool) -> None:
    intake = _intake(visitor)
    intake.files, intake.base, intake.typed, intake.answers, intake.outcome = files, visitor.instance, typed, {}, None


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
            "Edge lists, CSV, Excel, adjacency matrices, GraphML, GEXF, GML, Pajek, DOT, Matrix Market, DIMACS, "
            "graph6, JSON, k-expressions and saved instances, gzipped or not. A vertex table has the columns *id*, "
            "*threshold* and *required*; on its own, it applies to the graph you have open."
        )


def _typed(visitor: Visitor, intake: _Intake) -> None:
    def bring() -> None:
        intake.text = st.session_state["typed"]
        _bring(visitor, [("Typed graph", intake.text.encode())], typed=True)

    with st.form("typed-graph", border=False):
        st.text_area(
            "One edge a line. Names with spaces need a comma between them.",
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
    if isinstance(intake.outcome, Exception):
        ambiguous = isinstance(intake.outcome, AmbiguousFileError)
        message(f"{intake.outcome} Your current graph is unchanged.", "plain" if ambiguous else "error")
        questions = list(intake.outcome.questions) if isinstance(intake.outcome, AmbiguousFileError) else []
    else:
        instance = intake.outcome.instance
        size = f"{vertices(len(instance.names))} and {counted(len(instance.edges), 'edge')}"
        message(f"Read {size} ({intake.outcome.format}).", "success")
        for note in intake.outcome.notes:
            message(note)
        questions = intake.outcome.choices
    for question in questions:
        _ask(intake, question)
    if isinstance(intake.outcome, Loaded) and st.button("Done", type="primary"):
        _close()
        st.rerun()


def _ask(intake: _Intake, question: Choice) -> None:
    def answer(value: str) -> None:
        intake.answers[question.key], intake.outcome = value, None

    message(question.text, "note")
    chosen = intake.answers.get(question.key, question.answer)
    st.selectbox(
        literal(question.text),
        required=True,
        format_func=question.options.__getitem__,
        label_visibility="collapsed",
        **bound_choice(f"question-{question.key}", question.options, chosen, answer),
    )


def _open(visitor: Visitor, instance: Instance) -> None:
    visitor.open(instance)
    _close()
    st.rerun()


def _examples(visitor: Visitor) -> None:
    for key, example in EXAMPLES.items():
        with st.container(horizontal=True, vertical_alignment="center"):
            if st.button(example.title, key=f"example-{key}", width=230):
                _open(visitor, example.instance())
            st.markdown(example.look_for + (f" :small[{example.credit}]" if example.credit else ""))


def _generator(visitor: Visitor) -> None:
    with st.container(horizontal=True):
        key = st.selectbox(
            "Family", FAMILIES, format_func=lambda key: FAMILIES[key].title, persist_state="session", key="family"
        )
        size = st.number_input("Vertices", 1, LARGEST, 20, width=140, persist_state="session", key="size")
        fixed = not FAMILIES[key].is_random
        seed = st.number_input(
            "Random seed", 0, LARGEST, 0, disabled=fixed, width=140, persist_state="session", key="seed"
        )
    if st.button("Generate", type="primary"):
        try:
            _open(visitor, generate(key, size, seed))
        except InputError as error:
            message(str(error), "error")
