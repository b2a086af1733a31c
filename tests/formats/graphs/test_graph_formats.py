import csv
import io
import json

import networkx as nx
import numpy as np
import pytest
import scipy.io

from tests.formats.helpers import answers, by_name, load, noted, required_names, shape, shape_of
from tss.formats import read_path
from tss.model.errors import InputError


def written(writer):
    def write(graph):
        buffer = io.BytesIO()
        writer(graph, buffer)
        return buffer.getvalue()

    return write


WITH_ATTRIBUTES = {
    "graphml": written(nx.write_graphml),
    "gexf": written(nx.write_gexf),
    "gml": written(nx.write_gml),
    "pajek": written(nx.write_pajek),
    "links": lambda graph: json.dumps(nx.node_link_data(graph, edges="links")),
    "edges": lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
    "adjacency": lambda graph: json.dumps(nx.adjacency_data(graph)),
    "cytoscape": lambda graph: json.dumps(nx.cytoscape_data(graph)),
}
NUMBERED = {
    "graph6": written(nx.write_graph6),
    "bare graph6": lambda graph: nx.to_graph6_bytes(graph, header=False),
    "sparse6": written(nx.write_sparse6),
    "adjlist": written(nx.write_adjlist),
    "mtx": written(lambda graph, file: scipy.io.mmwrite(file, nx.to_scipy_sparse_array(graph))),
    "dense mtx": written(lambda graph, file: scipy.io.mmwrite(file, nx.to_numpy_array(graph))),
    "numpy": written(lambda graph, file: np.savetxt(file, nx.to_numpy_array(graph))),
    "pandas": lambda graph: nx.to_pandas_adjacency(graph).to_csv(),
    "json matrix": lambda graph: json.dumps(nx.to_numpy_array(graph).tolist()),
}


@pytest.mark.parametrize("name", WITH_ATTRIBUTES)
def test_what_networkx_writes(name):
    graph = nx.MultiDiGraph([("Zoë", "New York"), ("New York", "Zoë"), ("R&D", "01"), ("R&D", "01"), ("1", "1")])
    graph.add_node("C#", Threshold="2", REQUIRED="no")
    instance = load(WITH_ATTRIBUTES[name](graph), "misleading.txt").instance
    assert shape(instance) == {"New York~Zoë", "01~R&D", "1", "C#"}
    assert by_name(instance, instance.own_thresholds) == {"C#": 2}
    assert required_names(instance) == set(graph) - {"C#"}


@pytest.mark.parametrize("name", NUMBERED)
@pytest.mark.parametrize("n", [7, 70])
def test_numbered_formats(name, n):
    graph = nx.gnm_random_graph(n - 1, 2 * n - 4, seed=n)
    graph.add_node(n - 1)
    instance = load(NUMBERED[name](graph)).instance
    first = min(map(int, instance.names))
    assert len(instance.names) == n
    assert {frozenset(int(instance.names[v]) - first for v in edge) for edge in instance.edges} == set(
        map(frozenset, graph.edges)
    )


@pytest.mark.parametrize(
    "text",
    [
        "c a path\np edge 4 4\nn 1 7\ne 1 2\ne 2 1\ne 2 3\ne 3 2",
        "p td 4 2\nc remark\n1 2\n2 3",
        "%MatrixMarket matrix coordinate pattern symmetric\n4 4 2\n2 1\n3 2",
        "%%MatrixMarket matrix coordinate real general\n% remark\n4 4 3\n1 2 0.5\n2 3 -1\n3 4 0",
        "% sym unweighted\n% 2 4 4\n1 2\n2 3",
        "4 2\n2\n1 3\n2\n\n",
        "free text\n*Vertices 4\n*Arcslist\n2 1 3",
        '*Network x\n*vertices 4\n1 "1" 0.1 0.2\n*Edges :1 "likes"\n1 2 1 c Blue\n*Arcs\n3 2\n*Partition p\n1',
        "*Vertices 4\n*Matrix\n0 1 0 0\n0 0 -1 0\n0 0 0 0\n0 0 0 0",
        "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ] # remark\n"
        "edge [ source 1 target 2 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]",
        '/* x */ strict digraph "g" { 2 -> {1; 3} [weight=2]; 4 [label=<<b>x</b>>] // y\n }',
        'graph{1:p:n--"2"--3;subgraph cluster{label="x";4}}',
        '{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}], "edges": [{"from": 1, "to": 2}, [2, 3]]}',
        '{"nodes": [{"name": "1"}, {"name": "2"}, {"name": "3"}, {"name": "4"}],'
        ' "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}',
        '{"1": [2], "2": [3], "4": []}',
    ],
)
def test_a_path_and_a_vertex_without_edges(text):
    assert shape_of(text) == {"1~2", "2~3", "4"}


def test_bipartite_networks_keep_their_sides_apart():
    assert shape_of("% bip unweighted\n% 2 2 2\n1 1\n2 1") == {"L1~R1", "L2~R1", "R2"}
    assert shape_of("*Vertices 3 1\n*Matrix\n1 1") == {"1~2", "1~3"}


def test_labels_name_vertices_only_when_distinct():
    gml = 'graph [ node [ id 1 label "x" ] node [ id 2 label "{}" ] edge [ source 1 target 2 ] ]'
    assert shape_of(gml.format("cut&copy &#235;")) == {"cut&copy ë~x"}
    assert shape_of(gml.format("y"), names="ids") == {"1~2"}
    loaded = load(gml.format("x"))
    assert shape(loaded.instance) == {"1~2"} and noted(loaded, "named by id")


def test_graphml_defaults_settings_and_yed_drawings():
    instance = load("""<graphml xmlns:y="y">
        <key id="t" for="node" attr.name="Threshold"><default>2</default></key>
        <key id="l" for="graph" attr.name="Latency"/><key id="r" for="graph" attr.name="root"/>
        <key id="g" for="node" yfiles.type="nodegraphics"/>
        <graph><data key="l">3</data><data key="r">b</data>
          <node id="group"><graph><node id="n0"><data key="g">
            <y:ShapeNode><y:Geometry x="5" y="70"/><y:NodeLabel>a
            </y:NodeLabel></y:ShapeNode></data></node></graph></node>
          <node id="b"><data key="t">0</data></node><edge source="n0" target="b"/>
        </graph></graphml>""").instance
    assert shape(instance) == {"a~b"} and instance.thresholds == [2, 0]
    assert (instance.latency, instance.root, instance.positions) == (3, 1, {0: (5, 70)})


def test_gexf_as_gephi_writes_it():
    instance = load("""<gexf xmlns="http://gexf.net/1.3" xmlns:viz="v" version="1.3"><graph>
        <attributes class="node"><attribute id="0" title="threshold"><default>3</default></attribute></attributes>
        <nodes><node id="0" label="a"><viz:position x="1" y="90"/></node>
        <node id="1" label="b"><attvalues><attvalue for="0" value="1.0"/></attvalues><viz:position x="NaN" y="0"/>
        </node></nodes><edges><edge source="0" target="1"/></edges></graph></gexf>""").instance
    assert shape(instance) == {"a~b"} and instance.thresholds == [3, 1] and instance.positions == {0: (1, -90)}


def test_dot_defaults_hold_in_their_scope():
    instance = load('graph { latency=2; root=b; a [pos="1,80!"]; { node [threshold=3]; a -- b } c }').instance
    assert by_name(instance, instance.own_thresholds) == {"b": 3}
    assert (instance.latency, instance.root, instance.positions) == (2, 1, {0: (1, -80)})


def test_a_drawing_in_the_unit_square_is_spread_out():
    positions = load('*Vertices 2\n1 "a" 0.1 0.1\n2 "b" 0.9 0.1').instance.positions
    assert positions[1][0] - positions[0][0] > 100
    assert load('*Vertices 2\n1 "a" 0.0 0.0\n2 "b" 0.0 0.0').instance.positions == {}


def test_json_numbers_that_fit_ids_and_indices():
    text = '{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "links": [{"source": 1, "target": 2}]}'
    assert answers(load(text)) == {"ends": "ids"}
    assert shape_of(text, ends="indices") == {"2~3", "1"}


def test_a_short_file_is_pointed_out():
    assert noted(load("p edge 3 3\ne 1 2"), "cut off")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p edge 2 1\ne 1 3", "“3” in line 2"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 0", "square"),
        ("*Vertices 2\n*Edges\n1 3", "“3” in line 3"),
        ("graph [\nnode [ id 1 ", "line 2 .* never closed"),
        ("graph [\nnode [ id 1 threshold 0.5 ] node [ id 2 threshold 2 ] ]", r"“1” \(line 2\).*fraction"),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "Two vertices"),
        ("graph {\na -- }", "line 2: expected a name"),
        ("\n<graphml><graph>\n<node>", "line 3.*ends too early"),
        ("<graphml><graph><hyperedge/></graph></graphml>", "hyperedges"),
        ('<?xml version="1.0"?><svg/>', "neither GraphML nor GEXF"),
        (">>graph6<<Dq", "characters of edges"),
        ('{"nodes": [', "line 1"),
        ('// remark\n{"nodes": []}', "JSON is broken"),
        ('{"name": "x"}', "no graph"),
        ('{"nodes": [{"id": "a"}], "links": [{"source": 0, "target": 1}]}', "none of them"),
        ('{"nodes": ["a"], "connections": []}', "connections"),
        ('{"nodes": ["\\ud800"]}', "Unicode"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        load(text)


def rows_of(folder):
    with (folder / "answers.tsv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


@pytest.mark.parametrize("folder", ["formats", "networks"])
def test_public_files_give_their_counts(data_dir, folder):
    rows = rows_of(data_dir / folder)
    found = {row["file"]: read_path(data_dir / folder / row["file"]).instance for row in rows}
    assert found
    assert {name: (len(instance.names), len(instance.edges)) for name, instance in found.items()} == {
        row["file"]: (int(row["vertices"]), int(row["edges"])) for row in rows
    }


@pytest.mark.parametrize("folder", ["optima", "families"])
def test_public_instances_are_read_line_for_line(data_dir, folder):
    for name in {row["file"] for row in rows_of(data_dir / folder)}:
        lines = [line.split() for line in (data_dir / folder / name).read_text().splitlines()]
        graph = nx.Graph(words for words in lines if len(words) == 2 and words[0] != "c")
        graph.add_nodes_from(str(v + 1) for words in lines if words[:1] == ["p"] for v in range(int(words[2])))
        graph.remove_edges_from(list(nx.selfloop_edges(graph)))
        expected = {"~".join(sorted(edge)) for edge in graph.edges} | set(nx.isolates(graph))
        assert shape(read_path(data_dir / folder / name).instance) == expected, name


def test_the_public_vertex_table(data_dir):
    folder = data_dir / "formats"
    instance = read_path(folder / "quaker-edges.csv", vertex_table=folder / "quaker-nodes.csv").instance
    assert (len(instance.names), len(instance.edges)) == (96, 162)
