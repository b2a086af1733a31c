"""The round of every vertex, kept up to date as seeds come and go, with two levels of undo."""

from typing import NamedTuple

from tss.solvers.compiled.kernel import Bools, Float64s, Int32s, Int64s, UInt32s, inlined
from tss.solvers.heuristic.kernel import SEEDS, VISIT, WORK
from tss.solvers.heuristic.tuning import COUNTING_SORT_BELOW

MISSING, MISSING_BARRED, _HEAD, _TAIL, LOGGED = range(6, 11)
"""LOGGED is followed by the count for the inner level."""
OUTER, INNER, _UNDOING = 0, 1, -1


class SwapState(NamedTuple):
    starts: Int32s
    ends: UInt32s
    thresholds: Int32s
    barred: Bools
    counters: Int64s
    best: Int32s
    seeds: Int32s
    missing: Int32s
    """The counted vertices that never turn active."""
    place: Int32s
    """Where a vertex stands in ``seeds`` or ``missing``."""
    rounds: Int32s
    support: Int32s
    """The neighbours with an earlier round."""
    lead: Int32s
    """The neighbours at least two rounds earlier: with t(v) of them, v can move up."""
    weights: Float64s
    """The penalty for each neighbour that a missing vertex lacks. 0 for a vertex that does not count."""
    penalty: Float64s
    """One number: the sum of those penalties."""
    queue: Int32s
    queued: Int32s
    log: Int32s
    """The vertices changed at the outer level and, from n on, at the inner level."""
    logged_round: Int32s
    logged: Int32s
    """Per vertex, a bit for each level."""
    pool: Int32s
    never: int
    timed: bool
    """With no round limit, rounds only need to be a valid order, which is cheaper to keep."""


def add_seed(s: SwapState, v: int, level: int, limit: int) -> bool:
    """False when the work passed ``limit``, and then the change must be undone."""
    _set_round(s, v, 0, level)
    return _propagate(s, level, limit, False)


def remove_seed(s: SwapState, v: int, limit: int) -> bool:
    """At the outer level. False when the work passed ``limit``, and then the change must be undone."""
    # Rounds that rise step by step are slow to reach a distant never. So all that leaned on v is dropped first.
    dropping = s.never >= COUNTING_SORT_BELOW or not s.timed
    _set_round(s, v, s.never if dropping else _earliest(s, v), OUTER)
    if dropping and _propagate(s, OUTER, limit, True):
        for u in s.log[: s.counters[LOGGED]]:
            if s.lead[u] >= s.thresholds[u]:
                _push(s, u)
    return _propagate(s, OUTER, limit, False)


def close(s: SwapState, level: int, keep: bool) -> None:
    """Keep or undo the changes of one level."""
    first = level * len(s.rounds)
    for i in range(first + s.counters[LOGGED + level] - 1, first - 1, -1):
        v = s.log[i]
        s.logged[v] ^= 1 << level
        if not keep and s.rounds[v] != s.logged_round[i]:
            _set_round(s, v, s.logged_round[i], _UNDOING)
    s.counters[LOGGED + level] = 0


def _propagate(s: SwapState, level: int, limit: int, dropping: bool) -> bool:
    counters = s.counters
    while counters[_HEAD] < counters[_TAIL]:
        v = s.queue[counters[_HEAD] & len(s.queue) - 1]
        counters[_HEAD] += 1
        s.queued[v] = 0
        if counters[WORK] < limit:
            new = s.never if dropping else _earliest(s, v)
            if new != s.rounds[v]:
                _set_round(s, v, new, level)
    done: bool = counters[WORK] < limit
    return done


@inlined
def _push(s: SwapState, v: int) -> None:
    if not s.queued[v]:
        s.queued[v] = 1
        s.queue[s.counters[_TAIL] & len(s.queue) - 1] = v
        s.counters[_TAIL] += 1


def _set_round(s: SwapState, v: int, new: int, level: int) -> None:
    rounds, thresholds, never, old = s.rounds, s.thresholds, s.never, s.rounds[v]
    live = level != _UNDOING
    if live and not s.logged[v] >> level & 1:
        s.logged[v] |= 1 << level
        entry = level * len(rounds) + s.counters[LOGGED + level]
        s.log[entry], s.logged_round[entry] = v, old
        s.counters[LOGGED + level] += 1
    low, high, gain = min(old, new), max(old, new), 1 if new < old else -1
    support = lead = 0
    helped = 0.0
    for u in s.ends[s.starts[v] : s.starts[v + 1]]:
        other = rounds[u]
        support += other < new
        lead += other < new - 1
        if low < other <= high + 1:
            s.support[u] += gain * (other <= high)
            s.lead[u] += gain * (other > low + 1)
            if other == never:
                helped += s.weights[u] * (other > low + 1)
            if gain < 0:
                if live and other < never and s.support[u] < thresholds[u]:
                    _push(s, u)
            elif live and other > 1 and s.lead[u] >= thresholds[u] and (s.timed or other == never):
                _push(s, u)
    s.penalty[0] -= gain * helped
    _relist(s, v, old, -1)
    rounds[v], s.support[v], s.lead[v] = new, support, lead
    _relist(s, v, new, 1)
    s.counters[WORK] += s.starts[v + 1] - s.starts[v] + VISIT


@inlined
def _relist(s: SwapState, v: int, at: int, change: int) -> None:
    """Enter v in the list for the round ``at``, if there is one, or with ``change`` −1 strike it out."""
    if at == 0:
        listed, size = s.seeds, SEEDS
    elif at == s.never and s.weights[v] > 0:
        listed, size = s.missing, MISSING
        s.counters[MISSING_BARRED] += change * s.barred[v]
        s.penalty[0] += change * s.weights[v] * (s.thresholds[v] - s.lead[v])
    else:
        return
    if change > 0:
        listed[s.counters[size]], s.place[v] = v, s.counters[size]
    else:
        last = listed[s.counters[size] - 1]
        listed[s.place[v]], s.place[last] = last, s.place[v]
    s.counters[size] += change


@inlined
def _earliest(s: SwapState, v: int) -> int:
    """One more than the t(v)-th smallest round of a neighbour, or never."""
    pool, needed, count = s.pool, s.thresholds[v], 0
    if needed == 0:
        return 1
    if s.never < COUNTING_SORT_BELOW:
        for number in range(s.never + 1):
            pool[number] = 0
        for u in s.ends[s.starts[v] : s.starts[v + 1]]:
            pool[s.rounds[u]] += 1
        for number in range(s.never - 1):
            count += pool[number]
            if count >= needed:
                return number + 1
        return s.never
    for u in s.ends[s.starts[v] : s.starts[v + 1]]:
        pool[count] = s.rounds[u]
        count += s.rounds[u] < s.never - 1
    return s.never if count < needed else _select(s, count, needed - 1) + 1


def _select(s: SwapState, count: int, k: int) -> int:
    """Hoare's selection of the k-th smallest, from 0, of the first ``count`` in the pool."""
    values, low, high = s.pool, 0, count - 1
    while low < high:
        pivot, left, right = values[k], low, high
        while left <= right:
            while values[left] < pivot:
                left += 1
            while values[right] > pivot:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left, right = left + 1, right - 1
        if right < k:
            low = left
        if k < left:
            high = right
    selected: int = values[k]
    return selected
