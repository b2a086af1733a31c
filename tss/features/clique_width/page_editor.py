"""The expression editor of the Clique-width page."""

from html import escape

import streamlit as st

from tss.features.clique_width.editing import EXAMPLE_TITLES, MOST_TYPESET, ExpressionCheck, check
from tss.features.clique_width.state import open_example, open_instance, state_of
from tss.scenes.clique_width.scene import Walkthrough
from tss.solvers.control import DEFAULT_TIME_LIMIT
from tss.text.words import counted, vertices
from tss.ui.solving import follow, forget, job_for, question_of
from tss.ui.text import message
from tss.ui.visitor import Visitor, current_visitor
from tss.ui.widgets import bound

_SLOT = "width check"
_HELP = (
    "`1(v)` is a vertex v with label 1, `G + H` sets two parts side by side (⊕), `eta 1,2 (G)` joins labels 1 and 2 "
    "(η), and `rho 2->1 (G)` renames label 2 to 1 (ρ). The paper's symbols and LaTeX work too."
)


def close() -> None:
    state_of(current_visitor()).dialog = ""


def _finish(visitor: Visitor) -> None:
    state = state_of(visitor)
    state.dialog, state.draft, state.wants_to_use = "", None, False
    state.narrowed = None
    st.rerun()


@st.dialog("Edit the expression", width="large", on_dismiss=close)
def dialog(visitor: Visitor, found: Walkthrough | None) -> None:
    state, instance = state_of(visitor), visitor.instance
    in_use = instance.expression or (found.expression if found else "")
    text = in_use if state.draft is None else state.draft
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Open an example:", width="content")
        for key, title in EXAMPLE_TITLES.items():
            if st.button(title):
                open_example(visitor, key)
                _finish(visitor)
    origin = "The expression supplied with this graph" if instance.expression else "The expression found for this graph"
    with st.container(key="tss-width-editor"):
        label = origin if found else "An expression"
        st.text_area(label, height=130, **bound("width-text", text, lambda typed: setattr(state, "draft", typed)))
    with st.container(horizontal=True, vertical_alignment="center"):
        state.wants_to_use |= st.button("Use this expression", type="primary")
        st.button("Check and typeset")  # leaving the box sends the text, which is all that this takes
        if st.button("Drop it and find one" if instance.expression else "Back to the found one"):
            visitor.set(expression=None)
            _finish(visitor)
    with st.container():
        _check(visitor, text)
    st.markdown(_HELP)


def _check(visitor: Visitor, text: str) -> None:
    state = state_of(visitor)
    if not text.strip():
        state.wants_to_use = False
        message("Type an expression, or open an example.")
        return
    job = job_for(visitor, _SLOT, check, text, question_of(visitor.instance), time_limit=DEFAULT_TIME_LIMIT)
    if not job.wait(0):
        follow(job, doing="Reading the expression", key="stop-reading")
        return
    checked: ExpressionCheck = job.result or ExpressionCheck(f"The expression was not read. {job.error or ''}")
    if job.result is None:
        st.button("Read it again", on_click=forget, args=(visitor, _SLOT))
    if state.wants_to_use and not checked.fault:
        visitor.set(expression=text.strip())
        _finish(visitor)
    state.wants_to_use = False
    _show(visitor, checked)


def _show(visitor: Visitor, checked: ExpressionCheck) -> None:
    if checked.fault:
        message(checked.fault, "error")
    else:
        message(f"It builds this graph. {checked.note}".strip(), "success")
    if checked.place:
        before, fault, after = map(escape, checked.place)
        st.html(f'<p class="tss-width-place">{before}<mark>{fault.strip() or "&nbsp;"}</mark>{after}</p>')
    if other := checked.other:
        size = f"{vertices(len(other.names))}, {counted(len(other.edges), 'edge')}"
        if st.button(f"Load the graph that it builds ({size})"):
            open_instance(visitor, other)
            _finish(visitor)
    if checked.latex:
        with st.container(key="tss-width-typeset"):
            st.latex(checked.latex)
    elif not checked.fault:
        message(f"Only expressions of up to {MOST_TYPESET} operations are typeset.", "note")
