"""What the headings of columns say."""

import re
import tomllib
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from tss.formats.tables.table import MOST_TITLE_ROWS, TextTable

_VOCABULARY = {
    kind: set(unicodedata.normalize("NFC", text).split())
    for kind, text in tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")).items()
}
_END_PAIRS = sorted((pair.split("/") for pair in _VOCABULARY["ends"]), key=lambda pair: (pair[0] != "source", pair))
_UNSPACED = "\u3040"  # scripts from here on do not set their words apart
_LONGEST_TERM = 3  # words; a longer heading is a question, which may mention anything
ID_COLUMNS = ("id", "vertex", "node", "nodeid", "vertexid", "name", "nodename", "vertexname", "label")
VERTEX_ATTRIBUTES = {
    "threshold": "threshold", "thresholds": "threshold", "t": "threshold", "tv": "threshold",
    "thresholdt": "threshold", "required": "required", "a": "required", "ina": "required", "requireda": "required",
    "given": "given", "barred": "barred",
    "x": "x", "y": "y", "pos": "pos", "position": "position", "label": "label", "name": "name",
}  # fmt: skip


@lru_cache(maxsize=4096)
def words_of(heading: str) -> tuple[str, ...]:
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", heading))
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFC", bare))
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced.lower()))


def plain(heading: str) -> str:
    return "".join(words_of(heading))


@lru_cache(maxsize=4096)
def terms(heading: str, *kinds: str) -> frozenset[str]:
    """The words of these kinds in a heading."""
    words = words_of(heading)
    if len(words) > _LONGEST_TERM and "nominations" not in kinds:
        return frozenset()
    known = set().union(*(_VOCABULARY[kind] for kind in kinds))
    found = known.intersection((*words, *(word.removesuffix("s") for word in words if len(word) > 2)))
    if max(heading, default="") >= _UNSPACED:
        found |= {word for word in known if word >= _UNSPACED and word in heading}
    return frozenset(found)


def names_only(heading: str, *kinds: str) -> bool:
    """Whether a heading has no other words than of these kinds, as "Class (1 = A)" but not "Class Board"."""
    words = [word for word in words_of(heading.partition("(")[0]) if len(word) > 2 or word >= _UNSPACED]
    found = terms(" ".join(words) or heading, *kinds)
    return bool(found) and all(word in found or word.removesuffix("s") in found for word in words)


def is_detail(heading: str) -> bool:
    return bool(terms(heading, "details", "traits", "weights", "amounts", "totals"))


def are_kin(one: str, other: str) -> bool:
    """As ``Person A`` and ``Person B``, or ``Best friend`` and ``Other friends``."""
    if not (one and other) or is_detail(one) or is_detail(other):
        return False
    if len(one) == len(other) == 1:  # u and v
        return abs(ord(one) - ord(other)) == 1
    return _stem(one) == _stem(other) or bool(terms(one, "nominations") & terms(other, "nominations"))


@lru_cache(maxsize=4096)
def _stem(heading: str) -> list[str]:
    words = words_of(re.sub("[一二三四五六甲乙]", " ", heading))
    words = tuple(word for word in words if not word.isdigit() and word not in _VOCABULARY["ordinals"])
    return [word for word in words if len(word) > 1] or list(words)


def end_columns(headings: Sequence[str]) -> tuple[int, int] | None:
    """The columns that are named as the two ends of an edge, if just one of each is."""
    exact = list(map(plain, headings))
    bare = [re.sub(r"(node|vertex)?(id|name)?$|^(node|vertex|id)", "", name) for name in exact]
    for names in (exact, bare):
        for source, target in _END_PAIRS:
            goes_on = source[:-1] == target[:-1] and target[:-1] + chr(ord(target[-1]) + 1) in names  # id1, id2, id3
            if names.count(source) == names.count(target) == 1 and not goes_on:
                return names.index(source), names.index(target)
    return None


def heads_vertex_table(headings: Sequence[str]) -> bool:
    names = set(map(plain, headings))
    described = names & {"threshold", "thresholds", "required", "given", "barred"}
    describes = bool(described) and (len(headings) - len(described) == 1 or not names.isdisjoint(ID_COLUMNS))
    labels = "id" in names and (len(names & {"label", "name"}) == 1 or names >= {"x", "y"})
    return len(headings) > 1 and (describes or labels) and not end_columns(headings)


def is_vertex_table(table: TextTable) -> bool:
    return not has_edge_header(table) and any(heads_vertex_table(row.cells) for row in table.sample[:MOST_TITLE_ROWS])


def has_edge_header(table: TextTable) -> bool:
    return any(end_columns(row.cells) for row in table.sample[:MOST_TITLE_ROWS])
