"""Mistyped names in a survey: which to suggest merging, and which of those the user has accepted.

A respondent is someone with a row of their own. Only a name with no row is ever merged, and only into a respondent.
"""

import csv
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from tss.formats.close_names import Words, close_names, short_forms, words_of
from tss.formats.reading import MERGE_SOME, Choice, Reading, Suggestion, listed
from tss.formats.values import without_full_stop
from tss.model.errors import quoted
from tss.text.words import counted, name_list

_OPTIONS = {"keep": "Keep them as other people", "merge": "Merge each with the name that it is close to"}
_MOST_NOTED = 4


def spelling_answer(merged: Iterable[str]) -> str:
    """Spell the answer to ``spelling`` that merges just these names."""
    names = name_list(merged)
    return MERGE_SOME + names if names else "keep"


def find_merges(
    names: Sequence[str], respondents: Collection[int], arcs: NDArray[np.int64], reading: Reading, *, is_survey: bool
) -> dict[int, int]:
    """Map each vertex that is to be merged to its respondent, and tell ``reading`` of all that could be.

    Each row of ``arcs`` is someone and a person they name. In a survey, unlike other lists, all should have a row.
    """
    rowless = [v for v, name in enumerate(names) if v not in respondents and any(map(str.isalpha, name))]
    if not rowless:
        return {}
    rows = sorted(respondents)
    by_bare_name = {without_full_stop(names[v]): v for v in rows}
    in_table = reading.listed_vertices()
    absent = [v for v in rowless if names[v] in in_table]
    rowless = [v for v in rowless if names[v] not in in_table]
    merges = {v: by_bare_name[bare] for v in rowless if (bare := without_full_stop(names[v])) in by_bare_name}
    if merges:
        reading.note(f"Ignored a full stop after {listed([without_full_stop(names[v]) for v in merges])}.")
    fits = _fits([v for v in rowless if v not in merges], rows, absent, names, arcs)
    meant = {v: found[0] for v, found in fits.items() if len(found) == 1}
    accepted = _accepted([names[v] for v in meant], reading)
    suggestions = [Suggestion(names[v], names[row], names[v] in accepted) for v, row in meant.items()]
    reading.suggestions += suggestions
    if is_survey and (unmatched := [names[v] for v, found in fits.items() if not found]):
        reading.note(f"Kept {counted(len(unmatched), 'name')} with no row, such as an absentee's: {listed(unmatched)}.")
    _note(suggestions, {names[v]: [names[other] for other in found] for v, found in fits.items()}, reading)
    return merges | {v: row for v, row in meant.items() if names[v] in accepted}


def _fits(
    rowless: list[int], rows: list[int], absent: list[int], names: Sequence[str], arcs: NDArray[np.int64]
) -> dict[int, list[int]]:
    """Find the people whom each name with no row could mean. A single one is always a respondent."""

    def close(vertices: list[int], among: list[int]) -> dict[int, list[int]]:
        found = close_names([names[v] for v in vertices], [names[v] for v in among]) if vertices else []
        return {v: [among[place] for place in places] for v, places in zip(vertices, found, strict=True)}

    fits = close(rowless, rows)
    for row, longer in _longer_names(rowless, rows, names).items():
        for v in longer:
            fits[v] = list(dict.fromkeys([*fits[v], row, *(other for other in longer[:3] if other != v)]))
    meant = {v: found[0] for v, found in fits.items() if len(found) == 1}
    for v in _shown_distinct(meant, arcs):
        fits[v] = []
        del meant[v]
    # Someone absent has no row, and may be meant all the same.
    for v, others in close(list(meant), absent + [v for v in rowless if not fits[v]]).items():
        fits[v] += others
    return fits


def _longer_names(rowless: list[int], rows: list[int], names: Sequence[str]) -> dict[int, list[int]]:
    """Find the full names of respondents who signed as Anna or Anna B., where most signed in full."""
    short: dict[Words, list[int]] = defaultdict(list)
    for v in rows:
        if (words := words_of(names[v])) and (len(words) == 1 or len(words[-1]) == 1):
            short[words].append(v)
    longer: dict[int, list[int]] = defaultdict(list)
    for v in rowless if 0 < 2 * sum(map(len, short.values())) < len(rows) else ():
        for form in set(short_forms(words_of(names[v]))) & short.keys():
            for row in short[form]:
                longer[row].append(v)
    return longer


def _shown_distinct(meant: dict[int, int], arcs: NDArray[np.int64]) -> list[int]:
    """Find the names that the answers tell from their respondent: nobody names themself, or one friend twice."""
    named_by: dict[int, set[int]] = defaultdict(set)
    for u, v in arcs[np.isin(arcs[:, 1], [*meant, *meant.values()])].tolist():
        named_by[v].add(u)
    return [v for v, row in meant.items() if row in named_by[v] or not named_by[v].isdisjoint(named_by[row])]


def _accepted(written: list[str], reading: Reading) -> set[str]:
    if not written:
        return set()
    question = "What of the names that look mistyped?"
    answer = reading.given("spelling") or ""
    if not answer.startswith(MERGE_SOME):
        return set(written if reading.choose("spelling", question, _OPTIONS, "keep") == "merge" else ())
    reading.choices.append(Choice("spelling", question, _OPTIONS, answer))
    return set(next(csv.reader([answer.removeprefix(MERGE_SOME)], skipinitialspace=True), ()))


def _note(suggestions: list[Suggestion], fits: dict[str, list[str]], reading: Reading) -> None:
    def first_few(items: list[str]) -> str:
        return "; ".join(items[:_MOST_NOTED]) + ("; …" if len(items) > _MOST_NOTED else ".")

    for is_merged in (True, False):
        pairs = [f"{quoted(s.written)} for {quoted(s.meant)}" for s in suggestions if s.is_merged == is_merged]
        if pairs and is_merged:
            reading.note_answer(f"Merged {counted(len(pairs), 'mistyped name')}: {first_few(pairs)}")
        elif pairs:
            people = "another person" if len(pairs) == 1 else "other people"
            reading.note_answer(
                f"Kept {counted(len(pairs), 'name')} that may be mistyped, as {people}: {first_few(pairs)}"
            )
    unclear = [f"{quoted(name)} ({' or '.join(map(quoted, found))})" for name, found in fits.items() if found[1:]]
    if unclear:
        reading.unclear_names = (
            f"Kept {counted(len(unclear), 'name')} that more than one person fits: {first_few(unclear)} "
            "To say who is meant, correct the file, or rename the vertex in Explore."
        )
        reading.note(reading.unclear_names)
