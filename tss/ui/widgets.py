"""Widgets that show a value kept elsewhere, so that undo, a load or a page switch never leaves them stale."""

from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

import streamlit as st

from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.server.popovers import steady_popover
from tss.ui.visitor import current_visitor

_LONGEST_LIST = 2000


@dataclass
class _Binding:
    generation: int
    value: Any
    entered: Any
    """Differs from ``value`` after a refusal, so that the user can mend what they typed."""


def bound(key: str, value: Any, apply: Callable[[Any], object], argument: str = "value") -> dict[str, Any]:
    """Keyword arguments that make a widget show ``value`` and pass the user's changes to ``apply``.

    ``argument`` is the widget's name for its first value.
    """
    # The browser sends every widget's value with each event, and Streamlit takes an outdated one for the
    # user's change. So a value that was changed elsewhere gets a new widget, and the old one is ignored.
    # The bindings are not in the session state, which Streamlit copies whole for every widget.
    bindings: dict[str, _Binding] = current_visitor().remember("bindings", None, dict)
    binding = bindings.setdefault(key, _Binding(0, value, value))
    if binding.value != value:
        binding = bindings[key] = _Binding(binding.generation + 1, value, value)
    widget = f"{key}-{binding.generation}"

    def on_change() -> None:
        if binding is not bindings[key] or st.session_state[widget] == binding.entered:
            return
        binding.entered = st.session_state[widget]
        try:
            apply(binding.entered)
            binding.value = binding.entered
        except InputError as error:
            current_visitor().notify(str(error))

    # Set through the session state, a value that arrives late would overwrite what the user has entered since.
    return {"key": widget, "on_change": on_change, argument: binding.entered}


def bound_choice(key: str, options: Iterable[Any], value: Any, apply: Callable[[Any], object]) -> dict[str, Any]:
    """As ``bound``, for a widget that picks one of ``options``."""
    listed, arguments = list(options), bound(key, value, apply)
    shown = arguments.pop("value")
    return {**arguments, "options": listed, "index": listed.index(shown) if shown in listed else None}


def folded(label: str, key: str, disabled: bool = False) -> AbstractContextManager[Any] | None:
    """Show a popover's button. Returns the popover to fill, or None until the visitor has first opened it.

    Every widget costs time in every run, even in a popover that is closed.
    """
    opened: set[str] = current_visitor().remember("opened popovers", None, set)
    if key in opened:
        return steady_popover(label, key, None, disabled)
    steady_popover(label, key, lambda: opened.add(key), disabled)
    return None


def vertex_picker(
    label: str, key: str, instance: Instance, current: int, apply: Callable[[int], object], **options: Any
) -> None:
    """A list of the vertices, or for a large graph a box to type a name in."""

    def pick(name: str) -> None:
        apply(instance.network.indices_of([name], f"under {label}")[0])

    if len(instance.names) <= _LONGEST_LIST:
        st.selectbox(label, **bound_choice(key, instance.names, instance.names[current], pick), **options)
    else:
        st.text_input(label, **bound(f"{key}-typed", instance.names[current], pick), **options)


def is_listable(instance: Instance) -> bool:
    return len(instance.names) <= _LONGEST_LIST
