"""Curves as a scene: a frame for each point, with its seeds on the graph beside the charts."""

from collections.abc import Mapping, Sequence

from tss.analysis.curves import Curve, Point, label, problem_at
from tss.model.instance import Instance
from tss.scenes.curves import words
from tss.scenes.curves.charts import curve_chart, kind_of
from tss.scenes.curves.types import CurvesScene
from tss.scenes.spread.scene import BORDER_LEGEND
from tss.stage.scene import Column, Frame, LegendItem, Look, SceneTable, VertexRow, drawing
from tss.text.words import first_of

Curves = Mapping[Curve, Sequence[Point]]

MOST_DRAWN_VERTICES, _MOST_DRAWN_EDGES = 300, 3000
_NAMES_IN_A_CELL = 30
_COLUMNS = [Column(title=title) for title in ("Point", "Seeds", "Reached", "Bound", "Best", "The seeds")]
_STATE_LEGEND = [LegendItem(text="seed", look={"state": "seed"}), LegendItem(text="active", look={"state": "active"})]


def curves_scene(instance: Instance, curves: Curves) -> CurvesScene:
    """Make the scene of ``curves``, from the top down. Every vertex needs a position, unless none is drawn."""
    drawn, charts, points = is_drawn(instance), [], list[Point]()
    for curve, own in curves.items():
        charts.append(curve_chart(instance, curve, own, len(points)))
        points += own
    network = drawing(instance, instance.positions, None if drawn else [])
    legend = [*BORDER_LEGEND, *_STATE_LEGEND]
    if "share" in curves:
        # Thresholds change from frame to frame, which only a badge can.
        for node in network["nodes"]:
            node["threshold"] = ""
        legend[0] = LegendItem(text="in A", look={"required": True})
        legend.append(LegendItem(text="threshold at this q", look={"badge": "t=2"}))
    return CurvesScene(
        title=headline_of(instance, curves),
        network=network,
        frames=[_frame(instance, point, drawn) for point in points] or [Frame(label="No points", caption="")],
        table=SceneTable(columns=_COLUMNS, rows=[_row(instance, point) for point in points]),
        legend=legend if drawn else [],
        charts=charts,
    )


def is_drawn(instance: Instance) -> bool:
    """Whether the graph is small enough to stand beside the charts."""
    return len(instance.names) <= MOST_DRAWN_VERTICES and len(instance.edges) <= _MOST_DRAWN_EDGES


def headline_of(instance: Instance, curves: Curves) -> str:
    if "share" in curves:
        return words.shares_sentence(instance, curves["share"])
    return words.curves_sentence(instance, curves["seeds"]) if "seeds" in curves else "What one more seed buys."


def _frame(instance: Instance, point: Point, drawn: bool) -> Frame:
    problem = problem_at(instance, point.curve, point.x)
    marks: dict[int, Look] = {}
    if drawn:
        marks = {v: Look() for v in range(problem.n)}
        for v in (v for reached in problem.replay(point.seeds) for v in reached) if point.solvable else ():
            marks[v]["state"] = "seed" if v in point.seeds else "active"
        for v in () if point.solvable else problem.unreachable():
            marks[v]["missed"] = True
        for v, look in marks.items():
            if point.curve == "reach":
                look["required"] = False
            elif point.curve == "share":
                look["badge"] = f"t={problem.thresholds[v]}"
    return Frame(label=label(point.curve, point.x), caption=words.point_sentence(instance, point), marks=marks)


def _row(instance: Instance, point: Point) -> VertexRow:
    names = first_of([instance.names[v] for v in point.seeds], _NAMES_IN_A_CELL)
    numbers = [str(len(point.seeds)), str(point.value) if point.curve == "reach" else "", str(point.bound)]
    verdict = {"proved": "proved", "unproved": "not proved", "none": "no set works"}[kind_of(point)]
    return VertexRow(
        vertex=None, cells=[label(point.curve, point.x), *(numbers if point.solvable else [""] * 3), verdict, names]
    )
