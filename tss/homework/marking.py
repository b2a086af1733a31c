"""From a key and the files that came back to marks, with what went wrong on the way."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from tss.formats import table_csv
from tss.homework.hand_in import HandIn, Upload, hand_ins_in, unpacked
from tss.homework.key import FILE_NAME, Key, Sheet, is_key, load_key
from tss.homework.kinds import KINDS
from tss.homework.kinds.kind import FULL, Mark, points
from tss.homework.pages import is_own_file
from tss.model.errors import InputError, quoted
from tss.solvers.control import Control
from tss.text.words import counted


@dataclass(frozen=True)
class Result:
    """One sheet. If nothing came back, it has no answers and no marks."""

    sheet: Sheet
    source: str = ""
    signed: str = ""
    answers: tuple[Any, ...] = ()
    marks: tuple[Mark, ...] = ()
    doubts: tuple[str, ...] = ()
    """About other hand-ins for this sheet, which differ or could not be marked."""

    @property
    def name(self) -> str:
        return self.sheet.student.name + (f" ({self.signed})" if self.signed else "")

    @property
    def total(self) -> int:
        return sum(mark.tenths for mark in self.marks)


class Mistake(NamedTuple):
    kind: str
    text: str
    students: int


@dataclass(frozen=True)
class Marks:
    key: Key
    results: list[Result]
    """In the key's order."""
    problems: list[str]
    """Each names a file that was damaged, repeated or foreign."""

    @property
    def marked(self) -> list[Result]:
        return [result for result in self.results if result.marks]

    @property
    def missing(self) -> list[str]:
        return [result.name for result in self.results if not result.marks]

    @property
    def out_of(self) -> str:
        return points(FULL * len(self.key.kinds))

    def sentence(self) -> str:
        marked = self.marked
        start = f"{len(marked):,} of {counted(len(self.results), 'student')} handed in."
        if not marked:
            return start
        return f"{start} The mean is {points(round(sum(r.total for r in marked) / len(marked)))} of {self.out_of}."

    def commonest_mistakes(self, most: int = 8) -> list[Mistake]:
        counts = Counter(
            (kind, text)
            for result in self.marked
            for kind, mark in zip(self.key.kinds, result.marks, strict=True)
            for text in mark.mistakes
        )
        return [Mistake(kind, text, students) for (kind, text), students in counts.most_common(most)]

    def csv(self) -> bytes:
        """Write all marks as a table. A missing student's cells are empty, so that nobody takes them for 0."""
        kinds = self.key.kinds
        rows = (
            [
                result.sheet.student.name,
                result.sheet.student.id,
                result.signed,
                *([points(mark.tenths) for mark in result.marks] or [""] * len(kinds)),
                points(result.total) if result.marks else "",
                self.out_of,
                "marked" if result.marks else "missing",
                " ".join(result.doubts),
            ]
            for result in self.results
        )
        header = ["Student", "ID", "Signed as", *kinds, "Total", "Out of", "Status", "Check"]
        return table_csv(header, rows).encode("utf-8-sig", "replace")


def mark_task(_: Control, uploads: Sequence[Upload], key: Key | None) -> Marks:
    """Mark the ``uploads`` in a worker. A key among them is preferred to ``key``."""
    key = key_among(uploads) or key
    if key is None:
        raise InputError(f"Add the key: the file {FILE_NAME} from the homework's zip, or that whole zip.")
    return mark_uploads(key, uploads)


def key_among(uploads: Iterable[Upload]) -> Key | None:
    keys = {upload.content: upload.name for upload in unpacked(uploads) if is_key(upload.content)}
    if len(keys) > 1:
        first, second, *_ = (quoted(name, 200) for name in keys.values())
        raise InputError(f"{first} and {second} are the keys of two homeworks. Mark one at a time.")
    return next(map(load_key, keys), None)


def mark_uploads(key: Key, uploads: Iterable[Upload]) -> Marks:
    """Mark every hand-in in the ``uploads``. Of two for one sheet, the one that was changed last counts."""
    sheets = {sheet.id: sheet for sheet in key.sheets}
    arrivals: dict[str, list[tuple[HandIn, Result]]] = {}
    problems = []
    doubts: dict[str, list[str]] = {own: [] for own in sheets}
    for source, found in _found(uploads):
        try:
            if isinstance(found, InputError):
                raise found
            if found.sheet not in sheets:
                signed = f" It is signed {quoted(found.name)}." if found.name else ""
                raise InputError(f"It answers a sheet of another homework.{signed}")
            result = _result(sheets[found.sheet], source, found)
            arrivals.setdefault(found.sheet, []).append((found, result))
        except InputError as error:
            problems.append(f"{source} is not marked. {error}")
            if isinstance(found, HandIn) and found.sheet in sheets:
                doubts[found.sheet].append(problems[-1])
    results = {sheet.id: Result(sheet) for sheet in key.sheets}
    for own, rivals in arrivals.items():
        _, kept = max(rivals, key=lambda rival: rival[0].saved)
        results[own] = kept
        problems += [_repeat(result, kept) for _, result in rivals if result is not kept]
        doubts[own] += [_repeat(result, kept) for _, result in rivals if not _is_same(result, kept)]
    return Marks(key, [replace(result, doubts=tuple(doubts[own])) for own, result in results.items()], problems)


def _found(uploads: Iterable[Upload]) -> Iterator[tuple[str, HandIn | InputError]]:
    """Each hand-in or fault, with where it was. The homework's own pages, beside their key, are no fault."""
    files = unpacked(uploads)
    homes = [file.name.removesuffix(FILE_NAME) for file in files if is_key(file.content)]
    for upload in files:
        if is_key(upload.content):
            continue
        all_found, name = hand_ins_in(upload), quoted(upload.name, 300)
        if any(is_own_file(upload.name.removeprefix(home)) for home in homes):
            all_found = [found for found in all_found if isinstance(found, HandIn)]
        for number, found in enumerate(all_found, 1):
            yield f"{name}, code {number}," if len(all_found) > 1 else name, found


def _result(sheet: Sheet, source: str, hand_in: HandIn) -> Result:
    answers, marks = [], []
    for exercise in sheet.exercises:
        kind = KINDS[exercise.kind]
        try:
            answers.append(kind.read(exercise, hand_in.answers.get(exercise.kind)))
        except InputError as error:
            raise InputError(f"The hand-in of {quoted(sheet.student.name)} is damaged. {error}") from None
        marks.append(kind.mark(exercise, answers[-1]))
    return Result(sheet, source, hand_in.name if sheet.student.signs else "", tuple(answers), tuple(marks))


def _is_same(result: Result, other: Result) -> bool:
    return (result.signed, result.answers) == (other.signed, other.answers)


def _repeat(result: Result, kept: Result) -> str:
    start = f"{result.source} repeats the sheet of {quoted(kept.name)}"
    if _is_same(result, kept):
        return f"{start}, with the same answers. It counts once."
    signed = f" signed {quoted(result.signed)}," if result.signed != kept.signed else ""
    return f"{start},{signed} and would earn {points(result.total)}. The later work counts: {kept.source.rstrip(',')}."
