"""The paper's visual language as shapes, with the measures of paint.js and graph.js."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

from PIL.ImageColor import getrgb

from tss.exports.fonts import printable, width_of
from tss.exports.shapes import Align, Box, Polygon, Shape, Stroke, Text, moved
from tss.exports.timeline import Moment
from tss.model.instance import Point
from tss.stage.palette import HUES, LIGHT
from tss.stage.scene import LegendItem, Look, Node, Pair, Scene

RADIUS = 18.0
NAME_SIZE = 16.0
LONGEST_NAME = 18
FAINT = 0.22

_RINGS = {"new": ("flow", 3.0, ()), "focus": ("ink", 4.5, ()), "mark": ("mark", 3.5, (4.0, 3.0))}
_SIDES: dict[str, tuple[int, int, Align]] = {
    "below": (0, 1, "center"),
    "left": (-1, 0, "right"),
    "right": (1, 0, "left"),
    "above": (0, -1, "center"),
}
_REGION_REACH, _REGION_BAND, _REGION_OUTLINE = 29.0, 22.0, 2.0
_BASELINE = 0.3  # below the middle of a line of text, as a share of its size


def blend(colour: str, share: float, ground: str = LIGHT["paper"]) -> str:
    mixed = (
        int(own * share + under * (1 - share) + 0.5) for own, under in zip(getrgb(colour), getrgb(ground), strict=True)
    )
    return f"#{bytes(mixed).hex()}"


def region_colours(number: int) -> tuple[str, str]:
    """The outline's and the inside's."""
    return blend(_hue(number), 0.6, LIGHT["ink"]), blend(_hue(number), 0.5)


def shown_name(node: Node) -> str:
    name = node["name"]
    return printable(name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…")


def graph_layers(scene: Scene, moment: Moment, legible: bool) -> dict[str, list[Shape]]:
    """In the coordinates of the canvas. Text and arrowheads are left out unless ``legible``."""
    network, frame = scene["network"], moment.frame
    points = [(node["x"], node["y"]) for node in network["nodes"]]

    def lines(pairs: Iterable[Pair], colour: str, width: float, head: float = 0, gap: float = 0) -> list[Shape]:
        return [shape for u, v in pairs for shape in _line(points[u], points[v], colour, width, head * legible, gap)]

    edge_colour = blend(LIGHT["edge"], 0.2 if scene.get("builds") else 1)
    layers = {
        "regions": list(_regions(points, network["edges"], moment.looks)),
        "edges": lines(((edge["from"], edge["to"]) for edge in network["edges"]), edge_colour, 1.6)
        + lines(moment.built, LIGHT["muted"], 2.2),
        "arrows": lines(moment.trail, LIGHT["flow"], 2, 9, RADIUS + 2)
        + lines(frame.get("marked_edges", []), LIGHT["mark"], 5.5)
        + lines(frame.get("arrows", []), LIGHT["flow"], 5, 15, RADIUS + 7),
        "vertices": [],
        "names": [],
    }
    for v, (node, look) in enumerate(zip(network["nodes"], moment.looks, strict=True)):
        layers["vertices"] += _vertex(points[v], look, str(node["threshold"]) if legible else "")
        if legible:
            layers["names"] += _labels(node, look, v == network["root"])
    return layers


def legend_symbol(item: LegendItem) -> tuple[list[Shape], float]:
    """The shapes, about the height 0 and from the left edge 0, and their width."""
    look = item.get("look", {})
    if "line" in item:
        colour, width, head = ("flow", 6, 20) if item["line"] == "arrow" else ("mark", 8, 0)
        return list(_line((2, 0), (54, 0), LIGHT[colour], width, head, 0)), 56
    if region := look.get("region"):
        tag = [moved(shape, 2, (0, 0)) for shape in _tag((6, 0), region)]
        return [*_regions([(28, 0)], [], [look], 25), *tag], 56
    badge = look.get("badge", "")
    if badge and not look.get("hue"):
        shapes = [moved(shape, 2, (0, 0)) for shape in _badge((8 - RADIUS, RADIUS + 1.5), badge)]
        return shapes, 2 * (_badge_width(badge) + 2)
    return [*_vertex((28, 0), look, item.get("inside", " ")), *_badge((28, 2), badge)], 70 if badge else 56


def _hue(number: int) -> str:
    return HUES[(number - 1) % len(HUES)]


def _regions(
    points: list[Point], edges: list[dict[str, int]], looks: list[Look], reach: float = _REGION_REACH
) -> Iterator[Shape]:
    members: dict[int, list[Point]] = defaultdict(list)
    links: dict[int, list[tuple[Point, Point]]] = defaultdict(list)
    for point, look in zip(points, looks, strict=True):
        if number := look.get("region"):
            members[number].append(point)
    for edge in edges:
        if (number := looks[edge["from"]].get("region")) and number == looks[edge["to"]].get("region"):
            links[number].append((points[edge["from"]], points[edge["to"]]))
    for number, centres in members.items():
        for colour, grow in zip(region_colours(number), (_REGION_OUTLINE, 0), strict=True):
            yield from (Stroke(start, end, colour, _REGION_BAND + 2 * grow) for start, end in links[number])
            yield from (Box(centre, (reach + grow,) * 2, reach + grow, colour) for centre in centres)


def _vertex(centre: Point, look: Look, inside: str) -> Iterator[Shape]:
    share = FAINT if look.get("faint") else 1
    ink, (x, y) = blend(LIGHT["ink"], share), centre

    def outline(radius: float, fill: str | None, stroke: str, width: float, dash: tuple[float, ...] = ()) -> Box:
        return Box(centre, (radius, radius), 4 if look.get("state") == "seed" else radius, fill, stroke, width, dash)

    if ring := look.get("ring"):
        colour, width, dash = _RINGS[ring]
        yield outline(RADIUS + 6.5, None, blend(LIGHT[colour], share), width, dash)
    hue = look.get("hue")
    fill = blend(_hue(hue) if hue else LIGHT.get(look.get("state", ""), LIGHT["paper"]), share)
    if look.get("added"):
        yield outline(RADIUS, fill, ink, 1.5)
        yield outline(RADIUS - 3.5, None, ink, 1.5)
    elif look.get("required", True):
        yield outline(RADIUS, fill, ink, 2.4)
    else:
        yield outline(RADIUS, fill, ink, 1.5, (5, 4) if inside else ())
    if inside.strip():
        size = min(19, (2 * RADIUS - 6) / width_of(inside, 1))
        yield Text((x, y + 0.33 * size), printable(inside), size, ink)
    if look.get("missed"):
        left, top = x - RADIUS, y - RADIUS
        for colour, width in (("paper", 8), ("alarm", 4)):
            for side in (-7, 7):
                yield Stroke((left - 7, top + side), (left + 7, top - side), blend(LIGHT[colour], share), width)
    if inside and (region := look.get("region")):
        yield from _tag((x - RADIUS - 8, y + RADIUS - 3), region)


def _labels(node: Node, look: Look, is_root: bool) -> Iterator[Shape]:
    x, y, gap = node["x"], node["y"], RADIUS + (10 if look.get("ring") else 5)
    dx, dy, align = _SIDES[node["side"]]
    at = x + dx * gap, y + dy * (gap + NAME_SIZE / 2 - 1) + _BASELINE * NAME_SIZE
    yield Text(at, shown_name(node), NAME_SIZE, LIGHT["edge" if look.get("faint") else "ink"], align, halo=True)
    if not look.get("faint"):
        yield from _badge((x, y), look.get("badge", ""))
    if is_root:
        dx, _, align = _SIDES["right" if node["side"] == "left" else "left"]
        yield Text((x + dx * gap, y + _BASELINE * 14), "root", 14, LIGHT["muted"], align, halo=True)


def _badge_width(text: str) -> float:
    return width_of(text, 13) + 9


def _badge(vertex: Point, text: str) -> Iterator[Shape]:
    if text:
        yield from _pill((vertex[0] + RADIUS - 7, vertex[1] - RADIUS - 1.5), text, LIGHT["panel"], LIGHT["edge"])


def _tag(left: Point, region: int) -> Iterator[Shape]:
    return _pill(left, str(region), _hue(region), LIGHT["ink"])


def _pill(left: Point, text: str, fill: str, border: str) -> Iterator[Shape]:
    half = _badge_width(text) / 2
    x, y = left[0] + half, left[1]
    yield Box((x, y), (half, 8.5), min(8, half), fill, border, 1)
    yield Text((x, y + 0.33 * 13), printable(text), 13, LIGHT["ink"])


def _line(start: Point, end: Point, colour: str, width: float, head: float, gap: float) -> Iterator[Shape]:
    """``head`` is the length of an arrowhead that ends ``gap`` short of ``end``."""
    if not head:
        yield Stroke(start, end, colour, width)
        return
    length = math.dist(start, end) or 1
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    x, y = end[0] - dx * (gap + head), end[1] - dy * (gap + head)
    dx, dy = dx * head, dy * head
    yield Stroke(start, (x + dx / 8, y + dy / 8), colour, width)  # into the head, or a seam would show
    yield Polygon(((x + dx, y + dy), (x - dy / 2, y + dx / 2), (x + dy / 2, y - dx / 2)), colour)
