"""The solvers that serve every goal on every graph, against brute force."""

import random
from dataclasses import replace

import pytest

from tests.oracles import assert_equals_brute_force, brute_force, random_graph, random_problem, slow_value
from tss.solvers import cpsat
from tss.solvers.arrays import Arrays
from tss.solvers.auto import exhaustive
from tss.solvers.baselines import naive
from tss.solvers.bounds import cheap_bound
from tss.solvers.control import Control
from tss.solvers.cpsat import tuning
from tss.solvers.cpsat.clauses import fort_clauses
from tss.solvers.entry import solve_problem
from tss.solvers.incumbent import Incumbent

every_question = pytest.mark.parametrize(
    ("goal", "counting"),
    [
        ("fewest-seeds", False),
        ("fewest-seeds", True),
        ("fewest-rounds", False),
        ("fewest-rounds", True),
        ("most-active", False),
    ],
)
every_fixed_latency = pytest.mark.parametrize(
    ("goal", "counting"), [("fewest-seeds", False), ("fewest-seeds", True), ("most-active", False)]
)


def problems(goal, counting, count):
    rng = random.Random(f"{goal} {counting}")
    return [random_problem(rng, random_graph(rng, rng.randint(0, 9)), goal, counting) for _ in range(count)]


def assert_proves_from_nothing(method, problem):
    best = Incumbent(problem, Control())
    method(best, Control())
    answer, optimum = best.answer(), brute_force(problem)
    assert answer.status == ("infeasible" if optimum is None else "optimal")
    if optimum is not None:
        assert slow_value(problem, answer.seeds) == answer.bound == optimum


@pytest.mark.parametrize("solver", ["cp-sat", "auto"])
@every_question
def test_exact_solvers_equal_brute_force(solver, goal, counting):
    for problem in problems(goal, counting, 80):
        assert_equals_brute_force(problem, solve_problem(problem, Control(), solver))


@pytest.mark.parametrize("most_rounds", [-1, 9], ids=["order model", "round model"])
@every_fixed_latency
def test_each_cp_sat_model_equals_brute_force_with_no_help_from_the_heuristic(monkeypatch, most_rounds, goal, counting):
    monkeypatch.setattr(tuning, "MOST_ROUNDS", most_rounds)
    for problem in problems(goal, counting, 60):
        assert_proves_from_nothing(cpsat.prove, problem)


@every_fixed_latency
def test_trying_every_set_equals_brute_force(goal, counting):
    for problem in problems(goal, counting, 100):
        assert_proves_from_nothing(lambda best, control: exhaustive.prove(best, control, 1000), problem)


@pytest.mark.parametrize("seconds", [0, 60])
def test_every_clause_is_a_fort_even_when_cut_short(monkeypatch, seconds):
    monkeypatch.setattr(tuning, "SHRINKING_SECONDS", 0)
    checked = 0
    for problem in problems("fewest-seeds", False, 300):
        for fort in fort_clauses(Arrays(problem), Control(seconds)):
            checked += 1
            assert slow_value(replace(problem, budget=None), set(range(problem.n)) - set(fort)) is None
    assert checked > 100


@every_question
def test_heuristic_answers_are_valid_and_mostly_best(goal, counting):
    misses = 0
    for problem in problems(goal, counting, 60):
        solution, optimum = solve_problem(problem, Control(), "heuristic"), brute_force(problem)
        misses += solution.value != optimum
        if optimum is None:
            assert solution.status in ("infeasible", "unknown")
        elif solution.status != "unknown":
            assert slow_value(problem, solution.seeds) == solution.value
            assert solution.bound >= optimum if goal == "most-active" else solution.bound <= optimum
    assert misses <= 1


@every_fixed_latency
def test_no_cheap_bound_passes_the_optimum_and_most_meet_it(goal, counting):
    met = 0
    for problem in problems(goal, counting, 400):
        problem = problem if goal == "most-active" else replace(problem, budget=None)
        bound, optimum = cheap_bound(Arrays(problem), Control()), brute_force(problem)
        assert bound >= optimum if goal == "most-active" else bound <= optimum
        met += bound == optimum
    assert met > 200


@pytest.mark.parametrize("pick", ["degree", "random"])
@every_question
def test_naive_picks_are_valid_and_claim_no_proof(pick, goal, counting):
    for problem in problems(goal, counting, 60):
        answer = naive(problem, Control(), pick)
        assert answer.bound is None
        if answer.status == "unknown":
            assert goal != "most-active" and problem.budget is not None
            continue
        assert answer.status == "feasible" and slow_value(problem, answer.seeds) is not None
        if goal == "fewest-seeds" and answer.seeds:
            assert slow_value(problem, answer.seeds[:-1]) is None
        if pick == "degree":
            degrees = problem.network.degrees
            assert [degrees[v] for v in answer.seeds] == sorted(degrees, reverse=True)[: len(answer.seeds)]
