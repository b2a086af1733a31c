"""The body of the Clique-width page. Stepping and picking happen in web/width_stage.js."""

import streamlit as st

from tss.features.clique_width import page_editor as width_editor
from tss.features.clique_width.chart import sizes_chart, sizes_sentence
from tss.features.clique_width.page_editor import close, desk_of, open_editor, open_example
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.stage.width.scene import Walkthrough, walkthrough, walkthrough_of
from tss.stage.width.tracing import traced
from tss.ui import shell
from tss.ui.gestures import Gesture, handles
from tss.ui.solving import follow, forget, job_for, question_of
from tss.ui.stage import show_stage
from tss.ui.text import headline, message
from tss.ui.visitor import Visitor

_SLOT = "width walkthrough"
_FEW_ROUNDS = 2
_MOST_DRAWN_HERE = 15  # vertices; their scene takes far less time than a fresh worker needs to import pyvis
_PATIENCE = 1.0  # seconds before progress takes the place of the stage

handles("width-edit")(lambda visitor, _: open_editor(visitor))
handles("width-path")(lambda visitor, _: open_example(visitor, "path"))
handles("width-back")(lambda visitor, _: width_editor.go_back(visitor))


@handles("width-sizes")
def _open_sizes(visitor: Visitor, _: Gesture) -> None:
    desk_of(visitor).dialog = "sizes"


def show(visitor: Visitor) -> None:
    with visitor.lock:
        instance, view = visitor.instance, visitor.view
    desk = desk_of(visitor)
    with st.container(key="tss-width-status"):
        found = _walkthrough(visitor, instance)
        if found is not None and found.note:
            message(found.note)
    with st.container():
        if found is not None:
            extra = {"panels": found.panels, "canGoBack": width_editor.can_go_back(visitor)}
            # A shortened view draws another branch whenever the expression changes.
            drawn = hash(tuple(node["name"] for node in found.scene["network"]["nodes"]))
            show_stage("width", found.scene, kind="width", view=f"{view} {drawn}", extra=extra)
    if visitor.dialog:
        return
    if desk.dialog == "editor":
        width_editor.dialog(visitor, found)
    elif desk.dialog == "sizes" and found is not None:
        _sizes(found)


def _walkthrough(visitor: Visitor, instance: Instance) -> Walkthrough | None:
    """Without a walkthrough, this has said why."""
    if not instance.names:
        headline("The graph is empty, so there is nothing to step through.", "Open a graph, or type an expression.")
        _ways_on(visitor, instance)
        return None
    small = len(instance.names) <= _MOST_DRAWN_HERE
    task, asked = (traced, question_of(instance)) if small else (walkthrough, instance)
    job = job_for(visitor, _SLOT, task, asked, time_limit=visitor.time_limit)
    if not job.wait(max(0.0, _PATIENCE - job.elapsed)):
        follow(job, doing="Filling the tables")
        return None
    found: Walkthrough | None = job.result
    if small and found is not None:
        found = visitor.remember(_SLOT, (instance, job), lambda: walkthrough_of(instance, job.result))
    if found is None:
        cause = "Stopped before the tables were full." if job.stopped else str(job.error)
        headline(cause, "Your instance is unchanged. Explore has solvers for a graph of any width.", error=True)
        cut_short = job.stopped or job.elapsed >= job.time_limit or not isinstance(job.error, InputError)
        # A refusal names λ only where a smaller one could help.
        _ways_on(visitor, instance, again=cut_short, fewer_rounds=cut_short or "λ" in cause)
    return found


def _ways_on(visitor: Visitor, instance: Instance, *, again: bool = False, fewer_rounds: bool = False) -> None:
    with st.container(horizontal=True):
        if again:
            st.button("Run again", on_click=forget, args=(visitor, _SLOT))
        if instance.names and st.button("Solve it on Explore"):
            st.switch_page(shell.page("explore"))
        many_rounds = instance.latency is None or instance.latency > _FEW_ROUNDS
        if fewer_rounds and many_rounds and not instance.seeks_rounds:
            st.button(f"Try λ = {_FEW_ROUNDS}", on_click=lambda: visitor.set(latency=_FEW_ROUNDS))
        st.button("Edit expression", on_click=open_editor, args=(visitor,))
        st.button("Open the paper's path", on_click=open_example, args=(visitor, "path"))


@st.dialog("Rows kept against the paper's bound", width="large", on_dismiss=close)
def _sizes(found: Walkthrough) -> None:
    message(sizes_sentence(found.sizes))
    st.plotly_chart(sizes_chart(found.sizes), config={"displayModeBar": False}, key="width-sizes")
