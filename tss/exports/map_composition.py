"""A whole network's map beside its curve. scenes/map/web/picture.js draws the same from the same style.json."""

import math
from bisect import bisect_left
from collections.abc import Collection, Iterator

from tss.exports.chart_composition import ChartComposition
from tss.exports.composition import Composition, caption_text
from tss.exports.curve import curve_shapes
from tss.exports.fonts import printable
from tss.exports.paint import blend
from tss.exports.shapes import SQUARE, Picture, Shape, Stroke, Text, dot
from tss.model.errors import InputError
from tss.model.instance import Point
from tss.scenes.curves.types import has_charts
from tss.scenes.map.bands import STYLE
from tss.scenes.map.types import NEVER, MapScene, is_map
from tss.stage.palette import LIGHT
from tss.stage.scene import Scene

_COLOURS = STYLE["light"]
MAP_COLOURS: list[str] = [
    *_COLOURS["rounds"],
    *(_COLOURS[name] for name in ("seed", "seedEdge", "idle", "given", "barred")),
]

_MAP = 1040, 760
_CURVE = 330, 250
_LEFT, _BESIDE = 20, 100  # the room left of the map, and of the curve
_TEXT = 17
_LINK_WIDTH = 0.6


def composition_for(scene: Scene, indices: Collection[int], *, zoomable: bool = False) -> Composition:
    if has_charts(scene):
        return ChartComposition(scene, indices, zoomable=zoomable)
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
        few = STYLE["seedShare"] * math.sqrt(area / (self._map["rounds"].count(0) + len(self._map["barred"]) or 1))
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
                "curve": curve_shapes(self._map["curve"], now, (_LEFT + _MAP[0] + _BESIDE, self._top + 50), _CURVE),
                "legend": self._key(),
                "caption": self._caption(frames[index]),
            }
            description = printable(f"{self._scene['title']} {caption_text(frames[index])}".strip())
            yield Picture(self.width, self.height, layers, description)

    def _dots(self, now: int, before: int) -> list[Shape]:
        """From the bottom up: not active, active by round, seeds, barred, given."""
        bands, radius = self._map["bands"], self._radius
        ends = [band["last"] for band in bands]
        dots = sorted(zip(self._map["rounds"], self._spots, strict=True))
        shapes = [dot(spot, radius, _COLOURS["idle"]) for own, spot in dots if own == NEVER or own > now]
        for own, spot in dots:
            if 0 < own <= now:
                colour = _COLOURS["rounds"][bands[bisect_left(ends, own)]["shade"]]
                shapes.append(dot(spot, radius * (STYLE["newest"] if own > before else 1), colour))
        given = set(self._map["given"])
        seeds = [self._spots[v] for v, own in enumerate(self._map["rounds"]) if own == 0 and v not in given]
        shapes += _seeds(sorted(seeds), self._seed_radius)
        for v in self._map["barred"]:
            shapes += _barred(self._spots[v], self._seed_radius)
        for v in self._map["given"]:
            shapes += _given(self._spots[v], self._seed_radius)
        return shapes

    def _key(self) -> list[Shape]:
        bands = self._map["bands"]
        texts = ["seed", *(f"round {band['text']}" for band in bands), "not active", self._map["edge_note"]]
        signs = [(word, sign) for word, sign in (("given", _given), ("barred", _barred)) if self._map.get(word)]
        x, top = _LEFT + _MAP[0] + _BESIDE + 8, self._top + _CURVE[1] + 130
        spots = [(float(x), top + 30 * row) for row in range(len(texts))]
        colours = [*(_COLOURS["rounds"][band["shade"]] for band in bands), _COLOURS["idle"]]
        shapes = _seeds(spots[:1], 6) + [dot(spot, 7, fill) for spot, fill in zip(spots[1:-1], colours, strict=True)]
        shapes.append(Stroke((x - 8, spots[-1][1]), (x + 8, spots[-1][1]), _COLOURS["link"], 1.5))
        for word, sign in signs:
            spots.append((x, spots[-1][1] + 30))
            texts.append(word)
            shapes += sign(spots[-1], 5)
        for (_, y), text in zip(spots, texts, strict=True):
            shapes.append(Text((x + 18, y + 6), text, _TEXT, LIGHT["muted"], "left", bold=False))
        return shapes


def _seeds(spots: list[Point], radius: float) -> list[Shape]:
    layers = (STYLE["seedSize"] * radius, _COLOURS["seedEdge"]), (radius, _COLOURS["seed"])
    return [dot(spot, size, fill, SQUARE) for size, fill in layers for spot in spots]


def _given(spot: Point, radius: float) -> list[Shape]:
    """A plus."""
    return [_bar(spot, radius, (1, 0), _COLOURS["given"]), _bar(spot, radius, (0, 1), _COLOURS["given"])]


def _barred(spot: Point, radius: float) -> list[Shape]:
    """A bar across the dot, whose colour still tells its round."""
    return [_bar(spot, radius, (1, 0), _COLOURS["barred"])]


def _bar(spot: Point, radius: float, direction: Point, colour: str) -> Shape:
    (x, y), (across, down) = spot, (STYLE["signReach"] * radius * part for part in direction)
    return Stroke((x - across, y - down), (x + across, y + down), colour, STYLE["signWidth"] * radius)
