"""Annealing over seed sets, for any λ and any requirement, on the rounds that propagation_kernel keeps."""

from math import log

from tss.solvers.heuristic import tuning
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
from tss.solvers.heuristic.propagation_kernel import (
    INNER,
    MISSING,
    MISSING_BARRED,
    OUTER,
    SwapState,
    add_seed,
    close,
    remove_seed,
)

_MOVES = 12


def anneal_for_set(s: SwapState, work: int, temperature: float) -> None:
    """Anneal for a set A. The energy is the seeds plus a penalty, which grows for vertices that are often missing."""
    counters = s.counters
    end = counters[WORK] + work
    while counters[WORK] < end and counters[SEEDS] + counters[MISSING]:
        counters[WORK] += VISIT
        pruning = counters[UNPRUNED] > 0
        counters[UNPRUNED] -= pruning
        slack = -1.0 + 1e-6 if pruning else -temperature * log(uniform(counters))
        before = s.penalty[0]
        pick = counters[UNPRUNED] if pruning else randrange(counters, counters[SEEDS] + 2 * counters[MISSING])
        if pick >= counters[SEEDS] or slack > 1:
            entry = (pick - counters[SEEDS]) >> 1
            v = _helper_of(s, s.missing[entry] if entry >= 0 else randrange(counters, len(s.rounds)))
            if s.rounds[v] and not s.barred[v]:
                done = add_seed(s, v, OUTER, counters[WORK] + work)
                close(s, OUTER, done and 1 + s.penalty[0] - before <= slack)
        else:
            seed, missing = s.seeds[pick], counters[MISSING]
            usual = tuning.PRUNING_WORK if pruning else tuning.SWAP_WORK
            keep = remove_seed(s, seed, counters[WORK] + work_limit(counters, usual, work))
            if keep and s.penalty[0] - 1 - before > slack:
                keep = not pruning and _replace(s, seed, missing, before + slack, 0.0, work)
            close(s, OUTER, keep)
        if counters[SEEDS] + counters[MISSING] < counters[BEST_COST] and not counters[MISSING_BARRED]:
            _record(s, counters[SEEDS] + counters[MISSING], counters[MISSING])
        counters[_MOVES] += not pruning
        if counters[_MOVES] > counters[SEEDS] + (len(s.rounds) >> 4):
            _reweigh(s)


def anneal_for_count(s: SwapState, work: int, temperature: float, budget: int, spare: int) -> None:
    """Swap seeds so that few vertices are missing.

    With a ``budget``, the cost is the number missing. With −1, it is the size of a set that leaves only
    ``spare`` vertices missing, and the search goes on with one seed fewer than the best such set.
    """
    counters = s.counters
    end = counters[WORK] + work
    while counters[WORK] < end and counters[BEST_COST]:
        counters[WORK] += VISIT
        room = budget if budget >= 0 else counters[BEST_COST] - 1
        if counters[SEEDS] < room and counters[MISSING]:
            v = _helper_of(s, s.missing[randrange(counters, counters[MISSING])])
            close(s, OUTER, not s.barred[v] and add_seed(s, v, OUTER, counters[WORK] + work))
        elif counters[SEEDS]:
            seed, missing = s.seeds[randrange(counters, counters[SEEDS])], counters[MISSING]
            ceiling = s.penalty[0] + missing - temperature * log(uniform(counters))
            keep = remove_seed(s, seed, counters[WORK] + work_limit(counters, tuning.SWAP_WORK, work))
            if keep and counters[SEEDS] >= room:
                # The set must shrink. Each refusal raises the loss that the next try may take.
                counters[_MOVES] += 1
                keep = (counters[MISSING] - missing) * tuning.SWAP_TRIALS < counters[_MOVES]
                counters[_MOVES] *= not keep
            elif keep and s.penalty[0] + counters[MISSING] > ceiling:
                keep = _replace(s, seed, missing if randrange(counters, 2) else 0, ceiling, 1.0, work)
            close(s, OUTER, keep)
        short = 0 if budget >= 0 else max(0, counters[MISSING] - spare)
        cost = counters[MISSING] if budget >= 0 else counters[SEEDS] + short
        if cost < counters[BEST_COST] and short <= counters[MISSING] - counters[MISSING_BARRED]:
            _record(s, cost, short)


def _replace(s: SwapState, seed: int, first_missing: int, ceiling: float, per_missing: float, work: int) -> bool:
    """Try other seeds for the vertices missing from ``first_missing`` on, until the energy is within ``ceiling``."""
    counters = s.counters
    for _ in range(tuning.SWAP_TRIALS):
        if counters[MISSING] <= first_missing:
            break
        v = _helper_of(s, s.missing[first_missing + randrange(counters, counters[MISSING] - first_missing)])
        if v != seed and not s.barred[v]:
            done = add_seed(s, v, INNER, counters[WORK] + work)
            keep = done and s.penalty[0] + per_missing * counters[MISSING] <= ceiling
            close(s, INNER, keep)
            if keep:
                return True
    return False


def _helper_of(s: SwapState, v: int) -> int:
    """The end of a random walk from v, each step to a neighbour that is too late to help the one before."""
    while randrange(s.counters, 3):
        degree, step, seen = s.starts[v + 1] - s.starts[v], v, 0
        for _ in range(4 * min(degree, tuning.SWAP_TOURNAMENT)):
            u = s.ends[s.starts[v] + randrange(s.counters, degree)]
            if s.rounds[u] >= max(1, s.rounds[v] - 1):
                if not seen or s.thresholds[u] > s.thresholds[step]:
                    step = u
                seen += 1
                if seen == tuning.SWAP_TOURNAMENT or not randrange(s.counters, 4):
                    break
        v = step
        s.counters[WORK] += VISIT
    return v


def _reweigh(s: SwapState) -> None:
    s.counters[_MOVES] = 0
    s.penalty[0] = 0.0
    for v in range(len(s.rounds)):
        if s.weights[v] > 0 and s.rounds[v] == s.never:
            s.weights[v] = min(
                tuning.HEAVIEST_BARRED if s.barred[v] else tuning.HEAVIEST, s.weights[v] * tuning.WEIGHT_RAISE
            )
            s.penalty[0] += s.weights[v] * (s.thresholds[v] - s.lead[v])
        elif s.weights[v] > tuning.LIGHTEST:
            s.weights[v] *= tuning.WEIGHT_DECAY
    s.counters[WORK] += len(s.rounds) >> 2


def _record(s: SwapState, cost: int, short: int) -> None:
    """The best set is the seeds and ``short`` of the missing vertices that are not barred."""
    seeds = size = s.counters[SEEDS]
    for i in range(seeds):
        s.best[i] = s.seeds[i]
    for v in s.missing[: min(s.counters[MISSING], short + s.counters[MISSING_BARRED])]:
        if size < seeds + short and not s.barred[v]:
            s.best[size] = v
            size += 1
    s.counters[BEST_COST], s.counters[BEST_SIZE] = cost, size
    s.counters[WORK] += seeds >> 3
