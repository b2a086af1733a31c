"""The one way in to the solvers. Every answer is replayed before it leaves."""

import time
from dataclasses import replace
from typing import Any

from tss.model.errors import InputError, quoted
from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.model.solution import Solution, Status
from tss.solvers import tree
from tss.solvers.control import Answer, Control

SOLVERS = ("auto", "tree", "clique-width", "cp-sat", "heuristic")


class WrongAnswerError(RuntimeError):
    """A solver's claim did not survive the replay. This is a fault in tss, never in the input."""


def solve_instance(control: Control, instance: Instance, solver: str = "auto") -> Solution[int]:
    control = replace(control, random_seed=instance.random_seed)
    return solve_problem(instance.problem(), control, solver, instance.root, instance.expression)


def solve_problem(
    problem: Problem, control: Control, solver: str = "auto", root: int | None = None, expression: str | None = None
) -> Solution[int]:
    """Solve with the named solver, and check its answer with the simulator."""
    started = time.perf_counter()
    if solver not in SOLVERS:
        raise InputError(f"{quoted(solver)} is not a solver. Use one of {', '.join(SOLVERS)}.")
    answer = _answer(problem, control, solver, root, expression)
    return replayed(problem, answer, solver, time.perf_counter() - started)


def replayed(problem: Problem, answer: Answer, solver: str, seconds: float) -> Solution[int]:
    """Check a solver's claim, which took it ``seconds``."""
    started = time.perf_counter()
    status: Status = answer.status
    rounds: list[list[int]] = []
    value, bound = None, answer.bound
    if status in ("optimal", "feasible"):
        rounds = problem.replay(answer.seeds)
        value = problem.value_of(rounds)
        if value is None or not _bound_fits(problem, answer, value):
            raise WrongAnswerError(f"The {solver} solver's answer failed its replay, so it is withheld.")
        if status == "optimal" or bound == value:
            status, bound = "optimal", value
    return Solution(
        status=status,
        seeds=problem.seeds_in(rounds),
        rounds=rounds,
        value=value,
        bound=bound,
        solver=answer.solver or solver,
        seconds=seconds + time.perf_counter() - started,
        note=answer.note,
    )


def with_vertices(solution: Solution[int], problem: Problem) -> Solution[Any]:
    """The same solution, holding the caller's vertices in place of indices."""
    vertices = problem.network.vertices
    rounds = [[vertices[v] for v in reached] for reached in solution.rounds]
    return replace(solution, seeds=[vertices[v] for v in solution.seeds], rounds=rounds)


def _bound_fits(problem: Problem, answer: Answer, value: int) -> bool:
    if answer.bound is None:
        return True
    if answer.status == "optimal":
        return answer.bound == value
    return not problem.is_better(value, answer.bound)


def _answer(problem: Problem, control: Control, solver: str, root: int | None, expression: str | None) -> Answer:
    if solver == "tree":
        return tree.solve(problem, control, root)
    if (problem.needed_count or 0) > problem.n:
        return Answer("infeasible", note=f"α is {problem.at_least}, more than the number of vertices ({problem.n}).")
    if not problem.is_solvable():
        return Answer("infeasible", note="Even seeding every vertex that is not barred falls short.")
    # Each solver is imported on first use: some take a second to load.
    if solver == "clique-width":
        from tss.solvers import cliquewidth

        return cliquewidth.solve(problem, control, expression)
    if solver == "cp-sat":
        from tss.solvers import cpsat

        return cpsat.solve(problem, control)
    if solver == "heuristic":
        from tss.solvers import heuristic

        return heuristic.solve(problem, control)
    from tss.solvers import auto

    return auto.solve(problem, control, root, expression)
