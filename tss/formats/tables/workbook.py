"""The sheets of an xlsx workbook, as tables of text."""

import datetime
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from functools import partial
from typing import Any

from tss.formats import limits
from tss.formats.reading import Reading, listed
from tss.formats.tables.headings import has_edge_header, is_vertex_table, plain
from tss.formats.tables.table import TextRow, TextTable, trimmed
from tss.formats.xml_text import tags_in
from tss.model.errors import InputError

_VERTEX_SHEETS = {"vertices", "nodes", "vertex", "node", "nodelist", "thresholds"}
_EDGE_SHEETS = {"edges", "links", "edge", "edgelist"}
_NOTE_SHEETS = {"readme", "notes", "info", "about", "instructions"}
_STRICT = re.compile(rb"""(=["'])http://purl\.oclc\.org/ooxml/(\w++)/""")
_NO_SHEET = "(none)"


def read_sheets(data: bytes, reading: Reading) -> dict[str, TextTable]:
    """The sheets that hold anything, by name."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
            sheets = _sheets(data, reading)
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error class for a damaged file
        raise InputError("The workbook is damaged. Save it again as .xlsx, or as CSV.") from error
    if not sheets:
        raise InputError("The workbook is empty.")
    return {
        name: TextTable(partial(iter, _without_margin(rows)), "Excel workbook", unit="row")
        for name, rows in sheets.items()
    }


def edge_sheet(sheets: dict[str, TextTable], reading: Reading) -> str:
    def promise(name: str) -> tuple[bool, ...]:
        return (
            plain(name) in _EDGE_SHEETS,
            has_edge_header(sheets[name]),
            not _lists_vertices(name, sheets) and plain(name) not in _NOTE_SHEETS,
            any(len(row.cells) > 1 for row in sheets[name].sample),
        )

    return _choose(sheets, max(sheets, key=promise), "Which sheet holds the edges?", reading)


def vertex_sheet(sheets: dict[str, TextTable], reading: Reading) -> str:
    best = max(sheets, key=lambda name: _lists_vertices(name, sheets))
    return _choose(sheets, best, "Which sheet holds the vertices?", reading)


def further_vertex_sheet(sheets: dict[str, TextTable], edges: str, reading: Reading) -> str | None:
    """The vertex table that shares a workbook with the edges, if there is one."""
    others = [name for name in sheets if name != edges]
    if not others:
        return None
    best = next((name for name in others if _lists_vertices(name, sheets)), _NO_SHEET)
    options = {name: name for name in others} | {_NO_SHEET: "None"}
    chosen = reading.choose("sheet", "Which sheet holds the vertices?", options, best)
    if unread := [name for name in others if name != chosen]:
        reading.note(f"Ignored these sheets: {listed(unread)}.")
    return chosen if chosen in others else None


def _lists_vertices(name: str, sheets: dict[str, TextTable]) -> bool:
    return plain(name) in _VERTEX_SHEETS or is_vertex_table(sheets[name])


def _choose(sheets: dict[str, TextTable], default: str, question: str, reading: Reading) -> str:
    if len(sheets) == 1:
        return default
    chosen = reading.choose("sheet", question, {name: name for name in sheets}, default)
    reading.note(f"Read the sheet {listed([chosen])}.")
    return chosen


def _sheets(data: bytes, reading: Reading) -> dict[str, list[TextRow]]:
    from openpyxl import load_workbook

    has_formulas, data = _check_parts(data), _transitional(data)
    load = partial(load_workbook, read_only=True, keep_links=False)
    results = load(io.BytesIO(data), data_only=True)
    formulas = load(io.BytesIO(data)) if has_formulas else None
    sheets: dict[str, list[TextRow]] = {}
    cells = 0
    for sheet in results.worksheets:
        written = _cells(formulas[sheet.title]) if formulas else None
        for number, row in enumerate(_cells(sheet), 1):
            # A far cell costs a few bytes in the file, and every empty cell and row before it here.
            cells += len(row) + 1
            limits.check_items(cells, "cells")
            texts = list(map(_text, row))
            for column, source in enumerate(next(written) if written else ()):
                if source.data_type == "f" and row[column].value is None and row[column].data_type == "n":
                    reading.note("Some formulas have no stored result, and were read as text.")
                    texts[column] = str(source.value)
            if trimmed(texts):
                sheets.setdefault(sheet.title, []).append(TextRow(number, texts))
    return sheets


def _without_margin(rows: list[TextRow]) -> list[TextRow]:
    margin = min(next(column for column, text in enumerate(row.cells) if text) for row in rows)
    return [TextRow(row.line, row.cells[margin:]) for row in rows] if margin else rows


def _check_parts(data: bytes) -> bool:
    """Hold every XML part to the limits before openpyxl sees it, and say whether there are formulas."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    tags: set[str] = set()
    for member in archive.infolist():
        with archive.open(member) as part:
            content = part.read(member.file_size + 1)
        if re.match(rb"[\s\x00\xef\xbb\xbf\xfe\xff]*<", content) and not member.filename.endswith((".vml", ".svg")):
            tags |= tags_in(content)
            for far_row in re.finditer(rb'<row r="([0-9]{7,18})', content):
                limits.check_items(int(far_row[1]), "rows")
    return "f" in tags


def _transitional(data: bytes) -> bytes:
    """A Strict workbook under the namespaces that openpyxl knows. It would find no sheets in it."""
    archive, buffer = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    if not _STRICT.search(archive.read("xl/workbook.xml")):
        return data
    with zipfile.ZipFile(buffer, "w") as copy:
        for name in archive.namelist():
            content = _STRICT.sub(rb"\1http://schemas.openxmlformats.org/\2/2006/", archive.read(name))
            copy.writestr(name, content.replace(b' conformance="strict"', b""))
    return buffer.getvalue()


def _cells(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # the declared size is often wrong, and may be huge
    yield from sheet.iter_rows()


def _text(cell: Any) -> str:
    """What the cell shows."""
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int) or (isinstance(value, float) and value.is_integer()):
        padded = re.fullmatch("0{2,30}", cell.number_format)
        return str(int(value)).zfill(len(padded[0]) if padded else 0)
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return unicodedata.normalize("NFC", str(value).strip())
