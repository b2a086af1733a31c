"""Set the kernels up on a seed set, and drive them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from tss.solvers.arrays import Arrays, Ints
from tss.solvers.compiled.loader import Kernel, interpretable
from tss.solvers.heuristic import order_kernel, swap_kernel
from tss.solvers.heuristic.kernel import (
    BEST_COST,
    BEST_SIZE,
    RANDOM,
    RANDOM_PERIOD,
    SEEDS,
    TALLY_LENGTH,
    UNPRUNED,
    WORK,
)
from tss.solvers.heuristic.order_kernel import EARLY, Order
from tss.solvers.heuristic.spread_kernel import MISSING, Spread
from tss.solvers.heuristic.tuning import ADDING_SHARE, COVER_HEAT, FIRST_WEIGHT, PARTIAL_CREDIT, REACH_HEAT

_UNTIMED_NEVER = 1 << 30


class Walk:
    """One search state. ``heat`` runs from its first value to its second as a run goes on."""

    def __init__(self, kernel: Kernel, state: Order | Spread, heat: tuple[float, float], *settings: int) -> None:
        self.kernel, self.state = kernel, state
        self._heat, self._settings = heat, settings
        self._told = self.best_cost
        self._views = interpretable(state)

    def advance(self, work: int, progress: float, compiled: Kernel | None = None) -> int:
        """Search for about ``work``, at ``progress`` from 0 to 1 through a run. Returns the work really done."""
        hot, cold = self._heat
        before = self.state.tally[WORK]
        state = self._views if compiled is None else self.state
        (compiled or self.kernel)(state, work, hot * (cold / hot) ** progress, *self._settings)
        return int(self.state.tally[WORK] - before)

    def has_news(self) -> bool:
        """Whether the best set has improved since this was last asked."""
        told, self._told = self._told, self.best_cost
        return self._told < told

    @property
    def best_cost(self) -> int:
        return int(self.state.tally[BEST_COST])

    @property
    def best_seeds(self) -> list[int]:
        seeds: list[int] = self.state.best[: self.state.tally[BEST_SIZE]].tolist()
        return seeds


def order_walk(arrays: Arrays, seeds: list[int], random_seed: int) -> Walk:
    """Looks for fewer seeds that activate the same vertices, with no round limit."""
    n = arrays.problem.n
    rounds = arrays.rounds(seeds, n + 1)
    inside = (rounds <= n)[arrays.tails] & (rounds <= n)[arrays.heads]
    order = np.argsort(rounds, kind="stable")
    slot = np.argsort(order)
    rank = np.where(rounds == 0, EARLY, slot)
    links = int(inside.sum()) + 1
    state = Order(
        starts=_narrow(np.concatenate(([0], np.cumsum(arrays.per_vertex(inside))))),
        ends=arrays.heads[inside].astype(np.uint32),
        thresholds=_narrow(arrays.thresholds),
        tally=_tally(seeds, len(seeds), random_seed),
        best=_listing(seeds, n),
        seeds=_listing(_highest_degree_first(arrays, seeds), n),
        order=_narrow(order),
        slot=_narrow(slot),
        rank=_narrow(rank),
        support=_narrow(arrays.per_vertex(rank[arrays.heads] < rank[arrays.tails])),
        marks=np.zeros(n // 32 + 1, np.int64),
        next_link=_zeros(links),
        waiter=_zeros(links),
        **{name: _zeros(n + 1) for name in ("first_link", "moved", "moved_behind", "pool", "queue")},
    )
    return Walk(order_kernel.reorder, state, ADDING_SHARE)


def swap_walk(arrays: Arrays, seeds: list[int], random_seed: int) -> Walk:
    problem = arrays.problem
    if not arrays.counting:
        return Walk(swap_kernel.cover, _spread(arrays, seeds, arrays.counted * FIRST_WEIGHT, random_seed), COVER_HEAT)
    state = _spread(arrays, seeds, PARTIAL_CREDIT / np.maximum(arrays.thresholds, 1), random_seed)
    budget = -1
    if problem.seeks_reach:
        assert problem.budget is not None
        budget, state.tally[BEST_COST] = problem.budget, state.tally[MISSING]
    per_seed = float(problem.n - state.tally[MISSING] + 1) / (len(seeds) + 1)
    hot, cold = REACH_HEAT
    return Walk(swap_kernel.reach, state, (hot * per_seed, cold * per_seed), budget, problem.n - arrays.target)


def _spread(arrays: Arrays, seeds: list[int], weights: NDArray[Any], random_seed: int) -> Spread:
    n = arrays.problem.n
    never = _UNTIMED_NEVER if arrays.unbounded else arrays.problem.horizon + 1
    rounds = arrays.rounds(seeds, never)
    ahead = rounds[arrays.tails] - rounds[arrays.heads]
    lead = arrays.per_vertex(ahead > 1)
    seeds = _highest_degree_first(arrays, seeds)
    missing = np.flatnonzero((rounds == never) & arrays.counted)
    place = _zeros(n)
    place[seeds], place[missing] = np.arange(len(seeds)), np.arange(len(missing))
    tally = _tally(seeds, len(seeds), random_seed)
    tally[MISSING] = len(missing)
    return Spread(
        starts=_narrow(arrays.problem.network.csr[0]),
        ends=arrays.heads.astype(np.uint32),
        thresholds=_narrow(arrays.thresholds),
        tally=tally,
        best=_listing(seeds, n),
        seeds=_listing(seeds, n),
        missing=_listing(missing, n),
        place=place,
        rounds=_narrow(rounds),
        support=_narrow(arrays.per_vertex(ahead > 0)),
        lead=_narrow(lead),
        weights=weights,
        penalty=np.array([(weights * (arrays.thresholds - lead))[missing].sum()]),
        queue=_zeros(1 << n.bit_length()),
        queued=_zeros(n),
        log=_zeros(2 * n),
        logged_round=_zeros(2 * n),
        logged=_zeros(n),
        pool=_zeros(n + 16),
        never=never,
        timed=not arrays.unbounded,
    )


def _highest_degree_first(arrays: Arrays, seeds: list[int]) -> list[int]:
    """Pruning takes seeds from the end of the list."""
    return sorted(seeds, key=arrays.problem.network.degrees.__getitem__, reverse=True)


def _tally(seeds: list[int], cost: int, random_seed: int) -> Ints:
    tally = np.zeros(TALLY_LENGTH, np.int64)
    tally[[SEEDS, UNPRUNED, BEST_SIZE]] = len(seeds)
    tally[BEST_COST] = cost
    tally[RANDOM] = 1 + np.random.default_rng(random_seed).integers(RANDOM_PERIOD)
    return tally


def _zeros(length: int) -> NDArray[np.int32]:
    return np.zeros(length, np.int32)


def _narrow(values: NDArray[Any]) -> NDArray[np.int32]:
    return values.astype(np.int32)


def _listing(vertices: list[int] | NDArray[np.intp], length: int) -> NDArray[np.int32]:
    listing = _zeros(length)
    listing[: len(vertices)] = vertices
    return listing
