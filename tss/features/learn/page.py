"""The body of Learn. Every state of every figure is sent with the page, so a poke needs no server."""

from functools import partial
from html import escape
from typing import Any

import streamlit as st

from tss.features.learn.essay import CLOSING, OPENING, Section, sections
from tss.scenes.lesson.figures import LiveFigure
from tss.ui import shell
from tss.ui.gestures import Gesture, handles
from tss.ui.stage import show_stage
from tss.ui.visitor import Visitor


def show(visitor: Visitor) -> None:
    essay = _essay()
    if asked := _requests(visitor):
        key, choice = asked.pop()
        for section, _ in essay:
            if section.key == key and isinstance(section.figure, LiveFigure) and choice in section.figure.states:
                state = section.figure.states[choice]
                shell.carry_to(visitor, section.page, state.instance, state.seeds)
    with st.container(key="tss-essay"):
        st.html(OPENING)
        for number, (section, payload) in enumerate(essay, 1):
            heading = f'<h2><span aria-hidden="true">{number}</span>{escape(section.title)}</h2>'
            st.html(f'<div class="tss-prose">{heading}{section.before}</div>')
            _show_figure(visitor, section, payload)
            st.html(f'<div class="tss-prose">{section.after}</div>')
        st.html(CLOSING)
        st.page_link(shell.page("challenge"), label="Now try the puzzles", icon=":material/arrow_forward:")


def _show_figure(visitor: Visitor, section: Section, payload: dict[str, Any]) -> None:
    figure, destination = section.figure, shell.page(section.page).title
    show = partial(show_stage, f"learn-{section.key}", view=section.key, height=figure.height, still=True)
    if isinstance(figure, LiveFigure):
        extra = {"figure": payload, "section": section.key, "destination": destination}
        show(figure.states[figure.opening].scene, kind="lesson", extra=extra)
        return
    show(figure.scene, kind="width", extra={"panels": payload})
    if st.button(f"Open this path in {destination}", help="Your own graph stays one Undo away."):
        shell.carry_to(visitor, section.page, figure.instance, ())


@st.cache_resource(show_spinner=False)
def _essay() -> list[tuple[Section, dict[str, Any]]]:
    """Computed once for all visitors."""
    return [(section, section.figure.payload()) for section in sections()]


def _requests(visitor: Visitor) -> list[tuple[str, str]]:
    requests: list[tuple[str, str]] = visitor.remember("lesson to open", None, list)
    return requests


@handles("lesson-open")
def _ask_to_open(visitor: Visitor, gesture: Gesture) -> None:
    """Gestures are applied before the page runs, and only the page can switch to another."""
    _requests(visitor)[:] = [(gesture["section"], gesture["choice"])]
