"""The row of controls that sets the question. Pages show the parts that apply to them."""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from functools import partial

import streamlit as st

from tss.gallery.presets import PRESETS
from tss.jobs import MAX_TIME_LIMIT
from tss.model import edits
from tss.model.numbers import LARGEST
from tss.model.question import Goal
from tss.ui import opening, sharing
from tss.ui.visitor import Visitor
from tss.ui.widgets import bound, bound_choice, is_listable, vertex_picker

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
_RULES = {
    "majority": ("Majority", "majority"),
    "constant": ("Constant", "2"),
    "capped": ("Constant, capped", "capped:2"),
    "fraction": ("Fraction", "fraction:0.3"),
    "degree": ("All neighbours", "degree"),
    "random": ("Random", "random"),
}
_DIALOGS = {
    "open": ("Open graph", ":material/folder_open:", opening.dialog),
    "share": ("Save, share", ":material/ios_share:", sharing.dialog),
}
_OWN = "own"
_FIRST_BUDGET = 2


def show(visitor: Visitor, parts: Collection[str] = ("latency", "required", "solver", "goal")) -> None:
    """``parts`` may also hold "root". Opening, thresholds and saving are always there."""
    with st.container(key="tss-controls", horizontal=True, vertical_alignment="bottom"):
        _dialog_button(visitor, "open")
        _thresholds(visitor)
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
            _goal_and_more(visitor)
        _dialog_button(visitor, "share")


@st.fragment
def _dialog_button(visitor: Visitor, name: str) -> None:
    """A fragment, so that opening a dialog does not run the page beneath it again."""
    label, icon, dialog = _DIALOGS[name]
    st.button(label, icon=icon, on_click=setattr, args=(visitor, "dialog", name))
    if visitor.dialog == name:
        dialog(visitor)


def _thresholds(visitor: Visitor) -> None:
    def set_rule(rule: str) -> None:
        visitor.change(edits.set_rule(visitor.instance, rule))

    def set_kind(chosen: str) -> None:
        if chosen in _RULES:
            set_rule(_RULES[chosen][1])

    instance = visitor.instance
    name, _, argument = (part.strip() for part in instance.rule.lower().partition(":"))
    kind = _OWN if instance.own_thresholds else name if name in _RULES else "constant"
    titles = {key: title for key, (title, _) in _RULES.items()} | ({_OWN: "Per vertex"} if kind == _OWN else {})
    st.selectbox(
        "Thresholds t",
        format_func=titles.__getitem__,
        width=155,
        help="How many active neighbours a vertex needs. *Majority* is half of them, rounded up; *capped* never "
        "asks for more than a vertex has. On Explore, click a vertex to give it a threshold of its own.",
        **bound_choice("rule", titles, kind, set_kind),
    )
    if kind in ("constant", "capped"):
        prefix = "capped:" if kind == "capped" else ""
        value = bound("rule-number", min(int(argument or name), LARGEST), lambda t: set_rule(f"{prefix}{t}"))
        st.number_input("Neighbours", 0, LARGEST, width=122, **value)
    elif kind == "fraction":
        value = bound("rule-share", float(Fraction(argument)), lambda share: set_rule(f"fraction:{share:.6f}"))
        st.number_input("Share of them", 0.0, 1.0, step=0.1, format="%g", width=122, **value)
    elif kind == "random":
        value = bound("rule-seed", instance.random_seed, lambda seed: visitor.set(random_seed=seed))
        st.number_input("Random seed", 0, LARGEST, width=122, **value)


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
    # A popover that reports being open would close whenever its label changes.
    popover = st.popover(label, key="requirement", disabled=instance.seeks_reach)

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


def _goal_and_more(visitor: Visitor) -> None:
    instance = visitor.instance
    label = "More" if instance.seeks_seeds else _GOAL_TITLES[instance.goal]
    if instance.budget is not None:
        label = f"Budget β: {instance.budget:,}" if label == "More" else f"{label}, β = {instance.budget:,}"
    popover = st.popover(label, key="more")

    def set_goal(goal: Goal) -> None:
        budget = _FIRST_BUDGET if instance.budget is None else instance.budget
        visitor.set(goal=goal, budget=None if goal == "fewest-seeds" else budget)

    def set_budget(budget: int | None) -> None:
        goal = "fewest-seeds" if budget is None else visitor.instance.goal
        visitor.change(replace(visitor.instance, budget=budget, goal=goal))

    def set_preset(key: str | None) -> None:
        if key is not None:
            visitor.change(PRESETS[key].apply(visitor.instance))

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
        st.selectbox(
            "Set up a special case",
            placeholder="Dominating set, vertex cover, …",
            format_func=lambda key: f"{PRESETS[key].title} ({PRESETS[key].settings})",
            **bound_choice("preset", PRESETS, None, set_preset),
        )
        with st.container(horizontal=True):
            _root(visitor, width=150)
            limit = bound("time-limit", int(visitor.time_limit), lambda s: setattr(visitor, "time_limit", float(s)))
            st.number_input("Time limit in seconds", 1, int(MAX_TIME_LIMIT), width=150, **limit)
