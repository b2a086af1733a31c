"""From a talk to what web/talk_player.js plays, and to one HTML file of it."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from tss.exports.view_page import web_files
from tss.exports.web_page import page
from tss.model.errors import InputError
from tss.scenes.views import staged_view, view_type
from tss.solvers.control import DEFAULT_TIME_LIMIT, Control, Progress
from tss.stage.view import SavedView, StagedView
from tss.talks.talk import Slide, Talk
from tss.talks.text import text_nodes

Staged = Mapping[str, StagedView | str]
"""By a view's digest: what its stage mounts, or why it cannot be shown."""

_HERE = Path(__file__).parent


def stage_views(control: Control, views: Mapping[str, SavedView]) -> Staged:
    """Stage each view and check its answers, as a task for the pool. Those that there was no time for are left out."""
    staged: dict[str, StagedView | str] = {}
    for digest, view in views.items():
        control.report(Progress(fraction=len(staged) / len(views)))
        try:
            made: StagedView | str = staged_view(control.quiet().within(DEFAULT_TIME_LIMIT), view)
        except InputError as error:
            made = str(error)
        if control.expired():
            break
        staged[digest] = made
    return staged


def answers_at(control: Control, view: SavedView, latencies: Iterable[int | None]) -> list[SavedView]:
    """The view with its answers for other values of λ, as a task for the pool."""
    at_latency = view_type(view.name).at_latency
    assert at_latency is not None
    return [at_latency(control, view, latency) for latency in latencies]


def has_latency(view: SavedView) -> bool:
    """Whether another λ would give the view another answer."""
    return view_type(view.name).at_latency is not None and not view.instance.seeks_rounds


def faults_of(slide: Slide, staged: Staged) -> list[str]:
    """Why the slide's view cannot be shown, and then why its other values of λ cannot."""
    return [
        made if view is slide.view else f"With {latency_text(view.instance.latency)}: {made}"
        for digest, view in slide.views.items()
        if isinstance(made := staged.get(digest), str)
    ]


def latency_text(latency: int | None) -> str:
    return "no round limit" if latency is None else f"λ = {latency:,}"


def playable(talk: Talk, staged: Staged) -> dict[str, Any]:
    """What web/talk.d.ts describes. A view is sent once, however many slides show it."""
    views = {
        digest: {"kind": made.kind, "scene": made.scene, **made.extra}
        for digest in talk.views
        if isinstance(made := staged.get(digest), StagedView)
    }
    return {"title": talk.title, "slides": [_playable(slide, staged) for slide in talk.slides], "views": views}


def _playable(slide: Slide, staged: Staged) -> dict[str, Any]:
    played = {"id": slide.id, "title": text_nodes(slide.title), "notes": text_nodes(slide.notes), "views": []}
    if slide.view is None:
        return played | {"about": "Text", "text": text_nodes(slide.text)}
    played["about"] = view_type(slide.view.name).title
    own = staged.get(next(iter(slide.views)), "")
    if isinstance(own, str):
        words = f"This slide cannot be shown. {own}" if own else "This slide is not ready yet."
        return played | {"text": [["p", {}, words]], "faulty": bool(own)}
    views = [
        {"digest": digest, "latency": view.instance.latency}
        for digest, view in slide.views.items()
        if isinstance(staged.get(digest), StagedView)
    ]
    return played | {"views": views, "first": slide.first, "last": slide.last, "graphOnly": slide.graph_only}


def talk_page(talk: Talk, staged: Staged) -> str:
    """One HTML file that plays the talk from disk. Every view must have been staged."""
    if not talk.slides:
        raise InputError("The talk has no slides.")
    for number, slide in enumerate(talk.slides, 1):
        if faults := faults_of(slide, staged):
            raise InputError(f"Slide {number} cannot be shown. {faults[0]}")
    data = playable(talk, staged)
    for number, slide_data in enumerate(data["slides"]):
        slide_data["id"] = str(number)  # so that equal talks give equal files
    modules, styles = web_files(made for digest in talk.views if isinstance(made := staged[digest], StagedView))
    return page(
        talk.title or "Talk", data, modules=[*modules, _HERE / "start.js"], styles=[*styles, _HERE / "web" / "talk.css"]
    )
