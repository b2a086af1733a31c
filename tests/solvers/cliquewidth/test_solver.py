import csv
import random
import threading
from dataclasses import replace

import networkx as nx
import pytest

import tss
from tests.oracles import assert_equals_brute_force, network_of, random_forest, random_graph, random_problem
from tests.solvers.cliquewidth.instances import grown, network_from, random_expression
from tss.model.problem import Problem
from tss.model.question import GOALS
from tss.model.thresholds import apply_rule
from tss.solvers import cliquewidth
from tss.solvers.cliquewidth import format_expression, tuning
from tss.solvers.cliquewidth.expressions.expression import names_of
from tss.solvers.cliquewidth.finder.search import search
from tss.solvers.cliquewidth.solver import solve_over
from tss.solvers.control import Control
from tss.solvers.entry import solve_problem


def majority(graph, latency):
    network = network_of(graph)
    return Problem(network, apply_rule("majority", network.degrees), latency)


@pytest.mark.parametrize("counting", [False, True])
@pytest.mark.parametrize("goal", GOALS)
def test_equals_brute_force_on_found_expressions(goal, counting):
    rng = random.Random(f"{goal}{counting}")
    for _ in range(90):
        problem = random_problem(rng, random_graph(rng, rng.randint(0, 9)), goal, counting)
        assert_equals_brute_force(problem, solve_problem(problem, Control(), "clique-width"))


@pytest.mark.parametrize("goal", GOALS)
def test_equals_brute_force_on_supplied_expressions(goal):
    rng = random.Random(goal)
    for _ in range(70):
        expression = random_expression(rng, rng.randint(0, 9), rng.randint(2, 4))
        graph = nx.from_dict_of_lists(dict(enumerate(network_from(expression).adjacency)))
        problem = random_problem(rng, graph, goal, counting=rng.random() < 0.4)
        solution = solve_problem(problem, Control(), "clique-width", expression=format_expression(expression))
        assert_equals_brute_force(problem, solution)


def test_equals_brute_force_when_products_come_in_pieces(monkeypatch):
    monkeypatch.setattr(tuning, "CELLS_AT_ONCE", 150)
    rng = random.Random(4)
    for _ in range(30):
        problem = random_problem(rng, grown(rng, 10, 0.2), counting=rng.random() < 0.5)
        assert_equals_brute_force(problem, solve_problem(problem, Control(), "clique-width"))


def test_equals_the_tree_solver_on_larger_forests():
    rng = random.Random(5)
    for _ in range(30):
        problem = replace(random_problem(rng, random_forest(rng, 70, 0.97)), latency=rng.choice([2, 5, 9, 40, None]))
        ours, theirs = (solve_problem(problem, Control(), solver) for solver in ("clique-width", "tree"))
        assert (ours.status, ours.value) == (theirs.status, theirs.value)


@pytest.mark.parametrize(("latency", "seeds"), [(1, 9), (2, 5), (3, 5), (None, 3)])
def test_karate_club(latency, seeds):
    solution = tss.solve(nx.karate_club_graph(), latency=latency, solver="clique-width")
    assert (solution.status, solution.value) == ("optimal", seeds)


@pytest.mark.parametrize(("latency", "seeds"), [(2, 20), (12, 4), (50, 1), (None, 1)])
def test_long_round_limits_on_a_cycle(latency, seeds):
    assert tss.solve(nx.cycle_graph(100), 1, latency, solver="clique-width").value == seeds


def test_the_public_families(data_dir):
    with (data_dir / "families" / "answers.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert len(rows) == 27
    for row in rows:
        graph = nx.read_edgelist(data_dir / "families" / row["file"])
        solution = tss.solve(graph, row["thresholds"], int(row["lambda"]), solver="clique-width")
        assert (solution.status, solution.value) == ("optimal", int(row["optimum"])), row


@pytest.mark.parametrize("latency", [3, None])
@pytest.mark.parametrize(("limit", "cause"), [({"time_limit": 0.2}, "time limit"), ({"memory_mb": 1}, "memory limit")])
def test_giving_up_says_how_wide_and_what_to_try(latency, limit, cause):
    problem = majority(nx.grid_2d_graph(9, 9), latency)
    expression = search(problem.network, names_of(problem.network), Control(), 3, True, hopeless_work=0).expression
    answer = solve_over(problem, Control(**limit), expression)
    assert answer.status == "unknown"
    assert cause in answer.note
    assert "11 labels" in answer.note
    assert "heuristic" in answer.note


def test_giving_up_in_the_finder_is_unknown_too():
    answer = cliquewidth.solve(majority(nx.gnp_random_graph(300, 0.5, seed=1), 2), Control())
    assert answer.status == "unknown"
    assert "more than 100 labels" in answer.note


def test_progress_is_reported_and_the_stop_switch_is_obeyed():
    stop, fractions = threading.Event(), []

    def watch(progress):
        fractions.append(progress.fraction)
        if progress.fraction > 0.5:
            stop.set()

    answer = cliquewidth.solve(majority(nx.cycle_graph(100), 2), Control(stop=stop, on_progress=watch))
    assert (answer.status, "stopped" in answer.note) == ("unknown", True)
    assert fractions == sorted(fractions)
    assert 0.5 < fractions[-1] < 0.6


def test_try_solve_takes_narrow_graphs_and_declines_wide_ones():
    answer = cliquewidth.try_solve(majority(nx.cycle_graph(50), 2), Control())
    assert (answer.status, len(answer.seeds), answer.solver) == ("optimal", 10, "clique-width")
    assert cliquewidth.try_solve(majority(nx.gnp_random_graph(80, 0.2, seed=1), 2), Control()) is None
