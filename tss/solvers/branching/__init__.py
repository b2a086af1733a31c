"""Exact searches on a class-sized graph: by prices for a short λ, by forts for a long one.

May import the loader, the shared modules of ``solvers``, and the model.
"""

from contextlib import closing

from tss.model.problem import Problem
from tss.solvers.arrays import Arrays
from tss.solvers.branching import tuning
from tss.solvers.branching.fort_kernel import WORD
from tss.solvers.branching.searches import SOLVER, FortSearch, PriceSearch, SharedRoot, rows_to_price
from tss.solvers.compiled.loader import Loader, is_interpreted
from tss.solvers.control import Control
from tss.solvers.incumbent import Incumbent

__all__ = ["SOLVER", "SharedRoot", "by_forts", "by_prices", "suits", "suits_prices"]


def suits(problem: Problem) -> bool:
    return problem.n <= 2 * WORD


def suits_prices(problem: Problem) -> bool:
    return problem.horizon >= 1 and rows_to_price(Arrays(problem)) <= tuning.MOST_ROWS


def by_forts(best: Incumbent, control: Control, root: SharedRoot | None = None, worth_loading: bool = True) -> None:
    """Search for a smaller set by branching on forts. It runs interpreted until the kernel is compiled."""
    search = FortSearch(best, root)
    with closing(Loader(control)) as loader:
        while not (best.settled or search.finished or control.expired()):
            compiled = loader.get(search.kernel, wanted=worth_loading)
            search.advance(tuning.SLICE if compiled else tuning.INTERPRETED_SLICE, compiled)


def by_prices(best: Incumbent, control: Control) -> None:
    """Search by branch and bound on dual prices. It waits for the compiler: interpreted, it is far too slow."""
    search = PriceSearch(best)
    with closing(Loader(control)) as loader:
        while not (best.settled or control.expired() or is_interpreted(search.kernel)):
            if compiled := loader.get(search.kernel, wanted=True):
                search.advance(tuning.SLICE, compiled)
            else:
                control.stop.wait(tuning.WAIT_SECONDS)
