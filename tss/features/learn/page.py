"""The body of Learn. Every state of every figure is sent with the page, so a poke needs no server."""

from functools import partial
from html import escape
from typing import Any

import streamlit as st

from tss.features.learn.essay import CLOSING, OPENING, Section, sections
from tss.scenes.lesson.figures import FigureState, LiveFigure
from tss.scenes.spread.view import seeds_view
from tss.stage.view import SavedView
from tss.talks.talk import Slide
from tss.ui import add_to_talk, shell
from tss.ui.gestures import Gesture, handles
from tss.ui.stage import show_stage
from tss.ui.theorems import show_theorem
from tss.ui.visitor import Visitor

_PROSE_WIDTH = 680  # as in learn.css


def show(visitor: Visitor) -> None:
    essay = _essay()
    if (asked := _requests(visitor)) and (found := _state_of(asked.pop())):
        section, state = found
        shell.carry_to(visitor, section.page, state.instance, state.seeds)
    with st.container(key="tss-essay"):
        st.html(OPENING)
        for number, (section, payload) in enumerate(essay, 1):
            heading = f'<h2><span aria-hidden="true">{number}</span>{escape(section.title)}</h2>'
            st.html(f'<div class="tss-prose">{heading}{section.before}</div>')
            _show_figure(visitor, section, payload)
            st.html(f'<div class="tss-prose">{section.after}</div>')
            if section.theorem:
                with st.container(width=_PROSE_WIDTH):
                    show_theorem(section.theorem)
                    for title, text in section.folded.items():
                        st.expander(title).markdown(text)
        st.html(CLOSING)
        st.page_link(shell.page("challenge"), label="Now try the puzzles", icon=":material/arrow_forward:")


def _show_figure(visitor: Visitor, section: Section, payload: dict[str, Any]) -> None:
    figure, destination = section.figure, shell.page(section.page).title
    show = partial(show_stage, f"learn-{section.key}", view=section.key, height=figure.height, still=True)
    if isinstance(figure, LiveFigure):
        extra = {"figure": payload, "section": section.key, "destination": destination}
        show(figure.states[figure.opening].scene, kind="lesson", extra=extra)
        return
    show(
        figure.scene,
        kind="width",
        extra={"panels": payload},
        saved=SavedView("clique-width", figure.instance, {"guided": True}),
    )
    if st.button(f"Open this path in {destination}", help="Your own graph stays one Undo away."):
        shell.carry_to(visitor, section.page, figure.instance, ())


@st.cache_resource(show_spinner=False)
def _essay() -> list[tuple[Section, dict[str, Any]]]:
    """Computed once for all visitors."""
    return [(section, section.figure.payload()) for section in sections()]


def _state_of(gesture: Gesture) -> tuple[Section, FigureState] | None:
    for section, _ in _essay():
        figure = section.figure
        if section.key == gesture["section"] and isinstance(figure, LiveFigure) and gesture["choice"] in figure.states:
            return section, figure.states[gesture["choice"]]
    return None


def _requests(visitor: Visitor) -> list[Gesture]:
    requests: list[Gesture] = visitor.remember("lesson to open", None, list)
    return requests


@handles("lesson-open")
def _ask_to_open(visitor: Visitor, gesture: Gesture) -> None:
    """Gestures are applied before the page runs, and only the page can switch to another."""
    _requests(visitor)[:] = [gesture]


@handles("lesson-add-to-talk")
def _ask_to_add(visitor: Visitor, gesture: Gesture) -> None:
    """A figure is a short form of a view, with steps of its own. So the talk gets the whole view."""
    if found := _state_of(gesture):
        _, state = found
        add_to_talk.offer(visitor, Slide(view=state.view or seeds_view(state.instance, state.seeds)))
