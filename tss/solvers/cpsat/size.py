"""Which model a problem gets and how large it is, known without loading OR-Tools."""

from tss.model.problem import Problem

_MOST_ROUNDS = 6
BASE_MB = 300
"""Python with OR-Tools and Numba loaded."""
_MB_PER_TERM_AND_WORKER = 0.0004


def by_rounds(problem: Problem) -> bool:
    return problem.horizon <= _MOST_ROUNDS


def terms(problem: Problem) -> int:
    """About how many times the constraints mention a variable."""
    entries = 2 * problem.network.edge_count
    if by_rounds(problem):
        return problem.n + problem.horizon * (entries + 4 * problem.n)
    return 4 * problem.n + 9 * entries


def megabytes(problem: Problem, workers: int) -> float:
    return BASE_MB + terms(problem) * (workers + 1) * _MB_PER_TERM_AND_WORKER
