"""METIS, SIF, Kumu, archives, shares, scripts, groups, and files for other programs."""

import io
import json
import zipfile
from xml.etree import ElementTree

import pytest

from tests.formats.helpers import by_name, load, noted, offered, shape, shape_of
from tests.formats.tables.test_vertex_tables import workbook
from tss.formats import save_instance, to_edge_csv, to_graphml, to_vertex_csv
from tss.model.errors import InputError
from tss.model.instance import Instance

COMPOSED, DECOMPOSED = "Zo\u00eb", "Zoe\u0308"


def archive(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as packed:
        for name, content in files.items():
            packed.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize("filename", ["", "path.graph"])
@pytest.mark.parametrize(
    "text",
    [
        "% a path\n4 2\n% vertex 1\n2\n1 3\n% vertex 3\n2\n\n",
        "4 2 1\n2 9\n1 9 3 4\n2 4\n\n",
        "4 2 10\n5 2\n6 1 3\n7 2\n8",
        "4 2 011 2\n5 5 2 9\n6 6 1 9 3 4\n7 7 2 4\n8 8\n",
        "4\t2\t111\n1\t5\t2\t9\n1\t6\t1\t9\t3\t4\n1\t7\t2\t4\n1\t8\n",
        "4 2 100\n3 2\n3 1 3\n3 2\n3\n",
    ],
)
def test_metis(text, filename):
    loaded = load(text, filename)
    assert (loaded.format, shape(loaded.instance), loaded.instance.own_thresholds) == ("METIS", {"1~2", "2~3", "4"}, {})


def test_sif_names_hold_spaces_only_between_tabs():
    assert shape_of("node A\tbinds to\tB\tC\nD\n", "x.sif") == {"B~node A", "C~node A", "D"}
    with pytest.raises(InputError, match="Line 2"):
        load("a pp b\nb pp", "x.sif")


@pytest.mark.parametrize(
    ("elements", "ends"),
    [
        ([{"id": 1, "label": "a"}, {"id": 2, "label": "b"}, {"id": 3, "label": "c"}], (1, "b")),
        ([{"_id": f"elem-{name}", "attributes": {"label": name}} for name in "abc"], ("elem-a", "elem-b")),
        ([{"Label": "c"}], ("a", "b")),
    ],
)
def test_elements_and_connections(elements, ends):
    assert shape_of(json.dumps({"elements": elements, "connections": [{"from": ends[0], "to": ends[1]}]})) == {
        "a~b",
        "c",
    }


@pytest.mark.parametrize(
    "files",
    [
        {
            "Klasse/Kanten.csv": "Von;Nach\na;b",
            "Klasse/Knoten.csv": "Name;Threshold\na;2\nb;1\nc;1",
            "__MACOSX/._x": "",
        },
        {"1.csv": "id,threshold\na,2\nb,1\nc,1", "2.txt": "a b", "README.md": "About"},
        {
            "edges.csv": "a,b",
            "nodes.xlsx": workbook(S=[["id", "threshold"], ["a", 2], ["b", 1], ["c", 1]]),
            "g.csv": "x",
        },
    ],
)
def test_an_archive_of_a_vertex_table_and_an_edge_table(files):
    instance = load(archive(files), "class.zip").instance
    assert (shape(instance), instance.thresholds, instance.title) == ({"a~b", "c"}, [2, 1, 1], "class")


def test_an_archive_of_several_graphs_is_refused():
    with pytest.raises(InputError, match="which of"):
        load(archive({"one.txt": "a b\nb c", "two.txt": "c d\nd e"}))
    with pytest.raises(InputError, match="must hold one graph"):
        load(archive(dict.fromkeys("abc", "a b")))


@pytest.mark.parametrize("share", ["0.3", '"0,3"', "30%"])
def test_shares_are_rounded_up_exactly(share):
    star = "".join(f"hub,v{i}\n" for i in range(10))
    loaded = load(archive({"edges.csv": star, "nodes.csv": f"id,threshold\nhub,{share}\nv0,0\nv1,1\nlone,0.5"}))
    assert by_name(loaded.instance, loaded.instance.own_thresholds) == {"hub": 3, "v0": 1, "v1": 1, "lone": 1}
    assert noted(loaded, "shares")


def test_thresholds_of_only_0_and_1_are_numbers():
    assert load("graph { a [threshold=1.0]; b [threshold=0]; a -- {b c} }").instance.own_thresholds == {0: 1, 1: 0}


@pytest.mark.parametrize(
    "text",
    [
        f",{COMPOSED},b,c\n{DECOMPOSED},0,1,1\nb,0,0,0\nc,0,0,0",
        f'graph {{ "{COMPOSED}" -- b; "{DECOMPOSED}" -- c }}',
        json.dumps(
            {
                "nodes": [{"id": name} for name in (COMPOSED, DECOMPOSED, *"bc")],
                "links": [[COMPOSED, "b"], [DECOMPOSED, "c"]],
            }
        ),
        workbook(S=[[COMPOSED, "b"], [DECOMPOSED, "c"]]),
    ],
    ids=["matrix", "DOT", "JSON", "workbook"],
)
def test_two_spellings_of_a_name_are_one_vertex(text):
    assert shape_of(text) == {f"{COMPOSED}~b", f"{COMPOSED}~c"}


def test_a_saved_instance_keeps_both_spellings():
    instance = Instance((COMPOSED, DECOMPOSED), ((0, 1),))
    assert load(save_instance(instance)).instance == instance


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("gbk", "陈静 杨磊 赵敏 黄强"),
        ("gbk", "北京 南京 成都"),
        ("gbk", "甲 乙 丙"),
        ("cp950", "陳怡君 林志明 黃淑芬"),
        ("cp932", "佐藤 鈴木 たなか"),
        ("cp949", "김민준 이서연 박지훈"),
        ("cp1251", "Анна Борис Вера"),
        ("cp1252", "Jürgen Léa João"),
        ("cp1252", "É Ñandú Müßig"),
    ],
)
def test_the_right_script_or_a_question_that_offers_it(page, names):
    first, *others = names.split()
    data = ("Source,Target\n" + "".join(f"{first},{other}\n" for other in others)).encode(page)
    assert {"~".join(sorted((first, other))) for other in others} in (offered(data) or [shape_of(data)])


@pytest.mark.parametrize(
    "nodes",
    [
        '<node id="g"><nodes><node id="a"><nodes><node id="b"/></nodes></node></nodes></node><node id="c"/>',
        '<node id="b" pid="a"/><node id="a" pid="g"/><node id="g"/><node id="c"/>',
        '<node id="g"/><node id="a"/><node id="b"><parents><parent for="a"/><parent for="g"/></parents></node>'
        '<node id="c"/>',
    ],
)
def test_a_gexf_group_is_a_vertex_only_if_an_edge_ends_at_it(nodes):
    loaded = load(f'<gexf><graph><nodes>{nodes}</nodes><edges><edge source="a" target="b"/></edges></graph></gexf>')
    assert shape(loaded.instance) == {"a~b", "c"} and noted(loaded, "Groups")


def test_a_strict_workbook():
    usual = zipfile.ZipFile(io.BytesIO(workbook(S=[["Source", "Target"], ["a", 1]])))
    parts = {name: usual.read(name) for name in usual.namelist()}
    for space, part in ((b"spreadsheetml", b"main"), (b"officeDocument", b"relationships"), (b"drawingml", b"main")):
        old, new = (
            b"schemas.openxmlformats.org/%s/2006/%s" % (space, part),
            b"purl.oclc.org/ooxml/%s/%s" % (space, part),
        )
        parts = {name: content.replace(old, new) for name, content in parts.items()}
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b"<workbook ", b'<workbook conformance="strict" ')
    assert shape_of(archive(parts)) == {"1~a"}


def test_exports_suit_excel_and_gephi():
    instance = Instance(("Zoë", "b", "Zoë, b"), ((0, 2), (1, 2)), latency=2, root=0)
    assert all(write(instance).encode().startswith(b"\xef\xbb\xbf") for write in (to_edge_csv, to_vertex_csv))
    assert shape_of(to_edge_csv(instance)) == shape(instance)
    keys = ElementTree.fromstring(to_graphml(instance)).findall("{*}key")
    assert {key.get("for") for key in keys} == {"node"}
    back = load(to_graphml(instance)).instance
    assert (back.latency, back.root) == (2, 0)
