"""``V = {a, b, c}`` and ``E = {{a, b}, bc}``, in plain text or TeX."""

import re
from unicodedata import normalize

from tss.formats.draft import Draft
from tss.formats.typed.source import items_from, spelled_out, unquoted, without_tex
from tss.model.errors import InputError, quoted

_LETTER = (
    r"(?:(?<!\w)(?-i:{})[0-9']?|\b(?:{}))\s*+(?:\(\w++\)|_\w|_\{{\w++\}})?"  # E, E', E(G) or E_1
    r"[\s$&]*+(?::?=|:)[\s$&]*+(?:\\left|\\[bB]igl?)?"
)
_EDGES = _LETTER.format("[EAK]", "edges|kanten|arêtes|aristas")
_VERTICES = _LETTER.format("[VNS]", "vertices|nodes|knoten|sommets|vértices")
_PAIR_OF_SETS = r"\w\s*+=\s*+\(\s*+(?=\\?\{)"
SIGNATURE = rf"(?s:.{{0,3000}}?)(?:{_EDGES}(?:\\?\{{(?!\s*+\S++\s*+:\s*+\[)|∅|\\emptyset)|(?<!\w){_PAIR_OF_SETS})"
_LINK = re.compile(r"<?-{1,2}>?|[–—→↔~]|\\to\b|\\sim\b")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def read_sets(text: str, draft: Draft) -> str:
    if "\\" in text or "$" in text:
        text = without_tex(text).replace("\\{", "{").replace("\\}", "}").replace("\\\\", " ")
    text = re.sub(r"∅|\\emptyset", "{}", normalize("NFC", text).translate(_SUBSCRIPTS))
    vertices, edges = (list(re.finditer(rf"{sign}(?=[{{\[])", text, re.IGNORECASE)) for sign in (_VERTICES, _EDGES))
    if edges:
        draft.note_graph_count(len(edges))
        listed, end = items_from(text, edges[0].end())
        names = items_from(text, vertices[0].end())[0] if vertices else []
        if re.match(r"\s*+(?:[∪∖]|\\cup|\\setminus)", text[end:]):
            raise InputError("The set of edges is made of several sets. Write it as one list.")
    elif (pair := re.search(_PAIR_OF_SETS, text)) and len(
        sets := items_from(text, text.index("(", pair.start()))[0]
    ) == 2:
        names, listed = (items_from(part, 0)[0] for part in sets)
    else:
        raise InputError("Expected a set of vertices and a set of edges, as in V = {a, b, c} and E = {{a, b}, {b, c}}.")
    for name in dict.fromkeys(spelled_out(list(map(unquoted, names)))):
        draft.declare(name, {}, "V")
    known = set(draft.index)
    for item in listed:
        draft.edge(*_ends(item, known, draft), directed=False if re.search("[{↔]|<-", item) else None)
    draft.may_be_directed = True
    draft.note_undeclared()
    return "sets of vertices and edges"


def _ends(item: str, known: set[str], draft: Draft) -> tuple[str, str]:
    bare = re.sub(r"^\w++\s*+=\s*+", "", item)  # e1 = ab
    if bare[:1] in ("(", "{", "[", "⟨") and (inside := items_from(bare, 0))[1] == len(bare):
        parts = inside[0] * 2 if len(inside[0]) == 1 and inside[0][0] in known else inside[0]  # {a} is a loop
        if len(parts) == 3 and bare[0] != "{" and re.fullmatch(r"-?[0-9.]++", parts[2]):
            draft.weighted, parts = True, parts[:2]
    else:
        cuts = [[bare[:at], bare[at:].lstrip()] for at in range(1, min(len(bare), 200))]
        cuts = [cut for cut in cuts if known.issuperset(cut)]
        guess = (
            _LINK.split(bare)
            if _LINK.search(bare)
            else bare.split()
            if " " in bare
            else re.findall(r"\D[0-9]*+|[0-9]", bare)
        )
        parts = cuts[0] if len(cuts) == 1 else [] if cuts else guess
    ends = list(map(unquoted, parts))
    if len(ends) != 2 or not all(ends) or any(re.search(r"[|:+=∈]", end) and end not in known for end in ends):
        raise InputError(f"{quoted(item)} in the set of edges is not one clear pair of vertices. Write it as {{a, b}}.")
    return ends[0], ends[1]
