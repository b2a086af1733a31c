"""What a scene holds of a map. Each list has an entry for every vertex, which keeps 200,000 of them light."""

from typing import TypedDict, TypeGuard

from tss.layout.map.dots import Places
from tss.stage.scene import Curve, Scene

NEVER = -1


class Band(TypedDict):
    """The rounds that share a colour: those after the band before, up to ``last``."""

    last: int
    text: str
    shade: int
    """Which of the colours in style.json."""


class NetworkMap(TypedDict):
    names: list[str]
    thresholds: list[int]
    rounds: list[int]
    """When each vertex turns active, or ``NEVER``."""
    given: list[int]
    barred: list[int]
    """These two list vertices."""
    places: Places | None
    """None while they are being found."""
    edge_note: str
    """For the legend."""
    bands: list[Band]
    curve: Curve


class MapScene(Scene):
    map: NetworkMap
    """In place of a network too large to draw, which is then empty."""


def is_map(scene: Scene) -> TypeGuard[MapScene]:
    return "map" in scene
