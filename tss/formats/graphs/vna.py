"""The VNA files of NetDraw, UCINET's drawing program."""

import re
from collections.abc import Iterator

from tss.formats import limits
from tss.formats.draft import Draft
from tss.formats.graphs.dl import Line, choose_relations, split_items
from tss.formats.values import entry
from tss.model.errors import InputError


def read_vna(text: str, draft: Draft) -> str:
    """Read a VNA file: tables of vertices, of how they are drawn, and of ties."""
    sections = list(_vna_sections(text))
    for _, headings, rows in (section for section in sections if section[0].startswith("node")):
        keys = ["label" if heading.lower() in ("shortlabel", "labeltext") else heading for heading in headings[1:]]
        for line, (key, *cells) in rows:
            attributes = {name: cell for name, cell in zip(keys, cells, strict=False) if (name, cell) != ("label", key)}
            draft.declare(key, attributes, f"line {line}", may_repeat=True)
    ties = [section for section in sections if section[0] == "tie data"]
    for _, headings, rows in ties or [section for section in sections if section[0] == "tie properties"]:
        _read_vna_ties(headings if ties else headings[:2], rows, draft)
    draft.may_be_directed = True
    draft.note_undeclared()
    return "VNA"


def _vna_sections(text: str) -> Iterator[tuple[str, list[str], list[Line]]]:
    """Split a VNA file into the name, headings and rows of each table."""
    sections: list[tuple[str, list[tuple[int, str]]]] = []
    for number, line in enumerate(limits.checked_lines(text), 1):
        if start := re.match(r'[\s"]*+\*\s*+(node|tie)[ _]*+(data|properties)\b', line, re.IGNORECASE):
            sections.append((f"{start[1]} {start[2]}".lower(), []))
        elif sections and line.strip(" \t,;") and not line.startswith(("# ", "//")):
            sections[-1][1].append((number, line))
    for name, lines in sections:
        headings = split_items(lines[0][1]) if lines else []
        yield name, headings, [(number, _vna_cells(line, len(headings))) for number, line in lines[1:]]


def _vna_cells(line: str, width: int) -> list[str]:
    """Names with spaces need no quotes between tabs or commas, and between spaces a comma may be a decimal's."""
    if '"' not in line:
        for mark in ("\t", ";", ",", None):
            cells = [cell.strip() for cell in line.split(mark)]
            if len(cells) == width and cells[0] and not cells[0].endswith(","):
                return cells
    return split_items(line) or [line]


def _read_vna_ties(headings: list[str], rows: list[Line], draft: Draft) -> None:
    if len(headings) > 1 and {*headings[:2]} & {*draft.index, *(end for _, cells in rows for end in cells[:2])}:
        raise InputError("The ties in the VNA file need a first line that names their columns, such as “from to”.")
    values = {i: {entry(cells[i]) for _, cells in rows if i < len(cells)} for i in range(2, len(headings))}
    numeric = [i for i, found in values.items() if found and None not in found]
    # Without a 0 anywhere, every relation has the same ties.
    relations = numeric if any(0 in values[i] for i in numeric) else []
    chosen = [relations[i] for i in choose_relations([headings[i] for i in relations], "any", draft.reading)]
    draft.weighted |= any(values[i] - {0, 1} for i in chosen or numeric)
    for line, cells in rows:
        if len(cells) < 2 or not cells[1]:
            raise InputError(f"The tie in line {line} has only one end.")
        if len(cells) > len(headings) and entry(cells[len(headings)]) is None and len(headings) > 1:
            raise InputError(
                f"Line {line} has more items than its table has columns. Put a name with a space in quotes."
            )
        u, v = draft.vertex(cells[0]), draft.vertex(cells[1])
        if not chosen or len(cells) == 2 or any(entry(cells[i]) for i in chosen if i < len(cells)):
            draft.join(u, v)
        else:
            draft.reading.note("Ties with the value 0 were not read as edges.")
