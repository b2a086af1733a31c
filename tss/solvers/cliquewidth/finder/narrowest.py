"""The expression with the fewest labels: twins are removed, and each component that is left is searched exactly.

The clique-width is the largest of those pieces', or 2 if that is more and the graph has an edge.
"""

from dataclasses import dataclass, replace

from tss.model.network import Network
from tss.solvers.cliquewidth import tuning
from tss.solvers.cliquewidth.expressions.expression import (
    Expression,
    Join,
    Leaf,
    Operation,
    Relabel,
    Union,
    edge_difference,
    make_irredundant,
)
from tss.solvers.cliquewidth.finder.decomposition import Graph, Merge
from tss.solvers.cliquewidth.finder.exact import operations_within
from tss.solvers.cliquewidth.finder.reduction import reduce_graph
from tss.solvers.cliquewidth.finder.search import components, find_expression
from tss.solvers.cliquewidth.limits import GaveUpError
from tss.solvers.control import Control, Progress


@dataclass(frozen=True)
class Narrowest:
    expression: Expression
    doubt: str = ""
    """Why fewer labels are not ruled out. Empty if they are."""

    @property
    def k(self) -> int:
        return self.expression.k

    @property
    def proved_least(self) -> bool:
        return not self.doubt


@dataclass
class _Piece:
    """A component without twins. It holds a path on four vertices, so it needs at least 3 labels."""

    nodes: list[int]
    """By vertex, the twins that it stands for."""
    network: Network
    expression: Expression


def narrowest_expression(network: Network, control: Control) -> Narrowest:
    """Find an expression with the fewest labels, or at a limit the narrowest so far. With none, ``GaveUpError``."""
    quick = find_expression(network, control)
    if quick.proved_least:
        return Narrowest(quick.expression)
    try:
        graph = Graph(network, tuning.TYPICAL_ROUNDS, control)
        reduced = reduce_graph(graph, control, pendants=False)
        twins = _Twins(graph, reduced.merges)
        parts = sorted(map(sorted, components(reduced.neighbours)), key=len)
        if len(parts[0]) > tuning.MOST_EXACT_VERTICES:
            return Narrowest(quick.expression, _too_large(len(parts[0])))
        pieces = []
        for nodes in parts:
            part = network.induced([twins.member[node] for node in nodes])
            pieces.append(_Piece(nodes, part, find_expression(part, control.quiet()).expression))
    except GaveUpError as error:
        return Narrowest(quick.expression, str(error))
    doubt = _narrow(pieces, control)
    if max(piece.expression.k for piece in pieces) >= quick.k:
        return Narrowest(quick.expression, doubt)
    operations = [twins.expand(piece) for piece in pieces] + [twins.build(node, 1, 2) for node in reduced.finished]
    joined = operations[0] + [operation for more in operations[1:] for operation in (*more, Union())]
    expression, _ = make_irredundant(Expression(quick.expression.names, tuple(joined)))
    if difference := edge_difference(expression, network):
        raise RuntimeError(f"The narrowest expression failed its check. {difference}")
    return Narrowest(expression, doubt)


def _narrow(pieces: list[_Piece], control: Control) -> str:
    """Take a label from the widest piece until that fails. Returns what left it in doubt, if anything did."""
    while True:
        piece = max(pieces, key=lambda each: each.expression.k)  # the smallest of the widest
        k = piece.expression.k
        if k <= 3:
            return ""
        if len(piece.nodes) > tuning.MOST_EXACT_VERTICES:
            return _too_large(len(piece.nodes))
        control.report(Progress(f"{k} labels are enough. Trying {k - 1}"))
        try:
            operations = operations_within(piece.network, k - 1, control)
        except GaveUpError as error:
            return str(error)
        if operations is None:
            return ""
        piece.expression = replace(piece.expression, operations=tuple(operations))


def _too_large(size: int) -> str:
    return (
        f"Without twins, a component has {size:,} vertices, and the exact search stops at {tuning.MOST_EXACT_VERTICES}."
    )


class _Twins:
    """The sets of twins that were merged, each a node of the finder's tree. Two labels build any of them."""

    def __init__(self, graph: Graph, merges: list[Merge]) -> None:
        self.neighbours, self.merges = graph.neighbours, merges
        self.member = list(range(len(graph.neighbours)))
        for left, _ in merges:
            self.member.append(self.member[left])

    def expand(self, piece: _Piece) -> list[Operation]:
        """The piece's operations on the labels 1…k, with each vertex replaced by its twins."""
        rank = {label: number for number, label in enumerate(piece.expression.labels, 1)}
        operations: list[Operation] = []
        for operation in piece.expression.operations:
            if isinstance(operation, Leaf):
                label = rank[operation.label]
                operations += self.build(piece.nodes[operation.vertex], label, 2 if label == 1 else 1)
            elif isinstance(operation, Union):
                operations.append(operation)
            else:
                operations.append(replace(operation, a=rank[operation.a], b=rank[operation.b]))
        return operations

    def build(self, top: int, label: int, spare: int) -> list[Operation]:
        """The vertices below ``top`` with their edges, all ending with ``label``."""
        backwards: list[Operation] = []
        pending, n = [(top, label, spare)], len(self.neighbours)
        while pending:
            node, label, spare = pending.pop()
            if node < n:
                backwards.append(Leaf(label, node))
                continue
            left, right = self.merges[node - n]
            if self.member[right] in self.neighbours[self.member[left]]:
                backwards += [Relabel(spare, label), Join(label, spare), Union()]
                pending += [(left, label, spare), (right, spare, label)]
            else:
                backwards.append(Union())
                pending += [(left, label, spare), (right, label, spare)]
        return backwards[::-1]
