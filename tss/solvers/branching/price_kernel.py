"""Branch and bound for a short λ. The bound is a dual decomposition, as in Globerson and Jaakkola's MPLP.

Give each vertex v a round a, at cost 1 for round 0. Let v pay ``price[v, a]`` ≥ 0 for each of the t(v) earlier
neighbours that it then needs, and let an edge earn that price from its later end. A valid schedule earns at least
what it pays, so cost + paid − earned is at most its seeds. A vertex also hands ``share[edge, a]`` of its cost to each
edge, which changes no total. Now let every vertex and every edge choose its cheapest rounds by itself: whatever the
prices and shares, the sum is a lower bound. Sweeps only look for prices and shares that make it high (dual ascent).

Three edges that form a triangle choose together, as one group, which raises the bound among close friends.

With a count, there is one more round, "never", which needs no neighbours and has a price of its own. The bound takes
off that price for as many vertices as may stay inactive, so a valid schedule again gets back at least what it pays.

A node is a column of numbers, and many stand side by side in lanes, so that the innermost loops are vectorised.
"""

from numpy import float32

from tss.solvers.branching import tuning
from tss.solvers.branching.dual_kernel import INFINITE, ZERO, DualPrices, edge_costs, greater, lesser, triangle_costs
from tss.solvers.compiled.kernel import inlined

MOST_SEEDS, MOST_INACTIVE, STACKED, OPEN, LEAF, ROOT_BOUND, NODES = range(7)
"""The counters: which sets are of interest, the nodes stacked and in all, and the lane of a finished set or −1."""
VECTORISED = True
_NEARLY_INFINITE = float32(1e8)
_LARGEST = float32(8)
_ERROR_PER_EDGE = 13 * float(_LARGEST) * 2**-23
"""Prices and shares stay within ±_LARGEST, and the float32 steps for an edge or a third of a triangle lose less."""
_ROUNDING = tuning.MOST_ROWS / 4 * _ERROR_PER_EDGE
"""Taken off every bound. An edge has two ends and two rounds or more, so it takes at least four of a node's rows."""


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
    """A well-connected vertex that is about as cheap as a seed as otherwise. −1 when all are decided."""
    chosen, highest = -1, -1.0
    for v in range(len(s.starts) - 1):
        first, lowest = v * s.rounds, INFINITE
        for row in range(first, first + s.rounds):
            lowest = min(lowest, s.totals[row, lane])
        if not _is_seed(s, v, lane) and s.cost[first, lane] < _NEARLY_INFINITE:
            odds, as_seed = 0.0, tuning.EVEN_GAP + s.totals[first, lane] - lowest
            for row in range(first + 1, first + s.rounds):
                odds += (as_seed / (tuning.EVEN_GAP + s.totals[row, lane] - lowest)) ** 2
            score = (s.starts[v + 1] - s.starts[v]) * odds / (1 + odds) ** 2
            if score > highest:
                chosen, highest = v, score
    return chosen


def _update_prices(s: DualPrices, v: int, over_relax: bool) -> None:
    """Choose v's best prices and shares, given those of its neighbours. ``over_relax`` steps past that."""
    first, degree, rounds, lanes = s.starts[v], s.starts[v + 1] - s.starts[v], s.rounds, len(s.busy)
    for i in range(degree):
        if s.width[first + i] == 1:
            edge_costs(s, first + i, i * rounds)
        elif s.width[first + i] == 2:
            triangle_costs(s, first + i, i * rounds)
    part, scale, over_relaxation = float32(1 / max(degree, 1)), float32(over_relax), s.over_relaxation
    for a in range(rounds):
        row = v * rounds + a
        price, cost, total, needed = s.price[row], s.cost[row], s.totals[row], float32(s.needed[row])
        if needed:
            _set_price(s, row, a, degree)
        for k in range(lanes):
            total[k] = cost[k] + needed * price[k]
        for i in range(degree):
            plain, helping = s.plain[i * rounds + a], s.helping[i * rounds + a]
            for k in range(lanes):
                plain[k] = least = lesser(plain[k], helping[k] - price[k])
                total[k] += least
        for i in range(degree):
            plain, share = s.plain[i * rounds + a], s.share[(first + i) * rounds + a]
            for k in range(lanes):
                aim = total[k] * part - plain[k]
                step = greater(-_LARGEST, lesser(aim + scale * over_relaxation[k] * (aim - share[k]), _LARGEST))
                share[k] = INFINITE if cost[k] > _NEARLY_INFINITE else step


@inlined
def _set_price(s: DualPrices, row: int, a: int, degree: int) -> None:
    """Between what the last helper needed and the next would cost. With too few helpers, the round is ruled out."""
    needed, lanes, carried = s.needed[row], len(s.busy), s.scratch
    for place in range(needed + 1):
        for k in range(lanes):
            s.cheapest[place, k] = INFINITE
    for i in range(degree):
        plain, helping = s.plain[i * s.rounds + a], s.helping[i * s.rounds + a]
        for k in range(lanes):
            carried[k] = helping[k] - plain[k]
        for place in range(min(i, needed) + 1):
            held = s.cheapest[place]
            for k in range(lanes):
                held[k], carried[k] = lesser(held[k], carried[k]), greater(held[k], carried[k])
    last, following, price, cost = s.cheapest[needed - 1], s.cheapest[needed], s.price[row], s.cost[row]
    for k in range(lanes):
        margin = lesser((following[k] - last[k]) * float32(0.5), float32(tuning.PRICE_MARGIN))
        ruled_out = greater(last[k], cost[k]) > _NEARLY_INFINITE
        price[k] = ZERO if ruled_out else greater(ZERO, lesser(last[k] + margin, _LARGEST))
        cost[k] = INFINITE if ruled_out else cost[k]


def _update_never_price(s: DualPrices) -> None:
    """Raise the price of staying inactive if more vertices lean that way than may, and else lower it."""
    rounds, lanes, n, allowed = s.rounds, len(s.busy), len(s.starts) - 1, s.counters[MOST_INACTIVE]
    price, lowest, weight, weights = s.never_price, s.corners[0], s.corners[1], s.corners[2]
    step, even = float32(tuning.NEVER_STEP / n), float32(tuning.EVEN_GAP)
    for v in range(n):
        for k in range(lanes):
            lowest[k], weights[k] = s.totals[v * rounds, k], ZERO
        for row in range(v * rounds + 1, (v + 1) * rounds):
            total = s.totals[row]
            for k in range(lanes):
                lowest[k] = lesser(lowest[k], total[k])
        for row in range(v * rounds, (v + 1) * rounds):
            total = s.totals[row]
            for k in range(lanes):
                odds = even / (total[k] - lowest[k] + even)
                weight[k] = odds * odds
                weights[k] += odds * odds
        for k in range(lanes):
            price[k] += step * weight[k] / weights[k]
    for k in range(lanes):
        price[k] = greater(ZERO, lesser(price[k] - step * float32(allowed), _LARGEST))
    for v in range(n):
        cost = s.cost[(v + 1) * rounds - 1]
        for k in range(lanes):
            cost[k] = INFINITE if (cost[k] > _NEARLY_INFINITE) | (allowed == 0) else price[k]


def _evaluate_bound(s: DualPrices) -> None:
    """The bound of each lane, worked out afresh from its prices and shares, in double precision."""
    rounds, lanes, bound = s.rounds, len(s.busy), s.bound
    kept, least_kept = s.sums[0], s.sums[1]
    for k in range(lanes):
        bound[k] = -float(s.counters[MOST_INACTIVE]) * s.never_price[k]
    for v in range(len(s.starts) - 1):
        for k in range(lanes):
            least_kept[k] = INFINITE
        for row in range(v * rounds, (v + 1) * rounds):
            cost, price, needed = s.cost[row], s.price[row], float(s.needed[row])
            for k in range(lanes):
                kept[k] = cost[k] + needed * price[k]
            for end in range(s.starts[v], s.starts[v + 1]):
                share = s.share[(end - v) * rounds + row]
                for k in range(lanes):
                    kept[k] -= share[k]
            for k in range(lanes):
                least_kept[k] = kept[k] if (cost[k] < _NEARLY_INFINITE) & (kept[k] < least_kept[k]) else least_kept[k]
        for k in range(lanes):
            bound[k] += least_kept[k]
        for end in range(s.starts[v], s.starts[v + 1]):
            width = s.width[end]
            if width and min(s.ends[end], s.ends[end + width - 1]) > v:
                _add_group(s, v, end)


def _add_group(s: DualPrices, v: int, end: int) -> None:
    """Add the least cost of an edge or a triangle to the bound."""
    rounds, lanes, width, cost, least = s.rounds, len(s.busy), s.width[end], s.sums[0], s.sums[1]
    if width == 1:
        edge_costs(s, end, 0)
    else:
        triangle_costs(s, end, 0)
    for k in range(lanes):
        least[k] = INFINITE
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
