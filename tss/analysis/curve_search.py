"""The search that fills the curves: a quick value for every point first, then turns for the unproved ones."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, zip_longest
from math import inf

from tss.analysis.curves import (
    CURVES,
    Curve,
    Point,
    X,
    best_at,
    charted,
    label,
    merged,
    own_latency,
    problem_at,
    replayed_point,
    unsolvable_point,
    x_range,
)
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.solvers import heuristic
from tss.solvers.arrays import Arrays
from tss.solvers.bounds import cheap_bound
from tss.solvers.control import Control, Progress
from tss.solvers.entry import WrongAnswerError, solve_problem
from tss.solvers.heuristic.greedy import greedy_seeds
from tss.solvers.incumbent import Incumbent

Place = tuple[Curve, X]

_FIRST_PASS_SHARE = 0.25
_BOUND_SHARE = 1 / 150  # of the time, for the first bound of each point
# Seconds for each vertex and edge. A shorter turn than the first is spent on setting up. One shorter
# than the second is too short to start afresh, and goes to local search from the best set known.
_SHORTEST_TURN, _SHORTEST_FRESH_TURN = 1e-5, 3e-4


def search_curves(
    control: Control, instance: Instance, earlier: Sequence[Point] = (), curves: Sequence[Curve] = CURVES
) -> Iterator[Point]:
    """Search for the points of ``curves``, and yield each. ``merged`` makes curves of them and of ``earlier``."""
    search = _Search(replace(control, random_seed=instance.random_seed), instance, earlier, curves)
    yield from search.fill()
    yield from search.improve(_FIRST_PASS_SHARE)
    tries = -1
    while tries < len(search.found):
        tries = len(search.found)
        yield from search.improve(1)


class _Search:
    def __init__(self, control: Control, instance: Instance, earlier: Sequence[Point], curves: Sequence[Curve]) -> None:
        self.control, self.instance, self.found = control, instance, list(earlier)
        self.n = len(instance.names)
        self.curves = curves
        self.is_forest = instance.network.is_forest()
        self.seconds_given: dict[Place, float] = {}

    def fill(self) -> Iterator[Point]:
        """First the far end of each curve, which fixes its range."""
        if "seeds" in self.curves:
            yield from self._first_value("seeds", inf)
        if "reach" in self.curves and not merged(self.found, "reach") and not self.control.expired():
            own = replace(problem_at(self.instance, "seeds", own_latency(self.instance)), required=None, at_least=None)
            if unreachable := own.unreachable():
                own = replace(own, required=frozenset(range(self.n)).difference(unreachable))
            seeds, _ = self._quick(own)
            yield self._keep("reach", len(seeds), seeds, self.n - len(unreachable))
        for place in self._places():
            yield from self._first_value(*place)

    def improve(self, share: float) -> Iterator[Point]:
        """One turn for each unproved point. What a quick proof saves goes to those after it."""
        size = self.n + len(self.instance.edges)
        had_turn: set[Place] = set()
        while waiting := self._next_turns(had_turn):
            point = waiting[0]
            place = point.curve, point.x
            had_turn.add(place)
            seconds = max(share * self.control.remaining() / len(waiting), _SHORTEST_TURN * size)
            if seconds > 1.5 * self.seconds_given.get(place, 0):  # or it would only repeat itself
                self.seconds_given[place] = seconds
                self.control.report(Progress(f"Working on {label(*place)}."))
                method = self._afresh if seconds > _SHORTEST_FRESH_TURN * size else self._onwards
                seeds, bound = method(point, self.control.within(seconds).quiet())
                yield self._keep(*place, seeds, bound)
                yield from self._copy_to_seeds(seeds) if point.curve == "reach" else self._copy_to_reach(seeds)
                yield from self.fill()  # a better set may move the end of a range

    def _places(self) -> list[Place]:
        """The curves take turns, so that neither is left empty when time runs out."""
        ranges = ([(curve, x) for x in x_range(self.instance, self.found, curve)] for curve in self.curves)
        return list(dict.fromkeys(filter(None, chain.from_iterable(zip_longest(*ranges)))))

    def _next_turns(self, had_turn: set[Place]) -> list[Point]:
        points = (best_at(self.found, *place) for place in self._places() if place not in had_turn)
        return [] if self.control.expired() else [point for point in points if point and not point.proved]

    def _first_value(self, curve: Curve, x: X) -> Iterator[Point]:
        if self.control.expired() or any((point.curve, point.x) == (curve, x) for point in self.found):
            return
        best = best_at(self.found, curve, x)
        if best is not None and best.proved:
            self.found.append(best)
            yield best
        elif (problem := problem_at(self.instance, curve, x)).is_solvable():
            self.control.report(Progress(f"A first value for {label(curve, x)}."))
            yield self._keep(curve, x, *self._quick(problem))
        else:
            self.found.append(unsolvable_point(curve, x))
            yield self.found[-1]

    # Each of the next three returns seeds and a bound.

    def _quick(self, problem: Problem) -> tuple[Sequence[int], int]:
        """The greedy pick gets all the time it needs, which is about linear: cut short, it is worthless."""
        control = self.control.quiet()
        if self.is_forest and problem.seeks_seeds_for_set and not problem.barred:
            seeds = solve_problem(problem, control, "tree", self.instance.root).seeds
            return seeds, len(seeds)
        rest, kept = problem.without_given()
        arrays = Arrays(rest)
        seeds = [kept[v] for v in greedy_seeds(arrays, control)]
        return seeds, cheap_bound(arrays, control.within(_BOUND_SHARE * control.time_limit)) + _given_in_value(problem)

    def _afresh(self, point: Point, control: Control) -> tuple[Sequence[int], int]:
        problem = problem_at(self.instance, point.curve, point.x)
        solution = solve_problem(problem, control, "auto", self.instance.root, self.instance.expression)
        seeds = point.seeds if solution.value is None else solution.seeds
        return seeds, point.bound if solution.bound is None else solution.bound

    def _onwards(self, point: Point, control: Control) -> tuple[Sequence[int], int]:
        problem = problem_at(self.instance, point.curve, point.x)
        rest, kept = problem.without_given()
        best = Incumbent(rest, control)
        best.offer([bisect_left(kept, v) for v in point.seeds])
        best.tighten(point.bound - _given_in_value(problem))
        heuristic.search(best, control)
        return [kept[v] for v in best.seeds], best.bound + _given_in_value(problem)

    def _copy_to_reach(self, seeds: Sequence[int]) -> Iterator[Point]:
        """A hard-won small set often reaches more than anything that was found for its budget."""
        rival = next((point for point in charted(self.instance, self.found, "reach") if point.x >= len(seeds)), None)
        if rival is not None and not rival.proved:
            yield self._keep("reach", rival.x, seeds, rival.bound)

    def _copy_to_seeds(self, seeds: Sequence[int]) -> Iterator[Point]:
        """A set that reaches far may meet the requirement too."""
        rival = best_at(self.found, "seeds", own_latency(self.instance))
        if rival is not None and len(seeds) < rival.value:
            problem = problem_at(self.instance, "seeds", rival.x)
            if problem.value_of(problem.replay(seeds)) is not None:
                yield self._keep("seeds", rival.x, seeds, rival.bound)

    def _keep(self, curve: Curve, x: X, seeds: Sequence[int], bound: int) -> Point:
        """Every value comes from a replay."""
        point = replayed_point(self.instance, curve, x, seeds, bound)
        if point is None:
            raise WrongAnswerError(f"The answer for {label(curve, x)} failed its replay, so it is withheld.")
        self.found.append(point)
        return point


def _given_in_value(problem: Problem) -> int:
    """By how much a value falls when the given vertices are taken out."""
    return len(problem.given) if problem.seeks_reach else 0
