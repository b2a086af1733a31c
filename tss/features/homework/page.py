"""The body of Homework. Names and hand-ins stay in the visitor's session, and go when it does."""

import streamlit as st

from tss.features.homework import page_marking, page_setting
from tss.ui.visitor import Visitor

_TABS = ("Set homework", "Mark hand-ins")
_KEY = "tss-homework"


def show(visitor: Visitor) -> None:
    # Both tabs always draw their inputs, or a switch would empty the uploads. Only the open one works.
    tab = visitor.remember("homework tab", None, lambda: {"open": _TABS[0], "first": _TABS[0]})
    if _KEY not in st.session_state:  # back from another page
        tab["first"] = tab["open"]
    setting, marking = st.tabs(_TABS, default=tab["first"], key=_KEY, on_change="rerun")
    tab["open"] = _TABS[1] if marking.open else _TABS[0]
    with setting:
        key = page_setting.show(visitor, bool(setting.open))
    with marking:
        page_marking.show(visitor, bool(marking.open), key)
