"""The activation process as a scene, one frame a round."""

from collections import Counter
from collections.abc import Mapping, Sequence

from tss.layout.names import CLASS_SIZES
from tss.model.instance import Instance, Point
from tss.model.process import round_of_each
from tss.scenes.spread.tables import SPREAD_COLUMNS, activators, vertex_table
from tss.solvers.tree import TreeStep
from tss.stage.scene import Column, Frame, LegendItem, Look, Scene, drawing
from tss.text.words import counted, listed, vertices

Rounds = Sequence[Sequence[int]]

_NOW_HELP = (
    "The vertex in the round that the player shows. ○\u00a01/2 means that it has 1 active neighbour and needs 2."
)
_SEEDS_IN_A_CAPTION, _NAMES_IN_A_CAPTION = 25, 12

BORDER_LEGEND = [
    LegendItem(text="in A, threshold 2", look={"required": True}, inside="2"),
    LegendItem(text="not in A", look={"required": False}),
]
SPREAD_LEGEND = [
    *BORDER_LEGEND,
    LegendItem(text="seed", look={"state": "seed"}),
    LegendItem(text="active", look={"state": "active"}),
    LegendItem(text="newest", look={"state": "active", "ring": "new"}),
    LegendItem(text="has 1, needs 2", look={"badge": "1/2"}),
    LegendItem(text="influence", line="arrow"),
]


def spread_scene(
    instance: Instance,
    rounds: Rounds,
    title: str = "",
    steps: Sequence[TreeStep] | None = None,
    part: Mapping[int, Point] | None = None,
) -> Scene:
    """Make the scene of a replay, or of the bare graph if ``rounds`` is empty. ``steps`` adds the tree algorithm's row.

    Every vertex needs a position, unless ``part`` names and places the only ones to show.
    """
    shown = None if part is None else list(part)
    frames = spread_frames(instance, rounds, shown)
    table = vertex_table(instance, rounds, steps, shown)
    now = len(table["columns"])
    table["columns"].append(Column(title="Now", help=_NOW_HELP, group=table["columns"][-1]["group"], width=1.3))
    if not steps and len(table["rows"]) >= CLASS_SIZES.start:
        table["sorted_by"] = table["columns"].index(SPREAD_COLUMNS[0])
    row_of = {row["vertex"]: number for number, row in enumerate(table["rows"])}
    for row in table["rows"]:
        row["cells"].append("")
    for frame in frames:
        frame["cells"] = {row_of[v]: {now: _now_text(look)} for v, look in frame.get("looks", {}).items()}
    scene = Scene(
        title=title,
        network=drawing(instance, instance.positions if part is None else part, shown),
        frames=frames,
        table=table,
        legend=SPREAD_LEGEND,
    )
    if part is not None and rounds:
        scene["seeds"] = [instance.names[v] for v in sorted(instance.seeds_in(rounds))]
    return scene


def spread_frames(instance: Instance, rounds: Rounds, shown: Sequence[int] | None = None) -> list[Frame]:
    """Make a frame a round. With ``shown``, rounds that change nothing in it are left out; counts cover all."""
    if not rounds:
        return [Frame(label="No spread", caption="")]
    n, adjacency, thresholds = len(instance.names), instance.network.adjacency, instance.thresholds
    node_of = {v: i for i, v in enumerate(range(n) if shown is None else shown)}
    round_of = round_of_each(n, rounds)
    looks: list[dict[int, Look]] = [{} for _ in rounds]
    for v, node in node_of.items():
        own = round_of[v]
        gains = Counter(other for u in adjacency[v] if (other := round_of[u]) is not None)
        have = 0
        for number in sorted({0, *gains}):
            if own is None or number < own:
                have += gains[number]
                looks[number][node] = Look(badge=f"{have}/{thresholds[v]}")
        if v in instance.given:
            looks[0][node] = Look(state="active", given=True)
        elif own is not None:
            looks[own][node] = Look(state="active" if own else "seed", badge="")

    frames, active, last = [], 0, len(rounds) - 1
    for number, reached in enumerate(rounds):
        active += len(reached)
        if not looks[number] and 0 < number < last:
            continue
        newest = [v for v in reached if v in node_of]
        frames.append(
            Frame(
                label=f"Round {number} of {last}",
                caption=f"{_news(instance, number, reached)} {active:,} of {vertices(n)} active.",
                round=number,
                looks=looks[number],
                marks={node_of[v]: Look(ring="new") for v in newest if number},
                arrows=[
                    (node_of[u], node_of[v]) for v in newest for u in activators(instance, round_of, v) if u in node_of
                ],
            )
        )
    if not instance.counts_active:
        missed = [v for v in range(n) if round_of[v] is None and instance.is_required(v)]
        frames[-1]["marks"].update({node_of[v]: Look(missed=True) for v in missed if v in node_of})
        if missed:
            frames[-1]["caption"] += f" Missed (✕): {listed([instance.names[v] for v in missed], 4)}."
    return frames


def _news(instance: Instance, number: int, reached: Sequence[int]) -> str:
    if not number:
        reached = instance.seeds_in([reached])
    most = _NAMES_IN_A_CAPTION if number or len(reached) > _SEEDS_IN_A_CAPTION else _SEEDS_IN_A_CAPTION
    names = listed([instance.names[v] for v in sorted(reached)], most)
    if number:
        return f"{names} turn{'s' if len(reached) == 1 else ''} active."
    start = f"The spread starts from {counted(len(reached), 'seed')}{': ' if reached else ''}{names}."
    if given := [instance.names[v] for v in sorted(instance.given)]:
        return f"{start} {listed(given)} {'is' if len(given) == 1 else 'are'} given."
    return start


def _now_text(look: Look) -> str:
    if look.get("given"):
        return "+ given"
    return {"seed": "■ seed", "active": "● active"}.get(look.get("state", ""), f"○ {look['badge']}")
