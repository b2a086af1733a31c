import copy
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import tss


def test_the_public_names():
    assert tss.__all__ == ["Activation", "InputError", "Solution", "simulate", "solve"]


def test_import_and_a_tree_load_neither_streamlit_nor_or_tools():
    code = (
        "import sys, tss, networkx; tss.solve(networkx.path_graph(3)); print({'streamlit', 'ortools'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parents[1]).strip() == b"set()"


def test_results_hold_the_callers_own_vertices_and_the_graph_is_untouched():
    hub = object()
    graph = nx.Graph([(hub, leaf) for leaf in [(0, 1), "1", 1, frozenset("x")]])
    graph.add_edge(1, 1)
    before = {v: copy.copy(row) for v, row in graph.adjacency()}
    solution = tss.solve(graph, thresholds=1, latency=1)
    assert (solution.status, solution.seeds, solution.bound) == ("optimal", [hub], 1)
    assert set(solution.rounds[1]) == {(0, 1), "1", 1, frozenset("x")}
    assert tss.simulate(graph, [hub], 1, 1).rounds == solution.rounds
    assert dict(graph.adjacency()) == before
    assert not any([graph.graph, *graph.nodes.values(), graph.__networkx_cache__])


def test_loops_and_parallel_edges_count_for_nothing():
    graph = nx.MultiGraph([("a", "b"), ("a", "b"), ("b", "b")])
    assert tss.simulate(graph, ["a"], 2).rounds == [["a"]]
    assert tss.simulate(graph, ["a"], "degree").rounds == [["a"], ["b"]]
    assert tss.solve(graph, "degree", solver="tree").value == 1


def test_a_directed_graph_is_read_as_undirected_with_a_warning():
    with pytest.warns(UserWarning, match="undirected") as warnings:
        assert tss.simulate(nx.DiGraph([(1, 2), (2, 1), (2, 3)]), [3], 1).rounds == [[3], [2], [1]]
    assert warnings[0].filename == __file__


def test_a_view_of_a_graph():
    assert tss.simulate(nx.cycle_graph(6).subgraph([4, 0, 5]), [4], 1).rounds == [[4], [5], [0]]


def test_thresholds_by_mapping_and_numpy_numbers():
    thresholds = {0: np.int64(0), 1: 1.0, 2: 5}
    assert tss.simulate(nx.path_graph(3), iter([]), thresholds, float("inf")).rounds == [[], [0], [1]]
    assert tss.solve(nx.path_graph(3), thresholds, np.int32(2)).seeds == [2]


def test_solve_and_simulate_draw_the_same_random_thresholds():
    graph = nx.random_labeled_tree(60, seed=1)
    solution = tss.solve(graph, "random", 2, random_seed=5)
    assert tss.simulate(graph, solution.seeds, "random", 2, random_seed=5).rounds == solution.rounds
    assert tss.simulate(graph, solution.seeds, "random", 2, random_seed=6).rounds != solution.rounds


@pytest.mark.parametrize(
    ("question", "status", "value"),
    [
        ({}, "optimal", 3),
        ({"required": []}, "optimal", 0),
        ({"required": {0, 2}}, "optimal", 1),
        ({"at_least": 6}, "optimal", 2),
        ({"budget": 2}, "infeasible", None),
        ({"budget": 1, "goal": "fewest-rounds"}, "optimal", 3),
        ({"budget": 2, "goal": "most-active"}, "optimal", 6),
    ],
)
def test_questions_on_a_path_of_seven(question, status, value):
    solution = tss.solve(nx.path_graph(7), 1, 1, **question)
    assert (solution.status, solution.value) == (status, value)


def test_the_empty_graph():
    assert (tss.solve(nx.Graph()).status, tss.simulate(nx.Graph(), []).rounds) == ("optimal", [[]])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"graph": [(0, 1)]}, "networkx graph, not a list"),
        ({"required": [9]}, "“9”, named in A"),
        ({"required": [[0]]}, "is not a vertex"),
        ({"required": "all"}, "in a list or a set"),
        ({"required": [0], "at_least": 1}, "not both"),
        ({"thresholds": {0: 1}}, "no value for the vertex “1”"),
        ({"thresholds": {0: 1, 1: -1, 2: 1}}, "threshold of “1”"),
        ({"thresholds": 0.5}, "whole number"),
        ({"latency": -1}, "round limit"),
        ({"goal": "most-active"}, "needs a budget"),
        ({"goal": "fastest"}, "not a goal"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"root": 9}, "as the root"),
    ],
)
def test_bad_input_names_its_cause(arguments, cause):
    with pytest.raises(tss.InputError, match=cause):
        tss.solve(**{"graph": nx.path_graph(3), **arguments})
