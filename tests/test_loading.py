import gzip

import pytest

from tss.loading import load_bytes
from tss.model.instance import Instance
from tss.solvers.cliquewidth import STYLES, ExpressionError, find_expression, format_expression
from tss.solvers.control import Control

NAMES = ("New York", 'a"(b)', "Zoë", "$a_1$")


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize(
    "instance",
    [
        Instance(),
        Instance(NAMES[1:2]),
        Instance(NAMES),
        Instance(NAMES, ((0, 1), (1, 2), (2, 3))),
        Instance(NAMES, ((2, 3),)),
    ],
)
def test_a_printed_expression_defines_its_graph(instance, style):
    text = format_expression(find_expression(instance.network, Control()).expression, style)
    for data in (text.encode(), f"\r\n{text}\r\n".encode("utf-16"), gzip.compress(text.encode("utf-8-sig"))):
        loaded = load_bytes(data, "made.txt")
        names = loaded.instance.names
        assert (loaded.format, loaded.instance.expression, set(names)) == ("k-expression", text, set(instance.names))
        edges = {frozenset((names[u], names[v])) for u, v in loaded.instance.edges}
        assert edges == {frozenset((instance.names[u], instance.names[v])) for u, v in instance.edges}


@pytest.mark.parametrize("text", ["eta rho\nrho tau", "eta 1\neta 2", "1(a) 2(b)", "rho1,rho2(x)", "empty full"])
def test_edge_lists_that_look_a_little_like_expressions(text):
    loaded = load_bytes(text.encode())
    assert (loaded.instance.expression, bool(loaded.instance.edges)) == (None, True)


@pytest.mark.parametrize("text", ["eta 1 2 (1(a) + 2(b))", "eta 1,2 (1(a) + 2(b)", "1(a) + b"])
def test_a_slip_in_an_expression_is_pointed_at(text):
    with pytest.raises(ExpressionError, match="Line 1, column"):
        load_bytes(text.encode())


def test_a_vertex_table_applies_to_an_expression():
    instance = load_bytes(b"eta 1,2 (1(a) + 2(b))", vertex_table=b"id,threshold\nb,4\n").instance
    assert (instance.thresholds, instance.expression is not None) == ([1, 4], True)
