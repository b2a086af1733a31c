"""Edges as people type them. Each notation takes a line to the paths in it; a lone vertex is a path too."""

import re
from collections.abc import Callable, Sequence

Paths = list[list[str]]

COMMENT_MARKS = ("#", "%", "//")
ARROW = re.compile(r"<-{1,3}>|-{1,3}>|<-{1,3}|--{1,2}|[→↔←]|(?<=\s)[-–—](?=\s)")
# A row in which a dash is a blank cell.
MATRIX_ROW = re.compile(r"(?:^|\s)[0-9]++ ++[0-9]++ ++[-0-9]|\s- ++-(?:\s|$)|\S ++\S++ ++\S++ ++-$")
_DASH = re.compile(r"(?<=\S)[-–—](?=\S)")
_COLON = re.compile(r"([^:,;\t]++):(?:\s|$)(.*)")
_ARROW_TO_LIST = re.compile(r"([^:,;\t>→]+?) ?(?:-{1,2}>|→)([^>→]*+)")
_BRACKETS = re.compile(r"[(\[{]([^(){}\[\],]++),([^(){}\[\],]++)(?:,\s*+[-0-9.]++\s*+)?[)\]}]")
_BRACKETS_PUNCTUATION = re.compile(r"(?:\w++\s*+=)?[\s,;\[\]{}]*+")
_NO_WEIGHT = r"(?! ?[-0-9.]++\))"  # not before the weight in "(b, 3)"
_DETAILS = re.compile(r"\s\[[^\[\]]*+\]\s*+(?=;|$)")
_WEIGHTED_ARROW = re.compile(r"([^\s0-9]++ *+(?:--|->) *+[^\s0-9:]++|[^\s>-]++(?:--|->)[^\s:]++)[ :]++[0-9.]++")


def _name(text: str) -> str:
    name = text.strip()
    return name[1:-1] if len(name) > 1 and name[0] == name[-1] and name[0] in "\"'" else name


def _items(line: str, between: str) -> list[str]:
    return [item for item in re.split(between, line) if item.strip()]


def _arrows(line: str) -> Paths:
    """``a -- b -- c; d -> e``"""
    line = _DETAILS.sub("", line)
    if weighted := _WEIGHTED_ARROW.fullmatch(line):
        line = weighted[1]
    items = _items(line, "[,;\t]")
    if not all(map(ARROW.search, items)):
        items = [line.rstrip(";")] if '"' in line else _items(line, ";")
    return [list(map(_name, ARROW.split(item))) for item in items]


def _dashes(line: str) -> Paths:
    """``a-b, b-c``"""
    items = _items(line, r"[\s,;]")
    return [list(map(_name, _DASH.split(item))) for item in (items if all(map(_DASH.search, items)) else [line])]


def _brackets(line: str) -> Paths:
    """``[(1, 2), (2, 3)]``"""
    if not _BRACKETS_PUNCTUATION.fullmatch(_BRACKETS.sub("", line)):
        return [[line]]
    return [[_name(u), _name(v)] for u, v in _BRACKETS.findall(line)]


def _colon(line: str) -> Paths:
    """``a: b, c`` or ``a -> b, c``"""
    parts = _COLON.fullmatch(line) or _ARROW_TO_LIST.fullmatch(line)
    if parts is None:
        return [[line]]
    has_commas = re.search(f",{_NO_WEIGHT}", parts[2]) or " " in parts[1].strip()
    neighbours = _items(parts[2].strip(" []{}"), ("," if has_commas else r"\s(?!\([0-9.]++\))") + _NO_WEIGHT)
    return [[_name(parts[1]), _name(neighbour)] for neighbour in neighbours] or [[_name(parts[1])]]


def _pairs(line: str) -> Paths:
    """``a b, b c``"""
    return [words if len(words := item.split()) == 2 else [item.strip()] for item in _items(line, "[,;]")]


NOTATIONS: dict[str, Callable[[str], Paths]] = {
    "arrow": _arrows,
    "dash": _dashes,
    "brackets": _brackets,
    "colon": _colon,
    "pairs": _pairs,
}


def evident_notation(lines: Sequence[str]) -> str | None:
    """The notation of lines whose commas and spaces would otherwise pass for the separators of a table."""
    if all(_COLON.fullmatch(line) for line in lines):
        return "colon"
    listed = (_items(_DETAILS.sub("", line), "[,;\t]") for line in lines)
    if all(ARROW.search(item) and not MATRIX_ROW.search(item) for items in listed for item in items):
        return "arrow"
    if all(map(_ARROW_TO_LIST.fullmatch, lines)) and any("," in line for line in lines):
        return "colon"
    bracketed = [_brackets(line) for line in lines] if _BRACKETS.search("\n".join(lines)) else []
    if any(bracketed) and all(len(path) == 2 for paths in bracketed for path in paths):
        # "(0, 0) (0, 1)" in every line is how networkx writes the edges of a grid.
        is_grid = all(re.fullmatch(r"\(.*\)\s\([^()]*\)", line) and line.count("(") == 2 for line in lines)
        return None if is_grid else "brackets"
    if len(lines) > 1 and len({line.count(",") for line in lines}) == 1 and "," in lines[0]:
        return None  # a table, perhaps with some cells blank
    for name, between in (("dash", r"[\s,;]"), ("pairs", "[,;]")):
        found = [NOTATIONS[name](line) for line in lines]
        covered = all(len(paths) == len(_items(line, between)) for paths, line in zip(found, lines, strict=True))
        if covered and all(len(path) > 1 for paths in found for path in paths) and _are_lists(found):
            return name
    return None


def _are_lists(found: list[Paths]) -> bool:
    """Not so if the items in each line could be the two names of one edge, like ``Ann Lee, Bob Ray``."""
    lengths = {len(paths) for paths in found}
    if len(found) > 1:
        return len(lengths) > 1 and max(lengths) > 2
    ends = [end for path in found[0] for end in path]
    return len(found[0]) > 1 and len(set(ends)) < len(ends) and (len(found[0]) > 2 or max(map(len, ends)) <= 2)
