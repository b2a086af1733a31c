import random

import networkx as nx
import pytest

import tss
from tests.solvers.cliquewidth.instances import random_expression, slow_graph
from tss.model.errors import InputError
from tss.solvers.cliquewidth import graph_of
from tss.solvers.cliquewidth.expressions.expression import make_irredundant


def test_an_irredundant_expression_lays_the_same_edges_once_each():
    rng, repaired = random.Random(2), 0
    for _ in range(400):
        expression = random_expression(rng, rng.randint(1, 10), rng.randint(2, 4))
        edges = sorted({edge for laid in slow_graph(expression)[0] for edge in laid})
        irredundant, note = make_irredundant(expression)
        laid = slow_graph(irredundant)[0]
        assert all(laid)
        assert sorted(edge for each in laid for edge in each) == edges == list(graph_of(expression)[1])
        assert bool(note) == (irredundant != expression)
        repaired += bool(note)
    assert repaired > 100


def test_a_partly_repeated_join_is_repaired_with_a_note():
    text = "eta 1,2 (eta 1,2 (1(1) + 2(0)) + 2(2))"
    solution = tss.solve(nx.path_graph(3), 2, 1, solver="clique-width", expression=text)
    assert sorted(solution.seeds) == [0, 2]
    assert "would count twice" in solution.note


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("eta 1,2 (1(0) + 2(1) + 2(2))", "builds the edge “0”–“2”, which the graph lacks"),
        ("eta 1,2 (1(0) + 2(1)) + 2(2)", "has the edge “1”–“2”, which the expression does not build"),
        ("eta 1,2 (1(0) + 2(1))", "vertex “2”, which the expression lacks"),
        ("1(0) + 1(1) + 1(x)", "vertex “x”, which the graph lacks"),
    ],
)
def test_a_mismatch_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        tss.solve(nx.path_graph(3), solver="clique-width", expression=text)


def test_vertices_are_matched_by_their_text():
    solution = tss.solve(nx.Graph([((0, 1), 2.5)]), solver="clique-width", expression='eta 1,2 (1("(0, 1)") + 2(2.5))')
    assert solution.value == 1
    alike = nx.Graph([(1, "1")])
    assert tss.solve(alike, solver="clique-width").value == 1
    with pytest.raises(InputError, match="both written “1”"):
        tss.solve(alike, solver="clique-width", expression="1(1)")
