"""Which model a problem gets and how large it is, known without loading OR-Tools."""

from tss.model.problem import Problem
from tss.solvers.cpsat import tuning


def by_rounds(problem: Problem) -> bool:
    return problem.horizon <= tuning.MOST_ROUNDS


def terms(problem: Problem) -> int:
    """About how many times the constraints mention a variable."""
    entries = 2 * problem.network.edge_count
    if by_rounds(problem):
        return problem.n + problem.horizon * (entries + 4 * problem.n)
    return 4 * problem.n + 9 * entries


def megabytes(problem: Problem, workers: int) -> float:
    return tuning.BASE_MB + terms(problem) * (workers + 1) * tuning.MB_PER_TERM_AND_WORKER
