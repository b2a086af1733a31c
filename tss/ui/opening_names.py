"""The part of the opening dialog that offers to merge mistyped names."""

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from tss.formats import Suggestion, spelling_answer
from tss.text.words import counted
from tss.ui.text import literal, message
from tss.ui.widgets import bound

_MOST_LISTED = 50


def show_suggestions(suggestions: Sequence[Suggestion], answer: Callable[[str], None]) -> None:
    """List each name with the one that it may stand for. ``answer`` takes the new answer to ``spelling``."""
    if not suggestions:
        return
    merged = dict.fromkeys(suggestion.written for suggestion in suggestions if suggestion.is_merged)
    left = len(suggestions) - len(merged)

    def set_merged(name: str, is_merged: bool) -> None:
        if is_merged:
            merged[name] = None
        else:
            merged.pop(name, None)
        answer(spelling_answer(merged))

    with st.container(key="tss-names", border=True):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            if left:
                verbs = ("has no row, and looks", "it") if left == 1 else ("have no row, and look", "each")
                message(
                    f"{counted(left, 'name')} {verbs[0]} mistyped. Until merged, {verbs[1]} counts as one more person."
                )
                st.button("Merge all", on_click=answer, args=("merge",))
            else:
                message(f"Merged {counted(len(merged), 'mistyped name')}.")
                st.button("Merge none", on_click=answer, args=("keep",))
        with st.container(gap=None):
            for i, suggestion in enumerate(suggestions[:_MOST_LISTED]):
                st.checkbox(
                    f"Merge {literal(suggestion.written)} into {literal(suggestion.meant)}",
                    **bound(f"merge-{i}", suggestion.is_merged, partial(set_merged, suggestion.written)),
                )
        if len(suggestions) > _MOST_LISTED:
            st.caption(f"These are the first {_MOST_LISTED} of {len(suggestions):,}.")
