"""Set the kernels up on a seed set, and drive them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from tss.solvers.arrays import Arrays, Ints
from tss.solvers.compiled.kernel import Kernel
from tss.solvers.compiled.loader import interpretable
from tss.solvers.heuristic import order_kernel, swap_kernel, tuning
from tss.solvers.heuristic.kernel import BEST_COST, BEST_SIZE, COUNTERS, RANDOM, RANDOM_PERIOD, SEEDS, UNPRUNED, WORK
from tss.solvers.heuristic.order_kernel import EARLY, OrderState
from tss.solvers.heuristic.propagation_kernel import MISSING, MISSING_BARRED, SwapState

_UNTIMED_NEVER = 1 << 30


class Walk:
    """One local search: a kernel and its state. ``cooling`` is the temperature at the start and end of a run."""

    def __init__(
        self, kernel: Kernel, state: OrderState | SwapState, cooling: tuple[float, float], *settings: int
    ) -> None:
        self.kernel, self.state = kernel, state
        self._cooling, self._settings = cooling, settings
        self._reported_cost = self.best_cost
        self._views = interpretable(state)

    def advance(self, work: int, progress: float, compiled: Kernel | None = None) -> int:
        """Search for about ``work``, at ``progress`` from 0 to 1 through a run. Returns the work really done."""
        hot, cold = self._cooling
        before = self.state.counters[WORK]
        state = self._views if compiled is None else self.state
        (compiled or self.kernel)(state, work, hot * (cold / hot) ** progress, *self._settings)
        return int(self.state.counters[WORK] - before)

    def has_improved(self) -> bool:
        """Whether the best set has improved since this was last asked."""
        before, self._reported_cost = self._reported_cost, self.best_cost
        return self._reported_cost < before

    @property
    def best_cost(self) -> int:
        return int(self.state.counters[BEST_COST])

    @property
    def best_seeds(self) -> list[int]:
        seeds: list[int] = self.state.best[: self.state.counters[BEST_SIZE]].tolist()
        return seeds


def order_walk(arrays: Arrays, seeds: list[int], random_seed: int) -> Walk:
    """Start a search for fewer seeds that activate the same vertices, with no round limit."""
    n = arrays.problem.n
    rounds = arrays.rounds(seeds, n + 1)
    inside = (rounds <= n)[arrays.tails] & (rounds <= n)[arrays.heads]
    order = np.argsort(rounds, kind="stable")
    slot = np.argsort(order)
    rank = np.where(rounds == 0, EARLY, slot)
    links = int(inside.sum()) + 1
    state = OrderState(
        starts=_narrow(np.concatenate(([0], np.cumsum(arrays.per_vertex(inside))))),
        ends=arrays.heads[inside].astype(np.uint32),
        thresholds=_narrow(arrays.thresholds),
        barred=arrays.barred,
        counters=_counters(seeds, len(seeds), random_seed),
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
    return Walk(order_kernel.search_orders, state, tuning.ADDING_SHARE)


def swap_walk(arrays: Arrays, seeds: list[int], random_seed: int) -> Walk:
    problem = arrays.problem
    if not arrays.counting:
        state = _swap_state(arrays, seeds, arrays.counted * tuning.FIRST_WEIGHT, random_seed)
        return Walk(swap_kernel.anneal_for_set, state, tuning.SET_TEMPERATURES)
    state = _swap_state(arrays, seeds, tuning.PARTIAL_CREDIT / np.maximum(arrays.thresholds, 1), random_seed)
    budget = -1
    if problem.seeks_reach:
        assert problem.budget is not None
        budget, state.counters[BEST_COST] = problem.budget, state.counters[MISSING]
    per_seed = float(problem.n - state.counters[MISSING] + 1) / (len(seeds) + 1)
    hot, cold = (per_seed * each for each in tuning.COUNT_TEMPERATURES)
    return Walk(swap_kernel.anneal_for_count, state, (hot, cold), budget, problem.n - arrays.target)


def _swap_state(arrays: Arrays, seeds: list[int], weights: NDArray[Any], random_seed: int) -> SwapState:
    n = arrays.problem.n
    never = _UNTIMED_NEVER if arrays.unbounded else arrays.problem.horizon + 1
    rounds = arrays.rounds(seeds, never)
    ahead = rounds[arrays.tails] - rounds[arrays.heads]
    lead = arrays.per_vertex(ahead > 1)
    seeds = _highest_degree_first(arrays, seeds)
    missing = np.flatnonzero((rounds == never) & arrays.counted)
    place = _zeros(n)
    place[seeds], place[missing] = np.arange(len(seeds)), np.arange(len(missing))
    counters = _counters(seeds, len(seeds), random_seed)
    counters[MISSING], counters[MISSING_BARRED] = len(missing), arrays.barred[missing].sum()
    return SwapState(
        starts=_narrow(arrays.problem.network.csr[0]),
        ends=arrays.heads.astype(np.uint32),
        thresholds=_narrow(arrays.thresholds),
        barred=arrays.barred,
        counters=counters,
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


def _counters(seeds: list[int], cost: int, random_seed: int) -> Ints:
    counters = np.zeros(COUNTERS, np.int64)
    counters[[SEEDS, UNPRUNED, BEST_SIZE]] = len(seeds)
    counters[BEST_COST] = cost
    counters[RANDOM] = 1 + np.random.default_rng(random_seed).integers(RANDOM_PERIOD)
    return counters


def _zeros(length: int) -> NDArray[np.int32]:
    return np.zeros(length, np.int32)


def _narrow(values: NDArray[Any]) -> NDArray[np.int32]:
    return values.astype(np.int32)


def _listing(vertices: list[int] | NDArray[np.intp], length: int) -> NDArray[np.int32]:
    listing = _zeros(length)
    listing[: len(vertices)] = vertices
    return listing
