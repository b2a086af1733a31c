"""graph6, with its relatives sparse6 and digraph6."""

import re

import numpy as np

from tss.formats import limits
from tss.formats.draft import Draft
from tss.model.errors import InputError

SUFFIXES = (".g6", ".s6", ".d6", ".graph6", ".sparse6")
_CODE = re.compile(r"\s*+(>>(?:graph|sparse|digraph)6<<)?\s*+([:&]?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*+)(?!\S)")
_NAMES = {"": "graph6", ":": "sparse6", "&": "digraph6"}
_SET_BITS = bytes((byte - 63).bit_count() if 63 <= byte < 127 else 0 for byte in range(256))


def is_graph6(text: str, suffix: str) -> bool:
    if suffix in SUFFIXES or re.match(r"\s*>>(graph|sparse|digraph)6<<", text):
        return True
    code = _CODE.match(text)
    # "Bo" and "Dan" are valid codes, but far more often names.
    if code is None or re.search(r"[^?-~:&\n]", text.strip()) or re.fullmatch(r"[A-Z][a-z]*|\w", code[0].strip()):
        return False
    return code[2] == ":" or len(code[4]) == _length(code[2], _order(code[3]))


def read_graph6(text: str, draft: Draft) -> str:
    code = _CODE.match(text)
    if code is None:
        raise InputError("The graph6 code is damaged: it may hold only the characters from ? to ~.")
    kind, n, body = code[2], _order(code[3]), code[4].encode()
    limits.check_graph_size(vertices=n)
    if kind != ":" and len(body) != _length(kind, n):
        raise InputError(
            f"A graph6 code of {n:,} vertices has {_length(kind, n):,} characters of edges, not {len(body):,}."
        )
    draft.note_graph_count(1 + text[code.end() :].rstrip().count("\n"))
    draft.number_vertices(n, first=0)
    if kind == ":":
        _read_sparse(n, code[0][code.start(2) :], draft)
    else:
        _read_dense(n, body, draft, directed=kind == "&")
    return _NAMES[kind]


def _order(code: str) -> int:
    digits = code[{1: 0, 4: 1, 8: 2}[len(code)] :]
    return sum((ord(digit) - 63) << 6 * place for place, digit in enumerate(reversed(digits)))


def _length(kind: str, n: int) -> int:
    return ((n * n if kind == "&" else n * (n - 1) // 2) + 5) // 6


def _read_dense(n: int, body: bytes, draft: Draft, *, directed: bool) -> None:
    """In bulk, because networkx spends a Python step on every pair of vertices."""
    limits.check_graph_size(edges=int(np.frombuffer(body.translate(_SET_BITS), np.uint8).sum()))
    digits = np.frombuffer(body, np.uint8) - np.uint8(63)
    filled = np.flatnonzero(digits)
    which, bit = np.nonzero(np.unpackbits(digits[filled, None], axis=1)[:, 2:])
    places = filled[which] * 6 + bit
    vertices = np.arange(n + 1)
    starts = vertices * n if directed else vertices * (vertices - 1) // 2
    places = places[places < starts[n]]
    rows = np.searchsorted(starts, places, side="right") - 1
    draft.directed = directed
    draft.ends += np.column_stack((rows, places - starts[rows])).ravel().tolist()


def _read_sparse(n: int, code: str, draft: Draft) -> None:
    import networkx

    limits.check_graph_size(edges=len(code) * 6 // (max(n - 1, 1).bit_length() + 1))
    for u, v in networkx.from_sparse6_bytes(code.encode()).edges():
        draft.join(u, v)
