"""From text to a table: comments out, and each other line into cells."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import islice

from tss.formats import limits
from tss.formats.cells import unguarded
from tss.formats.reading import Reading
from tss.formats.tables.notations import COMMENT_MARKS, NOTATIONS
from tss.formats.tables.separators import DELIMITERS, SAMPLE_LINES, choose_separator, split_line, without_remark
from tss.formats.tables.table import TextRow, TextTable, trimmed
from tss.model.errors import InputError
from tss.text.words import counted

_RULE = re.compile(r"^(?=.*---)[-+|: ]++$", re.MULTILINE)  # as below the header of a table in Markdown
_EXCEL_HINT = re.compile(r'"?sep=([\t;,|])"?\s*', re.IGNORECASE)


def split_text(text: str, reading: Reading) -> TextTable:
    """Split text into rows of cells, at the separator that fits it best."""
    text = unicodedata.normalize("NFC", text)
    lines = limits.checked_lines(_RULE.sub("", text) if "---" in text else text)
    if hint := _EXCEL_HINT.fullmatch(lines[0]):
        lines[0] = ""
        separator = next(name for name, delimiter in DELIMITERS.items() if delimiter == hint[1])
    else:
        separator = choose_separator(lines, reading)
    comments = _comment_lines(lines, separator, reading)
    if separator not in DELIMITERS:
        return TextTable(partial(_typed_rows, lines, comments, separator), "edge list", separator)
    limits.check_cells(text.count(DELIMITERS[separator]))
    kind = "CSV" if separator != "tab" else "edge list" if comments else "TSV"
    return TextTable(partial(_delimited_rows, lines, comments, DELIMITERS[separator]), kind, separator)


def _comment_lines(lines: list[str], separator: str, reading: Reading) -> set[int]:
    """A line such as ``#a,b`` may be a comment or start with a hashtag."""
    marked = {i for i, line in enumerate(lines) if line.lstrip().startswith(COMMENT_MARKS)}
    if not marked:
        return marked
    others = list(islice((line for i, line in enumerate(lines) if line.strip() and i not in marked), SAMPLE_LINES))
    widths = Counter(len(split_line(line, separator)) for line in others) or Counter([2])
    fitting = range(2, max(2, *widths) + 1) if separator in ("comma", "semicolon") else set(widths) - {1}
    tagged = (i for i in marked if re.match(r"\s*[#%][^\s#%!]", lines[i]))
    doubtful = {i for i in tagged if len(split_line(lines[i], separator)) in fitting}
    if not doubtful:
        return marked
    inner = (name for line in (*others, *(lines[i] for i in doubtful)) for name in split_line(line, separator)[1:])
    are_names = separator in ("comma", "semicolon") or any(name.startswith(("#", "%")) for name in inner)
    options = {"yes": "Comments", "no": "Data, with names such as #tag"}
    question = "What are the lines that start with # or % and look like data?"
    if reading.choose("comments", question, options, "no" if are_names else "yes") == "no":
        reading.note(f"Read {counted(len(doubtful), 'line')} starting with # or % as data, not as comments.")
        return marked - doubtful
    reading.note(f"Skipped {counted(len(doubtful), 'line')} starting with # or % as comments.")
    return marked


def _typed_rows(lines: list[str], comments: set[int], notation: str) -> Iterator[TextRow]:
    for i, line in enumerate(lines):
        if i in comments or not line or line.isspace():
            continue
        if notation == "space":
            if cells := split_line(line, "space"):
                yield TextRow(i + 1, cells)
            continue
        for path in NOTATIONS[notation](without_remark(line.strip())):
            if not all(path):
                raise InputError(f"Line {i + 1} has an edge with only one end.")
            for first in range(max(1, len(path) - 1)):
                yield TextRow(i + 1, path[first : first + 2])


def _delimited_rows(lines: list[str], comments: set[int], delimiter: str) -> Iterator[TextRow]:
    i = 0
    while i < len(lines):
        line, start = lines[i], i
        i += 1
        if start in comments:
            continue
        if '"' in line:
            cells, i = _quoted_cells(lines, start, delimiter)
        else:
            cells = list(map(str.strip, line.rstrip("; ").split(delimiter)))
        if "'" in line or i > start + 1:
            cells = list(map(unguarded, cells))
        if cells[-1] or trimmed(cells):
            yield TextRow(start + 1, cells)


def _quoted_cells(lines: list[str], start: int, delimiter: str) -> tuple[list[str], int]:
    """The cells of the row that starts at a line, and the line after it. Spaces inside quotes are kept."""
    # One line past the end shows a quote that is never closed.
    rest = (lines[i] + "\n" if i < len(lines) else "" for i in range(start, len(lines) + 1))
    reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error:
        cells = []
    limits.check_columns(len(cells))
    end = start + reader.line_num
    raw = "\n".join(lines[start:end])
    if not cells or end > len(lines) or not all(_is_quoted(text, raw) for text in cells if "\n" in text):
        raise InputError(f"A quotation mark in line {start + 1} is never closed.")
    return [text if text == text.strip() or _is_quoted(text, raw) else text.strip() for text in cells], end


def _is_quoted(text: str, raw: str) -> bool:
    return '"' + text.replace('"', '""') + '"' in raw
