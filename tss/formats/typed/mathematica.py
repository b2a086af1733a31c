"""Mathematica's ``Graph[{1 <-> 2, …}]``, with or without a list of vertices in front."""

import re

from tss.formats.draft import Draft
from tss.formats.typed.source import items_from, line_at, not_understood, unquoted

_LINK = r"<->|->|\\\[(?:Und|D)irectedEdge\]|[\uf3d4\uf3d5→↔]"
_START = r"\b(?:Graph|GraphPlot|TreeGraph)\[\s*+"
SIGNATURE = (
    rf"(?s:.{{0,3000}}?)(?-i:{_START}[{{\w]|\{{\s*+(?:Und|D)irectedEdge\[)"
    rf'|\s*+(?:\w++\s*+=\s*+)?\{{\s*+(?:\w++|"[^"]*+")\s*+(?:{_LINK})'
)
_NAME = r'\s*+("[^"]*+"|[\w.$]++)\s*+'
_EDGE = re.compile(rf"\(?{_NAME}(?:{_LINK}){_NAME}\)?|(?:(?:Und|D)irectedEdge\[|\{{){_NAME},{_NAME}[\]}}]")


def read_mathematica(text: str, draft: Draft) -> str:
    text = re.sub(r"\(\*(?:[^*]|\*(?!\)))*+(?:\*\)|\Z)", lambda comment: "\n" * comment[0].count("\n"), text)
    calls = list(re.finditer(_START, text))
    draft.note_graph_count(len(calls))
    start = text.index("[", calls[0].start()) if calls else text.index("{")
    arguments = items_from(text, start)[0] if calls else [text[start : items_from(text, start)[1]]]
    line = line_at(text, start)
    lists = [_listed(argument, text, line) for argument in arguments[:2] if not re.match(r"[A-Z]\w++\s*+->", argument)]
    if not lists:
        raise not_understood("Mathematica", line, text[start:])
    for name in lists[0] if len(lists) == 2 else ():
        if not re.fullmatch(_NAME, name):
            raise not_understood("Mathematica", line, name)
        draft.vertex(unquoted(name))
    for item in lists[-1]:
        is_wrapped = re.match(r"(?:Labeled|Style|Property|Annotation|Tooltip)\[", item)
        edge = _EDGE.fullmatch("".join(items_from(item, item.index("["))[0][:1]) if is_wrapped else item)
        if edge is None:
            raise not_understood("Mathematica", line, item)
        directed = re.search(r"(?<!<)->|\bDirected|[\uf3d5→]", item) is not None
        draft.edge(*(unquoted(name) for name in edge.groups() if name is not None), directed=directed)
    draft.weighted = "EdgeWeight" in text
    return "Mathematica"


def _listed(argument: str, text: str, line: int) -> list[str]:
    """A list, ``Range[n]``, or a variable that was given a list."""
    if counted := re.fullmatch(r"Range\[([0-9]{1,5})\]", argument):
        return [str(i + 1) for i in range(int(counted[1]))]
    if argument.isidentifier() and (given := re.search(rf"\b{argument}\s*+=\s*+(?=\{{)", text)):
        return items_from(text, given.end())[0]
    if not argument.startswith("{") or items_from(argument, 0)[1] < len(argument):
        raise not_understood("Mathematica", line, argument)
    return items_from(argument, 0)[0]
