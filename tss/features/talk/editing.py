"""What the Talk page's gestures and widgets do to the talk. Slides come by id, since their numbers shift."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from tss.model.errors import InputError
from tss.stage.view import SavedView
from tss.talks.talk import Slide
from tss.ui.gestures import Gesture, handles
from tss.ui.kept_talk import kept_talk
from tss.ui.links import open_view
from tss.ui.visitor import Visitor


def edit_slide(visitor: Visitor, slide_id: str, edit: Callable[[Slide], Slide]) -> None:
    with visitor.lock:
        kept = kept_talk(visitor)
        slides = tuple(edit(slide) if slide.id == slide_id else slide for slide in kept.talk.slides)
        kept.change(replace(kept.talk, slides=slides))


def setter(visitor: Visitor, slide_id: str, name: str) -> Callable[[Any], None]:
    """For a widget that edits one field of a slide."""
    return lambda value: edit_slide(visitor, slide_id, lambda slide: replace(slide, **{name: value}))


def add_text_slide(visitor: Visitor) -> None:
    with visitor.lock:
        kept = kept_talk(visitor)
        try:
            kept.insert(kept.selected + 1 if kept.talk.slides else 0, Slide())
        except InputError as error:
            visitor.notify(str(error))


@handles("talk-select")
def _select(visitor: Visitor, gesture: Gesture) -> None:
    kept = kept_talk(visitor)
    if (number := kept.number_of(gesture["slide"])) is not None:
        kept.select(number)


@handles("talk-move")
def _move(visitor: Visitor, gesture: Gesture) -> None:
    kept = kept_talk(visitor)
    slides = list(kept.talk.slides)
    if (number := kept.number_of(gesture["slide"])) is not None:
        place = max(0, min(len(slides) - 1, number + int(gesture["by"])))
        slides.insert(place, slides.pop(number))
        kept.change(replace(kept.talk, slides=tuple(slides)), place)


@handles("talk-remove")
def _remove(visitor: Visitor, gesture: Gesture) -> None:
    kept = kept_talk(visitor)
    kept.change(replace(kept.talk, slides=tuple(slide for slide in kept.talk.slides if slide.id != gesture["slide"])))


@handles("talk-question")
def _open_in_explore(visitor: Visitor, gesture: Gesture) -> None:
    """The view comes by its digest, which outlasts a restart of the server."""
    view = kept_talk(visitor).talk.views.get(gesture["view"])
    if view is None:
        raise InputError("That slide is no longer in the talk.")
    facts = {name: view.facts[name] for name in ("answer", "seeds", "centre") if name in view.facts}
    open_view(visitor, SavedView("spread", view.instance, facts), int(gesture["frame"]) if view.name == "spread" else 0)
    visitor.destination = "explore"


@handles("talk-leave")
def _leave(visitor: Visitor, gesture: Gesture) -> None:
    _select(visitor, gesture)
    visitor.destination = "talk"
