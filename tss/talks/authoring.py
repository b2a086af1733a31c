"""Slides for the talks that come with the app. Steps are found by what they show, not by their numbers."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from textwrap import dedent
from typing import Any

from tss.analysis.curve_search import search_curves
from tss.analysis.curves import charted
from tss.layout.placing import placed
from tss.model.instance import Instance
from tss.scenes.curves.view import curves_view
from tss.scenes.spread.view import answer_view
from tss.scenes.views import staged_view
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance
from tss.stage.view import SavedView
from tss.talks.staging import answers_at
from tss.talks.talk import Slide
from tss.text.theorems import Theorem

Step = Mapping[str, Any]
"""Some of what a frame's ``extra`` holds, or its ``label``."""


def text_slide(title: str, text: str, notes: str = "") -> Slide:
    return Slide(title, _unwrapped(text), _unwrapped(notes))


def theorem_slide(theorem: Theorem, text: str, notes: str) -> Slide:
    return Slide(theorem.title, f"{theorem.exact}\n\n{_unwrapped(text)}", _unwrapped(notes))


def view_slide(
    title: str,
    view: SavedView,
    notes: str = "",
    *,
    steps: tuple[Step, Step] | None = None,
    latencies: Iterable[int | None] = (),
    graph_only: bool = False,
) -> Slide:
    """``steps`` takes the range from the first frame that fits the one to the last that fits the other."""
    slide = Slide(title, "", _unwrapped(notes), view, graph_only=graph_only)
    if steps is not None:
        extras = [frame["extra"] | {"label": frame["label"]} for frame in staged_view(Control(), view).scene["frames"]]
        first, last = ([i for i, extra in enumerate(extras) if step.items() <= extra.items()] for step in steps)
        slide = replace(slide, first=first[0], last=last[-1])
    return replace(slide, other_latencies=tuple(answers_at(Control(), view, latencies))) if latencies else slide


def at_end(slide: Slide) -> Slide:
    assert slide.view is not None
    return replace(slide, first=len(staged_view(Control(), slide.view).scene["frames"]) - 1)


def solved_view(instance: Instance) -> SavedView:
    """By one of the paper's two algorithms, which give the same seeds on every run."""
    solver = "tree" if instance.network.is_forest() and instance.seeks_seeds_for_set else "clique-width"
    degrees = instance.network.degrees
    root = degrees.index(max(degrees)) if instance.root is None else instance.root  # so that no leaf is seeded
    return answer_view(placed(instance), solve_instance(Control(), replace(instance, root=root), solver))


def seeds_curve_view(instance: Instance) -> SavedView:
    """The fewest seeds against λ."""
    points = list(search_curves(Control(), instance, (), ["seeds"]))
    return curves_view(placed(instance), {"seeds": charted(instance, points, "seeds")})


def _unwrapped(text: str) -> str:
    """A line of the source that starts with two spaces goes on from the one above."""
    return dedent(text).strip().replace("\n  ", " ")
