"""Exact searches on a class-sized graph: by prices for a short λ, by forts for a long one.

May import the loader, the shared modules of ``solvers``, and the model.
"""

from collections.abc import Callable
from contextlib import closing
from dataclasses import replace

from tss.model.problem import Problem
from tss.solvers.arrays import Arrays
from tss.solvers.branching import tuning
from tss.solvers.branching.fort_kernel import WORD
from tss.solvers.branching.fort_search import FortSearch, SharedRoot
from tss.solvers.branching.price_search import PriceSearch, SharedNodes, rows_to_price
from tss.solvers.branching.wanted import SOLVER
from tss.solvers.compiled.loader import Loader, is_interpreted
from tss.solvers.control import Control
from tss.solvers.incumbent import Incumbent

__all__ = [
    "SOLVER",
    "FortSearch",
    "PriceSearch",
    "SharedNodes",
    "SharedRoot",
    "by_forts",
    "by_prices",
    "in_steps",
    "suits",
    "suits_prices",
]


def suits(problem: Problem) -> bool:
    return problem.n <= 2 * WORD


def suits_prices(problem: Problem) -> bool:
    return problem.horizon >= 1 and rows_to_price(Arrays(problem)) <= tuning.MOST_ROWS


def by_forts(best: Incumbent, control: Control, root: SharedRoot | None = None, worth_loading: bool = True) -> None:
    """Search for a better set by branching on forts. It runs interpreted until the kernel is compiled."""
    if best.settled:
        return
    search = FortSearch(best, root)
    with closing(Loader(control)) as loader:
        while not (best.settled or search.finished or control.expired()):
            compiled = loader.get(search.kernel, wanted=worth_loading)
            search.advance(tuning.SLICE if compiled else tuning.INTERPRETED_SLICE, compiled)


def by_prices(best: Incumbent, control: Control, shared: SharedNodes | None = None) -> None:
    """Search by branch and bound on dual prices. It waits for the compiler: interpreted, it is far too slow."""
    if best.settled:
        return
    search = PriceSearch(best, shared)
    with closing(Loader(control)) as loader:
        while not (best.settled or control.expired() or is_interpreted(search.kernel)):
            if not (compiled := loader.get(search.kernel, wanted=True)):
                control.stop.wait(tuning.WAIT_SECONDS)
            elif search.has_work():
                search.advance(tuning.SLICE, compiled)
            else:
                control.stop.wait(tuning.IDLE_SECONDS)


def in_steps(search: Callable[[Incumbent, Control], None], best: Incumbent, control: Control) -> None:
    """Move the bound towards the best set, by ruling out one value after another with ``search``.

    A search that aims straight at the best set proves nothing until it ends. A step costs several times the one before,
    so a small share of the time brings the bound close.
    """
    problem = best.problem
    if best.maximising:
        best.tighten(problem.n - len(problem.unreachable()))
    while not (best.settled or control.expired()):
        if best.maximising:
            reach = best.bound - (best.bound - best.value) // tuning.STEPS_TO_CLOSE
            question, bound = replace(problem, goal="fewest-seeds", at_least=reach), reach - 1
        else:
            question, bound = replace(problem, budget=best.bound), best.bound + 1
        step = Incumbent(question, control.quiet(), enough=question.budget or 0)
        search(step, control)
        if step.infeasible:
            best.tighten(bound, SOLVER)
        elif step.over_budget:
            return
        else:
            best.offer(step.seeds, SOLVER)
