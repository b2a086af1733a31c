"""Classical problems that are special cases of ours."""

from dataclasses import dataclass, replace

from tss.model import edits
from tss.model.instance import Instance
from tss.text.words import listed, vertices


@dataclass(frozen=True)
class Preset:
    title: str
    settings: str
    latency: int | None
    rule: str | None
    """None uses the user's own thresholds."""

    def apply(self, instance: Instance, own: Instance | None = None) -> Instance:
        """Set all that the special case depends on.

        ``own`` has the user's thresholds, where those of ``instance`` come from another special case.
        """
        if self.rule is not None:
            instance = edits.set_rule(instance, self.rule)
        elif own is not None:
            index = instance.network.index
            by_name = {own.names[v]: t for v, t in own.own_thresholds.items()}
            kept = {index[name]: t for name, t in by_name.items() if name in index}
            instance = replace(instance, rule=own.rule, own_thresholds=kept)
        instance = replace(instance, given=frozenset(), barred=frozenset())
        return replace(instance, latency=self.latency, required=None, at_least=None, budget=None, goal="fewest-seeds")

    def changes_sentence(self, before: Instance, after: Instance) -> str:
        """Say what applying it changed, and which thresholds it uses."""
        old, new = _settings(before), _settings(after)
        changes = [f"{name} from {old[name]} to {new[name]}" for name in old if old[name] != new[name]]
        said = f"changed {listed(changes, len(old))}" if changes else "changed nothing"
        stay = (
            f" The thresholds stay: {new['the thresholds']}." if old["the thresholds"] == new["the thresholds"] else ""
        )
        return f"{self.title} {said}.{stay}"


def _settings(instance: Instance) -> dict[str, str]:
    rule = {"degree": "all neighbours"}.get(instance.rule, instance.rule.replace(":", " "))
    required = "all" if instance.required is None else vertices(len(instance.required))
    return {
        "the thresholds": "your own" if instance.own_thresholds else rule,
        "the round limit": "none" if instance.latency is None else f"{instance.latency:,}",
        "who must activate": required if instance.at_least is None else f"any {instance.at_least:,}",
        "the goal": instance.goal.replace("-", " "),
        "the budget": "none" if instance.budget is None else f"{instance.budget:,}",
        "the given vertices": f"{len(instance.given):,}" if instance.given else "none",
        "the barred vertices": f"{len(instance.barred):,}" if instance.barred else "none",
    }


PRESETS = {
    "vector-domination": Preset("Vector domination", "your thresholds, 1 round", 1, None),
    "dominating-set": Preset("Dominating set", "threshold 1, 1 round", 1, "1"),
    "distance-domination": Preset("Distance-λ domination", "threshold 1, 2 rounds", 2, "1"),
    "vertex-cover": Preset("Vertex cover", "threshold = degree, 1 round", 1, "degree"),
    "target-set": Preset("Classical target set selection", "your thresholds, no round limit", None, None),
    "percolation": Preset("Bootstrap percolation", "threshold 2, no round limit", None, "2"),
}
