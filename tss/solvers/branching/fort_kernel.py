"""Branching for a long λ, on the fort cover model that Brimkov, Fast and Hicks gave for zero forcing.

A node has seeds, vertices still free to become seeds, and a list of forts that its seeds miss. It tries the free
vertices of the smallest fort in turn, and is closed when more forts are disjoint than it has seeds left. Seeds
that meet every known fort and still fail yield a new one.

With a count, a fort is a set that leaves too many vertices inactive unless it holds a seed. ``most-active`` asks for
one vertex more after each find. A fort stays one when more is asked, so the search goes on from where it was.

A set of vertices is two words, ``low`` and ``high``, which stay positive so that Python and Numba agree on them.
"""

from typing import NamedTuple

from tss.solvers.branching.tuning import CAPACITY, KEPT_FORTS, SCORED_FORTS
from tss.solvers.compiled.kernel import Float64s, Int64s, count_bits, inlined

WORD = 63
MOST_SEEDS, MOST_INACTIVE, DEPTH, FOUND_LOW, FOUND_HIGH, _WORK = range(6)
"""The counters. The first two say which sets are of interest, and the search is over at depth −1."""


class FortSearchState(NamedTuple):
    """Vertices are numbered from the highest degree down. Sets in a buffer take two places each."""

    neighbours: Int64s
    blockers: Int64s
    """Per vertex, how many inactive neighbours keep it inactive."""
    counters: Int64s
    seeds: Int64s
    """Per depth, as are the next two."""
    free: Int64s
    fort_counts: Int64s
    """How many forts the node has."""
    forts: Int64s
    """CAPACITY of them for each depth, and as many for sorting."""
    buckets: Int64s
    scores: Float64s
    score_of_size: Float64s
    all_low: int
    all_high: int
    required_low: int
    required_high: int
    latency: int


def branch_on_forts(s: FortSearchState, work: int) -> None:
    """Branch on forts for about ``work``, until a set is found, or until a step ends at the root, which may be shared.

    After a find, the caller must ask for a better set, and the node is then searched again.
    """
    counters = s.counters
    end, counters[FOUND_LOW] = counters[_WORK] + work, -1
    while counters[DEPTH] >= 0 and counters[_WORK] < end and counters[FOUND_LOW] < 0:
        depth, most = counters[DEPTH], counters[MOST_SEEDS]
        if depth > most:
            counters[DEPTH] -= 1
        elif not s.fort_counts[depth]:
            _learn_fort(s, 0, 0)
        elif most - depth > 2:
            counters[DEPTH] += _branch(s, depth, most - depth)
        else:
            _pick_last_seeds(s, depth, most - depth)
            counters[DEPTH] -= counters[FOUND_LOW] < 0
        if not counters[DEPTH]:
            return


def _branch(s: FortSearchState, depth: int, seeds_left: int) -> int:
    """The change of depth: 1 into a child, −1 if the node is closed, 0 if it only lost free vertices."""
    free_low, free_high, first = s.free[2 * depth], s.free[2 * depth + 1], 2 * depth * CAPACITY
    _sort(s, depth, min(CAPACITY // 2, KEPT_FORTS << min(seeds_left - 3, 8)))
    forts, end = s.forts, first + 2 * s.fort_counts[depth]
    disjoint = used_low = used_high = 0
    for i in range(first, end, 2):
        low, high = forts[i] & free_low, forts[i + 1] & free_high
        if not (low & used_low | high & used_high):
            disjoint, used_low, used_high = disjoint + 1, used_low | low, used_high | high
    if disjoint > seeds_left or not (forts[first] & free_low | forts[first + 1] & free_high):
        return -1
    if disjoint == seeds_left and (used_low != free_low or used_high != free_high):
        s.free[2 * depth], s.free[2 * depth + 1] = used_low, used_high  # no seed is left for any other vertex
        return 0
    seed_low, seed_high = _pick_branch_vertex(s, first, min(end, first + 2 * SCORED_FORTS), free_low, free_high)
    child = place = first + 2 * CAPACITY
    for i in range(first, end, 2):
        forts[place], forts[place + 1] = forts[i], forts[i + 1]
        place += 2 * (not (forts[i] & seed_low | forts[i + 1] & seed_high))
    s.fort_counts[depth + 1] = (place - child) // 2
    s.free[2 * depth] = s.free[2 * depth + 2] = free_low ^ seed_low
    s.free[2 * depth + 1] = s.free[2 * depth + 3] = free_high ^ seed_high
    s.seeds[2 * depth + 2], s.seeds[2 * depth + 3] = s.seeds[2 * depth] | seed_low, s.seeds[2 * depth + 1] | seed_high
    return 1


def _sort(s: FortSearchState, depth: int, keep: int) -> None:
    """Order the node's forts by their free vertices, and keep the first."""
    free_low, free_high, forts, buckets = s.free[2 * depth], s.free[2 * depth + 1], s.forts, s.buckets
    first, copy, count = 2 * depth * CAPACITY, len(s.forts) - 2 * CAPACITY, s.fort_counts[depth]
    for size in range(len(buckets)):
        buckets[size] = 0
    for i in range(0, 2 * count, 2):
        low, high = forts[copy + i], forts[copy + i + 1] = forts[first + i], forts[first + i + 1]
        buckets[count_bits(low & free_low) + count_bits(high & free_high) + 1] += 2
    for size in range(1, len(buckets)):
        buckets[size] += buckets[size - 1]
    for i in range(copy, copy + 2 * count, 2):
        size = count_bits(forts[i] & free_low) + count_bits(forts[i + 1] & free_high)
        forts[first + buckets[size]], forts[first + buckets[size] + 1] = forts[i], forts[i + 1]
        buckets[size] += 2
    s.fort_counts[depth] = min(count, keep)
    s.counters[_WORK] += 2 * count + len(buckets)


def _pick_branch_vertex(s: FortSearchState, first: int, end: int, free_low: int, free_high: int) -> tuple[int, int]:
    """The free vertex of the first fort that lies in the most small forts."""
    for v in range(len(s.scores)):
        s.scores[v] = 0
    for i in range(first, end, 2):
        low, high = s.forts[i] & free_low, s.forts[i + 1] & free_high
        score = s.score_of_size[count_bits(low) + count_bits(high)]
        low, high = low & s.forts[first], high & s.forts[first + 1]
        while low | high:
            bit_low, bit_high = _lowest(low, high)
            s.scores[count_bits(bit_low - 1) if bit_low else WORD + count_bits(bit_high - 1)] += score
            low, high = low ^ bit_low, high ^ bit_high
    chosen = 0
    for v in range(len(s.scores)):
        chosen = v if s.scores[v] > s.scores[chosen] else chosen
    return (1 << chosen, 0) if chosen < WORD else (0, 1 << chosen - WORD)


def _pick_last_seeds(s: FortSearchState, depth: int, seeds_left: int) -> None:
    """The last two seeds need no lists of their own: one is in the first fort, and the other in all that it misses."""
    free_low, free_high, first = s.free[2 * depth], s.free[2 * depth + 1], 2 * depth * CAPACITY
    low, high, fewest = 0, 0, 2 * WORD + 1
    for i in range(first, first + 2 * min(s.fort_counts[depth], SCORED_FORTS), 2):
        size = count_bits(s.forts[i] & free_low) + count_bits(s.forts[i + 1] & free_high)
        if size < fewest:
            low, high, fewest = s.forts[i] & free_low, s.forts[i + 1] & free_high, size
    if seeds_left == 1:
        _last_seed(s, 0, 0, low, high)
    while seeds_left == 2 and low | high and s.counters[FOUND_LOW] < 0:
        seed_low, seed_high = _lowest(low, high)
        _last_seed(s, seed_low, seed_high, free_low, free_high)
        low, high, free_low, free_high = low ^ seed_low, high ^ seed_high, free_low ^ seed_low, free_high ^ seed_high


def _last_seed(s: FortSearchState, seed_low: int, seed_high: int, low: int, high: int) -> None:
    """Try to finish the node's seeds and the given one with a vertex of the set ``low``, ``high``."""
    depth = s.counters[DEPTH]
    first = i = 2 * depth * CAPACITY
    end = first + 2 * s.fort_counts[depth]
    while low | high and i < end:
        met = -(s.forts[i] & seed_low | s.forts[i + 1] & seed_high != 0)
        low, high, i = low & (s.forts[i] | met), high & (s.forts[i + 1] | met), i + 2
    s.counters[_WORK] += (i - first) // 2
    while low | high:
        last_low, last_high = _lowest(low, high)
        fort_low, fort_high = _learn_fort(s, seed_low | last_low, seed_high | last_high)
        low, high = low & fort_low, high & fort_high


def _learn_fort(s: FortSearchState, more_low: int, more_high: int) -> tuple[int, int]:
    """A fort that the node's seeds and these others miss. If they work, they are recorded and the fort is empty."""
    depth = s.counters[DEPTH]
    seeds_low, seeds_high = s.seeds[2 * depth] | more_low, s.seeds[2 * depth + 1] | more_high
    low, high = _fort_within(s, s.all_low ^ seeds_low, s.all_high ^ seeds_high, 0, 0)
    if not low | high:
        s.counters[FOUND_LOW], s.counters[FOUND_HIGH] = seeds_low, seeds_high
        return 0, 0
    core_low = core_high = 0  # the vertices that no fort in this one can do without
    for flip in (0, -1):  # free vertices go first, since the branches are those that stay
        left_low, left_high = low & (s.free[2 * depth] ^ flip), high & (s.free[2 * depth + 1] ^ flip)
        while left_low | left_high:
            bit_low, bit_high = _lowest(left_low, left_high)
            less_low, less_high = _fort_within(s, low ^ bit_low, high ^ bit_high, core_low, core_high)
            if less_low | less_high:
                low, high = less_low, less_high
            elif s.latency == len(s.blockers):
                core_low, core_high = core_low | bit_low, core_high | bit_high
            left_low, left_high = (left_low ^ bit_low) & low, (left_high ^ bit_high) & high
    for above in range(depth + 1):
        if s.fort_counts[above] < CAPACITY:
            place = 2 * (above * CAPACITY + s.fort_counts[above])
            s.forts[place], s.forts[place + 1] = low, high
            s.fort_counts[above] += 1
    return low, high


@inlined
def _fort_within(s: FortSearchState, start_low: int, start_high: int, core_low: int, core_high: int) -> tuple[int, int]:
    """A fort within the set, or nothing. With no round limit, there is none once a vertex of the core turns active."""
    low, high = start_low, start_high
    for _ in range(s.latency):
        s.counters[_WORK] += count_bits(low) + count_bits(high)
        next_low, next_high = _blocked(s, low, 0, low, high), _blocked(s, high, WORD, low, high)
        activated = core_low & ~next_low | core_high & ~next_high
        if activated or not _falls_short(s, next_low, next_high):
            return 0, 0
        if next_low == low and next_high == high:
            return low, high
        low, high = next_low, next_high
    return (start_low, start_high) if _falls_short(s, low, high) else (0, 0)


@inlined
def _falls_short(s: FortSearchState, low: int, high: int) -> bool:
    """Whether too many of the required vertices are in this inactive set."""
    most: int = s.counters[MOST_INACTIVE]
    return count_bits(low & s.required_low) + count_bits(high & s.required_high) > most


@inlined
def _blocked(s: FortSearchState, word: int, offset: int, low: int, high: int) -> int:
    """The vertices in one word of the inactive set that stay inactive for another round."""
    blocked = 0
    while word:
        bit = word & -word
        v = offset + count_bits(bit - 1)
        inactive = count_bits(s.neighbours[2 * v] & low) + count_bits(s.neighbours[2 * v + 1] & high)
        blocked |= bit * (inactive >= s.blockers[v])
        word ^= bit
    return blocked


@inlined
def _lowest(low: int, high: int) -> tuple[int, int]:
    return low & -low, 0 if low else high & -high
