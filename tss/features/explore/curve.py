"""The plotly curve of active vertices by round."""

from collections.abc import Mapping, Sequence
from itertools import accumulate

import plotly.graph_objects as go

from tss.stage.palette import SERIES

_MOST_POINTS = 1000
_STYLES = [("solid", "circle"), ("dash", "square")]


def activation_curve(replays: Mapping[str, Sequence[Sequence[int]]], n: int) -> go.Figure:
    """One line for each of up to two named replays."""
    traces = []
    for (name, rounds), colour, (dash, symbol) in zip(replays.items(), SERIES, _STYLES, strict=False):
        active = list(accumulate(map(len, rounds)))
        numbers = sorted({*range(0, len(active), 1 + len(active) // _MOST_POINTS), len(active) - 1})
        traces.append(
            go.Scatter(
                x=numbers,
                y=[active[number] for number in numbers],
                name=name,
                mode="lines+markers" if len(numbers) <= 60 else "lines",
                line={"color": colour, "dash": dash, "width": 3},
                marker={"symbol": symbol, "size": 9},
                hovertemplate="round %{x}: %{y} active",
            )
        )
    longest = max(map(len, replays.values()), default=0)
    return go.Figure(
        traces,
        layout={
            "template": {},
            "height": 280,
            "margin": {"l": 0, "r": 10, "t": 10, "b": 0},
            "showlegend": True,
            "legend": {"orientation": "h", "y": 1.15},
            "xaxis": {"title": "Round", "dtick": 1 if longest <= 20 else None, "fixedrange": True},
            "yaxis": {
                "title": "Active vertices",
                "range": [0, 1.08 * max(n, 1)],
                "dtick": 1 if n <= 6 else None,
                "fixedrange": True,
            },
        },
    )
