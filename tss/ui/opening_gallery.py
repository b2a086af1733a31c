"""The two tabs of the opening dialog that need no file: examples, and generated graphs."""

from collections.abc import Callable

import streamlit as st

from tss.gallery import EXAMPLES, Example
from tss.gallery.generators import FAMILIES, Parameter, generate
from tss.model.errors import InputError
from tss.model.numbers import LARGEST
from tss.ui.text import message
from tss.ui.visitor import Visitor


def show_examples(visitor: Visitor, close: Callable[[], None]) -> None:
    def open_example(example: Example) -> None:
        with visitor.lock:  # as a callback, before the dialog is drawn again
            visitor.open(example.instance())
            visitor.own_seeds, visitor.shows_own_seeds = frozenset(example.seeds), bool(example.seeds)
        close()
        st.rerun()

    for key, example in EXAMPLES.items():
        st.button(example.title, key=f"example-{key}", width="stretch", on_click=open_example, args=(example,))
        st.markdown(example.look_for + (f" :small[{example.credit}]" if example.credit else ""))


def show_generator(visitor: Visitor, close: Callable[[], None]) -> None:
    with st.container(horizontal=True):
        key = st.selectbox(
            "Family", FAMILIES, format_func=lambda key: FAMILIES[key].title, persist_state="session", key="family"
        )
        size = st.number_input("Vertices", 1, LARGEST, 20, width=140, persist_state="session", key="size")
        fixed = not FAMILIES[key].is_random
        seed = st.number_input(
            "Random seed", 0, LARGEST, 0, disabled=fixed, width=140, persist_state="session", key="seed"
        )
    entered = {parameter.key: _ask(parameter, size) for parameter in FAMILIES[key].parameters}
    if st.button("Generate", type="primary"):
        try:
            chosen = {name: value for name, value in entered.items() if value is not None}
            visitor.open(generate(key, size, seed, **chosen))
        except InputError as error:
            message(str(error), "error")
        else:
            close()
            st.rerun()


def _ask(parameter: Parameter, size: int) -> float | None:
    """A default that follows the size is shown in an empty field, which gives None."""
    title, default, key = parameter.title, parameter.default(size), f"generate-{parameter.key}"
    value: float | None
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        if parameter.step:
            step = parameter.step
            value = st.number_input(
                title, step, LARGEST, int(default), step, width=160, persist_state="session", key=key
            )
        else:
            first, hint = (default if default == parameter.default(LARGEST) else None), f"{default:.2g}"
            value = st.number_input(
                title, 0.0, 1.0, first, 0.05, "%g", placeholder=hint, width=160, persist_state="session", key=key
            )
        message(parameter.meaning, "note")
    return value
