"""The visitor's talk, which the browser keeps as the text of its file. web/kept_talk.js is the other end.

The browser hands the text over only when the talk is about to be used, so that no other page waits for it.
"""

import secrets
from dataclasses import dataclass, field, replace

import streamlit as st

from tss.model.errors import InputError
from tss.talks.file import load_talk, save_talk
from tss.talks.talk import Slide, Talk
from tss.ui.bridge import call_when_loaded
from tss.ui.gestures import Gesture, handles
from tss.ui.visitor import Visitor

_UNDO_STEPS = 30

_keeper = st.components.v2.component("tss_talk_keeper", js=call_when_loaded("keepTalk"), isolate_styles=False)


@dataclass
class KeptTalk:
    talk: Talk = field(default_factory=Talk)
    to_keep: dict[str, str] | None = None
    """The talk's file, and an id for this change. None while the browser has the talk from elsewhere."""
    handed_over: bool = False
    unreadable: str = ""
    """What the browser kept, if it could not be opened. The Talk page offers it as a file."""
    selected: int = 0
    past: list[tuple[Talk, int]] = field(default_factory=list)

    def change(self, talk: Talk, selected: int | None = None) -> None:
        """One step of undo. A talk that would be too large to save is refused."""
        if talk != self.talk:
            self._keep(talk)
            self.past = [*self.past, (self.talk, self.selected)][-_UNDO_STEPS:]
            self.talk = talk
        self.select(self.selected if selected is None else selected)

    def select(self, number: int) -> None:
        self.selected = max(0, min(number, len(self.talk.slides) - 1))

    def insert(self, number: int, slide: Slide) -> None:
        slides = self.talk.slides
        self.change(replace(self.talk, slides=(*slides[:number], slide, *slides[number:])), number)

    def number_of(self, slide_id: object) -> int | None:
        """None for a slide that has gone."""
        return next((number for number, slide in enumerate(self.talk.slides) if slide.id == slide_id), None)

    def undo(self) -> None:
        if self.past:
            self.talk, self.selected = self.past.pop()
            self._keep(self.talk)

    def _keep(self, talk: Talk) -> None:
        self.to_keep = {"text": save_talk(talk), "id": secrets.token_hex(4)}


def kept_talk(visitor: Visitor) -> KeptTalk:
    kept: KeptTalk = visitor.remember("talk", None, KeptTalk)
    return kept


def send(visitor: Visitor) -> None:
    if to_keep := kept_talk(visitor).to_keep:
        _keeper(key="talk-keeper", data=to_keep)


@handles("kept-talk")
def _take_over(visitor: Visitor, gesture: Gesture) -> None:
    """On the talk's first use, and whenever another tab has changed it."""
    kept, text = kept_talk(visitor), gesture["text"]
    is_first, kept.handed_over = not kept.handed_over, True
    if not isinstance(text, str):
        return
    try:
        kept.change(load_talk(text.encode(errors="replace")))
    except InputError as error:
        kept.unreadable = text
        raise InputError(f"The talk that this browser kept could not be opened. {error}") from None
    kept.to_keep = None  # written back, it could undo what the other tab has done since
    if is_first:
        kept.past.clear()
