import random

import pytest

from tests.formats.helpers import answers, load, noted, shape, shape_of
from tss.model.errors import InputError

# In each, a and b are tied both ways, and b names c, who does not name b. A slash is a new line.
DIRECTED = [
    "a b / b a / b c",
    "Name,Friend 1,Friend 2 / a,b, / b,a,c / c,,",
    'Timestamp,Your name,Friends / 2024-01-01 10:00,a,b / 2024-01-01 10:01,b,"a, c" / 2024-01-01 10:02,c,',
    ",a,b,c / a,0,1,0 / b,1,0,1 / c,0,0,0",
    "Source,Target,Type / a,b,Undirected / b,c,Directed",
    "digraph { a -> b -> a; b -> c }",
    "digraph { a -> b [dir=both]; b -> c; b -> c }",
    "digraph { a -> b; a -> b [dir=back]; subgraph { edge [dir=none] } b -> c }",
    '*Vertices 3 / 1 "a" / 2 "b" / 3 "c" / *Edges / 1 2 / *Arcs / 2 3',
    '*Vertices 3 / 1 "a" / 2 "b" / 3 "c" / *Matrix / 0 1 0 / 1 0 1 / 0 0 0',
    '<graphml><graph edgedefault="directed"><edge source="a" target="b" directed="false"/>'
    '<edge source="b" target="c"/></graph></graphml>',
    '<gexf><graph defaultedgetype="directed"><edges><edge source="a" target="b" type="mutual"/>'
    '<edge source="b" target="c"/></edges></graph></gexf>',
    'graph [ directed 1 edge [ source "a" target "b" ] edge [ source "b" target "a" ] edge [ source "b" target "c" ] ]',
    '{"directed": true, "edges": [{"source": "a", "target": "b", "directed": false}, {"source": "b", "target": "c"}]}',
    '{"a": ["b"], "b": ["a", "c"]}',
    "G = nx.DiGraph([('a', 'b'), ('b', 'a'), ('b', 'c')])",
    "V = {a, b, c} / E = {(a, b), (b, a), (b, c)}",
    "Graph[{a <-> b, b -> c}]",
    "graph LR / a <--> b --> c",
    r"\begin{tikzpicture}[->] \node (a) {}; \node (b) {}; \node (c) {}; \path (b) edge[<->] (a) edge (c);",
    r"\node (a) {}; \node (b) {}; \node (c) {}; \draw[<-] (a) -- (b); \draw[-latex] (a) -- (b) -- (c);",
    "dl n=3 / labels: a b c / data: / 0 1 0 / 1 0 1 / 0 0 0",
    "*tie data / from to / a b / b a / b c",
    "edgedef>node1,node2,directed BOOLEAN / a,b,false / b,c,true",
    "a / b / c / # / a b / b a / b c",
    "LEDA.GRAPH / string / void / -1 / 3 / |{a}| / |{b}| / |{c}| / 3 / 1 2 2 |{}| / 2 1 1 |{}| / 2 3 0 |{}|",
]


@pytest.mark.parametrize("text", DIRECTED)
def test_one_way_ties_are_counted_and_can_be_dropped(text):
    text = text.replace(" / ", "\n")
    kept, dropped = load(text), load(text, one_way="drop")
    assert shape(kept.instance) == {"a~b", "b~c"} and answers(kept)["one-way"] == "keep"
    assert shape(dropped.instance) == {"a~b", "c"}
    assert noted(kept, "1 of 2 ties is one-way") and noted(dropped, "Only the mutual ones")


@pytest.mark.parametrize(
    "text",
    [
        "a b\nb c",
        "# Undirected graph\na b\nb a\nb c",
        "Source,Target,Type\na,b,Undirected\nb,a,Undirected\nb,c,Undirected",
        "graph { a -- b -- a; b -- c }",
        "G = nx.Graph([('a', 'b'), ('b', 'a'), ('b', 'c')])",
        ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0",
        "a: b\nb: c",
    ],
)
def test_an_undirected_file_loses_nothing(text):
    loaded = load(text, one_way="drop")
    assert shape(loaded.instance) == {"a~b", "b~c"} and "one-way" not in answers(loaded)
    assert noted(loaded, "read as undirected")


def test_dropping_agrees_with_the_definition():
    rng = random.Random(0)
    for _ in range(50):
        arcs = [(rng.randrange(6), rng.randrange(6)) for _ in range(rng.randrange(1, 25))]
        instance = load("digraph {" + " ".join(f"{u} -> {v};" for u, v in arcs) + "}", one_way="drop").instance
        assert set(instance.names) == {str(v) for arc in arcs for v in arc}
        assert {edge for edge in shape(instance) if "~" in edge} == {
            f"{u}~{v}" for u, v in arcs if u < v and (v, u) in arcs
        }


def test_a_merged_name_can_make_a_tie_mutual():
    survey = "Name,Friend 1,Friend 2\nNora,Omra,\nOmar,Nora,Pia\nPia,,"
    assert shape_of(survey, one_way="drop", spelling="merge") == {"Nora~Omar", "Pia"}


def test_a_wrong_answer_is_refused_whatever_the_file():
    for answer in ({"one_way": "mutual"}, {"spelling": "yes"}):
        with pytest.raises(InputError, match="Use keep or"):
            load("a b", **answer)
