"""The dialog behind a stage's Export button. The chosen file is built in the pool, and no other."""

import base64
from dataclasses import dataclass

import streamlit as st

from tss.exports import FORMATS
from tss.exports.file import File
from tss.exports.view_page import write_view
from tss.jobs import MAX_TIME_LIMIT
from tss.model.errors import InputError
from tss.scenes.views import view_type
from tss.stage.scene import Scene
from tss.stage.view import SavedView
from tss.text.words import counted
from tss.ui.gestures import Gesture, handles
from tss.ui.links import view_query
from tss.ui.sharing import close_dialog, file_stem, show_link
from tss.ui.solving import follow, forget, job_for
from tss.ui.stage import Shown, shown_on
from tss.ui.text import message
from tss.ui.visitor import Visitor, current_visitor

_SLOT = "export"
_LINK = "link"
_PREVIEW_LINES = 40
_LARGEST_PREVIEW = 4_000_000
_USES = {
    "png": ("Picture", "For slides and documents."),
    "svg": ("Picture", "Sharp at any size, and editable."),
    "tikz": ("Picture", "Compiles alone, or paste it in a paper."),
    "gif": ("Animation", "Loops on a slide."),
    "html": ("Web page", "Graph, player and table, offline."),
    "latex": ("Table", "Compiles alone, or paste it in a paper."),
    "csv": ("Table", "For a spreadsheet."),
    _LINK: ("Link to this step", "Opens the app here."),
}


@dataclass
class _Request:
    """The scene is held as it was at the click, whatever the page goes on to show."""

    shown: Shown | None = None
    index: int = 0
    stem: str = ""
    format: str = "png"


def _request(visitor: Visitor) -> _Request:
    request: _Request = visitor.remember(_SLOT, None, _Request)
    return request


@handles("export")
def _ask(visitor: Visitor, gesture: Gesture) -> None:
    shown, index = shown_on(visitor).get(gesture["stage"]), gesture["frame"]
    if shown is None or not isinstance(index, int) or not 0 <= index < len(shown.scene["frames"]):
        raise InputError("The picture changed before it could be exported. Press Export again.")
    request, instance = _request(visitor), visitor.instance
    shows_instance = all(node["name"] in instance.network.index for node in shown.scene["network"]["nodes"])
    request.shown, request.index = shown, index
    request.stem = file_stem(instance.title if shows_instance else gesture["stage"])
    visitor.dialog = "export"


def _close() -> None:
    forget(current_visitor(), _SLOT)
    close_dialog()


@st.dialog("Export", width="large", on_dismiss=_close)
def dialog(visitor: Visitor) -> None:
    request = _request(visitor)
    assert request.shown is not None
    scene, whole_table, saved = request.shown.scene, request.shown.whole_table, request.shown.saved
    has_table = scene["table"] or whole_table
    offered = [name for name, kind in FORMATS.items() if has_table or not kind.is_table]
    offered = [name for name in offered if FORMATS[name].draws_maps or "map" not in scene]
    offered += [_LINK] if saved else []
    choice, outcome = st.columns([1, 2.4], gap="medium")
    name = request.format = choice.radio(
        "Format",
        offered,
        index=offered.index(request.format) if request.format in offered else 0,
        format_func=lambda name: _USES[name][0] + (f" as {FORMATS[name].title}" if name in FORMATS else ""),
        captions=[_USES[name][1] for name in offered],
        label_visibility="collapsed",
        key="export-format",
    )
    label = scene["frames"][request.index].get("label", "")
    if saved and name == _LINK:
        with outcome:
            _offer_link(saved, request.index, label)
        return
    chosen = FORMATS[name]
    if saved and name == "html" and "map" not in scene:  # a map is slow to make again
        job = job_for(visitor, _SLOT, write_view, saved, time_limit=MAX_TIME_LIMIT)
    elif chosen.is_table and whole_table:
        number = scene["frames"][request.index].get("round", 0)
        job = job_for(visitor, _SLOT, chosen.write_made, whole_table, number, time_limit=MAX_TIME_LIMIT)
    else:
        job = job_for(visitor, _SLOT, chosen.write, scene, request.index, time_limit=MAX_TIME_LIMIT)
    with outcome:
        if not job.wait(0):
            follow(job, doing=f"Making the {chosen.title} file", key="stop-export")
        elif job.error is not None:
            message(str(job.error), "error")
            if job.stopped or not isinstance(job.error, InputError):
                st.button("Try again", on_click=forget, args=(visitor, _SLOT))
        else:
            parts = [
                request.stem,
                "table" if chosen.is_table else "",
                "" if chosen.plays or not label else file_stem(label),
            ]
            filename = "-".join(filter(None, parts)) + chosen.extension
            with st.container(horizontal=True, vertical_alignment="center"):
                st.download_button(
                    f"Download {chosen.title}",
                    job.result.content,
                    filename,
                    chosen.media_type,
                    on_click="ignore",
                    type="primary",
                )
                message(_contents(scene, name, label, bool(whole_table)), "note")
            for note in job.result.notes:
                message(note)
            _preview(name, job.result, filename)


def _offer_link(saved: SavedView, index: int, label: str) -> None:
    message(f"It opens this view{f' at “{label}”' if label else ''}. Nothing is stored on the server.")
    if not show_link(saved.instance, page=view_type(saved.name).page, more=view_query(saved, index)):
        message("This view is too large for a link. Export it as a web page instead.", "error")


def _contents(scene: Scene, name: str, label: str, whole: bool) -> str:
    if FORMATS[name].plays:
        return f"From start to end: {counted(len(scene['frames']), 'frame')}."
    rows = f" The table beside the picture has {counted(len(scene['table']['rows']), 'row')}." if scene["table"] else ""
    rows = " The table has a row for every vertex of the graph." if whole else rows
    return f"As the player stands{f': {label}' if label else ''}.{rows * FORMATS[name].is_table}"


def _preview(name: str, file: File, filename: str) -> None:
    media_type = FORMATS[name].media_type
    if name == "html":
        message("Open the file in any browser. To put it on a slide or a course page, keep it beside them and add:")
        frame = f'<iframe src="{filename}" width="100%" height="560" allow="fullscreen"></iframe>'
        st.code(frame, language=None, wrap_lines=True)
    elif not media_type.startswith("image/"):
        lines = file.content.decode("utf-8-sig").splitlines()
        more = ["… (the download has the rest)"] if len(lines) > _PREVIEW_LINES else []
        st.code("\n".join(lines[:_PREVIEW_LINES] + more), language="latex" if "tex" in media_type else None, height=380)
    elif len(file.content) <= _LARGEST_PREVIEW:
        # st.image would convert the file again on every run.
        source = f"data:{media_type};base64,{base64.b64encode(file.content).decode()}"
        style = "display:block;max-width:100%;max-height:calc(100vh - 270px);border:1px solid var(--tss-rule)"
        st.html(f'<img class="tss-preview" alt="Preview of the file" style="{style}" src="{source}">')
