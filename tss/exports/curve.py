"""The curve of active vertices by round, as shapes. The browser's twin is stage/web/curve.js."""

from itertools import pairwise

from tss.exports.fonts import printable, width_of
from tss.exports.shapes import ROUND, SQUARE, Shape, Stroke, Text, dot
from tss.model.instance import Point
from tss.stage.palette import LIGHT
from tss.stage.scene import Curve

_TITLE = "Active vertices by round"
_TITLE_SIZE, _TICK_SIZE = 17, 15
_MOST_MARKED = 40
# The second line is thinner, so that the first shows where they coincide.
_SERIES = [(LIGHT["accent"], ROUND, 3.0), (LIGHT["alarm"], SQUARE, 1.6)]


def curve_shapes(curve: Curve, now: int, corner: Point, size: Point) -> list[Shape]:
    """Draw the plot with the round ``now`` marked. Its title, key and ticks lie outside ``corner`` and ``size``."""
    (left, top), (width, height) = corner, size

    def at(number: float, count: float) -> Point:
        return left + width * number / curve["rounds"][-1], top + height * (1 - count / curve["counts"][-1])

    shapes: list[Shape] = [Text((left, top - 24), _TITLE, _TITLE_SIZE, LIGHT["ink"], "left")]
    for count in curve["counts"]:
        y = at(0, count)[1]
        shapes += [Stroke((left, y), (left + width, y), LIGHT["rule"], 1)]
        shapes += [Text((left - 10, y + 5), f"{count:,}", _TICK_SIZE, LIGHT["muted"], "right", bold=False)]
    for number in curve["rounds"]:
        below = at(number, 0)[0], top + height + 22
        shapes.append(Text(below, f"{number:,}", _TICK_SIZE, LIGHT["muted"], bold=False))
    if curve["lines"]:
        shapes.append(Stroke(at(now, 0), at(now, curve["counts"][-1]), LIGHT["ink"], 1.5))
    key = left + width_of(_TITLE, _TITLE_SIZE) + 50
    for line, (colour, outline, thickness) in zip(curve["lines"], _SERIES, strict=False):
        points = [at(*point) for point in line["points"]]
        shapes += [Stroke(*step, colour, thickness) for step in pairwise(points)]
        shapes += [
            dot(point, thickness + 1 if len(points) <= _MOST_MARKED else 1.5, colour, outline) for point in points
        ]
        if len(curve["lines"]) > 1:
            name = printable(line["name"])
            shapes.append(dot((key, top - 29), 4.5, colour, outline))
            shapes.append(Text((key + 12, top - 24), name, _TITLE_SIZE, LIGHT["ink"], "left", bold=False))
            key += width_of(name, _TITLE_SIZE) + 44
    return shapes
