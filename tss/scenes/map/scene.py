"""The spread on a whole network as a scene. It has a map in place of a drawing, and its frames only name rounds."""

from collections.abc import Collection, Sequence
from itertools import accumulate
from math import inf

from tss.layout.map.dots import Places, place_dots
from tss.layout.placing import is_drawable, placed
from tss.model.instance import Instance
from tss.model.process import round_of_each
from tss.scenes.map.bands import bands_of
from tss.scenes.map.types import NEVER, MapScene, NetworkMap
from tss.scenes.spread.clusters import outline_clusters
from tss.scenes.spread.curve import activation_curve, sampled
from tss.scenes.spread.scene import Rounds, spread_scene
from tss.scenes.spread.sentences import starters
from tss.solvers.control import Control
from tss.solvers.tree import TreeStep
from tss.stage.scene import Frame, Scene, drawing
from tss.text.words import listed, vertices


def whole_scene(
    instance: Instance,
    rounds: Rounds,
    title: str = "",
    steps: Sequence[TreeStep] | None = None,
    stops: Collection[int] = (),
) -> Scene:
    """The spread on any graph, laid out here and now: as a drawing, or above the drawing limit as a map."""
    if is_drawable(instance):
        scene = spread_scene(placed(instance), rounds, title, steps)
        outline_clusters(scene, instance, rounds)
        return scene
    return map_scene(instance, rounds, title, place_dots(Control(inf), instance), stops)


def table_scene(instance: Instance, rounds: Rounds, steps: Sequence[TreeStep] | None = None) -> Scene:
    """For its table alone, which has a row for every vertex and a frame for every round."""
    return spread_scene(instance, rounds, "", steps, dict.fromkeys(range(len(instance.names)), (0.0, 0.0)))


def map_scene(
    instance: Instance, rounds: Rounds, title: str, places: Places | None, stops: Collection[int] = ()
) -> Scene:
    """Make the map of a spread. One of very many rounds takes several in a step, but stops at each of ``stops``."""
    n, edges = len(instance.names), len(instance.edges)
    round_of = round_of_each(n, rounds)
    drawn = edges if places is None else len(places["links"]) // 2
    return MapScene(
        title=title,
        network=drawing(instance, {}, []),
        frames=_frames(instance, rounds, round_of, stops) if rounds else [Frame(label="No spread", caption="")],
        table=None,
        legend=[],
        seeds=[instance.names[v] for v in instance.seeds_in(rounds)],
        map=NetworkMap(
            names=list(instance.names),
            thresholds=instance.thresholds,
            rounds=[NEVER if number is None else number for number in round_of],
            given=sorted(instance.given),
            barred=sorted(instance.barred),
            places=places,
            edge_note="edge" if drawn == edges else f"edge ({drawn:,} of {edges:,} drawn)",
            bands=bands_of(rounds),
            curve=activation_curve({"Active vertices": rounds}, n),
        ),
    )


def _frames(instance: Instance, rounds: Rounds, round_of: Sequence[int | None], stops: Collection[int]) -> list[Frame]:
    active, last = list(accumulate(map(len, rounds))), len(rounds) - 1
    frames, before = [], 0
    for number in sorted({*sampled(len(rounds)), *stops}):
        gained = active[number] - active[before]
        if number:
            when = f" in rounds {before + 1:,} to {number:,}" if number > before + 1 else ""
            news = f"{vertices(gained)} turn{'s' if gained == 1 else ''} active{when}."
        else:
            news = f"The spread starts from {starters(instance, rounds)}."
        caption = f"{news} {active[number]:,} of {vertices(len(round_of))} active."
        frames.append(Frame(label=f"Round {number:,} of {last:,}", caption=caption, round=number))
        before = number
    missed = [name for v, name in enumerate(instance.names) if round_of[v] is None and instance.is_required(v)]
    if missed and not instance.counts_active:
        frames[-1]["caption"] += f" Missed: {listed(missed, 4)}."
    return frames
