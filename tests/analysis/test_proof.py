"""Regions against the slow simulator and brute force."""

import random
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from tests.oracles import brute_force, network_of, random_forest, random_graph, random_problem, slow_value
from tss.analysis import checker
from tss.analysis.proof import prove, question_behind
from tss.analysis.regions import check_regions, forest_regions
from tss.gallery import worked_example
from tss.model.problem import Problem
from tss.solvers.control import Control
from tss.solvers.entry import WrongAnswerError, solve_problem


def is_region(problem, members):
    return slow_value(problem, set(range(problem.n)) - set(members)) is None


def proved(problem, solver="auto", root=None):
    solution = solve_problem(problem, Control(), solver)
    return solution, prove(problem, solution, Control(), root)


def assert_disjoint_and_minimal(question, proof):
    members = [v for region in proof.regions for v in region]
    assert len(members) == len(set(members))
    assert proof.minimal
    for region in proof.regions:
        assert is_region(question, region)
        assert not any(is_region(question, set(region) - {v}) for v in region)


def most_disjoint_regions(problem):
    subsets = (frozenset(c) for size in range(1, problem.n + 1) for c in combinations(range(problem.n), size))
    minimal = []
    for subset in subsets:
        if not any(region <= subset for region in minimal) and is_region(problem, subset):
            minimal.append(subset)

    def most(regions):
        return max((1 + most([r for r in regions[i:] if not r & first]) for i, first in enumerate(regions)), default=0)

    return most(minimal)


def test_the_worked_example():
    instance = worked_example()
    problem = instance.problem()

    def named(regions):
        return [{instance.names[v] for v in region} for region in regions]

    whole = [{"v1", "a", "b", "c"}, {"v5", "v4", "v3", "v2", "d", "e", "f"}]
    assert named(forest_regions(problem, instance.root).values()) == whole
    assert named(proved(problem, root=instance.root)[1].regions) == [{"v1", "a", "b"}, {"v5", "v4", "v2", "d", "f"}]


def test_a_forest_has_a_minimal_region_for_each_seed_whoever_solved_it():
    rng = random.Random(1)
    for number in range(400):
        n = rng.randint(1, 10)
        problem = replace(random_problem(rng, random_forest(rng, n)), budget=None)
        solution, proof = proved(problem, "tree" if number % 10 else "clique-width", rng.randrange(n))
        assert proof.complete
        assert len(proof.regions) == brute_force(problem)
        assert all(len(set(region) & set(solution.seeds)) == 1 for region in proof.regions)
        assert_disjoint_and_minimal(problem, proof)


def test_on_small_graphs_with_cycles_no_more_regions_exist():
    rng = random.Random(2)
    partial = 0
    for _ in range(120):
        problem = replace(random_problem(rng, random_graph(rng, rng.randint(3, 8))), budget=None)
        solution, proof = proved(problem)
        assert_disjoint_and_minimal(problem, proof)
        assert len(proof.regions) == most_disjoint_regions(problem)
        assert proof.shown == solution.value
        partial += len(proof.regions) < solution.value
    assert partial > 3


def test_a_triangle_has_one_region_and_two_cases():
    solution, proof = proved(Problem(network_of(nx.cycle_graph(3)), [2, 2, 2]))
    assert (solution.value, len(proof.regions), proof.complete) == (2, 1, True)
    first, second = proof.steps["region"]
    assert proof.steps["cases"] == [
        {"seed": first, "then": {"region": sorted({0, 1, 2} - {first})}},
        {"seed": second, "then": {"region": sorted({0, 1, 2} - {second})}},
    ]


@pytest.mark.parametrize("goal", ["fewest-seeds", "fewest-rounds"])
def test_on_a_forest_regions_outnumber_a_budget_that_is_too_small(goal):
    rng = random.Random(3)
    seen = set()
    for _ in range(200):
        problem = replace(random_problem(rng, random_forest(rng, rng.randint(1, 9)), goal), budget=rng.randint(0, 4))
        solution, proof = proved(problem)
        question = question_behind(problem, solution)
        if question is None:
            assert (goal, solution.value, proof.regions) == ("fewest-rounds", 0, [])
            continue
        seen.add(solution.status)
        assert proof.complete
        assert_disjoint_and_minimal(question, proof)
        if goal == "fewest-rounds":
            assert question.latency == (None if solution.value is None else solution.value - 1)
        if goal == "fewest-rounds" or solution.status == "infeasible":
            assert len(proof.regions) > problem.budget
    assert seen == {"optimal", "infeasible"}


def test_a_count_has_regions_only_when_it_is_everyone():
    path = Problem(network_of(nx.path_graph(6)), [1] * 6, latency=1, required=frozenset({0}))
    assert proved(replace(path, at_least=6))[1].complete
    for problem in (replace(path, at_least=5), replace(path, goal="most-active", budget=1)):
        proof = proved(problem)[1]
        assert (proof.regions, proof.complete) == ([], False)


@pytest.mark.parametrize("regions", [[[0]], [[0, 1], [1, 2, 3]], [[0, 1], [2, 3]], [[0, 1], []], [[0, 0, 1]]])
def test_the_check_refuses_a_false_proof(regions):
    path = Problem(network_of(nx.path_graph(6)), [1] * 6, latency=1)
    check_regions(path, [[0, 1], [2, 3, 4]])
    with pytest.raises(WrongAnswerError):
        check_regions(path, regions)


def test_a_long_path_is_checked_in_one_run_of_the_simulator(monkeypatch):
    runs, simulate = [], checker.activation_rounds
    monkeypatch.setattr(checker, "activation_rounds", lambda *args: runs.append(1) or simulate(*args))
    solution, proof = proved(Problem(network_of(nx.path_graph(30_000)), [1] * 30_000, latency=2), "tree")
    assert (solution.value, len(proof.regions), proof.minimal, len(runs)) == (6000, 6000, False, 1)


def test_with_no_time_left_a_forest_still_gets_its_proof():
    problem = worked_example().problem()
    proof = prove(problem, solve_problem(problem, Control()), Control(0))
    assert (proof.complete, proof.minimal) == (True, False)
