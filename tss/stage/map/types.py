"""What a scene holds of a map. Each list has an entry for every vertex, which keeps 200,000 of them light."""

from typing import TypedDict

NEVER = -1


class Places(TypedDict):
    x: list[int]
    y: list[int]
    """From 0, and downwards."""
    links: list[int]
    """The edges to draw, as their ends in turn. Of very many, a sample."""


class Band(TypedDict):
    """The rounds that share a colour: those after the band before, up to ``last``."""

    last: int
    text: str
    shade: int
    """Which of the colours in style.json."""


class CurveLine(TypedDict):
    name: str
    points: list[tuple[int, int]]
    """A round, and the vertices active by then."""


class Curve(TypedDict):
    lines: list[CurveLine]
    rounds: list[int]
    counts: list[int]
    """The ticks of the two axes, which end at their last."""


class NetworkMap(TypedDict):
    names: list[str]
    thresholds: list[int]
    rounds: list[int]
    """When each vertex turns active, or ``NEVER``."""
    places: Places | None
    """None while they are being found."""
    edge_note: str
    """For the legend."""
    bands: list[Band]
    curve: Curve
