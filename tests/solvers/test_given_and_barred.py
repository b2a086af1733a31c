"""Every solver, bound and reduction with given and barred vertices, against brute force."""

import random
from contextlib import closing
from dataclasses import replace

import networkx as nx
import pytest

from tests.oracles import (
    assert_equals_brute_force,
    brute_force,
    network_of,
    random_forest,
    random_graph,
    random_problem,
    slow_value,
    with_given_and_barred,
)
from tests.solvers.cliquewidth.instances import grown, network_from, random_expression
from tests.solvers.test_any_graph import assert_proves_from_nothing, every_fixed_latency, every_question
from tests.solvers.test_branching import assert_right, embedded, settle
from tests.solvers.test_one_round import clustered_problems
from tss.model.errors import NotApplicableError
from tss.model.problem import Problem
from tss.model.question import GOALS
from tss.solvers import cliquewidth, cpsat, tree
from tss.solvers.arrays import Arrays
from tss.solvers.auto import exhaustive
from tss.solvers.auto import tuning as auto_tuning
from tss.solvers.baselines import naive
from tss.solvers.bounds import cheap_bound
from tss.solvers.branching import FortSearch, PriceSearch
from tss.solvers.cliquewidth import tuning as width_tuning
from tss.solvers.compiled.loader import Loader
from tss.solvers.control import Control
from tss.solvers.cpsat import tuning as cpsat_tuning
from tss.solvers.entry import solve_problem
from tss.solvers.heuristic.greedy import greedy_seeds, low_threshold_seeds
from tss.solvers.heuristic.walks import order_walk, swap_walk
from tss.solvers.incumbent import Incumbent


def problems(count, goal="fewest-seeds", counting=False, graph=random_graph, largest=9):
    rng = random.Random(f"{count} {goal} {counting}")
    for _ in range(count):
        yield with_given_and_barred(rng, random_problem(rng, graph(rng, rng.randint(1, largest)), goal, counting))


def searchable(problems):
    """As the searches get them."""
    found = [problem.without_given()[0] for problem in problems if problem.is_solvable()]
    assert sum(bool(problem.barred) for problem in found) > len(found) / 3
    return found


@pytest.mark.parametrize("solver", ["auto", "cp-sat", "clique-width"])
@every_question
def test_exact_solvers_equal_brute_force(solver, goal, counting):
    for problem in problems(60, goal, counting):
        solution = solve_problem(problem, Control(), solver)
        assert_equals_brute_force(problem, solution)
        assert not solution.rounds or set(solution.rounds[0]) == problem.given | set(solution.seeds)


@pytest.mark.parametrize("goal", ["fewest-seeds", "fewest-rounds"])
def test_on_a_forest_the_tree_solver_takes_given_vertices_and_auto_takes_barred_ones(goal):
    for problem in problems(250, goal, graph=random_forest):
        solution = solve_problem(problem, Control())
        assert_equals_brute_force(problem, solution)
        assert (solution.solver == "tree") == (not problem.barred)
        if problem.barred:
            with pytest.raises(NotApplicableError, match="barred vertices: it moves"):
                solve_problem(problem, Control(), "tree")


def test_the_tree_table_marks_given_vertices_and_refuses_barred_ones():
    problem = Problem(network_of(nx.path_graph(4)), [1] * 4, 1, given=frozenset({2}))
    rows = {step.vertex: (step.case, step.round) for step in tree.trace(problem, 0)}
    assert (rows[2], rows[1], rows[0]) == (("given", 0), ("children", 1), ("a", 0))
    with pytest.raises(NotApplicableError):
        tree.trace(replace(problem, barred=frozenset({0})))


def test_a_forest_with_barred_vertices_goes_to_clique_width_however_dear_it_looks(monkeypatch):
    monkeypatch.setattr(width_tuning, "WORK_A_SECOND", 1)
    network = network_of(nx.random_labeled_tree(800, seed=1))
    barred = frozenset(v for v in range(60) if network.degrees[v] > 2)
    solution = solve_problem(Problem(network, [1] * 800, 2, barred=barred), Control(600))
    assert (solution.status, solution.solver) == ("optimal", "clique-width")


def test_a_cycle_with_a_given_vertex_is_solved_as_a_tree_but_has_no_table():
    solution = solve_problem(Problem(network_of(nx.cycle_graph(3001)), [1] * 3001, 1, given=frozenset({0})), Control())
    assert (solution.status, solution.value, solution.solver) == ("optimal", 1000, "auto")


@pytest.mark.parametrize("goal", ["fewest-seeds", "fewest-rounds"])
def test_solving_by_components_equals_brute_force(monkeypatch, goal):
    def pieces(rng, _):
        return nx.disjoint_union_all([random_forest(rng, 3), random_graph(rng, 4), nx.cycle_graph(3)])

    monkeypatch.setattr(auto_tuning, "TINY", 2)
    monkeypatch.setattr("tss.solvers.heuristic.cheap_bound", lambda *_: 0)
    split = 0
    for problem in problems(50, goal, graph=pieces):
        solution = solve_problem(problem, Control())
        assert_equals_brute_force(problem, solution)
        split += "components" in solution.note
    assert split > 3


@every_question
def test_the_heuristic_is_valid_and_mostly_best_and_reports_in_the_callers_terms(goal, counting):
    misses = 0
    for problem in problems(60, goal, counting):
        reports, optimum = [], brute_force(problem)
        solution = solve_problem(problem, Control(on_progress=reports.append), "heuristic")
        misses += solution.value != optimum
        assert optimum is None or solution.status != "infeasible"
        for report in [*reports, solution]:
            if report.value is not None:
                assert slow_value(problem, report.seeds) == report.value
            if optimum is not None and report.bound is not None:
                assert not problem.is_better(optimum, report.bound)
    assert misses <= 2


@every_fixed_latency
def test_no_cheap_bound_passes_the_optimum_and_both_starts_are_valid_even_with_no_time(goal, counting):
    for problem in searchable(problems(300, goal, counting)):
        arrays = Arrays(problem if problem.seeks_reach else replace(problem, budget=None))
        assert not problem.is_better(brute_force(arrays.problem), cheap_bound(arrays, Control()))
        for start in (greedy_seeds, low_threshold_seeds) if problem.counts_active else (greedy_seeds,):
            for seconds in (0, 60):
                assert slow_value(arrays.problem, start(arrays, Control(seconds))) is not None


@every_fixed_latency
def test_local_search_records_only_valid_sets_compiled_or_not(kernels, goal, counting):
    def larger(rng, _):
        return nx.gnm_random_graph(30, rng.randint(40, 120), seed=rng.randrange(10**6))

    with closing(Loader(Control(time_limit=300))) as loader:
        for number, problem in enumerate(searchable(problems(60, goal, counting, larger))):
            arrays = Arrays(problem if problem.seeks_reach else replace(problem, budget=None))
            for make in (swap_walk, order_walk) if arrays.unbounded and not problem.seeks_reach else (swap_walk,):
                walk = make(arrays, greedy_seeds(arrays, Control()), number)
                for work, kernel in ((300, None), (3000, None), (100_000, loader.get(walk.kernel, wanted=True))):
                    walk.advance(work, 0.0, kernel)
                    value = slow_value(arrays.problem, walk.best_seeds)
                    assert walk.best_cost == (problem.n - value if problem.seeks_reach else value)


@pytest.mark.parametrize("most_rounds", [-1, 9], ids=["order model", "round model"])
@every_fixed_latency
def test_each_cp_sat_model_alone_equals_brute_force(monkeypatch, most_rounds, goal, counting):
    monkeypatch.setattr(cpsat_tuning, "MOST_ROUNDS", most_rounds)
    for problem in searchable(problems(40, goal, counting)):
        assert_proves_from_nothing(cpsat.raise_bound, problem)


def test_no_seed_is_handed_to_a_barred_neighbour_for_one_round():
    rng = random.Random(1)
    for problem in searchable(with_given_and_barred(rng, each) for each in clustered_problems(150)):
        assert_proves_from_nothing(cpsat.raise_bound, problem)


@every_fixed_latency
def test_trying_every_set_equals_brute_force(goal, counting):
    for problem in searchable(problems(100, goal, counting)):
        assert_proves_from_nothing(lambda best, control: exhaustive.prove(best, control, 1000), problem)


def test_branching_equals_brute_force(kernels):
    rng = random.Random(2)
    for number, each in enumerate(searchable(problems(500, largest=10))):
        problem = replace(each, latency=None) if number % 3 == 0 else each
        optimum = brute_force(replace(problem, budget=None))
        for kernel in (None, kernels[FortSearch]):
            assert_right(settle(FortSearch, problem, kernel), optimum)
        if problem.horizon:
            assert_right(settle(PriceSearch, problem, kernels[PriceSearch]), optimum)
        if problem.n and number % 5 == 0:
            assert_right(settle(FortSearch, embedded(rng, problem, 90), kernels[FortSearch]), optimum)


@pytest.mark.parametrize("goal", GOALS)
def test_clique_width_equals_brute_force_on_supplied_expressions_and_with_early_pruning(monkeypatch, goal):
    monkeypatch.setattr(width_tuning, "MOST_PAIRS_BEFORE_GREEDY", 0)
    rng = random.Random(goal)
    for _ in range(50):
        expression = random_expression(rng, rng.randint(1, 9), rng.randint(2, 4))
        supplied = nx.from_dict_of_lists(dict(enumerate(network_from(expression).adjacency)))
        for graph, text in ((supplied, cliquewidth.format_expression(expression)), (grown(rng, 9, 0.4), None)):
            problem = with_given_and_barred(rng, random_problem(rng, graph, goal, rng.random() < 0.3))
            assert_equals_brute_force(problem, solve_problem(problem, Control(), "clique-width", expression=text))


@every_question
def test_the_traced_tables_and_the_papers_recurrence_equal_brute_force(goal, counting):
    by_recurrence = 0
    for problem in problems(30, goal, counting, largest=5):
        traced, optimum = cliquewidth.trace(problem, Control()), brute_force(problem)
        by_recurrence += not traced.gamma.too_large
        for seeds in [traced.seeds] if traced.gamma.too_large else [traced.seeds, traced.gamma.seeds]:
            assert (seeds is None) if optimum is None else slow_value(problem, seeds) == optimum
    assert by_recurrence > 20


@pytest.mark.parametrize("pick", ["degree", "random"])
@every_question
def test_naive_picks_are_valid(pick, goal, counting):
    for problem in problems(60, goal, counting):
        answer = naive(problem, Control(), pick)
        if answer.status == "feasible":
            assert slow_value(problem, answer.seeds) is not None
        else:
            assert problem.budget is not None or brute_force(problem) is None


def test_the_searches_refuse_what_they_would_get_wrong():
    path = Problem(network_of(nx.path_graph(3)), [1] * 3, 0)
    with pytest.raises(ValueError, match="given"):
        Arrays(replace(path, given=frozenset({0})))
    for problem in (replace(path, given=frozenset({0})), replace(path, barred=frozenset({0}))):
        with pytest.raises(ValueError, match="solvable problem with no given"):
            Incumbent(problem, Control())
