"""Graphs of small clique-width, and random expressions, for the tests beside this file."""

import networkx as nx

from tss.model.network import Network
from tss.solvers.cliquewidth import Expression, Join, Leaf, Relabel, Union, graph_of

PAPER_PATH = (
    r"$\eta_{3,2}(3(z)\oplus\rho_{3\to 2}(\rho_{2\to 1}(\eta_{3,2}"
    "\n"
    r"(3(y)\oplus\rho_{3\to 2}(\rho_{2\to 1}(\eta_{3,2}(3(x)\oplus\eta_{2,1}(2(v)\oplus 1(u))))))))).$"
)


def shuffled(rng, graph):
    """The same graph, with nothing left of its names or its order."""
    order = rng.sample(list(graph), len(graph))
    name = {v: f"v{i}" for i, v in enumerate(rng.sample(order, len(order)))}
    result = nx.empty_graph([name[v] for v in order])
    result.add_edges_from((name[u], name[v]) for u, v in rng.sample(list(graph.edges), graph.number_of_edges()))
    return result


def grown(rng, n, pendant_share):
    """Distance-hereditary, and a cograph if no vertex is added as a pendant."""
    graph = nx.empty_graph(n)
    for v in range(1, n):
        u = rng.randrange(v)
        around = [u] if rng.random() < pendant_share else list(graph[u]) + [u] * rng.randint(0, 1)
        graph.add_edges_from((v, w) for w in around)
    return graph


def random_expression(rng, n, k=3):
    """Often redundant, with η and ρ anywhere, also on labels that no vertex has."""
    operations, made, waiting = [], 0, 0
    while made < n or waiting > 1:
        if made < n and (waiting < 2 or rng.random() < 0.5):
            operations.append(Leaf(rng.randint(1, k), made))
            made, waiting = made + 1, waiting + 1
        else:
            operations.append(Union())
            waiting -= 1
        while rng.random() < 0.55:
            operations.append(rng.choice([Join, Join, Relabel])(*rng.sample(range(1, k + 1), 2)))
    return Expression(tuple(map(str, range(n))), tuple(operations))


def network_from(expression):
    return Network.from_edges(*graph_of(expression))


def named_edges(expression):
    names, edges = graph_of(expression)
    return {frozenset((names[u], names[v])) for u, v in edges}


def slow_graph(expression):
    """The edges each η lays, repeats included, and the labels after each operation."""
    stack, laid, labels = [], [], []
    for operation in expression.operations:
        if isinstance(operation, Leaf):
            stack.append({operation.vertex: operation.label})
        elif isinstance(operation, Union):
            stack.append(stack.pop() | stack.pop())
        elif isinstance(operation, Relabel):
            stack[-1] = {v: operation.b if label == operation.a else label for v, label in stack[-1].items()}
        else:
            top = stack[-1]
            laid.append(
                [(min(u, v), max(u, v)) for u in top for v in top if (top[u], top[v]) == (operation.a, operation.b)]
            )
        labels.append(stack[-1])
    return laid, labels
