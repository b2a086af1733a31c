"""The stage as a Streamlit component. Its scripts are in stage/web and beside each feature."""

import hashlib
import json
from collections.abc import Callable
from typing import Any

import streamlit as st

from tss.stage.scene import Scene, Start
from tss.ui.bridge import call_when_loaded
from tss.ui.visitor import Visitor, current_visitor

_stage = st.components.v2.component("tss_stage", js=call_when_loaded("show"), isolate_styles=False)


def whole_tables(visitor: Visitor) -> dict[str, Callable[[], Scene] | None]:
    """By stage, as ``show_stage`` was last given them."""
    tables: dict[str, Callable[[], Scene] | None] = visitor.remember("whole tables", None, dict)
    return tables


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
) -> None:
    """Draw ``scene``. Keep what is above it on the page constant, or Streamlit remounts it.

    The camera refits when ``view`` changes, and the player goes to ``start`` when the frames change.
    ``kind`` names a class in the script's ``stageKinds``, which reads ``extra``. Without a ``height``
    the stage fills the window. A ``still`` one is a figure in a text: the page scrolls over it, and it
    has no zoom, export or presentation view. Where the scene's table lacks vertices, ``whole_table`` makes
    the one to export, in the pool, with a frame for every round.
    """
    sizes = len(scene["network"]["nodes"]), scene["table"] and len(scene["table"]["rows"])
    story = hashlib.blake2b(json.dumps([view, sizes, scene["frames"]]).encode(), digest_size=8).hexdigest()
    data = {"key": key, "kind": kind, "view": view, "story": story, "start": start, "height": height, "still": still}
    if not still:
        visitor = current_visitor()
        visitor.scenes[key], whole_tables(visitor)[key] = scene, whole_table
    _stage(key=f"stage-{key}", data={**data, "exports": not still, "scene": scene, **(extra or {})})
