"""The part of a clique-width run that is stepped through: the whole expression, or one branch of a large one."""

from collections.abc import Iterable

from tss.model.instance import Instance
from tss.solvers.cliquewidth import Leaf, Node, Trace, TracedRow
from tss.text.words import listed

MOST_STEPPED = 80, 400
"""Vertices and operations."""
SHORTENED_TO = 40, 200

_LONGEST_NAME = 18
_MOST_NAMED = 5


class Part:
    """A step is a node of the part, counted from 0 in post-order. Vertices keep the instance's numbers."""

    def __init__(self, instance: Instance, trace: Trace) -> None:
        self.instance, self.trace = instance, trace
        top = len(trace.nodes) - 1
        self.whole = self._fits(top, MOST_STEPPED)
        if not self.whole:
            branches = (node for node in range(top) if self._fits(node, SHORTENED_TO))
            top = max(branches, key=lambda node: (trace.nodes[node].size, node - trace.nodes[node].first))
        self.first = trace.nodes[top].first
        self.nodes: tuple[Node, ...] = trace.nodes[self.first : top + 1]
        self.children = [[child - self.first for child in node.children] for node in self.nodes]
        self.labels = [trace.labels_at(node) for node in range(self.first, top + 1)]
        """By step, the label of each vertex built below it."""
        self.shown = sorted(self.labels[-1])
        self.drawn_as = {v: i for i, v in enumerate(self.shown)}
        self.to_come = self._to_come()
        """By step and label, the neighbours that later operations join it to."""

    def name(self, v: int) -> str:
        name = self.instance.names[v]
        return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"

    def names(self, vertices: Iterable[int]) -> str:
        return listed([self.name(v) for v in sorted(vertices)], _MOST_NAMED)

    def members(self, step: int, label: int) -> list[int]:
        return [v for v, own in self.labels[step].items() if own == label]

    def useful(self, step: int, label: int) -> int:
        """The largest threshold that a neighbour to come can meet."""
        thresholds, degrees = self.instance.thresholds, self.instance.network.degrees
        return max((thresholds[u] for u in self.to_come[step][label] if thresholds[u] <= degrees[u]), default=0)

    def rows_below(self, step: int, sources: Iterable[int]) -> list[TracedRow]:
        return [self.nodes[child].rows[source] for child, source in zip(self.children[step], sources, strict=True)]

    def promises(self, step: int, row: TracedRow) -> dict[int, int | None]:
        """The round that a row, kept or not, promises each vertex: 0 for a seed and None for never."""
        if (v := self.vertex(step)) is not None:
            return {v: row.promise}
        below = zip(self.nodes[step].children, row.sources, strict=True)
        return dict(sorted(each for child, source in below for each in self.trace.promises_at(child, source).items()))

    def hue(self, label: int) -> int:
        """Labels may be any numbers, so colours go by rank."""
        return self.trace.expression.labels.index(label) + 1

    def vertex(self, step: int) -> int | None:
        operation = self.nodes[step].operation
        return operation.vertex if isinstance(operation, Leaf) else None

    def _fits(self, node: int, limits: tuple[int, int]) -> bool:
        return self.trace.nodes[node].size <= limits[0] and node - self.trace.nodes[node].first < limits[1]

    def _to_come(self) -> list[dict[int, list[int]]]:
        unjoined = {v: set(self.instance.network.adjacency[v]) for v in self.shown}
        to_come = []
        for node, labels in zip(self.nodes, self.labels, strict=True):
            for u, v in node.new_edges:
                unjoined[u].remove(v)
                unjoined[v].remove(u)
            one_of = {label: v for v, label in labels.items()}
            to_come.append({label: sorted(unjoined[v]) for label, v in one_of.items()})
        return to_come
