"""Which format a text is in."""

import re
from collections.abc import Callable

from tss.formats import numbered
from tss.formats.draft import Draft

Reader = Callable[[str, Draft], str]


def is_json(text: str) -> bool:
    return re.match(r'\s*(\{\s*["}]|\[\s*[\[{\]])', text) is not None


def find_reader(text: str, suffix: str) -> Reader | None:
    if re.match(r"(?i)(?:\s*+[c%#].*+)*+\s*+p[ \t]+\S+[ \t]+[0-9]+[ \t]+[0-9]+", text):
        return numbered.read_dimacs
    if re.match(r"(?i)\s*%+ ?MatrixMarket", text):
        return numbered.read_matrix_market
    if re.match(r"\s*% ?(a?sym|bip)\b", text):
        return numbered.read_konect
    return numbered.read_metis if numbered.is_metis(text, suffix) else None
