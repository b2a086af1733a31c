import random
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from tests.oracles import network_of, random_forest, random_graph, random_problem, slow_value, with_given_and_barred
from tss.analysis import alternatives
from tss.analysis.alternatives import Alternative, another_set, has_smallest_set
from tss.model.problem import Problem
from tss.solvers.control import Control
from tss.solvers.entry import solve_problem


@pytest.mark.parametrize("swapping", [True, False])
@pytest.mark.parametrize("make", [random_forest, random_graph])
def test_asking_again_and_again_gives_every_smallest_set_once(make, swapping, monkeypatch):
    if not swapping:
        monkeypatch.setattr(alternatives, "_SWAPPING_SHARE", 0)
    rng = random.Random(4)
    counts = set()
    for number in range(110):
        problem = random_problem(rng, make(rng, rng.randint(2, 7)), counting=number % 4 == 0)
        problem = with_given_and_barred(rng, problem) if number >= 60 else problem
        solution = solve_problem(problem, Control())
        if not has_smallest_set(problem, solution):
            continue
        seen = [solution.seeds]
        while (other := another_set(problem, solution, Control(), seen)).solution:
            assert other.solution.rounds == problem.replay(other.solution.seeds)
            seen.append(other.solution.seeds)
        assert other.exhausted
        sets = combinations(range(problem.n), solution.value)
        assert sorted(seen) == [list(seeds) for seeds in sets if slow_value(problem, seeds) is not None]
        counts.add(len(seen))
    assert {1, 2, 3} <= counts


def test_a_set_that_no_single_swap_reaches():
    ring = Problem(network_of(nx.cycle_graph(8)), [2] * 8, latency=1)
    solution = solve_problem(ring, Control())
    other = another_set(ring, solution, Control()).solution
    assert sorted([solution.seeds, other.seeds]) == [[0, 2, 4, 6], [1, 3, 5, 7]]


def test_the_only_set_is_never_claimed_without_proof(monkeypatch):
    star = Problem(network_of(nx.star_graph(4)), [1] * 5, latency=1)
    solution = solve_problem(star, Control())
    assert another_set(star, solution, Control()) == Alternative(None, exhausted=True)
    assert another_set(star, solution, Control(0)) == Alternative(None, exhausted=False)
    monkeypatch.setattr(alternatives, "completion", lambda *_: (None, False))
    assert another_set(star, solution, Control()) == Alternative(None, exhausted=False)
    assert not has_smallest_set(star, replace(solution, status="feasible"))
