"""The ``expression`` question: draw the graph that a k-expression builds."""

import math
import random
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, product
from typing import Any, NamedTuple

from tss.homework.kinds.kind import FULL, LETTERS, UNANSWERED, Exercise, Kind, Level, Mark, Paper, is_vertex
from tss.model.errors import InputError
from tss.model.instance import Instance, simple_edges
from tss.solvers.cliquewidth import (
    Expression,
    Join,
    Leaf,
    Relabel,
    Union,
    fit_expression,
    format_expression,
    graph_of,
    parse_expression,
)
from tss.solvers.cliquewidth.expressions.expression import Operation, labelled_graphs
from tss.stage.scene import Frame, LegendItem, Look, Pair, Scene, drawing
from tss.text.marked import NAME_MARK, marked, unmarked
from tss.text.words import counted

_RADIUS_A_VERTEX = 17
_CHANCE_TO_GO_ON = 0.7  # with the part just built: higher gives a chain of lines, lower a bushy expression


class _Size(NamedTuple):
    vertices: int
    edges: int
    """At most half of all pairs, so that drawing every edge earns nothing."""
    labels: int
    joins: int
    relabels: int


_SIZES = {"easy": _Size(8, 12, 3, 7, 2), "medium": _Size(9, 14, 4, 8, 3), "hard": _Size(11, 22, 4, 11, 4)}


class _Reason(NamedTuple):
    pair: Pair
    text: str
    slip: str
    """The kind of mistake, if the pair is drawn wrongly."""


class ExpressionQuestion(Kind[list[Pair]]):
    name = "expression"
    title = "Build the graph"
    summary = "draws the graph that a k-expression builds"
    rules = (
        "Each vertex carries a label, which is a number. 2(a) is a graph of one vertex, a, with label 2.",
        "G ⊕ H puts two graphs side by side, and adds no edge.",
        "η_{1,2}(G) joins every vertex of G with label 1 to every vertex of G with label 2.",
        "ρ_{1→2}(G) gives label 2 to every vertex of G with label 1, and adds no edge.",
        "Work from the innermost brackets outwards.",
    )
    marking = "Each right edge counts the same, and each edge too many cancels a right one."

    def draw(self, rng: random.Random, level: Level) -> Exercise | None:
        """Try for an expression whose graph is connected, and in which every η adds an edge."""
        size = _SIZES[level]
        operations, edges = _random_operations(rng, size)
        counts = [sum(isinstance(operation, wanted) for operation in operations) for wanted in (Join, Relabel)]
        if len(edges) != size.edges or counts != [size.joins, size.relabels]:
            return None
        expression = Expression(tuple(LETTERS[: size.vertices]), tuple(operations))
        instance = Instance(*graph_of(expression), expression=format_expression(expression))
        if expression.k != size.labels or len(instance.network.components()) > 1:
            return None
        # On a circle in the order of the names, which the expression takes at random, the places tell nothing.
        radius, turn = _RADIUS_A_VERTEX * size.vertices, math.tau / size.vertices
        places = [
            (round(radius * math.sin(v * turn)), round(-radius * math.cos(v * turn))) for v in range(size.vertices)
        ]
        return Exercise(self.name, replace(instance, positions=dict(enumerate(places))))

    def check(self, exercise: Exercise) -> None:
        if not exercise.instance.edges:
            raise InputError("An expression builds no edge.")
        fit_expression(_expression(exercise), exercise.instance.network)

    def task(self, exercise: Exercise) -> str:
        return "Draw the edges of the graph G that this expression builds."

    def form(self, exercise: Exercise) -> dict[str, Any]:
        return {"scene": self._picture(exercise, []), "formulas": list(_formulas(_expression(exercise)).values())}

    def answers(self, exercise: Exercise) -> dict[str, Any]:
        reasons = [[reason.pair, reason.text.split(NAME_MARK)] for reason in _reasons(exercise)]
        return {"right": exercise.instance.edges, "reasons": reasons}

    def solution(self, exercise: Exercise) -> list[Pair]:
        return list(exercise.instance.edges)

    def read(self, exercise: Exercise, given: object) -> list[Pair]:
        if given is None:
            return []
        if not isinstance(given, list) or not all(
            isinstance(edge, list) and len(edge) == 2 and all(is_vertex(exercise, v) for v in edge) for edge in given
        ):
            raise InputError("One of its edges does not join two vertices of the graph.")
        return list(simple_edges(given))

    def mark(self, exercise: Exercise, answer: list[Pair]) -> Mark:
        if not answer:
            return UNANSWERED
        right, drawn = set(exercise.instance.edges), set(answer)
        found, extra = len(drawn & right), len(drawn - right)
        wrong = [reason for reason in _reasons(exercise) if reason.pair in drawn ^ right]
        too_many = f", and {counted(extra, 'edge')} too many" if extra else ""
        return Mark(
            FULL * max(0, found - extra) // len(right),
            f"{found} of {len(right)} edges are drawn{too_many}.",
            unmarked(wrong[0].text) if wrong else "",
            tuple(dict.fromkeys(reason.slip for reason in wrong)),
        )

    def replay(self, exercise: Exercise, answer: list[Pair]) -> Scene:
        right = set(exercise.instance.edges)
        wrong = [reason for reason in _reasons(exercise) if reason.pair in set(answer) ^ right]
        scene = self._picture(exercise, answer)
        scene["frames"] = [Frame(label="The drawing", caption=self.mark(exercise, answer).summary)]
        scene["frames"] += [
            Frame(
                label=f"{'Missing' if pair in right else 'Extra'} edge, mistake {number} of {len(wrong)}",
                caption=unmarked(text),
                marks={v: Look(ring="mark") for v in pair},
                marked_edges=[pair],
            )
            for number, (pair, text, _) in enumerate(wrong, 1)
        ]
        scene["legend"] = [LegendItem(text="missing, or drawn wrongly", line="marked")]
        return scene

    def paper(self, exercise: Exercise, solved: bool) -> Paper:
        names, edges = exercise.instance.names, self.solution(exercise) if solved else []
        line = f"Edges: {', '.join(f'{names[u]}–{names[v]}' for u, v in edges)}" if solved else ""
        return Paper(self._picture(exercise, edges), formulas=self.form(exercise)["formulas"], line=line)

    def _picture(self, exercise: Exercise, edges: list[Pair]) -> Scene:
        instance = Instance(exercise.instance.names, tuple(edges))
        network = drawing(instance, exercise.instance.positions)
        for node in network["nodes"]:
            node["threshold"] = ""
        return Scene(title=self.task(exercise), network=network, frames=[Frame()], table=None, legend=[])


def _expression(exercise: Exercise) -> Expression:
    """As written, and numbered as the instance is."""
    instance = exercise.instance
    written = parse_expression(instance.expression or "")
    numbers = instance.network.indices_of(written.names, "in an expression")
    operations = (
        Leaf(step.label, numbers[step.vertex]) if isinstance(step, Leaf) else step for step in written.operations
    )
    return Expression(instance.names, tuple(operations))


def _random_operations(rng: random.Random, size: _Size) -> tuple[list[Operation], set[Pair]]:
    """Unite two parts at a time, and follow each union with joins and perhaps a change of label."""
    parts: list[tuple[list[Operation], dict[int, int]]] = []
    for v in rng.sample(range(size.vertices), size.vertices):
        label = rng.randint(1, size.labels)
        parts.append(([Leaf(label, v)], {v: label}))
    edges: set[Pair] = set()
    relabel_with = rng.sample(range(1, size.vertices - 1), size.relabels)  # so many parts left
    while len(parts) > 1:
        (first, left), (second, right) = parts.pop(), parts.pop(rng.randrange(len(parts)))
        operations, labels = [*first, *second, Union()], left | right
        pairs = list(combinations(sorted(set(labels.values())), 2))
        for a, b in rng.sample(pairs, min(len(pairs), rng.choice((1, 1, 2)))):
            joined = {(u, v) for u, v in combinations(sorted(labels), 2) if {labels[u], labels[v]} == {a, b}}
            if not joined <= edges:
                edges |= joined
                operations.append(Join(a, b))
        if pairs and len(parts) in relabel_with:
            a = rng.choice(list(labels.values()))
            b = rng.choice([label for label in range(1, size.labels + 1) if label != a])
            labels = {v: b if label == a else label for v, label in labels.items()}
            operations.append(Relabel(a, b))
        parts.insert(len(parts) if rng.random() < _CHANCE_TO_GO_ON else 0, (operations, labels))
    return parts[0][0], edges


def _formulas(expression: Expression) -> dict[int, str]:
    """The expression in lines that each name their result, by the last operation of each."""
    operations, lines = expression.operations, dict[int, str]()
    stack: list[str] = []
    for node, operation in enumerate(operations):
        if isinstance(operation, Leaf):
            stack.append(f"{operation.label}({expression.names[operation.vertex]})")
            continue
        if isinstance(operation, Union):
            stack[-2:] = [" ⊕ ".join(stack[-2:])]
        else:
            stack[-1] = f"{_symbol(operation)}({stack[-1]})"
        last = node == len(operations) - 1
        if last or isinstance(operations[node + 1], Leaf | Union):
            name = "G" if last else f"G_{{{len(lines) + 1}}}"
            lines[node], stack[-1] = f"{name} = {stack[-1]}", name
    return lines


def _symbol(operation: Join | Relabel) -> str:
    return f"η_{{{operation.a},{operation.b}}}" if isinstance(operation, Join) else f"ρ_{{{operation.a}→{operation.b}}}"


def _reasons(exercise: Exercise) -> Iterator[_Reason]:
    """For every pair of vertices, why it is an edge or none, in the order in which a student meets them."""
    expression, edges = _expression(exercise), set(exercise.instance.edges)
    ends, told = list(_formulas(expression)), set[Pair]()
    for node, (operation, members) in enumerate(labelled_graphs(expression)):
        line = 1 + sum(end < node for end in ends)
        label = {v: own for own, vertices in members.items() for v in vertices}
        if isinstance(operation, Join):
            pairs = set(simple_edges(product(members.get(operation.a, ()), members.get(operation.b, ()))))
        else:
            pairs = set(combinations(sorted(label), 2)) - edges
        for u, v in sorted(pairs - told):
            first, second = marked(expression.names[u]), marked(expression.names[v])
            labels = f"{first} has label {label[u]} and {second} has label {label[v]}"
            if (u, v) in edges:
                text = f"{first}–{second} is an edge. In line {line}, {labels}, and an η joins those labels."
                yield _Reason((u, v), text, "Missed an edge that an η adds")
                continue
            start = f"{first}–{second} is no edge. They first meet in line {line}, where {labels}."
            if label[u] == label[v]:
                yield _Reason((u, v), f"{start} Equal labels are never joined.", "Joined two vertices with one label")
            else:
                text = f"{start} From then on, no η joins the labels that they have."
                yield _Reason((u, v), text, "Joined two labels that no η joins at that point")
        told |= pairs
