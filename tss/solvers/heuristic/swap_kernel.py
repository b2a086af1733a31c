"""Annealing over seed sets, for any λ and any requirement, on the rounds that spread_kernel keeps."""

from math import log

from tss.solvers.heuristic.kernel import (
    BEST_COST,
    BEST_SIZE,
    SEEDS,
    UNPRUNED,
    VISIT,
    WORK,
    allowance,
    below,
    chance,
)
from tss.solvers.heuristic.spread_kernel import INNER, MISSING, OUTER, Spread, add_seed, close, remove_seed
from tss.solvers.heuristic.tuning import (
    HEAVIEST,
    LIGHTEST,
    PRUNING_WORK,
    SWAP_TOURNAMENT,
    SWAP_TRIALS,
    SWAP_WORK,
    WEIGHT_DECAY,
    WEIGHT_RAISE,
)

_MOVES = 11


def cover(s: Spread, work: int, temperature: float) -> None:
    """For A. The energy is the seeds plus the penalty, in which vertices that are often missing weigh more."""
    tally = s.tally
    end = tally[WORK] + work
    while tally[WORK] < end and tally[SEEDS] + tally[MISSING]:
        tally[WORK] += VISIT
        pruning = tally[UNPRUNED] > 0
        tally[UNPRUNED] -= pruning
        slack = -1.0 + 1e-6 if pruning else -temperature * log(chance(tally))
        before = s.penalty[0]
        pick = tally[UNPRUNED] if pruning else below(tally, tally[SEEDS] + 2 * tally[MISSING])
        if pick >= tally[SEEDS] or slack > 1:
            late = s.missing[(pick - tally[SEEDS]) >> 1] if pick >= tally[SEEDS] else below(tally, len(s.rounds))
            v = _helper_of(s, late)
            if s.rounds[v]:
                done = add_seed(s, v, OUTER, tally[WORK] + work)
                close(s, OUTER, done and 1 + s.penalty[0] - before <= slack)
        else:
            seed, missing = s.seeds[pick], tally[MISSING]
            usual = PRUNING_WORK if pruning else SWAP_WORK
            keep = remove_seed(s, seed, tally[WORK] + allowance(tally, usual, work))
            if keep and s.penalty[0] - 1 - before > slack:
                keep = not pruning and _replace(s, seed, missing, before + slack, 0.0, work)
            close(s, OUTER, keep)
        if tally[SEEDS] + tally[MISSING] < tally[BEST_COST]:
            _record(s, tally[SEEDS] + tally[MISSING], tally[MISSING])
        tally[_MOVES] += not pruning
        if tally[_MOVES] > tally[SEEDS] + (len(s.rounds) >> 4):
            _reweigh(s)


def reach(s: Spread, work: int, temperature: float, budget: int, spare: int) -> None:
    """Swap seeds so that few vertices are missing.

    With a ``budget``, the cost is the number missing. With −1, it is the size of a set that leaves only
    ``spare`` vertices missing, and the search goes on with one seed fewer than the best such set.
    """
    tally = s.tally
    end = tally[WORK] + work
    while tally[WORK] < end and tally[BEST_COST]:
        tally[WORK] += VISIT
        room = budget if budget >= 0 else tally[BEST_COST] - 1
        if tally[SEEDS] < room and tally[MISSING]:
            v = _helper_of(s, s.missing[below(tally, tally[MISSING])])
            close(s, OUTER, add_seed(s, v, OUTER, tally[WORK] + work))
        elif tally[SEEDS]:
            seed, missing = s.seeds[below(tally, tally[SEEDS])], tally[MISSING]
            ceiling = s.penalty[0] + missing - temperature * log(chance(tally))
            keep = remove_seed(s, seed, tally[WORK] + allowance(tally, SWAP_WORK, work))
            if keep and tally[SEEDS] >= room:
                # The set must shrink. Each refusal raises the loss that the next try may take.
                tally[_MOVES] += 1
                keep = (tally[MISSING] - missing) * SWAP_TRIALS < tally[_MOVES]
                tally[_MOVES] *= not keep
            elif keep and s.penalty[0] + tally[MISSING] > ceiling:
                keep = _replace(s, seed, missing if below(tally, 2) else 0, ceiling, 1.0, work)
            close(s, OUTER, keep)
        short = 0 if budget >= 0 else max(0, tally[MISSING] - spare)
        cost = tally[MISSING] if budget >= 0 else tally[SEEDS] + short
        if cost < tally[BEST_COST]:
            _record(s, cost, short)


def _replace(s: Spread, seed: int, first_missing: int, ceiling: float, per_missing: float, work: int) -> bool:
    """Try other seeds for the vertices missing from ``first_missing`` on, until the energy is within ``ceiling``."""
    tally = s.tally
    for _ in range(SWAP_TRIALS):
        if tally[MISSING] <= first_missing:
            break
        v = _helper_of(s, s.missing[first_missing + below(tally, tally[MISSING] - first_missing)])
        if v != seed:
            keep = add_seed(s, v, INNER, tally[WORK] + work) and s.penalty[0] + per_missing * tally[MISSING] <= ceiling
            close(s, INNER, keep)
            if keep:
                return True
    return False


def _helper_of(s: Spread, v: int) -> int:
    """The end of a random walk from v, each step to a neighbour that is too late to help the one before."""
    while below(s.tally, 3):
        degree, step, seen = s.starts[v + 1] - s.starts[v], v, 0
        for _ in range(4 * min(degree, SWAP_TOURNAMENT)):
            u = s.ends[s.starts[v] + below(s.tally, degree)]
            if s.rounds[u] >= max(1, s.rounds[v] - 1):
                if not seen or s.thresholds[u] > s.thresholds[step]:
                    step = u
                seen += 1
                if seen == SWAP_TOURNAMENT or not below(s.tally, 4):
                    break
        v = step
        s.tally[WORK] += VISIT
    return v


def _reweigh(s: Spread) -> None:
    s.tally[_MOVES] = 0
    s.penalty[0] = 0.0
    for v in range(len(s.rounds)):
        if s.weights[v] > 0 and s.rounds[v] == s.never:
            s.weights[v] = min(HEAVIEST, s.weights[v] * WEIGHT_RAISE)
            s.penalty[0] += s.weights[v] * (s.thresholds[v] - s.lead[v])
        elif s.weights[v] > LIGHTEST:
            s.weights[v] *= WEIGHT_DECAY
    s.tally[WORK] += len(s.rounds) >> 2


def _record(s: Spread, cost: int, short: int) -> None:
    """The best set is the seeds and ``short`` of the missing vertices."""
    seeds = s.tally[SEEDS]
    s.tally[BEST_COST], s.tally[BEST_SIZE] = cost, seeds + short
    for i in range(seeds + short):
        s.best[i] = s.seeds[i] if i < seeds else s.missing[i - seeds]
    s.tally[WORK] += seeds >> 3
