"""The ``tree-table`` question: fill in the tree algorithm's round/path table."""

import random
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import combinations
from math import inf
from typing import NamedTuple, cast, get_args

from tss.homework.kinds.kind import Exercise, Level, Paper
from tss.homework.kinds.table import Choices, Entries, TableKind
from tss.layout.placing import layout
from tss.model.errors import InputError
from tss.model.instance import Instance, Point, simple_edges
from tss.model.network import Network
from tss.model.problem import Problem
from tss.scenes.spread.scene import BORDER_LEGEND
from tss.scenes.spread.tables import DECISIONS
from tss.scenes.tree.reasons import Reasons
from tss.solvers import tree
from tss.solvers.tree import Case, TreeStep
from tss.stage.scene import Column, Frame, LegendItem, Look, Scene, drawing
from tss.text.marked import marked
from tss.text.words import listed, number_text

_MAX_PATH, _ACT, _ROUND, _PATH, _DECISION = range(5)
_CASES: tuple[Case, ...] = tuple(case for case in get_args(Case) if case != "given")
_SEEDS: tuple[Case, ...] = ("a", "b")
_NAMES = "defghjkmnpqrsuwxyz"  # none that reads as a word, a number or the threshold
_MOST_CHILDREN = 3
_DEEPEST = 5
_THRESHOLDS_TRIED = 30
_DROP = 64.0  # less than the usual, so that a deep tree is legible on a phone
_MISSED: dict[str, str] = {
    "a": "Missed a seed that too few neighbours can help",
    "b": "Missed a seed that has no time left",
    "c": "Did not let a vertex wait for its parent",
    "children": "Missed that the children suffice",
    "unneeded": "Treated a vertex outside A′ as needed",
}


class _Size(NamedTuple):
    vertices: int
    leaves: int
    latency: int
    seeds: int


_SIZES = {"easy": _Size(9, 4, 2, 2), "medium": _Size(12, 5, 2, 3), "hard": _Size(15, 6, 3, 3)}


class TreeTableQuestion(TableKind):
    name = "tree-table"
    title = "Run the tree algorithm"
    summary = "fills in the round/path table and the seeds"
    rules = (
        "The tree hangs from its root. The number inside a vertex is its threshold t. A solid border means that it "
        "is in A, the set that must be active by round λ. Fill in the rows in order: children come before parents.",
        "maxPath = 1 + the largest path of a child, and 0 for a leaf. The vertex's deadline is λ − maxPath.",
        "Act = the children whose round is less than the deadline.",
        "round = 1 + the t-th smallest round of a child, and ∞ with fewer than t children. A seed's round is 0.",
        "The decision is the first of these that fits. "
        f"Not in A, and maxPath = 0: “{DECISIONS['unneeded']}”; all other vertices make up the set A′. "
        f"The deadline is 0: “{DECISIONS['b']}”. "
        f"Act and the parent, if there is one, are together fewer than t: “{DECISIONS['a']}”. "
        f"Act alone is fewer than t, so it needs its parent: “{DECISIONS['c']}”. "
        f"Otherwise: “{DECISIONS['children']}”.",
        "path = maxPath if the vertex waits for its parent, and otherwise −1.",
    )
    columns = (
        Column(title="maxPath", width=1.4),
        Column(title="Act", width=1.3),
        Column(title="round"),
        Column(title="path"),
        Column(title="Decision", width=2.1),
    )
    working_order = (_MAX_PATH, _ACT, _DECISION, _ROUND, _PATH)

    def draw(self, rng: random.Random, level: Level) -> Exercise | None:
        """Try for a tree in which each of the five cases occurs, and no vertex fits both a and b."""
        size = _SIZES[level]
        edges = _random_tree(rng, size)
        if edges is None:
            return None
        network = Network.from_edges(range(size.vertices), edges)
        for _ in range(_THRESHOLDS_TRIED):
            thresholds = [rng.randint(1, min(degree, _MOST_CHILDREN)) for degree in network.degrees]
            required = frozenset(rng.sample(range(size.vertices), 2 * size.vertices // 3))
            steps = tree.trace(Problem(network, thresholds, size.latency, required), 0)
            cases = [step.case for step in steps]
            both = any(step.case == "b" and step.threshold > (step.parent is not None) for step in steps)
            if len(set(cases)) == len(_CASES) and sum(map(cases.count, _SEEDS)) == size.seeds and not both:
                name_of = {step.vertex: name for step, name in zip(steps, _NAMES, strict=False)}
                instance = Instance(
                    tuple(name_of[v] for v in range(size.vertices)),
                    edges,
                    own_thresholds=dict(enumerate(thresholds)),
                    latency=size.latency,
                    required=required,
                    root=0,
                    positions=_layers(network),
                )
                return Exercise(self.name, instance)
        return None

    def check(self, exercise: Exercise) -> None:
        instance = exercise.instance
        if instance.root is None or instance.latency is None or instance.latency > len(instance.names):
            raise InputError("A tree has no root or no round limit.")
        if any(len(step.children) > _MOST_CHILDREN for step in _steps(exercise).values()):
            raise InputError(f"A vertex of a tree has more than {_MOST_CHILDREN} children.")
        self.read(exercise, self.solution(exercise))

    def task(self, exercise: Exercise) -> str:
        return f"Fill in the table for the round limit λ = {exercise.instance.latency}. Its decisions give the seeds."

    def picture(self, exercise: Exercise) -> Scene:
        return Scene(
            title=self.task(exercise),
            network=drawing(exercise.instance, exercise.instance.positions),
            frames=[Frame(label="Start", looks={})],
            table=None,
            legend=[*BORDER_LEGEND, LegendItem(text="seed", look={"state": "seed"})],
        )

    def choices(self, exercise: Exercise) -> dict[int, list[Choices]]:
        """A leaf's first three cells are given. The ranges leave room to carry a slip on."""
        names, latency = exercise.instance.names, exercise.instance.latency or 0
        rows: dict[int, list[Choices]] = {}
        for v, step in _steps(exercise).items():
            children = sorted(step.children, key=names.__getitem__)
            subsets = (act for size in range(len(children) + 1) for act in combinations(children, size))
            rows[v] = [
                _numbers(range(latency + 2) if children else [0]),
                {_set_entry(act): ", ".join(names[u] for u in act) or "∅" for act in subsets},
                _numbers([*range(_DEEPEST + 2), inf] if children else [inf]),
                _numbers(range(-1, latency + 1)),
                {case: DECISIONS[case] for case in _CASES},
            ]
        return rows

    def solution(self, exercise: Exercise) -> list[Entries]:
        return [_row(step.max_path, step.act, step.round, step.path, step.case) for step in _steps(exercise).values()]

    def follow(self, exercise: Exercise, v: int, rows: Mapping[int, Entries]) -> list[Entries]:
        """Apply the solver's rule to the student's numbers. Where cases a and b both hold, either will do."""
        instance, step = exercise.instance, _steps(exercise)[v]
        t, rounds = step.threshold, {u: float(rows[u][_ROUND]) for u in step.children}
        max_path = 1 + max((int(rows[u][_PATH]) for u in step.children), default=-1)
        deadline = (instance.latency or 0) - max_path
        act = [u for u in step.children if rounds[u] < deadline]
        own = 1 + [0, *sorted(rounds.values()), inf][min(t, len(rounds) + 1)]
        if not max_path and not instance.is_required(v):
            return [_row(max_path, act, own, -1, "unneeded")]
        holds = {"b": deadline <= 0, "a": len(act) + (step.parent is not None) < t}
        if any(holds.values()):
            return [_row(max_path, act, 0, -1, case) for case in holds if holds[case]]
        return [_row(max_path, act, own, max_path, "c") if len(act) < t else _row(max_path, act, own, -1, "children")]

    def reason(self, exercise: Exercise, v: int, column: int, entry: str) -> str:
        instance, steps = exercise.instance, _steps(exercise)
        step, reasons = steps[v], Reasons(instance, steps, v)
        if column == _MAX_PATH:
            return "{}. {}".format(*reasons.of_deadline())
        if column == _ACT:
            return "{}. {}".format(*reasons.of_act())
        if column == _ROUND and step.case not in _SEEDS:
            return "{}. {}".format(*reasons.of_round())
        parent_was_needed = step.parent is not None and instance.is_required(step.parent)
        decision = "{}. {}".format(*reasons.of_decision(parent_was_needed))
        if column == _DECISION:
            chosen = cast(Case, entry)
            return f"{decision} Why not “{DECISIONS[chosen]}”? {reasons.objections().get(chosen, 'That holds too.')}"
        value = "round = 0" if column == _ROUND else f"path = {number_text(step.path)}"
        return f"{marked(instance.names[v])}: {value}. {decision}"

    def slip(self, column: int, entered: Entries, expected: Entries) -> str:
        if column == _ROUND and expected[_DECISION] in _SEEDS:
            return "Did not set a seed's round to 0"
        if column == _ROUND and expected[_ROUND] == "inf":
            return "Gave a round that the children alone do not reach"
        return (
            "maxPath is not 1 + the largest path of a child",
            "Act is not the children with a round before the deadline",
            "round is not 1 + the t-th smallest round of a child",
            "path does not fit the decision",
            _MISSED[expected[_DECISION]],
        )[column]

    def look(self, row: Entries) -> Look:
        return Look(state="seed" if row[_DECISION] in _SEEDS else "idle")

    def steps(self, exercise: Exercise, entered: Mapping[int, Entries]) -> list[tuple[str, list[int]]]:
        return [(f"Row {number} of {len(entered)}", [v]) for number, v in enumerate(entered, 1)]

    def paper(self, exercise: Exercise, solved: bool) -> Paper:
        seeds = [exercise.instance.names[v] for v, step in _steps(exercise).items() if step.case in _SEEDS]
        return replace(super().paper(exercise, solved), line=f"Seeds: {listed(seeds) if solved else ''}")


def _steps(exercise: Exercise) -> dict[int, TreeStep]:
    return {step.vertex: step for step in tree.trace(exercise.instance.problem(), exercise.instance.root)}


def _random_tree(rng: random.Random, size: _Size) -> tuple[tuple[int, int], ...] | None:
    """Numbered depth first from the root 0, so that the leaves' rows run from left to right."""
    branch, parents = [0], []
    for v in range(1, size.vertices):
        if rng.random() < size.leaves / size.vertices or len(branch) > _DEEPEST:
            del branch[rng.randint(1, max(1, len(branch) - 1)) :]
        parents.append(branch[-1])
        branch.append(v)
    if size.vertices - len(set(parents)) != size.leaves or max(map(parents.count, parents)) > _MOST_CHILDREN:
        return None
    return simple_edges((parent, v) for v, parent in enumerate(parents, 1))


def _layers(network: Network) -> dict[int, Point]:
    points = layout(network, 0)
    heights = sorted({y for _, y in points})
    return {v: (x, _DROP * heights.index(y)) for v, (x, y) in enumerate(points)}


def _numbers(values: Iterable[float]) -> Choices:
    return {f"{value:g}": number_text(value) for value in values}


def _set_entry(vertices: Iterable[int]) -> str:
    return " ".join(map(str, sorted(vertices))) or "none"


def _row(max_path: int, act: Iterable[int], own_round: float, path: int, case: str) -> Entries:
    return [str(max_path), _set_entry(act), f"{own_round:g}", str(path), case]
