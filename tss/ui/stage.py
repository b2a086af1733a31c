"""The stage as a Streamlit component. Its scripts are in stage/web and beside each feature."""

import hashlib
import json
import secrets
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import streamlit as st

from tss.stage.scene import Scene, Start
from tss.stage.view import SavedView
from tss.ui.bridge import call_when_loaded
from tss.ui.links import take_linked_step
from tss.ui.visitor import Visitor, current_visitor

_stage = st.components.v2.component("tss_stage", js=call_when_loaded("show"), isolate_styles=False)


@dataclass(frozen=True)
class Shown:
    """What ``show_stage`` was last given for a stage."""

    scene: Scene
    whole_table: Callable[[], Scene] | None
    saved: SavedView | None


def shown_on(visitor: Visitor) -> dict[str, Shown]:
    """By the stage's key."""
    shown: dict[str, Shown] = visitor.remember("shown on stages", None, dict)
    return shown


def show_stage(
    key: str,
    scene: Scene,
    *,
    view: str,
    kind: str = "plain",
    start: Start = "first",
    height: int | None = None,
    still: bool = False,
    extra: dict[str, Any] | None = None,
    whole_table: Callable[[], Scene] | None = None,
    saved: SavedView | None = None,
) -> None:
    """Draw ``scene``. Keep what is above it on the page constant, or Streamlit remounts it.

    The camera refits when ``view`` changes, and the player goes to ``start`` when the frames change.
    ``kind`` names a class in the script's ``stageKinds``, which reads ``extra``. Without a ``height``
    the stage fills the window. A ``still`` one is a figure in a text: the page scrolls over it, and it
    has no zoom, export or presentation view. Where the scene's table lacks vertices, ``whole_table`` makes
    the one to export, in the pool, with a frame for every round. ``saved`` describes the view, so that it can be
    linked to, exported with its own panels, and added to a talk.
    """
    sizes = len(scene["network"]["nodes"]), scene["table"] and len(scene["table"]["rows"])
    story = hashlib.blake2b(json.dumps([view, sizes, scene["frames"]]).encode(), digest_size=8).hexdigest()
    data: dict[str, Any] = {"key": key, "kind": kind, "view": view, "story": story, "start": start, "height": height}
    visitor = current_visitor()
    shown_on(visitor)[key] = Shown(scene, whole_table, saved)
    # It is sent for as long as the story lasts, since a quick rerun may replace the first message.
    linked: dict[str, Any] = visitor.remember(f"linked step of {key}", story, dict)
    if saved and (index := take_linked_step(visitor, saved.name)) is not None:
        linked.update(index=index, id=secrets.token_hex(4))
    data |= {"still": still, "live": True, "exports": not still, "linked": linked or None, "addable": bool(saved)}
    _stage(key=f"stage-{key}", data={**data, "scene": scene, **(extra or {})})
