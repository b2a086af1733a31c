"""The script that reads a workbook's cells: its bytes on standard input, its sheets as JSON on standard output.

It runs as a process of its own, since calamine fills the whole rectangle up to a far cell, and may abort.
"""

import io
import json
import sys
from unicodedata import normalize

from python_calamine import SheetTypeEnum, load_workbook


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value).upper() if isinstance(value, bool) else normalize("NFC", str(value).strip())


if __name__ == "__main__":
    book, cells_left, sheets = load_workbook(io.BytesIO(sys.stdin.buffer.read())), int(sys.argv[1]), {}
    for sheet in (book.get_sheet_by_name(s.name) for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet):
        if (cells_left := cells_left - sheet.height * sheet.width) < 0:
            sys.exit("Too many cells")
        rows = enumerate(sheet.to_python(), 1 + (sheet.start[0] if sheet.start else 0))
        sheets[sheet.name] = [(number, list(map(_text, row))) for number, row in rows if row.count("") < len(row)]
    sys.stdout.write(json.dumps(sheets))
