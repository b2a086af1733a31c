"""GDF, from GUESS and Gephi: a table of vertices and a table of edges, each below a line that defines its columns."""

import re
from collections.abc import Iterator

from tss.formats import limits
from tss.formats.draft import Draft
from tss.formats.typed.source import unquoted
from tss.formats.values import entry
from tss.model.errors import InputError

_DEFINITION = re.compile(r'^[ \t"]*+(node|edge)def[ \t]*+>(.*+)', re.IGNORECASE | re.MULTILINE)
_COLUMN = re.compile(
    r"(?P<name>.*?)(?: (?:varchar|text|string|(?:tiny|big)?int(?:eger)?|long|float|double|bool(?:ean)?)\b[ (0-9)]*+)?"
    r"(?: ?default (?P<default>.*+))?",
    re.IGNORECASE,
)
_LONGEST_COLUMN = 200


def read_gdf(text: str, draft: Draft) -> str:
    """Read a GDF file. Its first column is a vertex's id, and an edge may say whether it is directed."""
    limits.checked_lines(text)
    definitions = list(_DEFINITION.finditer(text))
    line, counted_to = 1, 0
    for definition, end in zip(definitions, [*(found.start() for found in definitions[1:]), len(text)], strict=True):
        line, counted_to = line + text.count("\n", counted_to, definition.start()), definition.start()
        body = text[definition.end() : end]
        mark = next((mark for mark in ",;\t" if mark in definition[2]), ",")
        columns = dict(map(_column, definition[2].rstrip(mark + " ").split(mark)))
        if mark not in body and len(columns) > 1:  # some scripts put commas in the definition alone
            mark = "\t" if "\t" in body else ";" if ";" in body else mark
        for number, cells in _rows(body, mark, line):
            values = columns | {name: cell for name, cell in zip(columns, cells, strict=False) if cell}
            if definition[1].lower() == "edge":
                _add_edge(values, number, draft)
            else:
                values.pop(next(iter(columns)))
                draft.declare(cells[0], values, f"line {number}", y_up=True, may_repeat=True)
    draft.may_be_directed = True
    draft.note_undeclared()
    return "GDF"


def _column(definition: str) -> tuple[str, str]:
    """Split ``weight DOUBLE default 1`` into the column's name and its default."""
    found = _COLUMN.fullmatch(" ".join(definition[:_LONGEST_COLUMN].strip('"').split()))
    return (unquoted(found["name"]).lower(), unquoted(found["default"] or "")) if found else ("", "")


def _rows(body: str, mark: str, line: int) -> Iterator[tuple[int, list[str]]]:
    """Split a table into rows, each with its line. Either kind of quotes may hold the separator."""
    double = rf'"((?:""|\\"(?![{mark}\n])|[^"])*+)"'
    single = rf"'((?:\\'|'(?![ ]*+(?:[{mark}\n]|\Z))|[^'\n])*+)'"
    cell = re.compile(rf"[ ]*+(?:{double}|{single}|([^{mark}\n]*+))[ ]*+([{mark}\n]|\Z)")
    cells: list[str] = []
    for found in cell.finditer(body):
        in_double, in_single, bare, after = found.groups()
        if in_double:
            cells.append(in_double.replace('""', '"').replace('\\"', '"'))
            line += in_double.count("\n")
        else:
            cells.append(re.sub(r"['\\]'", "'", in_single) if in_single else (bare or "").strip())
        if after != mark:
            if any(cells) and not cells[0].startswith("# "):
                yield line, cells
            cells, line = [], line + 1


def _add_edge(values: dict[str, str], line: int, draft: Draft) -> None:
    ends = [values["node1"], values["node2"]] if {"node1", "node2"} <= values.keys() else list(values.values())[:2]
    if len(ends) < 2 or not all(ends):
        raise InputError(f"The edge in line {line} has only one end.")
    draft.edge(*ends, directed=bool(entry(values["directed"])) if values.get("directed") else None)
    draft.weighted |= entry(values.get("weight") or "1") != 1
