"""k-expressions, and the graphs they build.

An expression is a flat list of operations in post-order, so nothing here recurses.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product

from tss.model.errors import InputError, quoted
from tss.model.instance import simple_edges
from tss.model.network import Network
from tss.solvers.cliquewidth.limits import MOST_EDGES


@dataclass(frozen=True, slots=True)
class Leaf:
    """a(v): a new vertex, given as an index into the expression's names."""

    label: int
    vertex: int


@dataclass(frozen=True, slots=True)
class Union:
    """G ⊕ H."""


@dataclass(frozen=True, slots=True)
class Join:
    """η: an edge from every vertex labelled a to every vertex labelled b."""

    a: int
    b: int


@dataclass(frozen=True, slots=True)
class Relabel:
    """ρ: label a becomes b."""

    a: int
    b: int


Operation = Leaf | Union | Join | Relabel


@dataclass(frozen=True)
class Expression:
    names: tuple[str, ...]
    operations: tuple[Operation, ...]
    """In post-order: a node of the expression's tree is a position here. None at all for the empty graph."""

    @cached_property
    def labels(self) -> list[int]:
        used: set[int] = set()
        for operation in self.operations:
            if isinstance(operation, Leaf):
                used.add(operation.label)
            elif not isinstance(operation, Union):
                used.update((operation.a, operation.b))
        return sorted(used)

    @property
    def k(self) -> int:
        return len(self.labels)

    @cached_property
    def children(self) -> list[tuple[int, ...]]:
        children: list[tuple[int, ...]] = []
        waiting: list[int] = []
        for node, operation in enumerate(self.operations):
            if isinstance(operation, Leaf):
                children.append(())
                waiting.append(node - 1)
            else:
                children.append((waiting.pop(), node - 1) if isinstance(operation, Union) else (node - 1,))
        return children


def labelled_graphs(expression: Expression) -> Iterator[tuple[Operation, dict[int, list[int]]]]:
    """Each operation, with the vertices of each label just after it. The next step changes them in place."""
    stack: list[dict[int, list[int]]] = []
    for operation in expression.operations:
        if isinstance(operation, Leaf):
            stack.append({operation.label: [operation.vertex]})
        elif isinstance(operation, Union):
            for label, vertices in stack.pop().items():
                _merge_lists(stack[-1], label, vertices)
        elif isinstance(operation, Relabel) and operation.a in stack[-1]:
            _merge_lists(stack[-1], operation.b, stack[-1].pop(operation.a))
        yield operation, stack[-1]


def _merge_lists(lists: dict[int, list[int]], key: int, items: list[int]) -> None:
    """Add ``items`` to ``lists[key]``, copying the shorter list only."""
    present = lists.get(key, [])
    if len(present) < len(items):
        present, items = items, present
    present += items
    lists[key] = present


def _joined_sides(expression: Expression) -> Iterator[tuple[list[int], list[int]]]:
    for operation, members in labelled_graphs(expression):
        if isinstance(operation, Join):
            yield members.get(operation.a, []), members.get(operation.b, [])


@dataclass
class _Joins:
    """The η operations whose edges run between two labels."""

    nodes: list[int] = field(default_factory=list)
    edges: int = 0


def _record(between: dict[int, dict[int, _Joins]], a: int, b: int, joins: _Joins) -> None:
    present = between.setdefault(a, {}).get(b, _Joins())
    if len(present.nodes) > len(joins.nodes):
        present, joins = joins, present
    joins.nodes += present.nodes
    joins.edges += present.edges
    between[a][b] = between.setdefault(b, {})[a] = joins


def make_irredundant(expression: Expression) -> tuple[Expression, str]:
    """The same graph with each edge added once, and a note if that changed anything.

    Vertices that share a label never part, so a later η repeats either all of an earlier one's edges or none.
    """
    dropped: set[int] = set()
    stack: list[dict[int, dict[int, _Joins]]] = []
    for node, (operation, members) in enumerate(labelled_graphs(expression)):
        if isinstance(operation, Leaf):
            stack.append({})
        elif isinstance(operation, Union):
            smaller, larger = sorted((stack.pop(), stack.pop()), key=lambda between: sum(map(len, between.values())))
            stack.append(larger)
            for a, row in smaller.items():
                for b in filter(a.__lt__, row):
                    _record(larger, a, b, row[b])
        elif isinstance(operation, Relabel):
            for other, joins in stack[-1].pop(operation.a, {}).items():
                del stack[-1][other][operation.a]
                if other != operation.b:
                    _record(stack[-1], operation.b, other, joins)
        else:
            a, b = operation.a, operation.b
            edges = len(members.get(a, ())) * len(members.get(b, ()))
            earlier = stack[-1].get(a, {}).get(b, _Joins())
            if earlier.edges == edges:
                dropped.add(node)
            else:
                dropped.update(earlier.nodes)
                stack[-1].setdefault(a, {})[b] = stack[-1].setdefault(b, {})[a] = _Joins([node], edges)
    if not dropped:
        return expression, ""
    kept = tuple(operation for node, operation in enumerate(expression.operations) if node not in dropped)
    note = (
        f"Left out {len(dropped):,} η, and the graph is the same: another η adds all the same edges, "
        "whose help would count twice, or there were none to add."
    )
    return replace(expression, operations=kept), note


def graph_of(expression: Expression) -> tuple[tuple[str, ...], tuple[tuple[int, int], ...]]:
    """The names and edges of the graph that ``expression`` builds, as an ``Instance`` takes them."""
    expression, _ = make_irredundant(expression)
    count = sum(len(first) * len(second) for first, second in _joined_sides(expression))
    if count > MOST_EDGES:
        raise InputError(f"The expression builds {count:,} edges. The limit is {MOST_EDGES:,}.")
    return expression.names, simple_edges(edge for sides in _joined_sides(expression) for edge in product(*sides))


def names_of(network: Network) -> tuple[str, ...]:
    names = tuple(map(str, network.vertices))
    seen: set[str] = set()
    for name in names:
        if name in seen:
            raise InputError(f"Two vertices are both written {quoted(name)}, so an expression cannot tell them apart.")
        seen.add(name)
    return names


def fit_expression(expression: Expression, network: Network) -> tuple[Expression, str]:
    """``expression`` made irredundant and numbered as ``network`` is, with a note. It must build that graph."""
    names = names_of(network)
    index = {name: v for v, name in enumerate(names)}
    for name in expression.names:
        if name not in index:
            raise InputError(f"The expression has a vertex {quoted(name)}, which the graph lacks.")
    if len(expression.names) < len(names):
        missing = min(index.keys() - expression.names, key=index.__getitem__)
        raise InputError(f"The graph has a vertex {quoted(missing)}, which the expression lacks.")
    operations = tuple(
        Leaf(operation.label, index[expression.names[operation.vertex]]) if isinstance(operation, Leaf) else operation
        for operation in expression.operations
    )
    fitted, note = make_irredundant(Expression(names, operations))
    if difference := edge_difference(fitted, network):
        raise InputError(difference)
    return fitted, note


def edge_difference(expression: Expression, network: Network) -> str | None:
    """A sentence on an edge that only one of the two has. The expression is irredundant, on the same indices."""
    unbuilt = list(map(set, network.adjacency))

    def edge(u: int, v: int) -> str:
        return f"{quoted(expression.names[u])}–{quoted(expression.names[v])}"

    for first, second in _joined_sides(expression):
        for side, other in ((first, second), (second, first)):
            for u in side:
                if not unbuilt[u].issuperset(other):
                    v = min(set(other) - unbuilt[u])
                    return f"The expression builds the edge {edge(u, v)}, which the graph lacks."
                unbuilt[u].difference_update(other)
    for u, rest in enumerate(unbuilt):
        if rest:
            return f"The graph has the edge {edge(u, min(rest))}, which the expression does not build."
    return None
