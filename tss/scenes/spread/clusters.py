"""The clusters at which a spread stalled, outlined in its last frame."""

from collections.abc import Sequence

from tss.analysis.clusters import blocking_clusters
from tss.model.instance import Instance
from tss.stage.scene import LegendItem, Look, Scene
from tss.text.words import listed

_MOST_OUTLINED = 4


def outline_clusters(scene: Scene, instance: Instance, rounds: Sequence[Sequence[int]]) -> None:
    """Add the blocking clusters, if there are any, to the scene of a spread that draws every vertex."""
    clusters = blocking_clusters(instance, rounds)
    if not clusters:
        return
    outlined, last = clusters[:_MOST_OUTLINED], scene["frames"][-1]
    for number, cluster in enumerate(outlined, 1):
        for v in cluster.members:
            last["marks"].setdefault(v, Look())["region"] = number
    densities = listed([str(cluster.density) for cluster in outlined])
    which = "a cluster" if len(clusters) == 1 else f"{len(clusters):,} clusters"
    which += f", the {len(outlined)} largest" if len(clusters) > len(outlined) else ""
    # Any longer, and the caption would take a third line from the graph.
    last["caption"] += f" Blocked by {which} of density {densities} (the least share of neighbours inside)."
    scene["legend"] = [*scene["legend"], LegendItem(text="cluster", look={"region": 1})]
