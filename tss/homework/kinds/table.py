"""Questions that are answered in a table, a row for each vertex, and marked with follow-through.

sheet/marks.js repeats the marking for practice sheets.
"""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, Literal

from tss.homework.kinds.kind import FULL, UNANSWERED, Exercise, Kind, Mark, Paper
from tss.model.errors import InputError
from tss.scenes.spread.tables import VERTEX_COLUMNS
from tss.stage.scene import Column, Frame, Look, Scene, SceneTable, VertexRow
from tss.text.marked import NAME_MARK, unmarked

Entries = list[str]
"""One row, as a hand-in stores it. A blank cell is empty."""
Choices = dict[str, str]
"""What a cell may hold, and how each is shown. A cell with one choice is given."""
Outcome = Literal["right", "carried", "wrong", "blank"]
"""carried: not right, but it follows rightly from the student's own earlier rows."""

_OUTCOME_WORDS = {"right": "✓", "carried": "✓ follows", "wrong": "✕", "blank": "blank"}


class TableKind(Kind[list[Entries]]):
    columns: ClassVar[Sequence[Column]]
    working_order: ClassVar[Sequence[int]]
    """The columns, in the order in which one follows from another."""
    marking = (
        "Each row counts the same. A row that follows rightly from an earlier slip of yours still counts, "
        "as long as you have more right or blank rows than slips."
    )

    @abstractmethod
    def picture(self, exercise: Exercise) -> Scene: ...

    @abstractmethod
    def choices(self, exercise: Exercise) -> dict[int, list[Choices]]:
        """By vertex, in the order of the rows."""

    @abstractmethod
    def follow(self, exercise: Exercise, v: int, rows: Mapping[int, Entries]) -> list[Entries]:
        """Each row for v that the rule allows, given the other ``rows``."""

    @abstractmethod
    def reason(self, exercise: Exercise, v: int, column: int, entry: str) -> str:
        """Why ``entry`` is not the right one. Names stand between ``NAME_MARK``."""

    @abstractmethod
    def slip(self, column: int, entered: Entries, expected: Entries) -> str:
        """The kind of mistake, for ``Mark.mistakes``."""

    @abstractmethod
    def look(self, row: Entries) -> Look: ...

    @abstractmethod
    def steps(self, exercise: Exercise, entered: Mapping[int, Entries]) -> list[tuple[str, list[int]]]:
        """The frames of a replay: each one's label and rows."""

    def urgency(self, entered: Entries, right: Entries) -> float:
        """The wrong row with the least is the first mistake. Ties go to the upper row."""
        return 0

    def forgives(self, row: Entries, slips: int, right: int) -> bool:
        """Whether a row that follows from ``slips`` counts. One value in every row is mostly consistent too."""
        return slips < max(2, right)

    def form(self, exercise: Exercise) -> dict[str, Any]:
        rows = [
            {"vertex": v, "choices": [list(cell.items()) for cell in cells]}
            for v, cells in self.choices(exercise).items()
        ]
        latency = exercise.instance.latency
        return {"scene": self.picture(exercise), "columns": self.columns, "rows": rows, "latency": latency}

    def answers(self, exercise: Exercise) -> dict[str, Any]:
        right = self.solution(exercise)
        texts: dict[str, int] = {}  # most wrong entries of a cell share their reason
        reasons = [
            [
                {
                    entry: texts.setdefault(self.reason(exercise, v, column, entry), len(texts))
                    for entry in cell
                    if entry != row[column]
                }
                for column, cell in enumerate(cells)
            ]
            for (v, cells), row in zip(self.choices(exercise).items(), right, strict=True)
        ]
        parts = [text.split(NAME_MARK) for text in texts]
        return {"right": right, "order": self.working_order, "reasons": reasons, "texts": parts}

    def read(self, exercise: Exercise, given: object) -> list[Entries]:
        choices = list(self.choices(exercise).values())
        if given is None:
            given = [[""] * len(self.columns)] * len(choices)
        if not isinstance(given, list) or len(given) != len(choices):
            raise InputError("Its table has the wrong number of rows.")
        rows = []
        for row, cells in zip(given, choices, strict=True):
            if not isinstance(row, list) or len(row) != len(cells):
                raise InputError("Its table has the wrong number of columns.")
            if any(entry not in ("", *cell) for entry, cell in zip(row, cells, strict=True)):
                raise InputError("Its table holds an entry that the sheet does not offer.")
            rows.append([next(iter(cell)) if len(cell) == 1 else entry for entry, cell in zip(row, cells, strict=True)])
        return rows

    def mark(self, exercise: Exercise, answer: list[Entries]) -> Mark:
        if answer == self.read(exercise, None):
            return UNANSWERED
        marked = _MarkedTable(self, exercise, answer)
        right, carried, wrong, blank = (marked.having(outcome) for outcome in ("right", "carried", "wrong", "blank"))
        summary = f"{len(right)} of {len(answer)} rows are right"
        if carried:
            summary += (
                f", and {len(carried)} more {'follows' if len(carried) == 1 else 'follow'} rightly from an earlier slip"
            )
        first = min(wrong, key=lambda v: self.urgency(marked.entered[v], marked.right[v]), default=None)
        mistakes = [*map(marked.slip, wrong), "Left rows unfinished" if blank else ""]
        return Mark(
            FULL * (len(right) + len(carried)) // len(answer),
            f"{summary}. Unfinished: {len(blank)}." if blank else f"{summary}.",
            "" if first is None else marked.comment(first),
            tuple(dict.fromkeys(filter(None, mistakes))),
        )

    def replay(self, exercise: Exercise, answer: list[Entries]) -> Scene:
        marked, scene = _MarkedTable(self, exercise, answer), self.picture(exercise)
        row_of = {v: row for row, v in enumerate(marked.entered)}
        scene["frames"][0]["caption"] = "Step forward to play the student's answer."
        for label, shown in self.steps(exercise, marked.entered):
            worst = min(shown, key=lambda v: ("wrong", "blank", "carried", "right").index(marked.outcomes[v]))
            looks = {v: self.look(marked.entered[v]) | Look(missed=marked.outcomes[v] == "wrong") for v in shown}
            marks = {v: Look(ring="focus") for v in shown}
            caption = marked.comment(worst)
            scene["frames"].append(Frame(label=label, caption=caption, looks=looks, marks=marks, row=row_of[worst]))
        rows = [VertexRow(vertex=v, cells=marked.cells(v)) for v in row_of]
        columns = [VERTEX_COLUMNS[0], *self.columns, Column(title="Mark", width=1.4)]
        scene["table"] = SceneTable(columns=columns, rows=rows)
        scene["legend"] = [*scene["legend"], {"text": "wrong", "look": {"missed": True}}]
        return scene

    def paper(self, exercise: Exercise, solved: bool) -> Paper:
        instance, scene = exercise.instance, self.picture(exercise)
        rows = self.solution(exercise) if solved else self.read(exercise, None)
        table = [["Vertex", "t", *(column["title"] for column in self.columns)]]
        for (v, cells), row in zip(self.choices(exercise).items(), rows, strict=True):
            entries = (cell.get(entry, "") for cell, entry in zip(cells, row, strict=True))
            table.append([instance.names[v], str(instance.thresholds[v]), *entries])
            if solved:
                scene["frames"][0]["looks"][v] = self.look(row)
        return Paper(scene, table)


class _MarkedTable:
    def __init__(self, kind: TableKind, exercise: Exercise, answer: list[Entries]) -> None:
        self.kind, self.exercise, self.choices = kind, exercise, kind.choices(exercise)
        self.entered = dict(zip(self.choices, answer, strict=True))
        self.right = dict(zip(self.choices, kind.solution(exercise), strict=True))
        # The table is marked as if each blank held the right value. So a blank costs its own row, and no other.
        filled = {
            v: [own or true for own, true in zip(row, self.right[v], strict=True)] for v, row in self.entered.items()
        }
        self.allowed = {v: kind.follow(exercise, v, filled) for v in filled}
        self.outcomes: dict[int, Outcome] = {
            v: "right" if row == self.right[v] else "carried" if row in self.allowed[v] else "wrong"
            for v, row in filled.items()
        }
        slips, right = len(self.having("wrong")), len(self.having("right"))
        for v, row in self.entered.items():
            if self.outcomes[v] == "carried" and not kind.forgives(row, slips, right):
                self.outcomes[v] = "wrong"
            if "" in row and self.outcomes[v] != "wrong":
                self.outcomes[v] = "blank"

    def having(self, outcome: Outcome) -> list[int]:
        return [v for v, own in self.outcomes.items() if own == outcome]

    def _first_difference(self, v: int, expected: Entries) -> int | None:
        return next((i for i in self.kind.working_order if self.entered[v][i] not in ("", expected[i])), None)

    def slip(self, v: int) -> str:
        """Empty for a row that only inherits its mistake."""
        column = self._first_difference(v, self.allowed[v][0])
        return "" if column is None else self.kind.slip(column, self.entered[v], self.allowed[v][0])

    def comment(self, v: int) -> str:
        name, column = self.exercise.instance.names[v], self._first_difference(v, self.right[v])
        if self.outcomes[v] == "blank":
            return f"The row of {name} is unfinished."
        if column is None:
            return "Right."
        if self.outcomes[v] == "carried":
            return f"The row of {name} is not right, but it follows from an earlier slip, so it counts."
        return unmarked(self.kind.reason(self.exercise, v, column, self.entered[v][column]))

    def cells(self, v: int) -> list[str]:
        shown = [
            choices.get(own, "") + ("" if own in ("", true) else " ✕" if self.outcomes[v] == "wrong" else " *")
            for choices, own, true in zip(self.choices[v], self.entered[v], self.right[v], strict=True)
        ]
        return [self.exercise.instance.names[v], *shown, _OUTCOME_WORDS[self.outcomes[v]]]
