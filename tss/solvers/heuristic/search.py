"""Schedule the local search: runs of growing length, each of which cools from hot to cold."""

import random
import time
from contextlib import closing
from math import inf

from tss.solvers.arrays import Arrays
from tss.solvers.compiled.loader import Loader
from tss.solvers.control import Control
from tss.solvers.heuristic.greedy import fringe_seeds
from tss.solvers.heuristic.tuning import (
    COMPILED_SLICE,
    FIRST_RUN_SWEEPS,
    INTERPRETED_SLICE,
    LEAST_PATIENCE,
    MOST_PATIENT_SWEEPS,
    OFFER_SECONDS,
    RIVALRY_SHARE,
    RUN_GROWTH,
    RUNS_WHEN_SHARING,
    SLICES_PER_RUN,
    WORK_BEFORE_LOADING,
    WORTH_COMPILING_WORK,
)
from tss.solvers.heuristic.walks import Walk, order_walk, swap_walk
from tss.solvers.incumbent import Incumbent


class Search:
    def __init__(self, best: Incumbent, arrays: Arrays, control: Control, patience: int = 1) -> None:
        self._best, self._arrays, self._control = best, arrays, control
        self._loader, self._random = Loader(control), random.Random(control.random_seed)
        n = best.problem.n
        self._size = n + len(arrays.heads)
        self._patience = patience * max(LEAST_PATIENCE, min(2 * n * n, MOST_PATIENT_SWEEPS) * self._size)
        self._work = self._last_gain = 0
        self._speed = 0.0

    def run(self, start: list[int]) -> None:
        """Until the incumbent is settled, the control expires or the search has clearly stalled."""
        arrays, control = self._arrays, self._control
        # The order only keeps one set of vertices active with fewer seeds. It takes swaps to change that set.
        alternate = arrays.unbounded and (arrays.counting or not arrays.counted.all())
        first = order_walk if arrays.unbounded and not alternate else swap_walk
        starts = [start, *([fringe_seeds(arrays, control)] if arrays.counting else [])]
        walks = [first(arrays, seeds, self._draw()) for seeds in starts if self._goes_on()]
        seconds, length = control.remaining(), FIRST_RUN_SWEEPS * self._size
        with closing(self._loader):
            while self._goes_on() and self._work < max(self._patience, 3 * self._last_gain):
                if control.remaining() < seconds * (1 - RIVALRY_SHARE):
                    walks = [min(walks, key=lambda walk: walk.best_cost)]
                alone = len(walks) == 1 and not alternate
                for i, walk in enumerate(walks):
                    if alternate and self._goes_on():
                        ordered = order_walk(arrays, walk.best_seeds, self._draw())
                        self._cool(ordered, length, seconds / RUNS_WHEN_SHARING)
                        walks[i] = swap_walk(arrays, ordered.best_seeds, self._draw())
                    last = alone and self._work > 0 and self._speed * control.remaining() < length * (1 + RUN_GROWTH)
                    self._cool(walks[i], inf if last else length, inf if alone else seconds / RUNS_WHEN_SHARING)
                length = min(length * RUN_GROWTH, max(length, self._patience // 3, self._work // 3))

    def _draw(self) -> int:
        return self._random.getrandbits(32)

    def _goes_on(self) -> bool:
        return not self._best.settled and not self._control.expired()

    def _cool(self, walk: Walk, length: float, seconds: float) -> None:
        """One run, which ends with the work ``length``, the ``seconds`` or the time limit."""
        clock = self._control.within(seconds)
        done, progress, offered = 0, 0.0, time.monotonic()
        while progress < 1 and self._goes_on():
            cost = walk.best_cost
            done += self._slice(walk, max(length / SLICES_PER_RUN, 2 * self._size), progress)
            if walk.best_cost < cost:
                self._last_gain = self._work
            if time.monotonic() > offered + OFFER_SECONDS or walk.best_cost <= max(self._best.bound, self._best.enough):
                self._offer(walk)
                offered = time.monotonic()
            progress = 1.0 if clock.expired() else max(1 - clock.remaining() / clock.time_limit, done / length)
        self._offer(walk)

    def _slice(self, walk: Walk, most_work: float, progress: float) -> int:
        wanted = self._patience > WORTH_COMPILING_WORK and self._work > WORK_BEFORE_LOADING
        compiled = self._loader.get(walk.kernel, wanted)
        work = int(min(most_work, INTERPRETED_SLICE if compiled is None else COMPILED_SLICE))
        started = time.perf_counter()
        work = max(work, walk.advance(work, progress, compiled))
        self._speed = 0.8 * self._speed + 0.2 * work / max(time.perf_counter() - started, 1e-6)
        self._work += work
        return work

    def _offer(self, walk: Walk) -> None:
        if walk.has_news():
            self._best.offer(walk.best_seeds)
