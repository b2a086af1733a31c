import gc
import random

import networkx as nx
import pytest

from tests.oracles import network_of, random_graph
from tests.solvers.cliquewidth.instances import grown, named_edges, shuffled, slow_graph
from tss.solvers.cliquewidth import GaveUpError, find_expression
from tss.solvers.control import Control

FAMILIES = {
    "edgeless": (lambda rng: nx.empty_graph(rng.randint(0, 5)), 1),
    "cograph": (lambda rng: grown(rng, rng.randint(1, 60), 0), 2),
    "tree": (lambda rng: grown(rng, rng.randint(1, 100), 1), 3),
    "distance-hereditary": (lambda rng: grown(rng, rng.randint(1, 100), 0.4), 3),
    "cycle": (lambda rng: nx.cycle_graph(rng.randint(3, 60)), 4),
    "two cycles": (lambda rng: nx.disjoint_union(nx.cycle_graph(9), nx.cycle_graph(rng.randint(3, 20))), 4),
    **{f"grid {h}": (lambda rng, h=h: nx.grid_2d_graph(h, rng.randint(h, 12)), h + 2) for h in range(2, 7)},
}


@pytest.mark.parametrize("family", FAMILIES)
def test_the_named_families_get_their_width_under_any_naming(family):
    make, width = FAMILIES[family]
    for seed in range(8):
        rng = random.Random(seed)
        graph = shuffled(rng, make(rng))
        found = find_expression(network_of(graph), Control(random_seed=seed))
        assert found.k <= width
        assert named_edges(found.expression) == set(map(frozenset, graph.edges))


def test_any_graph_gets_an_irredundant_expression():
    rng = random.Random(3)
    for _ in range(60):
        graph = random_graph(rng, rng.randint(0, 13))
        laid = slow_graph(find_expression(network_of(graph), Control()).expression)[0]
        assert all(laid)
        assert sorted(edge for each in laid for edge in each) == sorted(graph.edges)


def test_k_is_called_least_only_when_it_is():
    def found(graph):
        result = find_expression(network_of(graph), Control())
        return result.k, result.proved_least

    assert found(nx.star_graph(3)) == (2, True)
    assert found(nx.path_graph(4)) == (3, True)
    assert found(nx.cycle_graph(9)) == (4, False)


def test_a_random_seed_repeats_the_search():
    network = network_of(nx.gnm_random_graph(22, 50, seed=1))
    first, second = (find_expression(network, Control(limit, random_seed=5)) for limit in (30, 300))
    assert first == second


def test_a_wide_graph_is_refused_with_its_width():
    with pytest.raises(GaveUpError, match="more than 100 labels"):
        find_expression(network_of(nx.gnp_random_graph(300, 0.5, seed=1)), Control())
    assert gc.isenabled()
