"""How large a graph is drawn in a picture: as small as leaves room for the names that must be there."""

from collections.abc import Iterable
from dataclasses import dataclass

from tss.exports import paint
from tss.exports.labels import Labels
from tss.exports.shapes import Shape, moved
from tss.exports.timeline import Moment
from tss.layout.names import LONGEST_NAME, MOST_ALL_NAMED
from tss.model.instance import Point
from tss.stage.scene import Drawing, Scene
from tss.text.words import counted

_USUAL_GRAPH, _LARGEST_GRAPH = (1500, 1100), (3000, 2200)
_LARGEST_SCALE = 1.25
_ROOMY_SCALE = 0.6  # beyond it, a larger picture moves the vertices apart and leaves their size alone
_ENLARGEMENTS = (1, 1.4, 2, 2.8)
_SHARE_ON_LINES = 0.1  # of the wanted names, which may stand away from their vertices


@dataclass(frozen=True)
class Framing:
    scene: Scene
    """With the vertices moved apart, if they had to be."""
    scale: float
    detail: float
    """The scale that decides what is too small to draw."""
    labels: Labels
    wanted: set[int]

    @property
    def size(self) -> Point:
        return 2 * self.labels.extent.across * self.scale, 2 * self.labels.extent.down * self.scale

    @property
    def afar(self) -> bool:
        return self.detail < paint.SMALLEST_SCALE_WITH_TEXT

    def layers(self, moment: Moment, corner: Point) -> dict[str, list[Shape]]:
        graph = {**paint.graph_layers(self.scene, moment, self.detail), "names": self.labels.shapes(moment.looks)}
        x, y, across, down, _ = self.labels.extent
        shift = corner[0] - (x - across) * self.scale, corner[1] - (y - down) * self.scale
        return {name: [moved(shape, self.scale, shift) for shape in graph[name]] for name in graph}

    def notes(self) -> tuple[str, ...]:
        nodes = self.scene["network"]["nodes"]
        named = {placed.vertex for placed in self.labels.placed} - {None}
        notes = []
        if self.afar:
            notes.append("The graph is so large that its numbers are left out. SVG and HTML keep them.")
        if len(named) < len(nodes):
            seeds = "" if self.wanted - named or not self.wanted else " Every seed is named."
            left_out = counted(len(nodes) - len(named), "name")
            notes.append(f"There is no room for {left_out}, which HTML and the table have.{seeds}")
        if any(len(node["name"]) > LONGEST_NAME for node in nodes):
            notes.append(f"As on the canvas, names are cut to {LONGEST_NAME} characters.")
        return tuple(notes)


def framed(scene: Scene, shown: Iterable[Moment], *, zoomable: bool) -> Framing:
    """With ``zoomable``, nothing is too small to draw."""
    drawing = scene["network"]
    nodes = drawing["nodes"]
    wanted = set(range(len(nodes)))
    if len(nodes) > MOST_ALL_NAMED:
        wanted = {v for moment in shown for v, look in enumerate(moment.looks) if look.get("state") == "seed"}
    xs, ys = [node["x"] for node in nodes] or [0], [node["y"] for node in nodes] or [0]
    spans = max(xs) - min(xs) + 100, max(ys) - min(ys) + 100
    usual = min(_LARGEST_SCALE, *(room / span for room, span in zip(_USUAL_GRAPH, spans, strict=True)))
    largest = min(room / span for room, span in zip(_LARGEST_GRAPH, spans, strict=True))
    for zoom in sorted({min(largest, usual * factor) for factor in _ENLARGEMENTS}):
        scale = usual if zoomable else max(usual, min(zoom, _ROOMY_SCALE))
        detail, apart = 1 if zoomable else scale, _apart(drawing, zoom / scale)
        labels = Labels(apart, detail, wanted)
        beside = sum(placed.vertex in wanted and not placed.spot.far for placed in labels.placed)
        if beside >= (1 - _SHARE_ON_LINES) * len(wanted) and wanted <= {placed.vertex for placed in labels.placed}:
            break
    return Framing({**scene, "network": apart}, scale, detail, labels, wanted)


def _apart(drawing: Drawing, factor: float) -> Drawing:
    return {
        **drawing,
        "nodes": [{**node, "x": node["x"] * factor, "y": node["y"] * factor} for node in drawing["nodes"]],
        "headings": [{**one, "x": one["x"] * factor, "y": one["y"] * factor} for one in drawing.get("headings", [])],
    }
