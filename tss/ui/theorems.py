"""A theorem on a page: in plain words, and then exactly."""

import streamlit as st

from tss.text.theorems import Theorem


def show_theorem(theorem: Theorem) -> None:
    with st.container(border=True):
        st.markdown(f"**{theorem.title}.** {theorem.plain}\n\n{theorem.exact}\n\n:small[{theorem.terms}]")
