"""The row of controls that sets the question. Pages show the parts that apply to them."""

from collections.abc import Callable, Collection
from functools import partial

import streamlit as st

from tss.jobs import MAX_TIME_LIMIT
from tss.model.numbers import LARGEST
from tss.model.question import Goal
from tss.ui import controls_special_cases, controls_thresholds, opening, sharing
from tss.ui.visitor import Visitor
from tss.ui.widgets import bound, bound_choice, folded, is_listable, vertex_picker

SOLVER_TITLES = {
    "auto": "Automatic",
    "tree": "Tree",
    "clique-width": "Clique-width",
    "cp-sat": "CP-SAT",
    "heuristic": "Heuristic",
}
_GOAL_TITLES: dict[Goal, str] = {
    "fewest-seeds": "Fewest seeds",
    "fewest-rounds": "Fewest rounds",
    "most-active": "Most active",
}
_DIALOGS = {
    "open": ("Open graph", ":material/folder_open:", opening.dialog),
    "share": ("Save, share", ":material/ios_share:", sharing.dialog),
}
_FIRST_BUDGET = 2


def show(
    visitor: Visitor,
    parts: Collection[str] = ("latency", "required", "solver", "goal"),
    more: Callable[[Visitor], None] | None = None,
) -> None:
    """Show the row. Opening, thresholds and saving are always there.

    ``parts`` may also hold "root", and "vertex" for the threshold of one vertex. ``more`` adds to *More*.
    """
    with st.container(key="tss-controls", horizontal=True, vertical_alignment="bottom"):
        _dialog_button(visitor, "open")
        controls_thresholds.show(visitor, per_vertex="vertex" in parts)
        if "latency" in parts:
            _latency(visitor)
        if "required" in parts:
            _requirement(visitor)
        if "root" in parts:
            _root(visitor, width=130)
        if "solver" in parts:
            choice = bound_choice("solver", SOLVER_TITLES, visitor.solver, partial(setattr, visitor, "solver"))
            st.selectbox("Solver", format_func=SOLVER_TITLES.__getitem__, width=135, **choice)
        if "goal" in parts:
            _goal_and_more(visitor, more)
        _dialog_button(visitor, "share")


@st.fragment
def _dialog_button(visitor: Visitor, name: str) -> None:
    """A fragment, so that opening a dialog does not run the page beneath it again."""
    label, icon, dialog = _DIALOGS[name]
    st.button(label, icon=icon, on_click=setattr, args=(visitor, "dialog", name))
    if visitor.dialog == name:
        dialog(visitor)


def _latency(visitor: Visitor) -> None:
    latency, sought = visitor.instance.latency, visitor.instance.seeks_rounds
    st.number_input(
        "Round limit λ",
        0,
        LARGEST,
        placeholder="found" if sought else "∞",
        disabled=sought,
        width=140,
        **bound("latency", None if sought else latency, lambda value: visitor.set(latency=value)),
    )
    unbounded = bound("unbounded", latency is None, lambda on: visitor.set(latency=None if on else 3))
    st.checkbox("No limit", disabled=sought, **unbounded)


def _requirement(visitor: Visitor) -> None:
    instance = visitor.instance
    n = len(instance.names)
    if instance.at_least is not None:
        kind, label = "count", f"Must activate (α): any {instance.at_least:,}"
    elif instance.required is None:
        kind, label = "all", "Must activate (A): all"
    elif instance.required:
        kind, label = "picked", f"Must activate (A): {len(instance.required):,} of {n:,}"
    else:
        kind, label = "none", "Must activate (A): none"
    if instance.seeks_reach:
        label = "Activate the most"
    if (popover := folded(label, "requirement", disabled=instance.seeks_reach)) is None:
        return

    def set_kind(chosen: str) -> None:
        if chosen == "count":
            visitor.set(at_least=(n + 1) // 2)
        else:
            picked = frozenset(range(n)) if instance.required is None else instance.required or frozenset(range(n)[:1])
            visitor.set(at_least=None, required={"all": None, "none": frozenset(), "picked": picked}[chosen])

    def pick(names: list[str]) -> None:
        visitor.set(required=frozenset(visitor.instance.network.indices_of(names, "in A")))

    titles = {"all": "All vertices", "none": "None", "picked": "Picked vertices", "count": "Any α vertices"}
    with popover, st.container(width=330):
        choice = bound_choice("required-kind", titles, kind, set_kind)
        st.radio("Must activate", format_func=titles.__getitem__, **choice)
        members = [instance.names[v] for v in sorted(instance.required or ())]
        if kind == "count":
            count = bound("at-least", instance.at_least, lambda value: visitor.set(at_least=value))
            st.number_input("Count α", 0, LARGEST, **count)
        elif kind != "all" and is_listable(instance):
            st.multiselect("Vertices in A", instance.names, **bound("required", members, pick, "default"))
        elif kind != "all":
            typed = bound("required-typed", "\n".join(members), lambda text: pick([*filter(None, text.splitlines())]))
            st.text_area("Vertices in A, one a line", **typed)


def _root(visitor: Visitor, width: int) -> None:
    instance = visitor.instance
    if instance.names:
        vertex_picker("Root", "root", instance, instance.root or 0, lambda v: visitor.set(root=v), width=width)


def _goal_and_more(visitor: Visitor, more: Callable[[Visitor], None] | None) -> None:
    instance = visitor.instance
    label = "More" if instance.seeks_seeds else _GOAL_TITLES[instance.goal]
    if instance.budget is not None:
        label = f"Budget β: {instance.budget:,}" if label == "More" else f"{label}, β = {instance.budget:,}"
    if (popover := folded(label, "more")) is None:
        return

    # A budget that only a goal brought leaves with it. One that the visitor chose stays.
    stand_in: list[int] = visitor.remember("stand-in budget", visitor.view, list)

    def set_goal(goal: Goal) -> None:
        budget = visitor.instance.budget
        if goal == "fewest-seeds":
            budget = None if budget in stand_in else budget
            stand_in.clear()
        elif budget is None:
            budget = _FIRST_BUDGET
            stand_in[:] = [budget]
        visitor.set(goal=goal, budget=budget)

    def set_budget(budget: int | None) -> None:
        stand_in.clear()
        visitor.set(budget=budget, goal="fewest-seeds" if budget is None else visitor.instance.goal)

    with popover, st.container(width=400):
        goal = bound_choice("goal", _GOAL_TITLES, instance.goal, set_goal)
        st.radio("Goal", format_func=_GOAL_TITLES.__getitem__, horizontal=True, **goal)
        with st.container(horizontal=True, vertical_alignment="bottom"):
            budget = bound("budget", instance.budget, set_budget)
            st.number_input("Budget β: the most seeds allowed", 0, LARGEST, placeholder="∞", width=240, **budget)
            unlimited = bound(
                "no-budget", instance.budget is None, lambda on: set_budget(None if on else _FIRST_BUDGET)
            )
            st.checkbox("No budget", **unlimited)
        controls_special_cases.show(visitor)
        with st.container(horizontal=True):
            _root(visitor, width=150)
            limit = bound("time-limit", int(visitor.time_limit), lambda s: setattr(visitor, "time_limit", float(s)))
            st.number_input("Time limit in seconds", 1, int(MAX_TIME_LIMIT), width=150, **limit)
        if more is not None:
            more(visitor)
