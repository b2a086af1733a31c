"""The dialog behind a stage's Add to talk button."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from tss.model.errors import InputError
from tss.scenes.views import view_type
from tss.stage.scene import Frame
from tss.talks.file import MAX_TITLE_LENGTH
from tss.talks.talk import Slide
from tss.ui.gestures import Gesture, handles
from tss.ui.kept_talk import kept_talk
from tss.ui.sharing import close_dialog
from tss.ui.stage import shown_on
from tss.ui.text import message
from tss.ui.visitor import Visitor


@dataclass
class _Request:
    """The view is held as it was at the click, whatever the page goes on to show."""

    slide: Slide | None = None
    frames: Sequence[Frame] = ()


def _request(visitor: Visitor) -> _Request:
    request: _Request = visitor.remember("to add to the talk", None, _Request)
    return request


def offer(visitor: Visitor, slide: Slide, frames: Sequence[Frame] = ()) -> None:
    """Open the dialog. With the view's ``frames``, it also asks for a range of steps."""
    request = _request(visitor)
    request.slide, request.frames, visitor.dialog = slide, frames, "add to talk"


@handles("add-to-talk")
def _ask(visitor: Visitor, gesture: Gesture) -> None:
    shown, index = shown_on(visitor).get(gesture["stage"]), gesture["frame"]
    if shown is None or shown.saved is None or index not in range(len(shown.scene["frames"])):
        raise InputError("The picture changed before it could be added. Press Add to talk again.")
    frames = shown.scene["frames"]
    # Whoever has played a view to its end more likely wants all of it than its last step.
    offer(visitor, Slide(view=shown.saved, first=0 if index == len(frames) - 1 else int(index)), frames)


def step_picker(frames: Sequence[Frame], **widget: Any) -> tuple[int, int]:
    """A slider over the steps, which count from 1, and what those at its two ends are called."""
    first, last = st.slider("Steps", 1, len(frames), **widget)
    start, end = (f"“{frames[step - 1].get('label') or f'Step {step}'}”" for step in (first, last))
    message(f"Only {start}." if first == last else f"From {start} to {end}.", "note")
    return first, last


def with_steps(slide: Slide, steps: tuple[int, int], count: int) -> Slide:
    """A range that runs to the end does so in a later release too, and for another λ."""
    return replace(slide, first=steps[0] - 1, last=None if steps[1] == count else steps[1] - 1)


@st.dialog("Add to talk", on_dismiss=close_dialog)
def dialog(visitor: Visitor) -> None:
    request, kept = _request(visitor), kept_talk(visitor)
    slide, frames = request.slide, request.frames
    assert slide is not None and slide.view is not None
    default = view_type(slide.view.name).title
    title = st.text_input("Title", default, max_chars=MAX_TITLE_LENGTH, key=f"talk-title-{slide.id}")
    if len(frames) > 1:
        steps = step_picker(frames, value=(slide.first + 1, len(frames)), key=f"talk-steps-{slide.id}")
        slide = with_steps(slide, steps, len(frames))
    number = len(kept.talk.slides)
    if st.button(f"Add as slide {number + 1}", type="primary"):
        try:
            with visitor.lock:
                if kept.number_of(slide.id) is None:  # a double click adds it once
                    kept.insert(number, replace(slide, title=title))
        except InputError as error:
            message(str(error), "error")
        else:
            close_dialog()
            st.rerun()
    message("It keeps this instance and this answer. Order, notes and Present are on the Talk page.", "note")
