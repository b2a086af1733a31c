"""Two spreads as one scene: the graphs side by side, a frame a round, both curves, and one table."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from tss.layout.placing import is_drawable, neighbourhood, placed
from tss.model.instance import Point
from tss.model.process import round_of_each
from tss.scenes.compare.outcome import Outcome, counterparts
from tss.scenes.compare.words import change_sentence, heading, round_change, round_sentence
from tss.scenes.spread.curve import activation_curve
from tss.scenes.spread.scene import SPREAD_LEGEND, spread_frames
from tss.scenes.spread.tables import SPREAD_COLUMNS, VERTEX_COLUMNS
from tss.stage.scene import Column, Drawing, Frame, Heading, Look, Scene, SceneTable, VertexRow, drawing
from tss.text.words import vertices

_NOW = "Now"
_GAP, _ABOVE = 150.0, 30.0  # between the two graphs, and between a graph and its heading
_NARROWEST = 260.0  # leaves room for a heading
_FLATTEST = 2.5  # a graph this much wider than high goes above the other
_UNSTRETCHED, _MOST_STRETCH = 1.25, 1.45  # width to height, and a factor
_CHANGE_HELP = "How the seeds differ, or by how many rounds the vertex now turns active earlier or later."

Places = Mapping[int, Point]


@dataclass(frozen=True)
class _Side:
    label: str
    outcome: Outcome
    places: Places
    """The vertices that are drawn."""
    first_node: int

    @cached_property
    def node_of(self) -> dict[int, int]:
        return {v: node for node, v in enumerate(self.places, self.first_node)}

    @cached_property
    def round_of(self) -> list[int | None]:
        return round_of_each(len(self.outcome.instance.names), self.outcome.rounds)

    def cells(self, v: int | None) -> list[str]:
        if v is None:
            return ["", ""]
        instance, number = self.outcome.instance, self.round_of[v]
        active = "" if not self.outcome.rounds else "no" if number is None else str(number or "seed")
        return [str(instance.thresholds[v]), "given" if v in instance.given else active]


def compare_scene(before: Outcome, after: Outcome, is_pinned: bool = False, centre: int | None = None) -> Scene:
    """Play ``before`` beside ``after``. A vertex that both have has the same place in both.

    Graphs too large to draw are shown around ``centre``, a vertex of ``after``, or else around a seed that differs.
    """
    label = "Pinned" if is_pinned else "Before"
    same = counterparts(before.instance, after.instance)
    left_places, right_places = _places(before, after, same, centre)
    left, right = _Side(label, before, left_places, 0), _Side(_NOW, after, right_places, len(left_places))
    title = change_sentence(before, after)
    if len(right_places) < len(after.instance.names):
        title += f" Drawn: the {vertices(len(right_places))} around {after.instance.names[next(iter(right_places))]}."
    most = max(len(before.instance.names), len(after.instance.names))
    return Scene(
        title=title,
        network=_drawing(left, right),
        frames=_frames(left, right),
        table=_table(left, right, same),
        legend=SPREAD_LEGEND,
        seeds=[],  # one list would mix the two sets
        curve=activation_curve({_NOW: after.rounds, label: before.rounds}, most),
    )


def _places(before: Outcome, after: Outcome, same: dict[int, int], centre: int | None) -> tuple[Places, Places]:
    right = _own_places(after, _differing_seed(before, after, same) if centre is None else centre)
    shared = {v: right[u] for v, u in same.items() if u in right}
    if 2 * len(shared) < min(len(right), len(before.instance.names)):
        return _own_places(before, next(iter(before.seeds), 0)), right  # another graph altogether
    if len(right) < len(after.instance.names) or not is_drawable(before.instance):
        return shared, right
    return {**_own_places(before, 0), **shared}, right


def _own_places(outcome: Outcome, centre: int) -> Places:
    if is_drawable(outcome.instance):
        return dict(sorted(placed(outcome.instance).positions.items()))
    return neighbourhood(outcome.instance.network, centre)


def _differing_seed(before: Outcome, after: Outcome, same: dict[int, int]) -> int:
    differing = {same[v] for v in before.seeds if v in same}.symmetric_difference(after.seeds)
    return min(differing or after.seeds, default=0)


def _drawing(left: _Side, right: _Side) -> Drawing:
    xs, ys = zip(*([*left.places.values(), *right.places.values()] or [(0.0, 0.0)]), strict=True)
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    stacked = width > _FLATTEST * (height + _GAP)
    # Side by side, a wide graph leaves height unused, and its names have more room when it takes some.
    stretch = 1.0 if stacked else min(_MOST_STRETCH, max(1.0, width / (_UNSTRETCHED * height or 1)))
    shifts = (0.0, 0.0), (0.0, height + 1.3 * _GAP) if stacked else (max(width, _NARROWEST) + _GAP, 0.0)
    parts, headings = [], []
    for side, other, (across, down) in zip((left, right), (right, left), shifts, strict=True):
        moved = {v: (x + across, stretch * y + down) for v, (x, y) in side.places.items()}
        parts.append(drawing(side.outcome.instance, moved, list(moved)))
        text = heading(side.label, side.outcome, other.outcome.instance)
        headings.append(Heading(text=text, x=min(xs) + width / 2 + across, y=stretch * min(ys) - _ABOVE + down))
    first, second = parts
    for node in second["nodes"]:
        node["id"] += right.first_node
    edges = [{end: node + right.first_node for end, node in edge.items()} for edge in second["edges"]]
    return Drawing(
        nodes=first["nodes"] + second["nodes"],
        edges=first["edges"] + edges,
        options=first["options"],
        root=None,
        legend=list({item["text"]: item for part in parts for item in part.get("legend", ())}.values()),
        headings=headings,
    )


def _frames(left: _Side, right: _Side) -> list[Frame]:
    last = max(len(left.outcome.rounds), len(right.outcome.rounds), 1) - 1
    by_round: dict[int, Frame] = {}
    for side in left, right:
        first = side.first_node
        for own in spread_frames(side.outcome.instance, side.outcome.rounds, list(side.places)):
            number = own.get("round", 0)
            frame = by_round.setdefault(number, Frame(round=number, looks={}, marks={}, arrows=[]))
            frame["looks"] |= {first + node: look for node, look in own.get("looks", {}).items()}
            frame["arrows"] += [(first + u, first + v) for u, v in own.get("arrows", ())]
            for node, mark in own.get("marks", {}).items():
                # A cross must last while the other side plays on.
                changes = frame["looks"] if mark.get("missed") else frame["marks"]
                changes[first + node] = changes.get(first + node, Look()) | mark
    for number, frame in by_round.items():
        frame["label"] = f"Round {number:,} of {last:,}"
        frame["caption"] = " ".join(round_sentence(side.label, side.outcome, number) for side in (left, right))
    return [by_round[number] for number in sorted(by_round)]


def _table(left: _Side, right: _Side, same: dict[int, int]) -> SceneTable:
    """The rows with a change come first, and of those the seeds."""
    earlier = {u: v for v, u in same.items()}
    pairs: list[tuple[int | None, int | None]] = [(earlier.get(u), u) for u in right.places]
    pairs += [(v, None) for v in left.places if v not in same]
    rows = []
    for v, u in pairs:
        side, own = (left, v) if u is None else (right, u)
        assert own is not None
        was, now = left.cells(v), right.cells(u)
        if v is None or u is None:
            change = "added" if v is None else "deleted"
        elif not left.outcome.rounds or not right.outcome.rounds:
            change = ""
        elif (was[1] == "seed") != (now[1] == "seed"):
            change = "new seed" if now[1] == "seed" else "not a seed"
        else:
            change = round_change(left.round_of[v], right.round_of[u])
        rows.append(VertexRow(vertex=side.node_of[own], cells=[side.outcome.instance.names[own], *was, *now, change]))
    rows.sort(key=lambda row: (not row["cells"][-1], "seed" not in row["cells"][-1]))
    columns = [VERTEX_COLUMNS[0] | Column(title="Vertex", width=1.6)]
    for side in left, right:
        columns.append(Column(title="t", word=side.label.lower(), help=VERTEX_COLUMNS[1]["help"], width=0.95))
        when = SPREAD_COLUMNS[0]["help"]
        columns.append(Column(title="Round", word=side.label.lower(), help=when, width=1.2, reveals="round"))
    return SceneTable(
        columns=[*columns, Column(title="Change", help=_CHANGE_HELP, width=2, reveals="outcome")], rows=rows
    )
