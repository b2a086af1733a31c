"""The four shapes that every picture is made of. Units are CSS pixels, with y downwards."""

import cmath
import math
from dataclasses import dataclass, replace
from typing import Literal

from tss.model.instance import Point

Align = Literal["left", "center", "right"]

SQUARE = [1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j]
ROUND = [cmath.rect(1.05, math.tau * corner / 8) for corner in range(8)]

_THINNEST = 0.4


@dataclass(frozen=True)
class Box:
    """A rectangle with round corners, or at their roundest a circle."""

    centre: Point
    half: Point
    """Half the width and half the height."""
    corner: float
    fill: str | None
    stroke: str | None = None
    width: float = 0
    dash: tuple[float, ...] = ()
    """The lengths on and off."""

    @property
    def is_circle(self) -> bool:
        return self.half == (self.corner, self.corner)


@dataclass(frozen=True)
class Stroke:
    start: Point
    end: Point
    stroke: str
    width: float


@dataclass(frozen=True)
class Polygon:
    points: tuple[Point, ...]
    fill: str


@dataclass(frozen=True)
class Text:
    at: Point
    """On the baseline."""
    text: str
    size: float
    fill: str
    align: Align = "center"
    bold: bool = True
    halo: bool = False
    """An outline in the paper's colour, for where an edge runs behind."""


Shape = Box | Stroke | Polygon | Text


@dataclass(frozen=True)
class Picture:
    width: int
    height: int
    layers: dict[str, list[Shape]]
    """By name, from the bottom up."""
    description: str

    def shapes(self) -> list[Shape]:
        return [shape for layer in self.layers.values() for shape in layer]


def dot(spot: Point, radius: float, fill: str, outline: list[complex] = ROUND) -> Shape:
    """A polygon, which is drawn several times as fast as a true circle."""
    return Polygon(tuple((spot[0] + radius * corner.real, spot[1] + radius * corner.imag) for corner in outline), fill)


def moved(shape: Shape, scale: float, shift: Point) -> Shape:
    """Scaled about the origin, then shifted."""

    def place(point: Point) -> Point:
        return point[0] * scale + shift[0], point[1] * scale + shift[1]

    match shape:
        case Box(centre, (across, down), corner, fill, stroke, width, dash):
            half, dash = (across * scale, down * scale), tuple(length * scale for length in dash)
            return Box(place(centre), half, corner * scale, fill, stroke, max(_THINNEST, width * scale), dash)
        case Stroke(start, end, stroke, width):
            return Stroke(place(start), place(end), stroke, max(_THINNEST, width * scale))
        case Polygon(points, fill):
            return Polygon(tuple(map(place, points)), fill)
        case Text():
            return replace(shape, at=place(shape.at), size=shape.size * scale)


def number(value: float) -> str:
    """For a file: two decimals at most, and no exponent."""
    return f"{value:.2f}".rstrip("0").rstrip(".")
