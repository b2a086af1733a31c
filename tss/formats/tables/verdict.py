"""From rival readings to one: the user's, or a clear winner. Otherwise a question that offers them whole."""

import re
from collections.abc import Iterable

from tss.formats.reading import AmbiguousFileError, Choice, Reading, listed
from tss.formats.tables.frames import RULED_OUT, Frame, find_frames
from tss.formats.tables.lists import list_rivals
from tss.formats.tables.matrix import matrix_rivals
from tss.formats.tables.plan import Graph, Rival
from tss.formats.tables.table import Given, TextTable, cell
from tss.formats.tables.wording import ANSWERS, column_indices, describe, grid, size
from tss.model.errors import InputError, quoted

CLEAR = 2.0
"""The lead, in points, at which a reading is taken unasked."""
_PLAUSIBLE = 5.0
"""How far behind a reading is still offered."""
_MOST_OFFERED = 6
_MARKS = ("matrix", "two-mode")
_WORDS = {"layout": ("edges", "neighbours", *_MARKS, "marks"), "header": ("yes", "no"), "split": ("yes", "no")}
_COLUMN_KEYS = ("source", "target", "tie")


class Verdict:
    def __init__(self, table: TextTable, reading: Reading) -> None:
        for key, words in _WORDS.items():
            reading.check(key, words)
        self.table, self.frames = table, find_frames(table)
        self.answers = {key: answer for key in (*ANSWERS, *_COLUMN_KEYS) if (answer := reading.given(key))}
        if reading.suffix == ".adjlist" and not self.answers:
            self.answers = {"layout": "neighbours", "header": "no"}
        lead = max(frame.points for frame in self.frames)
        self.unasked = self.ranked = _ranked((frame, Given(), frame.points - lead > RULED_OUT) for frame in self.frames)
        if self.answers:
            self.ranked = self._answered()
        self.best = self.ranked[0]
        self.is_clear = _is_clear(self.ranked, self.answers)

    def _answered(self) -> list[Rival]:
        answers = self.answers
        ranked = _ranked((frame, given, True) for frame in self.frames if (given := self._given(frame)))
        if answers.get("source") == "none":
            ranked = [rival for rival in ranked if rival.plan.source is None]
        for key in (key for key in ANSWERS if key in answers and key != "tie"):
            ranked = _keeping(ranked, key, answers[key], any_ties="tie" in answers)
        if ranked:
            return ranked
        for key in (key for key in _COLUMN_KEYS if key in answers):
            if all(column_indices(answers[key], frame) is None for frame in self.frames):
                width = max(len(frame.columns) for frame in self.frames)
                raise InputError(
                    f"The table has no column {quoted(answers[key])}. Give a heading or a number up to {width}."
                )
        if answers.get("layout") in (*_MARKS, "marks"):
            raise self._question("The table is not a matrix, with a mark or a number in each cell.", self.unasked)
        asked = listed([f"{key}={answer}" for key, answer in answers.items()])
        raise self._question(f"The table cannot be read with {asked}.", self.unasked)

    def _given(self, frame: Frame) -> Given | None:
        """The user's answers, with columns as indices. None if they name a column that this frame lacks."""
        found = {key: column_indices(self.answers[key], frame) for key in _COLUMN_KEYS if key in self.answers}
        if None in found.values():
            return None
        layout, sources, targets = self.answers.get("layout"), found.get("source"), found.get("target")
        if targets == () or (sources == () and layout not in (*_MARKS, "marks")) or len(sources or ()) > 1:
            raise InputError("One column must name a vertex, and at least one other its neighbours.")
        if sources and targets and sources[0] in targets:
            raise self._question("The two ends of an edge must come from different columns.", self.unasked)
        return Given(
            sources[0] if sources else None, targets or (), found.get("tie"), layout, self.answers.get("split")
        )

    def question(self) -> AmbiguousFileError:
        doubts = (doubt for rival in self.ranked if rival.points > self.best.points - 1 for doubt in rival.doubts)
        return self._question(next(doubts, "The columns of this table can be read in more than one way."), self.ranked)

    def _question(self, cause: str, ranked: list[Rival]) -> AmbiguousFileError:
        best = ranked[0]
        offered = _distinct(_near(ranked))
        for layout in ("edges", "neighbours") if best.doubts else ():  # the plain readings, when none is good
            offered += _keeping(ranked, "layout", layout)[:1]
        offered = [rival for rival in _distinct(offered, len(offered)) if rival.graph[1] or rival is best]
        return AmbiguousFileError(cause, [self._choice(offered, ranked)], grid(best.plan))

    def switches(self, has_untied: bool) -> list[Choice]:
        """The choices that could replace the reading that was taken: its rivals, and what its ties are."""
        best, choices = self.best, []
        twins = _keeping(self.unasked, "reading", ANSWERS["reading"](best.plan), any_ties=True, most=None)
        taken = next((rival for rival in twins if rival.plan.ties == best.plan.ties), best)
        others = [rival for rival in _near(self.unasked) if rival not in twins and rival.graph[1]]
        if others and len(rivals := _distinct([taken, *others])) > 1:
            choices.append(self._choice(sorted(rivals, key=lambda rival: -rival.points), self.unasked, taken))
        if has_untied or len(twins) > 1:
            distinct = sorted(_distinct([taken, *twins]), key=lambda rival: -rival.points)
            ties = {ANSWERS["tie"](rival.plan): self._label(rival) for rival in distinct}
            ties = {**ties, "none": ties.get("none", "Every row is an edge")} if has_untied else ties
            choices += [Choice("tie", "Which rows are edges?", ties, ANSWERS["tie"](best.plan))] * (len(ties) > 1)
        return choices

    def _choice(self, offered: list[Rival], ranked: list[Rival], taken: Rival | None = None) -> Choice:
        def leads_to(key: str, rival: Rival) -> bool:
            kept = _keeping(ranked, key, ANSWERS[key](rival.plan))
            is_twin = (rival.plan.source, rival.plan.targets) == (offered[0].plan.source, offered[0].plan.targets)
            return (is_twin or key != "tie") and kept[:1] == [rival] and _is_clear(kept, [key])

        key = next((key for key in ANSWERS if all(leads_to(key, rival) for rival in offered)), "reading")
        says_top = len({rival.plan.frame.top for rival in offered}) > 1
        options = {ANSWERS[key](rival.plan): self._label(rival, says_top, taken is None) for rival in offered}
        answer = None if taken is None else ANSWERS[key](taken.plan)
        return Choice(key, "How should the table be read?", options, answer, is_whole=ranked is self.unasked)

    def _label(self, rival: Rival, says_top: bool = False, counts_all: bool = False) -> str:
        """A long table is gone through for the counts only when the user must choose."""
        plan, table = rival.plan, self.table
        top = f", from {table.place(plan.frame.rows[0])} on" if says_top and plan.frame.rows else ""
        counts = size(plan, rival.graph) + ("" if table.is_short else f" in the first {len(table.sample):,} rows")
        if counts_all and not table.is_short:
            body = table.after(plan.frame.top)
            counts = size(plan, plan.graph(body, (cell(row, plan.subject.index) for row in body)))
        return f"{describe(plan)}{top}: {counts}"


def _ranked(frames: Iterable[tuple[Frame, Given, bool]]) -> list[Rival]:
    """The best first. Each frame comes with whether its header is likely enough for lists, too."""
    rivals: list[Rival] = []
    for frame, given, is_likely in frames:
        rivals += [*(list_rivals(frame, given) if is_likely else ()), *matrix_rivals(frame, given)]
    rivals.sort(key=lambda rival: -rival.points)
    for rival in _near(rivals, _PLAUSIBLE + 3):
        _judge_graph(rival)
    return sorted(rivals, key=lambda rival: -rival.points)


def _judge_graph(rival: Rival) -> None:
    """What is odd about a graph, in whatever way it was read."""
    plan = rival.plan
    if plan.frame.named_ends and not plan.ties:
        return
    names, edges = rival.graph
    is_empty = not edges and not plan.is_matrix and plan.frame.table.is_short
    if is_empty and any(len(set(row.cells)) > 1 for row in plan.frame.table.sample):
        rival.points -= 3
        rival.doubts.append("The likeliest reading gives no edges.")
    bracketed = names if re.search(r"[][(){}]", "".join(names)) else ()
    stray = [name for name in bracketed if any(name.count(a) != name.count(b) for a, b in ("()", "[]", "{}"))]
    if stray and not plan.frame.named_ends:
        rival.doubts.append(f"Names such as {quoted(min(stray))} have stray brackets, as if the text were no table.")


def _near(ranked: list[Rival], behind: float = _PLAUSIBLE) -> list[Rival]:
    return [rival for rival in ranked if rival.points > ranked[0].points - behind]


def _keeping(ranked: list[Rival], key: str, answer: str, any_ties: bool = False, most: int | None = 1) -> list[Rival]:
    """Those that an answer allows. A whole reading allows ``most``."""

    def bare(code: str) -> str:
        return re.sub(":tie[^:]*", "", code) if any_ties else code

    wanted = _MARKS if answer == "marks" else (bare(answer),)
    return [rival for rival in ranked if bare(ANSWERS[key](rival.plan)) in wanted][: most if key == "reading" else None]


def _is_clear(ranked: list[Rival], answered: Iterable[str]) -> bool:
    """An answer overrules the doubts about a reading, unless it only says where the table starts."""
    if ranked[0].doubts and set(answered) <= {"header"}:
        return False
    return all(rival.graph == ranked[0].graph for rival in _near(ranked, CLEAR)[1:])


def _distinct(rivals: list[Rival], most: int = _MOST_OFFERED) -> list[Rival]:
    """The first of those that give the same graph."""
    found: dict[Graph, Rival] = {}
    for rival in rivals:
        if len(found) < most:
            found.setdefault(rival.graph, rival)
    return list(found.values())
