"""The facts that CP-SAT is told about one round must cut off no optimum."""

import random
from dataclasses import replace
from itertools import combinations

import networkx as nx

import tss
from tests.oracles import brute_force, random_problem, slow_value
from tss.formats import read_path
from tss.solvers import cpsat
from tss.solvers.control import Control
from tss.solvers.cpsat.one_round import OneRound, with_dominators
from tss.solvers.entry import solve_instance
from tss.solvers.incumbent import Incumbent


def clustered_problems(count):
    """Overlapping cliques, where neighbourhoods often contain one another."""
    rng = random.Random(count)
    for _ in range(count):
        graph = nx.empty_graph(rng.randint(3, 8))
        for _ in range(rng.randint(1, 4)):
            graph.add_edges_from(combinations(rng.sample(list(graph), rng.randint(2, len(graph))), 2))
        yield replace(random_problem(rng, graph), latency=1, budget=None)


def test_every_valid_set_fills_the_cliques_and_survives_the_swaps():
    swaps = cuts = 0
    for problem in clustered_problems(200):
        facts, vertices = OneRound(problem), range(problem.n)
        dominators = [facts.dominators(v) for v in vertices]
        cliques = [found for v in vertices for found in facts.cliques(v)]
        cuts += len(cliques)
        for seeds in (set(chosen) for size in range(problem.n + 1) for chosen in combinations(vertices, size)):
            if slow_value(problem, seeds) is not None:
                assert all(len(clique & seeds) >= needed for clique, needed in cliques)
                after = set(with_dominators(sorted(seeds), dominators))
                assert slow_value(problem, after) == len(seeds)
                assert all(after.issuperset(dominators[u]) for u in after)
                swaps += after != seeds
    assert swaps and cuts


def test_the_model_alone_equals_brute_force():
    for problem in clustered_problems(60):
        best = Incumbent(problem, Control())
        cpsat.prove(best, Control(time_limit=600))
        assert best.value == best.bound == slow_value(problem, best.seeds) == brute_force(problem)


def test_a_clique_is_proved_from_its_count():
    solution = tss.solve(nx.complete_graph(60), "majority", 1, solver="cp-sat")
    assert (solution.status, solution.value) == ("optimal", 30)


def test_the_collaboration_network_is_proved(data_dir):
    instance = replace(read_path(data_dir / "networks" / "CA-GrQc.txt").instance, rule="majority", latency=1)
    solution = solve_instance(Control(time_limit=600), instance)
    assert (solution.status, solution.value) == ("optimal", 1641)
    assert [instance.network.degrees[v] for v in solution.seeds].count(0) == 1
