"""A graph as a reader finds it, and the one place that turns it into an instance."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar
from unicodedata import normalize

import numpy as np

from tss.formats import limits, values
from tss.formats.reading import Grid, Loaded, Reading, listed
from tss.formats.spelling import find_merges
from tss.formats.ties import Direction, Integers, Ties
from tss.model.errors import InputError, quoted
from tss.model.instance import Instance, Point
from tss.text.words import counted

NAMES_QUESTION = "What names the vertices?"
NAMES_OPTIONS = {"labels": "Their labels", "ids": "Their ids"}
_LABEL_KEYS = ("label", "name")
ROLES = ("given", "barred")
QUESTION_ATTRIBUTES = ("threshold", "required", *ROLES)
"""The attributes of a vertex that bear on the answer."""
_UNDERSTOOD = {*QUESTION_ATTRIBUTES, "x", "y", "pos", "position", "id", "latency", "root", *_LABEL_KEYS}
_SMALLEST_CANVAS = 30
_SPACING = 120
_LARGEST_SCHOOL = 1_000
_Value = TypeVar("_Value")


class Draft:
    """The vertices, edges and attributes that a reader has found so far. ``finish`` makes the instance."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.index: dict[str, int] = {}
        """By the id that the file uses."""
        self.ends: list[int] = []
        """Two vertices for each edge listed."""
        self.labels: dict[int, str] = {}
        self.thresholds: dict[int, int | Fraction] = {}
        self.marks: dict[int, bool] = {}
        self.roles: dict[str, dict[int, bool]] = {role: {} for role in ROLES}
        """By attribute, the vertices that say yes or no to being given, or barred."""
        self.positions: dict[int, Point] = {}
        self.directed = False
        """Whether each edge runs from its first end to its second, unless it is marked as two-way."""
        self.may_be_directed = False
        """For a format that does not say."""
        self.respondents: Iterable[str] = ()
        """In a survey, those who have a row of their own. Any other name may be mistyped."""
        self.weighted = False
        self.prefers_labels = True
        self.description = ""
        """How a table was read."""
        self.grid: Grid | None = None
        self.lists_nominations = False
        """Whether each edge is a row in which its first end names the second."""
        self._first_share = ""
        self._unpaired: set[str] = set()
        self._two_way: list[int] = []
        self._settings: dict[str, object] = {}
        self._declared: dict[str, int] = {}
        self._ignored: dict[str, None] = {}

    def vertex(self, key: str) -> int:
        v = self.index.get(key)
        if v is None:
            # Unicode has two spellings of letters such as ë, and one file may use both.
            v = self.index.setdefault(normalize("NFC", key), len(self.index))
            if v >= limits.MAX_VERTICES:
                limits.check_graph_size(vertices=v + 1)
        return v

    def number_vertices(self, count: int, first: int = 1) -> None:
        limits.check_graph_size(vertices=count)
        for name in range(first, first + count):
            self.vertex(str(name))

    def edge(self, source: str, target: str, *, directed: bool | None = None) -> None:
        """Add an edge between two ids. ``directed`` is for formats in which each edge says so for itself."""
        self.join(self.vertex(source), self.vertex(target), directed=directed)

    def add_pairs(self, pairs: Iterable[tuple[str, str]], *, keeps_lone: bool = True) -> list[str]:
        """Add edges, and vertices paired with an empty text. Returns those of the latter that no edge names."""
        known, vertex, ends, most = self.index.get, self.vertex, self.ends, 2 * limits.MAX_EDGES
        lone: dict[str, int | None] = {}
        for u, v in pairs:
            if v:
                ends += (known(u) or vertex(u), known(v) or vertex(v))
                if len(ends) > most:
                    limits.check_graph_size(edges=len(ends) // 2)
            elif u:
                lone[u] = vertex(u) if keeps_lone else None
        self._unpaired.update(lone)
        joined = set(ends) if lone else set()
        return [name for name in lone if self.index.get(name) not in joined]

    def mark_two_way(self, source: str, target: str) -> None:
        """Count the edge between two ids, if there is one, as named by both ends."""
        ends = [self.index.get(normalize("NFC", key), -1) for key in (source, target)]
        if -1 not in ends:
            self._two_way += ends

    def join(self, u: int, v: int, *, directed: bool | None = None) -> None:
        self.ends += (u, v)
        if directed:
            self.directed = True
        elif directed is not None:
            self._two_way += (u, v)
        if len(self.ends) > 2 * limits.MAX_EDGES:
            limits.check_graph_size(edges=len(self.ends) // 2)

    def declare(
        self, key: str, attributes: Mapping[str, object], place: str, *, y_up: bool = False, may_repeat: bool = False
    ) -> int:
        """Take the entry of a vertex in the file's list of them. ``place`` is where it stands, such as "line 3"."""
        v = self.vertex(key)
        if key in self._declared and not may_repeat:
            raise InputError(f"Two vertices have the id {quoted(key)}. The second is at {place}.")
        self._declared[key] = v
        self.describe(key, attributes, place, y_up=y_up)
        return v

    def describe(self, key: str, attributes: Mapping[str, object], place: str, *, y_up: bool = False) -> None:
        """Pick up the attributes that mean something here, in any letter case."""
        v = self.vertex(key)
        found = self.understood(attributes)
        for label in map(found.get, _LABEL_KEYS):
            if isinstance(label, str | int | float) and str(label).strip():
                self.label(v, str(label))
                break
        label = self.labels.get(v, key)
        whose = f"{quoted(key)} ({place})" if label == key else f"{quoted(label)} (id {quoted(key)}, {place})"
        if not values.is_missing(found.get("threshold")):
            self.thresholds[v] = values.threshold(found["threshold"], whose)
            if isinstance(self.thresholds[v], Fraction) and not self._first_share:
                self._first_share = f"The threshold of {whose} is {quoted(found['threshold'])}"
        if not values.is_missing(found.get("required")):
            self.marks[v] = values.mark(found["required"], whose)
        for role in list(self.roles):
            self._take_role(role, v, found.get(role), whose)
        if "x" in found and "y" in found:
            self.place(v, found["x"], found["y"], y_up=y_up)
        elif "position" in found:
            self.place(v, *values.coordinates(found["position"]), y_up=y_up)
        elif "pos" in found:  # the spelling of Graphviz and networkx
            self.place(v, *values.coordinates(found["pos"]), y_up=True)

    def _take_role(self, role: str, v: int, value: object, whose: str) -> None:
        if values.is_missing(value):
            return
        try:
            self.roles[role][v] = values.mark(value, whose)
        except InputError:
            # The word has other uses, as in a given name, and such files opened before it had one here.
            del self.roles[role]
            self.reading.note(f"Ignored all of “{role}”, since it is {quoted(value)} for {whose}, and not yes or no.")

    def having(self, role: str, before: frozenset[int] = frozenset()) -> frozenset[int]:
        """Return the vertices that say yes to ``role``. Where none does, it is ``before`` less those that say no."""
        marks = self.roles.get(role, {})
        return frozenset(v for v, yes in marks.items() if yes) or before.difference(marks)

    def label(self, v: int, text: str) -> None:
        if text:
            self.labels[v] = normalize("NFC", text)

    def understood(self, attributes: Mapping[str, object]) -> dict[str, object]:
        """Return the attributes that mean something here, in lower case. The names of the rest go into a note."""
        found = {name.strip().lower(): value for name, value in attributes.items()}
        self._ignored.update({name: None for name in found if name not in _UNDERSTOOD})
        return {name: value for name, value in found.items() if name in _UNDERSTOOD}

    def place(self, v: int, x: object, y: object, *, y_up: bool) -> None:
        position = values.point(x, y, y_up=y_up)
        if position is not None:
            self.positions[v] = position
        elif not (x in (None, "") and y in (None, "")):
            self.reading.note("Ignored positions that are not two finite numbers.")

    def describe_graph(self, attributes: Mapping[str, object]) -> None:
        self._settings.update({name.strip().lower(): value for name, value in attributes.items()})

    def note_undeclared(self) -> None:
        """Note the ends of edges that the file's list of vertices lacks, since each may be a slip."""
        declared = set(self._declared.values())
        strangers = [key for key, v in self.index.items() if v not in declared]
        if strangers and self._declared:
            added = counted(len(strangers), "vertex", "vertices")
            self.reading.note(f"Added {added} that only the edges name: {listed(strangers)}.")

    def note_graph_count(self, count: int) -> None:
        if count > 1:
            self.reading.note(f"The file holds {count:,} graphs. Only the first was read.")

    def note_groups(self) -> None:
        self.reading.note("Groups were flattened. A group is a vertex only if an edge ends at it.")

    def finish(self, format_name: str) -> Loaded:
        """Make the instance, with notes on all that was merged or left out."""
        edges = self._simple_edges()
        names = self.names()
        self.note_ignored()
        instance = Instance(
            names=names,
            edges=edges,
            own_thresholds=self.own_thresholds(edges),
            latency=values.latency(self._settings.get("latency")),
            required=self.required(),
            root=self._root(names),
            positions=self.canvas_positions(),
            title=self.reading.title,
            given=self.having("given"),
            barred=self.having("barred"),
        )
        sets_latency = not values.is_missing(self._settings.get("latency"))
        loaded = self.reading.loaded(instance, format_name)
        return replace(loaded, reading=self.description, grid=self.grid, sets_latency=sets_latency)

    def own_thresholds(self, edges: Iterable[tuple[int, int]]) -> dict[int, int]:
        """Return the file's thresholds. If all lie in 0…1, and some between, they are shares of the degree (NDlib)."""
        if not self._first_share:
            return {v: int(threshold) for v, threshold in self.thresholds.items()}
        if max(self.thresholds.values()) > 1:
            share = next(share for share in self.thresholds.values() if isinstance(share, Fraction))
            raise InputError(
                f"{self._first_share}, but others are whole numbers of neighbours above 1. Write all as numbers or "
                f"all as shares, or leave it out and use the rule fraction:{float(share):g}."
            )
        self.reading.note("The thresholds lie in 0…1, and were read as shares of each vertex's neighbours, rounded up.")
        degrees = Counter(v for edge in edges for v in edge)
        return {v: max(1, math.ceil(share * degrees[v])) for v, share in self.thresholds.items()}

    def note_ignored(self) -> None:
        if self._ignored:
            self.reading.note(f"Ignored these attributes of vertices: {listed(list(self._ignored), 8)}.")

    def names(self) -> tuple[str, ...]:
        names = tuple(self.index)
        labels = tuple(self.labels.get(v, key) for v, key in enumerate(names)) if self.labels else names
        if labels != names:
            label, uses = Counter(labels).most_common(1)[0]
            default = "labels" if self.prefers_labels else "ids"
            if uses > 1:
                self.reading.note(f"{uses:,} vertices have the label {quoted(label)}, so all are named by id.")
            elif self.reading.choose("names", NAMES_QUESTION, NAMES_OPTIONS, default) == "labels":
                names = labels
        limits.check_names(names)
        self._note_lookalikes(names)
        return names

    def _note_lookalikes(self, names: tuple[str, ...]) -> None:
        if re.fullmatch("[0-9]*+", "".join(names)):
            return
        seen: dict[str, str] = {}
        for name in names:
            if len(name) > 2 and (other := seen.setdefault(values.appearance(name).casefold(), name)) != name:
                self.reading.note(f"{quoted(other)} and {quoted(name)} look alike, but were kept as two vertices.")
                return

    def required(self, before: frozenset[int] | None = None) -> frozenset[int] | None:
        """Return A, the vertices marked yes. Where the only marks say no, it is the rest of ``before``."""
        n = len(self.index)
        if not self.marks:
            return before
        chosen = frozenset(v for v, yes in self.marks.items() if yes)
        if not chosen:
            return frozenset(range(n) if before is None else before).difference(self.marks)
        if len(self.marks) < n:
            self.reading.note(f"Left out of A: {counted(n - len(self.marks), 'vertex', 'vertices')} with no mark.")
        return None if len(chosen) == n else chosen

    def canvas_positions(self) -> dict[int, Point]:
        """Return the positions, spread out if the file draws in a unit square."""
        if len(self.positions) < 2:
            return self.positions
        extent = max(max(axis) - min(axis) for axis in zip(*self.positions.values(), strict=True))
        if extent < 1e-9:  # what programs write for a graph with no layout
            return {}
        if extent >= _SMALLEST_CANVAS:
            return self.positions
        scale = _SPACING * math.sqrt(len(self.positions)) / extent
        left, top = map(min, zip(*self.positions.values(), strict=True))
        return {v: (round((x - left) * scale, 1), round((y - top) * scale, 1)) for v, (x, y) in self.positions.items()}

    def _root(self, names: tuple[str, ...]) -> int | None:
        root = self._settings.get("root")
        if root is None or root == "":
            return None
        name = normalize("NFC", str(root))
        if name in self.index:
            return self.index[name]
        if name in names:
            return names.index(name)
        self.reading.note(f"Ignored the root {quoted(root)}, which is not a vertex.")
        return None

    def _simple_edges(self) -> tuple[tuple[int, int], ...]:
        """Merge the names that the user accepts as mistyped, and return the edges in the form of ``simple_edges``."""
        direction: Direction = "directed" if self.directed else "unstated" if self.may_be_directed else "undirected"
        arcs = np.fromiter(self.ends, np.int64, len(self.ends)).reshape(-1, 2)
        two_way = np.array(() if direction == "undirected" else self._two_way, dtype=np.int64).reshape(-1, 2)
        ties = Ties(arcs, two_way, len(self.index), direction)
        respondents = self._vertices_named(self.respondents)
        is_survey = bool(respondents) and self.directed
        if not respondents and self._has_row_for_each_nomination(ties):
            respondents = {*self.ends[::2], *self._vertices_named(self._unpaired)}
        if respondents and (
            merges := find_merges(list(self.index), respondents, arcs, self.reading, is_survey=is_survey)
        ):
            numbers = self._merge(merges)
            ties = Ties(numbers[arcs], numbers[two_way], len(self.index), direction)
        if is_survey:
            self._drop_full_stops()
        edges, n = ties.edges(self.reading), len(self.index)
        if self.weighted:
            self.reading.note("Edge weights were ignored.")
        if self.weighted and len(edges) == n * (n - 1) // 2 and n > 3:
            self.reading.note("Every pair of vertices is joined, since no weight is 0.")
        return edges

    def _vertices_named(self, names: Iterable[str]) -> set[int]:
        return {self.index.get(normalize("NFC", name), -1) for name in names} - {-1}

    def _has_row_for_each_nomination(self, ties: Ties) -> bool:
        """Tell a survey from other tables of edges. In a small one either sign will do, and a large one needs both."""
        signs = (self.lists_nominations, self.grid is not None and ties.is_directed)
        return any(signs) if len(self.index) <= _LARGEST_SCHOOL else all(signs)

    def _drop_full_stops(self) -> None:
        """Take the full stop off a respondent's own name, unless that is another's name."""
        bare = {values.without_full_stop(key): key for key in self.index if key.endswith((".", "。"))}
        if renamed := {key: name for name, key in bare.items() if name not in self.index}:
            self.index = {renamed.get(key, key): v for key, v in self.index.items()}
            self.reading.note(f"Ignored a full stop after {listed(list(renamed.values()))}.")

    def _merge(self, merges: Mapping[int, int]) -> Integers:
        """Remove each key of ``merges`` in favour of its value, and return every old vertex's new number."""
        kept = [v for v in range(len(self.index)) if v not in merges]
        new = {v: i for i, v in enumerate(kept)}
        numbers = np.array([new[merges.get(v, v)] for v in range(len(self.index))], dtype=np.int64)
        self.index = {key: new[v] for key, v in self.index.items() if v in new}
        self.labels, self.thresholds = _renumbered(self.labels, new), _renumbered(self.thresholds, new)
        self.marks, self.positions = _renumbered(self.marks, new), _renumbered(self.positions, new)
        self.roles = {role: _renumbered(marks, new) for role, marks in self.roles.items()}
        return numbers


def _renumbered(by_vertex: Mapping[int, _Value], new: Mapping[int, int]) -> dict[int, _Value]:
    return {new[v]: value for v, value in by_vertex.items() if v in new}
