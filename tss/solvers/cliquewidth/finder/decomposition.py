"""Binary trees over the vertices: what one costs to solve, and the expression it stands for.

Below a node, vertices with the same neighbours outside the node form a class, and a class needs one label.
"""

import random
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from math import inf

from tss.model.network import Network
from tss.solvers.cliquewidth.expressions.expression import Expression, Join, Leaf, Operation, Relabel, Union
from tss.solvers.cliquewidth.limits import MOST_LABELS, check_time
from tss.solvers.control import Control

Merge = tuple[int, int]
"""Vertex v is node v of a tree, and the i-th merge of two nodes is node n + i."""

Class = tuple[int, int, int, int, int]
"""The fingerprint and number of its outside neighbours, its own fingerprint and size, and one member."""


_FINISHED = 0  # the fingerprint of no neighbours


class Graph:
    """A network with what the finder asks of it. A set's fingerprint is the XOR of its vertices' random keys."""

    def __init__(self, network: Network, rounds: int, control: Control) -> None:
        draw = random.Random(0).getrandbits
        self.neighbours: list[set[int]] = []
        self.keys = [draw(62) for _ in network.adjacency]
        self.rounds = rounds
        self.fingerprints = []
        for around in network.adjacency:
            check_time(control)
            self.neighbours.append(set(around))
            fingerprint = 0
            for u in around:
                fingerprint ^= self.keys[u]
            self.fingerprints.append(fingerprint)

    def leaf(self, v: int) -> list[Class]:
        degree = len(self.neighbours[v])
        return [(self.fingerprints[v], degree, self.keys[v], 1, v)] if degree else []

    def merge(self, left: list[Class], right: list[Class]) -> list[Class]:
        """The classes of the union that still have neighbours outside it."""
        merged: dict[int, Class] = {}
        for side, other in ((left, right), (right, left)):
            for outside, future, inside, size, member in side:
                around = self.neighbours[member]
                for _, _, other_inside, other_size, other_member in other:
                    if other_member in around:
                        outside ^= other_inside
                        future -= other_size
                if future:
                    if same := merged.get(outside):
                        inside ^= same[2]
                        size += same[3]
                    merged[outside] = (outside, future, inside, size, member)
        return list(merged.values())

    def rows(self, classes: list[Class]) -> float:
        """A guess at the size of a node's table."""
        rows = 1.0
        for _, future, _, size, _ in classes:
            rows *= _states(size, future, self.rounds)
        return min(rows, 1e100)


@lru_cache(maxsize=1 << 14)
def _states(size: int, future: int, rounds: int) -> float:
    narrow, wide = sorted((size, future))
    return float((1 + narrow) ** (0.5 + 0.5 * min(rounds, 5)) * (wide / narrow) ** 0.4)


def merge_work(left_rows: float, right_rows: float, rows: float) -> float:
    """The product, and then comparing its rows with each other."""
    return left_rows * right_rows + rows * (4 + rows / 200)


@dataclass(frozen=True)
class Tree:
    """Merges that continue a common start and leave one root, with their estimated work."""

    merges: list[Merge]
    work: float
    labels: int
    """About how many labels its expression has."""


def costed_tree(
    graph: Graph, start: list[list[Class]], merges: Iterable[Merge], control: Control, most_work: float = inf
) -> Tree | None:
    """Estimate the work of ``merges``, after the nodes whose classes are ``start``. None if too wide or costly."""
    made: list[Merge] = []
    loose: dict[int, tuple[list[Class], float]] = {}
    work, labels = 0.0, 0
    for merge in merges:
        check_time(control)
        (left, left_rows), (right, right_rows) = [
            loose.pop(node) if node in loose else (start[node], graph.rows(start[node])) for node in merge
        ]
        # Two classes with the same outside neighbours share a label, and finished vertices need one.
        labels = max(labels, len({each[0] for each in left + right}) + 1)
        classes = graph.merge(left, right)
        rows = graph.rows(classes)
        loose[len(start) + len(made)] = classes, rows
        work += merge_work(left_rows, right_rows, rows)
        if labels > MOST_LABELS or work > most_work:
            return None
        made.append(merge)
    return Tree(made, work, labels)


def expression_of(
    graph: Graph, names: tuple[str, ...], merges: list[Merge], classes: list[list[Class]], control: Control
) -> Expression:
    """Turn a tree into an expression. Labels come down from the root, so no ρ is spent on making two sides agree."""
    n = len(names)
    sizes = [1] * n
    for left, right in merges:
        sizes.append(sizes[left] + sizes[right])
    backwards: list[Operation] = []
    union = Union()
    pending = [(len(classes) - 1, {_FINISHED: 1})] if n else []
    while pending:
        node, labels = pending.pop()
        if node < n:
            backwards.append(Leaf(labels[graph.fingerprints[node]], node))
            continue
        check_time(control)
        left, right = merges[node - n]
        finished = [sizes[child] > sum(each[3] for each in classes[child]) for child in (left, right)]
        below, relabels, joins = _label_sides(graph, (classes[left], classes[right]), finished, labels)
        if backwards:  # nothing reads the labels of the whole graph
            backwards += relabels
        backwards += joins
        backwards.append(union)
        pending += [(left, below[0]), (right, below[1])]
    return Expression(names, tuple(reversed(backwards)))


def _label_sides(
    graph: Graph, sides: tuple[list[Class], list[Class]], finished: list[bool], labels: dict[int, int]
) -> tuple[list[dict[int, int]], list[Relabel], list[Join]]:
    """The labels of the two sides' classes, by fingerprint, and what turns their union into ``labels``."""
    below: list[dict[int, int]] = [{_FINISHED: labels[_FINISHED]} if has else {} for has in finished]
    claimed = {_FINISHED} if any(finished) else set()
    joining = []
    for side in (0, 1):
        for outside, _, _, _, member in sides[side]:
            after, around = outside, graph.neighbours[member]
            for _, _, inside, _, other in sides[1 - side]:
                if other in around:
                    after ^= inside
            if after == outside:  # classes that no η touches here may share their label at once
                below[side][outside] = labels[after]
                claimed.add(after)
            else:
                joining.append((side, outside, after))
    relabels, taken, spare = [], set(labels.values()), 0
    for side, outside, after in joining:
        if after in claimed:
            spare += 1
            while spare in taken:
                spare += 1
            below[side][outside] = spare
            relabels.append(Relabel(spare, labels[after]))
        else:
            below[side][outside] = labels[after]
            claimed.add(after)
    joins = [Join(below[0][a[0]], below[1][b[0]]) for a in sides[0] for b in sides[1] if b[4] in graph.neighbours[a[4]]]
    return below, relabels, joins
