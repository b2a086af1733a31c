import networkx as nx
import pytest

from tss.features.clique_width.editing import EXAMPLE_TITLES, ExpressionCheck, check, example
from tss.gallery.building import from_walks
from tss.scenes.clique_width.scene import walkthrough
from tss.solvers.control import Control

PATH = from_walks("a b c", "a-b-c", latency=1, rule="degree")
GRAPHS = {
    "path": nx.path_graph(5),
    "clique": nx.complete_graph(4),
    "cograph": nx.complement(nx.Graph(["ac", "bc", "xy"])),
    "cycle": nx.cycle_graph(6),
}


@pytest.mark.parametrize("key", EXAMPLE_TITLES)
def test_an_example_is_the_graph_it_names_and_has_both_views(key):
    instance = example(key)
    assert nx.is_isomorphic(nx.Graph(instance.edges), GRAPHS[key])
    found = walkthrough(Control(), instance)
    assert len(found.panels["gamma"]) == len(found.panels["pruned"])
    assert found.note == ""
    assert found.proved_least == (key not in ("path", "cycle"))


def test_a_fitting_expression_is_typeset():
    checked = check(Control(), "eta 1,2 (1(a) + 1(c) + 2(b))", PATH)
    assert checked == ExpressionCheck(latex=r"\eta_{1,2}(1(a) \oplus 1(c) \oplus 2(b))")


def test_a_redundant_expression_gets_a_note():
    checked = check(Control(), "eta 1,2 (eta 1,2 (1(a) + 1(c) + 2(b)))", PATH)
    assert not checked.fault
    assert "would count twice" in checked.note


@pytest.mark.parametrize(
    ("text", "place"), [("1(a) * 2(b)", ("1(a) ", "*", " 2(b)")), ("eta 1,2 (1(a)", ("eta 1,2 (1(a)", "", ""))]
)
def test_a_slip_is_located(text, place):
    checked = check(Control(), text, PATH)
    assert (checked.place, checked.other) == (place, None)
    assert f"column {len(place[0]) + 1}" in checked.fault


def test_another_graph_is_offered_with_the_same_question():
    text = "eta 1,2 (1(a) + 1(b) + 2(c))"
    checked = check(Control(), text, PATH)
    assert "“a”–“c”" in checked.fault
    other = checked.other
    assert (other.edges, other.expression, other.latency, other.rule) == (((0, 2), (1, 2)), text, 1, "degree")


def test_a_graph_too_large_for_the_app_is_not_offered():
    vertices = " + ".join(f"{1 + i % 2}(v{i})" for i in range(2002))
    checked = check(Control(), f"eta 1,2 ({vertices})", PATH)
    assert (checked.other, checked.latex) == (None, "")
    assert "1,002,001 edges" in checked.fault
