"""All that the Tree algorithm page shows for an instance. For a large one this runs in a worker."""

from dataclasses import dataclass, replace
from itertools import pairwise

from tss.layout import placing
from tss.model.errors import NotAForestError
from tss.model.instance import Instance, Point
from tss.scenes.proof.scene import PROOF_LEGEND, REGION_LEGEND
from tss.scenes.spread.scene import BORDER_LEGEND, SPREAD_LEGEND
from tss.scenes.spread.sentences import subject
from tss.scenes.tree.frames import Run
from tss.solvers import tree
from tss.solvers.control import Control
from tss.solvers.rooting import root_forest
from tss.stage.scene import Frame, LegendItem, Look, Scene, drawing
from tss.text.words import counted, listed, vertices

MOST_STEPPED = 200
SHORTENED_TO = 40

_SHORT_NAME = 4
_SQUEEZE = 0.84  # of the usual gaps, since the canvas shares its row with code and table
_LONGEST_DROP = 150
_LEGEND = [
    *BORDER_LEGEND,
    LegendItem(text="joined A′", look={"added": True}),
    LegendItem(text="seed", look={"state": "seed"}),
    LegendItem(text="current", look={"ring": "focus"}),
    LegendItem(text="in Act", look={"ring": "mark"}),
    LegendItem(text="maxPath chain", line="marked"),
    REGION_LEGEND,
]
LEGENDS = {"run": _LEGEND, "spread": SPREAD_LEGEND, "proof": PROOF_LEGEND}
"""By chapter."""


@dataclass(frozen=True)
class Lesson:
    scene: Scene
    seeds: str = ""
    """The answer in a few words, to compare roots by."""
    work: str = ""
    """Why the run is short, in Markdown."""
    note: str = ""
    """How the view is shortened, if it is."""
    refusal: str = ""
    """Why the algorithm cannot run. The scene then marks a cycle, or else shows the barred vertices."""
    is_forest: bool = True


def asks_for_a(instance: Instance) -> bool:
    return instance.seeks_seeds_for_set


def for_a(instance: Instance) -> Instance:
    """The question that the algorithm answers: the fewest seeds for A and λ."""
    return instance if asks_for_a(instance) else replace(instance, goal="fewest-seeds", at_least=None, budget=None)


def other_question_sentence(instance: Instance) -> str:
    asked = {
        "fewest-seeds": f"any {vertices(instance.at_least or 0)} (α)",
        "fewest-rounds": "the fewest rounds",
        "most-active": "the most active vertices",
    }[instance.goal]
    members = "all vertices" if instance.required is None else vertices(len(instance.required))
    limit = "no round limit" if instance.latency is None else f"λ = {instance.latency:,}"
    return (
        f"Your instance asks for {asked}. This page shows the run for the fewest seeds, with A ({members}) and {limit}."
    )


def lesson_task(_: Control, instance: Instance) -> Lesson:
    return lesson(instance)


def lesson(instance: Instance) -> Lesson:
    """Run the tree algorithm on an instance with at least one vertex, and make the scene that steps through it."""
    instance = replace(for_a(instance), root=instance.root or 0)
    n = len(instance.names)
    try:
        order = root_forest(instance.network, instance.root).order
    except NotAForestError as error:
        return _cycle_lesson(instance, error.cycle)
    if instance.barred:
        return _barred_lesson(instance, order)
    shown = order if n <= MOST_STEPPED else order[:SHORTENED_TO]
    run = Run(instance, tree.trace(instance.problem(), instance.root), shown)
    limit = "no round limit" if instance.latency is None else f"round limit λ = {instance.latency:,}"
    scene = Scene(
        title=f"The tree algorithm, with {limit}",
        network=drawing(instance, _layers(instance, shown), shown),
        frames=run.frames(),
        table=run.table(),
        legend=_LEGEND,
    )
    names = listed([instance.names[v] for v in sorted(run.seeds)], 4)
    note = (
        f"Shortened view: the algorithm ran on all {vertices(n)}, and you see its steps for the first {len(shown)} "
        "from the root down. The rest count but are not drawn. Pick another root to see another part."
    )
    seeds = counted(len(run.seeds), "seed") + (names and f" ({names})")
    return Lesson(scene, seeds, run.work.explanation(), note if len(shown) < n else "")


def _layers(instance: Instance, shown: list[int]) -> dict[int, Point]:
    """``shown`` is breadth-first, so each tree hangs from its root. The page's canvas is about square."""
    network = instance.network.induced(shown)
    points = placing.layout(network)
    narrow = _SQUEEZE if all(len(instance.names[v]) <= _SHORT_NAME for v in shown) else 1.0
    width, height = narrow * max(x for x, _ in points), max(y for _, y in points)
    drop = max(
        (abs(points[u][1] - y) for (_, y), around in zip(points, network.adjacency, strict=True) for u in around),
        default=1,
    )
    tall = max(_SQUEEZE, min(0.9 * width / (height or 1), _LONGEST_DROP / drop))
    return {v: (round(narrow * x, 1), round(tall * y, 1)) for v, (x, y) in zip(shown, points, strict=True)}


def _barred_lesson(instance: Instance, order: list[int]) -> Lesson:
    shown = order if len(order) <= MOST_STEPPED else order[:SHORTENED_TO]
    refusal = f"The tree algorithm cannot run: {subject(instance.problem(), instance.barred)} barred."
    caption = "The algorithm moves each seed as far up the tree as it can, and a barred vertex may be in the way."
    network = drawing(instance, _layers(instance, shown), shown)
    frames = [Frame(label="No run", caption=caption)]
    return Lesson(
        Scene(title=refusal, network=network, frames=frames, table=None, legend=BORDER_LEGEND), refusal=refusal
    )


def _cycle_lesson(instance: Instance, cycle: list[int]) -> Lesson:
    whole = placing.is_drawable(instance)
    shown = list(range(len(instance.names))) if whole else cycle[:SHORTENED_TO]
    positions = (
        placing.placed(instance).positions
        if whole
        else dict(zip(shown, placing.layout(instance.network.induced(shown)), strict=True))
    )
    node_of = {v: i for i, v in enumerate(shown)}
    frame = Frame(
        label="No run",
        caption="The algorithm works from the leaves up to a root, and a cycle has no such order.",
        marks={node_of[v]: Look(ring="mark") for v in cycle if v in node_of},
        marked_edges=[(node_of[u], node_of[v]) for u, v in pairwise([*cycle, cycle[0]]) if {u, v} <= node_of.keys()],
    )
    refusal = f"Not a tree: {listed([instance.names[v] for v in cycle])} form a cycle."
    scene = Scene(
        title=refusal,
        network=drawing(replace(instance, root=None), positions, shown),
        frames=[frame],
        table=None,
        legend=[LegendItem(text="the cycle", line="marked"), *BORDER_LEGEND],
    )
    note = "" if whole else f"The graph is too large to draw, so you see only {vertices(len(shown))} of the cycle."
    return Lesson(scene, note=note, refusal=refusal, is_forest=False)
