"""What the essay and its figures say, against brute force."""

import re
from itertools import combinations

import pytest

from tests.oracles import brute_force, slow_value
from tss.features.learn.essay import CLOSING, OPENING, sections
from tss.gallery import EXAMPLES
from tss.model.instance import simple_edges
from tss.solvers.cliquewidth import graph_of, parse_expression


@pytest.fixture(scope="module")
def essay():
    return {section.key: section for section in sections()}


def drawn(state, look):
    """The vertices that some frame gives this state."""
    frames = state.scene["frames"]
    return {v for frame in frames for v, change in frame.get("looks", {}).items() if change.get("state") == look}


def test_any_three_friends_convince_ana(essay):
    states = essay["thresholds"].figure.states.values()
    assert len(states) == 2**6
    for state in states:
        assert state.success == (len(state.seeds) >= 3)
        assert drawn(state, "seed") == set(state.seeds)
        assert [state.instance.names[v] for v in drawn(state, "active")] == ["Ana"] * state.success
    assert "Ana's number, 3," in essay["thresholds"].after


def test_the_village_takes_a_pair(essay):
    states = essay["rounds"].figure.states
    problem = states[""].instance.problem()
    pairs = list(combinations(range(problem.n), 2))
    winners = {f"{u},{v}" for u, v in pairs if slow_value(problem, (u, v))}
    assert {choice for choice, state in states.items() if state.success} == winners
    assert brute_force(problem) == 2
    assert f"{len(winners)} of the {len(pairs)} pairs" in essay["rounds"].after


@pytest.mark.parametrize("key", ["deadline", "questions", "trees", "open"])
def test_every_set_shown_is_optimal(essay, key):
    for state in essay[key].figure.states.values():
        problem = state.instance.problem()
        assert slow_value(problem, drawn(state, "seed")) == brute_force(problem)


def test_the_price_of_haste(essay):
    states = essay["deadline"].figure.states
    assert [brute_force(states[limit].instance.problem()) for limit in ("none", "2", "1")] == [1, 3, 5]
    assert "takes 1 seed. Done in 2 rounds it takes 3 seeds, and in one round 5 seeds." in essay["deadline"].after


def test_each_question_is_what_its_button_says_and_has_its_own_answer(essay):
    states = essay["questions"].figure.states
    assert len({frozenset(drawn(state, "seed")) for state in states.values()}) == len(states)
    assert (len(states["These five"].instance.required), states["Any eight"].instance.at_least) == (5, 8)
    assert (states["Most for 1 seed"].instance.budget, states["Fastest with 4"].instance.budget) == (1, 4)


def test_the_tree_gives_both_reasons_for_a_seed(essay):
    captions = [frame["caption"] for frame in essay["trees"].figure.states["3"].scene["frames"]]
    assert [caption for caption in captions if "becomes a seed" in caption] == [
        "v1 needs 3 neighbours and has no child in time; its parent cannot make up for that. It becomes a seed.",
        "A chain of 3 waits below v5 and uses up every round. v5 becomes a seed.",
    ]


def test_regions_prove_the_street_and_the_tree_and_cases_the_triangle(essay):
    for title, state in essay["proof"].figure.states.items():
        captions, best = [frame["caption"] for frame in state.scene["frames"]], brute_force(state.instance.problem())
        assert captions[-1].endswith(f"at least {best} seeds. The answer has {best}: no smaller set works.")
        assert sum(caption.startswith("Case ") for caption in captions) == (2 if title == "A triangle" else 0)


def test_the_labels_build_each_graph(essay):
    states = essay["labels"].figure.states
    for state in states.values():
        frames = state.scene["frames"]
        assert simple_edges(edge for frame in frames for edge in frame.get("built", ())) == state.instance.edges
        hues = {look["hue"] for frame in frames[1:] for look in frame.get("looks", {}).values()}
        assert state.note == f"{len(hues)} labels"

    def edges(instance):
        names, pairs = graph_of(parse_expression(instance.expression))
        return {frozenset((names[u], names[v])) for u, v in pairs}

    assert edges(states["A path"].instance) == edges(EXAMPLES["paper-path"].instance())


def test_the_three_operations_are_shown_by_their_signs(essay):
    captions = " ".join(frame["caption"] for frame in essay["labels"].figure.states["A path"].scene["frames"])
    assert all(sign in captions and sign in essay["labels"].after for sign in "⊕ηρ")
    assert essay["tables"].figure.instance.names == ("a", "b", "c")


def test_the_papers_bound(essay):
    state = essay["open"].figure.states["2"]
    assert state.scene["title"] == "For 12 vertices and 4 labels, that factor is 13³²: a number with 36 digits."
    assert 10**35 <= 13 ** ((3 * 2 + 2) * 4) < 10**36


def test_the_browser_can_rebuild_every_scene(essay):
    for figure in (section.figure for section in essay.values() if section.key != "tables"):
        opening = figure.states[figure.opening].scene
        scenes = {state["choice"]: opening | state["scene"] for state in figure.payload()["states"]}
        assert scenes == {choice: state.scene for choice, state in figure.states.items()}


def test_the_words_leave_half_of_ten_minutes_for_the_figures(essay):
    text = " ".join([OPENING, CLOSING, *(f"{part.title} {part.before} {part.after}" for part in essay.values())])
    assert len(re.sub("<.*?>", "", text).split()) <= 5 * 200
