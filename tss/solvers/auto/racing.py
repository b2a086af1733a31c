"""Two methods at once on one incumbent, each on a core of its own."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from functools import partial

from tss.solvers import branching, cpsat, heuristic
from tss.solvers.auto import tuning
from tss.solvers.branching.tuning import WAIT_SECONDS
from tss.solvers.control import Control
from tss.solvers.incumbent import Incumbent
from tss.solvers.warming import load_ahead


@contextmanager
def in_parallel(
    method: Callable[[Incumbent, Control], None], best: Incumbent, control: Control
) -> Iterator[Future[None]]:
    """Keep ``method`` running for as long as the block does."""
    own = replace(control, stop=threading.Event())
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(method, best, own)
        try:
            yield running
        finally:
            own.stop.set()
    running.result()


def prove_from_below(best: Incumbent, control: Control) -> None:
    """Raise the bound with CP-SAT. For λ = 1, cores win on sparse graphs and the LP on dense ones, so both run."""
    with in_parallel(cpsat.by_cores, best, control) if best.problem.horizon == 1 else nullcontext():
        cpsat.raise_bound(best, control)


def race(best: Incumbent, control: Control) -> None:
    """Run two exact searches at once: prices suit few triangles, CP-SAT close-knit groups, and forts a long λ."""
    problem = best.problem
    load_ahead(control)
    priced = problem.horizon <= tuning.LONGEST_PRICED and branching.suits_prices(problem)
    by_forts = partial(branching.by_forts, root=branching.SharedRoot())
    with in_parallel(branching.by_prices if priced else by_forts, best, control) as other:
        seconds = min(tuning.RACE_HEURISTIC_SECONDS, control.remaining() * tuning.RACE_HEURISTIC_SHARE)
        heuristic.search(best, control.within(seconds), tuning.RACE_PATIENCE)
        if priced:  # with very few seeds, forts are quickest at any λ
            branching.by_forts(best, control.within(tuning.BRIEF_SECONDS))
        if problem.horizon < tuning.LONG_LATENCY and cpsat.fits(problem, control, workers=2):
            prove_from_below(best, control)
        by_forts(best, control)
        while not (best.settled or control.expired() or other.done()):
            wait([other], WAIT_SECONDS)
