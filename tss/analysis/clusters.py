"""The clusters that block a spread under a share rule, as in Easley and Kleinberg's chapter 19.

A cluster of density p is a set in which every member has at least a share p of its neighbours inside. If p is
above 1 − q, no member gets the share q that it needs from outside, so none can be the first to turn.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from tss.model.instance import Instance
from tss.model.thresholds import apply_rule, share_of


@dataclass(frozen=True)
class Cluster:
    members: list[int]
    density: Fraction


def blocking_clusters(instance: Instance, rounds: Sequence[Sequence[int]]) -> list[Cluster]:
    """Find the connected groups of inactive vertices that keep a stalled spread from its goal, largest first.

    There are none if the spread has not begun, has met its requirement, or would go on with more rounds.
    A group is left out if the share does not explain it: a vertex with no edge, or one with a threshold of its own.
    """
    if not share_of(instance.rule) or not rounds or not rounds[0]:
        return []
    if not instance.seeks_reach and instance.problem().round_met(rounds) is not None:
        return []
    adjacency, degrees, thresholds = instance.network.adjacency, instance.network.degrees, instance.thresholds
    inactive = set(range(len(degrees))).difference(*rounds)
    inside = {v: len(inactive.intersection(adjacency[v])) for v in inactive}
    if any(degrees[v] - inside[v] >= thresholds[v] for v in inactive):
        return []
    by_rule, clusters = apply_rule(instance.rule, degrees), []
    for first in sorted(inactive):
        members = _take_component(first, adjacency, inactive)
        matters = any(instance.counts_active or instance.is_required(v) for v in members)
        if matters and all(degrees[v] and thresholds[v] == by_rule[v] for v in members):
            shares = {(inside[v], degrees[v]) for v in members}
            clusters.append(Cluster(sorted(members), min(Fraction(*share) for share in shares)))
    return sorted(clusters, key=lambda cluster: -len(cluster.members))


def _take_component(first: int, adjacency: Sequence[Sequence[int]], left: set[int]) -> list[int]:
    """Remove from ``left`` all that are joined to ``first`` within it, and return them."""
    members = [first] if first in left else []
    left.discard(first)
    for v in members:
        found = left.intersection(adjacency[v])
        left -= found
        members += found
    return members
