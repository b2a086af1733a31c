"""The plotly chart of the rows kept at each node against the paper's bound.

The bound overflows a float, so exponents are plotted, and the ticks are written as powers of ten.
"""

import math
from collections.abc import Sequence

import plotly.graph_objects as go

from tss.scenes.clique_width.sizes import Size, power_of_ten
from tss.stage.palette import SERIES
from tss.text.words import counted

_TICKS = 7


def sizes_sentence(sizes: Sequence[Size]) -> str:
    sentence = (
        f"The largest table keeps {counted(max(size.kept for size in sizes), 'row')}. The paper's table for a part "
        f"with n vertices has n + 1 to the power (2λ + 1)k entries: about {power_of_ten(sizes[-1].log10_bound)} for "
        "the whole graph."
    )
    return sentence + (
        " Each point is the largest table in its stretch of steps." if len(sizes) < sizes[-1].step else ""
    )


def sizes_chart(sizes: Sequence[Size]) -> go.Figure:
    filled = [size for size in sizes if size.kept]
    mode = "lines+markers" if len(sizes) <= 100 else "lines"
    bound = go.Scatter(
        name="the paper's bound",
        x=[size.step for size in sizes],
        y=[size.log10_bound for size in sizes],
        mode=mode,
        line={"color": SERIES[1], "dash": "dash", "width": 2},
        marker={"symbol": "square", "size": 7},
        hovertemplate="about 10<sup>%{y:,.0f}</sup> entries<extra></extra>",
    )
    kept = go.Scatter(
        name="rows kept",
        x=[size.step for size in filled],
        y=[math.log10(size.kept) for size in filled],
        customdata=[size.kept for size in filled],
        mode=mode,
        line={"color": SERIES[0], "width": 3},
        marker={"size": 7},
        hovertemplate="rows kept: %{customdata:,}<extra></extra>",
    )
    top = math.ceil(max(1, *bound.y, *kept.y))
    ticks = list(range(0, top + 1, math.ceil(top / _TICKS)))
    layout = {
        "template": {},
        "height": 400,
        "margin": {"l": 0, "r": 10, "t": 10, "b": 0},
        "hovermode": "x unified",
        "legend": {"orientation": "h", "y": 1.1, "font": {"size": 16}},
        "xaxis": {
            "title": "Step (node of the expression)",
            "dtick": 1 if len(sizes) <= 20 else None,
            "fixedrange": True,
        },
        "yaxis": {
            "title": "Rows, on a log scale",
            "tickvals": ticks,
            "ticktext": [f"10<sup>{tick:,}</sup>" if tick else "1" for tick in ticks],
            "tickfont": {"size": 16},
            "fixedrange": True,
        },
    }
    return go.Figure([bound, kept], layout=layout)
