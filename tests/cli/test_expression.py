import json

import networkx as nx

from tss.cli import main


def run(graph, tmp_path, capsys, *flags):
    nx.write_edgelist(nx.relabel_nodes(graph, "v{}".format), tmp_path / "graph.txt", data=False)
    assert main(["expression", str(tmp_path / "graph.txt"), *flags]) == 0
    return capsys.readouterr()


def test_a_small_graph_gets_its_true_width(tmp_path, capsys):
    found = json.loads(run(nx.petersen_graph(), tmp_path, capsys, "--json").out)
    assert (found["k"], found["proved_least"]) == (5, True)


def test_a_large_graph_is_told_why_its_width_is_a_bound(tmp_path, capsys):
    said = run(nx.cycle_graph(30), tmp_path, capsys).err
    assert "at most 4" in said
    assert "a component has 30 vertices" in said
