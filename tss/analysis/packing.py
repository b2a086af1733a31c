"""Many disjoint regions in a graph with cycles. This is a local search, so there may be more than it finds."""

import random
from collections.abc import Collection

from tss.analysis.regions import Region, holding_back, late_among, shrunk, spread_inside
from tss.model.problem import Problem
from tss.solvers.arrays import Arrays
from tss.solvers.control import Control
from tss.solvers.forts import small_forts

_IDLE_MOVES_A_VERTEX = 12  # before it gives up: more finds the odd further region, and delays every partial proof
_MOST_REDRAWN = 3  # regions in one move: more escapes deeper ruts, in fewer moves
_STARTS = 4  # late vertices tried for each new region, of which the smallest is kept
_SEED_COST = 4  # of taking in a second seed, which leaves one region fewer to be found


def packed_regions(problem: Problem, enough: int, seeds: Collection[int], control: Control) -> list[Region]:
    """Find up to ``enough`` disjoint regions by local search, guided by the ``seeds`` of a good answer."""
    search = _Search(problem, seeds, control)
    regions = search.filled(list(small_forts(Arrays(problem), control, disjoint=True)))
    idle = 0
    while 0 < len(regions) < enough and idle < _IDLE_MOVES_A_VERTEX * problem.n and not control.expired():
        redrawn = search.filled(search.loosened(regions))
        idle = 0 if len(redrawn) > len(regions) else idle + 1
        if len(redrawn) >= len(regions):
            regions = redrawn
    return regions


class _Search:
    def __init__(self, problem: Problem, seeds: Collection[int], control: Control) -> None:
        self.problem, self.control, self.random = problem, control, random.Random(control.random_seed)
        spare = (max(0, d - t + 1) for d, t in zip(problem.network.degrees, problem.thresholds, strict=True))
        self.costs = [1 + brings_in for brings_in in spare]
        for seed in seeds:
            self.costs[seed] *= _SEED_COST

    def loosened(self, regions: list[Region]) -> list[Region]:
        """Without the few regions that a random walk meets first."""
        number_of = {v: number for number, region in enumerate(regions) for v in region}
        v = self.random.choice(self.random.choice(regions))
        dropped, wanted = {number_of[v]}, self.random.randint(1, _MOST_REDRAWN)
        for _ in range(10 * wanted):
            v = self.random.choice(self.problem.network.adjacency[v] or [v])
            if len(dropped) < wanted and v in number_of:
                dropped.add(number_of[v])
        return [region for number, region in enumerate(regions) if number not in dropped]

    def filled(self, regions: list[Region]) -> list[Region]:
        """With new regions, until the vertices left over hold none."""
        problem = self.problem
        free = set(range(problem.n)).difference(*regions)
        while not self.control.expired():
            round_of = spread_inside(problem, free)
            if not (late := late_among(problem, free, round_of)):
                break
            starts = self.random.sample(late, min(len(late), self.random.randint(1, _STARTS)))
            grown = min((holding_back(problem, v, round_of, self._cost) for v in starts), key=len)
            regions = [*regions, shrunk(problem, grown, self.control)]
            free.difference_update(regions[-1])
        return regions

    def _cost(self, v: int) -> float:
        return self.costs[v] * self.random.random()
