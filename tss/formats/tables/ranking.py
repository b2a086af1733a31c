"""From competing readings to one: the user's, or a clear winner. Otherwise a question that offers them whole."""

import re
from collections.abc import Iterable
from dataclasses import replace

from tss.formats.reading import AmbiguousFileError, Choice, Reading, listed
from tss.formats.tables.blocks import RULED_OUT, Block, find_blocks
from tss.formats.tables.lists import list_guesses
from tss.formats.tables.matrix import matrix_guesses
from tss.formats.tables.plan import Graph, Guess
from tss.formats.tables.table import Answered, TextTable
from tss.formats.tables.unused import doubt_unused_marks
from tss.formats.tables.wording import ANSWERS, column_indices, describe, grid, size
from tss.formats.values import NO_TIE_CODES, entry
from tss.model.errors import InputError, quoted

CLEAR = 2.0
"""The lead, in points, at which a reading is taken unasked."""
_PLAUSIBLE = 5.0
"""How far behind a reading is still offered."""
_MOST_OFFERED = 6
_MARKS = ("matrix", "two-mode")
_WORDS = {"layout": ("edges", "neighbours", *_MARKS, "marks"), "header": ("yes", "no"), "split": ("yes", "no")}
_COLUMN_KEYS = ("source", "target", "tie")


class Ranking:
    """Scores the readings of a table, and keeps those that the user's answers allow, the best first."""

    def __init__(self, table: TextTable, reading: Reading) -> None:
        for key, words in _WORDS.items():
            reading.check(key, words)
        self.table, self.blocks = table, find_blocks(table)
        self.answers = {key: answer for key in (*ANSWERS, *_COLUMN_KEYS) if (answer := reading.given(key))}
        if reading.suffix == ".adjlist" and not self.answers:
            self.answers = {"layout": "neighbours", "header": "no"}
        lead = max(block.points for block in self.blocks)
        self.unasked = _ranked((block, Answered(), block.points - lead > RULED_OUT) for block in self.blocks)
        self.ranked = self._answered(self.answers) if self.answers else self.unasked
        self.best = self.ranked[0]
        self.is_clear = _is_clear(self.ranked, self.answers)

    def _answered(self, answers: dict[str, str]) -> list[Guess]:
        ranked = _ranked((block, given, True) for block in self.blocks if (given := self._given(block)))
        if answers.get("source") == "none":
            ranked = [guess for guess in ranked if guess.plan.source is None]
        for key in (key for key in ANSWERS if key in answers and key != "tie"):
            ranked = _keeping(ranked, key, answers[key], any_ties="tie" in answers)
        if ranked:
            return ranked
        for name in filter(None, map(answers.get, _COLUMN_KEYS)):
            if all(column_indices(name, block) is None for block in self.blocks):
                width = max(len(block.columns) for block in self.blocks)
                raise InputError(f"The table has no column {quoted(name)}. Give a heading or a number up to {width}.")
        if answers.get("layout") in (*_MARKS, "marks"):
            raise self._question("The table is not a matrix, with a mark or a number in each cell.", self.unasked)
        asked = listed([f"{key}={answer}" for key, answer in answers.items()])
        raise self._question(f"The table cannot be read with {asked}.", self.unasked)

    def _given(self, block: Block) -> Answered | None:
        """The user's answers, with columns as indices. None if they name a column that this block lacks."""
        found = {key: column_indices(self.answers[key], block) for key in _COLUMN_KEYS if key in self.answers}
        if None in found.values():
            return None
        layout, sources, targets = self.answers.get("layout"), found.get("source"), found.get("target")
        if targets == () or (sources == () and layout not in (*_MARKS, "marks")) or len(sources or ()) > 1:
            raise InputError("One column must name a vertex, and at least one other its neighbours.")
        if sources and targets and sources[0] in targets:
            raise self._question("The two ends of an edge must come from different columns.", self.unasked)
        source = sources[0] if sources else None
        return Answered(source, targets or (), found.get("tie"), layout, self.answers.get("split"))

    def question(self) -> AmbiguousFileError:
        doubts = (doubt for guess in self.ranked if guess.points > self.best.points - 1 for doubt in guess.doubts)
        return self._question(next(doubts, "The columns of this table can be read in more than one way."), self.ranked)

    def _question(self, cause: str, ranked: list[Guess]) -> AmbiguousFileError:
        best, offered = ranked[0], _distinct(_near(ranked))
        for layout in ("edges", "neighbours") if best.doubts or not best.plan.is_matrix else ():  # the plain readings
            offered += _keeping(ranked, "layout", layout)[:1]
        offered = [guess for guess in _distinct(offered, len(offered)) if guess.graph[1] or guess is best]
        return AmbiguousFileError(cause, [self._choice(offered, ranked)], grid(best.plan))

    def switches(self, has_untied: bool) -> list[Choice]:
        """The choices that could replace the reading that was taken: other readings, and what its ties are."""
        best, choices = self.best, []
        twins = _keeping(self.unasked, "reading", ANSWERS["reading"](best.plan), any_ties=True, most=None)
        taken = next((guess for guess in twins if guess.plan.ties == best.plan.ties), best)
        others = [guess for guess in _near(self.unasked) if guess not in twins and guess.graph[1]]
        if others and len(guesses := _distinct([taken, *others])) > 1:
            choices.append(self._choice(sorted(guesses, key=lambda guess: -guess.points), self.unasked, taken))
        if has_untied or len(twins) > 1:
            distinct = sorted(_distinct([taken, *twins]), key=lambda guess: -guess.points)
            ties = {ANSWERS["tie"](guess.plan): self._label(guess) for guess in distinct}
            ties = {**ties, "none": ties.get("none", "Every row is an edge")} if has_untied else ties
            if len(ties) > 1:
                choices.append(Choice("tie", "Which rows are edges?", ties, ANSWERS["tie"](best.plan)))
        return choices

    def _choice(self, offered: list[Guess], ranked: list[Guess], taken: Guess | None = None) -> Choice:
        def leads_to(key: str, guess: Guess) -> bool:
            kept = _keeping(ranked, key, ANSWERS[key](guess.plan))
            is_twin = (guess.plan.source, guess.plan.targets) == (offered[0].plan.source, offered[0].plan.targets)
            return (is_twin or key != "tie") and kept[:1] == [guess] and _is_clear(kept, [key])

        key = next((key for key in ANSWERS if all(leads_to(key, guess) for guess in offered)), "reading")
        says_top = len({guess.plan.block.top for guess in offered}) > 1
        options = {ANSWERS[key](guess.plan): self._label(guess, says_top, taken is None) for guess in offered}
        answer = None if taken is None else ANSWERS[key](taken.plan)
        return Choice(key, "How should the table be read?", options, answer, is_whole=ranked is self.unasked)

    def _label(self, guess: Guess, says_top: bool = False, counts_all: bool = False) -> str:
        """A long table is gone through for the counts only when the user must choose."""
        plan, table = guess.plan, self.table
        top = f", from {table.place(plan.block.rows[0])} on" if says_top and plan.block.rows else ""
        if counts_all or table.is_short:
            graph = guess.graph if table.is_short else plan.graph(table.after(plan.block.top))
            return f"{describe(plan)}{top}: {size(plan, graph)}"
        return f"{describe(plan)}{top}: {size(plan, guess.graph)} in the first {len(table.sample):,} rows"


def _ranked(blocks: Iterable[tuple[Block, Answered, bool]]) -> list[Guess]:
    """The best first. Each block comes with whether its header is likely enough for lists, too."""
    guesses: list[Guess] = []
    for block, given, is_likely in blocks:
        guesses += [*(list_guesses(block, given) if is_likely else ()), *matrix_guesses(block, given)]
    guesses.sort(key=lambda guess: -guess.points)
    for guess in _near(guesses, _PLAUSIBLE + 3):
        _doubt_odd_graph(guess)
        doubt_unused_marks(guess, guesses)
        guesses += _with_codes(guess)
    return sorted(guesses, key=lambda guess: -guess.points)


def _with_codes(guess: Guess) -> list[Guess]:
    """The same reading with numbers such as 9 as no tie. A row that is all one code is an absent pupil's."""
    plan = guess.plan
    columns = plan.objects if plan.is_matrix else [plan.block.columns[i] for i in plan.ties]
    rows = [list(map(entry, cells)) for cells in zip(*(column.cells for column in columns), strict=True)]
    values = {value for row in rows for value in row if value is not None}
    codes = tuple(sorted(values & NO_TIE_CODES))
    is_sure = any(row.count(code) >= max(3, len(row) - 1) for row in rows for code in codes)
    if not (codes and 0 in values and values & {1, 11} and values <= {*range(6 if is_sure else 3), 11, *codes}):
        return []
    return [Guess(replace(plan, codes=codes), guess.points + (3 if is_sure else 0.1), list(guess.doubts))]


def _doubt_odd_graph(guess: Guess) -> None:
    """What is odd about a graph, in whatever way it was read."""
    plan = guess.plan
    if plan.block.named_ends and not plan.ties:
        return
    names, edges = guess.graph
    is_empty = not edges and not plan.is_matrix and plan.block.table.is_short
    if is_empty and any(len(set(row.cells)) > 1 for row in plan.block.table.sample):
        guess.points -= 3
        guess.doubts.append("The likeliest reading gives no edges.")
    bracketed = names if re.search(r"[][(){}]", "".join(names)) else ()
    stray = [name for name in bracketed if any(name.count(a) != name.count(b) for a, b in ("()", "[]", "{}"))]
    if stray and not plan.block.named_ends:
        guess.doubts.append(f"Names such as {quoted(min(stray))} have stray brackets, as if the text were no table.")


def _near(ranked: list[Guess], behind: float = _PLAUSIBLE) -> list[Guess]:
    return [guess for guess in ranked if guess.points > ranked[0].points - behind]


def _keeping(ranked: list[Guess], key: str, answer: str, any_ties: bool = False, most: int | None = 1) -> list[Guess]:
    """Those that an answer allows. A whole reading allows ``most``."""
    ignored = ":tie[^:]*" if any_ties else ""
    wanted = _MARKS if answer == "marks" else (re.sub(ignored, "", answer),)
    kept = [guess for guess in ranked if re.sub(ignored, "", ANSWERS[key](guess.plan)) in wanted]
    return kept[:most] if key == "reading" else kept


def _is_clear(ranked: list[Guess], answered: Iterable[str]) -> bool:
    """An answer overrules the doubts about a reading, unless it only says where the table starts."""
    is_doubted = ranked[0].doubts and set(answered) <= {"header"}
    return not is_doubted and all(guess.graph == ranked[0].graph for guess in _near(ranked, CLEAR)[1:])


def _distinct(guesses: list[Guess], most: int = _MOST_OFFERED) -> list[Guess]:
    """The first of those that give the same graph."""
    found: dict[Graph, Guess] = {}
    for guess in guesses:
        if len(found) < most:
            found.setdefault(guess.graph, guess)
    return list(found.values())
