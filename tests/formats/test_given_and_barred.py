import io
import json
from dataclasses import replace

import networkx as nx
import pytest

import tss
from tests.formats.helpers import load, noted, roles, shape
from tss.cli import main
from tss.formats import apply_vertex_table, save_instance, to_vertex_csv
from tss.model.errors import InputError

PATH = load("a b\nb c\nc d").instance
MARKED = replace(PATH, rule="1", latency=1, given=frozenset({0}), barred=frozenset({2}))
EXPECTED = [{"a"}, {"c"}]


def graph():
    made = nx.path_graph("abcd")
    nx.set_node_attributes(made, {v: {"given": int(v == "a"), "Barred": "yes" if v == "c" else "no"} for v in made})
    return made


@pytest.mark.parametrize(
    ("filename", "text"),
    [
        ("g.graphml", "\n".join(nx.generate_graphml(graph()))),
        ("g.gexf", "\n".join(nx.generate_gexf(graph()))),
        ("g.gml", "\n".join(nx.generate_gml(graph()))),
        ("g.json", json.dumps(nx.node_link_data(graph(), edges="links"))),
        ("g.json", json.dumps(nx.cytoscape_data(graph()))),
        ("g.net", '*Vertices 4\n1 "a" given yes\n2 "b"\n3 "c" barred 1\n4 "d"\n*Edges\n1 2\n2 3\n3 4'),
        ("g.dot", "graph { a [given=true]; c [barred=x]; a -- b -- c -- d }"),
        ("g.gdf", "nodedef>name,given,barred\na,1,0\nb,0,0\nc,0,1\nd,0,0\nedgedef>node1,node2\na,b\nb,c\nc,d"),
        ("g.vna", "*node data\nID given barred\na 1 0\nb 0 0\nc 0 1\nd 0 0\n*tie data\nfrom to\na b\nb c\nc d"),
        (
            "g.py",
            'G = nx.Graph([("a","b"),("b","c"),("c","d")])\nG.nodes["a"]["given"] = True\nG.add_node("c", barred=1)',
        ),
        ("g.csv", "Name,Friend 1,Friend 2,Given,Barred\na,b,,x,\nb,a,c,,\nc,b,d,,x\nd,c,,,"),
        ("g.csv", ",a,b,c,d,given,barred\na,0,1,0,0,1,0\nb,1,0,1,0,0,0\nc,0,1,0,1,0,1\nd,0,0,1,0,0,0"),
    ],
    ids=lambda value: value[:7],
)
def test_every_reader_of_required_takes_both(filename, text):
    instance = load(text, filename).instance
    assert shape(instance) == shape(PATH) and roles(instance) == EXPECTED


@pytest.mark.parametrize(
    ("before", "table", "expected"),
    [
        (PATH, "id,given,barred\na,x,\nb,,\nc,,x", EXPECTED),
        (MARKED, "id,threshold\na,2", EXPECTED),
        (MARKED, "id,given\nc,yes", [{"c"}, set()]),
        (MARKED, "id,barred\nc,no", [{"a"}, set()]),
    ],
)
def test_a_vertex_table_sets_what_it_speaks_of(before, table, expected):
    assert roles(apply_vertex_table(before, table.encode()).instance) == expected


def test_a_contradiction_is_refused_by_name():
    with pytest.raises(InputError, match="“a” is both given and barred"):
        load("graph { a [given=1, barred=1]; a -- b }")
    with pytest.raises(InputError, match="“a” twice, differently"):
        apply_vertex_table(PATH, b"id,given\na,yes\na,no")


def test_another_use_of_the_word_is_ignored_with_a_note():
    loaded = load("graph { a [given=1]; b [given=Anna]; c [given=1]; a -- b -- c }")
    assert roles(loaded.instance) == [set(), set()] and noted(loaded, "Ignored all of “given”, since it is “Anna”")


def test_only_an_instance_with_them_gets_their_columns():
    assert to_vertex_csv(PATH).splitlines()[0].endswith("threshold,required")
    assert to_vertex_csv(MARKED).splitlines()[1] == "a,a,1,true,true,false"


def test_a_networkx_graph_carries_them_to_solve_simulate_and_show():
    read = tss.read(io.StringIO(save_instance(MARKED)))
    assert [read.nodes[v]["given"] for v in read] == [True, False, False, False] and read.nodes["c"]["barred"]
    assert (tss.solve(read).seeds, tss.solve(read, barred=[], given=[]).value) == (["d"], 2)
    assert tss.simulate(read, []).rounds == [["a"], ["b"]]
    assert all(f"&quot;text&quot;:&quot;{word}" in tss.show(read)._repr_html_() for word in ("given", "barred"))
    with pytest.warns(UserWarning, match="“given” and “barred”, which tss ignored"):
        tss.solve(graph())
    assert tss.solve(graph(), thresholds=1, latency=1, attributes=True).seeds == ["d"]


def test_info_and_export_name_them(tmp_path, capsys):
    (file := tmp_path / "marked.json").write_text(save_instance(MARKED))
    main(["info", str(file)])
    assert "Given: a\nBarred: c\n" in capsys.readouterr().out
    main(["export", str(file), "--seeds", "c", "--output", str(tmp_path / "out.svg")])
    assert "But c is barred from the seeds." in capsys.readouterr().out
    assert all(f">{word}</text>" in (tmp_path / "out.svg").read_text("utf-8") for word in ("given", "barred"))
