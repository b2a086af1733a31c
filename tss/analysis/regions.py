"""Regions: sets of vertices that must hold a seed.

A set is a region when seeding everything outside it still leaves a vertex of A late. More seeds never slow a spread,
so every answer has a seed in every region, and k disjoint regions prove that k seeds are needed.
Every ``problem`` here asks for a set A.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf

from tss.analysis.checker import check_proof
from tss.model.network import Network
from tss.model.problem import Problem
from tss.model.process import activation_rounds
from tss.solvers.control import Control
from tss.solvers.entry import WrongAnswerError
from tss.solvers.forts import grown_fort
from tss.solvers.rooting import NO_PARENT, root_forest
from tss.solvers.tree import fewest_seeds

Region = list[int]


def spread_inside(problem: Problem, region: Collection[int]) -> dict[int, float]:
    """Find the round at which each member turns active when all outside the region is seeded. ∞ if not by λ.

    Seeds help from round 1 on, so leaving them out and lowering their neighbours' thresholds changes no round.
    """
    around, members = problem.network.adjacency, list(region)
    index = {v: i for i, v in enumerate(members)}
    adjacency = [[index[u] for u in around[v] if u in index] for v in members]
    lowered = [
        max(0, problem.thresholds[v] - len(around[v]) + len(inside))
        for v, inside in zip(members, adjacency, strict=True)
    ]
    round_of = dict.fromkeys(members, inf)
    for number, reached in enumerate(activation_rounds(Network(members, adjacency), lowered, (), problem.latency)):
        for i in reached:
            round_of[members[i]] = number
    return round_of


def late_among(problem: Problem, members: Iterable[int], round_of: Mapping[int, float]) -> list[int]:
    """The vertices of A that a ``spread_inside`` leaves late."""
    return [v for v in members if round_of[v] == inf and (problem.required is None or v in problem.required)]


def check_regions(problem: Problem, regions: Sequence[Region]) -> None:
    """Check that these are regions, and that they share no vertex at all, not even a barred one."""
    check_proof(replace(problem, barred=frozenset()), {"all": [{"region": region} for region in regions]})


@dataclass(frozen=True)
class RegionSpread:
    """What happens in a region when all outside it is seeded."""

    region: Region
    round_of: dict[int, float]
    """Per member, with no round limit."""
    late: int

    @property
    def stuck(self) -> bool:
        """Whether more time would not help the late vertex."""
        return self.round_of[self.late] == inf


def region_spread(problem: Problem, region: Region) -> RegionSpread:
    """Run the spread with all outside ``region`` seeded, and find the vertex that is latest."""
    round_of = spread_inside(replace(problem, latency=None), region)
    late = late_among(problem, region, spread_inside(problem, region))
    if not late:
        raise WrongAnswerError("A region failed its replay, so it is withheld.")
    return RegionSpread(region, round_of, max(late, key=round_of.__getitem__))


def forest_regions(problem: Problem, root: int | None = None) -> dict[int, Region]:
    """For each seed of the tree algorithm, itself and its descendants, stopping at any other seed or given vertex."""
    rooting = root_forest(problem.network, root)
    regions: dict[int, Region] = {seed: [] for seed in fewest_seeds(problem, rooting)}
    region_of: list[Region | None] = [None] * problem.n
    for v in rooting.order:
        parent = rooting.parent[v]
        above = None if parent == NO_PARENT or v in problem.given else region_of[parent]
        region = region_of[v] = regions.get(v, above)
        if region is not None:
            region.append(v)
    return regions


def holding_back(
    problem: Problem, late: int, round_of: Mapping[int, float], cost: Callable[[int], float] = float
) -> Region:
    """Find a region within a ``spread_inside`` that keeps ``late`` late, of vertices of least ``cost``."""
    return grown_fort(problem, late, lambda v: round_of.get(v, 0), cost)


def shrunk(problem: Problem, region: Region, control: Control) -> Region:
    """Shrink a region. Unless time ran out, the result is minimal: without any one vertex it is no region.

    One pass is enough, since a vertex that a region cannot spare is one that no smaller region can.
    """
    kept = set(_core(problem, region) or region)
    needed: set[int] = set()
    for v in sorted(kept, reverse=True):
        if control.expired():
            break
        if v not in kept or v in needed:
            continue
        if smaller := _core(problem, kept - {v}):
            kept = set(smaller)
        elif problem.latency is None:
            needed.update(_triggers(problem, v, kept, needed))
    return sorted(kept)


def _triggers(problem: Problem, v: int, region: set[int], known: set[int]) -> set[int]:
    """Members that activate v sooner or later, as a seed. With no round limit they are needed if v is."""
    found, waiting = {v}, [v]
    for u in waiting:
        inside = [w for w in problem.network.adjacency[u] if w in region]
        if problem.network.degrees[u] - len(inside) + 1 >= problem.thresholds[u]:
            fresh = [w for w in inside if w not in found and w not in known]
            found.update(fresh)
            waiting += fresh
    return found


def _core(problem: Problem, members: Collection[int]) -> Region | None:
    round_of = spread_inside(problem, members)
    late = late_among(problem, members, round_of)
    return holding_back(problem, min(late), round_of) if late else None
