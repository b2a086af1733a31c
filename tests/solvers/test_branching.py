"""The two branching searches, compiled and interpreted, against brute force and against CP-SAT."""

import random
from contextlib import closing
from dataclasses import replace
from math import comb

import networkx as nx
import pytest

from tests.oracles import brute_force, network_of, random_graph, random_problem, slow_value
from tss.model.problem import Problem
from tss.solvers import cpsat
from tss.solvers.branching import fort_kernel, price_kernel, tuning
from tss.solvers.branching.searches import FortSearch, PriceSearch, SharedRoot
from tss.solvers.compiled import loader
from tss.solvers.control import Control
from tss.solvers.incumbent import Incumbent


@pytest.fixture(scope="module")
def kernels():
    loader.fill_cache()
    with closing(loader.Loader(Control(time_limit=300))) as source:
        found = {search: source.get(search.kernel, wanted=True) for search in (FortSearch, PriceSearch)}
    assert all(found.values())
    return found


def problems(count, largest, latencies):
    """Thresholds from 0 to above the degree, any A, and sometimes a budget."""
    rng = random.Random(count)
    for _ in range(count):
        problem = random_problem(rng, random_graph(rng, rng.randint(1, largest)))
        yield replace(problem, latency=rng.choice(latencies))


def settle(make, problem, kernel, work=2000):
    """From no answer and no bound. Every bound on the way is kept, since the incumbent never lowers one."""
    best = Incumbent(problem, Control())
    search = make(best)
    while not best.settled:
        search.advance(work, kernel)
    return best


def assert_right(best, optimum):
    """``optimum`` is that with no budget."""
    budget = best.problem.budget
    assert best.bound <= optimum
    if budget is not None and budget < optimum:
        assert best.answer().status == "infeasible"
    else:
        assert (best.answer().status, slow_value(best.problem, best.seeds)) == ("optimal", optimum)


def test_compiled_searches_equal_brute_force(kernels):
    for problem in problems(1200, 10, [0, 1, 1, 2, 2, 3, 4, 6, None, None]):
        optimum = brute_force(replace(problem, budget=None))
        assert_right(settle(FortSearch, problem, kernels[FortSearch]), optimum)
        if problem.horizon:
            assert_right(settle(PriceSearch, problem, kernels[PriceSearch]), optimum)


def test_interpreted_forts_equal_brute_force():
    for problem in problems(500, 9, [0, 1, 2, 3, 4, None, None]):
        assert_right(settle(FortSearch, problem, None, work=50), brute_force(replace(problem, budget=None)))


def test_searches_that_share_a_root_equal_brute_force_in_any_order():
    rng, shared = random.Random(3), 0
    for problem in problems(300, 11, [1, 2, 3, None]):
        best, root = Incumbent(problem, Control()), SharedRoot()
        searches = [FortSearch(best, root) for _ in range(3)]
        while not best.settled:
            rng.choice(searches).advance(20)
            shared += sum(search.state.tally[fort_kernel.DEPTH] > 0 for search in searches) > 1
        assert_right(best, brute_force(replace(problem, budget=None)))
    assert shared


def test_interpreted_prices_equal_brute_force():
    for problem in problems(40, 6, [1, 2, 3, None]):
        best = settle(lambda best: PriceSearch(best, lanes=1), problem, None)
        assert_right(best, brute_force(replace(problem, budget=None)))


def test_any_prices_and_shares_give_a_true_bound():
    """The proof must not rest on the sweeps having gone well."""
    rng = random.Random(1)
    for problem in problems(200, 8, [1, 2, 3, 5]):
        search = PriceSearch(Incumbent(problem, Control()), lanes=1)
        state, scale = search.state, rng.choice([0.05, 0.3, 8])
        state.share[:, 0] = [rng.uniform(-scale, scale) for _ in state.share]
        state.price[:, 0] = [rng.uniform(0, scale) if asked else 0 for asked in state.asked]
        price_kernel._add_up(state)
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
        assert search.state.tally[price_kernel.NODES] <= comb(21, best.value)


@pytest.mark.parametrize("n", [63, 64, 126])
def test_forts_span_both_words(kernels, n):
    for latency in (2, None):
        problem = Problem(network_of(nx.cycle_graph(n)), [1] * n, latency, frozenset(range(n - 30, n)))
        for kernel in (None, kernels[FortSearch]):
            assert_right(settle(FortSearch, problem, kernel), 6 if latency else 1)
