"""What the readers of pasted text share."""

import re

from tss.model.errors import InputError, quoted

_CLOSING = {"(": ")", "[": "]", "{": "}", "⟨": "⟩"}
_SIGNS = re.compile(r'"[^"\n]*+"|[(\[{⟨⟩}\]),;]')
_MOST_IN_RANGE = 10_000


def not_understood(language: str, line: int, text: str) -> InputError:
    return InputError(
        f"Line {line} of this {language} is not understood: {quoted(text.strip())}. The text is read, never run, "
        "so it must list its vertices and edges one by one."
    )


def line_at(text: str, place: int) -> int:
    return text.count("\n", 0, place) + 1


def items_from(text: str, start: int) -> tuple[list[str], int]:
    """What the commas separate inside the bracket at ``start``, and the place after its partner."""
    items, depth, begin = [], 0, start + 1
    for sign in _SIGNS.finditer(text, start):
        depth += (sign[0] in _CLOSING) - (sign[0] in _CLOSING.values())
        if depth == 0 or (depth == 1 and sign[0] in ",;"):
            items.append(text[begin : sign.start()].strip())
            begin = sign.end()
        if depth == 0:
            return list(filter(None, items)), sign.end()
    raise InputError(f"The bracket {quoted(text[start])} in line {line_at(text, start)} is never closed.")


def unquoted(name: str) -> str:
    name = name.strip()
    return name[1:-1] if len(name) > 1 and name[0] + name[-1] in ('""', "''", "“”", "‘’") else name


def without_tex(text: str) -> str:
    """``$v_{1}$`` as v1."""
    text = re.sub(r"\\(?:text|math)(?:rm|it|bf|sf|tt|cal)?\s*\{([^{}]*+)\}", r"\1", text)
    text = re.sub(r"_\{([^{}]*+)\}|(?<=[^\W\d])_(?=\d|\w\b)", lambda found: found[1] or "", text)
    return re.sub(r"\$|\\(?:left|right|[bB]igg?[lr]?|q?quad|small|tiny|large|footnotesize)\b|\\[,;! ]", "", text)


def spelled_out(names: list[str]) -> list[str]:
    """``1, 2, …, 9``, ``v1, …, v9`` and ``a, …, f`` in full."""
    full: list[str] = []
    for at, name in enumerate(names):
        if not re.fullmatch(r"\.{2,3}|…|⋯|\\[lc]?dots", name):
            full.append(name)
            continue
        first, last = full[-1] if full else "", names[at + 1] if at + 1 < len(names) else ""
        numbered = re.fullmatch(r"(\D*+)([0-9]{1,9}) \1([0-9]{1,9})", f"{first} {last}")
        if numbered and int(numbered[3]) - int(numbered[2]) < _MOST_IN_RANGE:
            full += [f"{numbered[1]}{i}" for i in range(int(numbered[2]) + 1, int(numbered[3]))]
        elif len(first) == len(last) == 1 and first.isalpha() and 0 < ord(last) - ord(first) < 26:
            full += map(chr, range(ord(first) + 1, ord(last)))
        else:
            raise InputError(f"It is not clear what the dots after {quoted(first)} stand for. Write the list out.")
    return full
