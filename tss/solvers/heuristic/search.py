"""Schedule the local search: runs of growing length, each of which cools from hot to cold."""

import random
import time
from contextlib import closing
from math import inf

from tss.solvers.arrays import Arrays
from tss.solvers.compiled.loader import Loader
from tss.solvers.control import Control
from tss.solvers.heuristic import tuning
from tss.solvers.heuristic.greedy import low_threshold_seeds
from tss.solvers.heuristic.walks import Walk, order_walk, swap_walk
from tss.solvers.incumbent import Incumbent


class Annealer:
    def __init__(self, best: Incumbent, arrays: Arrays, control: Control, patience: int = 1) -> None:
        self._best, self._arrays, self._control = best, arrays, control
        self._loader, self._random = Loader(control), random.Random(control.random_seed)
        n = best.problem.n
        self._size = n + len(arrays.heads)
        self._patience = patience * max(tuning.LEAST_PATIENCE, min(2 * n * n, tuning.MOST_PATIENT_SWEEPS) * self._size)
        self._work = self._last_gain = 0
        self._speed = 0.0

    def run(self, start: list[int]) -> None:
        """Anneal from ``start`` until the incumbent is settled, the control expires or the search stalls."""
        arrays, control = self._arrays, self._control
        # The order only keeps one set of vertices active with fewer seeds. It takes swaps to change that set.
        alternate = arrays.unbounded and (arrays.counting or not arrays.counted.all())
        first = order_walk if arrays.unbounded and not alternate else swap_walk
        starts = [start, *([low_threshold_seeds(arrays, control)] if arrays.counting else [])]
        walks = [first(arrays, seeds, self._draw()) for seeds in starts if self._is_running()]
        seconds, length = control.remaining(), tuning.FIRST_RUN_SWEEPS * self._size
        turn, growth = seconds / tuning.RUNS_WHEN_SHARING, tuning.RUN_GROWTH
        with closing(self._loader):
            while self._is_running() and self._work < max(self._patience, 3 * self._last_gain):
                if control.remaining() < seconds * (1 - tuning.TWO_STARTS_SHARE):
                    walks = [min(walks, key=lambda walk: walk.best_cost)]
                alone = len(walks) == 1 and not alternate
                for i, walk in enumerate(walks):
                    if alternate and self._is_running():
                        ordered = order_walk(arrays, walk.best_seeds, self._draw())
                        self._anneal(ordered, length, turn)
                        walks[i] = swap_walk(arrays, ordered.best_seeds, self._draw())
                    last = alone and self._work > 0 and self._speed * control.remaining() < length * (1 + growth)
                    self._anneal(walks[i], inf if last else length, inf if alone else turn)
                length = min(length * growth, max(length, self._patience // 3, self._work // 3))

    def _draw(self) -> int:
        return self._random.getrandbits(32)

    def _is_running(self) -> bool:
        return not self._best.settled and not self._control.expired()

    def _anneal(self, walk: Walk, length: float, seconds: float) -> None:
        """One run, which ends with the work ``length``, the ``seconds`` or the time limit."""
        clock = self._control.within(seconds)
        done, progress, offered = 0, 0.0, time.monotonic()
        while progress < 1 and self._is_running():
            cost = walk.best_cost
            done += self._slice(walk, max(length / tuning.SLICES_PER_RUN, 2 * self._size), progress)
            if walk.best_cost < cost:
                self._last_gain = self._work
            suffices = walk.best_cost <= max(self._best.bound, self._best.enough)
            if suffices or time.monotonic() > offered + tuning.OFFER_SECONDS:
                self._offer(walk)
                offered = time.monotonic()
            progress = 1.0 if clock.expired() else max(1 - clock.remaining() / clock.time_limit, done / length)
        self._offer(walk)

    def _slice(self, walk: Walk, most_work: float, progress: float) -> int:
        wanted = self._patience > tuning.WORTH_COMPILING_WORK and self._work > tuning.WORK_BEFORE_LOADING
        compiled = self._loader.get(walk.kernel, wanted)
        work = int(min(most_work, tuning.INTERPRETED_SLICE if compiled is None else tuning.COMPILED_SLICE))
        started = time.perf_counter()
        work = max(work, walk.advance(work, progress, compiled))
        self._speed = 0.8 * self._speed + 0.2 * work / max(time.perf_counter() - started, 1e-6)
        self._work += work
        return work

    def _offer(self, walk: Walk) -> None:
        if walk.has_improved():
            self._best.offer(walk.best_seeds)
