"""The names and badges of a picture. The canvas draws the same in stage/web/labels.js, and a test compares them."""

import math
from collections.abc import Collection, Iterator
from typing import NamedTuple

from tss.exports import paint
from tss.exports.fonts import printable, width_of
from tss.exports.label_spots import Label, Spot, Spots, enclosing, place_labels, usual_extent
from tss.exports.shapes import Align, Shape, Stroke, Text
from tss.layout.names import LABEL_RULES, name_size, shortened
from tss.model.instance import Point
from tss.stage.palette import LIGHT
from tss.stage.scene import Drawing, Heading, Look

_ROOT_SHARE = 0.875  # of the names' size
_HEADING_SHARE = 1.5
_PADDING = 0.3  # ems between two names
_BASELINE = 0.3  # below the middle of a line of text, as a share of its size


class Placed(NamedTuple):
    vertex: int | None
    """None for the word "root"."""
    text: str
    at: Point
    spot: Spot


class Labels:
    """``wanted`` are the vertices that must be named. From afar no other is, and a name may cover them."""

    def __init__(self, drawing: Drawing, scale: float, wanted: Collection[int]) -> None:
        nodes, root = drawing["nodes"], drawing["root"]
        self._points = points = [(node["x"], node["y"]) for node in nodes]
        self._size, self._afar = name_size(len(nodes), scale), scale < paint.SMALLEST_SCALE_WITH_TEXT
        self._growth = paint.dot_growth(Look(state="seed"), scale)
        owners = (
            sorted(wanted) if self._afar else sorted(range(len(nodes)), key=lambda v: -(nodes[v]["threshold"] or 0))
        )
        texts = [printable(shortened(node["name"])) for node in nodes]
        names = [_label(points[v], text, self._size, v in wanted) for v, text in enumerate(texts)]
        labels: list[tuple[int | None, str, Label]] = [(v, texts[v], names[v]) for v in owners]
        if not self._afar and root is not None:
            labels.append((None, "root", _label(points[root], "root", _ROOT_SHARE * self._size, False)))
        edges = [] if self._afar else [(points[edge["from"]], points[edge["to"]]) for edge in drawing["edges"]]
        spots = place_labels([label for *_, label in labels], LABEL_RULES["reach"] * self._growth, edges)
        self.placed = [
            Placed(v, text, label.at, spot) for (v, text, label), spot in zip(labels, spots, strict=True) if spot
        ]
        self._headings = [_heading(heading, _HEADING_SHARE * self._size) for heading in drawing.get("headings", [])]
        self.extent = enclosing([usual_extent(names), *filter(None, spots), *(spot for _, spot in self._headings)])
        self._taken = Spots(4 * self._size, filter(None, spots))

    def shapes(self, looks: list[Look]) -> Iterator[Shape]:
        for point, look in zip(self._points, looks, strict=True):
            if not self._afar and not look.get("faint") and (text := look.get("badge")):
                pill, writing = paint.badge(point, text)
                if not self._taken.meets(Spot(*pill.centre, *pill.half)):
                    yield from (pill, writing)
        yield from (self._leader(at, spot) for _, _, at, spot in self.placed if spot.far)
        for vertex, text, (x, _), spot in self.placed:
            colour = "muted" if vertex is None else "edge" if looks[vertex].get("faint") else "ink"
            # Held by the end at its vertex, since TeX and editors set type of another width.
            size, side = 2 * spot.down, (spot.x - spot.across > x) - (spot.x + spot.across < x)
            aligns: list[Align] = ["right", "center", "left"]
            at = spot.x - side * (spot.across - _PADDING * size / 2), spot.y + _BASELINE * size
            yield Text(at, text, size, LIGHT[colour], aligns[side + 1], halo=True)
        for text, spot in self._headings:
            yield Text((spot.x, spot.y + _BASELINE * 2 * spot.down), text, 2 * spot.down, LIGHT["ink"], halo=True)

    def _leader(self, at: Point, spot: Spot) -> Stroke:
        """From the rim of a vertex to the nearest point of its name."""
        x = min(spot.x + spot.across, max(spot.x - spot.across, at[0]))
        y = min(spot.y + spot.down, max(spot.y - spot.down, at[1]))
        share = paint.RADIUS * self._growth / math.dist(at, (x, y))
        return Stroke((at[0] + (x - at[0]) * share, at[1] + (y - at[1]) * share), (x, y), LIGHT["ink"], self._size / 16)


def _label(at: Point, text: str, size: float, wanted: bool) -> Label:
    return Label(at, (width_of(text, 1) + _PADDING) * size, size, wanted)


def _heading(heading: Heading, size: float) -> tuple[str, Spot]:
    text = printable(heading["text"])
    return text, Spot(heading["x"], heading["y"] - size, width_of(text, size) / 2, size / 2)
