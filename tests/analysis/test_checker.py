"""The checker refuses every kind of flaw, and what it passes is true by brute force."""

import random
from dataclasses import replace
from math import inf

import networkx as nx
import pytest

from tests.oracles import brute_force, network_of, random_graph, random_problem, slow_value, with_given_and_barred
from tss.analysis.checker import check_proof
from tss.model.problem import Problem
from tss.solvers.entry import WrongAnswerError

TRIANGLE = Problem(network_of(nx.cycle_graph(3)), [2, 2, 2])


def region(*members):
    return {"region": list(members)}


def cases(members, *pairs):
    return {"region": members, "cases": [{"seed": seed, "then": then} for seed, then in pairs]}


BY_CASES = cases([0, 1], (0, region(1, 2)), (1, region(0, 2)))


def test_what_each_kind_of_step_shows():
    assert check_proof(TRIANGLE, {"all": []}) == 0
    assert check_proof(TRIANGLE, region(0, 1)) == 1
    assert check_proof(TRIANGLE, BY_CASES) == 2
    assert check_proof(TRIANGLE, cases([0, 1], (0, region(1, 2)), (1, {"all": []}))) == 1
    assert check_proof(replace(TRIANGLE, barred=frozenset({0})), {"all": [region(0, 1), region(0, 2)]}) == 2
    assert check_proof(replace(TRIANGLE, barred=frozenset({0, 1})), region(0, 1)) == inf


@pytest.mark.parametrize(
    ("proof", "flaw"),
    [
        (cases([0, 1], (0, region(1, 2))), "cases do not match"),
        (cases([0, 1], (0, region(1, 2)), (0, region(1, 2))), "cases do not match"),
        (cases([0, 1], (0, region(1, 2)), (2, region(0, 1))), "cases do not match"),
        (region(0), "needs no seed"),
        (region(), "needs no seed"),
        (cases([0, 1], (0, region(1, 2)), (1, region(2))), "needs no seed"),
        (cases([0, 1], (0, region(0, 2)), (1, region(0, 2))), "already holds a seed"),
        ({"all": [region(0, 1), region(1, 2)]}, "overlap"),
        ({"all": [BY_CASES, region(1, 2)]}, "overlap"),
    ],
)
def test_a_flaw_is_refused(proof, flaw):
    with pytest.raises(WrongAnswerError, match=flaw):
        check_proof(TRIANGLE, proof)


def test_groups_overlap_even_if_only_a_case_uses_the_shared_vertex():
    bowtie = Problem(network_of(nx.Graph([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)])), [2, 2, 4, 2, 2])
    assert check_proof(bowtie, {"all": [BY_CASES, region(3, 4)]}) == 3
    with pytest.raises(WrongAnswerError, match="overlap"):
        check_proof(bowtie, {"all": [BY_CASES, region(2, 3)]})


def test_a_given_vertex_counts_as_chosen():
    with pytest.raises(WrongAnswerError, match="already holds a seed"):
        check_proof(replace(TRIANGLE, given=frozenset({0})), region(0, 1))


def test_no_random_tree_of_steps_that_passes_shows_too_much():
    rng, passed = random.Random(1), 0

    def step(n, depth):
        members = rng.sample(range(n), rng.randint(1, min(n, 3)))
        if not depth or rng.random() < 0.4:
            return region(*members)
        if rng.random() < 0.5:
            return {"all": [step(n, depth - 1), step(n, depth - 1)]}
        return cases(members, *((v, step(n, depth - 1)) for v in members if rng.random() < 0.9))

    for _ in range(150):
        problem = replace(random_problem(rng, random_graph(rng, rng.randint(3, 7))), budget=None)
        problem = with_given_and_barred(rng, problem)
        best = brute_force(problem)
        for proof in (step(problem.n, 2) for _ in range(40)):
            try:
                shown = check_proof(problem, proof)
            except WrongAnswerError:
                if proof.keys() == {"region"} and problem.given.isdisjoint(proof["region"]):
                    outside = set(range(problem.n)) - set(proof["region"]) - problem.given
                    assert slow_value(replace(problem, barred=frozenset()), outside) is not None
                continue
            passed += shown > 1
            assert shown <= (inf if best is None else best)
    assert passed > 50
