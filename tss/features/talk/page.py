"""The body of the Talk page: the slides, a preview, and the selected slide's fields. Presenting is presenter.js's."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from tss.features.talk.editing import add_text_slide, edit_slide, setter
from tss.jobs import MAX_TIME_LIMIT
from tss.model.errors import InputError
from tss.solvers.control import Control
from tss.stage.view import StagedView
from tss.talks import file
from tss.talks.lesson import lesson_talk
from tss.talks.paper import paper_talk
from tss.talks.staging import answers_at, faults_of, has_latency, latency_text, playable, stage_views, talk_page
from tss.talks.talk import Slide, Talk
from tss.talks.text import faults_in
from tss.text.words import counted
from tss.ui.add_to_talk import step_picker, with_steps
from tss.ui.bridge import call_when_loaded
from tss.ui.kept_talk import KeptTalk, kept_talk
from tss.ui.sharing import file_stem
from tss.ui.solving import follow, forget, job_for
from tss.ui.text import headline, message
from tss.ui.visitor import Visitor
from tss.ui.widgets import bound

_OPENING, _STAGING, _SOLVING = "talk to open", "talk's views", "talk's answers"
_READY_MADE = {"The paper in 15 minutes": paper_talk, "The 45-minute lesson": lesson_talk}
_TEXT_HELP = r"A line that starts with `- ` is a bullet. Write `**bold**`, `$\lambda \le n$`, or `$$…$$` for a display."
_LATENCIES_AROUND = 4

_slides = st.components.v2.component("tss_talk", js=call_when_loaded("showTalk"), isolate_styles=False)


@dataclass
class _PageState:
    staged: dict[str, StagedView | str] = field(default_factory=dict)
    opening: Callable[[Control], Talk] | None = None
    """The ready-made talk that was asked for, until it is made."""
    wanted: dict[str, list[int | None]] = field(default_factory=dict)
    """By slide, the other values of λ that it is to have, until their answers are worked out."""
    uploads: int = 0
    """Each gets a new uploader, so that the same file can be opened again."""


def show(visitor: Visitor) -> None:
    kept: KeptTalk = kept_talk(visitor)
    state: _PageState = visitor.remember("talk page", None, _PageState)
    toolbar, status = st.container(), st.container(key="tss-talk-status")
    with status:
        _open_ready_made(visitor, kept, state)
        _work_out_answers(visitor, kept, state)
        _stage(visitor, kept.talk, state)
        _offer_unreadable(kept)
    with visitor.lock:
        talk, selected, acknowledged, staged = kept.talk, kept.selected, visitor.acknowledged, dict(state.staged)
    ready = bool(talk.slides) and talk.views.keys() <= staged.keys()
    with st.container(key="tss-talk"):
        slides, fields = st.columns([2.6, 1], gap="small")
    with slides:
        data = {"talk": playable(talk, staged), "selected": selected, "acknowledged": acknowledged, "ready": ready}
        _slides(key="talk-slides", data=data | {"visit": visitor.id})
    if not kept.handed_over:
        return
    with toolbar:
        _toolbar(visitor, kept, state, ready and not any(faults_of(slide, staged) for slide in talk.slides))
    if talk.slides:
        with fields:
            _fields(visitor, talk.slides[selected], state)
    elif state.opening is None:
        with status:
            _welcome(state)


def _welcome(state: _PageState) -> None:
    headline("Your talk has no slides yet.", "Press “Add to talk” beside any player, or start from one of these.")
    with st.container(horizontal=True):
        for title, make in _READY_MADE.items():
            st.button(title, key=f"start {title}", type="primary", on_click=setattr, args=(state, "opening", make))


def _toolbar(visitor: Visitor, kept: KeptTalk, state: _PageState, can_export: bool) -> None:
    talk, staged, stem = kept.talk, dict(state.staged), file_stem(kept.talk.title or "talk")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.text_input(
            "Title of the talk",
            placeholder="Title of the talk",
            max_chars=file.MAX_TITLE_LENGTH,
            label_visibility="collapsed",
            **bound("talk-title", talk.title, lambda title: kept.change(replace(kept.talk, title=title))),
        )
        st.button("Add a text slide", on_click=add_text_slide, args=(visitor,))
        st.button("Undo", on_click=kept.undo, disabled=not kept.past)
        with st.popover("Open", key="talk-open", on_change="rerun"):
            _ways_in(visitor, kept, state)
        st.download_button(
            "Save",
            lambda: file.save_talk(kept.talk),
            f"{stem}.tss-talk.json",
            "application/json",
            help="A file to open here again. It keeps the answers.",
            on_click="ignore",
            disabled=not talk.slides,
        )
        st.download_button(
            "Export as a web page",
            lambda: talk_page(kept.talk, staged),
            f"{stem}.html",
            "text/html",
            help="One file that plays on any computer, with no network.",
            on_click="ignore",
            disabled=not can_export,
        )


def _ways_in(visitor: Visitor, kept: KeptTalk, state: _PageState) -> None:
    key = f"talk-file-{state.uploads}"

    def choose(make: Callable[[Control], Talk] | None) -> None:
        st.session_state["talk-open"], state.opening = False, make
        if make is None:
            kept.change(Talk())

    def open_file() -> None:
        if (uploaded := st.session_state[key]) is None:
            return
        st.session_state["talk-open"] = False
        state.uploads += 1
        try:
            kept.change(file.load_talk(uploaded.getvalue()), 0)
            visitor.notify("")
        except InputError as error:
            visitor.notify(f"{error} Your talk is unchanged.")

    st.file_uploader("A saved talk", max_upload_size=file.MAX_MEGABYTES, key=key, on_change=open_file)
    for title, make in {**_READY_MADE, "An empty talk": None}.items():
        st.button(title, on_click=choose, args=(make,), width="stretch")
    message("It takes the place of this talk. Undo brings this one back.", "note")


def _offer_unreadable(kept: KeptTalk) -> None:
    if kept.unreadable:
        with st.container(horizontal=True, vertical_alignment="center"):
            message("This browser kept a talk that cannot be opened here. A new talk will take its place.", "error")
            st.download_button("Save it first", kept.unreadable.encode(errors="replace"), "kept.tss-talk.json")


def _open_ready_made(visitor: Visitor, kept: KeptTalk, state: _PageState) -> None:
    if state.opening is None:
        return
    job = job_for(visitor, _OPENING, state.opening, time_limit=MAX_TIME_LIMIT)
    if not job.wait(0):
        follow(job, doing="Making the talk", key="stop-opening")
        return
    state.opening = None
    if job.result is None:
        forget(visitor, _OPENING)
        message(f"The talk was not made. {job.error or ''}", "error")
        return
    kept.change(job.result, 0)
    st.rerun()  # the browser is sent the talk to keep before the page is drawn


def _work_out_answers(visitor: Visitor, kept: KeptTalk, state: _PageState) -> None:
    slide = next((slide for slide in kept.talk.slides if slide.id in state.wanted), None)
    if slide is None:
        return
    wanted, known = state.wanted[slide.id], {view.instance.latency: view for view in slide.other_latencies}
    try:
        if missing := [latency for latency in wanted if latency not in known]:
            job = job_for(visitor, _SOLVING, answers_at, slide.view, missing, time_limit=MAX_TIME_LIMIT)
            if not job.wait(0):
                follow(job, doing=f"Solving with {', '.join(map(latency_text, missing))}", key="stop-answers")
                return
            if job.result is None or job.stopped:
                forget(visitor, _SOLVING)
                raise InputError(f"No other round limit was added. {job.error or 'The search was stopped.'}")
            known |= zip(missing, job.result, strict=True)
        setter(visitor, slide.id, "other_latencies")(tuple(known[latency] for latency in wanted))
    except InputError as error:
        visitor.notify(str(error))
    if state.wanted.get(slide.id) is wanted:
        del state.wanted[slide.id]
    st.rerun()


def _stage(visitor: Visitor, talk: Talk, state: _PageState) -> None:
    views = talk.views
    state.staged = {digest: made for digest, made in state.staged.items() if digest in views}
    while missing := {digest: view for digest, view in views.items() if digest not in state.staged}:
        job = job_for(visitor, _STAGING, stage_views, missing, time_limit=MAX_TIME_LIMIT)
        if not job.wait(0):
            follow(job, doing=f"Preparing {counted(len(missing), 'view')}", key="stop-staging")
            return
        if not job.result or job.stopped:
            with st.container(horizontal=True, vertical_alignment="center"):
                message(f"Some slides are not ready. {job.error or 'Their preparation was stopped.'}", "error")
                st.button("Try again", on_click=forget, args=(visitor, _STAGING))
            return
        state.staged |= job.result


def _fields(visitor: Visitor, slide: Slide, state: _PageState) -> None:
    def field_of(name: str) -> dict[str, Any]:
        return bound(f"talk-{name}-{slide.id}", getattr(slide, name), setter(visitor, slide.id, name))

    st.text_input("Title", max_chars=file.MAX_TITLE_LENGTH, **field_of("title"))
    made = state.staged.get(next(iter(slide.views), ""))
    if slide.view is None:
        st.text_area("Text", height=270, max_chars=file.MAX_TEXT_LENGTH, help=_TEXT_HELP, **field_of("text"))
    elif isinstance(made, StagedView):
        _steps(visitor, slide, made)
        if made.scene["table"]:
            st.checkbox("Show only the graph", **field_of("graph_only"))
        if has_latency(slide.view):
            _latencies(slide, slide.view.instance.latency, state)
    st.text_area("Notes", height=130, max_chars=file.MAX_TEXT_LENGTH, **field_of("notes"))
    for fault in (*faults_of(slide, state.staged), *faults_in("\n\n".join([slide.title, slide.text, slide.notes]))):
        message(fault, "error")


def _steps(visitor: Visitor, slide: Slide, made: StagedView) -> None:
    count = len(made.scene["frames"])

    def apply(steps: tuple[int, int]) -> None:
        edit_slide(visitor, slide.id, lambda slide: with_steps(slide, steps, count))

    if count > 1:
        steps = min(slide.first + 1, count), count if slide.last is None else min(slide.last + 1, count)
        step_picker(made.scene["frames"], **bound(f"talk-steps-{slide.id}", steps, apply))


def _latencies(slide: Slide, own: int | None, state: _PageState) -> None:
    chosen = state.wanted.get(slide.id, [view.instance.latency for view in slide.other_latencies])
    lowest = max(0, (own or 0) - _LATENCIES_AROUND)
    offered = {*range(lowest, lowest + 2 * _LATENCIES_AROUND), None, *chosen} - {own}
    by_word = {"∞" if latency is None else str(latency): latency for latency in offered}
    order = sorted(by_word, key=lambda word: (word == "∞", len(word), word))

    def apply(words: list[str]) -> None:
        if len(words) > file.MAX_OTHER_LATENCIES:
            raise InputError(f"A slide may have {file.MAX_OTHER_LATENCIES} other round limits.")
        state.wanted[slide.id] = [by_word[word] for word in words]

    st.pills(
        f"Other round limits, beside {latency_text(own)}",
        order,
        selection_mode="multi",
        help="Their answers are worked out now, and kept. In the talk, + and − go through them.",
        **bound(f"talk-latencies-{slide.id}", [w for v in chosen for w in order if by_word[w] == v], apply, "default"),
    )
