"""Why an answer cannot be bettered, as far as disjoint regions show it."""

from dataclasses import dataclass, replace

from tss.analysis.packing import packed_regions
from tss.analysis.regions import Region, check_regions, forest_regions, shrunk
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.model.solution import Solution
from tss.solvers.arrays import Arrays
from tss.solvers.bounds import cheap_bound
from tss.solvers.control import Control

_PACKING_SECONDS = 1.5  # longer finds a few more regions on a graph with cycles
_SHRINKING_SECONDS = 10.0  # far more than any graph that can be drawn takes
_LARGEST_SHRUNK = 20_000  # vertices; shrinking is not linear, and no one reads a longer proof


@dataclass(frozen=True)
class Proof:
    regions: list[Region]
    """Disjoint, and checked by the simulator against ``question_behind`` the answer."""
    enough: int | None
    """How many regions settle the answer. None where regions do not bear on it."""
    minimal: bool = True
    """Whether every region was shrunk until it could spare no vertex."""
    by_counting: bool = False
    """Where regions do not bear on it: whether counting edges against thresholds proves the answer, with no search."""
    most_reached: int | None = None
    """Where the regions are too few but such counting does the rest: what a set that is one short can activate."""

    @property
    def complete(self) -> bool:
        """Whether the regions prove the answer with no help from the solver."""
        return self.enough is not None and len(self.regions) >= self.enough


def question_behind(problem: Problem, solution: Solution[int]) -> Problem | None:
    """The set A and the λ whose regions bear on the answer. For ``fewest-rounds``, λ is one less than was found.

    None when the answer may leave out any vertex it likes, or takes no round at all.
    """
    if problem.seeks_reach or problem.at_least not in (None, problem.n):
        return None
    latency = problem.latency
    if problem.seeks_rounds:
        if solution.value == 0:
            return None
        latency = None if solution.value is None else solution.value - 1
    required = problem.required if problem.at_least is None else None
    return Problem(problem.network, problem.thresholds, latency, required)


def prove_instance(control: Control, instance: Instance, solution: Solution[int]) -> Proof:
    """Run ``prove`` as a task for the pool."""
    return prove(instance.problem(), solution, replace(control, random_seed=instance.random_seed), instance.root)


def prove(problem: Problem, solution: Solution[int], control: Control, root: int | None = None) -> Proof:
    """Find disjoint regions that show why the solution is best. On a forest they always suffice, whatever the time."""
    question = question_behind(problem, solution)
    if question is None:
        return Proof([], None, by_counting=_counting_proves(problem, solution, control))
    if problem.seeks_seeds and solution.value is not None:
        enough = solution.value
    else:
        enough = (problem.n if problem.budget is None else problem.budget) + 1
    if question.network.is_forest():
        regions = list(forest_regions(question, root).values())
    else:
        regions = _by_component(question, enough, solution.seeds, control.within(_PACKING_SECONDS))
    minimal = problem.n <= _LARGEST_SHRUNK
    if minimal:
        shrinking = control.within(_SHRINKING_SECONDS)
        regions = [shrunk(question, region, shrinking) for region in regions]
        minimal = not shrinking.expired()
    check_regions(question, regions)
    most_reached = None if len(regions) >= enough else _reach_if_short_of_a(question, enough - 1, control)
    return Proof(regions, enough, minimal, most_reached=most_reached)


def _reach_if_short_of_a(question: Problem, seeds: int, control: Control) -> int | None:
    reach = cheap_bound(Arrays(replace(question, goal="most-active", budget=seeds)), control)
    return reach if reach < sum(question.required_flags()) else None


def _counting_proves(problem: Problem, solution: Solution[int], control: Control) -> bool:
    if problem.seeks_rounds or (problem.needed_count or 0) > problem.n:
        return False
    bound = cheap_bound(Arrays(problem), control)
    if solution.value is None:
        return problem.seeks_seeds and problem.budget is not None and bound > problem.budget
    return bound == solution.value


def _by_component(problem: Problem, enough: int, seeds: list[int], control: Control) -> list[Region]:
    """The components that are trees need no search."""
    degrees = problem.network.degrees
    trees: list[int] = []
    others: list[int] = []
    for component in problem.network.components():
        (trees if sum(degrees[v] for v in component) < 2 * len(component) else others).extend(component)
    regions = [[trees[i] for i in region] for region in forest_regions(_part(problem, trees)).values()]
    seeded = set(seeds)
    guides = [i for i, v in enumerate(others) if v in seeded]
    packed = packed_regions(_part(problem, others), enough - len(regions), guides, control)
    return regions + sorted(sorted(others[i] for i in region) for region in packed)


def _part(problem: Problem, kept: list[int]) -> Problem:
    required = problem.required and frozenset(i for i, v in enumerate(kept) if v in problem.required)
    return Problem(problem.network.induced(kept), [problem.thresholds[v] for v in kept], problem.latency, required)
