import io
import json
import warnings
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import tss
from tss.cli import main
from tss.formats import save_instance
from tss.gallery import worked_example

EXAMPLE = worked_example()
TWO_TIES = "from,to,friend,advice\na,b,1,0\nb,c,0,1\na,c,1,1\nc,d,0,1\n"


def saved(instance):
    return io.StringIO(save_instance(instance))


def assert_same_answer(path, capsys, *flags, **arguments):
    assert main(["solve", str(path), "--json", *flags]) == 0
    expected = json.loads(capsys.readouterr().out)
    solution = tss.solve(tss.read(path), **arguments)
    for key in ("status", "value", "bound", "seeds", "rounds"):
        assert getattr(solution, key) == expected[key], (path.name, key)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"root": 7, "latency": 1},
        {"required": frozenset()},
        {"required": None, "own_thresholds": {}, "rule": "random", "random_seed": 4},
        {"at_least": 5},
        {"goal": "most-active", "budget": 1},
        {"goal": "fewest-rounds", "budget": 3},
        {"budget": 1},
    ],
)
def test_a_saved_instance_is_solved_as_the_command_solves_it(changes, tmp_path, capsys):
    path = tmp_path / "saved.json"
    path.write_text(save_instance(replace(EXAMPLE, **changes)), "utf-8")
    assert_same_answer(path, capsys)
    assert_same_answer(path, capsys, "--lambda=inf", "--thresholds=2", latency=None, thresholds=2)
    assert_same_answer(path, capsys, "--required=all", required=None)
    assert_same_answer(path, capsys, "--at-least=7", at_least=7)
    assert_same_answer(path, capsys, "--thresholds=random", "--random-seed=9", thresholds="random", random_seed=9)


@pytest.mark.filterwarnings("ignore")
def test_ordinary_files_are_solved_as_the_command_solves_them(data_dir, capsys):
    answers = json.loads((data_dir / "ordinary/answers.json").read_text("utf-8"))
    clear = [name for name, answer in answers.items() if not answer.get("may_ask")]
    assert len(clear) > 10
    for name in clear:
        assert_same_answer(data_dir / "ordinary" / name, capsys)


@pytest.mark.filterwarnings("error")
def test_the_attributes():
    graph = tss.read(saved(replace(EXAMPLE, positions={0: (10.0, 50.0), 1: (90.0, 0.0)})))
    assert (graph.graph["latency"], graph.graph["root"], graph.name) == (3, "v6", "Worked example")
    assert graph.nodes["v6"] == {"threshold": 1, "required": True, "pos": (10, -50)}
    assert (graph.nodes["v1"]["threshold"], graph.nodes["c"]["required"]) == (3, False)
    assert tss.simulate(graph, ["v1", "v5"]).rounds == tss.solve(graph.copy()).rounds
    graph.nodes["v1"]["threshold"] = 1
    assert tss.solve(graph.subgraph(["v1", "a", "b"])).value == 1


def test_paths_and_open_files_read_alike(tmp_path):
    path = tmp_path / "pairs.csv"
    path.write_text("Source,Target\nZoë,Åsa\n", "utf-8")
    with path.open("rb") as binary, path.open(encoding="cp1252") as text:
        for file in (path, str(path), binary, text, io.BytesIO(path.read_bytes()), io.StringIO("Zoë Åsa")):
            assert list(tss.read(file).edges) == [("Zoë", "Åsa")]
    table = io.StringIO("name,threshold\nZoë,4\n")
    with warnings.catch_warnings(action="ignore"):
        assert tss.read(path, vertices=table).nodes["Zoë"]["threshold"] == 4


def test_notes_are_warnings_at_the_callers_line():
    with pytest.warns(UserWarning, match="Merged 1 edge") as caught:
        tss.read(io.StringIO("a b\nb a\nb c\n"))
    assert caught[0].filename == __file__


@pytest.mark.filterwarnings("ignore")
def test_an_ambiguous_file_lists_keywords_that_read_it():
    with pytest.raises(tss.InputError) as error:
        tss.read(io.StringIO(TWO_TIES))
    keywords = [line.split()[0].split("=", 1) for line in str(error.value).splitlines() if line.startswith("  ")]
    sizes = {tss.read(io.StringIO(TWO_TIES), **{key: json.loads(value)}).size() for key, value in keywords}
    assert sizes >= {2, 3}


@pytest.mark.parametrize(
    ("file", "options", "cause"),
    [
        ("nowhere.csv", {}, "no file"),
        ("a b\nb c", {}, "StringIO"),
        (7, {}, "not a int"),
        (io.StringIO("a b"), {"colour": "red"}, "not a reading option"),
    ],
)
def test_bad_input_names_its_cause(file, options, cause):
    with pytest.raises(tss.InputError, match=cause):
        tss.read(file, **options)


@pytest.mark.filterwarnings("error")
def test_another_graphs_attributes_are_ignored_aloud_and_used_on_request():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, np.int64(5), "Threshold")
    nx.set_node_attributes(graph, {0: True, 1: "yes", 2: False}, "required")
    with pytest.warns(UserWarning, match="“threshold” and “required”.*attributes=True") as caught:
        assert tss.solve(graph).value == 1
    assert caught[0].filename == __file__
    with pytest.warns(UserWarning, match="“threshold”, which"):
        tss.simulate(graph, [0])
    assert tss.solve(graph, attributes=False).value == tss.solve(graph, 1, required=None).value == 1
    assert sorted(tss.solve(graph, attributes=True).seeds) == [0, 1]
    assert tss.solve(graph, 1, attributes=True).value == 1


def test_attributes_may_be_shares_and_a_bad_one_names_its_vertex():
    graph = nx.star_graph(4)
    nx.set_node_attributes(graph, 0.6, "threshold")
    with pytest.warns(UserWarning, match="shares"):
        assert list(tss.solve(graph, attributes=True).table().sort_index().threshold) == [3, 1, 1, 1, 1]
    graph.nodes[2]["threshold"] = -1
    with pytest.raises(tss.InputError, match="“2”"):
        tss.solve(graph, attributes=True)
