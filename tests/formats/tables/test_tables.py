import bz2
import gzip
import io
import zipfile

import pytest

from tests.formats.helpers import answers, load, noted, offered, shape, shape_of
from tss.formats import AmbiguousFileError, ReadOptions, VertexTableError
from tss.model.errors import InputError

PATH = {"a~b", "b~c"}
NUMBERED_PATH = {"1~2", "2~3"}
CLEAN = "Source,Target\nZoë,New York\nNew York,R&D\n01,1\n0,NA\nnull,C#\n"
CLEAN_SHAPE = {"New York~Zoë", "New York~R&D", "01~1", "0~NA", "C#~null"}


@pytest.mark.parametrize(
    "text",
    [
        *("a b\nb c", "a,b\nb,c", "a;b\nb;c", "a\tb\nb\tc", "a|b\nb|c", "a-b\nb-c", "a - b\nb - c", "a–b\nb–c"),
        *("a -- b\nb -- c", "a->b\nb->c", "a -> b -> c", "a-b-c", "a -- b [weight=2];\nb -- c;", "a--b 3\nb--c 4"),
        *("a-b, b-c", "a b, b c", "(a,b)\n(b,c)", "[('a', 'b'), ('b', 'c')]", "E = {{a,b},{b,c}}"),
        *("a: b\nb: c", "b: a, c", "b: a c\na:", "a b\nb,c", "a,b\nb c", "a b\nb -> c", "a b\nb-c", "a\tb\nb c"),
        *("a b 1\nb c 0,5", "a b 1\nb c", "a b {}\nb c {'weight': 3, 'k': 2}", "a b # one\n# two\n\n  b   c  "),
        *("a,b,friend\nb,c,foe", "a pp b\nb pp c", "1,a,b\n2,b,c", ",a,b\n,b,c", "a;b;\nb;c;", "a, b;\nb, c;"),
        *("```csv\na,b\nb,c\n```\n", "sep=;\na;b\nb;c", "b a c\na\nc"),
        *("from,to\na,b\nb,c", " SOURCE , target \na, b\nb ,c", 'Source;Target\n"a";"b"\n"b";"c"'),
        *("Weight,Target,Note,Source\n1,a,x,b\n2,b,y,c", ",source,target\n0,a,b\n1,b,c", ",0,1\n0,a,b\n1,b,c"),
        *('"from" "to"\n"1" "a" "b"\n"2" "b" "c"', '"","V1","V2"\n"1","a","b"\n"2","b","c"'),
        *("Student,Friend\na,b\nb,c", "Person 1,Person 2\na,b\nb,c", "#Source,Target\na,b\nb,c"),
        *("My class, 2024\n\nSource;Target\na;b\n;\nb;c", "Class 7b,\n,\nName,Likes\na,b\nb,c", "My graph\na,b\nb,c"),
        *("Our own small graph\na b\nb c", "Friendship network\n\na b\nb c", "Source,Target\na,b\nSource,Target\nb,c"),
        *(",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0", "x;c;b;a\na;;1;\nb;x;;2,5\nc;;1", "a,b,c\n0,1,0\n1,0,1\n0,1,0"),
        "a b c\na 0 1 0\nb 1 0 1\nc 0 1 0",
    ],
)
def test_spellings_of_a_path(text):
    assert shape_of(text) == PATH


@pytest.mark.parametrize(
    "text",
    [
        *("1 2\n2 3", "1-2 2-3", "u v\n1 2\n2 3", "id_1,id_2\n1,2\n2,3", "Flights from Rome to Oslo\n1 2\n2 3"),
        *("3 2\n1 2\n2 3", "3\n2\n1 2\n2 3", "3\n1 2\n2 3", "3 3 2\n1 2\n2 3", "3 2\n1 2\n2 1\n2 3\n3 2"),
        *("1 2 7 100\n2 3 8 200", "1.0e+00 2.0e+00\n2.0e+00 3.0e+00", "from,to\n1,2.0\n2,3.0\n3,"),
        *("0 1 0\n1 0 1\n0 1 0", "3\n0 1 0\n1 0 1\n0 1 0", "0.0,2.5,0.0\n2.5,0.0,1.0\n0.0,1.0,0.0"),
        *("#FromNodeId\tToNodeId\n1\t2\n2\t3", "% 2 3\n1,2\n2,3", "Id,A,B\n7,1,2\n8,2,3"),
    ],
)
def test_spellings_of_a_numbered_path(text):
    assert shape_of(text) == NUMBERED_PATH


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b\nc", {"a~b", "c"}),
        ("Bo", {"Bo"}),
        ("1 2\n5", {"1~2", "5"}),
        ("5\n1 2\n2 3", {"5", "1~2", "2~3"}),
        ("Source,Target\na,b\nc,\n,d", {"a~b", "c", "d"}),
        ("New York,Boston\nLos Angeles", {"Boston~New York", "Los Angeles"}),
        ("New York - Boston", {"Boston~New York"}),
        ("New York-Boston\nBoston-San Jose", {"Boston~New York", "Boston~San Jose"}),
        ('"New York" Boston', {"Boston~New York"}),
        ("Jean-Paul Marie\nMarie Anne-Lise", {"Jean-Paul~Marie", "Anne-Lise~Marie"}),
        ("Jean-Paul,Anne-Lise", {"Anne-Lise~Jean-Paul"}),
        ("Ann Lee,Bob Lee", {"Ann Lee~Bob Lee"}),
        ("Lee, Ann;Ray, Bob", {"Lee, Ann~Ray, Bob"}),
        ("(0, 0) (0, 1) {}", {"(0, 0)~(0, 1)"}),
        ("#a,#b\n#b,c", {"#a~#b", "#b~c"}),
        ("C# F#", {"C#~F#"}),
        ("-1 2\n2 -3", {"-1~2", "-3~2"}),
        ("1.0,2.0\n2.0,2.1", {"1.0~2.0", "2.0~2.1"}),
        ("<b>x</b> href\n$a_1$ 0", {"<b>x</b>~href", "$a_1$~0"}),
        ("start end\nstart a", {"end~start", "a~start"}),
        ("node1,node2\nnode3,node4", {"node1~node2", "node3~node4"}),
        ("1 2\n2 3\n3\n4", {"1~2", "2~3", "4"}),
        ("5,1\n4,5", {"1~5", "4~5"}),
        ("Nice,Rome\nLa Paz\nSan Jose", {"Nice~Rome", "La Paz", "San Jose"}),
        ("0 1 2\n1 0 0\n2 0 0", {"1~2", "1~3"}),
        ("hub 1\n1 2\n2 3", {"1~hub", "1~2", "2~3"}),
        ("p q\nc d\ngraph x", {"p~q", "c~d", "graph~x"}),
        ("1 2 5\n2 3 1\n1 3 2", {"1~2", "2~3", "1~3"}),
        ("Source,Target\n5\" disk,O'Neil", {"5\" disk~O'Neil"}),
    ],
)
def test_names_are_kept_as_written(text, expected):
    assert shape_of(text) == expected


def zipped(data):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("readme.html", "<html>")
        archive.writestr("edges.csv", data)
    return buffer.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        *(
            CLEAN.encode(name)
            for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
        ),
        *(CLEAN.replace("\n", ending).encode() for ending in ("\r\n", "\r", "\r\r\n", "\n\n,\n")),
        *(pack(CLEAN.encode()) for pack in (gzip.compress, bz2.compress, zipped)),
    ],
    ids=lambda _: "bytes",
)
def test_encodings_and_packing(data):
    assert shape_of(data) == CLEAN_SHAPE


def test_a_guessed_code_page_can_be_switched():
    data = "Paweł,Zoë".encode("cp1250")
    assert answers(load(data)) == {"encoding": "cp1252"}
    assert shape_of(data, encoding="cp1250") == {"Paweł~Zoë"}
    assert shape_of("Иванов,Петров".encode("cp1251")) == {"Иванов~Петров"}


def test_one_stray_byte_spoils_one_name():
    loaded = load("Zoë,Léa\n".encode() + b"x\xe9,Zo\xc3\xab")
    assert shape(loaded.instance) == {"Léa~Zoë", "Zoë~x\ufffd"}
    assert noted(loaded, "damaged characters")


def test_counts_header_keeps_isolated_vertices_and_can_be_switched():
    loaded = load("5 2\n1 2\n2 3")
    assert shape(loaded.instance) == {"1~2", "2~3", "4", "5"}
    assert answers(loaded) == {"counts": "yes"} and noted(loaded, "header")
    assert shape_of("5 2\n1 2\n2 3", counts="no") == {"1~2", "2~3", "2~5"}


def test_counts_that_disagree_are_an_edge_with_a_note():
    loaded = load("10 9\n1 2\n2 3\n3 4")
    assert "10~9" in shape(loaded.instance)
    assert answers(loaded) == {"counts": "no"} and noted(loaded, "10 9")


def test_a_lone_number_and_a_first_edge_are_no_counts():
    assert shape_of("5\n1 2\n2 3\n3 4") == {"5", "1~2", "2~3", "3~4"}


def test_a_long_row_below_the_sample_is_asked_about():
    text = "".join(f"{i} {i + 1}\n" for i in range(1000, 1500)) + "1 2 3"
    assert [len(graph) for graph in offered(text)] == [501, 502]


def test_an_exported_table_whose_names_are_its_headings():
    assert shape_of("Source,Target,Type\nType,Type,Undirected\nSource,Source,Undirected") == {"Type", "Source"}


def test_an_unknown_first_row_can_be_switched():
    assert answers(load("Hund,Katze\na,b\nb,c")) == {"header": "yes"}
    assert shape_of("Hund,Katze\na,b\nb,c", header="yes") == PATH
    assert shape_of("Hund,Katze\na,b\nb,c", header="no") == PATH | {"Hund~Katze"}
    assert shape_of("from,to\na,b", header="no") == {"from~to", "a~b"}


def test_notes_say_what_was_merged_and_ignored():
    loaded = load("Source,Target,Type,Weight,Year\na,b,Directed,2,1\nb,a,Directed,1,1\nc,c,Directed,1,1")
    assert shape(loaded.instance) == {"a~b", "c"}
    for words in ("Merged 1 edge", "1 loop", "weights", "directed", "Year"):
        assert noted(loaded, words)
    assert load("a b\nb c").notes == []
    assert noted(load("New York,a\nNew\u00a0York,a"), "look alike")


def test_unclear_columns_are_asked_for():
    text = "A,B,C\nx,y,z\np,q,r"
    with pytest.raises(AmbiguousFileError, match="columns"):
        load(text)
    assert all(graph in offered(text) for graph in ({"x~y", "p~q"}, {"x~z", "p~r"}, {"y~z", "q~r"}))
    assert shape_of(text, source="a", target="c") == {"x~z", "p~r"}
    with pytest.raises(AmbiguousFileError, match="different columns"):
        load(text, source="1", target="1")


def test_uneven_rows_are_asked_about():
    with pytest.raises(AmbiguousFileError, match="line 2 has 3 items"):
        load("1 2\n2 3 4")
    assert shape_of("1 2\n2 3 4", layout="edges") == NUMBERED_PATH
    assert shape_of("1 2\n2 3 4", layout="neighbours") == {"1~2", "2~3", "2~4"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no vertices"),
        ("New York Boston\nBoston San Jose", "in quotes"),
        ("Source,Target\nLee, Ann,Bob", "line 2"),
        ('Source,Target\n"a,b\nc,d', "line 2 is never closed"),
        ("Source,Weight\na,1", "other end"),
        ("a -> b\nb ->", "Line 2"),
        (",a,b\na,0,1\nc,1,0", "one side only"),
        (",a,b,c\na,0,1,0\nb,1,0,one\nc,0,1,0", "“one” in line 3"),
        ("0 1 0 0 1\n1 0 1 0 0", "not 5 rows"),
        (b"\x00\x01\x02\x03", "binary"),
        (b"%PDF-1.7", "PDF"),
        (gzip.compress(b"a b\n" * 99)[:-9], "cut off"),
        ("<!DOCTYPE html><html>", "web page"),
        ('(tlp "2.3" (nodes 0..2))', "Tulip"),
    ],
    ids=lambda value: repr(value)[:20] if isinstance(value, str) else "bytes",
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        load(text)


def test_a_vertex_table_alone_is_recognised():
    with pytest.raises(VertexTableError):
        load("Id,Label,threshold\na,Ann,1")


def test_unknown_options_and_answers_are_refused():
    with pytest.raises(InputError, match="not a reading option"):
        ReadOptions({"colour": "red"})
    with pytest.raises(InputError, match="Use one of yes, no"):
        load("from,to\na,b", header="maybe")


@pytest.mark.parametrize(
    ("filename", "title"),
    [("class 7.csv", "class 7"), ("a.txt.gz", "a"), ("out.ucidata-zachary", "ucidata-zachary"), ("", "")],
)
def test_title(filename, title):
    assert load("a b", filename).instance.title == title
