"""Widgets that show a value kept elsewhere, so that undo, a load or a page switch never leaves them stale."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.ui.visitor import current_visitor

_LONGEST_LIST = 2000


def bound(key: str, value: Any, apply: Callable[[Any], object]) -> dict[str, Any]:
    """Keyword arguments that make a widget show ``value`` and pass the user's changes to ``apply``."""
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value

    def on_change() -> None:
        try:
            apply(st.session_state[key])
        except InputError as error:
            current_visitor().notify(str(error))

    return {"key": key, "on_change": on_change}


def vertex_picker(
    label: str, key: str, instance: Instance, current: int, apply: Callable[[int], object], **options: Any
) -> None:
    """A list of the vertices, or for a large graph a box to type a name in."""

    def pick(name: str) -> None:
        apply(instance.network.indices_of([name], f"under {label}")[0])

    if len(instance.names) <= _LONGEST_LIST:
        st.selectbox(label, instance.names, **bound(key, instance.names[current], pick), **options)
    else:
        st.text_input(label, **bound(f"{key}-typed", instance.names[current], pick), **options)


def is_listable(instance: Instance) -> bool:
    return len(instance.names) <= _LONGEST_LIST
