"""Mermaid's flowcharts. A vertex is named by its label where it has one."""

import re

from tss.formats import limits
from tss.formats.draft import Draft
from tss.formats.typed.source import not_understood, unquoted

_OPENING = (
    r"(?:\s*+---\n(?:(?!---).*+\n)*+---)?(?:\s|%%.*+)*+"  # a title, and comments
    r"(?-i:(?:graph|flowchart)[ \t]++(?:T[DB]|BT|LR|RL)\b|flowchart(?=\n))"
)
SIGNATURE = _OPENING + r"[ \t]*+(?:[;\n]|%%|\w++\s*+[-=\[(])"
_SKIPPED = re.compile(r"(?:style|classDef|class|click|linkStyle|direction|accTitle|accDescr)\b[ :]|end$")
_VERTEX = re.compile(
    r"\s*+(?P<id>\w++(?:[-.](?![-.>])\w++)*+)"
    r'(?:@\{(?:[^{}]*?label:\s*+(?P<set>"[^"]*+"))?[^{}]*+\}'
    r'| ?[\[({>]++[/\\]?(?P<label>"[^"]*+"|[^\[\](){}]*?)[/\\]?[\])}]++)?'
    r"(?::::[\w]++)?\s*+"
)
_LINK = re.compile(
    r"(?P<line>[<ox]?(?:(?:--|==|-\.)(?![-=.>]|[ox]\s)(?:(?!--|==|\.-).)++)?(?:-{2,}+|={2,}+|-?\.++-|~{3,}+)(?:>|[ox](?=[\s|]))?)"
    r"\s*+(?:\|[^|]*+\|)?"
)


def read_mermaid(text: str, draft: Draft) -> str:
    opening = re.match(_OPENING, text)
    start = opening.end() if opening else 0
    for number, line in enumerate(limits.checked_lines(text[start:]), text.count("\n", 0, start) + 1):
        for statement in re.findall(r'(?:"[^"]*+"|\[[^\[\]]*+\]|[^;])++', line.partition("%%")[0]):
            statement = statement.strip()
            if statement.startswith("subgraph "):
                draft.note_groups()
            elif statement and not _SKIPPED.match(statement) and not _read_chain(statement, f"line {number}", draft):
                raise not_understood("Mermaid", number, statement)
    return "Mermaid"


def _read_chain(statement: str, place: str, draft: Draft) -> bool:
    """``a & b --> c --- d``. Returns whether all of it was understood."""
    at, directed = 0, False
    before: list[str] = []
    group: list[str] = []
    while vertex := _VERTEX.match(statement, at):
        label = unquoted(vertex["label"] or vertex["set"] or "")
        draft.describe(vertex["id"], {"label": " ".join(re.split(r"<br ?/?>", label))}, place)
        group.append(vertex["id"])
        for other in before:
            draft.edge(other, vertex["id"], directed=directed)
        at = vertex.end()
        if statement.startswith("&", at):
            at += 1
        elif link := _LINK.match(statement, at):
            directed = link["line"].endswith(">") and not link["line"].startswith("<")
            before, group, at = [] if "~" in link["line"] else group, [], link.end()  # ~~~ only places vertices
        else:
            return at == len(statement)
    return False
