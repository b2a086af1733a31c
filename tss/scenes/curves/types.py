"""What a scene of curves adds to a scene. Places are shares of the plot, from its lower left corner."""

from typing import Literal, TypedDict, TypeGuard

from tss.stage.scene import Scene

PointKind = Literal["proved", "unproved", "none"]


class ChartPoint(TypedDict):
    frame: int
    kind: PointKind
    x: float
    y: float
    bound: float | None
    """The height of an unproved point's bound."""
    text: str
    hint: str


class Chart(TypedDict):
    name: str
    title: str
    x_title: str
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    points: list[ChartPoint]
    key: list[tuple[PointKind | Literal["bound"], str]]
    """The marks that it has, each with its meaning."""
    text_size: float
    """Of the points' texts and the ticks below them, in ems."""


class CurvesScene(Scene):
    charts: list[Chart]


def has_charts(scene: Scene) -> TypeGuard[CurvesScene]:
    return "charts" in scene
