"""The anytime heuristic: a greedy start, pruning, then local search.

May import the loader, the shared modules of ``solvers``, and the model.
"""

from tss.model.problem import Problem
from tss.solvers.arrays import Arrays
from tss.solvers.bounds import cheap_bound
from tss.solvers.control import Answer, Control
from tss.solvers.heuristic import tuning
from tss.solvers.heuristic.greedy import greedy_seeds
from tss.solvers.heuristic.search import Annealer
from tss.solvers.incumbent import Incumbent
from tss.solvers.rounds import solve_with


def solve(problem: Problem, control: Control) -> Answer:
    """Find a good set by a greedy pick and simulated annealing. It is proved best only if it meets the cheap bound."""
    return solve_with(improve, problem, control)[0]


def improve(best: Incumbent, control: Control) -> str:
    start(best, control)
    search(best, control)
    return ""


def search(best: Incumbent, control: Control, patience: int = 1) -> None:
    """Prune the incumbent and search on from it, until it is settled, the control expires or the search stalls.

    ``patience`` multiplies the work without a gain that counts as a stall.
    """
    if not best.settled and not control.expired():
        Annealer(best, Arrays(best.problem), control, patience).run(best.seeds)


def start(best: Incumbent, control: Control) -> None:
    """Find a first answer and a first bound, in about linear time."""
    arrays = Arrays(best.problem)
    best.offer(greedy_seeds(arrays, control))
    best.tighten(cheap_bound(arrays, control.within(min(tuning.BOUND_SECONDS, control.remaining() / 8))))
