"""The solvers that serve every goal on every graph, against brute force."""

import random

import pytest

from tests.oracles import assert_equals_brute_force, brute_force, random_graph, random_problem, slow_value
from tss.solvers.control import Control
from tss.solvers.entry import solve_problem

QUESTIONS = [
    ("fewest-seeds", False),
    ("fewest-seeds", True),
    ("fewest-rounds", False),
    ("fewest-rounds", True),
    ("most-active", False),
]


def problems(goal, counting, count):
    rng = random.Random(f"{goal} {counting}")
    return [random_problem(rng, random_graph(rng, rng.randint(0, 9)), goal, counting) for _ in range(count)]


@pytest.mark.parametrize("solver", ["cp-sat", "auto"])
@pytest.mark.parametrize(("goal", "counting"), QUESTIONS)
def test_exact_solvers_equal_brute_force(solver, goal, counting):
    for problem in problems(goal, counting, 120):
        assert_equals_brute_force(problem, solve_problem(problem, Control(), solver))


@pytest.mark.parametrize(("goal", "counting"), QUESTIONS)
def test_heuristic_answers_are_valid_and_no_bound_passes_the_optimum(goal, counting):
    for problem in problems(goal, counting, 120):
        solution, optimum = solve_problem(problem, Control(), "heuristic"), brute_force(problem)
        if optimum is None:
            assert solution.status in ("infeasible", "unknown")
        elif solution.status != "unknown":
            assert slow_value(problem, solution.seeds) == solution.value
            assert solution.bound >= optimum if goal == "most-active" else solution.bound <= optimum
