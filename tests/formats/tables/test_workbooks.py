import io
import random
import zipfile
from pathlib import Path

import pytest

from tests.formats.helpers import load, noted, shape, shape_of
from tests.formats.tables.test_vertex_tables import workbook
from tss.formats import limits, read_bytes, read_rows
from tss.model.errors import InputError

XLS = (Path(__file__).parents[1] / "courses" / "pairs.xls").read_bytes()
PAIRS = {"Nora~Omar", "Nora~Pia", "Omar~Pia", "Pia~Quin", "Quin~Rosa", "Rosa~Sven", "Omar~Rosa"}
ODS_TYPE = "application/vnd.oasis.opendocument.spreadsheet"
EMPTY_ROWS = (
    '<table:table-row table:number-rows-repeated="1048000">'
    '<table:table-cell table:number-columns-repeated="16384"/></table:table-row>'
)


def ods_cell(value):
    if isinstance(value, int):
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
    error = ' office:string-value=""' if value.startswith("#") else ""
    return f'<table:table-cell office:value-type="string"{error}><text:p>{value}</text:p></table:table-cell>'


def ods(rows, below=EMPTY_ROWS, kind=ODS_TYPE):
    """LibreOffice ends a formatted sheet with empty rows up to the last one."""
    table = "".join(f"<table:table-row>{''.join(map(ods_cell, row))}</table:table-row>" for row in rows)
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
    )
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("mimetype", kind)
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="S">{table}{below}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return buffer.getvalue()


def xlsx(rows):
    return workbook(S=rows)


def test_an_xls_workbook():
    assert shape_of(XLS) == PAIRS
    assert read_rows(XLS)[-1] == ["Omar", "Rosa"]


@pytest.mark.parametrize(("write", "name"), [(xlsx, "Excel workbook"), (ods, "OpenDocument spreadsheet")])
def test_names_and_numbers(write, name):
    loaded = load(write([["Source", "Target"], ["01", 1], [1, "Zoë"]]))
    assert (shape(loaded.instance), loaded.format) == ({"01~1", "1~Zoë"}, name)
    table = write([["id", "threshold"], ["a", 2]])
    assert read_bytes(b"a b", vertex_table=table).instance.own_thresholds == {0: 2}


@pytest.mark.parametrize("write", [xlsx, ods])
def test_an_error_in_a_cell_is_not_taken_for_a_blank(write):
    with pytest.raises(InputError, match="“#REF!” in row 3"):
        load(write([["", "a", "b", "c"], ["a", 0, 1, 0], ["b", 1, 0, "#REF!"], ["c", 0, 1, 0]]))


def test_a_formula_with_no_result_is_text_with_a_note():
    loaded = load(xlsx([["Source", "Target"], ["a", "=B9&C9"]]))
    assert shape(loaded.instance) == {"=B9&C9~a"} and noted(loaded, "formulas")


def test_repeated_cells_count_towards_the_limit():
    cell = '<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="16000"/>'
    with pytest.raises(InputError, match="limit"):
        load(ods([], f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'))


def test_a_reader_that_takes_too_much_memory_is_stopped(monkeypatch):
    data = xlsx([["a", "b"], *[[]] * 500_000, [None] * 15 + ["c"]])
    monkeypatch.setattr(limits, "MAX_MEMORY_BYTES", 50_000_000)
    with pytest.raises(InputError, match="limit"):
        load(data)


def test_other_office_documents_are_refused():
    with pytest.raises(InputError, match="Of office documents"):
        load(ods([], kind="application/vnd.oasis.opendocument.text"))
    with pytest.raises(InputError, match="no workbook"):
        load(XLS.replace("Workbook".encode("utf-16-le"), "Document".encode("utf-16-le")))


@pytest.mark.parametrize("seed", range(8))
def test_a_cut_off_xls_workbook_is_refused(seed):
    with pytest.raises(InputError, match="damaged"):
        load(XLS[: random.Random(seed).randrange(8, len(XLS) // 2)])
