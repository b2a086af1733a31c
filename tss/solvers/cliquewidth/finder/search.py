"""Finding a good expression for any graph. The search is bounded by work done, so a random seed repeats it."""

import random
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from tss.model.network import Network
from tss.solvers.cliquewidth import tuning
from tss.solvers.cliquewidth.collector import collector_paused
from tss.solvers.cliquewidth.expressions.expression import Expression, edge_difference, names_of
from tss.solvers.cliquewidth.finder import orders
from tss.solvers.cliquewidth.finder.annealing import anneal
from tss.solvers.cliquewidth.finder.decomposition import (
    Class,
    Graph,
    Merge,
    Tree,
    costed_tree,
    expression_of,
    merge_work,
)
from tss.solvers.cliquewidth.finder.reduction import reduce_graph
from tss.solvers.cliquewidth.limits import MOST_LABELS, GaveUpError, check_memory, check_time
from tss.solvers.control import Control, Progress


@dataclass(frozen=True)
class FoundExpression:
    expression: Expression
    work: float
    """An estimate of the pairs of rows that solving with it takes."""

    @property
    def k(self) -> int:
        return self.expression.k

    @property
    def proved_least(self) -> bool:
        """One label builds no edge and two build only cographs, and the finder uses no more on those."""
        return self.k <= 3


def find_expression(network: Network, control: Control) -> FoundExpression:
    """The expression with the fewest labels that the search meets, or ``GaveUpError``."""
    names = names_of(network)
    try:
        return search(network, names, control, tuning.TYPICAL_ROUNDS, fewest_labels=True)
    except GaveUpError as error:
        raise GaveUpError(f"The search for an expression gave up. {error}") from None


@collector_paused()
def search(
    network: Network,
    names: tuple[str, ...],
    control: Control,
    rounds: int,
    fewest_labels: bool = False,
    hopeless_work: float = tuning.HOPELESS_WORK,
) -> FoundExpression:
    """The expression that looks cheapest to solve for λ = ``rounds``, checked against the graph."""
    check_memory(control, len(network) * tuning.BYTES_A_VERTEX + network.edge_count * tuning.BYTES_AN_EDGE)
    control.report(Progress("Looking for an expression", fraction=0.0))
    graph = Graph(network, rounds, control)
    reduced = reduce_graph(graph, control)
    classes = [graph.leaf(v) for v in range(len(network))]
    merges: list[Merge] = []
    rows = list(map(graph.rows, classes))
    work, stored = 0.0, 0

    def extend(more: list[Merge]) -> None:
        nonlocal work, stored
        for left, right in more:
            check_time(control)
            classes.append(graph.merge(classes[left], classes[right]))
            rows.append(graph.rows(classes[-1]))
            work += tuning.STEP_WORK + merge_work(rows[left], rows[right], rows[-1])
            stored += len(classes[-1])
            check_memory(control, stored * tuning.BYTES_A_CLASS)
        merges.extend(more)

    extend(reduced.merges)
    roots = list(reduced.finished)
    rng = random.Random(control.random_seed)
    improving = control.within(control.remaining() / 2)
    for component in components(reduced.neighbours):
        trees = _first_trees(graph, classes, component, rng, control, 0 if fewest_labels else tuning.STEP_WORK)
        if trees[0].work < hopeless_work:
            trees = _improved(graph, classes, trees, rng, improving)
        extend((min(trees, key=lambda tree: tree.labels) if fewest_labels else trees[0]).merges)
        roots.append(len(classes) - 1)
    extend([(len(classes) + i - 1 if i else roots[0], root) for i, root in enumerate(roots[1:])])
    expression = expression_of(graph, names, merges, classes, control)
    if difference := edge_difference(expression, network):
        raise RuntimeError(f"The finder's expression failed its check. {difference}")
    return FoundExpression(expression, work)


def components(neighbours: orders.Neighbours) -> Iterator[orders.Neighbours]:
    seen: set[int] = set()
    for start in neighbours:
        if start not in seen:
            component = {v: neighbours[v] for v in orders.distances(neighbours, start)}
            seen.update(component)
            yield component


def _first_trees(
    graph: Graph,
    classes: list[list[Class]],
    component: orders.Neighbours,
    rng: random.Random,
    control: Control,
    good_enough: float,
) -> list[Tree]:
    """List trees for one reduced component, cheapest first. One sweep will do if it costs ``good_enough`` a vertex."""
    first_node, component = len(classes), _sparser(component)
    start = orders.far_end(component, rng.choice(list(component)))
    by_layers = partial(orders.sweep, component, start, first_node, by_layers=True)
    if tree := costed_tree(graph, classes, by_layers(), control, good_enough * len(component)):
        return [tree]
    trees = []
    for merges in (
        by_layers(),
        orders.sweep(component, orders.far_end(component, start), first_node, by_layers=False),
        orders.eliminate(component, first_node, rng),
    ):
        tree = costed_tree(graph, classes, merges, control)
        if tree is not None and len(tree.merges) == len(component) - 1:
            trees.append(tree)
    if not trees:
        raise GaveUpError(f"The graph is too wide: every expression tried needs more than {MOST_LABELS} labels.")
    return sorted(trees, key=lambda tree: tree.work)


def _improved(
    graph: Graph, classes: list[list[Class]], trees: list[Tree], rng: random.Random, control: Control
) -> list[Tree]:
    """``trees`` and what ever longer local searches make of them, cheapest first."""
    starts, spent, passes = list(trees), 0, tuning.FEWEST_PASSES
    with suppress(GaveUpError):  # if time runs short, the best tree so far serves
        while True:
            moves = passes * len(trees[0].merges)
            spent += moves * max(1, trees[0].labels // 4)
            if spent > min(tuning.MOST_MOVES, trees[0].work / tuning.WORK_A_MOVE):
                break
            # Every other run starts afresh, since the best tree so far may be a dead end.
            start = trees[0] if len(trees) % 2 == len(starts) % 2 else rng.choice(starts)
            improved = costed_tree(graph, classes, anneal(graph, classes, start, moves, rng, control), control)
            trees = sorted([*trees, improved or start], key=lambda tree: tree.work)
            passes = min(tuning.MOST_PASSES, passes * 3 // 2)
    return trees


def _sparser(component: orders.Neighbours) -> orders.Neighbours:
    """A graph and its complement have nearly the same classes, and the first trees suit the sparser one."""
    if sum(map(len, component.values())) > len(component) ** 2 / 2:
        complement = {v: component.keys() - around - {v} for v, around in component.items()}
        if len(next(components(complement))) == len(component):
            return complement
    return component
