"""Rows of text cells, from a sheet or from lines split by the separator that fits them."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from tss.formats import limits
from tss.formats.cells import unguarded
from tss.formats.reading import Reading, counted
from tss.model.errors import InputError

_SAMPLE = 200
_LONGEST_LINE = 1_000_000
_DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|"}
_LABELS = {
    "tab": "Tabs",
    "semicolon": "Semicolons",
    "comma": "Commas",
    "bar": "Vertical bars",
    "arrow": "Arrows, as in a -- b or a -> b",
    "space": "Spaces",
    "dash": "Dashes, as in a-b",
}
_FORMATS = {"tab": "TSV", "semicolon": "CSV", "comma": "CSV", "bar": "CSV"}
_COMMENT = ("#", "%", "//")
_ARROW = re.compile(r"(<-{1,3}>|-{1,3}>|<-{1,3}|--{1,2}|[→↔←]|(?<=\s)[-–—](?=\s))")
_DASH = re.compile(r"(?<=\S)[-–—](?=\S)")
_WORD = re.compile(r"""\"([^"]*)"(?!\S)|'([^']*)'(?!\S)|“([^“”]*)”(?!\S)|(\([^()]*\)(?!\S)|\S+)""")
_SPECIAL = re.compile(r"""["'“({#]""")
_QUOTED = re.compile(r'"[^"]*"')
_TUPLES = re.compile(r"\([^()]*\) \([^()]*\)(?: |$)")
_DECIMAL_COMMA = re.compile(r"[^\s,]+ +[^\s,]+ +-?[0-9]+(,[0-9]+)?")
_EXCEL_HINT = re.compile(r'"?sep=([\t;,|])"?\s*', re.IGNORECASE)


class Row(NamedTuple):
    line: int
    cells: list[str]
    """Trimmed, with no empty cell at the end. Never empty."""


@dataclass(frozen=True)
class Table:
    """Can be gone through many times, and holds no more than its source and a sample."""

    source: Callable[[], Iterator[Row]]
    format: str
    separator: str = ""
    unit: str = "line"
    skipped: int = 0

    def __iter__(self) -> Iterator[Row]:
        return islice(self.source(), self.skipped, None)

    @cached_property
    def sample(self) -> list[Row]:
        return list(islice(self, _SAMPLE))

    def after(self, rows: int) -> Table:
        return replace(self, skipped=self.skipped + rows)

    def place(self, row: Row) -> str:
        return f"{self.unit} {row.line}"


def cell(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def split_text(text: str, reading: Reading) -> Table:
    lines = text.split("\n")
    if max(map(len, lines)) > _LONGEST_LINE:
        raise InputError(f"A line is longer than the limit of {_LONGEST_LINE:,} characters.")
    hint = _EXCEL_HINT.fullmatch(lines[0])
    if hint:
        lines[0] = ""
        separator = next(name for name, delimiter in _DELIMITERS.items() if delimiter == hint[1])
    else:
        separator = _choose_separator(lines, reading)
    comments = _comment_lines(lines, separator, reading)
    if separator in _DELIMITERS:
        delimiter = _DELIMITERS[separator]
        limits.check_items(text.count(delimiter) // 2, "pairs of cells")
        return Table(lambda: _delimited_rows(lines, delimiter, comments), _FORMATS[separator], separator)
    return Table(lambda: _plain_rows(lines, separator, comments), "edge list", separator)


def _choose_separator(lines: list[str], reading: Reading) -> str:
    content = (line for line in map(str.strip, lines) if line and not line.startswith(_COMMENT))
    sample = list(islice(content, _SAMPLE)) or [line for line in lines[:_SAMPLE] if line.strip()]
    sample = [_QUOTED.sub("q", _without_remark(line)) for line in sample]
    splits = {name: sum(len(split_line(line, name)) > 1 for line in sample) for name in _LABELS}
    fitting = [name for name in _LABELS if splits[name]]
    best = _likeliest(sample, splits)
    rivals = [name for name in fitting if name != best and splits[name] >= splits[best]]
    # Spaces and dashes are usual inside names, and beside a real separator.
    if not reading.given("separator") and set(rivals) <= ({"space", "dash"} if best != "space" else set()):
        return best
    offered = _LABELS if reading.given("separator") else {name: _LABELS[name] for name in (best, *fitting)}
    return reading.choose("separator", "What separates the names in a line?", offered, best)


def _likeliest(sample: list[str], splits: dict[str, int]) -> str:
    if splits["comma"] and all(_TUPLES.match(line) or _DECIMAL_COMMA.fullmatch(line) for line in sample):
        return "space"
    # A semicolon that only ends each line separates nothing.
    explicit = max((*_DELIMITERS, "arrow"), key=lambda name: (splits[name], _regularity(sample, name)))
    if splits["arrow"] == len(sample) and all(map(_lists_edges, sample)):
        return "arrow"
    if splits["dash"] == len(sample) and _lists_dashed_edges(sample):
        return "dash"
    plain_pairs = sum(len(line.split()) > 1 and len(split_line(line, explicit)) < 2 for line in sample)
    if explicit == "tab" and plain_pairs and all(len(line.split()) == 2 for line in sample):
        return "space"
    if splits[explicit] and (splits[explicit] >= plain_pairs or splits[explicit] > 1 >= _share_of_pairs(sample) * 2):
        return explicit
    return "dash" if splits["dash"] > splits["space"] else "space"


def _share_of_pairs(sample: list[str]) -> float:
    return sum(len(line.split()) == 2 for line in sample) / len(sample)


def _regularity(sample: list[str], separator: str) -> bool:
    """Tabs and semicolons are rare in names. Commas win a tie with them only if they alone give even rows."""
    widths = {len(split_line(line, separator)) for line in sample} - {1}
    return len(widths) == 1


def _lists_edges(line: str) -> bool:
    return all(_ARROW.search(part) for part in re.split("[,;\t]", line) if part.strip())


def _lists_dashed_edges(sample: list[str]) -> bool:
    """``a-b, b-c, c-d``. Two such items in every line are more likely two names."""
    items = [re.split(r"[\s,;]+", line.strip(",;")) for line in sample]
    return all(_DASH.search(item) for line in items for item in line) and any(len(line) != 2 for line in items)


def _without_remark(line: str) -> str:
    """The line without a closing ``# remark``, or the attributes that networkx appends in braces."""
    line = line.partition(" # ")[0].rstrip()
    if line.endswith("}") and (brace := re.search(r"\s\{['}]", line)):
        return line[: brace.start()]
    return line


def split_line(line: str, separator: str) -> list[str]:
    """The cells of a line. Delimiters are split without regard to quotes, which is enough to compare them."""
    if separator in _DELIMITERS:
        return trimmed([part.strip() for part in line.split(_DELIMITERS[separator])])
    if separator == "space":
        if not _SPECIAL.search(line):
            return line.split()
        words = ["".join(groups) for groups in _WORD.findall(_without_remark(line))]
        # The attributes that networkx appends stand in for a weight.
        return [*words, "1"] if line.endswith("}") and " {'" in line else words
    parts = _ARROW.split(line)[::2] if separator == "arrow" else _DASH.split(line)
    return [_unquoted(part.strip()) for part in parts]


def _unquoted(name: str) -> str:
    return name[1:-1] if _QUOTED.fullmatch(name) else name


def _comment_lines(lines: list[str], separator: str, reading: Reading) -> set[int]:
    """A line such as ``#a,b`` may be a comment or start with a hashtag."""
    marked = {i for i, line in enumerate(lines) if line.lstrip().startswith(_COMMENT)}
    if not marked:
        return marked
    others = list(islice((line for i, line in enumerate(lines) if line.strip() and i not in marked), _SAMPLE))
    widths = Counter(len(split_line(line, separator)) for line in others) or Counter([2])
    width = max(2, widths.most_common(1)[0][0])
    doubtful = {
        i for i in marked if re.match(r"\s*[#%][^\s#%!]", lines[i]) and len(split_line(lines[i], separator)) == width
    }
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


def _plain_rows(lines: list[str], separator: str, comments: set[int]) -> Iterator[Row]:
    for i, line in enumerate(lines):
        if i in comments:
            continue
        if separator == "space":
            if cells := split_line(line.rstrip("; \t"), separator):
                yield Row(i + 1, cells)
            continue
        for item in _items(_without_remark(line), separator):
            names = split_line(item, separator)
            if not all(names):
                raise InputError(f"Line {i + 1} has an edge with only one end.")
            for first in range(max(1, len(names) - 1)):
                yield Row(i + 1, names[first : first + 2])


def _items(line: str, separator: str) -> list[str]:
    """One line may list several edges or paths."""
    between, joint = ("[,;\t]", _ARROW) if separator == "arrow" else (r"[\s,;]", _DASH)
    items = [item for item in re.split(between, line) if item.strip()]
    if all(map(joint.search, items)):
        return items
    if separator == "arrow" and '"' not in line:
        return [item for item in re.split("[;,]" if len(_ARROW.findall(line)) > 1 else ";", line) if item.strip()]
    return [line]


def _delimited_rows(lines: list[str], delimiter: str, comments: set[int]) -> Iterator[Row]:
    i = 0
    while i < len(lines):
        line, start = lines[i], i
        i += 1
        if start in comments:
            continue
        if '"' in line:
            cells, i = _quoted_cells(lines, start, delimiter)
        else:
            cells = [part.strip() for part in line.split(delimiter)]
        if "'" in line:
            cells = list(map(unguarded, cells))
        if trimmed(cells):
            yield Row(start + 1, cells)


def _quoted_cells(lines: list[str], start: int, delimiter: str) -> tuple[list[str], int]:
    """The cells of the row that starts at a line, and the line after it."""
    # One line past the end shows a quote that is never closed.
    rest = (lines[i] + "\n" if i < len(lines) else "" for i in range(start, len(lines) + 1))
    reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error:
        cells = []
    end = start + reader.line_num
    raw = "\n".join(lines[start:end])
    if not cells or end > len(lines) or not all(_is_quoted(text, raw) for text in cells if "\n" in text):
        raise InputError(f"A quotation mark in line {start + 1} is never closed.")
    limits.check_columns(len(cells))
    return [text if text == text.strip() or _is_quoted(text, raw) else text.strip() for text in cells], end


def _is_quoted(text: str, raw: str) -> bool:
    return '"' + text.replace('"', '""') + '"' in raw
