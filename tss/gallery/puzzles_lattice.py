"""Small random graphs on a triangular lattice. Edges join nearest points only, so none cross."""

from collections.abc import Callable
from functools import cache
from itertools import combinations
from math import dist
from string import ascii_lowercase

from tss.model.instance import Instance, Point, simple_edges

_SPACING, _ROW_HEIGHT = 96.0, 82.0
_HIGHEST_THRESHOLD = 3


def lattice_instance(
    draw: Callable[[], float], rows: tuple[int, ...], edge_count: int, letters: str = ascii_lowercase
) -> Instance:
    """``rows`` are the numbers of points, each one more or fewer than the last. The graph may be disconnected."""
    points, links = _lattice(rows)
    edges = simple_edges(sorted(links, key=lambda _: draw())[:edge_count])
    degrees = [sum(v in edge for edge in edges) for v in range(len(points))]
    return Instance(
        tuple(letters[: len(points)]),
        edges,
        own_thresholds={v: 1 + int(draw() * min(degree, _HIGHEST_THRESHOLD)) for v, degree in enumerate(degrees)},
        positions=dict(enumerate(points)),
    )


@cache
def _lattice(rows: tuple[int, ...]) -> tuple[list[Point], list[tuple[int, int]]]:
    points = [
        (_SPACING * (column + (max(rows) - length) / 2), _ROW_HEIGHT * row)
        for row, length in enumerate(rows)
        for column in range(length)
    ]
    return points, [
        (u, v) for u, v in combinations(range(len(points)), 2) if dist(points[u], points[v]) < 1.1 * _SPACING
    ]
