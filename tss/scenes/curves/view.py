"""The view ``curves``: its facts are the ``points``, each with its ``curve``, ``x``, ``seeds`` and ``bound``."""

import re
from collections.abc import Mapping
from fractions import Fraction
from math import inf
from pathlib import Path
from typing import get_args

from tss.analysis.curves import Curve, Point, X, instance_at, label, problem_at, replayed_point, tick, unsolvable_point
from tss.layout.placing import placed
from tss.model.errors import InputError, quoted
from tss.model.instance import Instance
from tss.model.thresholds import share_of
from tss.scenes.curves.scene import Curves, curves_scene, is_drawn
from tss.scenes.spread.view import restored_answer
from tss.solvers.control import Control
from tss.stage.view import SavedView, StagedView, ViewType

_MOST_POINTS = 100
_CHECKING_SECONDS = 10.0


def curves_view(instance: Instance, curves: Curves) -> SavedView:
    """The view of curves that this process has found."""
    points = [
        {
            "curve": point.curve,
            "x": "inf" if point.x == inf else tick(point.x).replace(",", ""),
            "seeds": [instance.names[v] for v in point.seeds] if point.solvable else None,
            "bound": point.bound,
        }
        for own in curves.values()
        for point in own
    ]
    return SavedView("curves", instance, {"points": points}, trusted=True)


def places_in(saved: SavedView) -> list[tuple[Curve, X]]:
    """Where the stored points lie, in the order of the frames."""
    points = saved.facts.get("points")
    if not isinstance(points, list) or len(points) > _MOST_POINTS or not all(isinstance(p, Mapping) for p in points):
        raise InputError(f"The saved curves must be a list of at most {_MOST_POINTS} points.")
    places = [_place(point.get("curve"), point.get("x")) for point in points]
    if places != sorted(set(places), key=lambda place: (get_args(Curve).index(place[0]), place[1])):
        raise InputError("The points of the saved curves are out of order.")
    if len({curve == "share" for curve, _ in places}) > 1:
        raise InputError("The saved curve against q cannot share a view with another.")
    return places


def _place(curve: object, x: object) -> tuple[Curve, X]:
    if isinstance(x, str):
        if curve == "share":
            return "share", share_of(f"fraction:{x}") or Fraction(0)
        if curve == "seeds" and x == "inf":
            return "seeds", inf
        if curve in ("seeds", "reach") and re.fullmatch("[0-9]{1,10}", x):
            return "seeds" if curve == "seeds" else "reach", int(x)
    raise InputError(f"{quoted(x)} on {quoted(curve)} is not a point of a curve.")


def _staged(control: Control, saved: SavedView) -> StagedView:
    instance, places = saved.instance, places_in(saved)
    checking = control.within(_CHECKING_SECONDS)
    curves: dict[Curve, list[Point]] = {}
    for done, (place, facts) in enumerate(zip(places, saved.facts["points"], strict=True)):
        turn = checking.within(checking.remaining() / (len(places) - done))
        curves.setdefault(place[0], []).append(_restored(turn, saved, *place, facts))
    scene = curves_scene(placed(instance) if is_drawn(instance) else instance, curves)
    return StagedView(scene, "curves", web=Path(__file__).parent / "web")


def _restored(control: Control, saved: SavedView, curve: Curve, x: X, facts: Mapping[str, object]) -> Point:
    """The stored seeds, replayed. Unless the view is trusted, the bound is what a short solve proves."""
    instance = saved.instance
    if not problem_at(instance, curve, x).is_solvable():
        return unsolvable_point(curve, x)
    answer = {"status": "feasible", "seeds": facts.get("seeds"), "bound": facts.get("bound")}
    found = restored_answer(control, instance_at(instance, curve, x), answer, saved.trusted).solution
    weakest = len(instance.names) if curve == "reach" else 0
    point = replayed_point(instance, curve, x, found.seeds, weakest if found.bound is None else found.bound)
    if point is None:
        raise InputError(f"The saved seeds for {label(curve, x)} do not fit their bound.")
    return point


VIEW = ViewType("Trade-offs", "trade_offs", _staged)
