"""Which code page a text that is not Unicode is in. Each page is judged by how usual the words are that it gives."""

import re
import unicodedata

CODE_PAGES = {
    "cp1252": "Western European (Windows)",
    "cp1250": "Central European (Windows)",
    "cp1251": "Cyrillic (Windows)",
    "cp1253": "Greek (Windows)",
    "cp1254": "Turkish (Windows)",
    "cp1255": "Hebrew (Windows)",
    "cp1256": "Arabic (Windows)",
    "cp1257": "Baltic (Windows)",
    "cp932": "Japanese (Shift JIS)",
    "gbk": "Simplified Chinese (GBK)",
    "cp950": "Traditional Chinese (Big5)",
    "cp949": "Korean (Windows)",
    "mac-roman": "Western European (old Mac)",
    "cp850": "Western European (DOS)",
    "latin-1": "Latin-1",
}
_ALPHABETS = ("cp1251", "cp1253", "cp1255", "cp1256")
# The codes of the everyday characters, and the logarithm of how many they are.
_EVERYDAY = {
    "gbk": (rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]", 8.0),
    "cp950": (rb"[\xa1\xa4-\xc6].", 8.6),
    "cp949": (rb"[\xb0-\xc8][\xa1-\xfe]", 7.6),
    "cp932": (rb"[\x81-\x83\x88-\x98].", 8.0),
}
_RARE = 12.0
_CLEAR = 3.0
_MOST_WORDS = 300
_WORD = re.compile(rb"[A-Za-z]{0,40}+[\x80-\xff][\x40-\x7b\x7d-\xff]{0,200}+")


def foreign_words(data: bytes) -> list[bytes]:
    start = max(0, found.start() - 40) if (found := re.search(rb"[\x80-\xff]", data)) else 0
    return list(dict.fromkeys(_WORD.findall(data[start : start + 100_000])))[:_MOST_WORDS]


def likeliest(data: bytes, pages: list[str]) -> list[str]:
    """Return the best of ``pages``, and after it those of other scripts that are nearly as good."""
    words = foreign_words(data)
    latin = next(page for page in pages if page not in (*_ALPHABETS, *_EVERYDAY))
    costs = {
        page: sum(_cost(word, page) for word in words) for page in pages if page in (latin, *_ALPHABETS, *_EVERYDAY)
    }
    # One alphabet's letters are as good as another's, so a detector that knows their frequencies picks among them.
    if alphabets := [page for page in _ALPHABETS if page in costs]:
        cost = min(costs.pop(page) for page in alphabets)
        if cost < min(costs.values()) + _CLEAR:
            costs[_detected(b" ".join(words), alphabets)] = cost
    costs[latin] -= _CLEAR
    ranked = sorted(costs, key=costs.__getitem__)
    return ranked[:1] if ranked[0] == latin else [page for page in ranked if costs[page] < costs[ranked[0]] + _CLEAR]


def _detected(text: bytes, pages: list[str]) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(text, cp_isolation=pages).best()
    return best.encoding if best is not None and best.encoding in pages else pages[0]


def _cost(word: bytes, page: str) -> float:
    """Minus the logarithm of the word's chance, roughly."""
    text = word.decode(page, errors="replace")
    foreign = [letter for letter in text if not letter.isascii()]
    plain = len(text) - len(foreign)
    if page in _EVERYDAY:
        everyday, cost = _EVERYDAY[page]
        codes = [letter.encode(page, errors="replace") for letter in foreign]
        return (
            3 * plain
            + (4 if plain else 0)
            + sum(
                cost
                if re.fullmatch(everyday, code, re.DOTALL)
                else _RARE * len(code) / 1.5
                if len(code) == 1
                else _RARE
                for code in codes
            )
        )
    letters = "".join(letter for letter in text if unicodedata.category(letter)[0] == "L")
    is_cased = letters[1:] == letters[1:].lower()
    if page in _ALPHABETS:
        each = 7.0 if plain or len(letters) < len(text) else 3.2 if is_cased else 4.2 if letters.isupper() else 6.0
    else:  # Latin letters have their accents one or two at a time
        each = 4.0 if plain >= len(foreign) or len(foreign) == 1 else 7.0
    return 3 * plain + each * len(foreign)
