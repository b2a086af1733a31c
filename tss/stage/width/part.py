"""The part of a clique-width run that is stepped through: the whole expression, or one branch of a large one."""

from tss.model.instance import Instance
from tss.solvers.cliquewidth import Leaf, Node, Trace

MOST_STEPPED = 80, 400
"""Vertices and operations."""
SHORTENED_TO = 40, 200

_LONGEST_NAME = 18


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
        self.useful = self._useful()
        """By step and label, the largest threshold that a future neighbour can meet."""

    def name(self, v: int) -> str:
        name = self.instance.names[v]
        return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"

    def hue(self, label: int) -> int:
        """Labels may be any numbers, so colours go by rank."""
        return self.trace.expression.labels.index(label) + 1

    def vertex(self, step: int) -> int | None:
        operation = self.nodes[step].operation
        return operation.vertex if isinstance(operation, Leaf) else None

    def _fits(self, node: int, limits: tuple[int, int]) -> bool:
        return self.trace.nodes[node].size <= limits[0] and node - self.trace.nodes[node].first < limits[1]

    def _useful(self) -> list[dict[int, int]]:
        network, thresholds = self.instance.network, self.instance.thresholds
        reachable = [t if t <= degree else 0 for t, degree in zip(thresholds, network.degrees, strict=True)]
        to_come = {v: set(network.adjacency[v]) for v in self.shown}
        useful = []
        for node, labels in zip(self.nodes, self.labels, strict=True):
            for u, v in node.new_edges:
                to_come[u].remove(v)
                to_come[v].remove(u)
            one_of = {label: v for v, label in labels.items()}
            useful.append({label: max(reachable[u] for u in to_come[one_of[label]]) for label in node.future})
        return useful
