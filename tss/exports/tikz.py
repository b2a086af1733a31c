"""One frame as a TikZ picture, in a document that compiles on its own."""

from tss.exports import tex
from tss.exports.file import File
from tss.exports.map_composition import composition_for
from tss.exports.shapes import Box, Polygon, Shape, Stroke, Text, number
from tss.model.errors import InputError
from tss.model.instance import Point
from tss.solvers.control import Control
from tss.stage.palette import LIGHT
from tss.stage.scene import Scene
from tss.text.words import counted, vertices

MOST_VERTICES, MOST_EDGES = 500, 3000

_UNIT = 0.5  # points to a pixel, so that a small graph fits the width of a page
_ANCHORS = {"left": "base west", "center": "base", "right": "base east"}
_NAMES = {colour: name for name, colour in reversed(LIGHT.items())}


def write(_: Control, scene: Scene, index: int) -> File:
    n, m = len(scene["network"]["nodes"]), len(scene["network"]["edges"])
    if n > MOST_VERTICES or m > MOST_EDGES:
        raise InputError(
            f"With {vertices(n)} and {counted(m, 'edge')}, this graph is too large for TikZ, which is limited to "
            f"{MOST_VERTICES:,} and {MOST_EDGES:,}. Export SVG or PNG instead."
        )
    composition = composition_for(scene, [index])
    (picture,) = composition.pictures()
    colours = {getattr(shape, part, None) for shape in picture.shapes() for part in ("fill", "stroke")}
    body = [
        rf"\begin{{tikzpicture}}[x={_UNIT}pt, y=-{_UNIT}pt, line join=round, inner sep=0pt,",
        # Scaling one design size needs no font that comes in every size.
        r"  every node/.style={font=\sffamily\fontsize{10}{12}\selectfont},",
        r"  halo/.style={fill=white, fill opacity=0.85, text opacity=1, inner sep=0.6pt, rounded corners=1pt}]",
        *(rf"\definecolor{{{_colour(code)}}}{{HTML}}{{{code[1:].upper()}}}" for code in sorted(filter(None, colours))),
        rf"\useasboundingbox (0,0) rectangle ({picture.width},{picture.height});",
    ]
    for name, layer in picture.layers.items():
        body += [f"% {name}", *map(_path, layer)]
    body.append(r"\end{tikzpicture}")
    texts = (shape.text for shape in picture.shapes() if isinstance(shape, Text))
    opening = [r"\documentclass{standalone}", r"\usepackage{tikz}"]
    return File(tex.document(opening, body), composition.notes + tex.notes(texts))


def _colour(code: str) -> str:
    return f"tss-{_NAMES.get(code, code[1:])}"


def _point(point: Point) -> str:
    return f"({number(point[0])},{number(point[1])})"


def _length(pixels: float) -> str:
    return f"{number(pixels * _UNIT)}pt"


def _path(shape: Shape) -> str:
    match shape:
        case Box((x, y), (across, down), corner, fill, stroke, width, dash):
            style = f"draw={_colour(stroke)}, line width={_length(width)}" if stroke else "draw=none"
            style += f", fill={_colour(fill)}" if fill else ""
            style += f", dash pattern=on {_length(dash[0])} off {_length(dash[1])}" if dash else ""
            if shape.is_circle:
                return rf"\path[{style}] {_point((x, y))} circle[radius={_length(corner)}];"
            corners = f"{_point((x - across, y - down))} rectangle {_point((x + across, y + down))}"
            return rf"\path[{style}, rounded corners={_length(corner)}] {corners};"
        case Stroke(start, end, stroke, width):
            return rf"\draw[{_colour(stroke)}, line width={_length(width)}] {_point(start)} -- {_point(end)};"
        case Polygon(points, fill):
            return rf"\fill[{_colour(fill)}] {' -- '.join(map(_point, points))} -- cycle;"
        case Text(at, text, size, fill, align, bold, halo):
            # TeX's bold is a tenth wider than the canvas's.
            scale = number(size * _UNIT / (11 if bold else 10))
            style = f"{'halo, ' if halo else ''}anchor={_ANCHORS[align]}, text={_colour(fill)}, scale={scale}"
            content = rf"\textbf{{{tex.escaped(text)}}}" if bold else tex.escaped(text)
            return rf"\node[{style}] at {_point(at)} {{{content}}};"
