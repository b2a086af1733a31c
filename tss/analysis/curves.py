"""The curves: fewest seeds against λ, vertices reached against β, and fewest seeds against the share q.

All are monotone. A set that works at x works at every easier x, and a bound proved at x holds at every
harder x. So each solve informs its neighbours, and some points are proved with no solve of their own.
A larger λ or β is easier, and a larger q is harder.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from math import inf
from typing import Any, Literal

from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.model.thresholds import apply_rule, share_of

Curve = Literal["seeds", "reach", "share"]
CURVES: tuple[Curve, ...] = ("seeds", "reach")
"""The two that use the instance's own thresholds. They are searched together, as each helps the other."""
X = float | Fraction
"""λ, which may be infinite, β or q."""

_SYMBOLS: dict[Curve, str] = {"seeds": "λ", "reach": "β", "share": "q"}
_LATENCIES = (*range(7), 8, 12, 16, 32, *(4**power for power in range(3, 16)))
_SHORTEST_RANGE, _SHORTEST_UNPROVED_RANGE = 3, 8
_MOST_BUDGETS, _MOST_SHARES = 10, 12
_COARSE_FROM_EDGES = 50_000


@dataclass(frozen=True)
class Point:
    curve: Curve
    x: X
    seeds: Sequence[int]
    value: int
    bound: int
    works_from: X
    """The hardest x at which these seeds are known to be an answer: the rounds they take, their number, or q."""
    solvable: bool = True
    """If not, no set is an answer here, and the numbers mean nothing."""

    @property
    def proved(self) -> bool:
        return self.value == self.bound


def unsolvable_point(curve: Curve, x: X) -> Point:
    return Point(curve, x, (), 0, 0, x, solvable=False)


def replayed_point(instance: Instance, curve: Curve, x: X, seeds: Sequence[int], bound: int) -> Point | None:
    """Make the point that ``seeds`` give. None if they are no answer at x, or are better than ``bound``."""
    problem = problem_at(instance, curve, x)
    rounds = problem.replay(seeds)
    value, seeds = problem.value_of(rounds), problem.seeds_in(rounds)
    if value is None or problem.is_better(value, bound):
        return None
    works_from = {"seeds": problem.round_met(rounds) or 0, "reach": len(seeds), "share": x}[curve]
    return Point(curve, x, seeds, value, bound, works_from)


def instance_at(instance: Instance, curve: Curve, x: X) -> Instance:
    """The instance that asks a point's question."""
    rule: dict[str, Any] = {"rule": _share_rule(x), "own_thresholds": {}} if curve == "share" else {}
    return replace(instance, **_question_at(curve, x), **rule)


def problem_at(instance: Instance, curve: Curve, x: X) -> Problem:
    """As ``instance_at``, without building the network again."""
    problem = replace(instance.problem(), **_question_at(curve, x))
    if curve == "share":
        return replace(problem, thresholds=apply_rule(_share_rule(x), instance.network.degrees))
    return problem


def _question_at(curve: Curve, x: X) -> dict[str, Any]:
    if curve == "reach":
        return {"goal": "most-active", "budget": int(x), "required": None, "at_least": None}
    latency = {"latency": None if x == inf else int(x)} if curve == "seeds" else {}
    return {"goal": "fewest-seeds", "budget": None, **latency}


def _share_rule(x: X) -> str:
    return f"fraction:{tick(x)}"


def own_latency(instance: Instance) -> float:
    return inf if instance.latency is None else instance.latency


def own_share(instance: Instance) -> Fraction | None:
    return None if instance.own_thresholds else share_of(instance.rule)


def label(curve: Curve, x: X) -> str:
    return f"{_SYMBOLS[curve]} = {tick(x)}"


def tick(x: X) -> str:
    """Exactly: a share is a decimal where a rule can hold it as one, and else a fraction."""
    if not isinstance(x, Fraction):
        return "∞" if x == inf else f"{int(x):,}"
    places = next((places for places in range(31) if (x * 10**places).denominator == 1), None)
    return str(x) if places is None else f"{Decimal(f'{x * 10**places}e-{places}'):f}"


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


def x_range(instance: Instance, found: Sequence[Point], curve: Curve) -> list[X]:
    """From 0 to where the curve is known to turn flat, and the instance's own x. What matters most is first."""
    coarse = len(instance.edges) >= _COARSE_FROM_EDGES  # half as many points, with twice the time for each
    if curve == "share":
        own_q = own_share(instance)
        return [*([] if own_q is None else [own_q]), *_shares(instance, 5 if coarse else 10)]
    if curve == "seeds":
        unlimited = best_at(found, curve, inf)
        least = _SHORTEST_RANGE if unlimited and unlimited.proved else _SHORTEST_UNPROVED_RANGE
        end = max(least, int(unlimited.works_from) if unlimited and unlimited.solvable else 0)
        between = (x for x in _LATENCIES if x < end and not (coarse and x.bit_count() > 1))
        return [own_latency(instance), inf, *between, end]
    most = len(instance.names) - len(instance.given) - len(instance.barred)
    # The search starts this curve with a set that reaches all who can be reached.
    reaching = [(-point.value, int(point.works_from)) for point in found if point.curve == curve]
    end = min(most, max(_SHORTEST_RANGE, min(reaching, default=(0, most))[1]))
    steps = (digit * 10**power for power in range(10) for digit in (1, 2, 5))
    step = next(step for step in steps if step * _MOST_BUDGETS >= end * (1 + coarse))
    own = [] if instance.budget is None else [min(most, instance.budget)]
    return [*own, *range(0, end - step // 2, step), end]


def _shares(instance: Instance, steps: int) -> list[Fraction]:
    """Every q above which some threshold rises, so that the curve is complete. If those are many, even ``steps``."""
    degrees = {1, *instance.network.degrees}
    if max(degrees) <= _MOST_SHARES:
        shares = {Fraction(k, degree) for degree in degrees for k in range(1, degree + 1)}
        if len(shares) <= _MOST_SHARES:
            return sorted(shares)
    return [Fraction(k, steps) for k in range(1, steps + 1)]


def best_at(found: Sequence[Point], curve: Curve, x: X) -> Point | None:
    sign, ease = -1 if curve == "reach" else 1, -1 if curve == "share" else 1
    own = [point for point in found if point.curve == curve]
    easier = [point for point in own if ease * point.x >= ease * x]
    if not all(point.solvable for point in easier):
        return unsolvable_point(curve, x)
    working = [point for point in own if point.solvable and ease * point.works_from <= ease * x]
    if not working or not easier:
        return None
    best = min(working, key=lambda point: (sign * point.value, ease * point.works_from))
    return replace(best, x=x, bound=sign * max(sign * point.bound for point in easier))
