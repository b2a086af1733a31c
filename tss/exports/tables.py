"""The scene's table, as it stands at one frame, in CSV and in LaTeX."""

from itertools import groupby

from tss.exports import tex
from tss.exports.file import File
from tss.exports.fonts import printable
from tss.exports.timeline import cells_at
from tss.formats import table_csv
from tss.model.errors import InputError
from tss.solvers.control import Control
from tss.stage.scene import Column, Scene

MOST_LATEX_ROWS = 2000
LONGEST_LATEX_CELL = 250

_LINES_ON_A_PAGE = 45
_WIDEST_COLUMN = 36  # letters
_LETTER_WIDTH = 5.5  # points


def csv(_: Control, scene: Scene, index: int) -> File:
    header = [
        f"{column['title']} ({column['word']})" if "word" in column else column["title"] for column in _columns(scene)
    ]
    # A spreadsheet reads the typographic minus as text.
    rows = (
        [cell.replace("−", "-") if i and cell[1:].isdecimal() else cell for i, cell in enumerate(row)]
        for row in _cells(scene, index)
    )
    return File(table_csv(header, rows).encode("utf-8-sig", "replace"))


def latex(_: Control, scene: Scene, index: int) -> File:
    """A tabular that a paper or a slide can take, or a longtable if it would not fit on a page."""
    columns, whole = _columns(scene), _cells(scene, index)
    rows = [[_shortened(cell) for cell in row] for row in whole[:MOST_LATEX_ROWS]]
    notes = []
    if len(whole) > len(rows):
        notes.append(f"The table shows the first {len(rows):,} of {len(whole):,} rows. CSV has them all.")
    if rows != whole[: len(rows)]:
        notes.append(f"Cells are cut to {LONGEST_LATEX_CELL} characters. CSV has them whole.")
    titles = [[column["title"] for column in columns], [column.get("word", "") for column in columns]]
    lengths = [[len(printable(cell)) for cell in row] for row in (*titles, *rows)]
    widths = [max(column) for column in zip(*lengths, strict=True)]
    wrapped = rf">{{\raggedright\arraybackslash}}p{{{_WIDEST_COLUMN * _LETTER_WIDTH:.0f}pt}}"
    layout = "".join(wrapped if width > _WIDEST_COLUMN else "c" if i else "l" for i, width in enumerate(widths))
    lines = [
        _row([tex.escaped(cell, breakable=width > _WIDEST_COLUMN) for cell, width in zip(row, widths, strict=True)])
        for row in rows
    ]
    packages = r"\usepackage{array, booktabs, graphicx}"
    if sum(1 + max(row) // _WIDEST_COLUMN for row in lengths) <= _LINES_ON_A_PAGE:
        kind, opening, head_end = "tabular", [r"\documentclass[border=8pt]{standalone}", packages], []
    else:
        paper = max(595, 100 + sum(12 + min(width, _WIDEST_COLUMN) * _LETTER_WIDTH * 1.15 for width in widths))
        geometry = rf"\usepackage[paperwidth={paper:.0f}pt, paperheight=842pt, margin=50pt]{{geometry}}"
        opening = [r"\documentclass{article}", geometry, packages, r"\usepackage{longtable}"]
        kind, head_end = "longtable", [r"\endhead"]
    body = [rf"\begin{{{kind}}}{{{layout}}}", *_head(columns), *head_end, *lines, r"\bottomrule"]
    body += [_row([rf"\multicolumn{{{len(columns)}}}{{l}}{{\footnotesize {tex.escaped(note)}}}"]) for note in notes]
    body.append(rf"\end{{{kind}}}")
    return File(tex.document(opening, body), (*notes, *tex.notes(cell for row in (*titles, *rows) for cell in row)))


def _columns(scene: Scene) -> list[Column]:
    if scene["table"] is None:
        raise InputError("This picture has no table to export.")
    return scene["table"]["columns"]


def _cells(scene: Scene, index: int) -> list[list[str]]:
    """A row of a tree is indented by dots, since neither format keeps leading spaces."""
    rows = zip(scene["table"]["rows"] if scene["table"] else [], cells_at(scene, index), strict=True)
    return [[". " * row.get("depth", 0) + cells[0], *cells[1:]] for row, cells in rows]


def _shortened(cell: str) -> str:
    return cell if len(cell) <= LONGEST_LATEX_CELL else cell[: LONGEST_LATEX_CELL - 1] + "…"


def _row(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"


def _head(columns: list[Column]) -> list[str]:
    lines = [r"\toprule"]
    groups = [(group, len(list(members))) for group, members in groupby(column.get("group", "") for column in columns)]
    if sum(bool(group) for group, _ in groups) > 1:
        lines.append(_row([rf"\multicolumn{{{span}}}{{c}}{{{tex.escaped(group)}}}" for group, span in groups]))
        end = 0
        for group, span in groups:
            end += span
            lines += [rf"\cmidrule(lr){{{end - span + 1}-{end}}}"] if group else []
    lines.append(_row([rf"\textbf{{{tex.escaped(column['title'])}}}" for column in columns]))
    if any("word" in column for column in columns):
        lines.append(_row([rf"{{\scriptsize {tex.escaped(column.get('word', ''))}}}" for column in columns]))
    return [*lines, r"\midrule"]
