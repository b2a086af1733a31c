"""What the Clique-width page remembers of a visitor."""

from dataclasses import dataclass
from typing import Literal

from tss.features.clique_width.editing import example
from tss.model.instance import Instance
from tss.ui.visitor import Visitor

Showing = Literal["own", "own lesson", "lesson", "practice"]
"""The visitor's instance, stepped through or taught; or one of the two that the page brings, which leave it alone."""


@dataclass
class CliqueWidthPageState:
    dialog: Literal["", "editor", "theorem"] = ""
    draft: str | None = None
    """What the visitor typed and has not used. It outlives the dialog, but not the graph."""
    draft_view: str = ""
    wants_to_use: bool = False
    left_behind: Instance | None = None
    """The instance from before this page opened another."""
    opened_view: str = ""
    showing: Showing = "own"
    showing_view: str = ""
    """Opening another graph ends a lesson."""
    narrowed: Instance | None = None
    """The bare graph for which the visitor took the narrowest expression. Solvers elsewhere keep their own choice."""


def state_of(visitor: Visitor) -> CliqueWidthPageState:
    state: CliqueWidthPageState = visitor.remember("width state", None, CliqueWidthPageState)
    return state


def showing(visitor: Visitor) -> Showing:
    state = state_of(visitor)
    return state.showing if state.showing_view == visitor.view else "own"


def turn_to(visitor: Visitor, wanted: Showing) -> None:
    state = state_of(visitor)
    state.showing, state.showing_view = wanted, visitor.view


def open_editor(visitor: Visitor) -> None:
    state = state_of(visitor)
    if state.draft_view != visitor.view:
        state.draft, state.draft_view = None, visitor.view
    state.dialog, state.wants_to_use = "editor", False


def open_example(visitor: Visitor, key: str) -> None:
    open_instance(visitor, example(key))


def can_go_back(visitor: Visitor) -> bool:
    state = state_of(visitor)
    return state.left_behind is not None and state.opened_view == visitor.view


def go_back(visitor: Visitor) -> None:
    state = state_of(visitor)
    if state.left_behind is not None:
        visitor.open(state.left_behind)
        state.left_behind = None


def open_instance(visitor: Visitor, instance: Instance) -> None:
    state = state_of(visitor)
    if not can_go_back(visitor):
        state.left_behind = visitor.instance
    visitor.open(instance)
    state.opened_view = visitor.view
