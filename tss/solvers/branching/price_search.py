"""Set the kernel for prices up on a problem, and pass what it finds to the incumbent."""

from threading import Lock

import numpy as np
from numpy.typing import NDArray

from tss.solvers.arrays import Arrays
from tss.solvers.branching import price_kernel, tuning
from tss.solvers.branching.dual_kernel import CASES, INFINITE, DualPrices
from tss.solvers.branching.groups import corners_of
from tss.solvers.branching.wanted import SOLVER, bound_if_none, wanted_by
from tss.solvers.compiled.kernel import Kernel
from tss.solvers.compiled.lanes_kernel import LANES
from tss.solvers.incumbent import Incumbent


def rows_to_price(arrays: Arrays) -> int:
    """The size of a node with no triangles."""
    return (len(arrays.heads) + 2 * arrays.problem.n) * _rounds_to_price(arrays)


def _rounds_to_price(arrays: Arrays) -> int:
    """Round 0 to λ, and with a count one more for never."""
    return arrays.problem.horizon + (2 if arrays.counting else 1)


class SharedNodes:
    """Lets several searches by prices divide one proof. Each offers its highest nodes to any that runs out."""

    def __init__(self) -> None:
        self.lock = Lock()
        self.on_offer: list[NDArray[np.float32]] = []
        self.has_root = False
        self.running = 0
        """How many searches hold open nodes."""


class PriceSearch:
    """Branch and bound on dual prices, for λ of 1 or more and a node of at most ``MOST_ROWS`` rows."""

    kernel = staticmethod(price_kernel.branch_on_prices)

    def __init__(self, best: Incumbent, shared: SharedNodes | None = None, lanes: int = LANES) -> None:
        """The compiled kernel needs exactly ``LANES`` lanes."""
        self._best, self._shared = best, shared or SharedNodes()
        with self._shared.lock:
            at_root, self._shared.has_root = not self._shared.has_root, True
            self._shared.running += at_root
        problem, arrays = best.problem, Arrays(best.problem)
        n, rounds = problem.n, _rounds_to_price(arrays)
        corners = corners_of(problem.network, (tuning.MOST_ROWS - rows_to_price(arrays)) // rounds)
        shares, prices = corners.starts[-1], corners.own_price.max(initial=n - 1) + 1
        most_corners = int(np.diff(corners.starts).max(initial=0))
        widest = int(arrays.degrees.max(initial=0)) + 2

        def matrix(rows: int) -> NDArray[np.float32]:
            return _aligned(rows * lanes).reshape(rows, lanes)

        needed = np.outer(arrays.thresholds, [0 < a <= problem.horizon for a in range(rounds)])
        needed[~arrays.counted, -1] = 0  # the last round helps nobody, so outside A it stands for never
        nodes = matrix((shares + prices + n) * rounds + 3)
        share, price, cost = np.split(nodes[:-3], [shares * rounds, -n * rounds])
        cost[::rounds], nodes[-2] = 1, tuning.OVER_RELAXATION
        cost[::rounds][arrays.barred] = INFINITE
        if arrays.counting:
            cost[rounds - 1 :: rounds] = nodes[-3] = tuning.FIRST_NEVER_PRICE
        self.state = DualPrices(
            share=share,
            price=price,
            cost=cost,
            never_price=nodes[-3],
            over_relaxation=nodes[-2],
            highest_bound=nodes[-1],
            nodes=nodes,
            stack=np.empty((4 * lanes, len(nodes)), np.float32),
            **corners._asdict(),
            edge_starts=problem.network.csr[0].astype(np.int64),
            neighbours=arrays.heads.astype(np.int64),
            needed=needed.ravel(),
            counters=np.array([*wanted_by(best), 0, at_root, -1, 0, not at_root], np.int64),
            busy=np.arange(lanes) < at_root,
            bound=np.zeros(lanes),
            earlier_bound=np.full(lanes, -float(INFINITE)),
            cases=matrix(CASES * most_corners * rounds),
            by_side=matrix(2 * most_corners),
            by_edge=matrix(widest),
            cheapest=matrix(widest),
            totals=matrix(n * rounds),
            decided=np.zeros(n, np.bool_),
            rounds=rounds,
            counting=arrays.counting,
        )

    def advance(self, work: int, compiled: Kernel | None = None) -> None:
        best, state, counters = self._best, self.state, self.state.counters
        counters[price_kernel.MOST_SEEDS], counters[price_kernel.MOST_INACTIVE] = wanted = wanted_by(best)
        if min(wanted) < 0 or not self.has_work():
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
        if not best.maximising:
            best.tighten(int(counters[price_kernel.ROOT_BOUND]), SOLVER)
        with self._shared.lock:
            self._offer_nodes()
            self._shared.running -= not counters[price_kernel.OPEN]
            if not self._shared.running and not self._shared.on_offer:
                best.tighten(bound_if_none(best), SOLVER)

    def has_work(self) -> bool:
        """Whether a node is open here, after filling idle lanes from those on offer."""
        state, counters, shared = self.state, self.state.counters, self._shared
        with shared.lock:
            while shared.on_offer and counters[price_kernel.OPEN] < len(state.busy):
                shared.running += not counters[price_kernel.OPEN]
                state.stack[counters[price_kernel.STACKED]] = shared.on_offer.pop(0)
                counters[[price_kernel.STACKED, price_kernel.OPEN]] += 1
        return bool(counters[price_kernel.OPEN])

    def _offer_nodes(self) -> None:
        stack, counters, on_offer = self.state.stack, self.state.counters, self._shared.on_offer
        stacked, lanes = counters[price_kernel.STACKED], len(self.state.busy)
        count = max(0, min(lanes - len(on_offer), stacked - lanes))
        on_offer.extend(stack[:count].copy())
        stack[: stacked - count] = stack[count:stacked]
        counters[[price_kernel.STACKED, price_kernel.OPEN]] -= count


def _aligned(length: int) -> NDArray[np.float32]:
    """Zeros that start on a cache line, so that no vector straddles two."""
    room = np.zeros(length + 16, np.float32)
    return room[-room.ctypes.data % 64 // 4 :][:length]
