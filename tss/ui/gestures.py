"""What each gesture reported by the browser does. Vertices come by name, since indices shift."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from tss.formats import MAX_NAME_LENGTH
from tss.layout.placing import tidied
from tss.model import edits
from tss.model.errors import InputError
from tss.model.instance import Instance, Point
from tss.model.numbers import whole_number
from tss.ui.visitor import Visitor

Gesture = Mapping[str, Any]
Handler = Callable[[Visitor, Gesture], None]

_FARTHEST = 1e7
_handlers: dict[str, Handler] = {}


def handles(kind: str) -> Callable[[Handler], Handler]:
    """Register what ``mailbox.send({kind, ...})`` in the browser does."""

    def register(handler: Handler) -> Handler:
        _handlers[kind] = handler
        return handler

    return register


def apply_gesture(visitor: Visitor, gesture: Gesture) -> None:
    # A page registers its gestures when first shown, so a restarted server may not know one yet.
    if handler := _handlers.get(gesture["kind"]):
        try:
            handler(visitor, gesture)
        except InputError as error:
            visitor.notify(str(error))


def _vertex(instance: Instance, name: Any) -> int:
    return instance.network.indices_of([name], "in an edit")[0]


def _name(text: Any) -> str:
    if not isinstance(text, str) or len(text) > MAX_NAME_LENGTH:
        raise InputError(f"A name is a text of at most {MAX_NAME_LENGTH} characters.")
    return text


def _point(gesture: Gesture) -> Point:
    x, y = gesture["x"], gesture["y"]
    if not all(isinstance(value, int | float) and math.isfinite(value) and abs(value) < _FARTHEST for value in (x, y)):
        raise InputError("That position is off the canvas.")
    return float(x), float(y)


@handles("add")
def _add(visitor: Visitor, gesture: Gesture) -> None:
    """A new vertex, and with ``from`` an edge to it."""
    instance = edits.add_vertex(visitor.instance, _name(gesture["name"]), _point(gesture))
    if "from" in gesture:
        instance = edits.set_edge(instance, _vertex(instance, gesture["from"]), len(instance.names) - 1, True)
    visitor.change(instance)


@handles("move")
def _move(visitor: Visitor, gesture: Gesture) -> None:
    visitor.change(edits.move_vertex(visitor.instance, _vertex(visitor.instance, gesture["name"]), _point(gesture)))


@handles("rename")
def _rename(visitor: Visitor, gesture: Gesture) -> None:
    old, new = gesture["name"], _name(gesture["to"])
    visitor.change(edits.rename_vertex(visitor.instance, _vertex(visitor.instance, old), new))
    visitor.own_seeds = frozenset(new if name == old else name for name in visitor.own_seeds)


@handles("merge")
def _merge(visitor: Visitor, gesture: Gesture) -> None:
    gone, kept = (_vertex(visitor.instance, gesture[end]) for end in ("name", "to"))
    visitor.change(edits.merge_vertices(visitor.instance, gone, kept))
    visitor.own_seeds -= {gesture["name"]}


@handles("delete")
def _delete(visitor: Visitor, gesture: Gesture) -> None:
    visitor.change(edits.delete_vertex(visitor.instance, _vertex(visitor.instance, gesture["name"])))
    visitor.own_seeds -= {gesture["name"]}


@handles("edge")
def _edge(visitor: Visitor, gesture: Gesture) -> None:
    u, v = (_vertex(visitor.instance, gesture[end]) for end in ("name", "to"))
    visitor.change(edits.set_edge(visitor.instance, u, v, bool(gesture["on"])))


@handles("threshold")
def _threshold(visitor: Visitor, gesture: Gesture) -> None:
    v = _vertex(visitor.instance, gesture["name"])
    visitor.change(edits.set_threshold(visitor.instance, v, whole_number(gesture["value"], "A threshold")))


@handles("required")
def _required(visitor: Visitor, gesture: Gesture) -> None:
    instance = visitor.instance
    if instance.counts_active:
        instance = edits.set_all_required(instance, False)  # as the canvas shows it then
    visitor.change(edits.set_required(instance, _vertex(instance, gesture["name"]), bool(gesture["on"])))


@handles("all-required")
def _all_required(visitor: Visitor, gesture: Gesture) -> None:
    visitor.change(edits.set_all_required(visitor.instance, bool(gesture["on"])))


@handles("root")
def _root(visitor: Visitor, gesture: Gesture) -> None:
    visitor.set(root=_vertex(visitor.instance, gesture["name"]) if gesture["on"] else None)


@handles("seed")
def _seed(visitor: Visitor, gesture: Gesture) -> None:
    visitor.own_seeds ^= {_name(gesture["name"])}
    visitor.shows_own_seeds = True


@handles("whose-seeds")
def _whose_seeds(visitor: Visitor, gesture: Gesture) -> None:
    visitor.shows_own_seeds = bool(gesture["own"])


@handles("tidy")
def _tidy(visitor: Visitor, _: Gesture) -> None:
    visitor.change(tidied(visitor.instance), new_view=True)


@handles("clear")
def _clear(visitor: Visitor, _: Gesture) -> None:
    visitor.open(Instance(latency=2, title="Drawing"))


handles("undo")(lambda visitor, _: visitor.undo())
handles("redo")(lambda visitor, _: visitor.redo())
