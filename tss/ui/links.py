"""Links that carry a view and a step beside the instance: ``PAGE?g=…&view=…&facts=…&step=…``."""

import json
from dataclasses import dataclass
from urllib.parse import urlencode

from tss.formats import decode_link
from tss.formats.json_text import parse_json
from tss.model.errors import InputError, quoted
from tss.scenes.views import view_type
from tss.stage.view import SavedView
from tss.ui.gestures import Gesture, handles
from tss.ui.visitor import Visitor


@dataclass
class _Linked:
    """What the last link asked for, and no page or stage has taken yet."""

    view: SavedView | None = None
    step: tuple[str, int] | None = None
    """The view's name, and the index of a frame."""


def _linked(visitor: Visitor) -> _Linked:
    linked: _Linked = visitor.remember("linked view", visitor.view, _Linked)
    return linked


def view_query(saved: SavedView, index: int) -> str:
    """What follows the instance in a link. web/mailbox.js reads it. Steps count from 1."""
    facts = {"facts": json.dumps(saved.facts, separators=(",", ":"))} if saved.facts else {}
    return "&" + urlencode({"view": saved.name, **facts, "step": index + 1})


def open_view(visitor: Visitor, saved: SavedView, index: int) -> None:
    """Open the view's instance, and leave the rest for its page and its stage to take."""
    with visitor.lock:
        visitor.open(saved.instance)
        linked = _linked(visitor)
        linked.view, linked.step = saved, (saved.name, index)


def take_linked_view(visitor: Visitor, *names: str) -> SavedView | None:
    """The view that a link asks for, once, if it has one of ``names``. Its facts are unchecked."""
    with visitor.lock:
        linked = _linked(visitor)
        saved = linked.view
        if saved is None or saved.name not in names:
            return None
        linked.view = None
        return saved


def take_linked_step(visitor: Visitor, name: str) -> int | None:
    with visitor.lock:
        linked = _linked(visitor)
        if linked.step is None or linked.step[0] != name:
            return None
        (_, index), linked.step = linked.step, None
        return index


@handles("link")
def _open_link(visitor: Visitor, gesture: Gesture) -> None:
    try:
        instance = decode_link(gesture["code"])
    except InputError as error:
        raise InputError(f"The link could not be opened. {error}") from None
    if gesture.get("view") is None:
        return visitor.open(instance)
    try:
        view_type(gesture["view"])
        facts, step = parse_json(gesture.get("facts") or "{}"), gesture.get("step") or "1"
        if not isinstance(facts, dict):
            raise InputError("Its facts are damaged.")
        if not (step.isdecimal() and len(step) < 10):
            raise InputError(f"{quoted(step)} is not a step.")
    except InputError as error:
        visitor.open(instance)
        raise InputError(f"The link's graph is open, but not its view. {error}") from None
    return open_view(visitor, SavedView(gesture["view"], instance, facts), max(0, int(step) - 1))
