"""The two branching searches, compiled and interpreted, against brute force and against CP-SAT."""

import random
from dataclasses import replace
from itertools import combinations
from math import comb

import networkx as nx
import numpy as np
import pytest

from tests.oracles import brute_force, network_of, random_graph, random_problem, slow_value, with_given_and_barred
from tss.model.network import Network
from tss.model.problem import Problem
from tss.solvers import branching, cpsat
from tss.solvers.branching import FortSearch, PriceSearch, SharedNodes, SharedRoot, fort_kernel, price_kernel, tuning
from tss.solvers.branching.fort_kernel import WORD
from tss.solvers.control import Control
from tss.solvers.incumbent import Incumbent


def problems(count, largest, latencies):
    """Thresholds from 0 to above the degree, any A, and sometimes a budget."""
    rng = random.Random(count)
    for _ in range(count):
        problem = random_problem(rng, random_graph(rng, rng.randint(1, largest)))
        yield replace(problem, latency=rng.choice(latencies))


def counting_problems(count, largest, latencies):
    """Any α, and ``most-active``. Every other pair has barred vertices, and given ones taken out."""
    rng = random.Random(count)
    for number in range(count):
        goal = "most-active" if number % 2 else "fewest-seeds"
        problem = random_problem(rng, random_graph(rng, rng.randint(1, largest)), goal, counting=True)
        problem = replace(problem, latency=rng.choice(latencies))
        if number % 4 > 1:
            problem = with_given_and_barred(rng, problem).without_given()[0]
        if problem.is_solvable():
            yield problem


def optimum_of(problem):
    return brute_force(problem if problem.seeks_reach else replace(problem, budget=None))


def settle(make, problem, kernel, work=2000):
    """From no answer and no bound. Every bound on the way is kept, since the incumbent never lowers one."""
    best = Incumbent(problem, Control())
    search = make(best)
    while not best.settled:
        search.advance(work, kernel)
    return best


def assert_right(best, optimum):
    """``optimum`` is that with no budget, except for ``most-active``."""
    budget = best.problem.budget
    assert best.bound >= optimum if best.maximising else best.bound <= optimum
    if not best.maximising and budget is not None and budget < optimum:
        assert best.answer().status == "infeasible"
    else:
        assert (best.answer().status, slow_value(best.problem, best.seeds)) == ("optimal", optimum)


for_a_set_and_a_count = pytest.mark.parametrize("problems", [problems, counting_problems], ids=["A", "count"])


@for_a_set_and_a_count
def test_compiled_searches_equal_brute_force(kernels, problems):
    for problem in problems(1200, 10, [0, 1, 1, 2, 2, 3, 4, 6, None, None]):
        optimum = optimum_of(problem)
        assert_right(settle(FortSearch, problem, kernels[FortSearch]), optimum)
        if problem.horizon:
            assert_right(settle(PriceSearch, problem, kernels[PriceSearch]), optimum)


@for_a_set_and_a_count
def test_interpreted_forts_equal_brute_force(problems):
    for problem in problems(500, 9, [0, 1, 2, 3, 4, None, None]):
        assert_right(settle(FortSearch, problem, None, work=50), optimum_of(problem))


@for_a_set_and_a_count
def test_searches_that_share_a_root_equal_brute_force_in_any_order(problems):
    rng, shared = random.Random(3), 0
    for problem in problems(300, 11, [1, 2, 3, None]):
        best, root = Incumbent(problem, Control()), SharedRoot()
        searches = [FortSearch(best, root) for _ in range(3)]
        while not best.settled:
            rng.choice(searches).advance(20)
            shared += sum(search.state.counters[fort_kernel.DEPTH] > 0 for search in searches) > 1
        assert_right(best, optimum_of(problem))
    assert shared


def test_searches_that_share_their_nodes_agree_with_forts_in_any_order(kernels):
    rng, shared = random.Random(7), 0
    for problem in many_node_problems(rng, 30):
        best, nodes = Incumbent(problem, Control()), SharedNodes()
        searches = [PriceSearch(best, nodes) for _ in range(3)]
        while not best.settled:
            rng.choice(searches).advance(1, kernels[PriceSearch])
            shared += nodes.running > 1
        assert_right(best, settle(FortSearch, problem, kernels[FortSearch], tuning.SLICE).value)
    assert shared


@for_a_set_and_a_count
@pytest.mark.parametrize("search", [branching.by_forts, branching.by_prices])
def test_moving_the_bound_in_steps_equals_brute_force(kernels, search, problems):
    for problem in problems(200, 9, [1, 2, 3, None]):
        best = Incumbent(problem, Control())
        branching.in_steps(search, best, Control(time_limit=600))
        assert_right(best, optimum_of(problem))


def test_steps_that_are_cut_short_leave_a_true_bound(kernels):
    problem = Problem(network_of(nx.cycle_graph(30)), [1] * 30, 1, budget=4, goal="most-active")
    control = Control(time_limit=600, on_progress=lambda progress: progress.bound < 20 and control.stop.set())
    best = Incumbent(problem, control)
    branching.in_steps(branching.by_prices, best, control)
    assert 12 <= best.bound < 20 and not best.settled


@for_a_set_and_a_count
def test_interpreted_prices_equal_brute_force(problems):
    for problem in problems(40, 6, [1, 2, 3, None]):
        if problem.n:
            assert_right(settle(lambda best: PriceSearch(best, lanes=1), problem, None), optimum_of(problem))


@for_a_set_and_a_count
def test_any_prices_and_shares_give_a_true_bound(problems):
    """The proof must not rest on the sweeps having gone well."""
    rng = random.Random(1)
    for problem in problems(200, 8, [1, 2, 3, 5]):
        if problem.seeks_reach or not problem.n:
            continue
        search = PriceSearch(Incumbent(problem, Control()), lanes=1)
        state, scale = search.state, rng.choice([0.05, 0.3, 8])
        state.share[:, 0] = [rng.uniform(-scale, scale) for _ in state.share]
        state.price[:, 0] = [rng.uniform(0, scale) for _ in state.price]
        if state.counting:
            state.never_price[:] = state.cost[state.rounds - 1 :: state.rounds] = rng.uniform(0, scale)
        price_kernel._evaluate_bound(state)
        assert state.bound[0] <= brute_force(replace(problem, budget=None)) + 1e-3


def test_searches_with_many_nodes_agree_with_cp_sat(kernels):
    rng = random.Random(2)
    for number in range(40):
        problem = random_problem(rng, nx.gnm_random_graph(24, rng.randint(40, 70), seed=number))
        problem = replace(problem, latency=rng.choice([1, 2, 3, 4]), budget=None)
        theirs = Incumbent(problem, Control())
        cpsat.raise_bound(theirs, Control(time_limit=600))
        assert theirs.settled
        for search, kernel in kernels.items():
            assert_right(settle(search, problem, kernel, tuning.SLICE), theirs.value)


def many_node_problems(rng, count):
    for number in range(count):
        network = network_of(nx.gnm_random_graph(24, rng.randint(40, 70), seed=number))
        thresholds = [rng.randint(d // 2, d // 2 + 1) for d in network.degrees]
        questions = [{}, {"at_least": rng.randint(12, 24)}, {"goal": "most-active", "budget": rng.randint(2, 7)}]
        yield Problem(network, thresholds, rng.randint(1, 4), **questions[number % 3])


def test_the_two_searches_agree_where_there_are_many_nodes(kernels):
    for problem in many_node_problems(random.Random(6), 45):
        by_forts = settle(FortSearch, problem, kernels[FortSearch], tuning.SLICE)
        assert_right(settle(PriceSearch, problem, kernels[PriceSearch], tuning.SLICE), by_forts.value)


def test_prices_never_take_more_nodes_than_there_are_sets(kernels):
    """High thresholds and a long λ can make the prices swing."""
    rng = random.Random(4)
    for number in range(6):
        network = network_of(nx.watts_strogatz_graph(20, 6, 0.2, seed=number))
        best = Incumbent(Problem(network, [rng.randint(1, d) for d in network.degrees], 8), Control())
        best.offer(settle(FortSearch, best.problem, kernels[FortSearch]).seeds)
        search = PriceSearch(best)
        while not best.settled:
            search.advance(tuning.SLICE, kernels[PriceSearch])
        assert search.state.counters[price_kernel.NODES] <= comb(21, best.value)


@pytest.mark.parametrize("n", [63, 64, 126])
def test_forts_span_both_words(kernels, n):
    for latency in (2, None):
        problem = Problem(network_of(nx.cycle_graph(n)), [1] * n, latency, frozenset(range(n - 30, n)))
        for kernel in (None, kernels[FortSearch]):
            assert_right(settle(FortSearch, problem, kernel), 6 if latency else 1)


def embedded(rng, small, n):
    """``small`` among n vertices, across the border of the words. The others are outside A, and help nobody."""
    degrees = sorted(small.network.degrees, reverse=True)
    # Vertices are numbered by falling degree, so a clique of higher degree comes first. It ends inside ``small``.
    ahead = min(n - small.n, max(degrees[0] + 2, WORD - rng.randint(-2, small.n - 1)))
    edges = [(u, v) for u, around in enumerate(small.network.adjacency) for v in around if u < v]
    edges += combinations(range(small.n, small.n + ahead), 2)
    required = frozenset(range(small.n)) if small.required is None else small.required
    thresholds = [*small.thresholds, *[n] * (n - small.n)]
    return replace(small, network=Network.from_edges(range(n), edges), thresholds=thresholds, required=required)


def test_small_instances_embedded_across_both_words_equal_brute_force(kernels):
    rng, in_both = random.Random(5), 0
    for number, small in enumerate(problems(250, 10, [1, 2, 3, 4, None, None])):
        problem = embedded(rng, small, rng.choice([75, 100, 2 * WORD]))
        best = settle(FortSearch, problem, kernels[FortSearch] if number % 5 else None)
        assert_right(best, brute_force(replace(small, budget=None)))
        order = np.argsort(np.negative(problem.network.degrees), kind="stable").tolist()
        in_both += len({order.index(v) // WORD for v in best.seeds}) == 2
    assert in_both > 50


def rounding_errors(graph, latency, lanes):
    """Per lane, how far float32 lifts the bound above its value in float64, at prices and shares up to the largest."""
    problem = Problem(network_of(graph), [1] * len(graph), latency)
    state, rng = PriceSearch(Incumbent(problem, Control()), lanes=lanes).state, np.random.default_rng(0)
    state.share[:] = price_kernel._LARGEST * rng.uniform(0.5, 1, state.share.shape) * rng.choice([-1, 1], lanes)
    state.price[:] = price_kernel._LARGEST * rng.uniform(0.5, 1, state.price.shape)
    state.stack[:] = 0
    floats = {name: part for name, part in state._asdict().items() if np.asarray(part).dtype.kind == "f"}
    exact = state._replace(**{name: part.astype(np.float64) for name, part in floats.items()})
    price_kernel._evaluate_bound(state)
    price_kernel._evaluate_bound(exact)
    return problem, np.abs(state.bound - exact.bound)


def test_the_margin_covers_rounding_in_the_largest_node():
    n = 2 * WORD
    edges = tuning.MOST_ROWS // 4 - n
    problem, errors = rounding_errors(nx.gnm_random_graph(n, edges, seed=1), 1, lanes=4)
    one_more = Problem(network_of(nx.gnm_random_graph(n, edges + 1, seed=1)), [1] * n, 1)
    assert branching.suits_prices(problem) and not branching.suits_prices(one_more)
    assert 0 < errors.max() < edges * price_kernel._ERROR_PER_GROUP <= price_kernel._ROUNDING


@pytest.mark.parametrize(("size", "groups"), [(2, 1), (3, 1), (4, 4)])
def test_the_margin_would_hold_if_no_errors_cancelled(size, groups):
    errors = rounding_errors(nx.complete_graph(size), 3, lanes=1500)[1]
    assert 0 < errors.max() < groups * price_kernel._ERROR_PER_GROUP


@pytest.mark.parametrize(("n", "latency"), [(8, 2), (30, 3), (40, 5), (60, 1)])
def test_triangles_never_make_a_node_larger_than_the_margin_allows_for(n, latency):
    problem = Problem(network_of(nx.complete_graph(n)), [n // 2] * n, latency, at_least=n - 1)
    state = PriceSearch(Incumbent(problem, Control()), lanes=1).state
    assert len(state.share) + len(state.price) + len(state.cost) <= tuning.MOST_ROWS
    assert 1 <= state.sharers.max() <= tuning.MOST_TRIANGLES_AN_EDGE
