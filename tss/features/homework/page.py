"""The body of Homework. Names and hand-ins stay in the visitor's session, and go when it does."""

import streamlit as st

from tss.features.homework import page_marking, page_setting
from tss.ui.visitor import Visitor


def show(visitor: Visitor) -> None:
    # Both tabs always draw their inputs, or a switch would empty the uploads. Only the open one works.
    setting, marking = st.tabs(["Set homework", "Mark hand-ins"], key="tss-homework", on_change="rerun")
    with setting:
        key = page_setting.show(visitor, bool(setting.open))
    with marking:
        page_marking.show(visitor, bool(marking.open), key)
