"""Schedule the local search: runs of growing length, each of which cools from hot to cold."""

import time
from collections.abc import Callable
from contextlib import closing

from tss.solvers.arrays import Arrays
from tss.solvers.control import Control
from tss.solvers.heuristic.loader import Loader
from tss.solvers.heuristic.walks import Walk, order_walk, swap_walk
from tss.solvers.incumbent import Incumbent

_INTERPRETED_SLICE = 50_000
_COMPILED_SLICE = 3_000_000
_SLICES_PER_RUN = 20
_WORTH_COMPILING_WORK = 1_000_000
_FIRST_RUN_SWEEPS = 20
_RUN_GROWTH = 4
_LEAST_PATIENCE = 10_000
_MOST_PATIENT_SWEEPS = 100_000
_OFFER_SECONDS = 0.25


class Search:
    def __init__(self, best: Incumbent, arrays: Arrays, control: Control) -> None:
        self._best, self._arrays, self._control = best, arrays, control
        self._loader = Loader(control)
        n = best.problem.n
        self._size = n + len(arrays.heads)
        self._patience = max(_LEAST_PATIENCE, min(2 * n * n, _MOST_PATIENT_SWEEPS) * self._size)
        self._work = self._last_gain = 0
        self._speed = 0.0

    def run(self) -> None:
        """Until the incumbent is settled, the control expires or the search has clearly stalled."""
        arrays, best = self._arrays, self._best
        makers: list[Callable[[Arrays, list[int], int], Walk]] = [order_walk] if arrays.unbounded else [swap_walk]
        if arrays.unbounded and (arrays.counting or not arrays.counted.all()):
            # The order only keeps a set of vertices active with fewer seeds. Swaps change that set.
            makers.append(swap_walk)
        length, number = _FIRST_RUN_SWEEPS * self._size, 0
        walk = None
        with closing(self._loader):
            while self._goes_on() and self._work < max(self._patience, 3 * self._last_gain):
                if walk is None or len(makers) > 1:
                    start = best.seeds if walk is None or not best.maximising else walk.best_seeds
                    walk = makers[number % len(makers)](arrays, start, self._control.random_seed + number)
                self._cool(walk, length, len(makers) == 1)
                number += 1
                if len(makers) == 1:
                    length *= _RUN_GROWTH
                elif number % 2 == 0 and length < self._speed * self._control.time_limit / 16:
                    length *= 2
                length = min(length, max(_FIRST_RUN_SWEEPS * self._size, max(self._patience, self._work) // 3))

    def _goes_on(self) -> bool:
        return not self._best.settled and not self._control.expired()

    def _cool(self, walk: Walk, length: int, may_stretch: bool) -> None:
        """One run of ``length`` work, or to the time limit when a longer one could not follow it."""
        seconds = self._control.remaining()
        stretched = may_stretch and self._speed * seconds < length * (1 + _RUN_GROWTH) and self._work > 0
        done, progress, offered = 0, 0.0, time.monotonic()
        while progress < 1 and self._goes_on():
            cost = walk.best_cost
            done += self._slice(walk, max(length // _SLICES_PER_RUN, 2 * self._size), progress)
            if walk.best_cost < cost:
                self._last_gain = self._work
            if time.monotonic() > offered + _OFFER_SECONDS or walk.best_cost <= max(
                self._best.bound, self._best.enough
            ):
                self._offer(walk)
                offered = time.monotonic()
            by_time = 1 - self._control.remaining() / seconds
            progress = by_time if stretched else max(by_time, done / length)
        self._offer(walk)

    def _slice(self, walk: Walk, work: int, progress: float) -> int:
        wanted = self._patience > _WORTH_COMPILING_WORK and self._work > min(self._size, _INTERPRETED_SLICE)
        compiled = self._loader.get(walk.kernel, wanted)
        work = min(work, _INTERPRETED_SLICE if compiled is None else _COMPILED_SLICE)
        started = time.perf_counter()
        work = max(work, walk.advance(work, progress, compiled))
        self._speed = 0.8 * self._speed + 0.2 * work / max(time.perf_counter() - started, 1e-6)
        self._work += work
        return work

    def _offer(self, walk: Walk) -> None:
        if walk.has_news():
            self._best.offer(walk.best_seeds)
