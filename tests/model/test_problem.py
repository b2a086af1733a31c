import pickle
import random

import networkx as nx
import numpy as np
import pytest

from tests.oracles import network_of, random_graph, random_problem, slow_value
from tss.model.errors import InputError
from tss.model.instance import Instance, simple_edges
from tss.model.numbers import whole_number
from tss.model.question import GOALS


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("counting", [False, True])
def test_the_value_of_a_replay_equals_the_slow_version(goal, counting):
    rng = random.Random(0)
    for _ in range(200):
        problem = random_problem(rng, random_graph(rng, rng.randint(0, 8)), goal, counting)
        seeds = [v for v in range(problem.n) if rng.random() < 0.35]
        assert problem.value_of(problem.replay(seeds)) == slow_value(problem, seeds)


def test_network_structure_equals_networkx():
    rng = random.Random(0)
    for _ in range(100):
        graph = random_graph(rng, rng.randint(1, 9))
        network = network_of(graph)
        assert list(map(set, network.components())) == list(nx.connected_components(graph))
        assert (network.is_forest(), network.edge_count) == (nx.is_forest(graph), len(graph.edges))
        kept = rng.sample(list(graph), len(graph) // 2)
        rows = [{kept[u] for u in row} for row in network.induced(kept).adjacency]
        assert rows == [set(graph.subgraph(kept)[v]) for v in kept]


def test_own_thresholds_win_over_the_rule_and_caches_are_not_pickled():
    instance = Instance(("a", "b", "c"), simple_edges([(1, 0), (0, 1), (2, 2), (2, 1)]), "degree", {0: 7})
    assert (instance.edges, instance.thresholds) == (((0, 1), (1, 2)), [7, 2, 1])
    copy = pickle.loads(pickle.dumps(instance))
    assert copy == instance
    assert "network" not in vars(copy)


@pytest.mark.parametrize("value", [3, 3.0, np.int8(3), np.float32(3)])
def test_whole_numbers_of_any_type_become_ints(value):
    assert repr(whole_number(value, "It")) == "3"


@pytest.mark.parametrize("value", [-1, 0.5, True, "3", None, float("nan"), float("inf"), 10**9 + 1])
def test_other_values_are_refused(value):
    with pytest.raises(InputError, match=r"^It must be"):
        whole_number(value, "It")
