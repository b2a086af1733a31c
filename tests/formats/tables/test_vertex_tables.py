import io

import openpyxl
import pytest

from tests.formats.helpers import answers, by_name, load, noted, required_names, shape
from tss.formats import ReadOptions, apply_vertex_table, read_bytes, read_path, read_together
from tss.model.errors import InputError

EDGES = b"Source,Target\na,b\nb,c\n"


def with_table(text, **given):
    options = ReadOptions({f"vertex-{key}": value for key, value in given.items()})
    return read_bytes(EDGES, options=options, vertex_table=text.encode())


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "id,threshold,required\na,2,yes\nb,1,no\nc,,TRUE",
        "Name;REQUIRED;Threshold\na;x;2,0\nb;; 1 \nc;1;",
        'Class 7\n\nStudent,Threshold,Required\na,"2,0",1\nb,1.0,0\nc,NA,1',
        "a 2 yes\nb 1 no\nc NA yes",
        "Id,Label,threshold,required\n1,a,2,y\n2,b,1,n\n3,c,,y",
        "vertex,t,in A\na,2,\nb,1,no",
    ],
)
def test_spellings_of_one_table(text):
    instance = with_table(text).instance
    assert instance.names == ("a", "b", "c")
    assert by_name(instance, instance.own_thresholds) == {"a": 2, "b": 1}
    assert required_names(instance) == {"a", "c"}


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("0.5", "fraction:0.5"),
        ("30%", "fraction:0.3"),
        ("-1", "whole"),
        ("1.5", "whole"),
        ("two", "whole"),
        ("1e99", "at most"),
    ],
)
def test_a_bad_threshold_names_vertex_and_line(value, cause):
    with pytest.raises(InputError, match=f"“b” \\(line 4\\).*{cause}"):
        with_table(f"id,threshold\n\na,2\nb,{value}")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,required\na,perhaps", "“a” \\(line 2\\)"),
        ("id,threshold\na,1\na,2", "twice"),
        ("id,required\na,x\nb,x\na,no", "line 2 and line 4"),
        ("id,threshold\nx,1\ny,2", "No name"),
        ("id,threshold\na,0,5", "line 2"),
        ("id,threshold\n,1", "line 2"),
        ("Source,Target\na,b", "describe edges"),
        ("graph { a }", "must be CSV"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        with_table(text)


def test_new_vertices_positions_and_labels():
    text = "Id,Label,x,y\na,Ann,0,100\nb,Bob,50,0\nc,Cy,nan,1\nd,Dan,,"
    loaded = with_table(text)
    assert shape(loaded.instance) == {"a~b", "b~c", "d"} and noted(loaded, "Added 1 vertex")
    assert loaded.instance.positions == {0: (0, -100), 1: (50, 0)}
    assert answers(loaded)["vertex-names"] == "ids"
    assert with_table(text, names="labels").instance.names == ("Ann", "Bob", "Cy", "Dan")


def test_a_name_may_come_twice_if_nothing_conflicts():
    loaded = with_table("id,threshold,required,ID,x,y\na,2,,1,0,0\nb,1,no,2,90,0\na,2.0,x,3,0,50\na,,,4")
    assert loaded.instance.own_thresholds == {0: 2, 1: 1} and required_names(loaded.instance) == {"a"}
    assert noted(loaded, "Merged the rows of “a”, which")


def test_a_column_with_no_heading_is_named():
    assert noted(with_table("id,,threshold\na,Rome,2"), "“column 2”")


def test_a_later_table_keeps_what_it_does_not_mention():
    before = with_table("id,threshold,required\na,2,x\nb,3,").instance
    after = apply_vertex_table(before, b"id,threshold\nb,1").instance
    assert after.own_thresholds == {0: 2, 1: 1} and after.required == {0}


@pytest.mark.parametrize("graph", [EDGES, b"a b\nb c", b"graph { a -- b -- c }"])
@pytest.mark.parametrize("table", [b"id,threshold\nb,2", b"b 2"])
@pytest.mark.parametrize("step", [1, -1])
def test_two_files_in_either_order(graph, table, step):
    instance = read_together([("one", graph), ("two", table)][::step]).instance
    assert shape(instance) == {"a~b", "b~c"} and instance.own_thresholds == {1: 2} and instance.title == "one"


def test_two_graphs_together_are_refused():
    with pytest.raises(InputError, match="which of"):
        read_together([("one", EDGES), ("two", b"a b\nb c")])


def test_paths(tmp_path):
    (tmp_path / "e.csv").write_bytes(EDGES)
    (tmp_path / "v.csv").write_text("id,threshold\nc,0")
    assert read_path(tmp_path / "e.csv", vertex_table=tmp_path / "v.csv").instance.own_thresholds == {2: 0}
    with pytest.raises(InputError, match="no file"):
        read_path(tmp_path / "absent")
    with pytest.raises(InputError, match="folder"):
        read_path(tmp_path)


def test_a_workbook_with_both_tables():
    data = workbook(
        Notes=[["About this", "file"]],
        People=[["Id", "Threshold", "Required"], ["01", 2.0, True], [1, 1, False], ["=1+1", None, True]],
        Ties=[[], [None, "Our class"], [None, "From", "To"], [None, "01", 1.0], [], [None, 1, "NA"]],
    )
    loaded = load(data)
    assert shape(loaded.instance) == {"01~1", "1~NA", "=1+1"}
    assert by_name(loaded.instance, loaded.instance.own_thresholds) == {"01": 2, "1": 1}
    assert required_names(loaded.instance) == {"01", "=1+1"}
    assert (answers(loaded)["sheet"], answers(loaded)["vertex-sheet"]) == ("Ties", "People")
    assert load(data, vertex_sheet="(none)").instance.own_thresholds == {}


def test_a_workbook_names_the_row_of_a_bad_threshold():
    with pytest.raises(InputError, match=r"“a” \(row 2\)"):
        read_bytes(EDGES, vertex_table=workbook(Sheet=[["id", "threshold"], ["a", 1.5]]))


def test_a_matrix_in_a_workbook():
    assert shape(load(workbook(S=[[None, "a", "b"], ["a", 0, 1], ["b", 1, 0]])).instance) == {"a~b"}
