"""UCINET's DL files."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice

from tss.formats import limits
from tss.formats.draft import Draft
from tss.formats.graphs.numbered import vertex_number
from tss.formats.reading import Reading
from tss.formats.values import entry, is_count
from tss.model.errors import InputError, quoted
from tss.text.words import counted

_ITEM = re.compile(r""""([^"]*+)"|'([^']*+)'(?![^\s,;])|([^\s,;]++)""")
_DATA = re.compile(r"(?<![^\s,])data[ \t]*+:|^[ \t]*+data[ \t]*+$", re.IGNORECASE | re.MULTILINE)
_LABELS = r"(?:(?P<of>row|col|column|matrix|level)[ \t]++)?labels?"
# Among labels, a word is a keyword only with its colon or its equals sign.
_KEYWORD = re.compile(
    rf"""(?<![^\s,])(?:{_LABELS}(?:[ \t=:]++(?P<embedded>embed\w*+)[ \t]*+:?|[ \t]*+(?:[:=]|$))
        |(?=(?:n[rcm]?|format|diagonal)[ \t]*+=|diagonal[ \t]++(?:absent|present)))|(?P<quoted>"[^"\n]*+")""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)
_SETTING = re.compile(r"\b(n[rcm]?(?=[\s=]*+[0-9])|format|diag(?:onal)?|datafile)[\s=:]*+(\w++)")
_SHORT_FORMATS = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf", "el": "edgelist", "nl": "nodelist"}
_MISSING_VALUE = 1e37  # UCINET writes 1E38

Line = tuple[int, list[str]]
Arc = tuple[int, int]


def split_items(line: str) -> list[str]:
    """Split a line at spaces, commas and semicolons outside quotes."""
    if '"' in line or "'" in line:
        return ["".join(groups) for groups in _ITEM.findall(line)]
    return line.replace(",", " ").replace(";", " ").split()


@dataclass
class _Header:
    settings: dict[str, str] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)
    """The text of each list of labels, by "row", "col" or "matrix"."""
    embedded: set[str] = field(default_factory=set)
    """Which of "row" and "col" have their labels among the data."""

    def size(self, key: str) -> int:
        size = self.settings.get(key, self.settings.get("n", "0"))
        if not is_count(size):
            raise InputError(f"The DL file gives its size as {quoted(size)}, which is no whole number.")
        limits.check_graph_size(vertices=int(size))
        return int(size)

    def labels_of(self, side: str, count: int) -> list[str]:
        """Labels with spaces should be in quotes, but often have just a line or a comma each."""
        text = self.labels.get(side, "")
        splits = ([part.strip('" \t\n') for part in text.split(mark) if part.strip()] for mark in "\n,\t")
        return next((labels for labels in (split_items(text), *splits) if len(labels) == count), split_items(text))


@dataclass
class _Side:
    """The rows or the columns of a DL file's matrix."""

    size: int
    labels: list[str]
    is_embedded: bool
    first: int = 1
    ignores_case: bool = False
    _places: dict[str, int] = field(default_factory=dict)

    def place(self, word: str, line: int) -> int:
        """Find the row or column that a list calls ``word``. A new embedded label takes the next place."""
        if not self.is_embedded:
            return vertex_number(word, self.size, line, self.first)
        if not self._places:
            self._places = {self._key(label): i for i, label in enumerate(self.labels)}
        place = self._places.setdefault(self._key(word), len(self.labels))
        if place == len(self.labels):
            self.labels.append(word)
        return place

    def _key(self, label: str) -> str:
        return label.casefold() if self.ignores_case else label


def read_dl(text: str, draft: Draft) -> str:
    """Read a DL file: a full or half matrix, an edge list or a node list, of one mode or two."""
    start = _DATA.search(text)
    if start is None:
        raise InputError("The DL file has no line “data:”. If its data are in another file, paste them below one.")
    header = _header(text[: start.start()])
    numbered = enumerate(limits.checked_lines(text[start.end() :]), text.count("\n", 0, start.end()) + 1)
    lines = [(number, items) for number, line in numbered if (items := split_items(line))]
    written = header.settings.get("format", "fullmatrix")
    form = _SHORT_FORMATS.get(written[:2], written[:2]) + written[2:]
    rows, columns = (
        _Side(size := header.size(key), header.labels_of(side, size), side in header.embedded)
        for key, side in (("nr", "row"), ("nc", "col"))
    )
    if form.startswith(("full", "upper", "lower")):
        relations = _read_matrices(form, header, lines, rows, columns, draft)
        is_two_mode = _has_two_modes(header, rows, columns)
    elif kind := re.fullmatch(r"(edge|node)list([12]?)(b?)", form):
        is_two_mode = kind[2] == "2" or rows.size != columns.size
        if not is_two_mode:
            rows.labels, rows.is_embedded = rows.labels or columns.labels, bool(header.embedded)
            columns = rows
        relations = _read_lists(kind[1] == "edge", bool(kind[3]), lines, rows, columns, draft)
    else:
        raise InputError(f"The DL format {quoted(written)} is not read. Export it as fullmatrix or edgelist1.")
    sources = _add_vertices(rows if is_two_mode or rows.labels else columns, "L" if is_two_mode else "", draft)
    if is_two_mode:
        draft.reading.note("The rows and the columns are of two kinds, so each edge joins a row to a column.")
        targets = _add_vertices(columns, "R", draft)
    elif sorted(rows.labels) == sorted(columns.labels) and rows.labels != columns.labels:
        by_label = dict(zip(rows.labels, sources, strict=False))
        targets = [by_label[label] for label in columns.labels]
    else:
        targets = sources
    names = header.labels_of("matrix", len(relations))
    names = names if len(names) == len(relations) else [f"Matrix {i + 1}" for i in range(len(relations))]
    draft.may_be_directed = True
    for chosen in choose_relations(names, "1", draft.reading):
        for row, column in relations[chosen]:
            draft.join(sources[row], targets[column])
    return "UCINET DL"


def _header(text: str) -> _Header:
    header = _Header()
    keywords = [found for found in _KEYWORD.finditer(text) if not found["quoted"]]
    ends = [*(found.start() for found in keywords), len(text)]
    settings = [text[: ends[0]]]
    for found, end in zip(keywords, ends[1:], strict=True):
        of, rest = (found["of"] or "").lower(), text[found.end() : end]
        sides = ("matrix",) if of in ("matrix", "level") else (of[:3],) if of else ("row", "col")
        if found["embedded"]:
            header.embedded.update(set(sides) - {"matrix"})
        if found["embedded"] or not found[0]:
            settings.append(rest)
        else:
            header.labels |= dict.fromkeys(sides, rest)
    joined = " ".join(settings).lower()
    header.settings = {key.removesuffix("onal"): value for key, value in _SETTING.findall(joined)}
    if re.search(r"\bembedded\b", joined):
        header.embedded |= {"row", "col"}
    return header


def _has_two_modes(header: _Header, rows: _Side, columns: _Side) -> bool:
    if rows.size != columns.size:
        return True
    if rows.labels and columns.labels:
        return {label.casefold() for label in rows.labels}.isdisjoint(label.casefold() for label in columns.labels)
    return "n" not in header.settings


def _is_tie(word: str, line: int, draft: Draft) -> bool:
    amount = entry(word)
    if amount is None:
        raise InputError(f"{quoted(word)} in line {line} is not a number. Put a name in quotes if it has a space.")
    if amount >= _MISSING_VALUE:
        draft.reading.note("Missing values were read as no edge.")
        return False
    draft.weighted |= amount not in (0, 1)
    return amount != 0


def _read_matrices(
    form: str, header: _Header, lines: list[Line], rows: _Side, columns: _Side, draft: Draft
) -> list[list[Arc]]:
    """Read each matrix as its pairs of row and column. A row may run over several lines."""
    if not rows.size or not columns.size:
        raise InputError("The DL file must give its size, as in “DL n=5”.")
    limits.check_columns(columns.size)
    has_diagonal = not header.settings.get("diag", "").startswith(("a", "n"))
    words = ((line, word) for line, items in lines for word in items if word != "!")

    def take(count: int) -> list[tuple[int, str]]:
        taken = list(islice(words, count))
        if len(taken) < count:
            raise InputError(f"The DL file has too few entries for {counted(rows.size, 'row')}. It may be cut off.")
        return taken

    relations, count = [], max(1, header.size("nm") if "nm" in header.settings else 1)
    limits.check_cells(count * rows.size * columns.size)
    for _ in range(count):
        if columns.is_embedded:
            columns.labels = [word for _, word in take(columns.size)]
        arcs, labels = [], []
        for row in range(rows.size):
            labels += [word for _, word in take(1 if rows.is_embedded else 0)]
            span = range(row if form.startswith("upper") else 0, row + 1 if form.startswith("lower") else columns.size)
            places = span if has_diagonal else [column for column in span if column != row]
            entries = zip(places, take(len(places)), strict=True)
            arcs += [(row, column) for column, (line, word) in entries if word != "0" and _is_tie(word, line, draft)]
            limits.check_graph_size(edges=len(arcs))
        rows.labels = labels or rows.labels
        relations.append(arcs)
    if extra := next(words, None):
        raise InputError(f"The DL file has more entries than {counted(rows.size, 'row')} hold, from line {extra[0]}.")
    return relations


def _read_lists(
    has_values: bool, has_counts: bool, lines: list[Line], rows: _Side, columns: _Side, draft: Draft
) -> list[list[Arc]]:
    """Read an edge list, whose third item is a value, or a node list. A line “!” starts the next relation."""
    ends = {word for _, items in lines for word in items[int(has_counts) : 2 if has_values else None]} - {"!"}
    for side in (rows, columns):
        side.is_embedded |= not side.size or not any(map(is_count, ends))
        side.is_embedded &= bool(ends)
        side.first = 0 if "0" in ends and str(side.size) not in ends else 1
        # UCINET takes Ann and ANN for one name, and other programs do not. The declared size tells which is meant.
        side.ignores_case = (
            0 < (rows.size if rows is columns else rows.size + columns.size) < len(ends | {*side.labels})
        )
    relations: list[list[Arc]] = [[]]
    rows_read = 0
    for line, items in lines:
        if items == ["!"]:
            relations.append([])
            rows_read = 0
            continue
        row = vertex_number(str(rows_read + 1), rows.size, line) if has_counts else rows.place(items[0], line)
        named = [columns.place(word, line) for word in items[1 : 2 if has_values else None]]
        if not has_values or len(items) < 3 or _is_tie(items[2], line, draft):
            relations[-1] += [(row, column) for column in named]
        rows_read += 1
    return relations[:-1] if len(relations) > 1 and not relations[-1] else relations


def _add_vertices(side: _Side, prefix: str, draft: Draft) -> list[int]:
    if side.labels and side.size and len(side.labels) != side.size:
        mismatch = f"The DL file declares {counted(side.size, 'vertex', 'vertices')} but names {len(side.labels):,}."
        if not side.is_embedded:
            raise InputError(f"{mismatch} Put a name in quotes if it has a space.")
        draft.reading.note(mismatch)
    vertices = [draft.vertex(f"{prefix}{side.first + i}") for i in range(len(side.labels) or side.size)]
    for v, label in zip(vertices, side.labels, strict=False):
        draft.label(v, label)
    return vertices


def choose_relations(names: Sequence[str], default: str, reading: Reading) -> Sequence[int]:
    """Ask which of a file's relations, such as friendship and advice, gives the edges."""
    if len(names) < 2:
        return range(len(names))
    options = {str(i): quoted(name) for i, name in enumerate(names, 1)} | {"any": "Any of them"}
    answer = reading.choose("tie", "Which relation gives the edges?", options, default)
    taken = "A tie in any of them is an edge" if answer == "any" else f"Only {options[answer]} was read"
    reading.note(f"The file holds {len(names):,} relations. {taken}.")
    return range(len(names)) if answer == "any" else [int(answer) - 1]
