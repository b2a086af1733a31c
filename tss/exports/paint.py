"""The paper's visual language as shapes. The canvas draws the same in stage/web/paint.js, and a test compares them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

from PIL.ImageColor import getrgb

from tss.exports.fonts import printable, width_of
from tss.exports.shapes import Box, Polygon, Shape, Stroke, Text, moved
from tss.exports.timeline import Moment
from tss.model.instance import Point
from tss.stage.palette import HUES, LIGHT, REGIONS
from tss.stage.scene import LegendItem, Look, Pair, Scene

RADIUS = 18.0
SMALLEST_SCALE_WITH_TEXT = 0.3
FAINT = 0.22

_RINGS = {"new": ("flow", 3.0, ()), "focus": ("ink", 4.5, ()), "mark": ("mark", 3.5, (4.0, 3.0))}
_SIGN_OFFSET, _SIGN_RADIUS = 15.0, 8.5
_REGION_REACH, _REGION_BAND, _REGION_OUTLINE = 29.0, 22.0, 2.0


def blend(colour: str, share: float, ground: str = LIGHT["paper"]) -> str:
    mixed = (
        int(own * share + under * (1 - share) + 0.5) for own, under in zip(getrgb(colour), getrgb(ground), strict=True)
    )
    return f"#{bytes(mixed).hex()}"


def region_colours(number: int) -> tuple[str, str]:
    """The outline's and the inside's."""
    return blend(_region_hue(number), 0.6, LIGHT["ink"]), blend(_region_hue(number), 0.5)


def dot_growth(look: Look, scale: float) -> float:
    """From afar, a vertex keeps a few pixels, and a seed or a given or barred one more."""
    stands_out = look.get("state") == "seed" or look.get("given") or look.get("barred")
    return max(1, (4 if stands_out else 2.5) / (RADIUS * scale))


def graph_layers(scene: Scene, moment: Moment, scale: float) -> dict[str, list[Shape]]:
    """In the coordinates of the canvas, as seen at ``scale``. From afar there are no numbers and no arrowheads."""
    network, frame, afar = scene["network"], moment.frame, scale < SMALLEST_SCALE_WITH_TEXT
    points = [(node["x"], node["y"]) for node in network["nodes"]]

    def lines(pairs: Iterable[Pair], colour: str, width: float, head: float = 0, gap: float = 0) -> list[Shape]:
        width, head = (width * SMALLEST_SCALE_WITH_TEXT / scale, 0) if afar else (width, head)
        return [shape for u, v in pairs for shape in _line(points[u], points[v], colour, width, head, gap)]

    vertices: list[Shape] = []
    for v in sorted(range(len(points)), key=lambda v: afar and moment.looks[v].get("state") == "seed"):
        look, growth = moment.looks[v], dot_growth(moment.looks[v], scale)
        if afar:
            vertices += (moved(shape, growth, points[v]) for shape in _vertex((0, 0), look, "", 0.6 / (growth * scale)))
        else:
            vertices += _vertex(points[v], look, str(network["nodes"][v]["threshold"]))
    edge_colour = blend(LIGHT["edge"], 0.2 if scene.get("builds") else 1)
    return {
        "regions": list(_regions(points, network["edges"], moment.looks, dot_growth(Look(state="seed"), scale))),
        "edges": lines(((edge["from"], edge["to"]) for edge in network["edges"]), edge_colour, 1.6)
        + lines(moment.built, LIGHT["muted"], 2.2),
        "arrows": lines(moment.trail, LIGHT["flow"], 2, 9, RADIUS + 2)
        + lines(frame.get("marked_edges", []), LIGHT["mark"], 5.5)
        + lines(frame.get("arrows", []), LIGHT["flow"], 5, 15, RADIUS + 7),
        "vertices": vertices,
    }


def legend_symbol(item: LegendItem) -> tuple[list[Shape], float]:
    """The shapes, about the height 0 and from the left edge 0, and their width."""
    look = item.get("look", {})
    if "line" in item:
        colour, width, head = ("flow", 6, 20) if item["line"] == "arrow" else ("mark", 8, 0)
        return list(_line((2, 0), (54, 0), LIGHT[colour], width, head, 0)), 56
    if look.get("region"):
        tag = [moved(shape, 2, (0, 0)) for shape in _tag((6, 0), look)]
        return [*_regions([(28, 0)], [], [look], 0.86), *tag], 56
    text = look.get("badge")
    if text and not look.get("hue"):
        return [moved(shape, 2, (0, 0)) for shape in badge((8 - RADIUS, RADIUS + 1.5), text)], 2 * _pill_width(text) + 4
    vertex = list(_vertex((28, 0), look, item.get("inside", "")))
    return ([*vertex, *badge((28, 2), text)], 70) if text else (vertex, 56)


def _tint(look: Look) -> int:
    return look.get("tint") or look["region"]


def _region_hue(number: int) -> str:
    return REGIONS[(number - 1) % len(REGIONS)]


def _regions(points: list[Point], edges: list[dict[str, int]], looks: list[Look], growth: float) -> Iterator[Shape]:
    members: dict[int, list[Point]] = defaultdict(list)
    links: dict[int, list[tuple[Point, Point]]] = defaultdict(list)
    tints: dict[int, int] = {}
    for point, look in zip(points, looks, strict=True):
        if number := look.get("region"):
            tints.setdefault(number, _tint(look))
            members[number].append(point)
    for edge in edges:
        if (number := looks[edge["from"]].get("region")) and number == looks[edge["to"]].get("region"):
            links[number].append((points[edge["from"]], points[edge["to"]]))
    for number, centres in members.items():
        for colour, grow in zip(region_colours(tints[number]), (_REGION_OUTLINE, 0), strict=True):
            yield from (Stroke(start, end, colour, (_REGION_BAND + 2 * grow) * growth) for start, end in links[number])
            radius = (_REGION_REACH + grow) * growth
            yield from (Box(centre, (radius, radius), radius, colour) for centre in centres)


def _vertex(centre: Point, look: Look, inside: str, thinnest: float = 0) -> Iterator[Shape]:
    share = FAINT if look.get("faint") else 1
    ink, (x, y) = blend(LIGHT["ink"], share), centre

    def outline(radius: float, fill: str | None, stroke: str, width: float, dash: tuple[float, ...] = ()) -> Box:
        corner = 4 if look.get("state") == "seed" else radius
        return Box(centre, (radius, radius), corner, fill, stroke, max(width, thinnest), dash)

    if ring := look.get("ring"):
        colour, width, dash = _RINGS[ring]
        yield outline(RADIUS + 6.5, None, blend(LIGHT[colour], share), max(width, 1.5 * thinnest), dash)
    hue, state = look.get("hue"), str(look.get("state", ""))
    state = "given" if look.get("given") and state != "idle" else state
    fill = blend(HUES[(hue - 1) % len(HUES)] if hue else LIGHT.get(state, LIGHT["paper"]), share)
    if look.get("added"):
        yield outline(RADIUS, fill, ink, 1.5)
        yield outline(RADIUS - 3.5, None, ink, 1.5)
    elif look.get("required", True):
        yield outline(RADIUS, fill, ink, 2.4)
    else:
        yield outline(RADIUS, fill, ink, 1.5, tuple(length * max(1, thinnest / 2) for length in (5, 4)))
    if inside:
        size = min(19, (2 * RADIUS - 6) / width_of(inside, 1))
        yield Text((x, y + 0.33 * size), printable(inside), size, ink)
    if look.get("missed"):
        left, top = x - RADIUS, y - RADIUS
        for colour, width in (("paper", max(8, 2 * thinnest)), ("alarm", max(4, 2 * thinnest))):
            for side in (-7, 7):
                yield Stroke((left - 7, top + side), (left + 7, top - side), blend(LIGHT[colour], share), width)
    if look.get("given") or look.get("barred"):
        yield from _sign((x + _SIGN_OFFSET, y + _SIGN_OFFSET), look.get("given", False), thinnest, share)
    if not thinnest and look.get("region"):
        yield from _tag((x - RADIUS - 8, y + RADIUS - 3), look)


def _sign(centre: Point, given: bool, thinnest: float, share: float) -> Iterator[Shape]:
    """A plus for a given vertex, and no entry for a barred one."""
    (x, y), radius = centre, max(_SIGN_RADIUS, 4.5 * thinnest)
    arm, width = 0.62 * radius, 0.34 * radius
    yield Box(centre, (radius, radius), radius, blend(LIGHT["good" if given else "alarm"], share))
    yield Stroke((x - arm, y), (x + arm, y), LIGHT["paper"], width)
    if given:
        yield Stroke((x, y - arm), (x, y + arm), LIGHT["paper"], width)


def badge(vertex: Point, text: str) -> tuple[Box, Text]:
    return _pill((vertex[0] + RADIUS - 7, vertex[1] - RADIUS - 1.5), text, LIGHT["panel"], LIGHT["edge"])


def _tag(left: Point, look: Look) -> tuple[Box, Text]:
    return _pill(left, str(look["region"]), _region_hue(_tint(look)), LIGHT["ink"])


def _pill_width(text: str) -> float:
    return width_of(text, 13) + 9


def _pill(left: Point, text: str, fill: str, border: str) -> tuple[Box, Text]:
    half = _pill_width(text) / 2
    x, y = left[0] + half, left[1]
    pill = Box((x, y), (half, 8.5), min(8, half), fill, border, 1)
    return pill, Text((x, y + 0.33 * 13), printable(text), 13, LIGHT["ink"])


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
