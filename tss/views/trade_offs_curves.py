"""The search behind the two curves: fewest seeds against λ, and vertices reached against β.

Both are monotone. A set that works at x works at every larger x, and a bound proved at x holds at every
smaller x. So each solve informs its neighbours, and some points are proved with no solve of their own.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import Literal

from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.solvers.control import Control, Progress
from tss.solvers.entry import solve_problem

Curve = Literal["seeds", "reach"]
Place = tuple[Curve, float]

_LATENCIES = (*range(9), 10, 12, 16, 24, 32, *(2**power for power in range(6, 31, 2)))
_SHORTEST_RANGE = 3
_MOST_BUDGETS = 12
_QUICK_SECONDS, _QUICK_SECONDS_AN_EDGE = 0.02, 4e-6
_FIRST_PASS_SHARE = 0.25


@dataclass(frozen=True)
class Point:
    curve: Curve
    x: float
    """λ, which may be infinite, or β."""
    seeds: Sequence[int]
    value: int
    bound: int
    works_from: int
    """The least x at which these seeds are an answer: the rounds they take, or their number."""

    @property
    def proved(self) -> bool:
        return self.value == self.bound


def problem_at(instance: Instance, curve: Curve, x: float) -> Problem:
    if curve == "reach":
        return replace(instance.problem(), goal="most-active", budget=int(x), required=None, at_least=None)
    return replace(instance.problem(), goal="fewest-seeds", budget=None, latency=None if x == inf else int(x))


def own_latency(instance: Instance) -> float:
    return inf if instance.latency is None else instance.latency


def label(curve: Curve, x: float) -> str:
    return f"{'λ' if curve == 'seeds' else 'β'} = {tick(x)}"


def tick(x: float) -> str:
    return "∞" if x == inf else f"{int(x):,}"


def merged(found: Iterable[Point], curve: Curve) -> list[Point]:
    """One point for each x that was tried, in order, with the best that is known from any x."""
    own = [point for point in found if point.curve == curve]
    return [best for x in sorted({point.x for point in own}) if (best := _best_at(own, curve, x))]


def _best_at(found: Sequence[Point], curve: Curve, x: float) -> Point | None:
    sign = 1 if curve == "seeds" else -1
    working = [point for point in found if point.curve == curve and point.works_from <= x]
    bounds = [sign * point.bound for point in found if point.curve == curve and point.x >= x]
    if not working or not bounds:
        return None
    best = min(working, key=lambda point: (sign * point.value, point.works_from))
    return replace(best, x=x, bound=sign * max(bounds))


def search_curves(control: Control, instance: Instance, earlier: Sequence[Point] = ()) -> Iterator[Point]:
    """A task for the pool. It gives every point a quick value, then shares its time among the unproved ones."""
    search = _Search(replace(control, random_seed=instance.random_seed), instance, earlier)
    yield from search.fill()
    share = _FIRST_PASS_SHARE
    while not control.expired():
        tries = len(search.found)
        yield from search.improve(share)
        yield from search.fill()  # a better set for no limit may take longer, and so widen the range
        if share == 1 and len(search.found) == tries:
            return
        share = 1


class _Search:
    def __init__(self, control: Control, instance: Instance, earlier: Sequence[Point]) -> None:
        self.control, self.instance, self.found = control, instance, list(earlier)
        self.n = len(instance.names)
        self.seconds_given: dict[Place, float] = {}
        self.has_tree = instance.at_least is None and instance.network.is_forest()

    def fill(self) -> Iterator[Point]:
        """First the far end of each curve, which fixes its range."""
        if (self.instance.at_least or 0) <= self.n:
            yield from self._first_values("seeds", [inf])
            yield from self._first_values("seeds", self._latencies())
        if not any(point.curve == "reach" and point.value == self.n for point in self.found):
            yield from self._reach_all()
        yield from self._first_values("reach", self._budgets())

    def improve(self, share: float) -> Iterator[Point]:
        places = [(point.curve, point.x) for curve in ("seeds", "reach") for point in merged(self.found, curve)]
        while places := [place for place in places if not self._is_proved(*place)]:
            seconds = share * self.control.remaining() / len(places)
            place = places.pop(0)
            if seconds > 1.5 * self.seconds_given.get(place, 0):  # a solver starts afresh each time
                self.seconds_given[place] = seconds
                self.control.report(Progress(f"Trying to prove {label(*place)}."))
                yield from self._solve(*place, "auto", seconds)

    def _latencies(self) -> list[float]:
        """Up to where the best set for no limit is in time: the curve is flat from there on."""
        unlimited = _best_at(self.found, "seeds", inf)
        end = max(_SHORTEST_RANGE, unlimited.works_from if unlimited else 0)
        return [own_latency(self.instance), *(x for x in _LATENCIES if x < end), end]

    def _budgets(self) -> list[float]:
        enough = min((point.x for point in self.found if point.curve == "reach" and point.value == self.n), default=0)
        end = min(self.n, max(_SHORTEST_RANGE, int(enough)))
        step = next(s * 10**power for power in range(10) for s in (1, 2, 5) if s * 10**power * _MOST_BUDGETS >= end)
        own = [] if self.instance.budget is None else [min(self.n, self.instance.budget)]
        return [*own, *range(0, end + 1 - step // 3, step)]

    def _quick_seconds(self) -> float:
        wanted = _QUICK_SECONDS + _QUICK_SECONDS_AN_EDGE * (self.n + len(self.instance.edges))
        return min(wanted, self.control.time_limit / 60)

    def _is_proved(self, curve: Curve, x: float) -> bool:
        best = _best_at(self.found, curve, x)
        return best is not None and best.proved

    def _first_values(self, curve: Curve, xs: Iterable[float]) -> Iterator[Point]:
        for x in xs:
            if self.control.expired() or any((point.curve, point.x) == (curve, x) for point in self.found):
                continue
            best = _best_at(self.found, curve, x)
            if best is not None and best.proved:
                yield self._keep(best)
            else:
                self.control.report(Progress(f"A first value for {label(curve, x)}."))
                solver = "tree" if curve == "seeds" and self.has_tree else "heuristic"
                yield from self._solve(curve, x, solver, self._quick_seconds())

    def _reach_all(self) -> Iterator[Point]:
        if self.control.expired():
            return
        problem = replace(problem_at(self.instance, "seeds", own_latency(self.instance)), required=None, at_least=None)
        solver = "tree" if self.instance.network.is_forest() else "heuristic"
        solution = solve_problem(problem, self.control.within(self._quick_seconds()).quiet(), solver)
        if solution.value is not None:
            yield self._keep(Point("reach", solution.value, solution.seeds, self.n, self.n, solution.value))

    def _solve(self, curve: Curve, x: float, solver: str, seconds: float) -> Iterator[Point]:
        problem, control = problem_at(self.instance, curve, x), self.control.within(seconds).quiet()
        solution = solve_problem(problem, control, solver, self.instance.root, self.instance.expression)
        if solution.value is None:
            return
        works_from = len(solution.seeds) if curve == "reach" else problem.round_met(solution.rounds)
        assert works_from is not None
        bound = (self.n if curve == "reach" else 0) if solution.bound is None else solution.bound
        yield self._keep(Point(curve, x, solution.seeds, solution.value, bound, works_from))
        if curve == "seeds" and solver == "auto":
            yield from self._lend(solution.seeds)

    def _lend(self, seeds: Sequence[int]) -> Iterator[Point]:
        """A hard-won small set often reaches more than anything that was found for its budget."""
        rival = next((point for point in merged(self.found, "reach") if point.x >= len(seeds)), None)
        if rival is not None and not rival.proved:
            value = sum(map(len, problem_at(self.instance, "reach", rival.x).replay(seeds)))
            if value > rival.value:
                yield self._keep(replace(rival, seeds=seeds, value=value, works_from=len(seeds)))

    def _keep(self, point: Point) -> Point:
        self.found.append(point)
        return point
