"""What Explore plays, and its scenes: the whole drawing, the map of a large graph, or a neighbourhood on that map."""

from dataclasses import dataclass

from tss.layout import placing
from tss.model.instance import Instance
from tss.scenes.map.scene import table_scene
from tss.scenes.spread.clusters import outline_clusters
from tss.scenes.spread.scene import BORDER_LEGEND, spread_scene
from tss.solvers import tree
from tss.stage.scene import Frame, LegendItem, Look, Scene


@dataclass(frozen=True)
class DisplayedSpread:
    """It is read off the visitor at one moment, so that all its parts agree."""

    instance: Instance
    sentence: str
    rounds: list[list[int]]
    has_tree_table: bool = False
    cycle: tuple[int, ...] = ()

    def steps(self) -> list[tree.TreeStep] | None:
        if not self.has_tree_table:
            return None
        return tree.trace_behind(self.instance.problem(), self.rounds, self.instance.root)

    def drawn(self) -> Scene:
        scene = spread_scene(self.instance, self.rounds, self.sentence, self.steps())
        outline_clusters(scene, self.instance, self.rounds)
        if cycle := self.cycle:
            scene["frames"] = [
                Frame(
                    label="No spread",
                    caption="The marked cycle keeps this graph from being a tree.",
                    marks={v: Look(ring="mark") for v in cycle},
                    marked_edges=[(cycle[i - 1], v) for i, v in enumerate(cycle)],
                )
            ]
            scene["legend"] = [*BORDER_LEGEND, LegendItem(text="cycle", line="marked")]
        return scene

    def around(self, centre: int) -> Scene:
        """Its first node is the centre."""
        part = placing.neighbourhood(self.instance.network, centre)
        return spread_scene(self.instance, self.rounds, self.sentence, self.steps(), part)

    def whole_table(self) -> Scene:
        return table_scene(self.instance, self.rounds, self.steps())
