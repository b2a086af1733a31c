"""A speaker's text as a tree for web/slide_text.js: paragraphs, bullets, **bold**, $formulas$ and $$displayed ones$$.

A node is a string or ``[tag, attributes, *children]``. No HTML is ever written or parsed, and every tag and attribute
comes from a list in this file. So nothing that a speaker types can become markup.
"""

import re
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from tss.model.errors import InputError, quoted

Node = str | list[Any]

_LONGEST_FORMULA, _DEEPEST_FORMULA = 1_000, 30
# As in Pandoc, a $ opens before a non-space and closes after one, and not before a digit: "$5 and $6" is text.
_PIECE = re.compile(
    r"\\(?P<escaped>[$*])|\$\$(?P<block>(?:\\.|[^$\\])+)\$\$|\$(?!\s)(?P<inline>(?:\\.|[^$\\\n])+)(?<!\s)\$(?!\d)"
    r"|(?P<bold>\*\*)|(?P<bullet>^ *- +)|(?P<gap>\n\s*\n)|(?P<line>\n)",
    re.MULTILINE,
)
_DEFINITION = re.compile(r"\\(?:(?:re)?new(?:command|environment)|def|DeclareMathOperator)\b")  # may expand without end
_CHARACTER = re.compile(r"&#x((?!0D[89A-F])[0-9A-F]{5});")  # how the converter writes symbols; no surrogate
_SCRIPTED = {"msub", "msup", "msubsup", "munder", "mover", "munderover"}
_TAGS = {
    *("math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "mstyle", "mpadded", "mphantom", "mfrac", "msqrt", "mroot"),
    *("mtable", "mtr", "mtd", *_SCRIPTED),
}
_ATTRIBUTES = {
    *("display", "displaystyle", "scriptlevel", "mathvariant", "stretchy", "fence", "form", "accent", "movablelimits"),
    *("largeop", "minsize", "maxsize", "lspace", "rspace", "width", "linethickness", "columnalign"),
}
_PLAIN_VALUE = re.compile(r"[\w.-]{1,20}")


def text_nodes(text: str) -> list[Node]:
    """Paragraphs and bullets. A formula that cannot be read stays as it was typed, marked as faulty."""
    blocks: list[list[Any]] = [["p", {}]]
    bold, start = False, 0

    def add(node: Node) -> None:
        if node:
            blocks[-1].append(["strong", {}, node] if bold else node)

    text = text.replace("\r\n", "\n").strip()
    for piece in _PIECE.finditer(text):
        add(text[start : piece.start()])
        start, kind = piece.end(), piece.lastgroup
        if kind == "escaped":
            add(piece[kind])
        elif kind == "bold" and not bold and "**" not in text[start:].partition("\n")[0]:
            add("**")
        elif kind == "bold":
            bold = not bold
        elif kind in ("block", "inline"):
            add(_formula_or_source(piece[kind], kind, piece[0]))
        else:
            bold = False
            if kind == "line" and blocks[-1][0] == "p":
                add("\n")
            else:
                blocks.append(["li" if kind == "bullet" else "p", {}])
    add(text[start:])
    return [block for block in blocks if any(node != "\n" for node in block[2:])]


def faults_in(text: str) -> list[str]:
    """A sentence for each formula that cannot be read."""
    faults = []
    for piece in _PIECE.finditer(text):
        if piece.lastgroup in ("block", "inline"):
            try:
                _formula(piece[piece.lastgroup], piece.lastgroup)
            except InputError as error:
                faults.append(f"The formula {quoted(piece[0])} is shown as typed. {error}")
    return faults


def _formula_or_source(latex: str, display: str, source: str) -> Node:
    try:
        return _formula(latex, display)
    except InputError:
        return ["code", {}, source]


@lru_cache(maxsize=1024)
def _formula(latex: str, display: str) -> Node:
    if len(latex) > _LONGEST_FORMULA:
        raise InputError(f"It is longer than {_LONGEST_FORMULA:,} characters.")
    if _DEFINITION.search(latex):
        raise InputError("A formula cannot define commands.")
    depth = 0
    for brace in re.findall(r"\\.|[{}]", latex):
        depth += {"{": 1, "}": -1}.get(brace, 0)
        if depth > _DEEPEST_FORMULA:
            raise InputError("It is nested too deeply.")
        if depth < 0:
            break
    if depth:
        raise InputError("Its braces do not match.")
    try:
        return _node(convert_to_element(latex, display=display))
    except InputError:
        raise
    except Exception:  # the converter's errors have no common class
        raise InputError("Something in it is missing or out of place.") from None


def _node(element: Element, in_script: bool = False) -> Node:
    text = _CHARACTER.sub(lambda code: chr(int(code[1], 16)), element.text or "")
    if element.tag != "mtext" and re.fullmatch(r"\\[A-Za-z]+", text):
        raise InputError(f"{quoted(text)} is not a known command.")
    kept = {key: value for key, value in element.items() if key in _ATTRIBUTES and _PLAIN_VALUE.fullmatch(value)}
    if element.tag == "mo" and (in_script or text == "|"):  # as TeX spaces them
        kept = {"lspace": "0", "rspace": "0"} | kept
    children = [_node(child, in_script or (i > 0 and element.tag in _SCRIPTED)) for i, child in enumerate(element)]
    return [element.tag if element.tag in _TAGS else "mrow", kept, *([text] if text else []), *children]
