"""One frame as SVG, with its text as text."""

from html import escape

from tss.exports.composition import graph_picture
from tss.exports.file import File
from tss.exports.fonts import font_face
from tss.exports.map_composition import composition_for
from tss.exports.shapes import Box, Polygon, Shape, Stroke, Text, number
from tss.solvers.control import Control
from tss.stage.palette import LIGHT
from tss.stage.scene import Scene
from tss.text.direction import in_reading_order

_FONTS = "'Source Sans', 'Source Sans 3', 'Source Sans Pro', Calibri, Arial, sans-serif"
_ANCHORS = {"left": "start", "center": "middle", "right": "end"}


def write(_: Control, scene: Scene, index: int) -> File:
    composition = composition_for(scene, [index], zoomable=True)
    (picture,) = composition.pictures()
    size = f'width="{picture.width}" height="{picture.height}"'
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {picture.width} {picture.height}" role="img"'
        f' font-family="{_FONTS}" stroke-linejoin="round">',
        f"<title>{escape(picture.description)}</title>",
        f'<rect {size} fill="{LIGHT["paper"]}"/>',
    ]
    for name, layer in picture.layers.items():
        lines += [f'<g id="{name}">', *map(_markup, layer), "</g>"]
    lines += [f"<style>{font_face()}</style>", "</svg>", ""]
    return File("\n".join(lines).encode(), composition.notes)


def inline(scene: Scene, index: int) -> str:
    """The graph alone, as an element for a web page, which gives it its size and its font."""
    picture = graph_picture(scene, index)
    shapes = "".join(map(_markup, picture.shapes()))
    return (
        f'<svg viewBox="0 0 {picture.width} {picture.height}" role="img" aria-label="{escape(picture.description)}"'
        f' font-family="{_FONTS}" stroke-linejoin="round">{shapes}</svg>'
    )


def _element(tag: str, text: str = "", **attributes: str | float | None) -> str:
    written = " ".join(
        f'{name.replace("_", "-")}="{value if isinstance(value, str) else number(value)}"'
        for name, value in attributes.items()
        if value is not None
    )
    return (
        f'<{tag} {written} xml:space="preserve">{escape(in_reading_order(text))}</{tag}>'
        if text
        else f"<{tag} {written}/>"
    )


def _markup(shape: Shape) -> str:
    match shape:
        case Box((x, y), (across, down), corner, fill, stroke, width, dash):
            place = {"x": x - across, "y": y - down, "width": 2 * across, "height": 2 * down, "rx": corner}
            tag, place = ("circle", {"cx": x, "cy": y, "r": corner}) if shape.is_circle else ("rect", place)
            dashes = " ".join(map(number, dash)) or None
            return _element(
                tag, "", **place, fill=fill or "none", stroke=stroke, stroke_width=width, stroke_dasharray=dashes
            )
        case Stroke((x1, y1), (x2, y2), stroke, width):
            return _element("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=stroke, stroke_width=width)
        case Polygon(points, fill):
            return _element("polygon", points=" ".join(f"{number(x)},{number(y)}" for x, y in points), fill=fill)
        case Text((x, y), text, size, fill, align, bold, halo):
            font: dict[str, str | float] = {"x": x, "y": y, "font_size": size, "text_anchor": _ANCHORS[align]}
            font["font_weight"] = 600 if bold else 400
            # A copy underneath, because slide programs ignore paint-order and would paint the halo on top.
            paper = LIGHT["paper"]
            under = _element(
                "text", text, **font, fill=paper, stroke=paper, stroke_width=size / 2.5, aria_hidden="true"
            )
            return under * halo + _element("text", text, **font, fill=fill)
