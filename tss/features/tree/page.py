"""The body of the Tree algorithm page. Stepping and predicting happen in tree_stage.js."""

from dataclasses import replace

import streamlit as st

from tss.gallery import EXAMPLES
from tss.model.instance import Instance
from tss.scenes.tree.scene import Lesson, asks_for_a, for_a, lesson, lesson_task, other_question_sentence
from tss.scenes.tree.view import PANELS
from tss.solvers.control import DEFAULT_TIME_LIMIT
from tss.stage.view import SavedView
from tss.text.theorems import HARDNESS, TREES
from tss.ui import shell
from tss.ui.gestures import Gesture, handles
from tss.ui.shared import for_everyone
from tss.ui.sharing import close_dialog
from tss.ui.solving import follow, forget, job_for, question_of
from tss.ui.stage import show_stage
from tss.ui.text import headline, message
from tss.ui.theorems import show_theorem
from tss.ui.visitor import Visitor

_SLOT = "tree lesson"
_MOST_WITHOUT_A_WORKER = 40  # vertices; such a lesson takes a few milliseconds
_ROOTS_KEPT = 8


def show(visitor: Visitor) -> None:
    with visitor.lock:
        instance, view = visitor.instance, visitor.view
    with st.container(key="tss-tree-status", horizontal=True, vertical_alignment="center"):
        found = _lesson(visitor, instance)
        if found is None:
            return
        _explain(visitor, instance, found)
    saved = SavedView("tree", instance)
    if found.refusal:
        show_stage("tree-cycle", found.scene, view=view, saved=saved)
        return
    root = instance.names[instance.root or 0]
    roots = _roots_tried(visitor, instance, root, found.seeds)
    extra = {**PANELS, "root": root, "roots": roots, "graph": view}
    # The layers follow the root and the edges, so either refits the camera.
    layers = f"{view} {instance.root or 0} {len(instance.names)} {hash(instance.edges)}"
    show_stage("tree", found.scene, kind="tree", view=layers, extra=extra, saved=saved)
    if visitor.dialog == "tree theorem":
        _theorem(found)


@handles("tree-theorem")
def _open_theorem(visitor: Visitor, _: Gesture) -> None:
    visitor.dialog = "tree theorem"


@st.dialog("The theorem, and what it costs", width="large", on_dismiss=close_dialog)
def _theorem(found: Lesson) -> None:
    theorem, cost = st.tabs(["Theorem", "Cost here"])
    with theorem:
        show_theorem(TREES)
        show_theorem(HARDNESS)
    with cost:
        st.markdown(found.work)


def _lesson(visitor: Visitor, instance: Instance) -> Lesson | None:
    """Without a lesson, this has said why."""
    if not instance.names:
        headline("The graph is empty, so there is nothing to step through.", "Open a graph, or draw one on Explore.")
        _offer_example(visitor)
        return None
    if len(instance.names) <= _MOST_WITHOUT_A_WORKER:
        return for_everyone(_SLOT, instance, instance, lambda: lesson(instance))
    job = job_for(visitor, _SLOT, lesson_task, instance, time_limit=DEFAULT_TIME_LIMIT)
    if not job.wait(0):
        follow(job, doing="Running the algorithm")
        return None
    found: Lesson | None = job.result
    if found is None:
        headline(str(job.error or "Stopped before the run ended."), "Your instance is unchanged.", error=True)
        st.button("Run again", on_click=forget, args=(visitor, _SLOT))
    return found


def _explain(visitor: Visitor, instance: Instance, found: Lesson) -> None:
    if found.refusal:
        takes = "barred vertices" if found.is_forest else "graphs with cycles"
        headline(found.refusal, f"The clique-width algorithm takes {takes}. {found.note}", error=True)
        if st.button("Go to the Clique-width page", type="primary"):
            st.switch_page(shell.page("clique_width"))
        if found.is_forest:
            st.button("Lift the bars", on_click=lambda: visitor.set(barred=frozenset()))
        else:
            _offer_example(visitor)
    elif not asks_for_a(instance):
        message(f"{other_question_sentence(instance)} {found.note}".strip())
        st.button("Make that my question", on_click=lambda: visitor.change(for_a(visitor.instance)), type="tertiary")
    elif found.note:
        message(found.note)


def _offer_example(visitor: Visitor) -> None:
    st.button("Open the worked example", on_click=lambda: visitor.open(EXAMPLES["worked-example"].instance()))


def _roots_tried(visitor: Visitor, instance: Instance, root: str, seeds: str) -> list[tuple[str, str]]:
    """Each root with its seeds, for as long as nothing but the root changes."""
    tried: dict[str, str] = visitor.remember("tree roots", replace(question_of(instance), root=None), dict)
    with visitor.lock:
        tried[root] = seeds
        if len(tried) > _ROOTS_KEPT:
            del tried[next(iter(tried))]
        return list(tried.items())
