import csv
import random
from itertools import combinations, permutations

import networkx as nx
import pytest

from tests.oracles import network_of
from tests.solvers.cliquewidth.instances import named_edges, network_from, random_expression, shuffled, slow_graph
from tss.solvers.cliquewidth import narrowest_expression
from tss.solvers.cliquewidth.finder.exact import operations_within
from tss.solvers.control import Control


def slow_width(graph):
    """From the definition: apply every operation to every labelled graph met, until the whole graph appears."""
    wanted = frozenset(map(frozenset, graph.edges))

    def alive(classes, edges):
        """Vertices with one label get the same neighbours from now on, so they must lack the same ones."""
        return all(len({frozenset(u for u in graph[v] if {u, v} not in edges) for v in each}) == 1 for each in classes)

    def unions(left, right):
        """Labels are only names, so any class of one side may have the label of any class of the other."""
        for shared in range(min(len(left), len(right)) + 1):
            for ours in combinations(left, shared):
                for theirs in permutations(right, shared):
                    yield (left | right) - {*ours, *theirs} | {a | b for a, b in zip(ours, theirs, strict=True)}

    for k in range(1, len(graph)):
        queue = [(frozenset([frozenset([v])]), frozenset()) for v in graph]
        seen, by_vertices = set(queue), {}
        for classes, edges in queue:
            vertices = frozenset().union(*classes)
            if len(vertices) == len(graph) and edges == wanted:
                return k
            made = []
            for a, b in combinations(classes, 2):
                made.append((classes - {a, b} | {a | b}, edges))
                made.append((classes, edges | {frozenset((u, v)) for u in a for v in b}))
            for others in filter(vertices.isdisjoint, by_vertices):
                made += [(both, edges | more) for right, more in by_vertices[others] for both in unions(classes, right)]
            by_vertices.setdefault(vertices, []).append((classes, edges))
            for state in made:
                if len(state[0]) <= k and state not in seen and state[1] <= wanted and alive(*state):
                    seen.add(state)
                    queue.append(state)
    return len(graph)


def width_of(graph, seconds=120):
    found = narrowest_expression(network_of(graph), Control(seconds))
    assert named_edges(found.expression) == {frozenset(map(str, edge)) for edge in graph.edges}
    laid = slow_graph(found.expression)[0]
    assert all(laid)
    assert sum(map(len, laid)) == graph.number_of_edges()
    return found.k, found.proved_least


def test_tiny_graphs_get_the_width_that_the_definition_gives():
    atlas = nx.graph_atlas_g()
    for graph in [*atlas[1:53], *random.Random(1).sample(atlas[53:209], 6), nx.circular_ladder_graph(3)]:
        width = slow_width(graph)
        assert width_of(graph) == (width, True)
        assert operations_within(network_of(graph), width, Control())
        assert width == 1 or operations_within(network_of(graph), width - 1, Control()) is None


def test_no_expression_is_narrower_than_the_one_called_least():
    rng = random.Random(2)
    for _ in range(60):
        expression = random_expression(rng, rng.randint(6, 11), rng.randint(3, 5))
        assert operations_within(network_from(expression), expression.k, Control())


@pytest.mark.parametrize(
    ("graph", "width"),
    [
        (nx.empty_graph(0), 0),
        (nx.empty_graph(30), 1),
        (nx.complete_graph(30), 2),
        (nx.cycle_graph(5), 3),
        (nx.cycle_graph(9), 4),
        (nx.petersen_graph(), 5),
        (nx.lexicographic_product(nx.cycle_graph(5), nx.complete_graph(6)), 3),
        (nx.lexicographic_product(nx.petersen_graph(), nx.cycle_graph(4)), 5),
        (
            nx.disjoint_union_all(
                [nx.cycle_graph(6)] * 9 + [nx.path_graph(40), nx.complete_graph(3), nx.empty_graph(2)]
            ),
            3,
        ),
        (nx.disjoint_union(nx.cycle_graph(40), nx.cycle_graph(7)), 4),
    ],
)
def test_twins_and_components_add_no_label(graph, width):
    assert width_of(shuffled(random.Random(0), graph)) == (width, True)


def test_what_is_not_proved_says_why():
    large = narrowest_expression(network_of(nx.disjoint_union(nx.cycle_graph(40), nx.cycle_graph(5))), Control())
    assert (large.k, large.proved_least) == (4, False)
    assert "40 vertices" in large.doubt
    control = Control(on_progress=lambda progress: "Trying 5" in progress.message and control.stop.set())
    stopped = narrowest_expression(network_of(nx.petersen_graph()), control)
    assert (stopped.k, stopped.doubt) == (6, "It was stopped.")


def test_known_widths(data_dir):
    with (data_dir / "widths" / "answers.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    found = {row["name"]: width_of(nx.from_graph6_bytes(row["graph6"].encode())) for row in rows}
    assert found == {row["name"]: (int(row["clique_width"]), True) for row in rows}
