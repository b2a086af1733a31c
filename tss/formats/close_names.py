"""The search for names that may be one person's: by a slip, an accent, a short form or the order of the words."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import chain, combinations, islice

import numpy as np
from numpy.typing import NDArray

Words = tuple[str, ...]

_LONGEST_WITH_SLIPS = 40  # letters; the search for slips takes memory by the square of this
_MOST_WORDS = 6
_MOST_FOUND = 3
_SEPARATORS = re.compile(r"[\s,.\-‐–_!?\u200b]+")
_ACCENTS = re.compile("[\u0300-\u036f\u0591-\u05c7\u064b-\u0655'’`´]")
_PLAIN_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"})
_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_DIGIT = re.compile(r"\d")
# In a number, and in Chinese, Japanese or Korean, one other character makes another name.
_EXACT = re.compile(r"[\d\u2e80-\ud7ff\uf900-\ufaff\U00020000-\U0003ffff]")


def words_of(name: str) -> Words:
    """Split a name into words, in lower case and without accents or punctuation. Berg, Anna is turned round."""
    text = " ".join(reversed(name.casefold().split(",", 1)))
    if not text.isascii():
        text = _ACCENTS.sub("", unicodedata.normalize("NFKD", text.replace("´", "")))
        text = unicodedata.normalize("NFC", text).translate(_PLAIN_LETTERS)
    return tuple(filter(None, _SEPARATORS.split(text.replace("'", ""))))


def close_names(
    names: Sequence[str],
    among: Sequence[str],
) -> list[list[int]]:
    """For each of ``names``, find the first few places in ``among`` of names that it may misspell or shorten."""
    asked, known = list(map(words_of, names)), list(map(words_of, among))
    forms = [[words, *_full_forms(name, words)] for name, words in zip(names, asked, strict=True)]
    by_form: dict[Words, list[int]] = {form: [] for own in forms for form in own}
    wanted = {word for form in by_form for word in form}
    for place, (name, words) in enumerate(zip(among, known, strict=True)):
        if not (name.isascii() and wanted.isdisjoint((*words, "".join(words)))):
            for form in by_form.keys() & {*_full_forms(name, words), *short_forms(words)}:
                by_form[form].append(place)
    found = []
    for words, own, near in zip(asked, forms, _within_two_deletions(asked, known), strict=True):
        slips = (place for place in near if _is_slip(words, known[place]))
        same = (place for form in own for place in by_form[form])
        places: set[int] = set()
        for place in chain(same, slips):
            places.add(place)
            if len(places) == _MOST_FOUND:
                break
        if len(places) == 1:  # someone who is too far to suggest may still be near enough to leave a doubt
            text = "".join(words)
            rivals = (place for place in near if _is_near(text, "".join(known[place])))
            places.update(islice((place for place in rivals if place not in places), 1))
        found.append(sorted(places))
    return found


def _full_forms(name: str, words: Words) -> Iterator[Words]:
    """Keys that are equal for Zoë Müller and Zoe Mueller, Ann-Marie and Annmarie, Anna Berg and Berg, Anna."""
    for spelling in {words, words if name.isascii() else words_of(name.casefold().translate(_SPELLED_OUT))}:
        if sum(map(bool, map(_DIGIT.search, spelling))) < 2:  # Pupil 1-12 is neither 11-2 nor 12-1
            if not re.search(r" [a-zα-я]$", " ".join(spelling)):  # Paul A. is not Paula
                yield "joined", " ", "".join(spelling)
            yield "sorted", " ", *sorted(spelling)


def short_forms(words: Words) -> Iterator[Words]:
    """List the ways to shorten Anna Maria Berg: Anna, Anna Maria, Anna Berg, Anna B., A. Berg and so on."""
    if not 1 < len(words) <= _MOST_WORDS or any(map(str.isdigit, words)):
        return
    first, last = words[0], words[-1]
    for length in range(1, len(words)):
        yield words[:length]
        yield *words[:length], words[length][0]
        yield first, words[length][0]
    yield first, last
    yield first[0], last


def _most_edits(letters: int) -> int:
    return 1 if letters < 8 else 2


def _is_near(a: str, b: str) -> bool:
    most = _most_edits(max(len(a), len(b)))
    return _edits(a, b, most) <= most


def _is_slip(one: Words, other: Words) -> bool:
    """Short names differ by a letter from other real names, as Jan and Jon do, so they are allowed fewer edits."""
    letters = max(sum(map(len, one)), sum(map(len, other)))
    left = 0 if letters < 4 else _most_edits(letters)
    if len(one) != len(other):  # a space is one of the slips
        return left > 0 and min(map(len, one + other)) > 1 and _edits("".join(one), "".join(other), 1) <= 1
    for a, b in zip(one, other, strict=True):
        if a != b:
            longer = max(len(a), len(b))
            allowed = min(left, 0 if longer < 3 else 1 if longer < 6 else 2)
            edits = _edits(a, b, allowed)
            if edits > allowed:
                return False
            left -= edits
    return True


def _edits(a: str, b: str, most: int) -> int:
    """Count the letters added, dropped, changed or exchanged with the next. Any count above ``most`` is a bound."""
    if a == b:
        return 0
    if most == 0 or abs(len(a) - len(b)) > most:
        return most + 1
    same = next((i for i, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))
    a, b = a[same:], b[same:]
    rests = [(a[1:], b), (a, b[1:]), (a[1:], b[1:])]
    if a[:2] == b[1::-1]:
        rests.append((a[2:], b[2:]))
    return 1 + min(_edits(x, y, most - 1) for x, y in rests)


def _within_two_deletions(asked: Sequence[Words], known: Sequence[Words]) -> Iterator[Collection[int]]:
    """For each of ``asked``, list those of ``known`` that equal it once each has lost up to two letters.

    These include all within two edits, so no other pair need be compared (the symmetric-delete method of SymSpell).
    """
    hashes, owners = _deletion_hashes(known)
    wanted, askers = _deletion_hashes(asked)
    order, asked_order = _likely_shared(hashes, wanted), _likely_shared(wanted, hashes)
    hashes, owners, wanted, askers = hashes[order], owners[order], wanted[asked_order], askers[asked_order]
    starts, stops = np.searchsorted(hashes, wanted), np.searchsorted(hashes, wanted, side="right")
    spans: list[list[tuple[int, int]]] = [[] for _ in asked]
    hits = starts < stops
    for asker, start, stop in zip(askers[hits].tolist(), starts[hits].tolist(), stops[hits].tolist(), strict=True):
        spans[asker].append((start, stop))
    for own in spans:
        yield dict.fromkeys(place for start, stop in own for place in owners[start:stop].tolist())


def _likely_shared(hashes: NDArray[np.uint64], others: NDArray[np.uint64]) -> NDArray[np.intp]:
    """List, in sorted order, the places of the hashes whose first 24 bits occur in ``others``. Few are left to sort."""
    occurs = np.zeros(2**24, bool)
    occurs[(others >> 40).astype(np.intp)] = True
    places = np.flatnonzero(occurs[(hashes >> 40).astype(np.intp)])
    return places[np.argsort(hashes[places])]


def _deletion_hashes(names: Sequence[Words]) -> tuple[NDArray[np.uint64], NDArray[np.int32]]:
    """Hash each name less every choice of up to two letters, and say whose each hash is."""
    by_length: dict[int, list[tuple[int, str, int]]] = defaultdict(list)
    for place, words in enumerate(names):
        text, exact = "".join(words), ""
        if _EXACT.search(text):
            text = "".join(word for word in words if not _EXACT.search(word))
            exact = " ".join(filter(_EXACT.search, words))
        if 2 < len(text) <= _LONGEST_WITH_SLIPS:
            by_length[len(text)].append((place, text, hash(exact) % 2**64))
    factors = np.random.default_rng(0).integers(2**64, size=_LONGEST_WITH_SLIPS, dtype=np.uint64)
    hashes, owners = [np.empty(0, np.uint64)], [np.empty(0, np.int32)]
    for length, group in by_length.items():
        places, texts, exacts = zip(*group, strict=True)
        fewest = length - _most_edits(length)
        choices = [kept for count in range(fewest, length + 1) for kept in combinations(range(length), count)]
        weights = np.zeros((length, len(choices)), np.uint64)
        for column, kept in enumerate(choices):
            weights[kept, column] = factors[: len(kept)]
        letters = np.frombuffer("".join(texts).encode("utf-32-le", "replace"), np.uint32).reshape(-1, length)
        hashes.append((letters.astype(np.uint64) @ weights + np.array(exacts, np.uint64)[:, None]).ravel())
        owners.append(np.repeat(np.array(places, np.int32), len(choices)))
    return np.concatenate(hashes), np.concatenate(owners)
