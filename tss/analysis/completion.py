"""The best answer that holds some given seeds."""

from collections.abc import Sequence
from dataclasses import replace

from tss.model.problem import Problem
from tss.solvers.control import Control
from tss.solvers.entry import solve_problem


def completion(problem: Problem, placed: Sequence[int], control: Control) -> tuple[set[int] | None, bool]:
    """Find the best set that holds ``placed``, if there is one, and say whether that answer is proved.

    Seeds help their neighbours from round 1 on, so removing them and lowering those thresholds changes no round.
    """
    if problem.budget is not None and len(placed) > problem.budget:
        return None, True
    given = set(placed)
    kept = [v for v in range(problem.n) if v not in given]
    helped = problem.network.neighbours_among(placed).tolist()
    in_a = problem.required_flags()
    rest = replace(
        problem,
        network=problem.network.induced(kept),
        thresholds=[max(0, problem.thresholds[v] - helped[v]) for v in kept],
        required=frozenset(i for i, v in enumerate(kept) if in_a[v]),
        at_least=None if problem.at_least is None else max(0, problem.at_least - len(given)),
        budget=None if problem.budget is None else problem.budget - len(given),
    )
    solution = solve_problem(rest, control)
    completed = None if solution.value is None else given | {kept[i] for i in solution.seeds}
    return completed, solution.status in ("optimal", "infeasible")
