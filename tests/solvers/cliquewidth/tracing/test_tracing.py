import pickle
import random
from dataclasses import replace

import networkx as nx
import pytest

from tests.oracles import brute_force, network_of, random_graph, random_problem, slow_value
from tests.solvers.cliquewidth.instances import PAPER_PATH, network_from, slow_graph
from tss.model.problem import Problem
from tss.model.question import GOALS
from tss.solvers.cliquewidth import GaveUpError, Relabel, parse_expression, trace
from tss.solvers.control import Control


def assert_rows_keep_their_promises(problem, result):
    labels = slow_graph(result.expression)[1]
    for number, node in enumerate(result.nodes):
        assert result.labels_at(number) == labels[number]
        if isinstance(node.operation, Relabel):
            assert set(node.relabelled) == {v for v, label in labels[number].items() if labels[number - 1][v] != label}
        built = nx.empty_graph(labels[number])
        built.add_edges_from(edge for below in result.nodes[node.first : number + 1] for edge in below.new_edges)
        for position, row in enumerate(node.rows):
            promises = result.promises_at(number, position)
            assert promises.keys() == labels[number].keys()
            assert row.seeds == list(promises.values()).count(0)
            promised = {v: when for v, when in promises.items() if when is not None}
            for v, when in promised.items():
                if when:
                    inside = sum(promised.get(u, when) < when for u in built[v])
                    asked = row.needs[labels[number][v]][when - 1] if labels[number][v] in row.needs else 0
                    assert inside + asked >= problem.thresholds[v]
            for label, offers in row.offers.items():
                for i, offer in enumerate(offers):
                    assert 0 <= offer <= sum(when <= i and labels[number][v] == label for v, when in promised.items())


def assert_backtracking_is_linked(result):
    for number, node in enumerate(result.nodes):
        assert node.rows[node.chosen].sources == tuple(result.nodes[child].chosen for child in node.children)
        if not result.gamma.too_large:
            entry = result.gamma.entries[number][result.gamma.chosen[number]]
            assert entry.value
            assert entry.because == tuple((child, result.gamma.chosen[child]) for child in node.children)
            assert set(entry.because) <= set(entry.asked)


@pytest.mark.parametrize("goal", GOALS)
def test_a_trace_is_true_to_the_graph_and_ends_in_an_optimum(goal):
    rng, with_gamma = random.Random(goal), 0
    for _ in range(40):
        problem = random_problem(rng, random_graph(rng, rng.randint(0, 7)), goal, counting=rng.random() < 0.4)
        result = pickle.loads(pickle.dumps(trace(problem, Control(), most_rows=4, most_entries=2000, gamma_seconds=30)))
        assert_rows_keep_their_promises(problem, result)
        assert all(len(node.rows) == min(4, node.kept) for node in result.nodes)
        best = brute_force(problem)
        assert (result.seeds is None) == (best is None)
        if best is not None:
            assert slow_value(problem, result.seeds) == best
            assert_backtracking_is_linked(result)
            if not result.gamma.too_large:
                assert slow_value(problem, result.gamma.seeds) == best
                with_gamma += 1
    assert with_gamma >= 15


def test_the_papers_path_is_traced_in_both_views():
    problem = Problem(network_from(parse_expression(PAPER_PATH)), [1] * 5, 2)
    result = trace(problem, Control(), PAPER_PATH)
    assert [result.expression.names[v] for v in result.seeds] == ["x"]
    root = len(result.nodes) - 1
    rounds = {result.expression.names[v]: when for v, when in result.promises_at(root, 0).items()}
    assert rounds == {"u": 2, "v": 1, "x": 0, "y": 1, "z": 2}
    entry = result.gamma.entries[root][result.gamma.chosen[root]]
    assert (entry.alpha, entry.r) == (((1, 1, 1), (0, 1, 0), (0, 0, 1)), ((0, 0),) * 3)
    assert trace(replace(problem, latency=None), Control(), PAPER_PATH).latency <= 2


def test_a_large_instance_keeps_its_rows_and_says_that_gamma_is_too_large():
    problem = Problem(network_of(nx.cycle_graph(60)), [1] * 60, 2)
    result = trace(problem, Control(), most_entries=500)
    assert len(result.seeds) == 12
    assert "500 entries" in result.gamma.too_large
    with pytest.raises(GaveUpError, match="limited to"):
        trace(Problem(network_of(nx.empty_graph(10_001)), [1] * 10_001, 1), Control())
