"""One frame as PNG, and all of them as GIF."""

import io
import math
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import accumulate, pairwise

import numpy as np
from PIL import Image, ImageColor, ImageDraw

from tss.exports import fonts
from tss.exports.file import File
from tss.exports.map_composition import MAP_COLOURS, composition_for
from tss.exports.paint import FAINT, blend, region_colours
from tss.exports.shapes import Box, Picture, Polygon, Stroke, Text, moved
from tss.model.errors import InputError
from tss.model.instance import Point
from tss.scenes.map.types import is_map
from tss.solvers.control import Control, Progress
from tss.stage.palette import HUES, LIGHT, REGIONS
from tss.stage.scene import Scene
from tss.text.words import listed

MOST_FRAMES = 120
_FEWEST_FRAMES = 8
_DRAWN_IN_A_GIF = 40_000  # vertices and edges, summed over its frames
_DOTS_FOR_A_VERTEX = 10  # on a map, in the time that they take to draw
_PIXELS_IN_A_GIF = 100e6  # Pillow holds all frames while it writes
_PIXELS_IN_A_PNG = 10e6
_PNG_DENSITY, _GIF_DENSITY = 2.0, 1.25
_OVERSAMPLING = 2  # Pillow draws shapes with hard edges
_STEP_MILLISECONDS, _LAST_MILLISECONDS = 1200, 3000
_STENCILS_KEPT = 5000  # the names of the largest drawing, with and without halo
_SHARES = {"left": 0.0, "center": 0.5, "right": 1.0}


def png(_: Control, scene: Scene, index: int) -> File:
    composition, content = composition_for(scene, [index]), io.BytesIO()
    (picture,) = composition.pictures()
    density = min(_PNG_DENSITY, math.sqrt(_PIXELS_IN_A_PNG / (composition.width * composition.height)))
    _image(picture, density).save(content, "PNG", dpi=(96 * density,) * 2)
    return File(content.getvalue(), composition.notes + _font_notes(_missing(picture)))


def gif(control: Control, scene: Scene, _: int) -> File:
    total, network = len(scene["frames"]), scene["network"]
    dots = len(scene["map"]["names"]) if is_map(scene) else 0
    first = composition_for(scene, [0])
    density = min(_GIF_DENSITY, max(0.9, 1400 / first.width))  # any less, and names could not be read
    room = min(
        _DRAWN_IN_A_GIF // (1 + len(network["nodes"]) + len(network["edges"]) + dots // _DOTS_FOR_A_VERTEX),
        int(_PIXELS_IN_A_GIF / (first.width * first.height * density**2)),
    )
    count = min(total, MOST_FRAMES, max(_FEWEST_FRAMES, room))
    composition = composition_for(scene, {round(i * (total - 1) / max(1, count - 1)) for i in range(count)})
    images: list[Image.Image] = []
    missing: set[str] = set()
    for picture in composition.pictures():
        if control.expired():
            raise InputError(f"The GIF was stopped after {len(images)} of its {count} frames.")
        control.report(Progress(f"Frame {len(images) + 1} of {count}"))
        images.append(_image(picture, density).quantize(palette=_gif_palette(), dither=Image.Dither.NONE))
        missing |= _missing(picture)
    content, durations = io.BytesIO(), [_STEP_MILLISECONDS] * (count - 1) + [_LAST_MILLISECONDS]
    images[0].save(content, "GIF", save_all=True, append_images=images[1:], duration=durations, loop=0, optimize=False)
    skipped = f"The GIF shows {count} of the {total:,} frames, evenly spaced. HTML has them all."
    return File(content.getvalue(), (skipped,) * (count < total) + composition.notes + _font_notes(missing))


def _missing(picture: Picture) -> set[str]:
    return fonts.missing("".join(shape.text for shape in picture.shapes() if isinstance(shape, Text)))


def _font_notes(missing: set[str]) -> tuple[str, ...]:
    note = f"No font here has {listed(sorted(missing))}, so codes stand in. SVG and HTML keep the characters."
    return (note,) if missing else ()


@cache
def _gif_palette() -> Image.Image:
    """One palette for all frames, so that nothing flickers: our colours, then the blends along their edges."""
    own = [*LIGHT.values(), *HUES, *REGIONS]
    kept = [ImageColor.getrgb(colour) for colour in (*own, *MAP_COLOURS)]
    kept += [ImageColor.getrgb(colour) for region in range(len(REGIONS)) for colour in region_colours(region)]
    blends = [blend(colour, FAINT) for colour in own]
    for share in (0.5, 0.75, 0.25, 0.88, 0.62, 0.38, 0.12):
        blends += [blend(colour, share, LIGHT[ground]) for ground in ("paper", "ink") for colour in own]
    for colour in map(ImageColor.getrgb, blends):
        # Pillow matches colours coarsely, and would take a near neighbour for the real one.
        if len(kept) < 256 and all(math.dist(colour, other) > 12 for other in kept):
            kept.append(colour)
    palette = Image.new("P", (1, 1))
    palette.putpalette([channel for colour in kept for channel in colour])
    return palette


def _image(picture: Picture, density: float) -> Image.Image:
    size = round(picture.width * density) * _OVERSAMPLING, round(picture.height * density) * _OVERSAMPLING
    image = Image.new("RGB", size, LIGHT["paper"])
    draw = ImageDraw.Draw(image)
    for shape in picture.shapes():
        match shape := moved(shape, density * _OVERSAMPLING, (0, 0)):
            case Box():
                _draw_box(draw, shape)
            case Stroke(start, end, stroke, width):
                draw.line([start, end], stroke, max(1, round(width)))
            case Polygon(points, fill):
                draw.polygon(points, fill)
            case Text():
                _draw_text(draw, shape)
    return image.reduce(_OVERSAMPLING)


def _draw_box(draw: ImageDraw.ImageDraw, box: Box) -> None:
    if box.fill:
        draw.polygon(_outline(box, 0), box.fill)
    if not box.stroke:
        return
    # As a band between two outlines: Pillow's own thick curves are ragged, and have no dashes.
    grow = max(0.0, box.width - 1) / 2
    outer, inner = _outline(box, grow), _outline(box, -grow)
    if not box.dash:
        draw.polygon([*outer, *reversed(inner)], box.stroke)
        return
    along = np.cumsum([0, *(math.dist(*step) for step in pairwise(_outline(box, 0)))])
    on, off = box.dash
    for start in np.linspace(0, along[-1], max(1, round(along[-1] / (on + off))), endpoint=False):
        stops = np.linspace(start, start + on, 4)
        draw.polygon([*_points_at(outer, along, stops), *_points_at(inner, along, stops[::-1])], box.stroke)


def _points_at(outline: list[Point], along: np.ndarray, stops: np.ndarray) -> Iterator[Point]:
    xs, ys = (np.interp(stops, along, axis).tolist() for axis in zip(*outline, strict=True))
    return zip(xs, ys, strict=True)


def _outline(box: Box, grow: float) -> list[Point]:
    """A closed polygon, ``grow`` outside the box's edge."""
    (x, y), radius = box.centre, max(0.0, box.corner + grow)
    across, down = box.half[0] - box.corner, box.half[1] - box.corner
    steps = 12 if box.corner > 12 else 4
    points = []
    for quarter, (right, below) in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)]):
        for step in range(steps + 1):
            angle = (quarter + step / steps) * math.pi / 2
            points.append((x + right * across + radius * math.cos(angle), y + below * down + radius * math.sin(angle)))
    return [*points, points[0]]


def _draw_text(draw: ImageDraw.ImageDraw, text: Text) -> None:
    for colour, outline in ([(LIGHT["paper"], text.size / 5)] if text.halo else []) + [(text.fill, 0.0)]:
        stencil = _stencil(text.text, text.size, text.bold, outline)
        margin = math.ceil(text.size / 2)
        left = text.at[0] - margin - (stencil.width - 2 * margin) * _SHARES[text.align]
        draw.bitmap((round(left), round(text.at[1]) - 3 * margin), stencil, colour)


@lru_cache(maxsize=_STENCILS_KEPT)
def _stencil(text: str, size: float, bold: bool, outline: float) -> Image.Image:
    """Setting type is the slowest step, and most texts recur. The baseline is three margins down."""
    runs, margin = fonts.runs(text, size, bold), math.ceil(size / 2)
    widths = [font.getlength(piece) for piece, font in runs]
    stencil = Image.new("L", (round(sum(widths)) + 2 * margin, 4 * margin))
    draw = ImageDraw.Draw(stencil)
    for (piece, font), x in zip(runs, accumulate(widths, initial=margin), strict=False):
        draw.text((x, 3 * margin), piece, 255, font, "ls", stroke_width=outline)
    return stencil
