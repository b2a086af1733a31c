import pytest

from tests.formats.helpers import by_name, load, shape_of
from tss.model.errors import InputError


@pytest.mark.parametrize(
    "text",
    [
        "V = {a, b, c, d}\nE = {ab, bc}",
        "Let G = (V, E) with V = {a, …, d} and\nE = {(a, b), (b, c)}.",
        "V(G)={a,b,c,d}; E(G)={a-b, b–c}",
        r"$V = \{a, b, c, d\}$, $E = \left\{ \{a,b\},\, \{b,c\} \right\}$",
        "G = ({a, b, c, d}, {{a, b}, {b, c}})",
        "Knoten: {a; b; c; d}\nKanten: {{a; b}; {b; c}}",
        "V = {'a', 'b', 'c', 'd'}\nE = {('a', 'b'), ('b', 'c')}",
        "{'a': ['b'], 'b': ['a', 'c'], 'd': []}",
        '{"a": ["b"], "b": ["c"], "d": [],}',
        'graph = {"a": {"b"}, "b": {"c"},  # a path\n  "d": set()}\nprint(graph)',
        "adj = {a: [b], b: [c], d: []}",
        "G = {'a': {'b': 2}, 'b': {'c': 1}, 'd': {}}",
        "g = {'a': [('b', 2)], 'b': [('c', 1)], 'd': []}",
        "graph = {‘a’: [‘b’], ‘b’: [‘c’], ‘d’: []}",
        "nodes = ['a', 'b', 'c', 'd']\nedges = [('a', 'b'), ('b', 'c')]",
        "import networkx as nx\nG = nx.Graph()\nG.add_node('d')\nG.add_edge('a', 'b', weight=2)\n"
        "G.add_edges_from([('b', 'c')])\npos = nx.spring_layout(G)\nnx.draw(G, pos)\nfor v in G:\n    print(v)",
        ">>> G = nx.DiGraph()\n>>> nx.add_path(G, 'abc')\n>>> G.add_nodes_from('d')\n>>> len(G)\n4",
        "edges = [('a', 'b', 1.5), ('b', 'c', 2)]\nG = nx.Graph()\nG.add_weighted_edges_from(edges)\nG.add_node('d')",
        "sage: G = Graph({'a': ['b'], 'b': ['c'], 'd': []})\nsage: G.show()",
        "G = Graph([['a', 'b', 'c', 'd'], [('a', 'b'), ('b', 'c')]])",
        "g = Graph[{a, b, c, d}, {a <-> b, b \\[UndirectedEdge] c}, VertexLabels -> Automatic] (* a path *)",
        'e = {UndirectedEdge["a", "b"], "b" -> "c"};\nGraph[{"a", "b", "c", "d"}, e]',
        "```mermaid\nflowchart TD\n  %% a path\n  a --> b -->|knows| c\n  d\n  style a fill:#f9f\n```",
        'graph LR; 1((a)) -- likes --- 2["b"]; 2 -.-> 3{c}; 4([d])',
        "graph TD\nsubgraph one\n  b==>a & c\nend\nd ~~~ a",
        "graph LR\na---b\nb-->c\nd",
        "\\begin{tikzpicture}[every node/.style={circle,draw}]\n\\node (1) at (0,0) {$a$}; % first\n"
        "\\node[right of=1] (2) {$b$};\n\\node at (2,0) (3) {c};\n\\node (4) [below=of 3] {d};\n"
        "\\path (2) edge[bend left] node[above] {5} (1)\n edge (3);\n\\end{tikzpicture}",
        "\\foreach \\n/\\x in {a/0, b/1, c/2, d/3} \\node (\\n) at (\\x,0) {\\n};\n"
        "\\foreach \\u/\\v in {a/b, b/c} {\\draw[->] (\\u) to (\\v);}",
        "\\node (a) at (0,0) {};\\node (b) at (1,0) {};\\node (c) at (2,0) {};\\node (d) at (3,0) {};\n"
        "\\draw (a.east) -- node {1} (b) (b) .. controls (1,1) and (2,1) .. (c);",
    ],
)
def test_a_path_and_a_vertex_without_edges(text):
    assert shape_of(text) == {"a~b", "b~c", "d"}


@pytest.mark.parametrize(
    "text",
    [
        "V = {1, 2, ..., 3}, E = {12, 23, 31}",
        "{1: [2, 3], 2: [3]}",
        "edges = [(1, 2), (2, 3), (1, 3)]",
        "E = [[1, 2], [2, 3], [1, 3]]",
        "G = nx.Graph([(1, 2), (2, 3), (3, 1)])",
        "{1 -> 2, 2 -> 3, 3 -> 1}",
        "Graph[Range[3], {1 <-> 2, 2 <-> 3, Style[3 <-> 1, Red]}]",
        "\\foreach \\i in {1,...,3} \\node (\\i) at (120*\\i:1) {};\n\\draw (1) -- (2) -- (3) -- cycle;",
    ],
)
def test_a_triangle(text):
    assert shape_of(text) == {"1~2", "2~3", "1~3"}


def test_subscripts_and_thresholds():
    assert shape_of(r"V = \{v_1, \ldots, v_{3}\}, E = \{v_1v_2, v_2 v_3\}") == {"v1~v2", "v2~v3"}
    instance = load("G.add_node('a', threshold=2)\nG.add_edge('a', 'b')\nG.nodes['b']['threshold'] = 3").instance
    assert by_name(instance, instance.own_thresholds) == {"a": 2, "b": 3}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("G = nx.Graph()\nfor i in range(3):\n    G.add_edge(i, i + 1)", "Line 2 .* never run"),
        ("import networkx as nx\nG = nx.karate_club_graph()", "Line 2"),
        ("G = nx.Graph([(1, 2), (2, 3)])\nG.remove_edge(1, 2)", "Line 2"),
        ("G = nx.Graph([(1, 2), (2, 3)])\nG = nx.complement(G)", "Line 2"),
        ("G = nx.Graph()\nG.add_edge(1, open('other').read())", "Line 2"),
        ("graph = {'a': ['b'],\n'b': ['c'", "broken at line"),
        ("G.add_nodes_from(range(10**12))", "Line 1"),
        ("G.add_nodes_from(range(1000000000000))", "limit"),
        ("V = {1, …, n}\nE = {{1, 2}}", "dots"),
        ("V = {1, 2, 3}\nE = {{i, j} | i < j}", "pair of vertices"),
        ("V = {a, b, c}\nE = {{a, b, c}}", "pair of vertices"),
        ("V = {1, 11, 12, 2}\nE = {112}", "pair of vertices"),
        ("Graph[Table[i <-> i + 1, {i, 3}]]", "Mathematica"),
        ("graph LR\na --> b\nb -> c", "Line 3"),
        ("\\node (a) {a} child {node {b}};", "TikZ"),
        ("\\node (a) {};\n\\draw (a) -- (\\next);", "Line 2"),
    ],
)
def test_what_would_have_to_be_run_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        load(text)
