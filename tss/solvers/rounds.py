"""The goal ``fewest-rounds``, for any method that looks for the fewest seeds at a given λ."""

from collections.abc import Callable
from dataclasses import replace

from tss.model.problem import Problem
from tss.solvers.control import Answer, Control, Progress
from tss.solvers.incumbent import Incumbent

Method = Callable[[Incumbent, Control], str]
"""Improves the incumbent until it is settled or the control expires, and returns a note for the user."""

_FIRST_TRY_SHARE = 1 / 16


def solve_with(method: Method, problem: Problem, control: Control) -> tuple[Answer, str]:
    """The answer for any goal, and the solver that made the last gain."""
    if problem.goal == "fewest-rounds":
        return _fewest_rounds(method, problem, control)
    best = Incumbent(problem, control)
    note = method(best, control)
    return best.answer(note), best.found_by


def _fewest_rounds(method: Method, problem: Problem, control: Control) -> tuple[Answer, str]:
    """Bisect on λ. A try that ends undecided is repeated with more time, once the easier ones are done."""
    assert problem.budget is not None
    tries: dict[int, Incumbent] = {}
    seeds: list[int] | None = None
    low, high = 0, problem.n + 1  # no λ below low works, and high does unless it is n + 1
    floor, seconds = 0, control.remaining() * _FIRST_TRY_SHARE
    timed_out = False
    while True:
        latency = problem.n if seeds is None else (floor + high - 1) // 2
        fixed = replace(problem, goal="fewest-seeds", latency=latency)
        best = tries.setdefault(latency, Incumbent(fixed, control.quiet(), enough=problem.budget))
        part = (control if seeds is None else control.within(seconds)).quiet()
        note = method(best, part)
        if not best.over_budget:
            seeds, high = best.seeds, len(problem.replay(best.seeds)) - 1
        elif seeds is None:
            if best.infeasible:
                note = f"{note} Even with no round limit, a set needs size {best.bound} or more.".strip()
            return replace(best.answer(note), bound=None), best.found_by
        else:
            floor = latency + 1
            low = floor if best.infeasible else low
            timed_out |= not best.infeasible and part.remaining() < seconds / 2
        control.report(Progress(value=high, bound=low))
        if low == high or control.expired() or (floor >= high and not timed_out):
            return Answer("optimal" if low == high else "feasible", seeds, low, note), best.found_by
        if floor >= high:
            floor, seconds, timed_out = max(low, high - 1), seconds * 3, False
