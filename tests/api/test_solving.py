import copy
import dataclasses
import json
import pickle
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import tss


def test_the_public_names():
    assert tss.__all__ == ["Activation", "InputError", "Solution", "__version__", "read", "show", "simulate", "solve"]


def test_import_and_a_tree_load_neither_streamlit_nor_or_tools():
    code = (
        "import sys, tss, networkx; tss.solve(networkx.path_graph(3)); "
        "print({'streamlit', 'ortools', 'pandas', 'scipy', 'PIL', 'IPython'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parents[2]).strip() == b"set()"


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


@pytest.mark.parametrize(
    "thresholds",
    [pd.Series({"c": 5, "a": 0, "b": 1}), np.array([0, 1, 5]), [0, 1, 5], pd.Series([0, 1, 5], list("abc"), "Int64")],
)
def test_thresholds_as_people_hold_them(thresholds):
    assert tss.solve(nx.path_graph("abc"), thresholds, 2).rounds == [["c"], ["a", "b"]]


@pytest.mark.parametrize(
    "required",
    [
        iter([2, 3]),
        range(2, 4),
        np.array([2, 3]),
        pd.Series([2, 3]),
        pd.Index([2, 3]),
        {2: "x", 3: "y"},
        pd.Series([False, False, True, True]),
        np.arange(4) > 1,
        {0: False, 2: True, 3: True},
    ],
)
def test_a_set_as_people_hold_it(required):
    assert sorted(tss.solve(nx.path_graph(4), latency=0, required=required).seeds) == [2, 3]


def test_a_solution_prints_as_its_sentence_and_keeps_plain_fields():
    solution = tss.solve(nx.path_graph("abc"), 1, 1)
    assert (
        repr(solution)
        == str(solution)
        == "1 seed activates all 3 vertices within 1 round. No smaller set does.\nSeeds: b"
    )
    assert json.loads(json.dumps(dataclasses.asdict(solution)))["seeds"] == ["b"]
    assert pickle.loads(pickle.dumps(solution)) == solution
    assert "seeds=['a']" in repr(dataclasses.replace(solution, seeds=["a"]))


def test_the_table_of_a_tree_is_the_algorithms_and_any_other_has_the_spread():
    table = tss.solve(nx.path_graph("abc"), 1, 1, root="a").table()
    assert list(table.index) == ["c", "b", "a"]
    assert table[["max_path", "round", "path", "active_in_round"]].to_numpy().tolist() == [
        [0, float("inf"), 0, 1],
        [1, 0, -1, 0],
        [0, 1, -1, 1],
    ]
    table = tss.solve(nx.grid_2d_graph(2, 2), 2, 0, required=[(0, 1)]).table()
    assert list(table.columns) == ["threshold", "required", "seed", "active_in_round"]
    assert (list(table.index[table.seed]), table.active_in_round.isna().sum()) == ([(0, 1)], 3)


def test_why_gives_a_region_for_each_seed_of_a_tree():
    graph = nx.relabel_nodes(nx.random_labeled_tree(40, seed=2), lambda v: (v, "own"))
    assert tss.solve(graph, latency=2).regions is None
    solution = tss.solve(graph, latency=2, why=True)
    assert len(solution.regions) == len(solution.seeds) > 1
    assert sum(map(len, solution.regions)) == len(set().union(*solution.regions))
    for region in solution.regions:
        assert sum(map(len, tss.simulate(graph, set(graph) - set(region), latency=2).rounds)) < len(graph)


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
        ({"thresholds": 0.3}, 'whole number.*"fraction:0.3"'),
        ({"thresholds": {0: 1, 1: np.float64(0.25), 2: 1}}, '“1” is a whole number.*"fraction:0.25"'),
        ({"thresholds": [1, 1]}, "2 thresholds for 3 vertices"),
        ({"thresholds": pd.Series([1, 1, 2, 1], [0, 1, 1, 2])}, "a vertex twice"),
        ({"thresholds": pd.Series([1, None, 1])}, "threshold of “1”"),
        ({"graph": nx.path_graph([2, 0, 1]), "thresholds": np.ones(3, int)}, "two ways"),
        ({"graph": "class.csv"}, r"tss\.read"),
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
