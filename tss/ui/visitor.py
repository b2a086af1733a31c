"""All that the server keeps for one browser tab."""

import gc
import secrets
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import streamlit as st

from tss.gallery import worked_example
from tss.layout.placing import placed
from tss.model.instance import Instance
from tss.solvers.control import DEFAULT_TIME_LIMIT
from tss.ui.intake import check_app_size
from tss.ui.shared import for_everyone

_COLLECTION_SECONDS = 30
_UNDO_STEPS = 200
_UNDO_SIZE = 600_000  # vertices and edges, summed over the steps kept


@dataclass(frozen=True)
class _Version:
    instance: Instance
    view: str
    """Changes when the camera should start afresh: for another graph, or another layout."""


class Visitor:
    def __init__(self) -> None:
        self.id = secrets.token_hex(8)
        # Streamlit starts a new run before the last has stopped, so two threads may be here at once.
        self.lock = threading.RLock()
        self.arrived = False
        """Whether the browser has handed over the work that it kept."""
        self.assumed = ""
        """What a cookie said that the browser kept, until the browser itself is heard from."""
        self.acknowledged = 0
        """The number of the last gesture applied."""
        self.just_edited = False
        """Whether this run began with a gesture on a page that is already drawn."""
        self.solver = "auto"
        self.time_limit = DEFAULT_TIME_LIMIT
        self.own_seeds: frozenset[str] = frozenset()
        self.shows_own_seeds = False
        self.dialog = ""
        self.destination = ""
        """The page that a gesture asks for. Gestures come before the page runs, and cannot switch to another."""
        self.notice = ""
        self.knows_what_is_lacking = False
        """Whether the line about a missing accelerator was dismissed."""
        self.room_url = ""
        """Which of this computer's addresses the teacher gives out."""
        self._now = _Version(laid_out(worked_example()), self.id)
        self._past: list[_Version] = []
        self._future: list[_Version] = []
        self._remembered: dict[str, tuple[Any, Any]] = {}

    @property
    def instance(self) -> Instance:
        return self._now.instance

    @property
    def view(self) -> str:
        return self._now.view

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def resume(self, instance: Instance) -> None:
        """Carry on with work from before a reload. There is nothing to undo."""
        check_app_size(instance)
        self._now = _Version(laid_out(instance), secrets.token_hex(4))

    def open(self, instance: Instance) -> None:
        """Another graph takes the place of this one, as one step of undo."""
        check_app_size(instance)
        self.change(laid_out(instance), new_view=True)
        self.own_seeds, self.shows_own_seeds = frozenset(), False

    def change(self, instance: Instance, *, new_view: bool = False) -> None:
        with self.lock:
            instance = placed(instance)
            if instance == self.instance:
                return
            self._past.append(self._stored())
            self._future.clear()
            self._now = _Version(instance, secrets.token_hex(4) if new_view else self.view)
            while len(self._past) > _UNDO_STEPS or (len(self._past) > 2 and self._history_size() > _UNDO_SIZE):
                del self._past[0]

    def set(self, **fields: Any) -> None:
        self.change(replace(self.instance, **fields))

    def undo(self) -> None:
        self._travel(self._past, self._future)

    def redo(self) -> None:
        self._travel(self._future, self._past)

    def notify(self, text: str) -> None:
        """Show an error, in plain text, until it is dismissed."""
        self.notice = text

    def remember(self, slot: str, key: Any, compute: Callable[[], Any]) -> Any:
        """``compute()``, reused for as long as ``key`` stays equal."""
        kept = self._remembered.get(slot)
        if kept is None or kept[0] != key:
            kept = self._remembered[slot] = (key, compute())
        return kept[1]

    def _travel(self, source: list[_Version], target: list[_Version]) -> None:
        with self.lock:
            if source:
                target.append(self._stored())
                self._now = source.pop()

    def _stored(self) -> _Version:
        return _Version(replace(self.instance), self.view)  # the copy leaves the cached network behind

    def _history_size(self) -> int:
        shapes = {id(step.instance.edges): step.instance for step in self._past}
        return sum(len(instance.names) + len(instance.edges) for instance in shapes.values())


def laid_out(instance: Instance) -> Instance:
    return for_everyone("layouts", instance, instance, lambda: placed(instance))


@lru_cache(maxsize=1)
def _free_departed_visitors(_period: int) -> None:
    """Once a period. Their sessions are cyclic garbage, and config.toml turns off the collection after each run."""
    gc.collect()


def current_visitor() -> Visitor:
    visitor: Visitor | None = st.session_state.get("visitor")
    if visitor is None:
        _free_departed_visitors(int(time.monotonic() // _COLLECTION_SECONDS))
        visitor = st.session_state["visitor"] = Visitor()
    return visitor
