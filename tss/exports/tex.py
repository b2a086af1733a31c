"""Any text as LaTeX that prints it literally. The result is ASCII, and works in any font encoding."""

import unicodedata
from collections.abc import Iterable

from tss.exports.fonts import printable
from tss.text.words import listed

_BY_CODE = r"\tsschar"
_BY_CODE_DEFINITION = r"""% pdfLaTeX prints a character that it lacks as its code in a box.
% XeLaTeX and LuaLaTeX print the character, given a font that has it.
\providecommand{\tsschar}[2]{\ifdefined\Umathchar\symbol{"#1#2}\else
  {\fboxsep=0.05em\fboxrule=0.03em\fbox{\resizebox{0.6em}{0.7em}{\normalfont\sffamily\shortstack{#1\\#2}}}}\fi}"""


def _table(pairs: str, form: str) -> dict[str, str]:
    return {pair[0]: form.replace("#", pair[1:]) for pair in pairs.split()}


_SYMBOLS = {
    **{character: f"\\{character}" for character in "#%&{}"},
    # Braces stop ligatures such as -- and ?`, and keep [ and * from being read as arguments of a line break.
    **{character: f"{{{character}}}" for character in "[]*-,!?"},
    # The typewriter font is the one that has these in every encoding.
    **{character: rf"\texttt{{\char{ord(character)}}}" for character in '"^~_'},
    "$": r"{\fontencoding{OT1}\selectfont\char36}",
    "'": "{'}",
    "`": r"\`{}",
    "\u00a0": "~",
    "′": r"\ensuremath{'}",
    **_table("–-- —--- ‘` ’' “`` ”'' ¡!` ¿?` οo ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX", "{#}"),
    **_table(
        r"\textbackslash <textless >textgreater |textbar …dots ßss æae ÆAE œoe ŒOE øo ØO łl ŁL ıi §S ¶P £pounds "
        "©copyright €texteuro °textdegree",
        r"{\#}",
    ),
    **_table(
        "ðdh ÐDH þth ÞTH đdj ĐDJ ŋng ŊNG «guillemotleft »guillemotright „quotedblbase",
        r"{\fontencoding{T1}\selectfont\#}",
    ),
    **_table(
        "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi πpi ρrho "
        "ςvarsigma σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma "
        "ΥUpsilon ΦPhi ΨPsi ΩOmega ∞infty ∅emptyset ⊕oplus →rightarrow ←leftarrow ↔leftrightarrow ≤leq ≥geq ≠neq "
        "≈approx ×times ✕times ✗times ·cdot ±pm ∈in ∉notin ∪cup ∩cap ⊆subseteq ⌈lceil ⌉rceil ⌊lfloor ⌋rfloor "
        "■blacksquare □square ●bullet •bullet ○circ ✓checkmark ★bigstar ◆blacklozenge ▲blacktriangle",
        r"\ensuremath{\#}",
    ),
    "−": r"\ensuremath{-}",
    **{digit: rf"\textsuperscript{{{value}}}" for value, digit in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{digit: rf"\textsubscript{{{value}}}" for value, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}
_ACCENTS = _table(
    "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv \u0323d \u0327c \u0328k "
    "\u0326textcommabelow",
    "\\#",
)
_LONGEST_UNBROKEN = 16


def escaped(text: str, *, breakable: bool = False) -> str:
    """With ``breakable``, a long word may be broken across lines, with no hyphen."""
    words = []
    for word in _normal(text).split(" "):
        glue = r"\hspace{0pt}" if breakable and len(word) > _LONGEST_UNBROKEN else ""
        words.append(glue.join(_command(letter) or _by_code(letter) for letter in word) or "{}")
    return " ".join(words) if text else ""


def document(opening: Iterable[str], body: Iterable[str]) -> bytes:
    """``opening`` is the class and the packages, which must bring in graphicx."""
    text = "\n".join(body)
    definitions = [_BY_CODE_DEFINITION] if _BY_CODE + "{" in text else []
    lines = [*opening, r"\usepackage{amssymb}", r"\begin{document}", *definitions, text, r"\end{document}", ""]
    return "\n".join(lines).encode("ascii")


def notes(texts: Iterable[str]) -> tuple[str, ...]:
    lacking = sorted(letter for letter in set(_normal("".join(texts))) if not _command(letter))
    note = f"pdfLaTeX lacks {listed(lacking)} and prints codes instead. XeLaTeX or LuaLaTeX can print the characters."
    return (note,) if lacking else ()


def _normal(text: str) -> str:
    return unicodedata.normalize("NFC", printable(text))


def _by_code(letter: str) -> str:
    return f"{_BY_CODE}{{{ord(letter) >> 8:02X}}}{{{ord(letter) & 255:02X}}}"


def _command(letter: str) -> str | None:
    if letter in _SYMBOLS or letter.isascii():
        return _SYMBOLS.get(letter, letter)
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if not (base.isascii() and base.isalpha() and all(mark in _ACCENTS for mark in marks)):
        return None
    command = r"\i" if base == "i" and any(unicodedata.combining(mark) == 230 for mark in marks) else base
    # Marks below go on last: TeX can put an accent above a letter only.
    for mark in sorted(marks, key=unicodedata.combining, reverse=True):
        command = f"{_ACCENTS[mark]}{{{command}}}"
    return rf"{{\fontencoding{{T1}}\selectfont{command}}}" if "\u0328" in marks else command
