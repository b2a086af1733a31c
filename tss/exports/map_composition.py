"""A whole network's map beside its curve. scenes/map/web/picture.js draws the same from the same style.json."""

import cmath
import math
from bisect import bisect_left
from collections.abc import Collection, Iterator
from itertools import pairwise

from tss.exports.composition import Composition, caption_text
from tss.exports.fonts import printable
from tss.exports.paint import blend
from tss.exports.shapes import Picture, Polygon, Shape, Stroke, Text
from tss.model.errors import InputError
from tss.model.instance import Point
from tss.scenes.map.bands import STYLE
from tss.scenes.map.types import NEVER, MapScene, is_map
from tss.stage.palette import LIGHT
from tss.stage.scene import Scene

_COLOURS = STYLE["light"]
MAP_COLOURS: list[str] = [*_COLOURS["rounds"], *(_COLOURS[name] for name in ("seed", "seedEdge", "idle"))]

_MAP = 1040, 760
_CURVE = 330, 250
_LEFT, _BESIDE = 20, 100  # the room left of the map, and of the curve
_TEXT = 17
_LINK_WIDTH = 0.6
_ROUND = [cmath.rect(1.05, math.tau * corner / 8) for corner in range(8)]
_SQUARE = [1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j]


def composition_for(scene: Scene, indices: Collection[int], *, zoomable: bool = False) -> Composition:
    return MapComposition(scene, indices) if is_map(scene) else Composition(scene, indices, zoomable=zoomable)


class MapComposition(Composition):
    def __init__(self, scene: MapScene, indices: Collection[int]) -> None:
        self._scene, self._indices, self._map = scene, indices, scene["map"]
        if (places := self._map["places"]) is None:
            raise InputError("The map is not ready yet. Close this, and press Export again when it shows.")
        across, down = max(1, *places["x"]), max(1, *places["y"])
        scale = min(_MAP[0] / across, _MAP[1] / down)
        self.width, self._em, self.notes = _LEFT + _MAP[0] + _BESIDE + _CURVE[0] + 40, 21, ()
        self._title = self._paragraph(scene["title"], 20, 1.15 * self._em, bold=True)
        self._top = 36 + len(self._title) * 1.5 * self._em
        self._caption_top = self._top + _MAP[1] + 16
        lines = max(len(self._caption(scene["frames"][index])) for index in indices)
        self.height = math.ceil(self._caption_top + lines * 1.3 * self._em + 16)

        left, top = _LEFT + (_MAP[0] - across * scale) / 2, self._top + (_MAP[1] - down * scale) / 2
        self._spots = [(left + x * scale, top + y * scale) for x, y in zip(places["x"], places["y"], strict=True)]
        area = across * down * scale**2
        room = STYLE["dotShare"] * math.sqrt(area / len(self._spots))
        self._radius = min(STYLE["largestDot"], max(STYLE["smallestDot"], room))
        few = STYLE["seedShare"] * math.sqrt(area / (self._map["rounds"].count(0) or 1))
        self._seed_radius = max(self._radius, min(STYLE["largestDot"], few))
        ends = [self._spots[v] for v in places["links"]]
        links = list(zip(ends[::2], ends[1::2], strict=True))
        # Opaque lines do not darken where they cross, so each is drawn darker than on the screen.
        ink = 4 * STYLE["linkInk"] * area / (sum(math.dist(*link) for link in links) or 1)
        colour = blend(_COLOURS["link"], min(1, max(0.22, ink)))
        self._links: list[Shape] = [Stroke(*link, colour, _LINK_WIDTH) for link in links]

    def pictures(self) -> Iterator[Picture]:
        frames = self._scene["frames"]
        for index in sorted(self._indices):
            now, before = frames[index].get("round", 0), frames[max(0, index - 1)].get("round", 0)
            layers = {
                "title": self._title,
                "edges": self._links,
                "vertices": self._dots(now, before),
                "curve": self._curve(now),
                "legend": self._key(),
                "caption": self._caption(frames[index]),
            }
            description = printable(f"{self._scene['title']} {caption_text(frames[index])}".strip())
            yield Picture(self.width, self.height, layers, description)

    def _dots(self, now: int, before: int) -> list[Shape]:
        """From the bottom up: not active, active by round, seeds."""
        bands, radius = self._map["bands"], self._radius
        ends = [band["last"] for band in bands]
        dots = sorted(zip(self._map["rounds"], self._spots, strict=True))
        shapes = [_dot(spot, radius, _COLOURS["idle"]) for own, spot in dots if own == NEVER or own > now]
        for own, spot in dots:
            if 0 < own <= now:
                colour = _COLOURS["rounds"][bands[bisect_left(ends, own)]["shade"]]
                shapes.append(_dot(spot, radius * (STYLE["newest"] if own > before else 1), colour))
        return shapes + _seeds([spot for own, spot in dots if own == 0], self._seed_radius)

    def _curve(self, now: int) -> list[Shape]:
        curve, (width, height) = self._map["curve"], _CURVE
        left, top = _LEFT + _MAP[0] + _BESIDE, self._top + 50

        def at(number: float, count: float) -> Point:
            return left + width * number / curve["rounds"][-1], top + height * (1 - count / curve["counts"][-1])

        shapes: list[Shape] = [Text((left, top - 24), "Active vertices by round", _TEXT, LIGHT["ink"], "left")]
        for count in curve["counts"]:
            y = at(0, count)[1]
            shapes += [Stroke((left, y), (left + width, y), LIGHT["rule"], 1)]
            shapes += [Text((left - 10, y + 5), f"{count:,}", 15, LIGHT["muted"], "right", bold=False)]
        for number in curve["rounds"]:
            shapes.append(Text((at(number, 0)[0], top + height + 22), f"{number:,}", 15, LIGHT["muted"], bold=False))
        for line in curve["lines"]:
            points = [at(*point) for point in line["points"]]
            shapes.append(Stroke(at(now, 0), at(now, curve["counts"][-1]), LIGHT["ink"], 1.5))
            shapes += [Stroke(*step, LIGHT["accent"], 3) for step in pairwise(points)]
            shapes += [_dot(point, 4 if len(points) <= 40 else 1.5, LIGHT["accent"]) for point in points]
        return shapes

    def _key(self) -> list[Shape]:
        bands = self._map["bands"]
        texts = ["seed", *(f"round {band['text']}" for band in bands), "not active", self._map["edge_note"]]
        x, top = _LEFT + _MAP[0] + _BESIDE + 8, self._top + _CURVE[1] + 130
        spots = [(float(x), top + 30 * row) for row in range(len(texts))]
        colours = [*(_COLOURS["rounds"][band["shade"]] for band in bands), _COLOURS["idle"]]
        shapes = _seeds(spots[:1], 6) + [_dot(spot, 7, fill) for spot, fill in zip(spots[1:-1], colours, strict=True)]
        shapes.append(Stroke((x - 8, spots[-1][1]), (x + 8, spots[-1][1]), _COLOURS["link"], 1.5))
        for (_, y), text in zip(spots, texts, strict=True):
            shapes.append(Text((x + 18, y + 6), text, _TEXT, LIGHT["muted"], "left", bold=False))
        return shapes


def _dot(spot: Point, radius: float, fill: str, outline: list[complex] = _ROUND) -> Shape:
    """A polygon, which is drawn several times as fast as a true circle."""
    return Polygon(tuple((spot[0] + radius * corner.real, spot[1] + radius * corner.imag) for corner in outline), fill)


def _seeds(spots: list[Point], radius: float) -> list[Shape]:
    layers = (STYLE["seedSize"] * radius, _COLOURS["seedEdge"]), (radius, _COLOURS["seed"])
    return [_dot(spot, size, fill, _SQUARE) for size, fill in layers for spot in spots]
