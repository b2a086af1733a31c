"""Folds a scene's frames, which hold changes, into what is seen at one frame. The browser's twin is timeline.js."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

from tss.stage.scene import Frame, Look, Node, Pair, Scene


@dataclass(frozen=True)
class Moment:
    frame: Frame
    looks: list[Look]
    trail: list[Pair]
    """The arrows of earlier frames."""
    built: list[Pair]


def moments(scene: Scene, indices: Collection[int]) -> Iterator[Moment]:
    looks = [_first_look(node) for node in scene["network"]["nodes"]]
    trail: list[Pair] = []
    built: list[Pair] = []
    for index, frame in enumerate(scene["frames"][: max(indices) + 1]):
        for v, look in frame.get("looks", {}).items():
            looks[v].update(look)
        if frame.get("restarts"):
            built, trail = [], []
        built += frame.get("built", [])
        if index in indices:
            marks = frame.get("marks", {})
            yield Moment(frame, [look | marks.get(v, {}) for v, look in enumerate(looks)], [*trail], [*built])
        trail += frame.get("arrows", [])


def _first_look(node: Node) -> Look:
    look = Look(state="idle", required=node["required"])
    if node.get("given"):
        look |= Look(state="active", given=True)
    if node.get("barred"):
        look["barred"] = True
    return look


def cells_at(scene: Scene, index: int) -> list[list[str]]:
    cells = [[*row["cells"]] for row in scene["table"]["rows"]] if scene["table"] else []
    for frame in scene["frames"][: index + 1]:
        for row, changes in frame.get("cells", {}).items():
            for column, text in changes.items():
                cells[row][column] = text
    return cells
