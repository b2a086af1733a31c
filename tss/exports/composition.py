"""The layout that all pictures share: title, graph, legend, curve and caption, from the top down."""

import math
import re
from collections.abc import Collection, Iterator

from tss.exports import paint
from tss.exports.curve import curve_shapes
from tss.exports.fonts import printable, width_of
from tss.exports.framing import framed
from tss.exports.shapes import Picture, Shape, Text, moved
from tss.exports.timeline import moments
from tss.stage.palette import LIGHT
from tss.stage.scene import Frame, Scene

_NARROWEST = 760
_MARGIN = 20
_LEADING = 1.3
_MOST_LINES = 6
_SYMBOL_SCALE = 0.46
_CURVE, _ABOVE_CURVE, _BELOW_CURVE = (520, 140), 56, 36
_SLACK = 1.1  # TeX, and an editor that ignores the SVG's own font, set wider type


class Composition:
    """The frames with the given indices, on pages of one size. With ``zoomable``, text is never too small to draw."""

    def __init__(self, scene: Scene, indices: Collection[int], *, zoomable: bool = False) -> None:
        self._scene, self._indices = scene, indices
        self._graph = framed(scene, moments(scene, indices), zoomable=zoomable)
        self.notes = self._graph.notes()
        across, down = self._graph.size
        self.width = math.ceil(max(_NARROWEST, across + 2 * _MARGIN))
        self._em = 16 * math.sqrt(self.width / _NARROWEST)  # a wide picture is shown reduced

        self._title = self._paragraph(scene["title"], _MARGIN, 1.15 * self._em, bold=True)
        y = _MARGIN + len(self._title) * 1.15 * self._em * _LEADING + 6
        self._corner = (self.width - across) / 2, y
        self._legend, self._caption_top = self._legend_from(y + down + 6)
        self._curve_top = self._caption_top
        if "curve" in scene:
            self._caption_top += (_ABOVE_CURVE + _CURVE[1] + _BELOW_CURVE) * self._em / 16
        lines = max(len(self._caption(scene["frames"][index])) for index in indices)
        self.height = math.ceil(self._caption_top + lines * self._em * _LEADING + _MARGIN - 4)

    def pictures(self) -> Iterator[Picture]:
        for moment in moments(self._scene, self._indices):
            layers = {
                "title": self._title,
                **self._graph.layers(moment, self._corner),
                "legend": self._legend,
                **self._curve(moment.frame),
                "caption": self._caption(moment.frame),
            }
            description = printable(f"{self._scene['title']} {caption_text(moment.frame)}".strip())
            yield Picture(self.width, self.height, layers, description)

    def _curve(self, frame: Frame) -> dict[str, list[Shape]]:
        if "curve" not in self._scene:
            return {}
        shapes = curve_shapes(self._scene["curve"], frame.get("round", 0), (-_CURVE[0] / 2, _ABOVE_CURVE), _CURVE)
        return {"curve": [moved(shape, self._em / 16, (self.width / 2, self._curve_top)) for shape in shapes]}

    def _caption(self, frame: Frame) -> list[Shape]:
        return self._paragraph(caption_text(frame), self._caption_top, self._em, bold=False)

    def _paragraph(self, text: str, top: float, size: float, bold: bool) -> list[Shape]:
        lines = _wrapped(printable(text), (self.width - 2 * _MARGIN) / (size * _SLACK), bold)
        return [
            Text((self.width / 2, top + size * (1 + i * _LEADING)), line, size, LIGHT["ink"], bold=bold)
            for i, line in enumerate(lines)
        ]

    def _legend_from(self, y: float) -> tuple[list[Shape], float]:
        """The legend in centred rows, and where it ends."""
        size, scale, gap = 0.82 * self._em, _SYMBOL_SCALE * self._em / 16, 0.4 * self._em
        rows: list[list[Shape]] = []
        widths: list[float] = []
        for item in (*self._scene["legend"], *self._scene["network"].get("legend", ())):
            if self._graph.afar and item.get("look", {}).keys() == {"badge"}:
                continue
            symbol, symbol_width = paint.legend_symbol(item)
            text, indent = printable(item["text"]), symbol_width * scale + 3
            width = indent + width_of(text, size, bold=False) * _SLACK + gap
            if not rows or widths[-1] + width > self.width - 2 * _MARGIN:
                rows.append([])
                widths.append(0)
            rows[-1] += [moved(shape, scale, (widths[-1], 0)) for shape in symbol]
            rows[-1].append(Text((widths[-1] + indent, 0.3 * size), text, size, LIGHT["muted"], "left", bold=False))
            widths[-1] += width
        shapes: list[Shape] = []
        for row, width in zip(rows, widths, strict=True):
            shapes += [moved(shape, 1, ((self.width - width + gap) / 2, y + 30 * scale)) for shape in row]
            y += 60 * scale
        return shapes, y + 6


def graph_picture(scene: Scene, index: int) -> Picture:
    """The graph alone."""
    (moment,) = moments(scene, [index])
    graph = framed(scene, [moment], zoomable=True)
    width, height = map(math.ceil, graph.size)
    return Picture(width, height, graph.layers(moment, (0, 0)), printable(scene["title"] or "Graph"))


def caption_text(frame: Frame) -> str:
    return ": ".join(filter(None, [frame.get("label"), frame.get("caption")]))


def _wrapped(text: str, room: float, bold: bool) -> list[str]:
    """``room`` is in ems. A word longer than a line is broken, and a text longer than a caption is cut."""
    lines = [""]
    for word in re.findall(r"[^ ]+ *", text):
        for piece in [word] if width_of(word, 1, bold) <= room else word:
            if width_of((lines[-1] + piece).rstrip(), 1, bold) > room:
                if len(lines) == _MOST_LINES:
                    return [*lines[:-1], lines[-1] + "…"]
                lines[-1:] = [lines[-1].rstrip(), ""]
            lines[-1] += piece
    return [line for line in lines if line]
