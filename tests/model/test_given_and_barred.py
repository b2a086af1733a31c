import random
from dataclasses import replace

import pytest

from tests.oracles import brute_force, random_graph, random_problem, slow_value, with_given_and_barred
from tss.model import edits
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.question import GOALS

PATH = Instance(tuple("abcde"), ((0, 1), (1, 2), (2, 3), (3, 4)), "1", given=frozenset({1}), barred=frozenset({3, 4}))


def problems(count):
    rng = random.Random(count)
    for _ in range(count):
        problem = random_problem(rng, random_graph(rng, rng.randint(0, 7)), rng.choice(GOALS), rng.random() < 0.4)
        yield rng, with_given_and_barred(rng, problem)


def test_given_vertices_are_in_round_0_and_cost_nothing():
    problem = replace(PATH, budget=1).problem()
    rounds = problem.replay([2])
    assert (rounds[0], problem.seeds_in(rounds), problem.value_of(rounds)) == ([1, 2], [2], 1)
    assert problem.value_of(problem.replay([1])) == 0
    assert problem.value_of(problem.replay([3])) is None


def test_the_value_of_a_replay_is_the_slow_one():
    for rng, problem in problems(600):
        seeds = [v for v in range(problem.n) if v not in problem.given and rng.random() < 0.4]
        assert problem.value_of(problem.replay(seeds)) == slow_value(problem, seeds)


def test_removing_the_given_vertices_changes_no_round():
    for rng, problem in problems(400):
        rest, kept = problem.without_given()
        seeds = [v for v in rest.candidates() if rng.random() < 0.5]
        value = slow_value(rest, seeds)
        assert not rest.given and [kept[v] for v in rest.candidates()] == problem.candidates()
        assert slow_value(problem, [kept[v] for v in seeds]) == (
            value + len(problem.given) if problem.seeks_reach and value is not None else value
        )


def test_solvable_means_that_brute_force_finds_an_answer_with_any_budget():
    for _, problem in problems(300):
        assert problem.is_solvable() == (brute_force(replace(problem, budget=problem.n)) is not None)


def test_unreachable_vertices_are_those_that_matter():
    assert replace(PATH, latency=1).problem().unreachable() == [4]
    assert replace(PATH, latency=1, required=frozenset({3})).problem().unreachable() == []
    assert replace(PATH, latency=1, goal="fewest-rounds", budget=1).problem().unreachable() == []


@pytest.mark.parametrize(
    ("both", "message"), [({3}, "“d” is both"), ({3, 4}, "“d” and “e” are both"), ({2, 3, 4}, "“c” is .* 2 more")]
)
def test_a_vertex_that_is_both_is_refused_by_name(both, message):
    for question in (PATH, PATH.problem()):
        with pytest.raises(InputError, match=message):
            replace(question, given=frozenset(both), barred=frozenset(both))


@pytest.mark.parametrize(("gone", "given", "barred"), [(0, "b", "de"), (1, "", "de"), (3, "b", "e")])
def test_deleting_a_vertex_leaves_the_others_as_they_were(gone, given, barred):
    after = edits.delete_vertex(PATH, gone)
    assert ({after.names[v] for v in after.given}, {after.names[v] for v in after.barred}) == (set(given), set(barred))


def test_giving_and_barring_replace_each_other():
    swapped = edits.set_barred(edits.set_given(PATH, 3, True), 1, True)
    assert (swapped.given, swapped.barred) == ({3}, {1, 4})
    cleared = edits.set_barred(edits.set_given(swapped, 3, False), 1, False)
    assert (cleared.given, cleared.barred) == (set(), {4})
