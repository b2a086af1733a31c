"""Where labels go: each beside its vertex, over no vertex and no other label.

The canvas does the same in stage/web/label_spots.js. They share their numbers, and a test compares them.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from tss.layout.names import LABEL_RULES
from tss.model.instance import Point

_GAP, _COSTS = LABEL_RULES["gap"], LABEL_RULES["costs"]


class Spot(NamedTuple):
    """A centre, and half of each side."""

    x: float
    y: float
    across: float
    down: float
    far: bool = False


class Label(NamedTuple):
    at: Point
    width: float
    height: float
    wanted: bool
    """It may go far from its vertex, on a line, rather than be left out."""


class Spots:
    """By the cells of a grid that they touch, so that a spot meets only those near it."""

    def __init__(self, cell: float, spots: Iterable[Spot]) -> None:
        self._cell = cell
        self._cells: dict[tuple[int, ...], list[Spot]] = defaultdict(list)
        for spot in spots:
            self.add(spot)

    def _keys(self, spot: Spot) -> Iterator[tuple[int, ...]]:
        sides = (spot.x, spot.across), (spot.y, spot.down)
        return product(
            *(range(int((at - half) // self._cell), int((at + half) // self._cell) + 1) for at, half in sides)
        )

    def add(self, spot: Spot) -> None:
        for key in self._keys(spot):
            self._cells[key].append(spot)

    def remove(self, spot: Spot) -> None:
        for key in self._keys(spot):
            self._cells[key].remove(spot)

    def meets(self, spot: Spot, but: Point | None = None) -> bool:
        return any(_overlap(spot, other) and other[:2] != but for key in self._keys(spot) for other in self._cells[key])


def enclosing(spots: Sequence[Spot]) -> Spot:
    if not spots:
        return Spot(0, 0, 1, 1)
    left, right = min(spot.x - spot.across for spot in spots), max(spot.x + spot.across for spot in spots)
    top, bottom = min(spot.y - spot.down for spot in spots), max(spot.y + spot.down for spot in spots)
    return Spot((left + right) / 2, (top + bottom) / 2, (right - left) / 2, (bottom - top) / 2)


def usual_extent(labels: Iterable[Label]) -> Spot:
    """Room for every vertex, with its badge and its label below."""
    across, down = LABEL_RULES["margin"]["across"], LABEL_RULES["margin"]["down"]
    return enclosing(
        [Spot(x, y + height / 2, max(across, width / 2), down + height / 2) for (x, y), width, height, _ in labels]
    )


def place_labels(labels: Sequence[Label], reach: float, edges: Sequence[tuple[Point, Point]]) -> list[Spot | None]:
    """Earlier labels choose first, and wanted ones before all. ``reach`` is half the side of a vertex."""
    cell = 4 * max(reach, labels[0].height if labels else 0)
    taken = Spots(cell, (Spot(*label.at, reach, reach) for label in labels))
    spots: list[Spot | None] = [None] * len(labels)
    # The layout leaves room below every vertex. So all take the first free spot, and only then look for a better one.
    for wanted, rings in (True, range(1)), (True, range(1, LABEL_RULES["rings"] + 1)), (False, range(1)):
        for i, label in enumerate(labels):
            if label.wanted == wanted and not spots[i]:
                free = (spot for ring in rings for spot, _ in _ring(label, reach, ring) if not taken.meets(spot))
                if first := next(free, None):
                    spots[i] = first
                    taken.add(first)
    if len(labels) * len(edges) > LABEL_RULES["mostPairsWeighed"]:
        return spots

    badge, wide, extent = Spot(**LABEL_RULES["badge"]), reach + _GAP["stranger"], usual_extent(labels)
    badges = Spots(cell, (badge._replace(x=at[0] + badge.x, y=at[1] + badge.y) for at, *_ in labels))
    near = Spots(cell, (Spot(*label.at, wide, wide) for label in labels))

    def trouble(spot: Spot, at: Point) -> float:
        beyond = abs(spot.x - extent.x) + spot.across - extent.across, abs(spot.y - extent.y) + spot.down - extent.down
        return float(
            _COSTS["edge"] * sum(_crosses(start, end, spot) for start, end in edges)
            + _COSTS["badge"] * badges.meets(spot)
            + _COSTS["stranger"] * near.meets(spot, at)
            + _COSTS["outside"] * (max(beyond) > 1)
        )

    for i, label in enumerate(labels):
        best, least = spots[i], math.inf
        if best:
            taken.remove(best)
        for spot, liking in _ring(label, reach, 0):
            if liking < least and not taken.meets(spot) and (cost := liking + trouble(spot, label.at)) < least:
                best, least = spot, cost
        if best:
            taken.add(best)
        spots[i] = best
    return spots


def _ring(label: Label, reach: float, ring: int) -> Iterator[tuple[Spot, float]]:
    """The spots in one ring with their costs, the best liked first. Ring 0 touches the vertex."""
    (x, y), across, down, out = label.at, label.width / 2, label.height / 2, ring * label.height
    for dx, dy, cost in LABEL_RULES["directions"] + (LABEL_RULES["between"] if ring else []):
        rise = _GAP["corner"] if abs(dx) == 1 else reach + _GAP["down"]
        centre = x + dx * (reach + _GAP["across"] + across + out), y + dy * (rise + down + out)
        yield Spot(*centre, across, down, ring > 0), cost


def _overlap(a: Spot, b: Spot) -> bool:
    return abs(a.x - b.x) < a.across + b.across and abs(a.y - b.y) < a.down + b.down


def _crosses(start: Point, end: Point, spot: Spot) -> bool:
    (x, y), dx, dy = start, (end[0] - start[0]) / 2, (end[1] - start[1]) / 2
    if abs(x + dx - spot.x) >= abs(dx) + spot.across or abs(y + dy - spot.y) >= abs(dy) + spot.down:
        return False
    return abs(dx * (spot.y - y) - dy * (spot.x - x)) < spot.across * abs(dy) + spot.down * abs(dx)
