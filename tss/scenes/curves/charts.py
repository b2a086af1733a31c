"""A curve laid out as a chart, which web/chart.js and exports/chart_composition.py both draw."""

import math
from collections.abc import Callable, Sequence

from tss.analysis.curves import Curve, Point, label, tick
from tss.model.instance import Instance
from tss.scenes.curves.types import Chart, ChartPoint, PointKind
from tss.scenes.spread.curve import ticks_to
from tss.scenes.spread.sentences import within_rounds
from tss.text.words import counted, vertices

_X_TITLES: dict[Curve, str] = {
    "seeds": "Round limit λ",
    "reach": "Budget β, in seeds",
    "share": "Share q of its neighbours that every vertex needs",
}
_MEANINGS: dict[PointKind, str] = {"proved": "proved best", "unproved": "not proved", "none": "no set works"}
_LOG_FROM_RATIO = 25
_SIDE = 0.05  # of the width, free at either end
_LETTERS_ACROSS = 48  # at full size


def curve_chart(instance: Instance, curve: Curve, points: Sequence[Point], first_frame: int = 0) -> Chart:
    """Lay out ``points``, whose frames follow each other. λ and q grow in uneven steps, so they stand evenly spaced."""
    solved = [point for point in points if point.solvable]
    values = [point.value for point in solved]
    top = max(1, len(instance.names) if curve == "reach" else max(values, default=1))
    log = curve != "reach" and 0 < _LOG_FROM_RATIO * min(values, default=0) <= top
    height, y_ticks = _log_axis(min(point.bound for point in solved), top) if log else _linear_axis(top)
    steps = [float(point.x) if curve == "reach" else i for i, point in enumerate(points)]
    last = max(steps, default=0)
    xs = [_SIDE + (1 - 2 * _SIDE) * (step / last if last else 0.5) for step in steps]
    marks = [
        ChartPoint(
            frame=first_frame + i,
            kind=kind_of(point),
            x=x,
            y=height(point.value),
            bound=None if point.proved else height(point.bound),
            text=f"{point.value:,}" if point.solvable else "",
            hint=f"{label(curve, point.x)}: {_summary(point)}",
        )
        for i, (point, x) in enumerate(zip(points, xs, strict=True))
    ]
    x_ticks = [(x, tick(point.x)) for point, x in zip(points, xs, strict=True)]
    longest = max(map(len, [f"{top:,}", *(text for _, text in x_ticks)]))
    chart = Chart(
        name=curve,
        title=_title(instance, curve) + (" (log scale)" if log else ""),
        x_title=_X_TITLES[curve],
        x_ticks=x_ticks,
        y_ticks=[(height(value), f"{value:,}") for value in y_ticks],
        points=marks,
        key=[(kind, meaning) for kind, meaning in _MEANINGS.items() if kind in map(kind_of, points)],
        text_size=min(1, max(0.6, _LETTERS_ACROSS / (1 + longest * len(points)))),
    )
    if not all(point.proved for point in points):
        chart["key"].append(("bound", "bound"))
    return chart


def kind_of(point: Point) -> PointKind:
    return "none" if not point.solvable else "proved" if point.proved else "unproved"


def _linear_axis(top: int) -> tuple[Callable[[int], float], list[int]]:
    return lambda value: value / top, ticks_to(top, 4)


def _log_axis(least: int, top: int) -> tuple[Callable[[int], float], list[int]]:
    """A bound of 0 stands at its foot."""
    powers = range(len(str(max(1, least))) - 1, len(str(top)))
    foot = 10 ** powers[0]
    return lambda value: math.log(max(foot, value) / foot, top / foot), [10**power for power in powers]


def _summary(point: Point) -> str:
    if not point.solvable:
        return _MEANINGS["none"]
    value, limit = (
        (vertices(point.value), "most") if point.curve == "reach" else (counted(point.value, "seed"), "least")
    )
    return f"{value}, {_MEANINGS['proved'] if point.proved else f'and the best is at {limit} {point.bound:,}'}"


def _title(instance: Instance, curve: Curve) -> str:
    within = within_rounds(instance.latency)
    if curve == "reach":
        return f"Most vertices reached {within}"
    wanted = "every vertex" if instance.required is None else f"A ({vertices(len(instance.required))})"
    title = (
        f"Fewest seeds that activate {wanted if instance.at_least is None else f'any {vertices(instance.at_least)}'}"
    )
    return f"{title} {within}" if curve == "share" else title
