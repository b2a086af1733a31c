"""The two curves: fewest seeds against λ, and vertices reached against β.

Both are monotone. A set that works at x works at every larger x, and a bound proved at x holds at every
smaller x. So each solve informs its neighbours, and some points are proved with no solve of their own.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from math import inf
from typing import Literal

from tss.model.instance import Instance
from tss.model.problem import Problem

Curve = Literal["seeds", "reach"]
CURVES: tuple[Curve, ...] = ("seeds", "reach")

_LATENCIES = (*range(7), 8, 12, 16, 32, *(4**power for power in range(3, 16)))
_SHORTEST_RANGE, _SHORTEST_UNPROVED_RANGE = 3, 8
_MOST_BUDGETS = 10
_COARSE_FROM_EDGES = 50_000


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
    return [best for x in sorted({point.x for point in own}) if (best := best_at(own, curve, x))]


def charted(instance: Instance, found: Sequence[Point], curve: Curve) -> list[Point]:
    """The points in the curve's range. A first guess at that range may have left others behind."""
    points, wanted = merged(found, curve), set(x_range(instance, found, curve))
    if wanted <= {point.x for point in points}:
        return [point for point in points if point.x in wanted]
    return points


def x_range(instance: Instance, found: Sequence[Point], curve: Curve) -> list[float]:
    """From 0 to where the curve is known to turn flat, and the instance's own x. What matters most is first."""
    coarse = len(instance.edges) >= _COARSE_FROM_EDGES  # half as many points, with twice the time for each
    if curve == "seeds":
        unlimited = best_at(found, curve, inf)
        least = _SHORTEST_RANGE if unlimited and unlimited.proved else _SHORTEST_UNPROVED_RANGE
        end = max(least, unlimited.works_from if unlimited else 0)
        between = (x for x in _LATENCIES if x < end and not (coarse and x.bit_count() > 1))
        return [own_latency(instance), inf, *between, end]
    n = len(instance.names)
    enough = min((point.works_from for point in found if point.curve == curve and point.value == n), default=n)
    end = min(n, max(_SHORTEST_RANGE, enough))
    steps = (digit * 10**power for power in range(10) for digit in (1, 2, 5))
    step = next(step for step in steps if step * _MOST_BUDGETS >= end * (1 + coarse))
    own = [] if instance.budget is None else [min(n, instance.budget)]
    return [*own, *range(0, end - step // 2, step), end]


def best_at(found: Sequence[Point], curve: Curve, x: float) -> Point | None:
    sign = 1 if curve == "seeds" else -1
    working = [point for point in found if point.curve == curve and point.works_from <= x]
    bounds = [sign * point.bound for point in found if point.curve == curve and point.x >= x]
    if not working or not bounds:
        return None
    best = min(working, key=lambda point: (sign * point.value, point.works_from))
    return replace(best, x=x, bound=sign * max(bounds))
