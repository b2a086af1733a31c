"""Branching for a long λ. A fort is a set that keeps a vertex of A inactive unless it holds a seed.

A node has seeds, vertices still free to become seeds, and a list of forts that its seeds miss. It tries the free
vertices of the smallest fort in turn, and is closed when more forts are disjoint than it has seeds left. Seeds
that meet every known fort and still fail teach a new one.

A set of vertices is two words, ``low`` and ``high``, which stay positive so that Python and Numba agree on them.
"""

from typing import NamedTuple

from tss.solvers.branching.tuning import CAPACITY, KEPT_FORTS, SCORED_FORTS
from tss.solvers.heuristic.kernel import Buffer

WORD = 63
MOST, DEPTH, BEST_LOW, BEST_HIGH, _WORK = range(5)
"""The tally. Only sets of at most MOST seeds are of interest, and the search is over at depth −1."""
count_bits = int.bit_count


class Siege(NamedTuple):
    """Vertices are numbered from the highest degree down. Sets in a buffer take two places each."""

    around: Buffer
    blockers: Buffer
    """Per vertex, how many inactive neighbours keep it inactive."""
    tally: Buffer
    seeds: Buffer
    """Per depth, as are the next two."""
    free: Buffer
    known: Buffer
    """How many forts the node has."""
    forts: Buffer
    """CAPACITY of them for each depth, and as many for sorting."""
    places: Buffer
    votes: Buffer
    vote_of_size: Buffer
    all_low: int
    all_high: int
    required_low: int
    required_high: int
    latency: int


def besiege(s: Siege, work: int) -> None:
    """Search on for about ``work``, or until a step ends at the root, which may be shared."""
    tally = s.tally
    end = tally[_WORK] + work
    while tally[DEPTH] >= 0 and tally[_WORK] < end:
        depth, most = tally[DEPTH], tally[MOST]
        if depth > most:
            tally[DEPTH] -= 1
        elif not s.known[depth]:
            _learn(s, 0, 0)
        elif most - depth > 2:
            tally[DEPTH] += _branch(s, depth, most - depth)
        else:
            _finish(s, depth, most - depth)
            tally[DEPTH] -= tally[MOST] == most  # after a find, the node is searched again for a smaller set
        if not tally[DEPTH]:
            return


def _branch(s: Siege, depth: int, room: int) -> int:
    """The change of depth: 1 into a child, −1 if the node is closed, 0 if it only lost free vertices."""
    free_low, free_high, first = s.free[2 * depth], s.free[2 * depth + 1], 2 * depth * CAPACITY
    _sort(s, depth, min(CAPACITY // 2, KEPT_FORTS << min(room - 3, 8)))
    forts, end = s.forts, first + 2 * s.known[depth]
    disjoint = used_low = used_high = 0
    for i in range(first, end, 2):
        low, high = forts[i] & free_low, forts[i + 1] & free_high
        if not (low & used_low | high & used_high):
            disjoint, used_low, used_high = disjoint + 1, used_low | low, used_high | high
    if disjoint > room or not (forts[first] & free_low | forts[first + 1] & free_high):
        return -1
    if disjoint == room and (used_low != free_low or used_high != free_high):
        s.free[2 * depth], s.free[2 * depth + 1] = used_low, used_high  # no seed is left for any other vertex
        return 0
    seed_low, seed_high = _elect(s, first, min(end, first + 2 * SCORED_FORTS), free_low, free_high)
    child = place = first + 2 * CAPACITY
    for i in range(first, end, 2):
        forts[place], forts[place + 1] = forts[i], forts[i + 1]
        place += 2 * (not (forts[i] & seed_low | forts[i + 1] & seed_high))
    s.known[depth + 1] = (place - child) // 2
    s.free[2 * depth] = s.free[2 * depth + 2] = free_low ^ seed_low
    s.free[2 * depth + 1] = s.free[2 * depth + 3] = free_high ^ seed_high
    s.seeds[2 * depth + 2], s.seeds[2 * depth + 3] = s.seeds[2 * depth] | seed_low, s.seeds[2 * depth + 1] | seed_high
    return 1


def _sort(s: Siege, depth: int, keep: int) -> None:
    """Order the node's forts by their free vertices, and keep the first."""
    free_low, free_high, forts, places = s.free[2 * depth], s.free[2 * depth + 1], s.forts, s.places
    first, copy, count = 2 * depth * CAPACITY, len(s.forts) - 2 * CAPACITY, s.known[depth]
    for size in range(len(places)):
        places[size] = 0
    for i in range(0, 2 * count, 2):
        low, high = forts[copy + i], forts[copy + i + 1] = forts[first + i], forts[first + i + 1]
        places[count_bits(low & free_low) + count_bits(high & free_high) + 1] += 2
    for size in range(1, len(places)):
        places[size] += places[size - 1]
    for i in range(copy, copy + 2 * count, 2):
        size = count_bits(forts[i] & free_low) + count_bits(forts[i + 1] & free_high)
        forts[first + places[size]], forts[first + places[size] + 1] = forts[i], forts[i + 1]
        places[size] += 2
    s.known[depth] = min(count, keep)
    s.tally[_WORK] += 2 * count + len(places)


def _elect(s: Siege, first: int, end: int, free_low: int, free_high: int) -> tuple[int, int]:
    """The free vertex of the first fort that lies in the most small forts."""
    for v in range(len(s.votes)):
        s.votes[v] = 0
    for i in range(first, end, 2):
        low, high = s.forts[i] & free_low, s.forts[i + 1] & free_high
        vote = s.vote_of_size[count_bits(low) + count_bits(high)]
        low, high = low & s.forts[first], high & s.forts[first + 1]
        while low | high:
            bit_low, bit_high = _lowest(low, high)
            s.votes[count_bits(bit_low - 1) if bit_low else WORD + count_bits(bit_high - 1)] += vote
            low, high = low ^ bit_low, high ^ bit_high
    winner = 0
    for v in range(len(s.votes)):
        winner = v if s.votes[v] > s.votes[winner] else winner
    return (1 << winner, 0) if winner < WORD else (0, 1 << winner - WORD)


def _finish(s: Siege, depth: int, room: int) -> None:
    """The last two seeds need no lists of their own: one is in the first fort, and the other in all that it misses."""
    free_low, free_high, first, most = s.free[2 * depth], s.free[2 * depth + 1], 2 * depth * CAPACITY, s.tally[MOST]
    low = high = 0
    fewest = 2 * WORD + 1
    for i in range(first, first + 2 * min(s.known[depth], SCORED_FORTS), 2):
        size = count_bits(s.forts[i] & free_low) + count_bits(s.forts[i + 1] & free_high)
        if size < fewest:
            low, high, fewest = s.forts[i] & free_low, s.forts[i + 1] & free_high, size
    if room == 1:
        _last_seed(s, 0, 0, low, high)
    while room == 2 and low | high and s.tally[MOST] == most:
        seed_low, seed_high = _lowest(low, high)
        _last_seed(s, seed_low, seed_high, free_low, free_high)
        low, high, free_low, free_high = low ^ seed_low, high ^ seed_high, free_low ^ seed_low, free_high ^ seed_high


def _last_seed(s: Siege, seed_low: int, seed_high: int, low: int, high: int) -> None:
    """Try to finish the node's seeds and the given one with a vertex of the set ``low``, ``high``."""
    depth = s.tally[DEPTH]
    first = i = 2 * depth * CAPACITY
    end = first + 2 * s.known[depth]
    while low | high and i < end:
        met = -(s.forts[i] & seed_low | s.forts[i + 1] & seed_high != 0)
        low, high, i = low & (s.forts[i] | met), high & (s.forts[i + 1] | met), i + 2
    s.tally[_WORK] += (i - first) // 2
    while low | high:
        last_low, last_high = _lowest(low, high)
        fort_low, fort_high = _learn(s, seed_low | last_low, seed_high | last_high)
        low, high = low & fort_low, high & fort_high


def _learn(s: Siege, more_low: int, more_high: int) -> tuple[int, int]:
    """A fort that the node's seeds and these others miss. If they work, they are recorded and the fort is empty."""
    depth = s.tally[DEPTH]
    seeds_low, seeds_high = s.seeds[2 * depth] | more_low, s.seeds[2 * depth + 1] | more_high
    low, high = _holding_out(s, s.all_low ^ seeds_low, s.all_high ^ seeds_high, 0, 0)
    if not low | high:
        s.tally[BEST_LOW], s.tally[BEST_HIGH] = seeds_low, seeds_high
        s.tally[MOST] = count_bits(seeds_low) + count_bits(seeds_high) - 1
        return 0, 0
    vital_low = vital_high = 0
    for flip in (0, -1):  # free vertices go first, since the branches are those that stay
        left_low, left_high = low & (s.free[2 * depth] ^ flip), high & (s.free[2 * depth + 1] ^ flip)
        while left_low | left_high:
            bit_low, bit_high = _lowest(left_low, left_high)
            less_low, less_high = _holding_out(s, low ^ bit_low, high ^ bit_high, vital_low, vital_high)
            if less_low | less_high:
                low, high = less_low, less_high
            elif s.latency == len(s.blockers):
                vital_low, vital_high = vital_low | bit_low, vital_high | bit_high
            left_low, left_high = (left_low ^ bit_low) & low, (left_high ^ bit_high) & high
    for above in range(depth + 1):
        if s.known[above] < CAPACITY:
            place = 2 * (above * CAPACITY + s.known[above])
            s.forts[place], s.forts[place + 1] = low, high
            s.known[above] += 1
    return low, high


def _holding_out(s: Siege, start_low: int, start_high: int, vital_low: int, vital_high: int) -> tuple[int, int]:
    """A fort within the set, or nothing. With no round limit, it is known to fall once a vital vertex does."""
    low, high = start_low, start_high
    for _ in range(s.latency):
        s.tally[_WORK] += count_bits(low) + count_bits(high)
        next_low, next_high = _blocked(s, low, 0, low, high), _blocked(s, high, WORD, low, high)
        fallen = vital_low & ~next_low | vital_high & ~next_high
        if fallen or not (next_low & s.required_low | next_high & s.required_high):
            return 0, 0
        if next_low == low and next_high == high:
            return low, high
        low, high = next_low, next_high
    return (start_low, start_high) if low & s.required_low | high & s.required_high else (0, 0)


def _blocked(s: Siege, word: int, offset: int, low: int, high: int) -> int:
    """The vertices in one word of the inactive set that stay inactive for another round."""
    blocked = 0
    while word:
        bit = word & -word
        v = offset + count_bits(bit - 1)
        inactive = count_bits(s.around[2 * v] & low) + count_bits(s.around[2 * v + 1] & high)
        blocked |= bit * (inactive >= s.blockers[v])
        word ^= bit
    return blocked


def _lowest(low: int, high: int) -> tuple[int, int]:
    return low & -low, 0 if low else high & -high
