"""The plotly charts of the Trade-offs page. No user's text gets in: plotly would read it as HTML.

The first trace is what can be clicked, and carries the keys as custom data.
"""

import math
from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from tss.analysis.curves import Curve, Point, label, tick
from tss.analysis.rivals import RIVALS, Result
from tss.model.instance import Instance
from tss.scenes.curves.words import UNITS
from tss.stage.palette import SERIES
from tss.text.words import counted, vertices

_PROVED = {"symbol": "circle", "color": SERIES[0], "size": 11}
_UNPROVED = {"symbol": "diamond-open", "color": SERIES[1], "size": 11, "line": {"width": 2.5}}
_PLAYING = {"symbol": "circle-open", "color": SERIES[3], "size": 23, "line": {"width": 3}}
_LOG_FROM_RATIO = 25


def point_key(point: Point) -> str:
    return label(point.curve, point.x)


def curve_chart(instance: Instance, curve: Curve, points: Sequence[Point], playing: str) -> go.Figure:
    """λ grows in uneven steps up to ∞, so its points stand evenly spaced."""
    n, values = len(instance.names), [point.value for point in points]
    xs: list[Any] = list(range(len(points))) if curve == "seeds" else [point.x for point in points]
    top = max(1, n if curve == "reach" else max(values, default=1))
    log = curve == "seeds" and 0 < _LOG_FROM_RATIO * min(values, default=0) <= top
    floor = max(1, min(point.bound for point in points)) if log else 0
    bounds = [max(floor, point.bound) for point in points]
    gaps = [bound - value for bound, value in zip(bounds, values, strict=True)]
    looks = [_PROVED if point.proved else _UNPROVED for point in points]
    at_most = "at least" if curve == "seeds" else "at most"
    unit = ("seed",) if curve == "seeds" else ("vertex", "vertices")
    traces: list[dict[str, Any]] = [
        {
            "name": "points",
            "x": xs,
            "y": values,
            "mode": "lines+markers",
            "line": {"color": SERIES[5], "width": 1.5},
            "marker": {key: [look[key] for look in looks] for key in ("symbol", "color", "size")}
            | {"opacity": 1, "line": {"width": [0 if point.proved else 2.5 for point in points]}},
            "error_y": {"array": gaps, "arrayminus": [0] * len(gaps), "color": SERIES[1], "thickness": 1, "width": 0},
            "customdata": [point_key(point) for point in points],
            "hovertext": [
                f"{point_key(point)}: {counted(point.value, *unit)}, "
                + ("proved best" if point.proved else f"and the best is {at_most} {point.bound:,}")
                for point in points
            ],
            "hovertemplate": "%{hovertext}<br>Click to play<extra></extra>",
            "showlegend": False,
        },
        _marks("proved", _PROVED, []),
    ]
    if unproved := [i for i, point in enumerate(points) if not point.proved]:
        shown = [(xs[i], bounds[i]) for i in unproved if bounds[i] == points[i].bound]
        traces += [_marks("not proved", _UNPROVED, []), _marks("bound", _bound_marker("line-ew"), shown)]
    rings = [(x, point.value) for x, point in zip(xs, points, strict=True) if point_key(point) == playing]
    traces.append(_marks("playing", _PLAYING, rings))
    labels = [
        {"x": x, "y": math.log10(value) if log else value, "text": f"{value:,}", "showarrow": False}
        | {"yshift": -21 if gap > 0 else 21, "font": {"size": 14 if top < 1000 else 11}}
        for x, value, gap in zip(xs, values, gaps, strict=True)
    ]
    span = [math.log10(floor / 1.5), math.log10(top * 2.5)] if log else [-0.09 * top, 1.24 * top]
    y_axis = {"type": "log" if log else "linear", "range": span, "dtick": 1 if log or top <= 4 else None}
    x_axis: dict[str, Any]
    if curve == "seeds":
        x_axis = {"title": "Round limit λ", "tickvals": xs, "ticktext": [tick(point.x) for point in points]}
        title = f"Fewest seeds that activate {_requirement(instance)}"
        y_axis["title"] = "Seeds (log scale)" if log else "Seeds"
    else:
        x_axis = {"title": "Budget β, in seeds", "dtick": 1 if max(xs, default=0) <= 12 else None}
        title = f"Most vertices reached {_within(instance.latency)}"
        y_axis["title"] = "Vertices"
    return _figure(traces, title, x_axis, y_axis, annotations=labels)


def rivals_chart(instance: Instance, results: Sequence[Result], playing: str) -> go.Figure:
    answered = [result for result in results if result.value is not None]
    titles = [RIVALS[result.rival] for result in answered]
    proved = [result.status == "optimal" for result in answered]
    traces: list[dict[str, Any]] = [
        {
            "type": "bar",
            "orientation": "h",
            "y": titles,
            "x": [result.value for result in answered],
            "marker": {
                "color": [SERIES[0] if is_proved else SERIES[1] for is_proved in proved],
                "pattern": {"shape": ["" if is_proved else "/" for is_proved in proved], "size": 7},
                "line": {"width": 1, "color": [SERIES[0] if is_proved else SERIES[1] for is_proved in proved]},
            },
            "customdata": titles,
            "hovertemplate": "%{y}: %{x:,}<br>Click to play<extra></extra>",
            "showlegend": False,
        },
        _marks("proved", {**_PROVED, "symbol": "square"}, []),
        _marks("not proved", {**_UNPROVED, "symbol": "square-x-open", "line": {"width": 1}}, []),
    ]
    bounds = [
        (result.bound, RIVALS[result.rival])
        for result in answered
        if result.status != "optimal" and result.bound is not None
    ]
    if bounds:
        traces.append(_marks("bound", _bound_marker("line-ns"), bounds))
    top = max([1, *(max(result.value or 0, result.bound or 0) for result in answered)])
    labels = [
        {"x": result.value, "y": title, "text": f"{result.value:,}{'  ◀ playing' if title == playing else ''}"}
        | {"showarrow": False, "xanchor": "left", "xshift": 4, "font": {"size": 14}}
        for result, title in zip(answered, titles, strict=True)
    ]
    title = f"{UNITS[instance.goal]}: {'more' if instance.seeks_reach else 'fewer'} is better"
    x_axis = {"range": [0, 1.35 * top], "dtick": 1 if top <= 8 else None}
    return _figure(traces, title, x_axis, {"type": "category", "autorange": "reversed"}, annotations=labels)


def _bound_marker(symbol: str) -> dict[str, Any]:
    return {"symbol": symbol, "size": 13, "line": {"width": 3, "color": SERIES[4]}}


def _marks(name: str, marker: dict[str, Any], places: Sequence[tuple[Any, Any]]) -> dict[str, Any]:
    """With no places, it is only an entry in the legend."""
    x, y = zip(*(places or [(None, None)]), strict=True)
    return {"name": name, "x": x, "y": y, "mode": "markers", "marker": marker, "hoverinfo": "skip"}


def _figure(
    traces: list[dict[str, Any]], title: str, x_axis: dict[str, Any], y_axis: dict[str, Any], **more: Any
) -> go.Figure:
    def axis(settings: dict[str, Any]) -> dict[str, Any]:
        title = {"text": settings.get("title"), "standoff": 10}
        return {
            **settings,
            "title": title,
            "fixedrange": True,
            "zeroline": False,
            "tickformat": ",d",
            "tickfont_size": 13,
        }

    legend = {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"}
    return go.Figure(
        traces,
        layout={
            "template": {},
            "title": {"text": title, "x": 0, "xref": "container", "y": 1, "yanchor": "top", "pad": {"t": 6}},
            "title_font_size": 16,
            "margin": {"l": 0, "r": 6, "t": 48, "b": 0},
            "legend": {**legend, "itemclick": False, "itemdoubleclick": False},
            "showlegend": True,
            "hovermode": "closest",
            "hoverdistance": 30,
            "dragmode": False,
            "xaxis": axis(x_axis),
            "yaxis": axis(y_axis),
            **more,
        },
    )


def _requirement(instance: Instance) -> str:
    if instance.at_least is not None:
        return f"any {vertices(instance.at_least)}"
    return "every vertex" if instance.required is None else f"A ({vertices(len(instance.required))})"


def _within(latency: int | None) -> str:
    return "with no round limit" if latency is None else f"within {counted(latency, 'round')}"
