"""A popover that can stop reporting that it is open, and change its label, without closing."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any

import streamlit as st
from streamlit.elements import layouts
from streamlit.elements.lib.utils import compute_and_register_element_id


def steady_popover(
    label: str, key: str, on_open: Callable[[], None] | None, disabled: bool
) -> AbstractContextManager[Any]:
    return st.popover(label, key=key, disabled=disabled, on_change=on_open or "ignore")


def _identify(element_type: str, **facts: Any) -> str:
    """The browser replaces a popover whose id changes, so a key alone makes that id."""
    if element_type == "popover":
        facts["key_as_main_identity"] = True
    return compute_and_register_element_id(element_type, **facts)


setattr(layouts, "compute_and_register_element_id", _identify)  # noqa: B010  mypy does not know that it is there
