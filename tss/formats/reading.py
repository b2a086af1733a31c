"""What a read takes and gives: answers to questions in; an instance, notes and choices out."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath
from typing import Literal

from tss.model.errors import InputError, quoted
from tss.model.instance import Instance

TABLE_KEYS = ("reading", "layout", "header", "source", "target", "tie", "split")
"""Those that say what the rows and columns of a table are."""
_SURVEY_ANSWERS = {"spelling": ("keep", "merge"), "one-way": ("keep", "drop")}
GRAPH_KEYS = (
    *("encoding", "sheet", "separator", "comments", "counts"),
    *TABLE_KEYS,
    *("lone", "names", "ends"),
    *_SURVEY_ANSWERS,
)
VERTEX_KEYS = ("encoding", "sheet", "separator", "comments", "header", "column", "names")
VERTEX_PREFIX = "vertex-"
MERGE_SOME = "merge:"
"""Starts an answer to ``spelling`` that lists the names to merge."""
KEYS = GRAPH_KEYS + tuple(VERTEX_PREFIX + key for key in VERTEX_KEYS)


@dataclass(frozen=True)
class ReadOptions:
    answers: Mapping[str, str] = field(default_factory=dict)
    """By ``Choice.key``. An answer to a question that the file does not raise has no effect."""

    def __post_init__(self) -> None:
        for key, answer in self.answers.items():
            if key not in KEYS:
                raise InputError(f"{quoted(key)} is not a reading option. Use one of {', '.join(KEYS)}.")
            allowed = _SURVEY_ANSWERS.get(key)
            if allowed and answer not in allowed and not (key == "spelling" and answer.startswith(MERGE_SOME)):
                raise InputError(f"{quoted(answer)} is no answer to {key}. Use {' or '.join(allowed)}.")


NO_ANSWERS = ReadOptions()


@dataclass(frozen=True)
class Choice:
    """A question about how to read a file, and its answer if it has one."""

    key: str
    text: str
    options: Mapping[str, str]
    """Each possible answer, with its label for people. Labels may quote the file, so show them as plain text."""
    answer: str | None = None
    is_whole: bool = False
    """Whether each answer is a whole reading of a table, which replaces the other answers among ``TABLE_KEYS``."""
    notes: tuple[str, ...] = ()
    """Those of the file's notes that only report this answer."""


@dataclass(frozen=True)
class Suggestion:
    """A name in a survey that has no row, and the one name with a row that it is close to."""

    written: str
    meant: str
    is_merged: bool


Role = Literal["vertex", "neighbours", "tie", "marks", "unused"]


@dataclass(frozen=True)
class Grid:
    """The first rows of a table, and the role that a reading gives each column."""

    headings: tuple[str, ...]
    columns: tuple[tuple[str, ...], ...]
    roles: tuple[Role, ...]
    has_header: bool
    """Or a title, which has no headings."""

    def with_role(self, column: int, role: Role) -> Grid:
        """Give a column a role. Only one says whose row it is, and cells either name neighbours or mark them."""
        roles = list(self.roles)
        if role == "vertex":
            roles = [roles[column] if other == "vertex" else other for other in roles]
        elif role in ("neighbours", "marks"):
            roles = [role if other in ("neighbours", "marks") else other for other in roles]
        roles[column] = role
        return replace(self, roles=tuple(roles))

    def answers(self) -> dict[str, str]:
        """Return the answers that make the reader take these roles."""

        def having(*wanted: Role) -> str:
            return ",".join(str(i) for i, role in enumerate(self.roles, 1) if role in wanted) or "none"

        answers = {"source": having("vertex"), "target": having("neighbours", "marks"), "tie": having("tie")}
        if "marks" in self.roles:
            answers["layout"] = "marks"
        else:
            answers["layout"] = "neighbours" if self.roles.count("neighbours") > 1 else "edges"
        return answers | {"header": "yes" if self.has_header else "no"}


class AmbiguousFileError(InputError):
    """The file can be read in several ways and none is safe. Read it again with ``questions`` answered."""

    def __init__(self, message: str, questions: Iterable[Choice] = (), grid: Grid | None = None) -> None:
        super().__init__(message)
        self.grid = grid
        self.questions = tuple(questions)


class VertexTableError(InputError):
    """A table of vertices came where a graph was expected. ``apply_vertex_table`` takes it."""


@dataclass(frozen=True)
class Loaded:
    instance: Instance
    format: str
    notes: list[str] = field(default_factory=list)
    """What was merged, ignored or guessed."""
    choices: list[Choice] = field(default_factory=list)
    """The questions that have an answer, which the user may switch."""
    reading: str = ""
    """How a table was read, in the user's terms."""
    grid: Grid | None = None
    sets_latency: bool = False
    """Whether the file sets λ, if only to no limit."""
    suggestions: list[Suggestion] = field(default_factory=list)
    unclear_names: str = ""
    """The one of ``notes`` that lists the names which more than one person fits."""


@dataclass
class Reading:
    """The read of one file, as it collects notes and choices."""

    filename: str
    options: ReadOptions
    prefix: str = ""
    notes: list[str] = field(default_factory=list)
    choices: list[Choice] = field(default_factory=list)
    suggestions: list[Suggestion] = field(default_factory=list)
    unclear_names: str = ""
    listed_vertices: Callable[[], Collection[str]] = frozenset
    """Gives the names in a table of vertices that came with the graph. None of them is taken for a slip."""

    @property
    def _path(self) -> PurePosixPath:
        path = PurePosixPath(self.filename.replace("\\", "/").encode(errors="replace").decode())
        return PurePosixPath(path.stem) if path.suffix.lower() in (".gz", ".bz2", ".zip") else path

    @property
    def suffix(self) -> str:
        return self._path.suffix.lower()

    @property
    def title(self) -> str:
        # KONECT names its files out.NETWORK.
        konect = self._path.stem == "out" and len(self.suffix) > len(".graphml")
        return self._path.suffix[1:] if konect else self._path.stem

    def note(self, sentence: str) -> None:
        if sentence not in self.notes:
            self.notes.append(sentence)

    def given(self, key: str) -> str | None:
        return self.options.answers.get(self.prefix + key)

    def check(self, key: str, allowed: Collection[str]) -> None:
        answer = self.given(key)
        if answer and answer not in allowed:
            shown = ", ".join(list(allowed)[:20])
            raise InputError(f"{quoted(answer)} is no answer to {self.prefix}{key} for this file. Use one of {shown}.")

    def choose(self, key: str, text: str, options: Mapping[str, str], default: str) -> str:
        """Return the user's answer, or else ``default``. Either way it becomes a choice that can be switched."""
        self.check(key, options)
        answer = self.given(key) or default
        self.choices.append(Choice(self.prefix + key, text, options, answer))
        return answer

    def note_answer(self, sentence: str) -> None:
        """Note what came of the last choice."""
        self.note(sentence)
        self.choices[-1] = replace(self.choices[-1], notes=(*self.choices[-1].notes, sentence))

    def loaded(self, instance: Instance, format_name: str) -> Loaded:
        return Loaded(
            instance,
            format_name,
            self.notes,
            self.choices,
            suggestions=self.suggestions,
            unclear_names=self.unclear_names,
        )


def listed(names: Sequence[str], most: int = 4) -> str:
    return ", ".join(quoted(name, 40) for name in names[:most]) + (", …" if len(names) > most else "")
