"""Two methods at once on one incumbent, each on a core of its own."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from functools import partial

from tss.model.problem import Problem
from tss.solvers import branching, cpsat, heuristic
from tss.solvers.auto import tuning
from tss.solvers.branching.tuning import WAIT_SECONDS
from tss.solvers.compiled.kernel import Kernel
from tss.solvers.compiled.loader import awaits_compiler, is_loaded
from tss.solvers.control import Control
from tss.solvers.incumbent import Incumbent
from tss.solvers.warming import COMPILING_MESSAGE, load_ahead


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


def is_priced(problem: Problem) -> bool:
    return problem.horizon <= tuning.LONGEST_PRICED and branching.suits_prices(problem)


def leading_kernel(problem: Problem) -> Kernel:
    """The kernel of the search that runs throughout the race."""
    return branching.PriceSearch.kernel if is_priced(problem) else branching.FortSearch.kernel


def race(best: Incumbent, control: Control) -> None:
    """Run two exact searches at once: prices suit a short λ, CP-SAT close-knit groups, and forts a long λ."""
    problem = best.problem
    load_ahead(control)
    priced, kernel = is_priced(problem), leading_kernel(problem)
    by_forts = partial(branching.by_forts, root=branching.SharedRoot())
    by_prices = partial(branching.by_prices, shared=branching.SharedNodes())
    leading = by_prices if priced else by_forts
    with in_parallel(leading, best, control) as other, in_parallel(_tell_of_compiler, best, control):
        seconds = min(tuning.RACE_HEURISTIC_SECONDS, control.remaining() * tuning.RACE_HEURISTIC_SHARE)
        heuristic.search(best, control.within(seconds), tuning.RACE_PATIENCE)
        if priced:  # with very few seeds, forts are quickest at any λ
            branching.by_forts(best, control.within(tuning.RACE_FORTS_SECONDS))
        if is_loaded(kernel):
            share = tuning.RACE_COUNT_STEPS_SHARE if problem.counts_active else tuning.RACE_STEPS_SHARE
            steps = control.within(control.remaining() * share)
            branching.in_steps(branching.by_prices if priced else branching.by_forts, best, steps)
        if problem.horizon < tuning.LONG_LATENCY:
            if cpsat.fits(problem, control, workers=2):
                _give_cp_sat_a_turn(best, control)
            if priced:
                by_prices(best, control)
        by_forts(best, control)
        while not (best.settled or control.expired() or other.done()):
            wait([other], WAIT_SECONDS)


def _tell_of_compiler(best: Incumbent, control: Control) -> None:
    kernel = leading_kernel(best.problem)
    while awaits_compiler(kernel) and not control.expired():
        best.announce(COMPILING_MESSAGE)
        control.stop.wait(WAIT_SECONDS)
    best.announce("")


def _give_cp_sat_a_turn(best: Incumbent, control: Control) -> None:
    """Run CP-SAT until its core would do more for prices: at once with a count, and else if its turn gains nothing."""
    problem, bound, priced = best.problem, best.bound, is_priced(best.problem)
    turn = control.within(control.remaining() * (1 if problem.horizon == 1 else tuning.RACE_CP_SAT_SHARE))

    def is_over() -> bool:
        lags = problem.counts_active or (turn.expired() and best.bound == bound)
        return control.expired() or best.settled or (lags and priced and is_loaded(branching.PriceSearch.kernel))

    if not is_over():
        with in_parallel(prove_from_below, best, control) as running:
            while not (is_over() or running.done()):
                wait([running], WAIT_SECONDS)
