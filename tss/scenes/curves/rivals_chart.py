"""The plotly chart that compares the solvers. No user's text gets in: plotly would read it as HTML.

The first trace is what can be clicked, and carries the keys as custom data.
"""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from tss.analysis.rivals import RIVALS, Result
from tss.model.instance import Instance
from tss.scenes.curves.words import UNITS
from tss.stage.palette import SERIES

_PROVED = {"symbol": "square", "color": SERIES[0], "size": 11}
_UNPROVED = {"symbol": "square-x-open", "color": SERIES[1], "size": 11, "line": {"width": 1}}
_BOUND = {"symbol": "line-ns", "size": 13, "line": {"width": 3, "color": SERIES[4]}}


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
        _marks("proved", _PROVED, []),
        _marks("not proved", _UNPROVED, []),
    ]
    bounds = [
        (result.bound, RIVALS[result.rival])
        for result in answered
        if result.status != "optimal" and result.bound is not None
    ]
    if bounds:
        traces.append(_marks("bound", _BOUND, bounds))
    top = max([1, *(max(result.value or 0, result.bound or 0) for result in answered)])
    labels = [
        {"x": result.value, "y": title, "text": f"{result.value:,}{'  ◀ playing' if title == playing else ''}"}
        | {"showarrow": False, "xanchor": "left", "xshift": 4, "font": {"size": 14}}
        for result, title in zip(answered, titles, strict=True)
    ]
    title = f"{UNITS[instance.goal]}: {'more' if instance.seeks_reach else 'fewer'} is better"
    x_axis = {"range": [0, 1.35 * top], "dtick": 1 if top <= 8 else None}
    return _figure(traces, title, x_axis, {"type": "category", "autorange": "reversed"}, annotations=labels)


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
