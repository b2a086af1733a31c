"""The Trivial Graph Format: an id and a label a line, then a line “#”, then two ids and a label a line."""

import re

from tss.formats import limits
from tss.formats.draft import Draft
from tss.formats.typed.source import unquoted
from tss.model.errors import InputError

_DIVIDER = re.compile(r"\n[ \t]*+#[ \t]*+(?=\n|\Z)")
_TITLED_DIVIDER = re.compile(r"(?:\s|#.*+)*+(?:(?![ \t]*+#).*+\n)++[ \t]*+#.*+")

Row = tuple[int, list[str]]


def is_tgf(text: str, suffix: str) -> bool:
    """Tell TGF by its name, or from an edge list with an empty comment: every end below the “#” is an id above."""
    if suffix == ".tgf":
        return True
    if "#" not in text or text.lstrip().startswith("#") or not _DIVIDER.search(text):
        return False
    vertices, edges = _sections(text)
    ids = {words[0] for _, words in vertices}
    could_be_edges = all(
        len(words) == 2 and words[0] != words[1] and words[1].split()[0] in ids for _, words in vertices
    )
    are_ends_known = all(len(words) > 1 and ids.issuperset(words[:2]) for _, words in edges)
    return bool(edges) and len(ids) == len(vertices) and are_ends_known and not could_be_edges


def read_tgf(text: str, draft: Draft) -> str:
    """Read a TGF file. The labels of its edges are left out."""
    vertices, edges = _sections(text)
    for line, (key, *label) in vertices:
        draft.declare(key, {"label": unquoted(label[0])} if label else {}, f"line {line}")
    for line, words in edges:
        if len(words) < 2:
            raise InputError(f"The edge in line {line} has only one end.")
        draft.edge(words[0], words[1])
        if len(words) > 2:
            draft.reading.note("The labels of edges were ignored.")
    draft.may_be_directed = True
    draft.note_undeclared()
    return "TGF"


def _sections(text: str) -> tuple[list[Row], list[Row]]:
    divider = _DIVIDER.search("\n" + text) or _TITLED_DIVIDER.match("\n" + text)
    if divider is None:
        raise InputError("The TGF file has no line “#” between its vertices and its edges. It may be cut off.")
    middle = divider.string.count("\n", 0, divider.end())
    lines = enumerate(map(str.strip, limits.checked_lines(text)), 1)
    rows = [(i, line.split(None, 1 if i < middle else 2)) for i, line in lines if line and not line.startswith("#")]
    return [row for row in rows if row[0] < middle], [row for row in rows if row[0] > middle]
