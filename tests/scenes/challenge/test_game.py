import random
from dataclasses import replace
from itertools import combinations

import pytest

from tests.oracles import brute_force, random_graph, random_problem, slow_value, with_given_and_barred
from tss.gallery.building import from_graph, from_walks
from tss.layout.placing import placed
from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.model.question import GOALS
from tss.scenes.challenge.game import MOST_VERTICES, challenge_scene, check_playable, judge, task_sentence
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance

PATH = from_walks("a b c d e", "a-b-c-d-e", rule="1", latency=2)


def solved(instance):
    return solve_instance(Control(), instance)


def verdict(instance, names):
    return judge(instance, instance.network.indices_of(names, ""), solved(instance))


def random_instance(rng, goal):
    graph = random_graph(rng, rng.randint(1, 7))
    problem = random_problem(rng, graph, goal, counting=rng.random() < 0.4)
    problem = with_given_and_barred(rng, problem) if rng.random() < 0.4 else problem
    parts = "latency", "required", "at_least", "budget", "goal", "given", "barred"
    question = {part: getattr(problem, part) for part in parts}
    return placed(from_graph(graph, own_thresholds=dict(enumerate(problem.thresholds)), **question))


def optimal_sets(problem):
    best = brute_force(problem)
    subsets = (set(seeds) for size in range(problem.n + 1) for seeds in combinations(range(problem.n), size))
    return [seeds for seeds in subsets if best is not None and slow_value(problem, seeds) == best]


@pytest.mark.parametrize("goal", GOALS)
def test_exactly_the_optimal_sets_win(goal):
    rng = random.Random(goal)
    for _ in range(25):
        instance = random_instance(rng, goal)
        problem, best = instance.problem(), solved(instance)
        winners = optimal_sets(problem)
        for size in range(problem.n + 1):
            for seeds in combinations(sorted(set(range(problem.n)) - problem.given), size):
                failed = slow_value(problem, seeds) is None
                expected = "best" if set(seeds) in winners else "fails" if failed else "works"
                if not seeds and winners and expected != "best":
                    expected = "untried"
                assert judge(instance, seeds, best).outcome == expected
        assert challenge_scene(instance, [0], hinted=0)["frames"][-1]["marks"][0]["ring"] == "mark"


@pytest.mark.parametrize(
    ("changes", "seeds", "reason"),
    [
        ({}, "b", "e is late: it would turn active in round 3. It needed 1 active neighbour by round 1, and had none."),
        (
            {"own_thresholds": {2: 2}},
            "ab",
            "c never turns active: it needs 2 active neighbours and gets only 1, from b.",
        ),
        (
            {"own_thresholds": {1: 2}},
            "ae",
            "b is late: it would turn active in round 3. "
            "It needed 2 active neighbours by round 1, and had only 1, from a.",
        ),
        (
            {"own_thresholds": {4: 2}},
            "c",
            "e must be a seed: it needs 2 active neighbours, and has 1 neighbour in all.",
        ),
        (
            {"latency": 0},
            "abcd",
            "e is late: it would turn active in round 1. With a round limit of 0, only seeds are in time.",
        ),
        (
            {"own_thresholds": {1: 2}, "required": frozenset({4})},
            "a",
            "The spread towards e stops at b. "
            "b never turns active: it needs 2 active neighbours and gets only 1, from a.",
        ),
        ({"goal": "fewest-rounds", "budget": 1}, "a", "Last to turn active, in round 4: e."),
    ],
)
def test_the_nearest_miss_is_explained_first(changes, seeds, reason):
    assert verdict(replace(PATH, **changes), seeds).reasons[0] == reason


def test_only_vertices_that_count_are_blamed():
    reasons = verdict(replace(PATH, required=frozenset({4})), "a").reasons
    assert [reason[:9] for reason in reasons] == ["e is late"]
    assert verdict(replace(PATH, latency=0), "a").reasons[2:] == ["Also missed: d and e."]


def test_nothing_is_called_smallest_without_a_proof():
    unproved = replace(solved(PATH), status="feasible", seeds=[1, 3], value=2, bound=0)
    for seeds, best, title in [
        ([2], None, "It works"),
        ([2], unproved, "Better than the solver"),
        ([0, 3], unproved, "Level with the solver"),
        ([0, 1, 3], unproved, "It works, but is not smallest"),
        ([2], replace(unproved, bound=1), "Solved"),
    ]:
        found = judge(PATH, seeds, best)
        assert (found.title, "No smaller set" in found.sentence) == (title, title == "Solved")


def test_a_budget_is_kept():
    assert verdict(replace(PATH, budget=1), "bd").title == "Over budget"
    assert verdict(replace(PATH, budget=1, latency=1), "").title == "This one cannot be done"


@pytest.mark.parametrize(
    ("changes", "sentence"),
    [
        ({"latency": None}, "Activate every vertex in any number of rounds, with as few seeds as you can."),
        (
            {"at_least": 3, "budget": 2},
            "Activate any 3 vertices within 2 rounds, with as few seeds as you can, and 2 at most.",
        ),
        ({"goal": "most-active", "budget": 1}, "With at most 1 seed, activate as many as you can within 2 rounds."),
        (
            {"goal": "fewest-rounds", "budget": 2, "required": frozenset({0})},
            "With at most 2 seeds, activate every vertex with a solid border in as few rounds as you can.",
        ),
    ],
)
def test_the_task(changes, sentence):
    assert task_sentence(replace(PATH, **changes).problem()) == sentence


def test_limits():
    names = tuple(map(str, range(MOST_VERTICES + 1)))
    check_playable(Instance(names[1:]))
    for instance in (Instance(names), Instance(names[:80], tuple(combinations(range(80), 2)))):
        with pytest.raises(InputError, match="too large to play"):
            check_playable(instance)
    with pytest.raises(InputError, match="empty"):
        check_playable(Instance())
