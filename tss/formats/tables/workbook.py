"""The sheets of an xlsx, xls or ods workbook, as tables of text."""

import io
import json
import re
import sys
import zipfile
from functools import partial
from pathlib import Path

from tss.formats import limits
from tss.formats.decoding import ZIP_MARK, unpacking
from tss.formats.reading import Reading, listed
from tss.formats.tables.headings import has_edge_header, is_vertex_table, plain
from tss.formats.tables.table import TextRow, TextTable, trimmed
from tss.formats.xml_text import check_xml
from tss.model.errors import InputError

_VERTEX_SHEETS = {"vertices", "nodes", "vertex", "node", "nodelist", "thresholds"}
_EDGE_SHEETS = {"edges", "links", "edge", "edgelist"}
_NOTE_SHEETS = {"readme", "notes", "info", "about", "instructions"}
_COMMAND = [sys.executable, "-P", str(Path(__file__).with_name("workbook_process.py")), str(limits.MAX_ITEMS)]
# calamine reads these cells as empty: an error in xlsx, a formula there with no stored result, and an error in ods.
_AS_TEXT = {
    rb' t="e"(?=[^<>]*+>)': b' t="str"',
    rb'(<c r="\w++")(?: s="\d++")?(?: t="n")?><f>([^<]++)</f>(?:<v ?/>|<v></v>)?</c>': rb'\1 t="str"><v>=\2</v></c>',
    rb' office:string-value=""': b"",
}
_NO_SHEET = "(none)"


def read_sheets(data: bytes, reading: Reading) -> dict[str, TextTable]:
    """Read the sheets that hold anything, by name."""
    kind = "OpenDocument spreadsheet" if b"opendocument" in data[:100] else "Excel workbook"
    output = limits.run_within_memory(_COMMAND, _checked_archive(data, reading) if data.startswith(ZIP_MARK) else data)
    if output is None:  # calamine does not tell these causes apart
        raise InputError(
            "The file is damaged, protected by a password or no workbook, or it spans more cells than the limit of "
            f"{limits.MAX_ITEMS:,}. Delete any cell far from the table, and save it again as .xlsx or as CSV."
        )
    sheets = {name: [TextRow(*row) for row in rows if trimmed(row[1])] for name, rows in json.loads(output).items()}
    if not any(sheets.values()):
        raise InputError("The workbook is empty.")
    return {name: TextTable(partial(iter, rows), kind, unit="row") for name, rows in sheets.items() if rows}


def edge_sheet(sheets: dict[str, TextTable], reading: Reading) -> str:
    def evidence(name: str) -> tuple[bool, ...]:
        is_other = _lists_vertices(name, sheets) or plain(name) in _NOTE_SHEETS
        has_pairs = any(len(row.cells) > 1 for row in sheets[name].sample)
        return plain(name) in _EDGE_SHEETS, has_edge_header(sheets[name]), not is_other, has_pairs

    return _choose(sheets, max(sheets, key=evidence), "Which sheet holds the edges?", reading)


def vertex_sheet(sheets: dict[str, TextTable], reading: Reading) -> str:
    best = max(sheets, key=lambda name: _lists_vertices(name, sheets))
    return _choose(sheets, best, "Which sheet holds the vertices?", reading)


def further_vertex_sheet(sheets: dict[str, TextTable], edges: str, reading: Reading) -> str | None:
    """The vertex table that shares a workbook with the edges, if there is one."""
    if not (others := [name for name in sheets if name != edges]):
        return None
    best = next((name for name in others if _lists_vertices(name, sheets)), _NO_SHEET)
    options = {name: name for name in others} | {_NO_SHEET: "None"}
    chosen = reading.choose("sheet", "Which sheet holds the vertices?", options, best)
    if unread := [name for name in others if name != chosen]:
        reading.note(f"Ignored these sheets: {listed(unread, len(unread))}.")
    return chosen if chosen in others else None


def _lists_vertices(name: str, sheets: dict[str, TextTable]) -> bool:
    return plain(name) in _VERTEX_SHEETS or is_vertex_table(sheets[name])


def _choose(sheets: dict[str, TextTable], default: str, question: str, reading: Reading) -> str:
    if len(sheets) == 1:
        return default
    chosen = reading.choose("sheet", question, {name: name for name in sheets}, default)
    reading.note(f"Read the sheet {listed([chosen])}.")
    return chosen


def _checked_archive(data: bytes, reading: Reading) -> bytes:
    """The XML parts, held to the limits, and with the cells that calamine would drop turned into text."""
    archive, buffer = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as copy, unpacking():
        for name in dict.fromkeys(archive.namelist()):
            content = archive.open(name).read(archive.getinfo(name).file_size + 1)
            if content and name.endswith((".xml", ".rels")):
                check_xml(content)
                for pattern, replacement in _AS_TEXT.items():
                    content = re.sub(pattern, replacement, content)
                if b' t="str"><v>=' in content:
                    reading.note("Some formulas have no stored result, and were read as text.")
            copy.writestr(name, content)
    return buffer.getvalue()
