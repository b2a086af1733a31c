"""The controls for thresholds: a rule with its numbers, and the threshold of one vertex."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

import streamlit as st

from tss.model import edits
from tss.model.numbers import LARGEST
from tss.model.thresholds import payoff_rule, payoffs_of
from tss.text.words import counted
from tss.ui.controls_special_cases import note_own_rule
from tss.ui.text import message
from tss.ui.visitor import Visitor
from tss.ui.widgets import bound, bound_choice, vertex_picker

_RULES = {
    "majority": ("Majority", "majority"),
    "constant": ("Constant", "2"),
    "capped": ("Constant, capped", "capped:2"),
    "fraction": ("Fraction", "fraction:0.3"),
    "payoffs": ("From payoffs", payoff_rule(3, 2)),
    "degree": ("All neighbours", "degree"),
    "random": ("Random", "random"),
}
_OWN = "own"
_TITLES = {key: title for key, (title, _) in _RULES.items()} | {_OWN: "Per vertex"}
_LARGEST_PAYOFF = 1_000_000


@dataclass
class _PerVertex:
    chosen_over: str | None = None
    """The rule that held when the visitor chose Per vertex. That choice alone changes no threshold."""
    vertex: str = ""


def show(visitor: Visitor, *, per_vertex: bool) -> None:
    """With ``per_vertex``, one vertex's threshold can be set under any rule."""
    state: _PerVertex = visitor.remember("per vertex", visitor.view, _PerVertex)

    def set_rule(rule: str) -> None:
        visitor.change(edits.set_rule(visitor.instance, rule))
        state.chosen_over = None
        note_own_rule(visitor)

    def set_kind(kind: str) -> None:
        if kind == _OWN:
            state.chosen_over = visitor.instance.rule
        elif kind in _RULES:
            set_rule(_RULES[kind][1])

    instance = visitor.instance
    name, _, argument = (part.strip() for part in instance.rule.lower().partition(":"))
    chosen, payoffs = state.chosen_over == instance.rule, payoffs_of(instance.rule)
    kind = "payoffs" if payoffs else name if name in _RULES else "constant"
    kind = _OWN if chosen or instance.own_thresholds else kind
    st.selectbox(
        "Thresholds t",
        format_func=_TITLES.__getitem__,
        width=155,
        help="How many active neighbours a vertex needs. *Majority* is half of them, rounded up; *capped* never "
        "asks for more than a vertex has. On Explore, click a vertex to give it a threshold of its own.",
        **bound_choice("rule", _TITLES, kind, set_kind),
    )
    if kind in ("constant", "capped"):
        prefix = "capped:" if kind == "capped" else ""
        value = bound("rule-number", min(int(argument or name), LARGEST), lambda t: set_rule(f"{prefix}{t}"))
        st.number_input("Neighbours", 0, LARGEST, width=122, **value)
    elif kind == "fraction":
        value = bound("rule-share", float(Fraction(argument)), lambda share: set_rule(f"fraction:{share:.6f}"))
        st.number_input("Share of them", 0.0, 1.0, step=0.1, format="%g", width=122, **value)
    elif kind == "payoffs" and payoffs:
        _payoffs(*payoffs, set_rule)
    elif kind == "random":
        value = bound("rule-seed", instance.random_seed, lambda seed: visitor.set(random_seed=seed))
        st.number_input("Random seed", 0, LARGEST, width=122, **value)
    if (per_vertex or chosen) and instance.names:
        _one_vertex(visitor, state)


def _payoffs(new: int, old: int, set_rule: Callable[[str], None]) -> None:
    share, payoffs = Fraction(old, new + old), {"new": new, "old": old}

    def set_payoff(which: str, payoff: int) -> None:
        set_rule(payoff_rule(**{**payoffs, which: payoff}))
        payoffs[which] = payoff  # both fields may report in one run

    with st.popover(f"q = {share}", key="payoffs"), st.container(width=380):
        message("Two friends each earn a if both take up the new way, b if both keep the old, and 0 if they differ.")
        with st.container(horizontal=True):
            for which, label in (("new", "Payoff a, new way"), ("old", "Payoff b, old way")):
                value = bound(f"payoff-{which}", payoffs[which], partial(set_payoff, which))
                st.number_input(label, 0, max(_LARGEST_PAYOFF, payoffs[which]), **value)
        message(f"So switching pays once a share q = b ÷ (a + b) = {share} of one's friends have switched.")
        message(f"A cluster of density above 1 − q = {1 - share} holds out. Try seeds on Explore to see one outlined.")
        message("Only the ratio matters: for 1.5 and 1, enter 3 and 2.", "note")


def _one_vertex(visitor: Visitor, state: _PerVertex) -> None:
    instance = visitor.instance
    v = instance.network.index.get(state.vertex, 0)
    name = instance.names[v]

    def set_threshold(threshold: int) -> None:
        (now,) = visitor.instance.network.indices_of([name], "under Vertex")
        visitor.change(edits.set_threshold(visitor.instance, now, threshold))

    with st.popover("t of one vertex", key="one-threshold"), st.container(width=320):
        with st.container(horizontal=True):
            vertex_picker("Vertex", "own-vertex", instance, v, lambda u: setattr(state, "vertex", instance.names[u]))
            threshold = bound(f"own-threshold-{v}", instance.thresholds[v], set_threshold)
            st.number_input("Its threshold", 0, LARGEST, **threshold)
        message(f"{name} has {counted(instance.network.degrees[v], 'neighbour')}.", "note")
