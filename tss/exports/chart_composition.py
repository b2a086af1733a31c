"""Charts beside the graph. scenes/curves/web/chart.js draws the same charts from the same layout."""

import math
from collections.abc import Collection, Iterator
from itertools import pairwise

from tss.exports.composition import Composition, caption_text
from tss.exports.fonts import printable, width_of
from tss.exports.framing import framed
from tss.exports.shapes import Box, Picture, Polygon, Shape, Stroke, Text, moved
from tss.exports.timeline import moments
from tss.model.instance import Point
from tss.scenes.curves.types import Chart, CurvesScene
from tss.stage.palette import LIGHT

_WIDTH, _HEIGHT, _HEIGHT_ALONE = 680, 310, 460
_LEFT, _RIGHT, _ABOVE, _BELOW = 75, 25, 60, 88  # the room round a plot
_TEXT = 16


class ChartComposition(Composition):
    def __init__(self, scene: CurvesScene, indices: Collection[int], *, zoomable: bool = False) -> None:
        self._scene, self._indices, self._charts = scene, indices, scene["charts"]
        self._graph = framed(scene, moments(scene, indices), zoomable=zoomable)
        across, down = self._graph.size if scene["network"]["nodes"] else (0, 0)
        self._each = _HEIGHT if len(self._charts) > 1 else _HEIGHT_ALONE
        self._scale = max(1, down / (2 * _HEIGHT))  # the charts grow with a large graph
        tall = self._scale * self._each * len(self._charts)
        self.width, self.notes = math.ceil(self._scale * _WIDTH + across + 20), self._graph.notes()
        self._em = _TEXT * self._scale
        self._title = self._paragraph(scene["title"], 20, 1.25 * self._em, bold=True)
        top = 36 + len(self._title) * 1.6 * self._em
        self._top = top + max(0, down - tall) / 2
        self._corner = self._scale * _WIDTH, top + max(0, tall - down) / 2
        self._legend, self._caption_top = self._legend_from(top + max(tall, down))
        lines = max(len(self._caption(scene["frames"][index])) for index in indices)
        self.height = math.ceil(self._caption_top + lines * 1.3 * self._em + 16)

    def pictures(self) -> Iterator[Picture]:
        for index, moment in zip(sorted(self._indices), moments(self._scene, self._indices), strict=True):
            layers = {"title": self._title}
            for row, chart in enumerate(self._charts):
                shift = 0, self._top + row * self._each * self._scale
                shapes = _chart_shapes(chart, self._each, index)
                layers[f"{chart['name']}-chart"] = [moved(shape, self._scale, shift) for shape in shapes]
            layers |= self._graph.layers(moment, self._corner)
            layers |= {"legend": self._legend, "caption": self._caption(moment.frame)}
            description = printable(f"{self._scene['title']} {caption_text(moment.frame)}")
            yield Picture(self.width, self.height, layers, description)


def _chart_shapes(chart: Chart, height: float, frame: int) -> Iterator[Shape]:
    foot, size = height - _BELOW, _TEXT * chart["text_size"]

    def at(x: float, y: float) -> Point:
        return _LEFT + x * (_WIDTH - _LEFT - _RIGHT), foot - y * (foot - _ABOVE)

    yield Text((20, 18), chart["title"], _TEXT, LIGHT["ink"], "left")
    for y, text in chart["y_ticks"]:
        yield Stroke(at(0, y), at(1, y), LIGHT["rule"], 1)
        yield Text((_LEFT - 8, at(0, y)[1] + 5), text, 14, LIGHT["muted"], "right", bold=False)
    for x, text in chart["x_ticks"]:
        yield Text((at(x, 0)[0], foot + 31), text, size, LIGHT["ink"], bold=False)
    yield Text((_LEFT, foot + 54), chart["x_title"], 15, LIGHT["muted"], "left", bold=False)
    left = float(_WIDTH - _RIGHT)
    for kind, meaning in reversed(chart["key"]):
        left -= 1.1 * width_of(meaning, 13, bold=False) + 26
        yield from _mark(kind, (left + 14, foot + 72))
        yield Text((left + 26, foot + 76), meaning, 13, LIGHT["muted"], "left", bold=False)

    corners = (at(point["x"], point["y"]) for point in chart["points"] if point["kind"] != "none")
    yield from (Stroke(*step, LIGHT["edge"], 2) for step in pairwise(corners))
    for point in chart["points"]:
        spot, bound = at(point["x"], point["y"]), point["bound"]
        if bound is not None:
            yield Stroke(spot, at(point["x"], bound), LIGHT["alarm"], 1)
            yield from _mark("bound", at(point["x"], bound))
        yield from _mark(point["kind"], spot)
        if point["frame"] == frame:
            yield Box(spot, (12, 12), 12, None, LIGHT["mark"], 3)
        if point["text"]:
            under = bound is not None and bound > point["y"]
            yield Text((spot[0], spot[1] + (28 if under else -17)), point["text"], size, LIGHT["ink"])


def _mark(kind: str, spot: Point) -> list[Shape]:
    x, y = spot
    if kind == "proved":
        return [Box(spot, (6, 6), 6, LIGHT["accent"])]
    if kind == "bound":
        return [Stroke((x - 7, y), (x + 7, y), LIGHT["alarm"], 3)]
    if kind == "none":
        return [Stroke((x - 5, y - side), (x + 5, y + side), LIGHT["ink"], 2) for side in (-5, 5)]
    layers = (8.5, "alarm"), (5, "paper")
    return [Polygon(((x - r, y), (x, y - r), (x + r, y), (x, y + r)), LIGHT[colour]) for r, colour in layers]
