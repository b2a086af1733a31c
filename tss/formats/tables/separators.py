"""What separates the names in a line of text."""

import re
from itertools import islice

from tss.formats.reading import Reading
from tss.formats.tables.notations import ARROW, COMMENT_MARKS, MATRIX_ROW, NOTATIONS, evident_notation
from tss.formats.tables.table import trimmed

SAMPLE_LINES = 200
DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|"}
_LABELS = {
    "tab": "Tabs",
    "semicolon": "Semicolons",
    "comma": "Commas",
    "bar": "Vertical bars",
    "arrow": "Arrows, as in a -- b or a -> b",
    "space": "Spaces",
    "dash": "Dashes, as in a-b",
    "brackets": "Pairs in brackets, as in (a, b), (b, c)",
    "colon": "A colon before the neighbours, as in a: b, c",
    "pairs": "Spaces within edges and commas between them, as in a b, b c",
}
_ORDINARY = (*DELIMITERS, "arrow", "space", "dash")
_SIGNS = {"arrow": "[-–—→↔←]", "dash": "[-–—]", "space": r"\s"}
_PUNCTUATION = re.compile(r"[^\w\s]")
_WORD = re.compile(r"""\"([^"]*)"(?!\S)|'([^']*)'(?!\S)|“([^“”]*)”(?!\S)|(\([^()]*\)(?!\S)|\S+)""")
_MORE_THAN_WORDS = re.compile(r"""["'“({#,;>–—→↔←-]""")
_QUOTED = re.compile(r'"[^"]*"')
_QUOTED_CELL = re.compile(r'(?<![^\n,;\t])"(?:[^"]|"")*+"(?![^\n,;\t])')  # which may span lines
_TUPLES = re.compile(r"\([^()]*\)\s\([^()]*\)(?:\s|$)")
_DECIMAL_COMMA = re.compile(r"[^\s,]++ ++[^\s,]++ ++-?[0-9]++(,[0-9]++)?")
_WEIGHTED_LIST = re.compile(r"[^\s,]++(?: ++[^\s,]++,-?[0-9.]++\)?)*+")


def choose_separator(lines: list[str], reading: Reading) -> str:
    content = (line.strip(" ") for line in lines if line.strip() and not line.lstrip().startswith(COMMENT_MARKS))
    sample = list(islice(content, SAMPLE_LINES)) or list(filter(None, map(str.strip, lines[:SAMPLE_LINES])))
    sample = _QUOTED_CELL.sub("q", "\n".join(sample)).split("\n") if sample else []
    sample = [_QUOTED.sub("q", without_remark(line)) for line in sample]
    text = "".join(sample)
    present = [name for name in _ORDINARY if re.search(_SIGNS.get(name) or re.escape(DELIMITERS[name]), text)]
    splits = {name: sum(len(split_line(line, name)) > 1 for line in sample if name in present) for name in _ORDINARY}
    # A row may have only its first cell filled.
    splits |= {name: sum(mark in line for line in sample) for name, mark in DELIMITERS.items() if splits[name]}
    is_padded = any(re.search("[,;\t]{2}$", line) for line in sample)  # as only a spreadsheet writes
    may_be_typed = _PUNCTUATION.search(text) and not is_padded
    notation = evident_notation([line.strip() for line in sample]) if may_be_typed else None
    best = notation or _likeliest(sample, splits)
    guesses = {name for name in _ORDINARY if splits[name] >= splits.get(best, 0) and splits[name] and name != best}
    # Spaces and dashes are usual inside names, and beside a real separator.
    guesses -= {"space", "dash"} if best in (*DELIMITERS, "arrow") else set()
    if not guesses and not reading.given("separator"):
        return best
    offered = {name: label for name, label in _LABELS.items() if splits.get(name) or name == best}
    offered = offered if reading.given("separator") in (None, *offered) else _LABELS
    return reading.choose("separator", "What separates the names in a line?", offered, best)


def _likeliest(sample: list[str], splits: dict[str, int]) -> str:
    is_list = all(map(_WEIGHTED_LIST.fullmatch, sample)) and any(line.count(",") > 1 for line in sample)
    if is_list or (splits["comma"] and all(_TUPLES.match(line) or _DECIMAL_COMMA.fullmatch(line) for line in sample)):
        return "space"
    if any(map(MATRIX_ROW.search, sample)):
        splits = splits | {"arrow": 0}  # dashes in a matrix
    # On a tie the earlier wins, since a name is less likely to hold it.
    explicit = max((*DELIMITERS, "arrow"), key=lambda name: (splits[name], splits[name] and _fit(sample, name)))
    split = [len(split_line(line, explicit)) > 1 for line in sample]
    unsplit = [len(line.split()) for line, is_split in zip(sample, split, strict=True) if not is_split]
    if splits[explicit]:
        if explicit == "tab" and 2 in unsplit and all(len(line.split()) == 2 for line in sample):
            return "space"
        are_titles = split == sorted(split) and sum(split) > 1  # the lines without it stand above those with it
        outnumbered = splits[explicit] < sum(words > 1 for words in unsplit) and not are_titles
        if not outnumbered or (max(unsplit) <= 2 and _repeats(sample, explicit) >= _repeats(sample, "space")):
            return explicit
    if not (splits["dash"] and splits["space"]):
        return "dash" if splits["dash"] else "space"
    fits = all(len(split_line(line, "dash")) <= 2 for line in sample)
    return "dash" if fits and _repeats(sample, "dash") > _repeats(sample, "space") else "space"


def _fit(sample: list[str], separator: str) -> tuple[bool, bool]:
    """Whether the rows are even, and start with one name, though later cells may hold several."""
    rows = [split_line(line, separator) for line in sample]
    counts = {line.count(DELIMITERS[separator]) for line in sample} if separator in DELIMITERS else set()
    is_even = len(counts) == 1 or len(set(map(len, rows)) - {1}) == 1
    return is_even, not any(re.search(r"[^\d\s][,;]\S", name) for row in rows for name in row[:1])


def _repeats(sample: list[str], separator: str) -> int:
    """The right separator makes the same names come up again."""
    names = [name for line in sample for name in split_line(line, separator)[:2]]
    return len(names) - len(set(names))


def without_remark(line: str) -> str:
    """The line without a closing ``# remark``, or the attributes that networkx appends in braces."""
    line = line.partition(" # ")[0].strip(" ")
    if line.endswith("}") and (brace := re.search(r"[\s,;]\{['}]", line)):
        return line[: brace.start()]
    return line


def split_line(line: str, separator: str) -> list[str]:
    """The names in a line. Delimiters are split without regard to quotes, which is enough to compare them."""
    if separator in DELIMITERS:
        return trimmed([part.strip() for part in line.split(DELIMITERS[separator])])
    if separator in NOTATIONS:
        return max(NOTATIONS[separator](line.strip()), key=len, default=[])
    if not _MORE_THAN_WORDS.search(line):
        return line.split()
    bare = without_remark(line.strip()).rstrip(",; ")
    words = ["".join(groups) for groups in _WORD.findall(bare)]
    if len(words) == 3 and (ARROW.fullmatch(words[1]) or words[1] in ("-", "–")):
        del words[1]
    elif len(words) == 2 and bare.startswith(words[0]):
        words[0] = words[0].rstrip(",;")
    return trimmed(words)
