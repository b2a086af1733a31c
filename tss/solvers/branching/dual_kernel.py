"""The state of the search by prices, and what an edge or a triangle costs at best, as one of its vertices sees it."""

from typing import NamedTuple

from numpy import float32

from tss.solvers.compiled.kernel import Bools, Float32Rows, Float32s, Float64Rows, Float64s, Int64s, inlined

INFINITE = float32(1e9)
"""The cost and the shares of a round that a vertex cannot have."""
ZERO = float32(0)


class DualPrices(NamedTuple):
    """The first six are parts of ``nodes``. A row of a matrix is v or the edge end, times the rounds, plus a."""

    share: Float32Rows
    price: Float32Rows
    cost: Float32Rows
    never_price: Float32s
    """With a count, the cost of every vertex's last round, which stands for never."""
    over_relaxation: Float32s
    highest_bound: Float32s
    """The highest bound of the node or of any above it."""
    nodes: Float32Rows
    stack: Float32Rows
    """The nodes that wait for a lane, one to a row."""
    starts: Int64s
    ends: Int64s
    opposite: Int64s
    """Per edge end, the first end of its group at the other vertex."""
    width: Int64s
    """1 for the end of a lone edge. A triangle has two ends in a row at each corner, with 2 and 0."""
    needed: Int64s
    """Per vertex and round, the earlier neighbours needed."""
    counters: Int64s
    busy: Bools
    bound: Float64s
    earlier_bound: Float64s
    plain: Float32Rows
    """Per edge end of the vertex in hand and round, the least that the far end costs the edge."""
    helping: Float32Rows
    """The same if the far end must be earlier."""
    cheapest: Float32Rows
    """The smallest differences between those two, in order."""
    totals: Float32Rows
    """Per vertex and round, its cost with those of its edges."""
    corners: Float32Rows
    """Room for the work on one triangle or vertex."""
    scratch: Float32s
    sums: Float64Rows
    rounds: int
    counting: bool


@inlined
def edge_costs(s: DualPrices, end: int, into: int) -> None:
    """Fill the rows of ``plain`` and ``helping`` from ``into`` on, for one edge end."""
    rounds, lanes, later = s.rounds, len(s.busy), s.scratch
    shares, prices = s.opposite[end] * rounds, s.ends[end] * rounds
    for k in range(lanes):
        s.helping[into, k] = later[k] = INFINITE
    for a in range(1, rounds):
        helping, before, share = s.helping[into + a], s.helping[into + a - 1], s.share[shares + a - 1]
        for k in range(lanes):
            helping[k] = lesser(before[k], share[k])
    for a in range(rounds - 1, -1, -1):
        plain, helping, share, price = s.plain[into + a], s.helping[into + a], s.share[shares + a], s.price[prices + a]
        for k in range(lanes):
            plain[k] = lesser(lesser(helping[k], share[k]), later[k])
            later[k] = lesser(later[k], share[k] - price[k])


def triangle_costs(s: DualPrices, end: int, into: int) -> None:
    """The same for both ends of a triangle at one corner, whose other corners are u and w.

    It finds the least that u and w cost if none, one or both must be earlier. Written as two edges, one of which asks
    for the first step and one for the second, those come to the same at any price.
    """
    rounds, lanes, corners = s.rounds, len(s.busy), s.corners
    for side in range(2):
        for k in range(lanes):
            corners[(2 + side) * rounds, k] = corners[4 * rounds + side, k] = INFINITE
        for a in range(rounds):
            row, here = s.opposite[end + side] * rounds + a, corners[side * rounds + a]
            share, other_share = s.share[row], s.share[row + rounds]
            for k in range(lanes):
                here[k] = share[k] + other_share[k]
        for row in range(side * rounds, (side + 1) * rounds - 1):
            here, before, by_now = corners[row], corners[2 * rounds + row], corners[2 * rounds + row + 1]
            for k in range(lanes):
                by_now[k] = lesser(before[k], here[k])
    u_later, w_later, both_later = corners[4 * rounds], corners[4 * rounds + 1], s.scratch
    for k in range(lanes):
        s.helping[into + rounds, k] = both_later[k] = INFINITE
    for a in range(rounds - 1):
        u, w, u_before, w_before = corners[a], corners[rounds + a], corners[2 * rounds + a], corners[3 * rounds + a]
        u_price, w_price = s.price[s.ends[end] * rounds + a], s.price[s.ends[end + 1] * rounds + a]
        both, both_by_now = s.helping[into + rounds + a], s.helping[into + rounds + a + 1]
        for k in range(lanes):
            apart = lesser(u[k] - u_price[k] + w_before[k], w[k] - w_price[k] + u_before[k])
            both_by_now[k] = lesser(both[k], lesser(u[k] + w[k], apart))
    for a in range(rounds - 1, -1, -1):
        u, w, u_before, w_before = corners[a], corners[rounds + a], corners[2 * rounds + a], corners[3 * rounds + a]
        u_price, w_price = s.price[s.ends[end] * rounds + a], s.price[s.ends[end + 1] * rounds + a]
        none, one = s.plain[into + a], s.helping[into + a]
        zero, both = s.plain[into + rounds + a], s.helping[into + rounds + a]
        for k in range(lanes):
            u_first = u_before[k] + lesser(w[k] - w_price[k], w_later[k])
            one[k] = lesser(u_first, w_before[k] + lesser(u[k] - u_price[k], u_later[k]))
        for k in range(lanes):
            none[k] = lesser(u[k] + lesser(w[k], w_later[k]), lesser(w[k] + u_later[k], both_later[k]))
        for k in range(lanes):
            by_one, by_both = lesser(one[k], both[k]), both[k]
            least = lesser(none[k], by_one)
            step = lesser(by_one - least, (by_both - least) * float32(0.5))
            none[k], one[k], zero[k], both[k] = least, least + step, ZERO, by_both - least - step
        for k in range(lanes):
            u_helped, w_helped = u[k] - u_price[k], w[k] - w_price[k]
            pair = lesser(u_helped + lesser(w_helped, w_later[k]), w_helped + u_later[k])
            both_later[k] = lesser(both_later[k], pair)
        for k in range(lanes):
            u_later[k] = lesser(u_later[k], u[k] - u_price[k] - u_price[k])
        for k in range(lanes):
            w_later[k] = lesser(w_later[k], w[k] - w_price[k] - w_price[k])


@inlined
def lesser(a: float32, b: float32) -> float32:
    """Unlike ``min``, this compiles to one instruction."""
    return a if a < b else b


@inlined
def greater(a: float32, b: float32) -> float32:
    return a if a > b else b
