"""Set the kernel for forts up on a problem, and pass what it finds to the incumbent."""

from threading import Lock

import numpy as np
from numpy.typing import NDArray

from tss.solvers.arrays import Arrays
from tss.solvers.branching import fort_kernel, tuning
from tss.solvers.branching.fort_kernel import WORD, FortSearchState
from tss.solvers.branching.wanted import SOLVER, bound_if_none, wanted_by
from tss.solvers.compiled.kernel import Kernel
from tss.solvers.compiled.loader import interpretable
from tss.solvers.incumbent import Incumbent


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
        everyone, depths = (1 << problem.n) - 1, wanted_by(best).seeds + 2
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
            counters=np.array([*wanted_by(best), 0, -1, -1, 0], np.int64),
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
        counters[fort_kernel.MOST_SEEDS], counters[fort_kernel.MOST_INACTIVE] = wanted = wanted_by(self._best)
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
                    self._best.tighten(bound_if_none(self._best), SOLVER)

    @property
    def finished(self) -> bool:
        return bool(self.state.counters[fort_kernel.DEPTH] < 0)


def _words(*sets: int) -> NDArray[np.int64]:
    return np.array([word for members in sets for word in (members % 2**WORD, members >> WORD)], np.int64)
