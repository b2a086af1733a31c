"""The state of the search by prices, and what an edge or a triangle costs at best, as one of its vertices sees it."""

from typing import NamedTuple

from numpy import float32

from tss.solvers.compiled.kernel import Bools, Float32Rows, Float32s, Float64s, Int64s, inlined
from tss.solvers.compiled.lanes_kernel import Rows, in_all_lanes, lesser

INFINITE = float32(1e9)
"""The cost and the shares of a round that a vertex cannot have."""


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
    """Room for the work on one triangle."""
    decided: Bools
    """For the node in hand, whether each vertex is known to be a seed or known not to be."""
    rounds: int
    counting: bool


@inlined
def edge_costs(s: DualPrices, end: int, into: int) -> None:
    """Fill the rows of ``plain`` and ``helping`` from ``into`` on, for one edge end."""
    share, price, plain, helping = Rows(s.share), Rows(s.price), Rows(s.plain), Rows(s.helping)
    shares, prices = s.opposite[end] * s.rounds, s.ends[end] * s.rounds
    earlier = later = in_all_lanes(INFINITE)
    for a in range(s.rounds):
        helping[into + a] = earlier
        earlier = lesser(earlier, share[shares + a])
    for a in range(s.rounds - 1, -1, -1):
        plain[into + a] = lesser(lesser(helping[into + a], share[shares + a]), later)
        later = lesser(later, share[shares + a] - price[prices + a])


@inlined
def triangle_costs(s: DualPrices, end: int, into: int) -> None:
    """The same for both ends of a triangle at one corner, whose other corners are u and w.

    It finds the least that u and w cost if none, one or both must be earlier. Written as two edges, one of which asks
    for the first step and one for the second, those come to the same at any price.
    """
    share, price, plain, helping = Rows(s.share), Rows(s.price), Rows(s.plain), Rows(s.helping)
    rounds, corners = s.rounds, Rows(s.corners)
    u_shares, w_shares = s.opposite[end] * rounds, s.opposite[end + 1] * rounds
    u_prices, w_prices = s.ends[end] * rounds, s.ends[end + 1] * rounds
    u_before = w_before = both_before = u_later = w_later = both_later = in_all_lanes(INFINITE)
    for a in range(rounds):
        u = share[u_shares + a] + share[u_shares + rounds + a]
        w = share[w_shares + a] + share[w_shares + rounds + a]
        corners[5 * a], corners[5 * a + 1] = u, w
        corners[5 * a + 2], corners[5 * a + 3], corners[5 * a + 4] = u_before, w_before, both_before
        apart = lesser(u - price[u_prices + a] + w_before, w - price[w_prices + a] + u_before)
        both_before = lesser(both_before, lesser(u + w, apart))
        u_before, w_before = lesser(u_before, u), lesser(w_before, w)
    for a in range(rounds - 1, -1, -1):
        u, w = corners[5 * a], corners[5 * a + 1]
        u_before, w_before, both_before = corners[5 * a + 2], corners[5 * a + 3], corners[5 * a + 4]
        u_price, w_price = price[u_prices + a], price[w_prices + a]
        u_helped, w_helped = u - u_price, w - w_price
        u_onwards, w_onwards = lesser(u_helped, u_later), lesser(w_helped, w_later)
        one = lesser(both_before, lesser(u_before + w_onwards, w_before + u_onwards))
        least = lesser(one, lesser(u + lesser(w, w_later), lesser(w + u_later, both_later)))
        step = lesser(one - least, (both_before - least) * float32(0.5))
        plain[into + a], helping[into + a] = least, least + step
        plain[into + rounds + a], helping[into + rounds + a] = in_all_lanes(0), both_before - least - step
        both_later = lesser(both_later, lesser(u_helped + w_onwards, w_helped + u_later))
        u_later, w_later = lesser(u_later, u_helped - u_price), lesser(w_later, w_helped - w_price)
