"""Why an answer cannot be bettered: disjoint regions, and cases where those are too few."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

from tss.analysis.cases import CaseSearch
from tss.analysis.checker import Step, check_proof
from tss.analysis.packing import packed_regions
from tss.analysis.region_pool import LARGEST_LISTED
from tss.analysis.regions import Region, check_regions, forest_regions, late_among, shrunk, spread_inside
from tss.analysis.steps import case_count
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.model.solution import Solution
from tss.solvers.arrays import Arrays
from tss.solvers.bounds import cheap_bound
from tss.solvers.control import Control

_PACKING_SECONDS = 1.5  # longer finds a few more regions on a graph with cycles
_SHRINKING_SECONDS = 10.0  # far more than any graph that can be drawn takes
_LARGEST_SHRUNK = 20_000  # vertices; shrinking is not linear, and no one reads a longer proof
_CASES_SECONDS = 7.0
_SHORTENING_SECONDS, _SHORTENING_SECONDS_WHEN_SMALL = 3.0, 1.0  # reached only on a large graph or a slow machine
_LARGEST_SEARCHED = 500  # vertices in one component; a step of the search takes time for each


@dataclass(frozen=True)
class Proof:
    regions: list[Region]
    """Disjoint, and checked by the simulator against ``question_behind`` the answer."""
    enough: int | None
    """How many seeds must be shown to be needed, to settle the answer. None where regions do not bear on it."""
    steps: Step | None = None
    """The proof as the checker passed it. Where ``regions`` are too few, it need not use them."""
    shown: float = 0
    """How many seeds ``steps`` show to be needed. ∞ if no set works, because of barred vertices."""
    minimal: bool = True
    """Whether every region was shrunk until it could spare no vertex."""
    by_counting: bool = False
    """Whether counting edges against thresholds, with no search, proves what ``steps`` do not."""

    @cached_property
    def case_count(self) -> int:
        return case_count(self.steps or {})

    @property
    def complete(self) -> bool:
        """Whether the steps prove the answer with no help from the solver."""
        return self.enough is not None and self.shown >= self.enough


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
    return replace(problem, latency=latency, required=required, at_least=None, budget=None, goal="fewest-seeds")


def prove_instance(control: Control, instance: Instance, solution: Solution[int]) -> Proof:
    """Run ``prove`` as a task for the pool."""
    return prove(instance.problem(), solution, replace(control, random_seed=instance.random_seed), instance.root)


def prove(problem: Problem, solution: Solution[int], control: Control, root: int | None = None) -> Proof:
    """Show why the solution is best, as far as time allows. On a forest with no barred vertex, regions do it."""
    question = question_behind(problem, solution)
    if question is None:
        return Proof([], None, by_counting=_counting_proves(problem, solution, control))
    enough = _enough(problem, solution)
    regions, minimal = disjoint_regions(question, enough, solution.seeds, control, root)
    groups: list[Step] = [{"region": region} for region in regions]
    if hopeless := _barred_region(question, control):
        groups = [{"region": hopeless}]
    elif len(regions) < enough:
        answer = solution.seeds if problem.seeks_seeds and solution.value is not None else None
        groups = _with_cases(question, regions, enough, answer, control.within(_CASES_SECONDS))
    if question.barred or groups != [{"region": region} for region in regions]:
        check_regions(question, regions)
    proof = checked_proof(problem, solution, groups[0] if len(groups) == 1 else {"all": groups}, control)
    return replace(proof, regions=regions, minimal=minimal)


def checked_proof(problem: Problem, solution: Solution[int], steps: Step, control: Control) -> Proof:
    """Put ``steps`` through the checker, as a proof of an answer that regions bear on."""
    question, enough = question_behind(problem, solution), _enough(problem, solution)
    assert question is not None
    shown = check_proof(question, steps)
    by_counting = shown < enough and _too_few_by_counting(question, enough - 1, control)
    return Proof([], enough, steps, shown if shown == inf else int(shown), by_counting=by_counting)


def disjoint_regions(
    question: Problem, enough: int, seeds: list[int], control: Control, root: int | None = None
) -> tuple[list[Region], bool]:
    """Find regions that share no vertex, guided by an answer's ``seeds``, and say whether all are minimal.

    Barring a vertex changes no spread, so it changes no region.
    """
    rest, kept = replace(question, barred=frozenset()).without_given()
    if rest.network.is_forest():
        regions = list(forest_regions(rest, kept.index(root) if root is not None and root in kept else None).values())
    else:
        regions = _by_component(rest, enough, _among(seeds, kept), control.within(_PACKING_SECONDS))
    minimal = question.n <= _LARGEST_SHRUNK
    if minimal:
        shrinking = control.within(_SHRINKING_SECONDS)
        regions = [shrunk(rest, region, shrinking) for region in regions]
        minimal = not shrinking.expired()
    return [[kept[v] for v in region] for region in regions], minimal


def _enough(problem: Problem, solution: Solution[int]) -> int:
    if problem.seeks_seeds and solution.value is not None:
        return solution.value
    return (problem.n if problem.budget is None else problem.budget) + 1


def _barred_region(question: Problem, control: Control) -> Region | None:
    """A region in which no vertex may be a seed."""
    barred = sorted(question.barred)
    if not late_among(question, barred, spread_inside(question, barred)):
        return None
    return shrunk(question, barred, control.within(_SHRINKING_SECONDS))


def _with_cases(
    question: Problem, regions: list[Region], enough: int, answer: list[int] | None, control: Control
) -> list[Step]:
    """Groups that show more than the regions do. Each component is searched apart, the smallest first."""
    rest, kept = question.without_given()
    components = sorted((sorted(component) for component in rest.network.components()), key=len)
    number_of = {kept[v]: number for number, component in enumerate(components) for v in component}
    own_regions: list[list[Region]] = [[] for _ in components]
    for region in regions:
        own_regions[number_of[region[0]]].append(region)
    seeded, missing = set(answer or ()), enough - len(regions)
    groups: list[Step] = []
    searches: list[tuple[CaseSearch, list[int]]] = []
    for component, own in zip(components, own_regions, strict=True):
        vertices = [kept[v] for v in component]
        most = len(vertices) if answer is None else len(seeded.intersection(vertices))
        target = min(most, len(own) + missing)
        settled = _is_tree(rest, component) and rest.barred.isdisjoint(component)
        if settled or target <= len(own) or len(component) > _LARGEST_SEARCHED or control.expired():
            groups += ({"region": region} for region in own)
            continue
        search = CaseSearch(rest.induced(component), [_among(region, vertices) for region in own], control.random_seed)
        missing -= search.reach(target, control) - len(own)
        searches.append((search, vertices))
    shortening = control.within(_SHORTENING_SECONDS if rest.n > LARGEST_LISTED else _SHORTENING_SECONDS_WHEN_SMALL)
    for search, vertices in searches:
        search.shorten(shortening)
        groups += search.groups(vertices)
    return sorted(groups, key=lambda group: ("cases" in group, group["region"]))


def _too_few_by_counting(question: Problem, seeds: int, control: Control) -> bool:
    rest, _ = replace(question, barred=frozenset()).without_given()
    return cheap_bound(Arrays(replace(rest, goal="most-active", budget=seeds)), control) < sum(rest.required_flags())


def _counting_proves(problem: Problem, solution: Solution[int], control: Control) -> bool:
    if problem.seeks_rounds or not problem.is_solvable():
        return False
    bound = cheap_bound(Arrays(problem.without_given()[0]), control)
    if solution.value is None:
        return problem.seeks_seeds and problem.budget is not None and bound > problem.budget
    return bound + (len(problem.given) if problem.seeks_reach else 0) == solution.value


def _by_component(problem: Problem, enough: int, seeds: list[int], control: Control) -> list[Region]:
    """The components that are trees need no search."""
    trees: list[int] = []
    others: list[int] = []
    for component in problem.network.components():
        (trees if _is_tree(problem, component) else others).extend(component)
    regions = [[trees[i] for i in region] for region in forest_regions(problem.induced(trees)).values()]
    packed = packed_regions(problem.induced(others), enough - len(regions), _among(seeds, others), control)
    return regions + sorted(sorted(others[i] for i in region) for region in packed)


def _is_tree(problem: Problem, component: list[int]) -> bool:
    return sum(problem.network.degrees[v] for v in component) < 2 * len(component)


def _among(vertices: list[int], kept: list[int]) -> list[int]:
    """Where in ``kept`` the ``vertices`` are."""
    wanted = set(vertices)
    return [i for i, v in enumerate(kept) if v in wanted]
