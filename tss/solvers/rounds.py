"""Given vertices and the goal ``fewest-rounds``, for any method that looks for the best seeds at a fixed λ."""

from collections.abc import Callable
from dataclasses import replace

from tss.model.problem import Problem
from tss.solvers.control import Answer, Control, Progress
from tss.solvers.incumbent import Incumbent

Method = Callable[[Incumbent, Control], str]
"""Improves the incumbent until it is settled or the control expires, and returns a note for the user."""

_FIRST_TRY_SHARE = 1 / 16
"""Of the time, for each λ at first. More decides more at once, and may leave none for the λ that matters."""


def solve_with(method: Method, problem: Problem, control: Control) -> tuple[Answer, str]:
    """Answer any goal with ``method``. Also returns the solver that made the last gain."""
    if problem.given:
        return _without_given(method, problem, control)
    if problem.seeks_rounds:
        return _fewest_rounds(method, problem, control)
    best = Incumbent(problem, control)
    note = method(best, control)
    return best.answer(note), best.found_by


def _without_given(method: Method, problem: Problem, control: Control) -> tuple[Answer, str]:
    """Solve the equivalent problem that has no given vertices, and put its answers in the terms of this one."""
    rest, kept = problem.without_given()

    def with_given(count: int | None) -> int | None:
        return count + len(problem.given) if count is not None and problem.seeks_reach else count

    def report(progress: Progress) -> None:
        seeds = None if progress.seeds is None else [kept[v] for v in progress.seeds]
        control.report(
            replace(progress, value=with_given(progress.value), bound=with_given(progress.bound), seeds=seeds)
        )

    answer, solver = solve_with(method, rest, replace(control, on_progress=report))
    return replace(answer, seeds=[kept[v] for v in answer.seeds], bound=with_given(answer.bound)), solver


def _fewest_rounds(method: Method, problem: Problem, control: Control) -> tuple[Answer, str]:
    """Bisect on λ, then work down from the best λ found, with more time after each try that ends undecided."""
    tries: dict[int, Incumbent] = {}

    def attempt(latency: int) -> Incumbent:
        assert problem.budget is not None
        fixed = replace(problem, goal="fewest-seeds", latency=latency)
        best = tries.setdefault(latency, Incumbent(fixed, control.quiet(), enough=problem.budget))
        for fewer, other in tries.items():
            if fewer < latency:
                best.offer(other.seeds, other.found_by)
        return best

    best = attempt(problem.n)
    low = int(best.over_budget)  # so far the seeds are the whole requirement, as λ = 0 demands
    if problem.barred:
        low = max(low, len(problem.replay(problem.candidates())) - 1)
    floor = low
    note = method(best, control.quiet())
    if best.over_budget:
        if best.infeasible:
            note = f"{note} Even with no round limit, a set needs size {best.bound} or more.".strip()
        return replace(best.answer(note), bound=None), best.found_by
    seeds, high = best.seeds, len(problem.replay(best.seeds)) - 1
    seconds, stalled_at = control.remaining() * _FIRST_TRY_SHARE, -1
    control.report(Progress(value=high, bound=low, seeds=seeds))
    while low < high and stalled_at != high - 1 and not control.expired():
        latency = min(high - 1, (floor + high - 1) // 2)
        best, part = attempt(latency), control.within(seconds).quiet()
        note = method(best, part)
        if not best.over_budget:
            seeds, high = best.seeds, len(problem.replay(best.seeds)) - 1
        elif best.infeasible:
            low = floor = latency + 1
        else:
            floor = latency + 1
            stalled_at = latency if part.remaining() > seconds / 2 else stalled_at
            seconds *= 3 if floor == high else 1
        control.report(Progress(value=high, bound=low, seeds=seeds))
    return Answer("optimal" if low == high else "feasible", seeds, low, note), best.found_by
