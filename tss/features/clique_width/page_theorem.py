"""The dialog behind *Theorem and cost*."""

from dataclasses import replace

import streamlit as st

from tss.features.clique_width import page_editor
from tss.model.instance import Instance
from tss.scenes.clique_width.chart import sizes_chart, sizes_sentence
from tss.scenes.clique_width.cost import counts_table, exponents
from tss.scenes.clique_width.scene import Walkthrough
from tss.scenes.clique_width.tracing import counted_further
from tss.scenes.clique_width.worked_entry import worked_entry
from tss.text.theorems import CLIQUE_WIDTH, HARDNESS
from tss.ui.solving import job_for, question_of, rerun_when
from tss.ui.text import message
from tss.ui.theorems import show_theorem
from tss.ui.visitor import Visitor

_COUNTING_SECONDS = 20.0


@st.dialog("The theorem, and what it costs", width="large", on_dismiss=page_editor.close)
def dialog(visitor: Visitor, instance: Instance, found: Walkthrough) -> None:
    theorem, cost, sizes, entry = st.tabs(["Theorem", "Cost here", "Table sizes", "Rows and γ"])
    with theorem:
        show_theorem(CLIQUE_WIDTH)
        show_theorem(HARDNESS)
    with cost:
        _counts(visitor, instance, found)
        st.markdown(exponents(found.cost))
    with sizes:
        message(sizes_sentence(found.sizes))
        st.plotly_chart(sizes_chart(found.sizes), config={"displayModeBar": False}, key="width-sizes")
    with entry:
        st.markdown(worked_entry())


def _counts(visitor: Visitor, instance: Instance, found: Walkthrough) -> None:
    """The page's own run gives the recurrence up early, so a longer one counts its visits."""
    job = None
    if not found.cost.finished:
        asked = replace(question_of(instance), expression=found.expression)
        job = job_for(visitor, "width visits", counted_further, asked, time_limit=_COUNTING_SECONDS)
    counting = job is not None and not job.wait(0)
    st.markdown(counts_table((job and job.result) or found.cost, counting))
    if job is not None and counting:
        rerun_when(lambda: job.wait(0))
