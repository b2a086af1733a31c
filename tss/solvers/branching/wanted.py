"""Every goal as one question: is there a set with so few seeds that leaves so few vertices inactive?"""

from typing import NamedTuple

from tss.solvers.incumbent import Incumbent

SOLVER = "branching"


class Wanted(NamedTuple):
    """What a set must keep to if it is to beat the incumbent. Neither number ever grows."""

    seeds: int
    inactive: int
    """Of the vertices that count."""


def wanted_by(best: Incumbent) -> Wanted:
    problem = best.problem
    budget = problem.n if problem.budget is None else min(problem.budget, problem.n)
    if best.maximising:
        return Wanted(budget, problem.n - best.value - 1)
    return Wanted(min(best.value - 1, budget), 0 if problem.at_least is None else problem.n - problem.at_least)


def bound_if_none(best: Incumbent) -> int:
    """The bound that holds once a search has ruled out every set that is wanted."""
    wanted = wanted_by(best)
    return best.problem.n - wanted.inactive - 1 if best.maximising else wanted.seeds + 1
