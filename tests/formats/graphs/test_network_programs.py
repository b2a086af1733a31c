"""The formats of UCINET, NetDraw, GUESS, LEDA, Graph Online and Pajek's projects, in the forms that programs write."""

import pytest

from tests.formats.helpers import answers, by_name, load, noted, shape, shape_of
from tss.model.errors import InputError

# Each is the path Ann, Bo, Cy, and Di with no edge. A slash is a new line.
PATHS = {
    "UCINET DL": [
        "dl n=4 / labels: / Ann,Bo,Cy,Di / data: / 0 1 0 0 / 1 0 1 0 / 0 1 0 0 / 0 0 0 0",
        'DL / N=4 NM=1 / FORMAT = FULLMATRIX DIAGONAL PRESENT / ROW LABELS: / "Ann" / "Bo" / "Cy" / "Di" / '
        'COLUMN LABELS: / "Ann" / "Bo" / "Cy" / "Di" / LEVEL LABELS: / "Page 1" / DATA: / '
        "0 1 0 0 1 0 / 2.5 1E38 0 1 0 0 / 0 0 . 0",
        "dl n 4 labels embedded / data: / Di Cy Bo Ann / Ann 0 0 1 0 / Bo 0 1 0 1 / Cy 0 0 1 0 / Di 0 0 0 0",
        "dl n=4 / row labels embedded / data: / Ann 0 1 0 0 / Bo 1 0 1 0 / Cy 0 1 0 0 / Di 0 0 0 0",
        "dl n=4 format=lowerhalf diagonal=absent / labels: Ann Bo Cy Di / data: / 1 / 0 1 / 0 0 0",
        "dl n=4 format=uh / labels: / Ann Bo / Cy Di / data: / 0 1 0 0 / 0 1 0 / 0 0 / 0",
        "dl n=4 / diagonal absent / labels: / Ann Bo Cy Di / data: / 1 0 0 / 1 1 0 / 0 1 0 / 0 0 0",
        "dl / format=edgelist1 / n=4 / labels: / Ann, Bo, Cy, Di / data: / 1 2 1.5 / 2,3 / 3 4 0",
        "dl n=4 format=el1 / labels: / Ann Bo Cy Di / labels embedded / data: / Ann Bo / BO Cy 2",
        "dl n=4, format = nodelist1 / labels embedded: / data: / Bo Ann Cy / Di",
        "dl n=4 format=nodelist1b / labels: / Ann Bo Cy Di / data: / 1 2 / 2 1 3 / 0 / 0",
        "dl nr=2, nc=2 / row labels: / Bo Di / col labels: / Ann Cy / data: / 1 1 / 0 0",
        "dl nr=3 nc=1 format=edgelist2 / labels embedded / data: / Ann Bo / Cy Bo / Di Bo 0",
        "dl nr=2 nc=2 format=nodelist2 / row labels embedded / column labels: / Ann Cy / data: / Bo 1 2 / Di",
    ],
    "VNA": [
        "*node data / ID age / Ann 9 / Bo 9 / Cy 8 / Di 9 / *tie data / from to / Ann Bo / Bo Cy",
        '*Node data / "ID", "year" / "Ann" "1" / "Bo" "1" / "Cy" "2" / "Di" "" / *Node properties / ID x y '
        'shortlabel / "Ann" 10 20 "Ann" / "Bo" 90 20 "Bo" / '
        '*Tie data / FROM TO "talk" "play" / "Ann" "Bo" 1 0 / "Bo" "Cy" 0 1 / '
        '"Cy" "Di" 0 0 / *Tie properties / FROM TO color / "Cy" "Di" 255',
        "*Node properties / ID size shortlabel / 0 1,5 Ann / 1 1,5 Bo / 2 1,5 Cy / 3 1,5 Di / "
        "*Tie data / from to strength / 0 1 1,0 / 1 2 0,5",
        "*tie data\t\t / from\tto\tstrength / Ann\tBo\t1 / Bo\tCy\t3 / Di\tCy\t0",
    ],
    "GDF": [
        "nodedef>name VARCHAR / Ann / Bo / Cy / Di / edgedef>node1 VARCHAR,node2 VARCHAR / Ann,Bo / Bo,Cy",
        "nodedef> name VARCHAR,label VARCHAR, color VARCHAR(32), Modularity Class INTEGER default 0 / "
        "0,\"Ann\",'1,2,3',1 / 1,'Bo',\"two / lines\", / 2, Cy / 3,Di,, / 3,Di,, / "
        "edgedef> node1,node2,weight DOUBLE,directed BOOLEAN,color VARCHAR / 0,1,1.0,false,'1,2,3' / 2,1,2.0,true",
        "nodedef>name;label / a;Ann / b;Bo / c;Cy / d;Di / edgedef>id;node1;node2 / 1;a;b / 2;b;c",
    ],
    "TGF": [
        "1 Ann / 2 Bo / 3 Cy / 4 Di / # / 1 2 / 2 3 sits beside",
        "Ann / Bo / Cy / Di /  / #  / Ann\tBo / Cy Bo",
        'a "Ann" / b "Bo" / c "Cy" / d "Di" / # / a b / b c',
    ],
    "LEDA": [
        "#header / LEDA.GRAPH  / string / int / -1 / #nodes / 4 / |{Ann}| / |{Bo}| / |{Cy}| / |{Di}| /  / #edges / 2 / "
        "1 2 0 |{4}| / 3 2 0 |{1}|",
        "LEDA.GRAPH / string / short / 4 / |{Ann}| / |{Bo}| / |{Cy}| / |{Di}| / 2 / 1 2 0 |{}| / 2 3 0 |{}| / "
        "# version string / GraphWin 1.4 / 1 4 0 0",
        "LEDA.GRAPH / string / int / 4 / Ann / Bo / Cy / Di / 2 / 1 2 7 / 2 3 7",
    ],
    "Pajek": [
        '*Vector / *Vertices 4 / 9 / 9 / 8 / 9 / *Partition / *Vertices 4 / 1 / 1 / 2 / 2 / *Vertices 4 / 1 "Ann" / '
        '2 "Bo" / 3 "Cy" / 4 "Di" / *Arcs / 1 2 / *Edges / 2 3 / *Partition y / *Vertices 4 / 1 / 1 / 1 / 1',
    ],
    "GraphML": [
        '<graphml><graph uidGraph="4"><node id="0" mainText="Ann"/><node id="1" mainText="Bo"/>'
        '<node id="2" mainText="Cy"/><node id="3" mainText="Di"/><edge source="0" target="1" isDirect="true"/>'
        '<edge source="1" target="2" isDirect="false"/></graph></graphml>'
    ],
}


def lines(text):
    return text.replace(" / ", "\n") + "\n"


@pytest.mark.parametrize(("kind", "text"), [(kind, text) for kind, texts in PATHS.items() for text in texts])
def test_the_content_alone_gives_the_graph(kind, text):
    loaded = load(lines(text))
    assert (loaded.format, shape(loaded.instance)) == (kind, {"Ann~Bo", "Bo~Cy", "Di"})


@pytest.mark.parametrize(
    "text",
    [
        "dl n=2 format=edgelist1 / labels: / Zoë O'Neil / 王 芳 / data: / 1 2",
        'dl n=2 format=edgelist1 labels embedded data: / "Zoë O\'Neil" "王 芳"',
        '*tie data / from to / "Zoë O\'Neil" "王 芳"',
        "*tie data / from,to / Zoë O'Neil,王 芳",
        "edgedef>node1,node2 / 'Zoë O'Neil',王 芳",
        "1 Zoë O'Neil / 2 王 芳 / # / 1 2",
        "LEDA.GRAPH / string / void / -2 / 2 / |{Zoë O'Neil}| / |{王 芳}| / 1 / 1 2 0 |{}|",
    ],
)
def test_names_with_spaces_in_any_script(text):
    assert shape_of(lines(text)) == {"Zoë O'Neil~王 芳"}


def test_vertices_without_labels_are_numbered():
    for text in (
        "dl n=3 format=edgelist1 / data: / 1 2",
        "LEDA.GRAPH / void / void / -2 / 3 / |{}| / |{}| / |{}| / 1 / 1 2 0 |{}|",
        "LEDA.GRAPH / void / void / 3 /  /  /  / 1 / 1 2",
        "1 / 2 / 3 / # / 1 2",
    ):
        assert shape_of(lines(text)) == {"1~2", "3"}
    assert shape_of(lines("dl nr=1 nc=2 / data: / 1 0")) == {"L1~R1", "R2"}


def test_several_relations_can_be_switched():
    matrices = lines("dl n=3 nm=2 / matrix labels: / like / dislike / data: / 0 1 0 1 0 0 0 0 0 / 0 0 1 0 0 0 1 0 0")
    edge_lists = lines("dl n=3 nm=2 format=edgelist1 / data: / 1 2 / ! / 1 3 / !")
    for text in (matrices, edge_lists):
        assert shape_of(text) == {"1~2", "3"} and shape_of(text, tie="2") == {"1~3", "2"}
        assert shape_of(text, tie="any") == {"1~2", "1~3"}
    assert noted(load(matrices), "Only “like” was read")
    ties = lines("*tie data / from to talk play / a b 1 0 / b c 0 1")
    assert answers(load(ties)) == {"tie": "any"} and shape_of(ties, tie="2") == {"a", "b~c"}


def test_thresholds_and_positions_are_picked_up():
    gdf = load(lines("nodedef>name,threshold INT default 1,x,y / a,2,0,0 / b,,90,40 / edgedef>node1,node2 / a,b"))
    vna = load(lines("*node data / ID threshold / a 2 / b 1 / *node properties / ID x y / a 0 0 / b 90 -40"))
    for instance in (gdf.instance, vna.instance):
        assert by_name(instance, instance.own_thresholds) == {"a": 2, "b": 1}
        assert by_name(instance, instance.positions) == {"a": (0, 0), "b": (90, -40)}


def test_lists_that_only_look_like_these_formats_stay_lists():
    assert shape_of("1 2\n2 3\n3 1\n#\n1 3\n") == {"1~2", "2~3", "1~3"}
    assert shape_of("a b\n#\nb c\n") == {"a~b", "b~c"}
    assert shape_of("dl n\nn x\n") == {"dl~n", "n~x"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("dl n=3 / data: / 0 1 0 / 1 0 0", "too few entries"),
        ("dl n=2 / data: / 0 1 0 / 1 0 0", "more entries .* line 4"),
        ("dl n=2 / data: / 0 one / 1 0", "“one” in line 3"),
        ("dl n=2 format=edgelist1 / data: / 1 3", "“3” in line 3"),
        ("dl n=2 format=edgelist1 / labels: a b c / data: / 1 2", "declares 2 vertices but names 3"),
        ("dl n=2 format=blockmatrix / data: / rows 1 to 2", "“blockmatrix” is not read"),
        ("dl n=2 datafile=x.dat", "another file"),
        ("dl n=99999999999 / data:", "limit"),
        ("dl n=1 nm=999999999 format=lowerhalf diagonal absent / data:", "limit"),
        ("*node data / ID / a / b / *tie data / a b", "from to"),
        ("*tie data / from to / Ann Lee Bo", "Line 3 has more items"),
        ("nodedef>name / a / edgedef>node1,node2 / a", "line 4 has only one end"),
        ("LEDA.GRAPH / string / void / -2 / 3 / |{a}| / |{b}| / 1 / 1 2 0 |{}|", "line 8 is not one"),
        ("LEDA.GRAPH / string / void / -2 / 1 / |{a}| / 1 / 1 2 0 |{}|", "“2” in line 8"),
        ("*Partition x / *Vertices 2 / 1 / 2", "only partitions"),
        ('<mxfile host="x"><diagram>7VZNc5sw</diagram></mxfile>', "draw.io drawing.*Type its edges"),
        ('<?xml version="1.0"?> / <svg content="&lt;mxfile&gt;"></svg>', "draw.io"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        load(lines(text))


def test_a_tgf_file_needs_its_divider():
    assert shape_of("# people\n1 a\n2 b\n# ties\n1 2\n", "g.tgf") == {"a~b"}
    with pytest.raises(InputError, match="no line “#”"):
        load("1 a\n2 b\n", "g.tgf")
