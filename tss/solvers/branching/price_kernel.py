"""Branch and bound for a short λ. The bound lets neighbours bargain over the round in which each turns active.

Give each vertex v a round a, at cost 1 for round 0. Let v pay ``price[v, a]`` ≥ 0 for each of the t(v) earlier
neighbours that it then needs, and let an edge earn that price from its later end. A valid schedule earns at least
what it pays, so cost + paid − earned is at most its seeds. A vertex also hands ``share[edge, a]`` of its cost to each
edge, which changes no total. Now let every vertex and every edge choose its cheapest rounds by itself: whatever the
prices and shares, the sum is a lower bound. Sweeps only look for prices and shares that make it high (dual ascent).

Three edges that form a triangle choose together, as one group, which raises the bound among close friends.

A node is a column of numbers, and many stand side by side in lanes, so that the innermost loops are vectorised.
"""

from numpy import float32

from tss.solvers.branching.market_kernel import BARRED, ZERO, Market, far_corners, far_end, greater, lesser
from tss.solvers.branching.tuning import (
    CALMING,
    DOUBT,
    LEAST_GAIN,
    OVERSHOOT,
    PRICE_MARGIN,
    RECOVERY,
    ROOT_GAIN,
    SETBACK,
    SWEEPS,
)

MOST, SHELVED, OPEN, LEAF, ROOT_BOUND, NODES = range(6)
"""The tally: the most seeds of interest, the nodes on the shelf and in all, and the lane of a finished set or −1."""
_ANY_BARRED = float32(1e8)
_LARGEST = float32(8)
_ROUNDING = 0.05
"""Prices and shares stay within ±_LARGEST, so each of under 4,000 edges adds an error of 1e-5 at worst."""


def bargain(s: Market, work: int) -> None:
    """Search for about ``work``, or until no node is open, a lane holds a finished set or the shelf is nearly full."""
    tally, n = s.tally, len(s.starts) - 1
    tally[LEAF] = -1
    while work > 0 and tally[OPEN] and tally[LEAF] < 0 and tally[SHELVED] + len(s.busy) <= len(s.shelf):
        for lane in range(len(s.busy)):
            if not s.busy[lane] and tally[SHELVED]:
                tally[SHELVED] -= 1
                for row in range(len(s.nodes)):
                    s.nodes[row, lane] = s.shelf[tally[SHELVED], row]
                s.busy[lane], s.earlier_bound[lane] = True, -BARRED
        for sweep in range(SWEEPS):
            for v in range(n):
                _reprice(s, v, 1.0 if sweep < SWEEPS - 1 else 0.0)
        _add_up(s)
        for lane in range(len(s.busy)):
            if s.busy[lane]:
                _judge(s, lane)
        work -= len(s.nodes) * len(s.busy)


def _judge(s: Market, lane: int) -> None:
    """Close the lane's node, split it, or leave it to more sweeps."""
    tally, bound = s.tally, s.bound[lane] - _ROUNDING
    gain, s.earlier_bound[lane] = bound - s.earlier_bound[lane], bound
    if bound > tally[MOST] or _seed_count(s, lane) > tally[MOST]:
        s.busy[lane] = False
        tally[OPEN] -= 1
        return
    if bound < s.record[lane] - SETBACK and (s.overshoot[lane] > 0 or gain > SETBACK):
        s.overshoot[lane] = max(0.0, s.overshoot[lane] - CALMING)
        return
    s.record[lane] = max(s.record[lane], bound)
    if not tally[NODES]:
        tally[ROOT_BOUND] = max(tally[ROOT_BOUND], int(bound + 1) - (bound == int(bound)))
    if gain > (LEAST_GAIN if tally[NODES] else ROOT_GAIN) * (tally[MOST] + 0.1 - bound):
        return
    v = _most_in_doubt(s, lane)
    if v < 0:
        tally[LEAF] = lane
        return
    s.overshoot[lane] = min(OVERSHOOT, s.overshoot[lane] + RECOVERY)
    first_cost = len(s.share) + len(s.price) + v * s.rounds
    for row in range(len(s.nodes)):
        s.shelf[tally[SHELVED], row] = s.nodes[row, lane]
    s.shelf[tally[SHELVED], first_cost] = BARRED
    for a in range(1, s.rounds):
        s.nodes[first_cost + a, lane] = BARRED
    s.earlier_bound[lane] = -BARRED
    tally[SHELVED] += 1
    tally[OPEN] += 1
    tally[NODES] += 1


def _seed_count(s: Market, lane: int) -> int:
    """A bound that holds up even where the prices have gone astray."""
    count = 0
    for v in range(len(s.starts) - 1):
        count += _is_seed(s, v, lane)
    return count


def _is_seed(s: Market, v: int, lane: int) -> bool:
    row = v * s.rounds + 1
    while row < (v + 1) * s.rounds and s.cost[row, lane] > _ANY_BARRED:
        row += 1
    return row == (v + 1) * s.rounds


def _most_in_doubt(s: Market, lane: int) -> int:
    """A well-connected vertex that is about as cheap as a seed as otherwise. −1 when all are decided."""
    chosen, highest = -1, -1.0
    for v in range(len(s.starts) - 1):
        first, lowest = v * s.rounds, BARRED
        for row in range(first, first + s.rounds):
            lowest = min(lowest, s.totals[row, lane])
        if not _is_seed(s, v, lane) and s.cost[first, lane] < _ANY_BARRED:
            odds = 0.0
            for row in range(first + 1, first + s.rounds):
                odds += ((DOUBT + s.totals[first, lane] - lowest) / (DOUBT + s.totals[row, lane] - lowest)) ** 2
            score = (s.starts[v + 1] - s.starts[v]) * odds / (1 + odds) ** 2
            if score > highest:
                chosen, highest = v, score
    return chosen


def _reprice(s: Market, v: int, daring: float) -> None:
    """Choose v's prices and shares as well as can be, given those of its neighbours. Overshoot if ``daring``."""
    first, degree, rounds, lanes = s.starts[v], s.starts[v + 1] - s.starts[v], s.rounds, len(s.busy)
    for i in range(degree):
        if s.width[first + i] == 1:
            far_end(s, first + i, i * rounds)
        elif s.width[first + i] == 2:
            far_corners(s, first + i, i * rounds)
    part, scale, overshoot = float32(1 / max(degree, 1)), float32(daring), s.overshoot
    for a in range(rounds):
        row = v * rounds + a
        price, cost, total, asked = s.price[row], s.cost[row], s.totals[row], float32(s.asked[row])
        if asked:
            _set_price(s, row, a, degree)
        for k in range(lanes):
            total[k] = cost[k] + asked * price[k]
        for i in range(degree):
            plain, helping = s.plain[i * rounds + a], s.helping[i * rounds + a]
            for k in range(lanes):
                plain[k] = least = lesser(plain[k], helping[k] - price[k])
                total[k] += least
        for i in range(degree):
            plain, share = s.plain[i * rounds + a], s.share[(first + i) * rounds + a]
            for k in range(lanes):
                aim = total[k] * part - plain[k]
                step = greater(-_LARGEST, lesser(aim + scale * overshoot[k] * (aim - share[k]), _LARGEST))
                share[k] = BARRED if cost[k] > _ANY_BARRED else step


def _set_price(s: Market, row: int, a: int, degree: int) -> None:
    """Between what the last helper needed and the next would cost. With too few helpers, the round is barred."""
    asked, lanes, carried = s.asked[row], len(s.busy), s.spare
    for place in range(asked + 1):
        for k in range(lanes):
            s.cheapest[place, k] = BARRED
    for i in range(degree):
        plain, helping = s.plain[i * s.rounds + a], s.helping[i * s.rounds + a]
        for k in range(lanes):
            carried[k] = helping[k] - plain[k]
        for place in range(min(i, asked) + 1):
            held = s.cheapest[place]
            for k in range(lanes):
                held[k], carried[k] = lesser(held[k], carried[k]), greater(held[k], carried[k])
    last, following, price, cost = s.cheapest[asked - 1], s.cheapest[asked], s.price[row], s.cost[row]
    for k in range(lanes):
        margin = lesser((following[k] - last[k]) * float32(0.5), float32(PRICE_MARGIN))
        barred = greater(last[k], cost[k]) > _ANY_BARRED
        price[k] = ZERO if barred else greater(ZERO, lesser(last[k] + margin, _LARGEST))
        cost[k] = BARRED if barred else cost[k]


def _add_up(s: Market) -> None:
    """The bound of each lane, worked out afresh from its prices and shares, in double precision."""
    rounds, lanes, bound = s.rounds, len(s.busy), s.bound
    kept, least_kept = s.sums[0], s.sums[1]
    for k in range(lanes):
        bound[k] = 0
    for v in range(len(s.starts) - 1):
        for k in range(lanes):
            least_kept[k] = BARRED
        for row in range(v * rounds, (v + 1) * rounds):
            cost, price, asked = s.cost[row], s.price[row], float(s.asked[row])
            for k in range(lanes):
                kept[k] = cost[k] + asked * price[k]
            for end in range(s.starts[v], s.starts[v + 1]):
                share = s.share[(end - v) * rounds + row]
                for k in range(lanes):
                    kept[k] -= share[k]
            for k in range(lanes):
                least_kept[k] = kept[k] if (cost[k] < _ANY_BARRED) & (kept[k] < least_kept[k]) else least_kept[k]
        for k in range(lanes):
            bound[k] += least_kept[k]
        for end in range(s.starts[v], s.starts[v + 1]):
            width = s.width[end]
            if width and min(s.ends[end], s.ends[end + width - 1]) > v:
                _add_group(s, v, end)


def _add_group(s: Market, v: int, end: int) -> None:
    """Add the least cost of an edge or a triangle to the bound."""
    rounds, lanes, width, cost, least = s.rounds, len(s.busy), s.width[end], s.sums[0], s.sums[1]
    if width == 1:
        far_end(s, end, 0)
    else:
        far_corners(s, end, 0)
    for k in range(lanes):
        least[k] = BARRED
    for a in range(rounds):
        price = s.price[v * rounds + a]
        for k in range(lanes):
            cost[k] = 0
        for row in range(a, width * rounds, rounds):
            share, plain, helping = s.share[end * rounds + row], s.plain[row], s.helping[row]
            for k in range(lanes):
                cost[k] += share[k] + lesser(plain[k], helping[k] - price[k])
        for k in range(lanes):
            least[k] = cost[k] if cost[k] < least[k] else least[k]
    for k in range(lanes):
        s.bound[k] += least[k]
