"""Proofs by cases are whole, short and shallow, against brute force."""

import json
import pickle
import random
from dataclasses import replace
from math import inf

import networkx as nx
import pytest

from tests.analysis.test_proof import assert_disjoint_and_minimal, proved
from tests.oracles import brute_force, network_of, random_forest, random_graph, random_problem, with_given_and_barred
from tss.analysis import cases
from tss.analysis.checker import check_proof
from tss.analysis.proof import prove, question_behind
from tss.analysis.steps import case_count
from tss.gallery.building import from_graph
from tss.model.problem import Problem
from tss.scenes.proof.outline import outline
from tss.solvers.control import Control
from tss.solvers.entry import solve_problem


@pytest.fixture(autouse=True)
def no_hurry(monkeypatch):
    """The counted effort ends each search, so that a busy machine changes no result."""
    for name in ("_PACKING_SECONDS", "_CASES_SECONDS", "_SHORTENING_SECONDS", "_SHORTENING_SECONDS_WHEN_SMALL"):
        monkeypatch.setattr(f"tss.analysis.proof.{name}", 30)


@pytest.fixture
def little_shortening(monkeypatch):
    monkeypatch.setattr(cases, "_EFFORT_A_CASE", 15)


@pytest.mark.parametrize("sampled", [False, True])
@pytest.mark.parametrize("make", [random_graph, random_forest])
def test_every_answer_gets_a_whole_proof(make, sampled, monkeypatch, little_shortening):
    if sampled:  # as on a large graph, where most regions are found only when they are wanted
        monkeypatch.setattr("tss.analysis.region_pool.LARGEST_LISTED", 0)
        monkeypatch.setattr(cases, "_FIRST_SAMPLES", 0)
    rng, with_cases, impossible = random.Random(4 + sampled), 0, 0
    for number in range(120):
        goal = "fewest-rounds" if number % 5 == 0 else "fewest-seeds"
        problem = random_problem(rng, graph := make(rng, rng.randint(3, 9)), goal)
        if number % 2:
            problem = replace(problem, thresholds=[(degree + 1) // 2 for _, degree in graph.degree], required=None)
        if number % 3:
            problem = with_given_and_barred(rng, problem)
        solution, proof = proved(problem, "clique-width")
        if (question := question_behind(problem, solution)) is None:
            assert proof.steps is None
            continue
        needed = brute_force(question)
        assert proof.complete
        assert proof.shown == check_proof(question, proof.steps) <= (inf if needed is None else needed)
        assert (proof.shown == inf) == (needed is None)
        assert problem.given.isdisjoint(v for region in proof.regions for v in region)
        assert_disjoint_and_minimal(replace(question, given=frozenset(), barred=frozenset()), proof)
        with_cases, impossible = with_cases + bool(case_count(proof.steps)), impossible + (needed is None)
    assert impossible and (with_cases > 3 or make is random_forest)


def test_barred_vertices_can_make_a_tree_need_cases():
    star = Problem(network_of(nx.star_graph(3)), [2] * 4, required=frozenset({0}), barred=frozenset({0}))
    solution, proof = proved(star)
    assert (solution.value, proof.shown, len(proof.regions), case_count(proof.steps)) == (2, 2, 1, 2)


@pytest.mark.parametrize("joined", [False, True])
def test_groups_add_up_where_cases_alone_would_multiply(joined):
    graph = nx.disjoint_union_all([nx.cycle_graph(3)] * 12)
    graph.add_edges_from((v, v + 1) for v in range(2, 35, 3) if joined)
    problem = from_graph(graph, rule="degree", latency=1).problem()
    _, proof = proved(problem, "clique-width")
    assert proof.shown == 24
    assert case_count(proof.steps) <= 40
    assert len(outline(problem, proof.steps)) >= 6


def test_a_budget_that_is_too_small_across_components():
    graph = nx.disjoint_union_all([nx.cycle_graph(3)] * 3)
    solution, proof = proved(from_graph(graph, rule="2", budget=4).problem())
    assert (solution.status, proof.shown, case_count(proof.steps)) == ("infeasible", 5, 4)


def test_the_karate_club_takes_few_cases_and_the_same_each_time():
    problem = from_graph(nx.karate_club_graph(), latency=2).problem()
    found = []
    for _ in range(2):
        search = cases.CaseSearch(problem, [], 0)
        search.reach(5, Control(inf))
        search.shorten(Control(inf))
        found.append({"all": search.groups(range(problem.n))})
    assert found[0] == found[1]
    assert check_proof(problem, found[0]) == 5
    assert case_count(found[0]) <= 8


def test_a_proof_stays_within_its_depth_and_so_can_be_written(little_shortening):
    """A clique that needs all but one of its vertices nests a case for each seed, unless sums take over."""
    problem = from_graph(nx.complete_graph(70), rule="degree", latency=1).problem()
    _, proof = proved(problem, "clique-width")

    def depth(groups):
        return max((1 + depth(case.groups) for group in groups for case in group.cases), default=0)

    assert 10 < depth(outline(problem, proof.steps)) <= cases.DEEPEST < proof.shown
    assert json.loads(json.dumps(proof.steps)) == pickle.loads(pickle.dumps(proof)).steps


def test_with_no_time_or_too_many_cases_the_proof_is_partial_and_sound(monkeypatch, little_shortening):
    problem = from_graph(nx.complete_graph(12)).problem()
    solution = solve_problem(problem, Control(), "clique-width")
    assert not prove(problem, solution, Control(0)).complete
    monkeypatch.setattr(cases, "MOST_CASES", 100)
    proof = prove(problem, solution, Control())
    assert len(proof.regions) < proof.shown < solution.value
    assert case_count(proof.steps) <= 100


def test_an_answer_that_is_not_smallest_gets_no_whole_proof():
    problem = from_graph(nx.cycle_graph(5), latency=1).problem()
    poor = replace(solve_problem(problem, Control()), status="feasible", seeds=[0, 1, 2], value=3)
    assert prove(problem, poor, Control()).shown == 2
