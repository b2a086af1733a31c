"""Set the two kernels up on a problem, and pass what they find to its incumbent."""

from itertools import combinations
from threading import Lock
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tss.model.network import Network
from tss.solvers.arrays import Arrays
from tss.solvers.branching import fort_kernel, price_kernel, tuning
from tss.solvers.branching.dual_kernel import INFINITE, DualPrices
from tss.solvers.branching.fort_kernel import WORD, FortSearchState
from tss.solvers.compiled.kernel import Kernel
from tss.solvers.compiled.loader import interpretable
from tss.solvers.incumbent import Incumbent

SOLVER = "branching"


class _Wanted(NamedTuple):
    """What a set must keep to if it is to beat the incumbent. Neither number ever grows."""

    seeds: int
    inactive: int
    """Of the vertices that count."""


def _wanted(best: Incumbent) -> _Wanted:
    problem = best.problem
    budget = problem.n if problem.budget is None else min(problem.budget, problem.n)
    if best.maximising:
        return _Wanted(budget, problem.n - best.value - 1)
    return _Wanted(min(best.value - 1, budget), 0 if problem.at_least is None else problem.n - problem.at_least)


def _bound_without(best: Incumbent, wanted: _Wanted) -> int:
    """The bound that holds if no set is as ``wanted``."""
    return best.problem.n - wanted.inactive - 1 if best.maximising else wanted.seeds + 1


class SharedRoot:
    """Lets several searches by forts divide one proof. Each takes the next first seed that none has taken."""

    def __init__(self) -> None:
        self.lock = Lock()
        self.free = np.full(2, -1, np.int64)
        self.running = 0
        """How many searches have joined, and not yet finished their part."""


class FortSearch:
    kernel = staticmethod(fort_kernel.branch_on_forts)

    def __init__(self, best: Incumbent, root: SharedRoot | None = None) -> None:
        self._best, self._root = best, root or SharedRoot()
        problem, arrays = best.problem, Arrays(best.problem)
        self._order: list[int] = np.argsort(-arrays.degrees, kind="stable").tolist()
        bit = {v: 1 << i for i, v in enumerate(self._order)}
        around = [sum(bit[u] for u in problem.network.adjacency[v]) for v in self._order]
        everyone, depths = (1 << problem.n) - 1, _wanted(best).seeds + 2
        allowed = sum(bit[v] for v in problem.candidates())
        # With no round limit, a vertex of threshold 1 is no better a seed than a neighbour, which activates it.
        dominated = sum(
            bit[v]
            for i, v in enumerate(self._order)
            if arrays.unbounded and problem.thresholds[v] <= 1 and around[i] & allowed & bit[v] - 1
        )
        required = sum(bit[v] for v in bit if arrays.counted[v])
        self.state = FortSearchState(
            neighbours=_words(*around),
            blockers=(arrays.degrees - arrays.thresholds + 1)[self._order],
            counters=np.array([*_wanted(best), 0, -1, -1, 0], np.int64),
            seeds=np.zeros(2 * depths, np.int64),
            free=_words(allowed & ~dominated, *[0] * depths),
            fort_counts=np.zeros(depths, np.int64),
            forts=np.empty(2 * (depths + 1) * tuning.CAPACITY, np.int64),
            buckets=np.zeros(problem.n + 2, np.int64),
            scores=np.zeros(problem.n),
            score_of_size=tuning.SCORE_DECAY ** np.arange(problem.n + 1),
            all_low=everyone % 2**WORD,
            all_high=everyone >> WORD,
            required_low=required % 2**WORD,
            required_high=required >> WORD,
            latency=problem.horizon,
        )
        self._views = interpretable(self.state)
        with self._root.lock:
            self._root.running += 1

    def advance(self, work: int, compiled: Kernel | None = None) -> None:
        counters, free, root = self.state.counters, self.state.free[:2], self._root
        kernel, state = (compiled, self.state) if compiled else (self.kernel, self._views)
        counters[fort_kernel.MOST_SEEDS], counters[fort_kernel.MOST_INACTIVE] = wanted = _wanted(self._best)
        if self.finished or min(wanted) < 0:
            return
        if counters[fort_kernel.DEPTH] == 0:
            with root.lock:
                free &= root.free
                kernel(state, 1)
                root.free &= free
        else:
            kernel(state, work)
        if counters[fort_kernel.FOUND_LOW] >= 0:
            chosen = int(counters[fort_kernel.FOUND_LOW]) | int(counters[fort_kernel.FOUND_HIGH]) << WORD
            self._best.offer([v for i, v in enumerate(self._order) if chosen >> i & 1], SOLVER)
        if self.finished:
            with root.lock:
                root.running -= 1
                if not root.running:
                    self._best.tighten(_bound_without(self._best, _wanted(self._best)), SOLVER)

    @property
    def finished(self) -> bool:
        return bool(self.state.counters[fort_kernel.DEPTH] < 0)


def _words(*sets: int) -> NDArray[np.int64]:
    return np.array([word for members in sets for word in (members % 2**WORD, members >> WORD)], np.int64)


def rows_to_price(arrays: Arrays) -> int:
    return (len(arrays.heads) + 2 * arrays.problem.n) * _rounds_to_price(arrays)


def _rounds_to_price(arrays: Arrays) -> int:
    """Round 0 to λ, and with a count one more for never."""
    return arrays.problem.horizon + (2 if arrays.counting else 1)


class PriceSearch:
    """Branch and bound on dual prices, for λ of 1 or more and a node of at most ``MOST_ROWS`` rows."""

    kernel = staticmethod(price_kernel.branch_on_prices)

    def __init__(self, best: Incumbent, lanes: int = tuning.LANES) -> None:
        self._best = best
        problem, arrays = best.problem, Arrays(best.problem)
        n, rounds, widest = problem.n, _rounds_to_price(arrays), int(arrays.degrees.max(initial=0)) + 2

        def matrix(rows: int) -> NDArray[np.float32]:
            return _aligned(rows * lanes).reshape(rows, lanes)

        needed = np.outer(arrays.thresholds, [0 < a <= problem.horizon for a in range(rounds)])
        needed[~arrays.counted, -1] = 0  # the last round helps nobody, so outside A it stands for never
        nodes = matrix(rows_to_price(arrays) + 3)
        share, price, cost = np.split(nodes[:-3], [len(arrays.heads) * rounds, -n * rounds])
        cost[::rounds], nodes[-2] = 1, tuning.OVER_RELAXATION
        cost[::rounds][arrays.barred] = INFINITE
        if arrays.counting:
            cost[rounds - 1 :: rounds] = nodes[-3] = tuning.FIRST_NEVER_PRICE
        ends, opposite, width = _grouped_ends(problem.network)
        self.state = DualPrices(
            share=share,
            price=price,
            cost=cost,
            never_price=nodes[-3],
            over_relaxation=nodes[-2],
            highest_bound=nodes[-1],
            nodes=nodes,
            stack=np.empty((4 * lanes, len(nodes)), np.float32),
            starts=problem.network.csr[0].astype(np.int64),
            ends=ends,
            opposite=opposite,
            width=width,
            needed=needed.ravel(),
            counters=np.array([*_wanted(best), 0, 1, -1, 0, 0], np.int64),
            busy=np.arange(lanes) == 0,
            bound=np.zeros(lanes),
            earlier_bound=np.full(lanes, -float(INFINITE)),
            plain=matrix(widest * rounds),
            helping=matrix(widest * rounds),
            cheapest=matrix(widest),
            totals=matrix(n * rounds),
            corners=matrix(4 * rounds + 2),
            scratch=matrix(1)[0],
            sums=np.zeros((2, lanes)),
            rounds=rounds,
            counting=arrays.counting,
        )

    def advance(self, work: int, compiled: Kernel | None = None) -> None:
        best, state, counters = self._best, self.state, self.state.counters
        counters[price_kernel.MOST_SEEDS], counters[price_kernel.MOST_INACTIVE] = wanted = _wanted(best)
        if min(wanted) < 0:
            return
        (compiled or self.kernel)(state, work)
        if (lane := counters[price_kernel.LEAF]) >= 0:
            seeds = np.flatnonzero(state.cost[:: state.rounds, lane] < INFINITE).tolist()
            if best.maximising or best.problem.round_met(best.problem.replay(seeds)) is not None:
                best.offer(seeds, SOLVER)
            state.busy[lane] = False
            counters[price_kernel.OPEN] -= 1
        if counters[price_kernel.STACKED] + len(state.busy) > len(state.stack):
            self.state = state._replace(stack=np.concatenate((state.stack, state.stack)))
        if not counters[price_kernel.OPEN]:
            best.tighten(_bound_without(best, _wanted(best)), SOLVER)
        elif not best.maximising:
            best.tighten(int(counters[price_kernel.ROOT_BOUND]), SOLVER)


def _aligned(length: int) -> NDArray[np.float32]:
    """Zeros that start on a cache line, so that no vector straddles two."""
    room = np.zeros(length + 16, np.float32)
    return room[-room.ctypes.data % 64 // 4 :][:length]


def _grouped_ends(network: Network) -> NDArray[np.int64]:
    """The rows ``ends``, ``opposite`` and ``width`` of ``DualPrices``."""
    table = np.zeros((3, 2 * network.edge_count), np.int64)
    next_end = network.csr[0].tolist()
    for group in _groups(network):
        first = {v: next_end[v] for v in group}
        for v in group:
            for place, u in enumerate(u for u in group if u != v):
                table[:, next_end[v]] = u, first[u], 0 if place else len(group) - 1
                next_end[v] += 1
    return table


def _groups(network: Network) -> list[tuple[int, ...]]:
    """Triangles that share no edge, and the edges left over. An edge with few triangles chooses first."""
    free = [set(around) for around in network.adjacency]
    groups: list[tuple[int, ...]] = []

    def triangles(u: int, v: int) -> int:
        return len(free[u] & free[v])

    edges = [(u, v) for u, around in enumerate(free) for v in sorted(around) if u < v]
    for u, v in sorted(edges, key=lambda edge: triangles(*edge)):
        if v in free[u]:
            thirds = sorted((triangles(u, w) + triangles(v, w), w) for w in free[u] & free[v])
            groups.append((u, v, thirds[0][1]) if thirds else (u, v))
            for a, b in combinations(groups[-1], 2):
                free[a].remove(b)
                free[b].remove(a)
    return groups
