"""Classical problems that are special cases of ours."""

from dataclasses import dataclass, replace

from tss.model.instance import Instance


@dataclass(frozen=True)
class Preset:
    title: str
    settings: str
    latency: int | None
    rule: str | None
    """None keeps the thresholds."""

    def apply(self, instance: Instance) -> Instance:
        if self.rule is not None:
            instance = replace(instance, rule=self.rule, own_thresholds={})
        return replace(instance, latency=self.latency, required=None, at_least=None, budget=None, goal="fewest-seeds")


PRESETS = {
    "vector-domination": Preset("Vector domination", "your thresholds, 1 round", 1, None),
    "dominating-set": Preset("Dominating set", "threshold 1, 1 round", 1, "1"),
    "distance-domination": Preset("Distance-λ domination", "threshold 1, 2 rounds", 2, "1"),
    "vertex-cover": Preset("Vertex cover", "threshold = degree, 1 round", 1, "degree"),
    "target-set": Preset("Classical target set selection", "your thresholds, no round limit", None, None),
    "percolation": Preset("Bootstrap percolation", "threshold 2, no round limit", None, "2"),
}
