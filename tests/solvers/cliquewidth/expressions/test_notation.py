import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.solvers.cliquewidth.instances import PAPER_PATH, named_edges, random_expression
from tss.model.errors import InputError
from tss.solvers.cliquewidth import (
    STYLES,
    Expression,
    ExpressionError,
    Leaf,
    format_expression,
    graph_of,
    parse_expression,
)
from tss.solvers.cliquewidth.limits import MOST_CHARACTERS, MOST_LABELS


def test_the_papers_expression_builds_its_path():
    expression = parse_expression(PAPER_PATH)
    assert expression.k == 3
    assert named_edges(expression) == set(map(frozenset, ["uv", "vx", "xy", "yz"]))


@pytest.mark.parametrize(
    ("style", "text"),
    [
        ("paper", 'ρ_{2→1}(η_{1,2}(1(a) ⊕ 2("R&D x")))'),
        ("ascii", 'rho 2->1 (eta 1,2 (1(a) + 2("R&D x")))'),
        ("latex", r"\rho_{2\to 1}(\eta_{1,2}(1(a) \oplus 2(\text{R\&D\ x})))"),
    ],
)
def test_each_notation_is_spelled_as_documented(style, text):
    assert format_expression(parse_expression('rho2,1(eta_{1,2}(1(a)+2("R&D x")))'), style) == text


@pytest.mark.parametrize("style", STYLES)
def test_printing_then_parsing_gives_the_same_expression(style):
    rng = random.Random(1)
    for n in range(12):
        expression = random_expression(rng, n)
        assert parse_expression(format_expression(expression, style)) == expression


@settings(max_examples=80, deadline=None, derandomize=True)
@given(
    st.text() | st.text('\\{}"$ ()+⊕η~^-_%\n\u0301\ud800a1') | st.sampled_from(["eta", "empty", r"\left", "{}", "."])
)
def test_any_name_survives_every_notation(name):
    expression = Expression((name,), (Leaf(1, 0),))
    for style in STYLES:
        assert parse_expression(format_expression(expression, style)) == expression


def test_latex_spells_out_what_katex_refuses_in_text():
    text = format_expression(Expression(("ëℋ‼%",), (Leaf(1, 0),)), "latex")
    assert text == r'1(\text{ë\char"210B{}\char"203C{}\%})'


def test_an_expression_thousands_deep():
    text = "rho 2->1 (eta 1,2 (" * 2000 + "1(0)" + "".join(f" + 3({v})))" for v in range(1, 2001))
    expression = parse_expression(text)
    assert format_expression(expression, "ascii") == text
    assert len(graph_of(expression)[0]) == 2001


@pytest.mark.parametrize(
    ("text", "position", "cause"),
    [
        ("", 0, "at its end: expected a label"),
        ("eta 1,2 (1(a) + 2(b)", 20, "at its end: expected ⊕ (+) or “)”"),
        ("1(a) 2(b)", 5, "expected ⊕ (+) or the end"),
        ("1(a) +\n  zeta(b)", 9, "Line 2, column 3"),
        ("1()", 2, "expected a vertex name"),
        ("1(a) + 2(a)", 9, "“a” is created a second time"),
        ("eta 1,1 (1(a))", 4, "two different labels"),
        (r'1("\q")', 2, "bad escape"),
        ("9" * 5000 + "(a)", 0, "at most 6 digits"),
    ],
)
def test_errors_point_at_the_place(text, position, cause):
    with pytest.raises(ExpressionError) as caught:
        parse_expression(text)
    assert caught.value.position == position
    assert cause in str(caught.value)


def test_input_past_a_limit_is_refused():
    with pytest.raises(InputError, match="characters"):
        parse_expression("(" * (MOST_CHARACTERS + 1))
    with pytest.raises(InputError, match="different labels"):
        parse_expression("+".join(f"{i}({i})" for i in range(MOST_LABELS + 1)))
    with pytest.raises(InputError, match="1,210,000 edges"):
        graph_of(parse_expression("eta 1,2 (" + "+".join(f"{1 + i % 2}({i})" for i in range(2200)) + ")"))
