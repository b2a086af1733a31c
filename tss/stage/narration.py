"""A step in words: a heading, and why."""

from typing import Any, NamedTuple

from tss.stage.scene import Frame
from tss.text.marked import NAME_MARK


class Narration(NamedTuple):
    heading: str
    why: str


def narrated_frame(label: str, narration: Narration, **extra: Any) -> Frame:
    """``extra`` gets the ``heading`` and the ``why`` as lists in which every second string is a name."""
    heading, why = (text.split(NAME_MARK) for text in narration)
    return Frame(label=label, caption="".join(why), extra={"heading": heading, "why": why, **extra})
