"""Private. The exact solver for any graph, on OR-Tools CP-SAT."""

from tss.model.problem import Problem
from tss.solvers import heuristic
from tss.solvers.control import Answer, Control
from tss.solvers.cpsat.size import megabytes
from tss.solvers.incumbent import Incumbent
from tss.solvers.rounds import solve_with

# With fewer workers CP-SAT leaves out those that move the bound, however few the cores.
WORKERS = 8


def solve(problem: Problem, control: Control) -> Answer:
    return solve_with(_improve, problem, control)[0]


def fits(problem: Problem, control: Control) -> bool:
    return megabytes(problem, WORKERS) <= control.memory_mb


def prove(best: Incumbent, control: Control) -> None:
    """Search on from the incumbent. The model must fit."""
    if not best.settled and not control.expired():
        from tss.solvers.cpsat.search import search  # OR-Tools takes a while to load

        search(best, control, WORKERS)


def _improve(best: Incumbent, control: Control) -> str:
    if not fits(best.problem, control):
        heuristic.improve(best, control)
        return f"The CP-SAT model would not fit in {control.memory_mb:,} MB, so this is the heuristic's answer."
    heuristic.start(best, control)
    prove(best, control)
    return ""
