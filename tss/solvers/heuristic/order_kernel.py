"""Local search with no round limit, on an order in which every non-seed follows t(v) of its neighbours.

A move takes one seed away and repairs the order from there on. A vertex that is now short of neighbours waits,
and goes back in as soon as it has enough, so the work follows the disturbance and not the whole cascade.
If some still wait in the end, one of them that frees all the others becomes the seed.
"""

from typing import NamedTuple

from tss.solvers.compiled.kernel import Bools, Int32s, Int64s, UInt32s, inlined
from tss.solvers.heuristic.kernel import (
    BEST_COST,
    BEST_SIZE,
    SEEDS,
    UNPRUNED,
    VISIT,
    WORK,
    randrange,
    uniform,
    work_limit,
)
from tss.solvers.heuristic.tuning import ORDER_TOURNAMENT, ORDER_TRIALS, ORDER_WORK, PRUNING_WORK

_WAITING, _MOVED, _LINKS = range(6, 9)
EARLY = -1
_LATE = 1 << 30
_BIT_OF_REMAINDER = tuple({(1 << bit) % 37: bit for bit in range(32)}.get(rest, 0) for rest in range(37))


class OrderState(NamedTuple):
    starts: Int32s
    ends: UInt32s
    thresholds: Int32s
    barred: Bools
    counters: Int64s
    best: Int32s
    seeds: Int32s
    order: Int32s
    slot: Int32s
    """The inverse of ``order``."""
    rank: Int32s
    """The slot, but EARLY for a seed or a vertex that this move put back, and _LATE for one that waits."""
    support: Int32s
    """The neighbours that come earlier and do not wait."""
    marks: Int64s
    """A bit per slot, set when its vertex has lost support."""
    first_link: Int32s
    """Per slot, the head of a linked list of the vertices that wait for it. Link 0 ends a list."""
    next_link: Int32s
    waiter: Int32s
    moved: Int32s
    moved_behind: Int32s
    """Per entry of ``moved``, the slot that it now follows."""
    pool: Int32s
    queue: Int32s


def search_orders(s: OrderState, work: int, adding_share: float) -> None:
    """Make moves for about ``work``. A share ``adding_share`` of them add a seed, to get out of a local optimum."""
    counters = s.counters
    end = counters[WORK] + work
    while counters[WORK] < end and counters[SEEDS]:
        counters[WORK] += VISIT
        pruning = counters[UNPRUNED] > 0
        if not pruning and uniform(counters) < adding_share:
            v = s.ends[randrange(counters, len(s.ends))] if len(s.ends) else s.seeds[0]
            if s.rank[v] != EARLY and not s.barred[v]:
                _make_seed(s, v)
            continue
        counters[UNPRUNED] -= pruning
        index = counters[UNPRUNED] if pruning else randrange(counters, counters[SEEDS])
        usual, trials = (PRUNING_WORK, 0) if pruning else (ORDER_WORK, ORDER_TRIALS)
        _move(s, index, work_limit(counters, usual, work), trials)
        if counters[SEEDS] < counters[BEST_COST]:
            counters[BEST_COST] = counters[BEST_SIZE] = counters[SEEDS]
            for i in range(counters[SEEDS]):
                s.best[i] = s.seeds[i]


def _move(s: OrderState, index: int, work: int, trials: int) -> None:
    counters, seed = s.counters, s.seeds[index]
    counters[SEEDS] -= 1
    s.seeds[index] = s.seeds[counters[SEEDS]]
    counters[_WAITING] = counters[_MOVED] = 0
    counters[_LINKS] = 1
    now = _repair(s, seed, counters[WORK] + work)
    needed = counters[_WAITING] > 0
    if needed:
        seed = _replacement(s, seed, trials)
        s.support[seed] += _LATE  # so that it is not put back a second time
        _reinsert(s, seed, now)
    _renumber(s, now)
    if needed:
        _make_seed(s, seed)


def _repair(s: OrderState, seed: int, limit: int) -> int:
    """Walk the marked slots until nothing waits or the work reaches ``limit``. Returns the last slot passed."""
    first = len(s.order)
    s.support[seed] = 0
    for u in s.ends[s.starts[seed] : s.starts[seed + 1]]:
        if s.rank[u] == EARLY:
            s.support[seed] += 1
        else:
            first = min(first, s.rank[u])
    now = first - 1
    _wait(s, seed, now)
    if s.support[seed] >= s.thresholds[seed]:
        _reinsert(s, seed, now)
    for word in range(first >> 5, len(s.marks)):
        while s.marks[word]:
            bit = s.marks[word] & -s.marks[word]
            s.marks[word] ^= bit
            slot = word * 32 + _BIT_OF_REMAINDER[bit % 37]
            link = s.first_link[slot]
            s.first_link[slot] = 0
            if s.counters[_WAITING] and s.counters[WORK] < limit:
                now = slot
                _pass(s, slot, link)
    s.counters[WORK] += len(s.marks) >> 4
    return now


@inlined
def _pass(s: OrderState, slot: int, link: int) -> None:
    v = s.order[slot]
    if s.support[v] < s.thresholds[v]:
        _wait(s, v, slot)
        return
    # Those that wait are listed first, because v also supports the ones that another's return frees.
    count = 0
    while link:
        s.pool[count] = s.waiter[link]
        count += s.rank[s.waiter[link]] == _LATE
        link = s.next_link[link]
    for u in s.pool[:count]:
        s.support[u] += 1
        if s.rank[u] == _LATE and s.support[u] == s.thresholds[u]:
            _reinsert(s, u, slot)


@inlined
def _wait(s: OrderState, v: int, now: int) -> None:
    counters, rank = s.counters, s.rank
    rank[v] = _LATE
    counters[_WAITING] += 1
    link = counters[_LINKS]
    for u in s.ends[s.starts[v] : s.starts[v + 1]]:
        slot = rank[u]
        if now < slot < _LATE:
            s.support[u] -= 1
            s.marks[slot >> 5] |= 1 << (slot & 31)
            s.waiter[link], s.next_link[link] = v, s.first_link[slot]
            s.first_link[slot] = link
            link += 1
    counters[_LINKS] = link
    counters[WORK] += s.starts[v + 1] - s.starts[v] + VISIT


def _reinsert(s: OrderState, first: int, now: int) -> None:
    """Put ``first`` back behind the slot ``now``, and then every waiting vertex that this frees."""
    counters, rank, support = s.counters, s.rank, s.support
    head = counters[_MOVED]
    tail = head + 1
    s.moved[head] = first
    while head < tail:
        v = s.moved[head]
        s.moved_behind[head] = now
        head += 1
        rank[v] = EARLY
        for u in s.ends[s.starts[v] : s.starts[v + 1]]:
            support[u] += rank[u] > now
            if rank[u] == _LATE and support[u] == s.thresholds[u]:
                s.moved[tail] = u
                tail += 1
        counters[WORK] += s.starts[v + 1] - s.starts[v] + VISIT
    counters[_WAITING] -= tail - counters[_MOVED]
    counters[_MOVED] = tail


def _replacement(s: OrderState, seed: int, trials: int) -> int:
    """Another waiting vertex that would activate the old seed, and so all the rest. Failing that, the old seed."""
    for _ in range(min(trials, s.counters[_WAITING] - 1)):
        candidate = _waiting_near(s, seed)
        if candidate != seed and not s.barred[candidate] and _would_activate(s, candidate, seed):
            return candidate
    return seed


def _waiting_near(s: OrderState, v: int) -> int:
    """The end of a short random walk, which prefers vertices far from their threshold: they gain most as seeds."""
    while True:
        count = 0
        for u in s.ends[s.starts[v] : s.starts[v + 1]]:
            s.pool[count] = u
            count += s.rank[u] == _LATE
        s.counters[WORK] += s.starts[v + 1] - s.starts[v]
        widest = -1
        for _ in range(min(count, 1 + randrange(s.counters, 2 * ORDER_TOURNAMENT))):
            u = s.pool[randrange(s.counters, count)]
            if s.thresholds[u] - s.support[u] > widest:
                v, widest = u, s.thresholds[u] - s.support[u]
        if randrange(s.counters, 2):
            return v


def _would_activate(s: OrderState, candidate: int, goal: int) -> bool:
    rank, support = s.rank, s.support
    head, tail = 0, 1
    s.queue[0] = candidate
    support[candidate] += _LATE
    while head < tail and support[goal] < s.thresholds[goal]:
        v = s.queue[head]
        head += 1
        for u in s.ends[s.starts[v] : s.starts[v + 1]]:
            if rank[u] == _LATE:
                support[u] += 1
                if support[u] == s.thresholds[u]:
                    s.queue[tail] = u
                    tail += 1
    reached: bool = support[goal] >= s.thresholds[goal]
    for v in s.queue[:head]:
        for u in s.ends[s.starts[v] : s.starts[v + 1]]:
            support[u] -= rank[u] == _LATE
        s.counters[WORK] += s.starts[v + 1] - s.starts[v] + VISIT
    support[candidate] -= _LATE
    return reached


def _renumber(s: OrderState, now: int) -> None:
    """Rewrite the stretch of the order between the old and the new places of the moved vertices."""
    moved = s.counters[_MOVED]
    low, high = s.moved_behind[0] + 1, now
    for v in s.moved[:moved]:
        s.order[s.slot[v]] = -1
        s.rank[v] = 0
        low, high = min(low, s.slot[v]), max(high, s.slot[v])
    count = placed = 0
    for slot in range(low - 1, high + 1):
        if slot >= low and s.order[slot] >= 0:
            s.pool[count] = s.order[slot]
            count += 1
        while placed < moved and s.moved_behind[placed] == slot:
            s.pool[count] = s.moved[placed]
            count += 1
            placed += 1
    for i in range(count):
        v = s.pool[i]
        s.order[low + i] = v
        s.slot[v] = low + i
        s.rank[v] = EARLY if s.rank[v] == EARLY else low + i
    s.counters[WORK] += count >> 1


def _make_seed(s: OrderState, v: int) -> None:
    for u in s.ends[s.starts[v] : s.starts[v + 1]]:
        s.support[u] += EARLY < s.rank[u] < s.slot[v]
    s.rank[v] = EARLY
    s.seeds[s.counters[SEEDS]] = v
    s.counters[SEEDS] += 1
