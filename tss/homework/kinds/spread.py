"""The ``spread`` question: mark the round in which each vertex turns active."""

import random
from collections.abc import Mapping
from math import inf
from typing import NamedTuple

from tss.gallery.puzzles_lattice import lattice_instance
from tss.homework.kinds.kind import LETTERS, Exercise, Level
from tss.homework.kinds.table import Choices, Entries, TableKind
from tss.model.errors import InputError
from tss.model.process import round_of_each
from tss.stage.scene import Column, Frame, LegendItem, Look, Scene, drawing
from tss.text.marked import marked
from tss.text.words import counted, listed

PROCESS_RULES = (
    "Seeds, drawn as squares, are active in round 0. The number inside a vertex is its threshold t.",
    "A vertex turns active in the round after at least t of its neighbours are active, and stays active. "
    "So one that turns in round 2 helps others from round 3 on.",
)

_NEVER = "never"
# The same on every sheet, so that the choices do not tell how long the spread takes.
_CHOICES: Choices = {entry: entry for entry in (*map(str, range(1, 9)), _NEVER)}


class _Size(NamedTuple):
    rows: tuple[int, ...]
    edges: int
    seeds: int
    rounds: int


_SIZES = {
    "easy": _Size((3, 4, 3), 14, 2, 3),
    "medium": _Size((4, 5, 4), 21, 2, 5),
    "hard": _Size((3, 4, 5, 4), 27, 3, 6),
}
_SEED_SETS_TRIED = 10


class SpreadQuestion(TableKind):
    name = "spread"
    title = "Follow the spread"
    summary = "marks the round in which each vertex turns active"
    rules = PROCESS_RULES
    columns = (Column(title="Round", word="it turns active"),)
    working_order = (0,)
    marking = (
        "Each row counts the same. A round that follows rightly from an earlier slip of yours still counts. "
        "So does a “never”, if you made only that one slip."
    )

    def draw(self, rng: random.Random, level: Level) -> Exercise | None:
        """Try for a spread in which two vertices never turn, and at least two turn in each of rounds 1 and 2."""
        size = _SIZES[level]
        instance = lattice_instance(rng.random, size.rows, size.edges, LETTERS)
        if len(instance.network.components()) > 1:
            return None
        problem = instance.problem()
        for _ in range(_SEED_SETS_TRIED):
            rounds = problem.replay(rng.sample(range(problem.n), size.seeds))
            sizes = list(map(len, rounds))
            if len(sizes) == size.rounds + 1 and min(sizes[1:3]) > 1 and sum(sizes) == problem.n - 2:
                return Exercise(self.name, instance, tuple(rounds[0]))
        return None

    def check(self, exercise: Exercise) -> None:
        rows = self.solution(exercise)
        if not rows or any(entry not in _CHOICES for (entry,) in rows):
            raise InputError("A spread cannot be written in its table.")

    def task(self, exercise: Exercise) -> str:
        seeds = listed([exercise.instance.names[v] for v in exercise.seeds])
        return f"The seeds are {seeds}. In which round does each other vertex turn active? Say “never” if it does not."

    def picture(self, exercise: Exercise) -> Scene:
        instance = exercise.instance
        return Scene(
            title=self.task(exercise),
            network=drawing(instance, instance.positions),
            frames=[Frame(label="Round 0", looks={v: Look(state="seed") for v in exercise.seeds})],
            table=None,
            legend=[
                LegendItem(text="threshold 2", look={}, inside="2"),
                LegendItem(text="seed", look={"state": "seed"}),
                LegendItem(text="turns in round 3", look={"state": "active", "badge": "3"}),
            ],
        )

    def choices(self, exercise: Exercise) -> dict[int, list[Choices]]:
        return {v: [_CHOICES] for v in range(len(exercise.instance.names)) if v not in exercise.seeds}

    def solution(self, exercise: Exercise) -> list[Entries]:
        return [[_NEVER if own is None else str(own)] for own in _round_of(exercise) if own != 0]

    def follow(self, exercise: Exercise, v: int, rows: Mapping[int, Entries]) -> list[Entries]:
        instance = exercise.instance
        around = sorted(_number(rows[u]) if u in rows else 0 for u in instance.network.adjacency[v])
        last = [0, *around, inf][min(instance.thresholds[v], len(around) + 1)]
        return [[_NEVER if last == inf else str(last + 1)]]

    def forgives(self, row: Entries, slips: int, right: int) -> bool:
        """A round has to be worked out, but “never” everywhere after round 1 is consistent at no cost."""
        return row != [_NEVER] or slips < 2

    def urgency(self, entered: Entries, right: Entries) -> float:
        return min(_number(entered), _number(right))

    def reason(self, exercise: Exercise, v: int, column: int, entry: str) -> str:
        instance, round_of = exercise.instance, _round_of(exercise)
        name, own = marked(instance.names[v]), round_of[v]
        active = sorted((turned, u) for u in instance.network.adjacency[v] if (turned := round_of[u]) is not None)
        helpers = [
            f"{marked(instance.names[u])} ({f'round {turned}' if turned else 'a seed'})"
            for turned, u in active
            if own is None or turned < own
        ]
        needs = f"It needs {counted(instance.thresholds[v], 'active neighbour')}"
        if own is None:
            return f"{name} never turns active. {needs}, and gets {f'only {listed(helpers)}' if helpers else 'none'}."
        start = f"{name} turns active in round {own}. {needs}, and has {listed(helpers)}."
        return f"{start} So it has enough after round {own - 1}, and no sooner."

    def slip(self, column: int, entered: Entries, expected: Entries) -> str:
        own, true = _number(entered), _number(expected)
        if true == inf:
            return "Activated a vertex that never gets enough active neighbours"
        if own == inf:
            return "Missed a vertex that does turn active"
        if own == true - 1:
            return "One round early, as if a neighbour could help in the round in which it turns"
        return "Turned a vertex before its threshold was met" if own < true else "Turned a vertex later than it can"

    def look(self, row: Entries) -> Look:
        return Look(state="idle" if row[0] in ("", _NEVER) else "active", badge=row[0])

    def steps(self, exercise: Exercise, entered: Mapping[int, Entries]) -> list[tuple[str, list[int]]]:
        labels = {entry: f"Round {entry}" for entry in _CHOICES} | {_NEVER: "Never", "": "Left blank"}
        steps = [(label, [v for v, row in entered.items() if row == [entry]]) for entry, label in labels.items()]
        return [(label, shown) for label, shown in steps if shown]


def _round_of(exercise: Exercise) -> list[int | None]:
    return round_of_each(len(exercise.instance.names), exercise.instance.problem().replay(exercise.seeds))


def _number(row: Entries) -> float:
    return inf if row[0] == _NEVER else int(row[0])
