"""The best answer that holds some seeds that are already placed."""

from collections.abc import Sequence
from dataclasses import replace

from tss.model.instance import Instance
from tss.model.problem import Problem
from tss.solvers.control import Control
from tss.solvers.entry import solve_problem


def completion_task(control: Control, instance: Instance, placed: Sequence[int]) -> tuple[set[int] | None, bool]:
    """Run ``completion`` as a task for the pool."""
    return completion(instance.problem(), placed, replace(control, random_seed=instance.random_seed).quiet())


def completion(problem: Problem, placed: Sequence[int], control: Control) -> tuple[set[int] | None, bool]:
    """Find the best set that holds ``placed``, if there is one, and say whether that answer is proved."""
    seeds = set(placed) - problem.given
    if not problem.barred.isdisjoint(seeds) or (problem.budget is not None and len(seeds) > problem.budget):
        return None, True
    budget = None if problem.budget is None else problem.budget - len(seeds)
    solution = solve_problem(replace(problem, given=problem.given | seeds, budget=budget), control)
    completed = None if solution.value is None else seeds.union(solution.seeds)
    return completed, solution.status in ("optimal", "infeasible")
