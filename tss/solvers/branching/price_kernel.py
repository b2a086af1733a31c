"""Branch and bound for a short λ. The bound is a dual decomposition, as in Globerson and Jaakkola's MPLP.

Give each vertex v a round a, at cost 1 for round 0. Let v pay ``price[v, a]`` ≥ 0 for each of the t(v) earlier
neighbours that it then needs, and let an edge earn that price from its later end. A valid schedule earns at least
what it pays, so cost + paid − earned is at most its seeds. A vertex also hands ``share[edge, a]`` of its cost to each
edge, which changes no total. Now let every vertex and every edge choose its cheapest rounds by itself: whatever the
prices and shares, the sum is a lower bound. Sweeps only look for prices and shares that make it high (dual ascent).

Three edges that form a triangle choose together, as one group, which raises the bound among close friends. An edge in
several triangles divides its price among them, so it helps only as far as all of them agree.

With a count, there is one more round, "never", which needs no neighbours and has a price of its own. The bound takes
off that price for as many vertices as may stay inactive, so a valid schedule again gets back at least what it pays.

A node is a column of numbers, and many stand side by side in lanes, so that each instruction serves them all.
"""

from numpy import float32

from tss.solvers.branching import tuning
from tss.solvers.branching.dual_kernel import (
    BOTH,
    CASES,
    FIRST,
    INFINITE,
    NEITHER,
    SECOND,
    DualPrices,
    fill_cases,
    settle_cases,
)
from tss.solvers.compiled.kernel import inlined
from tss.solvers.compiled.lanes_kernel import Rows, greater, in_all_lanes, in_double_precision, lesser, where_above

MOST_SEEDS, MOST_INACTIVE, STACKED, OPEN, LEAF, ROOT_BOUND, NODES = range(7)
"""The counters: which sets are of interest, the nodes stacked and in all, and the lane of a finished set or −1."""
_NEARLY_INFINITE = float32(1e8)
_LARGEST = float32(8)
_TINY = float32(1e-6)
_ERROR_PER_GROUP = 13 * float(_LARGEST) * 2**-23
"""Prices and shares stay within ±_LARGEST. A group's cost adds up six at most, and each of its sides is added to the
price of an edge once, in float32 steps that together lose less."""
_ROUNDING = tuning.MOST_ROWS / 4 * _ERROR_PER_GROUP
"""Taken off every bound. A group has two corners and two rounds or more, so it takes at least four of a node's rows."""


def branch_on_prices(s: DualPrices, work: int) -> None:
    """Search for about ``work``, or until no node is open, a lane has a finished set or the stack is nearly full."""
    counters, n = s.counters, len(s.starts) - 1
    counters[LEAF] = -1
    while work > 0 and counters[OPEN] and counters[LEAF] < 0 and counters[STACKED] + len(s.busy) <= len(s.stack):
        for lane in range(len(s.busy)):
            if not s.busy[lane] and counters[STACKED]:
                counters[STACKED] -= 1
                for row in range(len(s.nodes)):
                    s.nodes[row, lane] = s.stack[counters[STACKED], row]
                s.busy[lane], s.earlier_bound[lane] = True, -INFINITE
        for sweep in range(tuning.SWEEPS):
            for v in range(n):
                _update_prices(s, v, sweep < tuning.SWEEPS - 1)
            if s.counting and sweep < tuning.SWEEPS - 1:
                _update_never_price(s)
        _evaluate_bound(s)
        for lane in range(len(s.busy)):
            if s.busy[lane]:
                _prune_or_branch(s, lane)
        work -= len(s.nodes) * len(s.busy)


def _prune_or_branch(s: DualPrices, lane: int) -> None:
    """Close the lane's node, split it, or leave it to more sweeps."""
    counters, bound = s.counters, s.bound[lane] - _ROUNDING
    gain, s.earlier_bound[lane] = bound - s.earlier_bound[lane], bound
    if bound > counters[MOST_SEEDS] or _seed_count(s, lane) > counters[MOST_SEEDS]:
        s.busy[lane] = False
        counters[OPEN] -= 1
        return
    if bound < s.highest_bound[lane] - tuning.BOUND_DROP and (s.over_relaxation[lane] > 0 or gain > tuning.BOUND_DROP):
        s.over_relaxation[lane] = max(0.0, s.over_relaxation[lane] - tuning.DAMPING)
        return
    s.highest_bound[lane] = max(s.highest_bound[lane], bound)
    if not counters[NODES]:
        counters[ROOT_BOUND] = max(counters[ROOT_BOUND], int(bound + 1) - (bound == int(bound)))
    if gain > (tuning.LEAST_GAIN if counters[NODES] else tuning.ROOT_GAIN) * (counters[MOST_SEEDS] + 0.1 - bound):
        return
    v = _pick_branch_vertex(s, lane)
    if v < 0:
        counters[LEAF] = lane
        return
    s.over_relaxation[lane] = min(tuning.OVER_RELAXATION, s.over_relaxation[lane] + tuning.RECOVERY)
    first_cost = len(s.share) + len(s.price) + v * s.rounds
    for row in range(len(s.nodes)):
        s.stack[counters[STACKED], row] = s.nodes[row, lane]
    s.stack[counters[STACKED], first_cost] = INFINITE
    for a in range(1, s.rounds):
        s.nodes[first_cost + a, lane] = INFINITE
    s.earlier_bound[lane] = -INFINITE
    counters[STACKED] += 1
    counters[OPEN] += 1
    counters[NODES] += 1


def _seed_count(s: DualPrices, lane: int) -> int:
    """A bound that holds up even where the prices have gone astray."""
    count = 0
    for v in range(len(s.starts) - 1):
        count += _is_seed(s, v, lane)
    return count


@inlined
def _is_seed(s: DualPrices, v: int, lane: int) -> bool:
    row = v * s.rounds + 1
    while row < (v + 1) * s.rounds and s.cost[row, lane] > _NEARLY_INFINITE:
        row += 1
    return row == (v + 1) * s.rounds


def _pick_branch_vertex(s: DualPrices, lane: int) -> int:
    """A hub that is about as cheap as a seed as otherwise, and near decided vertices. −1 when all are decided."""
    chosen, highest = -1, -1.0
    for v in range(len(s.starts) - 1):
        s.decided[v] = _is_seed(s, v, lane) or s.cost[v * s.rounds, lane] > _NEARLY_INFINITE
    for v in range(len(s.starts) - 1):
        if not s.decided[v]:
            first, lowest, nearness = v * s.rounds, INFINITE, 1.0
            for row in range(first, first + s.rounds):
                lowest = min(lowest, s.totals[row, lane])
            for end in range(s.edge_starts[v], s.edge_starts[v + 1]):
                nearness += tuning.DECIDED_NEIGHBOUR * s.decided[s.neighbours[end]]
            odds, as_seed = 0.0, tuning.EVEN_GAP + s.totals[first, lane] - lowest
            for row in range(first + 1, first + s.rounds):
                odds += (as_seed / (tuning.EVEN_GAP + s.totals[row, lane] - lowest)) ** 2
            score = nearness * (s.edge_starts[v + 1] - s.edge_starts[v]) * odds / (1 + odds) ** 2
            if score > highest:
                chosen, highest = v, score
    return chosen


def _update_prices(s: DualPrices, v: int, over_relax: bool) -> None:
    """Choose v's prices and shares, given those of its neighbours. ``over_relax`` steps past that."""
    share, cases, rounds = Rows(s.share), Rows(s.cases), s.rounds
    first, corners, stride = s.starts[v], s.starts[v + 1] - s.starts[v], CASES * rounds
    for i in range(corners):
        fill_cases(s, first + i, i * stride)
    part, beyond = float32(1 / max(corners, 1)), Rows(s.over_relaxation)[0] * float32(over_relax)
    for a in range(rounds):
        row = v * rounds + a
        if s.needed[row]:
            _set_price(s, v, a)
        cost = Rows(s.cost)[row]
        total = cost + Rows(s.price)[row] * float32(s.needed[row])
        for i in range(corners):
            settle_cases(s, first + i, a, i * stride + CASES * a)
            total = total + cases[i * stride + CASES * a]
        Rows(s.totals)[row] = total
        for i in range(corners):
            aim, place = total * part - cases[i * stride + CASES * a], (first + i) * rounds + a
            step = greater(lesser(aim + beyond * (aim - share[place]), _LARGEST), -_LARGEST)
            share[place] = where_above(cost, _NEARLY_INFINITE, INFINITE, step)


@inlined
def _set_price(s: DualPrices, v: int, a: int) -> None:
    """Between what the last helper needed and the next would cost. With too few helpers, the round is ruled out."""
    row, by_edge, cheapest, cost = v * s.rounds + a, Rows(s.by_edge), Rows(s.cheapest), Rows(s.cost)
    needed, first_side = s.needed[row], 2 * s.starts[v]
    _cost_of_help(s, v, a)
    cheapest[needed - 1] = cheapest[needed] = in_all_lanes(INFINITE)
    for i in range(s.edge_starts[v + 1] - s.edge_starts[v]):
        carried = by_edge[i]
        for place in range(min(i, needed + 1)):
            held = cheapest[place]
            cheapest[place], carried = lesser(held, carried), greater(held, carried)
        cheapest[i] = carried
    last, following = cheapest[needed - 1], cheapest[needed]
    price = last + lesser((following - last) * float32(0.5), float32(tuning.PRICE_MARGIN))
    cost[row] = where_above(last, _NEARLY_INFINITE, INFINITE, cost[row])
    Rows(s.price)[row] = price = where_above(cost[row], _NEARLY_INFINITE, 0, lesser(price, _LARGEST))
    for side in range(first_side, 2 * s.starts[v + 1]):
        if s.sharers[side] > 1:  # each triangle gets its own cost of help, cut down or topped up to the price
            asked = by_edge[s.edge[side]]
            met = Rows(s.by_side)[side - first_side] * price / greater(greater(asked, price), _TINY)
            top_up = greater(price - asked, 0) * float32(1 / s.sharers[side])
            Rows(s.price)[s.own_price[side] * s.rounds + a] = met + top_up


@inlined
def _cost_of_help(s: DualPrices, v: int, a: int) -> None:
    """What it costs each group of v to have a neighbour before round a, and the sum of that for each edge."""
    cases, price, by_side, by_edge = Rows(s.cases), Rows(s.price), Rows(s.by_side), Rows(s.by_edge)
    for i in range(s.edge_starts[v + 1] - s.edge_starts[v]):
        by_edge[i] = in_all_lanes(0)
    for i in range(s.starts[v + 1] - s.starts[v]):
        side, row = 2 * (s.starts[v] + i), CASES * (i * s.rounds + a)
        neither, first = cases[row + NEITHER], cases[row + FIRST]
        if s.far_corner[side + 1] < 0:
            by_edge[s.edge[side]] = greater(first - neither, 0)
        else:
            second, both = cases[row + SECOND], cases[row + BOTH]
            x, y = price[s.own_price[side] * s.rounds + a], price[s.own_price[side + 1] * s.rounds + a]
            by_side[2 * i] = greater(lesser(first, both - y) - lesser(neither, second - y), 0)
            by_side[2 * i + 1] = greater(lesser(second, both - x) - lesser(neither, first - x), 0)
            by_edge[s.edge[side]] = by_edge[s.edge[side]] + by_side[2 * i]
            by_edge[s.edge[side + 1]] = by_edge[s.edge[side + 1]] + by_side[2 * i + 1]


def _update_never_price(s: DualPrices) -> None:
    """Raise the price of staying inactive if more vertices lean that way than may, and else lower it."""
    rounds, n, allowed = s.rounds, len(s.starts) - 1, s.counters[MOST_INACTIVE]
    totals, cost, excess = Rows(s.totals), Rows(s.cost), in_all_lanes(-allowed)
    for first in range(0, n * rounds, rounds):
        lowest, weight, weights = totals[first], in_all_lanes(0), in_all_lanes(0)
        for row in range(first + 1, first + rounds):
            lowest = lesser(lowest, totals[row])
        for row in range(first, first + rounds):
            odds = float32(1) / (totals[row] - lowest + float32(tuning.EVEN_GAP))
            weight = odds * odds
            weights = weights + weight
        excess = excess + weight / weights
    price = greater(lesser(Rows(s.never_price)[0] + excess * float32(tuning.NEVER_STEP / n), _LARGEST), 0)
    Rows(s.never_price)[0] = price
    for row in range(rounds - 1, n * rounds, rounds):
        cost[row] = where_above(cost[row], _NEARLY_INFINITE, INFINITE, price if allowed else in_all_lanes(INFINITE))


def _evaluate_bound(s: DualPrices) -> None:
    """The bound of each lane, worked out afresh from its prices and shares, and summed in double precision."""
    share, cases, rounds = Rows(s.share), Rows(s.cases), s.rounds
    bound = in_double_precision(Rows(s.never_price)[0]) * -s.counters[MOST_INACTIVE]
    for v in range(len(s.starts) - 1):
        least_kept = in_double_precision(in_all_lanes(INFINITE))
        for a in range(rounds):
            kept = cost = in_double_precision(Rows(s.cost)[v * rounds + a])
            if s.needed[v * rounds + a]:
                _find_lowest_price(s, v, a)
                kept = kept + in_double_precision(Rows(s.cheapest)[0]) * s.needed[v * rounds + a]
            for corner in range(s.starts[v], s.starts[v + 1]):
                kept = kept - in_double_precision(share[corner * rounds + a])
            least_kept = where_above(cost, _NEARLY_INFINITE, least_kept, lesser(kept, least_kept))
        bound = bound + least_kept
        for corner in range(s.starts[v], s.starts[v + 1]):
            if max(s.far_corner[2 * corner], s.far_corner[2 * corner + 1]) < corner:  # once for each group
                fill_cases(s, corner, 0)
                least = in_all_lanes(INFINITE)
                for a in range(rounds):
                    settle_cases(s, corner, a, CASES * a)
                    least = lesser(least, share[corner * rounds + a] + cases[CASES * a])
                bound = bound + in_double_precision(least)
    Rows(s.bound)[0] = bound


@inlined
def _find_lowest_price(s: DualPrices, v: int, a: int) -> None:
    """Put in ``cheapest`` the least that any edge earns in all its groups. No more may be paid for each helper."""
    price, by_edge = Rows(s.price), Rows(s.by_edge)
    degree, lowest = s.edge_starts[v + 1] - s.edge_starts[v], in_all_lanes(_LARGEST)
    for i in range(degree):
        by_edge[i] = in_all_lanes(0)
    for side in range(2 * s.starts[v], 2 * s.starts[v + 1]):
        if s.far_corner[side] >= 0:
            by_edge[s.edge[side]] = by_edge[s.edge[side]] + price[s.own_price[side] * s.rounds + a]
    for i in range(degree):
        lowest = lesser(lowest, by_edge[i])
    Rows(s.cheapest)[0] = lowest
