"""Expressions as text: the paper's notation, its LaTeX spelling and an ASCII form. One grammar reads all three."""

import json
import re
from collections.abc import Callable
from functools import cache
from math import inf
from typing import Any, Literal, NamedTuple, get_args

from lark import Lark, Token, UnexpectedCharacters, UnexpectedToken

from tss.model.errors import InputError, quoted
from tss.solvers.cliquewidth.expressions.expression import Expression, Join, Leaf, Operation, Relabel, Union
from tss.solvers.cliquewidth.limits import MOST_CHARACTERS, MOST_LABELS, check_time
from tss.solvers.control import Control

Style = Literal["paper", "ascii", "latex"]
STYLES: tuple[Style, ...] = get_args(Style)

_GRAMMAR = r"""
start: (_EMPTY | sum) "."?
?sum: term | sum _PLUS term -> union
?term: LABEL "(" (NAME | QUOTED | TEXT) ")" -> leaf
    | _ETA (_pair | "{" _pair "}") "(" sum ")" -> join
    | _RHO (_change | "{" _change "}") "(" sum ")" -> relabel
    | "(" sum ")"
_pair: LABEL "," LABEL
_change: LABEL (_ARROW | ",") LABEL

_ETA: /(η|\\?eta)_?/
_RHO: /(ρ|\\?rho)_?/
_PLUS: "⊕" | "+" | "\\oplus"
_ARROW: "→" | "->" | "\\to" | "\\rightarrow"
_EMPTY: "∅" | "empty" | "\\emptyset"
LABEL: /[0-9]+/
NAME: /[^\s()"\\$+⊕]+/
QUOTED: /"(?:[^"\\]|\\.)*+"/
TEXT: /\\text\{(?:[^{}\\]|\\.|\{\})*+\}/
%ignore /(?:[\s$]|\\[,;! \\]|\\(?:left|right|[bB]igg?[lr]?)(?![a-z]))++/
"""
_EXPECTED = {
    "LABEL": "a label such as 1",
    "NAME": "a vertex name",
    "_ETA": "η (eta)",
    "_RHO": "ρ (rho)",
    "_PLUS": "⊕ (+)",
    "_ARROW": "→ (->)",
    "COMMA": "a comma",
    "LPAR": "“(”",
    "RPAR": "“)”",
    "RBRACE": "“}”",
}
_LARGEST_LABEL_DIGITS = 6
_LATEX_WORDS = {"\\": "textbackslash", "~": "textasciitilde", "^": "textasciicircum"}
_LATEX_ESCAPE = re.compile(r'\\char"([0-9A-F]{1,6})|\\(' + "|".join(_LATEX_WORDS.values()) + r")|\\(.)|\{\}")


class ExpressionError(InputError):
    """The text is no expression. ``position`` is the index of the character at fault."""

    def __init__(self, message: str, position: int = 0) -> None:
        super().__init__(message)
        self.position = position


class _Spelling(NamedTuple):
    join: str
    relabel: str
    union: str
    empty: str
    name: Callable[[str], str]


def _plain_name(name: str) -> str:
    return name if re.fullmatch(r"[\w.'-]+", name) else json.dumps(name, ensure_ascii=not name.isprintable())


def _latex_name(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z]|[0-9]+", name) else r"\text{" + "".join(map(_latex_character, name)) + "}"


def _latex_character(character: str) -> str:
    if character in "{}$&#%_ ":
        return "\\" + character
    if character in _LATEX_WORDS:
        return f"\\{_LATEX_WORDS[character]}{{}}"
    if character in "-`'":
        return character + "{}"  # or two of them would be set as one dash or quote
    if " " < character <= "~" or (character.isalpha() and not "\u2100" <= character <= "\u214f"):
        return character
    return f'\\char"{ord(character):X}{{}}'  # KaTeX refuses many symbols in text, letter-like ones included


def _unescape_latex(match: re.Match[str]) -> str:
    code, word, character = match.groups()
    if word:
        return next(plain for plain, spelled in _LATEX_WORDS.items() if spelled == word)
    return chr(int(code, 16)) if code else character or ""


_SPELLINGS = {
    "paper": _Spelling("η_{{{},{}}}(", "ρ_{{{}→{}}}(", " ⊕ ", "∅", _plain_name),
    "ascii": _Spelling("eta {},{} (", "rho {}->{} (", " + ", "empty", _plain_name),
    "latex": _Spelling(r"\eta_{{{},{}}}(", r"\rho_{{{}\to {}}}(", r" \oplus ", r"\emptyset", _latex_name),
}


def format_expression(expression: Expression, style: Style = "paper") -> str:
    """Text that ``parse_expression`` reads back."""
    if style not in STYLES:
        raise InputError(f"{quoted(style)} is not a notation. Use one of {', '.join(STYLES)}.")
    spelling, operations = _SPELLINGS[style], expression.operations
    parts: list[str] = []
    pending: list[int | str] = [len(operations) - 1 if operations else spelling.empty]
    while pending:
        node = pending.pop()
        if isinstance(node, str):
            parts.append(node)
        elif isinstance(operation := operations[node], Leaf):
            parts.append(f"{operation.label}({spelling.name(expression.names[operation.vertex])})")
        elif isinstance(operation, Union):
            left, right = expression.children[node]
            pending += [")", right, "("] if isinstance(operations[right], Union) else [right]
            pending += [spelling.union, left]
        else:
            opening = spelling.join if isinstance(operation, Join) else spelling.relabel
            parts.append(opening.format(operation.a, operation.b))
            pending += [")", node - 1]
    return "".join(parts)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr")


def parse_expression(text: str, control: Control | None = None) -> Expression:
    """Read any of the three notations, or a mix. ``control`` lets a long read be stopped."""
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"The expression has {len(text):,} characters. The limit is {MOST_CHARACTERS:,}.")
    reader = _Reader(text, control or Control(inf))
    downwards, pending = [], reader.syntax_tree().children
    while pending:
        downwards.append(pending.pop())
        pending += [child for child in downwards[-1].children if not isinstance(child, Token)]
    operations = tuple(reader.operation(node.data, node.children) for node in reversed(downwards))
    return Expression(tuple(reader.names), operations)


class _Reader:
    def __init__(self, text: str, control: Control) -> None:
        self.text, self.control = text, control
        self.names: dict[str, None] = {}
        self.labels: set[int] = set()

    def syntax_tree(self) -> Any:
        parser: Any = _parser().parse_interactive(self.text)
        depth = 0
        try:
            for token in parser.lexer_thread.lex(parser.parser_state):
                check_time(self.control)
                parser.feed_token(token)
                depth += (token.type == "LPAR") - (token.type == "RPAR")
            return parser.feed_eof()
        except (UnexpectedCharacters, UnexpectedToken) as error:
            choices = parser.choices()
            expected = [words for terminal, words in _EXPECTED.items() if terminal in choices]
            if "_PLUS" in choices:
                expected = [_EXPECTED["_PLUS"], _EXPECTED["RPAR"] if depth else "the end"]
            at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
            position = len(self.text.rstrip()) if at_end else error.pos_in_stream
            raise self._error(position, f"expected {' or '.join(expected) or 'the end'}") from None

    def operation(self, kind: str, parts: list[Token]) -> Operation:
        if kind == "union":
            return Union()
        if kind == "join":
            return Join(*self._two_labels(parts, "η"))
        if kind == "relabel":
            return Relabel(*self._two_labels(parts, "ρ"))
        label, name = self._label(parts[0]), self._name(parts[1])
        if name in self.names:
            raise self._error(parts[1].start_pos, f"the vertex {quoted(name)} is created a second time")
        self.names[name] = None
        return Leaf(label, len(self.names) - 1)

    def _error(self, position: int | None, cause: str) -> ExpressionError:
        position = position or 0
        line, column = self.text.count("\n", 0, position) + 1, position - self.text.rfind("\n", 0, position)
        rest = self.text[position : position + 30].strip()
        place = f"at {quoted(rest.splitlines()[0], 20)}" if rest else "at its end"
        return ExpressionError(f"Line {line}, column {column} of the expression, {place}: {cause}.", position)

    def _two_labels(self, parts: list[Token], symbol: str) -> tuple[int, int]:
        a, b = self._label(parts[0]), self._label(parts[1])
        if a == b:
            raise self._error(parts[0].start_pos, f"{symbol} needs two different labels")
        return a, b

    def _label(self, token: Token) -> int:
        if len(token) > _LARGEST_LABEL_DIGITS:
            raise self._error(token.start_pos, f"a label has at most {_LARGEST_LABEL_DIGITS} digits")
        self.labels.add(int(token))
        if len(self.labels) > MOST_LABELS:
            raise self._error(token.start_pos, f"the limit is {MOST_LABELS} different labels")
        return int(token)

    def _name(self, token: Token) -> str:
        try:
            if token.type == "TEXT":
                return _LATEX_ESCAPE.sub(_unescape_latex, token.removeprefix(r"\text{")[:-1])
            return str(json.loads(token, strict=False) if token.type == "QUOTED" else token)
        except ValueError:
            raise self._error(token.start_pos, r"this name has a bad escape (write \\ for a backslash)") from None
