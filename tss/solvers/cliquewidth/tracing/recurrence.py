"""The paper's recurrence γ_H(α, r) as written, evaluated from the root down on the entries it reaches.

A matrix is a tuple of columns, one for each label: α has rounds 0…λ and r has rounds 1…λ.
"""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import NamedTuple

from tss.model.problem import Problem
from tss.solvers.cliquewidth.expressions.expression import (
    Expression,
    Join,
    Leaf,
    Operation,
    Relabel,
    Union,
    labelled_graphs,
)
from tss.solvers.cliquewidth.limits import GaveUpError, check_memory, check_time
from tss.solvers.control import Control

Column = tuple[int, ...]
Matrix = tuple[Column, ...]

MOST_CELLS = 300
"""Of one matrix. It also bounds the depth of the helpers that list matrices."""


class Key(NamedTuple):
    node: int
    alpha: Matrix
    r: Matrix


@dataclass
class Entry:
    value: bool = False
    asked: list[Key] = field(default_factory=list)
    """The entries of the children that were looked at. If the value is 1, the last ones made it so."""


def needs_double_labels(problem: Problem) -> bool:
    return problem.seeks_seeds_for_set and problem.required is not None and len(problem.required) < problem.n


def double_labels(expression: Expression, required: frozenset[int]) -> Expression:
    """The paper's σ′, in which the vertices of A, and no others, have labels above k."""
    k = max(expression.labels, default=0)
    operations: list[Operation] = []
    for operation in expression.operations:
        match operation:
            case Leaf(label, vertex):
                operations.append(Leaf(label + k * (vertex in required), vertex))
            case Join(a, b):
                operations += [Join(a + i, b + j) for i in (0, k) for j in (0, k)]
            case Relabel(a, b):
                operations += [Relabel(a, b), Relabel(a + k, b + k)]
            case Union():
                operations.append(operation)
    return replace(expression, operations=tuple(operations))


class Recurrence:
    """For ``fewest-seeds`` or ``most-active``, over an irredundant expression with the problem's vertex numbers."""

    def __init__(self, expression: Expression, problem: Problem, control: Control, most_entries: int = 10**6) -> None:
        self.problem, self.control, self.most_entries = problem, control, most_entries
        self.doubled = needs_double_labels(problem)
        self.k = max(expression.labels, default=0)
        self.expression = double_labels(expression, problem.required or frozenset()) if self.doubled else expression
        self.labels = self.expression.labels
        if len(self.labels) * (problem.horizon + 1) > MOST_CELLS:
            raise GaveUpError(f"Its matrices would have more than {MOST_CELLS} cells.")
        self.sizes = [
            [len(members.get(label, ())) for label in self.labels] for _, members in labelled_graphs(self.expression)
        ]
        self.entries: dict[Key, Entry] = {}
        self.lookups = 0

    def cases(self, node: int, alpha: Matrix, r: Matrix) -> Generator[Key, bool, bool]:
        """The value of one entry. ``yield`` stands for a recursive call of γ."""
        children, rounds = self.expression.children[node], self.problem.horizon
        match self.expression.operations[node]:
            case Leaf(label, u):  # case 1: a seed, or active in the first round in which r meets its threshold
                a = self.labels.index(label)
                first = next((i for i, given in enumerate(r[a], 1) if given >= self.problem.thresholds[u]), None)
                whens = (0,) if u in self.problem.given else (first,) if u in self.problem.barred else (0, first)
                allowed = [tuple(int(i == when) for i in range(rounds + 1)) for when in whens]
                return alpha[a] in allowed and sum(map(sum, alpha)) == sum(alpha[a])
            case Union():  # case 2: some α = α1 + α2 suits both sides
                left, right = children
                for alpha1, alpha2 in _splits(alpha, self.sizes[left], self.sizes[right]):
                    if (yield Key(left, alpha1, r)) and (yield Key(right, alpha2, r)):
                        return True
            case Join(first_label, second_label):  # case 3: each label's r gains the other's earlier vertices
                a, b = self.labels.index(first_label), self.labels.index(second_label)
                r1 = list(r)
                for helped, helper in ((a, b), (b, a)):
                    earlier = zip(r[helped], accumulate(alpha[helper]), strict=False)
                    r1[helped] = tuple(min(self.problem.n, given + active) for given, active in earlier)
                return (yield Key(children[0], alpha, tuple(r1)))
            case Relabel(first_label, second_label):  # case 4: some split of b's column between a and b suits
                a, b = self.labels.index(first_label), self.labels.index(second_label)
                sizes, columns, r1 = self.sizes[children[0]], list(alpha), list(r)
                r1[a] = r[b]
                for was_a, was_b in _splits((alpha[b],), [sizes[a]], [sizes[b]]):
                    columns[a], columns[b] = was_a[0], was_b[0]
                    if not any(alpha[a]) and (yield Key(children[0], tuple(columns), tuple(r1))):
                        return True
        return False

    def gamma(self, key: Key) -> bool:
        """Memoised, on a stack of its own so that an expression may be deep."""
        stack: list[tuple[Entry, Generator[Key, bool, bool]]] = []
        while True:
            self._count_lookup()
            value = self.entries[key].value if key in self.entries else None
            if value is None:
                stack.append((self.entries.setdefault(key, Entry()), self.cases(*key)))
            while stack:
                entry, case = stack[-1]
                try:
                    key = next(case) if value is None else case.send(value)
                except StopIteration as done:
                    value = entry.value = done.value
                    stack.pop()
                else:
                    entry.asked.append(key)
                    break
            else:
                return bool(value)

    def decide(self, seeds: int, active: int) -> Key | None:
        """A root entry with r = 0 and value 1 that has this many in round 0, at least these active, and all of A."""
        root, rounds = len(self.sizes) - 1, self.problem.horizon
        sizes = self.sizes[root]
        least = [size * (self.doubled and label > self.k) for label, size in zip(self.labels, sizes, strict=True)]
        for total in range(self.problem.n, max(seeds, active) - 1, -1):
            for totals in _sums(total, least, sizes):
                self._count_lookup()
                for first in _sums(seeds, [0] * len(sizes), list(totals)):
                    self._count_lookup()
                    later = [each - seeded for each, seeded in zip(totals, first, strict=True)]
                    if not rounds and any(later):
                        continue
                    for rest in _matrices(later, later, [[each] * rounds for each in later]):
                        alpha = tuple((seeded, *column) for seeded, column in zip(first, rest, strict=True))
                        if self.gamma(key := Key(root, alpha, ((0,) * rounds,) * len(sizes))):
                            return key
        return None

    def best(self) -> Key | None:
        """The root entry of an optimal answer, or None if there is no answer."""
        problem, n = self.problem, self.problem.n
        most = min(len(problem.candidates()), n if problem.budget is None else problem.budget)
        budgets = range(len(problem.given), len(problem.given) + most + 1)  # α counts the given vertices in round 0
        if problem.seeks_reach:
            return self.decide(budgets[-1], 0)
        active = problem.at_least if problem.at_least is not None else 0 if self.doubled else n
        return next(filter(None, (self.decide(seeds, active) for seeds in budgets)), None)

    def backtrack(self, root: Key) -> list[Key]:
        """The entry of each node that makes ``root`` true. A leaf with a 1 in round 0 is a seed, or is given."""
        path = [root]
        for key in path:
            if count := len(self.expression.children[key.node]):
                path += self.entries[key].asked[-count:]
        return path

    def seeds(self, root: Key) -> list[int]:
        leaves = ((self.expression.operations[key.node], key.alpha) for key in self.backtrack(root))
        first = {leaf.vertex for leaf, alpha in leaves if isinstance(leaf, Leaf) and any(c[0] for c in alpha)}
        return sorted(first - self.problem.given)

    def _count_lookup(self) -> None:
        self.lookups += 1
        if len(self.entries) > self.most_entries or self.lookups > 20 * self.most_entries:
            raise GaveUpError(f"It needs more than {self.most_entries:,} entries.")
        check_time(self.control)
        check_memory(self.control, self.lookups * len(self.labels) * (120 + 8 * self.problem.horizon))


def _sums(total: int, least: list[int], most: list[int]) -> Iterator[Column]:
    """Every tuple between ``least`` and ``most`` that adds up to ``total``."""
    if not most:
        yield from [()] if total == 0 else []
        return
    for head in range(max(least[0], total - sum(most[1:])), min(most[0], total - sum(least[1:])) + 1):
        for tail in _sums(total - head, least[1:], most[1:]):
            yield head, *tail


def _matrices(least: list[int], most: list[int], cells: list[list[int]]) -> Iterator[Matrix]:
    """Every matrix up to ``cells`` whose columns add up to between ``least`` and ``most``."""
    if not cells:
        yield ()
        return
    for total in range(max(0, least[0]), min(most[0], sum(cells[0])) + 1):
        for column in _sums(total, [0] * len(cells[0]), cells[0]):
            for rest in _matrices(least[1:], most[1:], cells[1:]):
                yield column, *rest


def _splits(alpha: Matrix, first: list[int], second: list[int]) -> Iterator[tuple[Matrix, Matrix]]:
    """Every α1 + α2 = α that gives neither side more vertices of a label than it has."""
    least = [sum(column) - size for column, size in zip(alpha, second, strict=True)]
    for part in _matrices(least, first, list(map(list, alpha))):
        rest = (tuple(x - y for x, y in zip(*columns, strict=True)) for columns in zip(alpha, part, strict=True))
        yield part, tuple(rest)
