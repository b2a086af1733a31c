"""The list of special cases under More, and what the last one changed."""

from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from tss.gallery.presets import PRESETS
from tss.model.instance import Instance, bare_graph
from tss.ui.solving import question_of
from tss.ui.text import message
from tss.ui.visitor import Visitor
from tss.ui.widgets import bound_choice


@dataclass
class _Applied:
    own: Instance | None = None
    """The instance from before special cases replaced its thresholds."""
    rules: set[str] = field(default_factory=set)
    """Those that they have set since."""
    view: str = ""
    result: Instance = field(default_factory=Instance)
    sentence: str = ""

    def set_the_thresholds_of(self, instance: Instance, view: str) -> bool:
        same_graph = view == self.view or bare_graph(instance) == bare_graph(self.result)
        return same_graph and instance.rule in self.rules and not instance.own_thresholds


def _applied(visitor: Visitor) -> _Applied:
    applied: _Applied = visitor.remember("special cases", None, _Applied)
    return applied


def _apply(visitor: Visitor, key: str | None) -> None:
    """Set up a special case. One that uses the visitor's thresholds gets those back that another replaced."""
    if key is None:
        return
    preset, before, applied = PRESETS[key], visitor.instance, _applied(visitor)
    if not applied.set_the_thresholds_of(before, visitor.view):
        applied.own, applied.rules = before, set()
    after = preset.apply(before, applied.own)
    visitor.change(after)
    if preset.rule is not None:
        applied.rules.add(preset.rule)
    applied.view, applied.result = visitor.view, question_of(after)
    applied.sentence = preset.changes_sentence(before, after)


def note_own_rule(visitor: Visitor) -> None:
    """The visitor has chosen a rule, which is theirs even if a special case set the same one earlier."""
    _applied(visitor).rules.clear()


def show(visitor: Visitor) -> None:
    st.selectbox(
        "Set up a special case",
        placeholder="Dominating set, vertex cover, …",
        format_func=lambda key: f"{PRESETS[key].title} ({PRESETS[key].settings})",
        **bound_choice("preset", PRESETS, None, partial(_apply, visitor)),
    )
    place, applied = st.empty(), _applied(visitor)
    if applied.sentence and applied.result == question_of(visitor.instance):
        with place:
            message(applied.sentence, "note")
