"""The exact solver for any graph, on OR-Tools CP-SAT.

May import the heuristic, the shared modules of ``solvers``, and the model.
"""

from dataclasses import replace
from typing import Any

from tss.model.problem import Problem
from tss.solvers import heuristic
from tss.solvers.accelerators import OR_TOOLS, load, require
from tss.solvers.control import Answer, Control
from tss.solvers.cpsat import tuning
from tss.solvers.cpsat.size import megabytes, terms
from tss.solvers.incumbent import Incumbent
from tss.solvers.rounds import solve_with


def solve(problem: Problem, control: Control) -> Answer:
    """Solve exactly with CP-SAT, from the heuristic's set. At a limit, return the best set and bound so far."""
    require(OR_TOOLS, "The cp-sat solver")
    answer, solver = solve_with(_improve, problem, control)
    # The notes about CP-SAT all say that it had to stand back.
    return replace(answer, solver=solver) if answer.note.startswith("CP-SAT") else answer


def fits(problem: Problem, control: Control, workers: int) -> bool:
    """Whether the model fits in the memory, and can be built and loaded with time left to search."""
    in_time = terms(problem) <= max(tuning.QUICK_TERMS, control.remaining() * tuning.TERMS_A_SECOND)
    return in_time and megabytes(problem, workers) <= control.memory_mb


def is_small(problem: Problem) -> bool:
    return terms(problem) <= tuning.QUICK_TERMS


def prove_quickly(best: Incumbent, control: Control) -> None:
    """Try a small model briefly, without the presolve and the threads that would cost more than the search."""
    if is_small(best.problem) and not best.settled and not control.expired():
        load(OR_TOOLS)  # before the clock starts, or loading would use up the try
        brief = control.within(min(tuning.QUICK_SECONDS, control.remaining() / 10))
        _search(best, brief, {**tuning.BY_CORES, "cp_model_presolve": False})


def prove(best: Incumbent, control: Control) -> None:
    """Search on from the incumbent, with all the workers if they fit."""
    if fits(best.problem, control, tuning.WORKERS):
        _search(best, control, {"num_workers": tuning.WORKERS})
    elif fits(best.problem, control, 1):
        raise_bound(best, control)


def by_cores(best: Incumbent, control: Control) -> None:
    _search(best, control, tuning.BY_CORES)


def raise_bound(best: Incumbent, control: Control) -> None:
    """Raise the bound with one worker: by the linear relaxation, nearly tight for one round, or else by cores."""
    _search(best, control, tuning.BY_RELAXATION if best.problem.horizon == 1 else tuning.BY_CORES)


def _search(best: Incumbent, control: Control, parameters: dict[str, Any]) -> None:
    if not best.settled and not control.expired() and load(OR_TOOLS):
        from tss.solvers.cpsat.search import search  # OR-Tools takes a while to load

        search(best, control, parameters)


def _improve(best: Incumbent, control: Control) -> str:
    heuristic.start(best, control)
    if not fits(best.problem, control, 1):
        heuristic.search(best, control)
        limits = f"the time limit or in {control.memory_mb:,} MB"
        return f"CP-SAT would not fit in {limits}, so this is the heuristic's answer."
    prove_quickly(best, control)
    heuristic.search(best, control.within(control.remaining() * tuning.HEURISTIC_SHARE))
    prove(best, control)
    if best.settled or control.remaining() < 1:
        return ""
    heuristic.search(best, control)
    return "CP-SAT had too little memory or time to go on, so the heuristic took over."
