"""The body of the Clique-width page. Stepping and picking happen in scenes/clique_width/web."""

from dataclasses import replace
from typing import get_args

import streamlit as st

from tss.features.clique_width import offers, page_editor, page_theorem
from tss.features.clique_width.state import (
    Showing,
    can_go_back,
    go_back,
    open_editor,
    open_example,
    showing,
    state_of,
    turn_to,
)
from tss.jobs import Job
from tss.model.errors import InputError
from tss.model.instance import Instance, bare_graph
from tss.scenes.clique_width.lesson import PATH, PRACTICE
from tss.scenes.clique_width.scene import Walkthrough, path_lesson, practice, walkthrough, walkthrough_of
from tss.scenes.clique_width.tracing import narrowest_of, traced
from tss.scenes.clique_width.view import walkthrough_view
from tss.solvers.cliquewidth import format_expression
from tss.ui import controls, shell
from tss.ui.gestures import Gesture, handles
from tss.ui.links import take_linked_view
from tss.ui.solving import follow, forget, job_for, question_of, rerun_when
from tss.ui.stage import show_stage
from tss.ui.text import headline, message
from tss.ui.visitor import Visitor

_SLOT = "width tables"
_FEW_ROUNDS = 2
_MOST_DRAWN_HERE = 15  # vertices; their scene takes far less time than a fresh worker needs to import pyvis
_PATIENCE = 1.0  # seconds before progress takes the place of the stage
_SEARCH_SECONDS = 20.0  # for the narrowest expression

handles("width-edit")(lambda visitor, _: open_editor(visitor))
handles("width-path")(lambda visitor, _: open_example(visitor, "path"))
handles("width-back")(lambda visitor, _: go_back(visitor))


@handles("width-theorem")
def _open_theorem(visitor: Visitor, _: Gesture) -> None:
    state_of(visitor).dialog = "theorem"


@handles("width-show")
def _turn(visitor: Visitor, gesture: Gesture) -> None:
    if gesture["to"] in get_args(Showing):
        turn_to(visitor, gesture["to"])


@handles("width-narrow")
def _take_narrowest(visitor: Visitor, _: Gesture) -> None:
    state_of(visitor).narrowed = bare_graph(visitor.instance)


def show(visitor: Visitor) -> None:
    if linked := take_linked_view(visitor, "clique-width"):
        turn_to(visitor, "own lesson" if linked.facts.get("guided") is True else "own")
    shown = showing(visitor)
    if shown == "lesson":
        _stage(PATH, path_lesson(), "lesson", offers=[offers.THEOREM, offers.LEAVE], afterwards=[offers.PRACTICE])
        _theorem(visitor, PATH, path_lesson())
    elif shown == "practice":
        _stage(PRACTICE, practice(), "practice", offers=[offers.LESSON, offers.LEAVE], predicts=True)
    else:
        controls.show(visitor, ("vertex", "latency", "required", "goal"))
        _show_own(visitor)


def _stage(instance: Instance, found: Walkthrough, view: str, **extra: object) -> None:
    extra |= {"panels": found.panels, "smaller": offers.PAPERS_PATH}
    show_stage("width", found.scene, kind="width", view=view, extra=extra, saved=walkthrough_view(instance, found))


def _show_own(visitor: Visitor) -> None:
    with visitor.lock:
        instance, view = visitor.instance, visitor.view
    state = state_of(visitor)
    if state.narrowed == bare_graph(instance) and (taken := _narrowest(visitor).result):
        instance = replace(instance, expression=format_expression(taken.expression, "ascii"))
    with st.container(key="tss-width-status"):
        found = _walkthrough(visitor, instance)
        if found is not None and found.note:
            message(found.note)
    if found is not None:
        search = None if found.proved_least else _narrowest(visitor)
        searching = search is not None and not search.wait(0)
        narrowest = None if search is None or searching else search.result
        buttons = ([offers.BACK] if can_go_back(visitor) else []) + [offers.LESSON, offers.EDIT, offers.THEOREM]
        if found.panels["guided"]:
            buttons = [offers.LEAVE | {"label": "Leave the lesson"}]
        # A shortened view draws another branch whenever the expression changes.
        drawn = hash(tuple(node["name"] for node in found.scene["network"]["nodes"]))
        _stage(
            instance,
            found,
            f"{view} {drawn}",
            width=offers.width_words(found, narrowest) + (", looking for fewer…" if searching else ""),
            offers=offers.narrower(found, narrowest) + buttons,
            welcome=offers.welcome(found),
        )
        if search is not None and searching:
            rerun_when(lambda: search.wait(0))
    if visitor.dialog:
        return
    if state.dialog == "editor":
        page_editor.dialog(visitor, found)
    elif found is not None:
        _theorem(visitor, instance, found)


def _theorem(visitor: Visitor, instance: Instance, found: Walkthrough) -> None:
    if state_of(visitor).dialog == "theorem" and not visitor.dialog:
        page_theorem.dialog(visitor, instance, found)


def _narrowest(visitor: Visitor) -> Job:
    return job_for(visitor, "width narrowest", narrowest_of, bare_graph(visitor.instance), time_limit=_SEARCH_SECONDS)


def _walkthrough(visitor: Visitor, instance: Instance) -> Walkthrough | None:
    """Without a walkthrough, this has said why."""
    if not instance.names:
        headline("The graph is empty, so there is nothing to step through.", "Open a graph, or type an expression.")
        _ways_on(visitor, instance)
        return None
    guided = showing(visitor) == "own lesson"
    small = len(instance.names) <= _MOST_DRAWN_HERE
    task, asked = (traced, question_of(instance)) if small else (walkthrough, instance)
    job = job_for(visitor, _SLOT, task, asked, time_limit=visitor.time_limit)
    if not job.wait(max(0.0, _PATIENCE - job.elapsed)):
        follow(job, doing="Filling the tables")
        return None
    found: Walkthrough | None = job.result
    if small and found is not None:
        found = visitor.remember(_SLOT, (instance, job, guided), lambda: walkthrough_of(instance, job.result, guided))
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
        st.button("Learn it on three vertices", on_click=turn_to, args=(visitor, "lesson"))
        st.button("Edit expression", on_click=open_editor, args=(visitor,))
        st.button("Open the paper's path", on_click=open_example, args=(visitor, "path"))
