"""Making a class's questions: different for each student, and equally hard."""

import hashlib
import json
import random
import secrets
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from tss.homework.key import Key, Sheet, exercise_document
from tss.homework.kinds import KINDS
from tss.homework.kinds.kind import Exercise, Level
from tss.homework.own_graph import own_exercises
from tss.homework.roster import Student
from tss.model.errors import InputError, quoted
from tss.model.instance import Instance
from tss.solvers.control import Control, Progress
from tss.text.words import counted

DEFAULT_TITLE = "Homework"
LONGEST_TITLE = 200

_PATIENCE = 100  # questions of a known shape in a row, before the shapes count as used up
_REFINEMENTS = 4


@dataclass(frozen=True)
class Plan:
    """All that the questions depend on. A larger ``count`` leaves those of the first students as they were."""

    count: int
    random_seed: int
    kinds: tuple[str, ...] = tuple(KINDS)
    level: Level = "medium"
    graph: Instance | None = None
    """The teacher's own, for ``seeds``."""

    def __post_init__(self) -> None:
        for kind in self.kinds:
            if kind not in KINDS:
                raise InputError(f"{quoted(kind)} is not a kind of question. Use some of {', '.join(KINDS)}.")
        if not self.kinds:
            raise InputError(f"A sheet needs at least one kind of question: {', '.join(KINDS)}.")
        if self.graph is not None and "seeds" not in self.kinds:
            raise InputError("Your own graph is used by the question “seeds” alone, and that is not among the kinds.")


@dataclass(frozen=True)
class Questions:
    by_student: list[tuple[Exercise, ...]]
    notes: list[str]


def new_random_seed() -> int:
    """Draw a random seed, from too many to try and few enough for any JSON reader to keep exactly."""
    return secrets.randbits(53)


def draw_questions(control: Control, plan: Plan) -> Questions:
    """Draw each student's questions. It runs in a worker, and sees no student's name."""
    columns, notes = [], list[str]()
    for done, kind in enumerate(plan.kinds):
        control.report(Progress(KINDS[kind].title, fraction=done / len(plan.kinds)))
        rng = random.Random(f"{plan.random_seed} {kind}")
        if kind == "seeds" and plan.graph is not None:
            candidates = own_exercises(control, plan.graph, rng, notes)
        else:
            candidates = _generated(kind, rng, plan.level)
        columns.append(list(islice(_distinct(candidates, control), plan.count)))
        shapes = len({shape_of(exercise) for exercise in columns[-1]})
        if shapes < plan.count:
            found = counted(shapes, "really different question")
            notes.append(f"For “{kind}”, tss found only {found}, so some students have the same or a similar one.")
    return Questions(list(zip(*columns, strict=True)), notes)


def make_key(plan: Plan, questions: Questions, students: Sequence[Student], title: str, practice: bool) -> Key:
    title = " ".join(title.split()) or DEFAULT_TITLE
    if len(title) > LONGEST_TITLE:
        raise InputError(f"The title is longer than {LONGEST_TITLE} characters.")
    sheets = []
    for number, (student, exercises) in enumerate(zip(students, questions.by_student, strict=True)):
        asked = [exercise_document(exercise)["instance"] for exercise in exercises]
        digest = hashlib.sha256(json.dumps([title, practice, number, student.name, asked]).encode())
        sheets.append(Sheet(digest.hexdigest()[:16], student, exercises))
    return Key(title, practice, plan.random_seed, tuple(sheets))


def shape_of(exercise: Exercise) -> int:
    """Hash a question by colour refinement, so that two which differ only in names and places are equal."""
    instance = exercise.instance
    given = exercise.seeds if exercise.kind == "spread" else ()
    colours = [
        hash((t, instance.is_required(v), v in given, v == instance.root)) for v, t in enumerate(instance.thresholds)
    ]
    for _ in range(_REFINEMENTS):
        colours = [
            hash((own, *sorted(colours[u] for u in around)))
            for own, around in zip(colours, instance.network.adjacency, strict=True)
        ]
    return hash(tuple(sorted(colours)))


def _generated(kind: str, rng: random.Random, level: Level) -> Iterator[Exercise]:
    while True:
        if exercise := KINDS[kind].draw(rng, level):
            yield exercise


def _distinct(candidates: Iterator[Exercise], control: Control) -> Iterator[Exercise]:
    """Once the shapes seem used up, any question will do."""
    seen: set[int] = set()
    repeats = 0
    for exercise in candidates:
        if control.expired():
            raise InputError(
                "The questions were not finished in time. For a large class, use the command tss homework."
            )
        if repeats < _PATIENCE:
            shape = shape_of(exercise)
            repeats = repeats + 1 if shape in seen else 0
            seen.add(shape)
        if repeats in (0, _PATIENCE):
            yield exercise
