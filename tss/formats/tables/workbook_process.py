"""The script that reads a workbook's cells: its bytes on standard input, its sheets as JSON on standard output.

It runs as a process of its own, since calamine fills the whole rectangle up to a far cell, and may abort.
"""

import io
import json
import sys

from python_calamine import CalamineWorkbook, SheetTypeEnum


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value).upper() if isinstance(value, bool) else str(value).strip()


def _sheets(cells_left: int) -> dict[str, list[tuple[int, list[str]]]] | None:
    """The filled rows of each sheet with their numbers, or None if the sheets span too many cells."""
    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read())), {}
    for sheet in (book.get_sheet_by_name(s.name) for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet):
        if sheet.start and sheet.end:
            if (cells_left := cells_left - (sheet.end[0] + 1) * sheet.width) < 0:
                return None
            rows = enumerate(sheet.to_python(), sheet.start[0] + 1)
            sheets[sheet.name] = [(number, list(map(_text, row))) for number, row in rows if row.count("") < len(row)]
    return sheets


if __name__ == "__main__":
    sys.stdout.write(json.dumps(_sheets(int(sys.argv[1]))))
