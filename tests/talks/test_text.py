import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tss.talks.text import faults_in, text_nodes


def walk(nodes):
    for node in nodes:
        yield node
        if not isinstance(node, str):
            yield from walk(node[2:])


def words(nodes):
    return "".join(node for node in walk(nodes) if isinstance(node, str))


def test_paragraphs_bullets_and_bold():
    blocks = text_nodes("A **seed**\nhere.\n\n- one\n- two\nAfter.")
    assert [(block[0], words([block])) for block in blocks] == [
        ("p", "A seed\nhere."),
        ("li", "one"),
        ("li", "two"),
        ("p", "After."),
    ]
    assert ["strong", {}, "seed"] in blocks[0]


@pytest.mark.parametrize("text", ["$5 and $6", "2**n", "<b>R&D</b> &amp; &#x0003C;", "a $ b $ c", "x - y", "# [a](b)"])
def test_text_stays_text(text):
    ((tag, _, *parts),) = text_nodes(text)
    assert (tag, "".join(parts)) == ("p", text)


def test_formulas_become_mathml():
    nodes = text_nodes(r"\$1: $\lambda \le n_1$ $$\frac{a}{b}$$")
    assert words(nodes) == "$1: λ≤n1 ab"
    assert [node[1]["display"] for node in walk(nodes) if node[0] == "math"] == ["inline", "block"]


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        (r"$x^$", "missing"),
        (r"$\frac{a$", "braces"),
        (r"$\lamda$", r"\lamda” is not a known command"),
        (r"$\newcommand{\a}{\a\a}\a$", "define"),
        ("$" + "{" * 499 + "x" + "}" * 499 + "$", "nested"),
        ("$" + "x" * 1001 + "$", "longer"),
    ],
    ids=lambda value: value[:12],
)
def test_a_faulty_formula_is_shown_as_typed_and_explained(formula, cause):
    assert text_nodes(formula) == [["p", {}, ["code", {}, formula]]]
    assert cause in faults_in(formula)[0]


PIECES = [
    *("$", "$$", "**", "\n", "- ", "{", "}", "x", "^", "<script>", "&#x0D800;", r"\text{&#x0D800;}", r"\text{<i>}"),
    *(r"\href{javascript:a}{b}", r"\style{color:red}{c}", r"\class{a}{b}", r"\color{url(x)}", r'\hspace{1" onclick="}'),
]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=8))
def test_nothing_typed_becomes_a_link_a_style_or_a_script(pieces):
    for node in walk(text_nodes("$" + "".join(pieces) + "$")):
        if isinstance(node, str):
            node.encode()
        else:
            assert node[0] in ("p", "li", "strong", "code") or node[0].startswith("m")
            assert not {"href", "style", "class", "mathcolor"} & node[1].keys()
            assert not any(set(value) & set('"(:') for value in node[1].values())
