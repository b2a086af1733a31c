"""The state of the search by prices, and what an edge or a triangle costs at best, as one of its vertices sees it."""

from typing import NamedTuple

from numpy import float32

from tss.solvers.compiled.kernel import Bools, Float32Rows, Float32s, Float64s, Int64s, inlined
from tss.solvers.compiled.lanes_kernel import Rows, in_all_lanes, lesser

INFINITE = float32(1e9)
"""The cost and the shares of a round that a vertex cannot have."""
NEITHER, FIRST, SECOND, BOTH, CASES = range(5)
"""Which of a corner's far vertices are earlier than its own, and the number of those cases."""


class DualPrices(NamedTuple):
    """The first six are parts of ``nodes``. A row is a corner, a price or a vertex, times the rounds, plus a."""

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
    """This and the next six are those of ``Corners``."""
    far_corner: Int64s
    own_price: Int64s
    far_price: Int64s
    cross_price: Int64s
    edge: Int64s
    sharers: Int64s
    edge_starts: Int64s
    """Per vertex, where its ``neighbours`` start."""
    neighbours: Int64s
    needed: Int64s
    """Per vertex and round, the earlier neighbours needed."""
    counters: Int64s
    busy: Bools
    bound: Float64s
    earlier_bound: Float64s
    cases: Float32Rows
    """Per corner of the vertex in hand, round and case, the least that the far vertices cost the group."""
    by_side: Float32Rows
    """Room for the work on one round of that vertex, as are the next two."""
    by_edge: Float32Rows
    cheapest: Float32Rows
    totals: Float32Rows
    """Per vertex and round, its cost with those of its groups."""
    decided: Bools
    """For the node in hand, whether each vertex is known to be a seed or known not to be."""
    rounds: int
    counting: bool


@inlined
def fill_cases(s: DualPrices, corner: int, into: int) -> None:
    """Fill the rows of ``cases`` from ``into`` on, for one corner."""
    if s.far_corner[2 * corner + 1] < 0:
        _edge_cases(s, 2 * corner, into)
    else:
        _triangle_cases(s, 2 * corner, into)


@inlined
def _edge_cases(s: DualPrices, side: int, into: int) -> None:
    share, price, cases = Rows(s.share), Rows(s.price), Rows(s.cases)
    shares, prices = s.far_corner[side] * s.rounds, s.far_price[side] * s.rounds
    earlier = later = in_all_lanes(INFINITE)
    for a in range(s.rounds):
        cases[into + CASES * a + FIRST] = earlier
        earlier = lesser(earlier, share[shares + a])
    for a in range(s.rounds - 1, -1, -1):
        cases[into + CASES * a + NEITHER] = lesser(share[shares + a], later)
        later = lesser(later, share[shares + a] - price[prices + a])


@inlined
def _triangle_cases(s: DualPrices, side: int, into: int) -> None:
    """The far vertices are u and w. One pass finds what they cost before each round, and one back adds the rest."""
    share, price, cases, rounds = Rows(s.share), Rows(s.price), Rows(s.cases), s.rounds
    u_shares, w_shares = s.far_corner[side] * rounds, s.far_corner[side + 1] * rounds
    u_after_own, w_after_own = s.far_price[side] * rounds, s.far_price[side + 1] * rounds
    u_after_w, w_after_u = s.cross_price[side] * rounds, s.cross_price[side + 1] * rounds
    u_before = w_before = both_before = u_later = w_later = both_later = in_all_lanes(INFINITE)
    for a in range(rounds):
        u, w, row = share[u_shares + a], share[w_shares + a], into + CASES * a
        cases[row + FIRST], cases[row + SECOND], cases[row + BOTH] = u_before, w_before, both_before
        apart = lesser(u - price[u_after_w + a] + w_before, w - price[w_after_u + a] + u_before)
        both_before = lesser(both_before, lesser(u + w, apart))
        u_before, w_before = lesser(u_before, u), lesser(w_before, w)
    for a in range(rounds - 1, -1, -1):
        u, w, row = share[u_shares + a], share[w_shares + a], into + CASES * a
        u_price, w_price = price[u_after_w + a], price[w_after_u + a]
        cases[row + FIRST] = cases[row + FIRST] + lesser(w - w_price, w_later)
        cases[row + SECOND] = cases[row + SECOND] + lesser(u - u_price, u_later)
        cases[row + NEITHER] = lesser(u + lesser(w, w_later), lesser(w + u_later, both_later))
        u_helped, w_helped = u - price[u_after_own + a], w - price[w_after_own + a]
        both_later = lesser(both_later, lesser(u_helped + lesser(w_helped, w_later), w_helped + u_later))
        u_later, w_later = lesser(u_later, u_helped - u_price), lesser(w_later, w_helped - w_price)


@inlined
def settle_cases(s: DualPrices, corner: int, a: int, row: int) -> None:
    """Replace the first of the cases at ``row`` by the cheapest of them, once the corner's prices are taken off."""
    cases, price = Rows(s.cases), Rows(s.price)
    first_price = price[s.own_price[2 * corner] * s.rounds + a]
    least = lesser(cases[row + NEITHER], cases[row + FIRST] - first_price)
    if s.far_corner[2 * corner + 1] >= 0:
        with_second = lesser(cases[row + SECOND], cases[row + BOTH] - first_price)
        least = lesser(least, with_second - price[s.own_price[2 * corner + 1] * s.rounds + a])
    cases[row] = least
