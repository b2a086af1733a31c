"""Cells that hold several names, or stand for none, judged by the names that have a row of their own."""

import re
from collections.abc import Iterable

from tss.formats.values import is_count, is_missing, without_full_stop

MARKS = re.compile(r"( {0,9}+[,;|\n，；、]\s*+)")
_AND = re.compile(r"\s(?:and|und|et|y|e|en|&|\+)\s|/")
_INITIALS = re.compile(r"(?:[^\W\d]\.[ -]?)+|[JS]r\.?")
_NOBODY = re.compile(r"(?i)no ?one|nobody|niemand|keine[rn]?|personne|aucun|nadie|ningun[oa]|nessuno|无|没有|[.?/]|-+")
_NO_ANSWER_CODE = re.compile(r"0(?:\.0)?|-[0-9]+|99+")
_MOST_PARTS = 3  # in one name


class KnownNames:
    def __init__(self, names: Iterable[str]) -> None:
        self.names = set(names) - {""}
        self._by_lower = {name.casefold(): name for name in sorted(self.names)}
        self._has_commas = 2 * sum("," in name for name in self.names) > len(self.names)
        self._numbers = [int(name) for name in self.names if is_count(name)]
        self._last = max(self._numbers, default=0)

    def spelled(self, name: str) -> str:
        """People who fill in a form write ``ben`` or ``Ben.`` for Ben."""
        name = name if name in self.names else without_full_stop(name)
        return name if name in self.names or len(name) < 3 else self._by_lower.get(name.casefold(), name)

    def is_padding(self, text: str) -> bool:
        if text in self.names:
            return False
        if _NO_ANSWER_CODE.fullmatch(text):
            return not self._numbers or not 0 < float(text) <= 2 * self._last
        return is_missing(text) or _NOBODY.fullmatch(without_full_stop(text)) is not None

    def names_in(self, text: str) -> list[str]:
        if text in self.names or is_missing(text):
            return [text]
        is_literal = text[:1] + text[-1:] in ("[]", "{}")  # as Python writes a list
        pieces = MARKS.split(text[1:-1] if is_literal else text)  # names at the even places, marks between
        names, at = [], 0
        while at < len(pieces):
            spans = range(min(at + 2 * _MOST_PARTS - 1, len(pieces)), at, -2)
            end = next((end for end in spans if "".join(pieces[at:end]) in self.names), None)
            if end is None:
                after = pieces[at + 2] if at + 2 < len(pieces) and pieces[at + 1].strip() == "," else ""
                goes_on = after and (self._has_commas or (after not in self.names and _INITIALS.fullmatch(after)))
                end = at + (3 if goes_on else 1)
            name = "".join(pieces[at:end]).strip()
            names += self._words(name.strip("'\"") if is_literal else name)
            at = end + 1
        return [text] if names == [text.strip()] else [name for name in names if name]

    def _words(self, text: str) -> list[str]:
        """``Ann and Bob``, or ``3 8 12``."""
        if text in self.names:
            return [text]
        joined, words = [part.strip() for part in _AND.split(f" {text}")], without_full_stop(text).split()
        if not self.names.isdisjoint(joined):
            return joined
        return words if all(word in self.names or (self._numbers and is_count(word)) for word in words) else [text]
