"""Local search that moves subtrees, to make a tree cheaper to solve."""

import math
import random

from tss.solvers.cliquewidth import tuning
from tss.solvers.cliquewidth.finder.decomposition import Class, Graph, Merge, Tree, merge_work
from tss.solvers.cliquewidth.limits import check_time
from tss.solvers.control import Control


def anneal(
    graph: Graph, start: list[list[Class]], tree: Tree, moves: int, rng: random.Random, control: Control
) -> list[Merge]:
    """The cheapest tree met in ``moves`` tries. A move swaps a subtree with its parent's sibling.

    That changes the vertices below one node only, so a move costs one merge of classes.
    """
    first = len(start)
    children = dict(enumerate(tree.merges, first))
    root = first + len(children) - 1
    parent = {child: node for node, pair in children.items() for child in pair}
    classes = {leaf: start[leaf] for leaf in parent if leaf < first}
    for node, (left, right) in children.items():
        check_time(control)
        classes[node] = graph.merge(classes[left], classes[right])
    rows = {node: graph.rows(each) for node, each in classes.items()}
    inner = list(range(first, root))
    best, best_children = tree.work, dict(children)
    passes = moves // len(inner)
    for number in range(passes):
        temperature = tuning.START_TEMPERATURE * (1 - number / passes)
        rng.shuffle(inner)
        for node in inner:
            if not node % 64:
                check_time(control)
            above = parent[node]
            uncle = sum(children[above]) - node
            stays, leaves = children[node] if rng.random() < 0.5 else children[node][::-1]
            merged = graph.merge(classes[stays], classes[uncle])
            size = graph.rows(merged)
            before = merge_work(rows[stays], rows[leaves], rows[node]) + rows[node] * rows[uncle]
            after = merge_work(rows[stays], rows[uncle], size) + size * rows[leaves]
            if math.log(after / before) <= temperature * rng.expovariate(1):
                children[node], children[above] = (stays, uncle), (node, leaves)
                parent[uncle], parent[leaves] = node, above
                classes[node], rows[node] = merged, size
        check_time(control)
        work = sum(merge_work(rows[left], rows[right], rows[node]) for node, (left, right) in children.items())
        if work < best:
            best, best_children = work, dict(children)
    return _in_order(best_children, first, root)


def _in_order(children: dict[int, Merge], first: int, root: int) -> list[Merge]:
    """The merges renumbered so that each comes after the two it is made of."""
    downwards = [root]
    for node in downwards:
        downwards += [child for child in children[node] if child >= first]
    number = {node: root - place for place, node in enumerate(downwards)}
    pairs = (children[node] for node in reversed(downwards))
    return [(number.get(left, left), number.get(right, right)) for left, right in pairs]
