import random

import networkx as nx
import pytest

from tests.oracles import network_of, random_graph, slow_rounds
from tss.model import process
from tss.model.borrowed import BorrowedGraph
from tss.model.process import activation_rounds, round_of_each


def borrowed(graph):
    return BorrowedGraph(list(graph), dict(graph.adjacency()))


def assert_equals_slow_version(rng, graph, form):
    network = network_of(graph)
    share = rng.choice([0.2, 0.5, 1])
    thresholds = [rng.randint(0, int(d * share) + 2) for d in network.degrees]
    seeds = rng.sample(range(len(graph)), int(len(graph) * rng.choice([0, 0.05, 0.3, 0.8, 1])))
    latency = rng.choice([0, 1, 2, 5, None, None])
    rounds = activation_rounds(form(graph), thresholds, seeds + seeds[:2], latency)
    assert list(map(sorted, rounds)) == list(map(sorted, slow_rounds(network.adjacency, thresholds, seeds, latency)))


@pytest.mark.parametrize("form", [network_of, borrowed])
@pytest.mark.parametrize("bulk_from", [0, 6, 10**9], ids=["bulk rounds", "mixed", "single steps"])
def test_equals_the_slow_version_round_by_round(monkeypatch, form, bulk_from):
    monkeypatch.setattr(process, "_SMALLEST_BULK_ROUND", bulk_from)
    rng = random.Random(bulk_from)
    for _ in range(300):
        assert_equals_slow_version(rng, random_graph(rng, rng.randint(0, 14)), form)


@pytest.mark.parametrize("form", [network_of, borrowed])
def test_equals_the_slow_version_at_sizes_that_take_bulk_rounds(form):
    rng = random.Random(1)
    for seed in range(25):
        assert_equals_slow_version(rng, nx.barabasi_albert_graph(300, rng.randint(1, 6), seed=seed), form)


def test_threshold_zero_turns_active_at_round_one_so_a_spread_can_take_n_rounds():
    assert activation_rounds(network_of(nx.path_graph(3)), [0, 1, 1], [], None) == [[], [0], [1], [2]]


def test_a_long_cascade_reads_each_row_once():
    graph, reads = borrowed(nx.path_graph(5000)), []
    neighbours = graph.neighbours
    graph.neighbours = lambda v: reads.append(v) or neighbours(v)
    assert len(activation_rounds(graph, [1] * 5000, [0], 10**9)) == 5000
    assert reads == list(range(5000))


def test_round_of_each():
    assert round_of_each(4, [[2], [0, 3]]) == [1, None, 0, 1]
