"""Which two columns of a table hold the ends of the edges."""

from itertools import combinations

from tss.formats import limits
from tss.formats.reading import AmbiguousFileError, Reading, listed
from tss.formats.tables.headers import EDGE_ATTRIBUTES, end_columns, plain
from tss.formats.tables.table import TextTable, cell
from tss.formats.values import is_number
from tss.model.errors import InputError, quoted

QUESTIONS = {"source": "Which column holds one end of each edge?", "target": "Which column holds the other end?"}
_MOST_COMPARED = 30


def choose_ends(headings: list[str], body: TextTable, reading: Reading) -> tuple[int, int]:
    width = max(len(headings), 2, *(len(row.cells) for row in body.sample))
    limits.check_columns(width)
    named = end_columns(headings)
    asked = any(map(reading.given, QUESTIONS))
    if not asked and not named and len(headings) == 2 and plain(headings[1]) in ("weight", "value", "type"):
        raise InputError(f"The table has the columns {listed(headings)}, so the other end of each edge is missing.")
    if not asked and (named or width == 2):
        return named or (0, 1)
    columns = [[text for row in body.sample if (text := cell(row, column))] for column in range(width)]
    options = column_options(headings, columns)
    guess = named or ((0, 1) if width == 2 else _guess(headings, columns, spaced=body.separator == "space"))
    if guess is None and not all(map(reading.given, QUESTIONS)):
        shown = listed(headings or max((row.cells for row in body.sample), key=len), 6)
        advice = "Put names with spaces in quotes" if body.separator == "space" else "Name them Source and Target"
        raise AmbiguousFileError(
            f"It is not clear which two of the columns {shown} hold the ends of the edges. {advice}, or choose them.",
            (reading.question(key, text, options) for key, text in QUESTIONS.items()),
        )
    source, target = (
        choose_column(key, text, options, headings, default, reading)
        for (key, text), default in zip(QUESTIONS.items(), guess or (0, 1), strict=True)
    )
    if source == target:
        question = [reading.question(key, text, options) for key, text in QUESTIONS.items()]
        raise AmbiguousFileError("The two ends of an edge must come from different columns.", question)
    return source, target


def column_options(headings: list[str], columns: list[list[str]]) -> dict[str, str]:
    labels = (
        quoted(headings[i], 40) if headings[i : i + 1] not in ([], [""]) else listed(column, 3)
        for i, column in enumerate(columns)
    )
    return {str(i): f"Column {i}: {label}" for i, label in enumerate(labels, 1)}


def choose_column(
    key: str, text: str, options: dict[str, str], headings: list[str], default: int, reading: Reading
) -> int:
    """An answer is the number of a column, from 1, or its heading."""
    given = reading.given(key)
    if given is None or given in options:
        return int(reading.choose(key, text, options, str(default + 1))) - 1
    lowered = [heading.lower() for heading in headings]
    if given.lower() not in lowered:
        raise InputError(f"The table has no column {quoted(given)}. Give a heading or a number up to {len(options)}.")
    return lowered.index(given.lower())


def _guess(headings: list[str], columns: list[list[str]], *, spaced: bool) -> tuple[int, int] | None:
    names = [plain(heading) for heading in headings] + ["?"] * (len(columns) - len(headings))
    kept = [i for i, column in enumerate(columns) if column and names[i] and names[i] not in EDGE_ATTRIBUTES]
    if len(kept) > 2:
        kept = [i for i in kept if names[i] not in ("id", "label")]
    if len(kept) == 2:
        return kept[0], kept[1]
    worded = [i for i in kept if not all(map(is_number, columns[i]))]
    if len(worded) == 2:
        return worded[0], worded[1]
    if not headings and not set(worded) - {0, 1}:  # "u v weight time", as in SNAP and KONECT
        return 0, 1
    # Unless some column repeats a word like "knows", the spaces may lie inside names.
    if spaced and not headings and not any(len(set(columns[i])) * 2 <= len(columns[i]) for i in worded):
        return None
    # The two ends draw on the same names, which other columns do not.
    pairs = combinations((worded if len(worded) > 2 else kept)[:_MOST_COMPARED], 2)
    sharing = [(i, j) for i, j in pairs if not set(columns[i]).isdisjoint(columns[j])]
    return sharing[0] if len(sharing) == 1 else None
