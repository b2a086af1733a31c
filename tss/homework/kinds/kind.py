"""What every kind of question provides."""

import random
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, Literal, TypeVar, get_args

from tss.model.instance import Instance
from tss.stage.scene import Scene

Level = Literal["easy", "medium", "hard"]
LEVELS: tuple[Level, ...] = get_args(Level)
FULL = 100
"""A question's marks, in tenths of a point: whole numbers add up and round alike in Python and in a browser."""

LETTERS = "abcdefghijkmnpqrs"
"""For names. None looks like a digit."""

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Exercise:
    """One student's question."""

    kind: str
    instance: Instance
    seeds: tuple[int, ...] = ()
    """In ``spread`` the given seeds, and in ``seeds`` one smallest set."""


@dataclass(frozen=True)
class Mark:
    tenths: int
    summary: str
    first_mistake: str = ""
    """In the instance's own names and numbers."""
    mistakes: tuple[str, ...] = ()
    """In words that fit any instance, to be counted over a class."""


UNANSWERED = Mark(0, "Not answered.", mistakes=("Left the question blank",))


@dataclass(frozen=True)
class Paper:
    """A question or its answer, for printing."""

    scene: Scene
    """Its last frame is drawn."""
    table: Sequence[Sequence[str]] = ()
    """The first row holds the headings."""
    formulas: Sequence[str] = ()
    """With subscripts as in ``G_{1}``."""
    line: str = ""


class Kind(ABC, Generic[Answer]):
    name: ClassVar[str]
    """Stands in commands and stored files, so it never changes."""
    title: ClassVar[str]
    summary: ClassVar[str]
    """What the student does."""
    rules: ClassVar[Sequence[str]]
    """All that a student must know to answer, on screen or on paper."""
    marking: ClassVar[str]

    @abstractmethod
    def draw(self, rng: random.Random, level: Level) -> Exercise | None:
        """Try once to make a question. None if it is not of the level's difficulty."""

    @abstractmethod
    def check(self, exercise: Exercise) -> None:
        """Raise ``InputError`` if a key's question cannot be marked."""

    def rules_for(self, exercise: Exercise) -> Sequence[str]:
        return self.rules

    @abstractmethod
    def task(self, exercise: Exercise) -> str: ...

    @abstractmethod
    def form(self, exercise: Exercise) -> dict[str, Any]:
        """What a sheet needs to ask the question, with its ``scene``. It gives no answer away."""

    @abstractmethod
    def answers(self, exercise: Exercise) -> dict[str, Any]:
        """What a practice sheet needs besides, to mark itself."""

    @abstractmethod
    def solution(self, exercise: Exercise) -> Answer: ...

    @abstractmethod
    def read(self, exercise: Exercise, given: object) -> Answer:
        """Read the answer in a hand-in, where None is none. Raises ``InputError`` if no sheet could have written it."""

    @abstractmethod
    def mark(self, exercise: Exercise, answer: Answer) -> Mark: ...

    @abstractmethod
    def replay(self, exercise: Exercise, answer: Answer) -> Scene: ...

    @abstractmethod
    def paper(self, exercise: Exercise, solved: bool) -> Paper: ...


def points(tenths: int) -> str:
    return f"{tenths // 10}.{tenths % 10}".removesuffix(".0")


def is_vertex(exercise: Exercise, value: object) -> bool:
    return type(value) is int and 0 <= value < len(exercise.instance.names)
