"""What the dialog shows of a file: a table's first rows with the role of each column, and a picture."""

import base64
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from html import escape

import streamlit as st

from tss.formats import Grid, Role
from tss.model.instance import Instance
from tss.ui.widgets import bound, bound_choice

_ROLES: dict[Role, str] = {
    "vertex": "Vertex",
    "neighbours": "Neighbours",
    "tie": "Tie or 0",
    "marks": "Matrix",
    "unused": "Not used",
}
_NARROWEST, _WIDEST, _WIDTH_IN_VIEW = 131, 260, 530  # pixels
_LETTER_WIDTH = 7
_MOST_COLUMNS = 30
_LONGEST_CELL = 80
_MOST_PICTURED = 3000  # vertices and edges
_SIDE = 160


def show_grid(grid: Grid, change: Callable[[Grid], object]) -> None:
    def set_role(column: int, role: Role) -> None:
        change(grid.with_role(column, role))

    widths = [_width([*grid.headings[i : i + 1], *cells]) for i, cells in enumerate(grid.columns[:_MOST_COLUMNS])]
    with st.container(key="tss-grid", horizontal=True, wrap=False, gap=None):
        for i, (cells, role) in enumerate(zip(grid.columns[:_MOST_COLUMNS], grid.roles, strict=False)):
            with st.container(width=widths[i], gap=None):
                st.selectbox(
                    f"Role of column {i + 1}",
                    required=True,
                    format_func=_ROLES.__getitem__,
                    label_visibility="collapsed",
                    **bound_choice(f"role-{i}", _ROLES, role, partial(set_role, i)),
                )
                rows = [_cell("b", text) for text in grid.headings[i : i + 1]] + [_cell("span", text) for text in cells]
                st.html(f'<div class="tss-column tss-role-{role}">{"".join(rows)}</div>')
    if sum(widths) > _WIDTH_IN_VIEW:
        count = len(grid.columns)
        shown = "the rest" if count <= _MOST_COLUMNS else f"the first {_MOST_COLUMNS}"
        st.caption(f"{count:,} columns. Scroll sideways for {shown}.")
    st.checkbox(
        "The table starts with a header or a title",
        help="A row belongs to the name under *Vertex*, and is joined to the names under *Neighbours*, unless *Tie or "
        "0* says 0. Under *Matrix*, a mark joins it to the name at the top of that column.",
        **bound("has-header", grid.has_header, lambda value: change(replace(grid, has_header=value))),
    )


def _width(texts: list[str]) -> int:
    return min(_WIDEST, max(_NARROWEST, 20 + _LETTER_WIDTH * max(map(len, texts), default=0)))


def _cell(tag: str, text: str) -> str:
    shown = escape(text[:_LONGEST_CELL])
    return f'<{tag} dir="auto" title="{shown}">{shown}</{tag}>'


def show_picture(instance: Instance) -> None:
    n, positions = len(instance.names), instance.positions
    if not n or len(positions) < n or n + len(instance.edges) > _MOST_PICTURED:
        return
    radius = max(1.2, min(6.0, 22 / n**0.5))
    (left, right), (top, bottom) = ((min(axis), max(axis)) for axis in zip(*positions.values(), strict=True))
    scale = (_SIDE - 2 * radius - 4) / max(right - left, bottom - top, 1)
    points = {
        v: (round((x - (left + right) / 2) * scale, 1), round((y - (top + bottom) / 2) * scale, 1))
        for v, (x, y) in positions.items()
    }
    lines = "".join("M{} {}L{} {}".format(*points[u], *points[v]) for u, v in instance.edges)
    dots = "".join(f'<circle cx="{x}" cy="{y}" r="{radius:.1f}"/>' for x, y in points.values())
    # An image cannot use the page's colours, so these two suit both themes.
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{-_SIDE / 2} {-_SIDE / 2} {_SIDE} {_SIDE}">'
        f'<path d="{lines}" stroke="#8a919c" stroke-width="{radius / 4:.2f}"/><g fill="#2f86d0">{dots}</g></svg>'
    )
    source = f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"
    st.html(f'<img class="tss-thumbnail" alt="The graph that was read" src="{source}">', width=_SIDE)
