"""Each puzzle's lesson, proved by brute force."""

import math
import re
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from tests.oracles import brute_force, slow_rounds, slow_value
from tss.gallery import lesson
from tss.gallery.puzzles import PUZZLES
from tss.gallery.puzzles_random import random_puzzle
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance


def named(instance, seeds):
    return "".join(instance.names[v] for v in sorted(seeds))


def working_sets(instance, size):
    problem = instance.problem()
    return [set(seeds) for seeds in combinations(range(problem.n), size) if slow_value(problem, seeds) is not None]


def smallest_sets(instance):
    return [named(instance, seeds) for seeds in working_sets(instance, brute_force(instance.problem()))]


def rounds_of(instance, seeds):
    return slow_rounds(instance.network.adjacency, instance.thresholds, seeds, instance.latency)


def reach(instance, seeds):
    return sum(map(len, rounds_of(instance, seeds)))


def best_singles(instance):
    reaches = {name: reach(instance, [v]) for v, name in enumerate(instance.names)}
    return {name: count for name, count in reaches.items() if count == max(reaches.values())}


def told(key, *numbers):
    """The puzzle's instance, once its lesson is seen to state exactly the numbers that the test proves."""
    assert [int(number) for number in re.findall(r"\d+", PUZZLES[key].lesson)] == list(numbers)
    return PUZZLES[key].instance


def test_only_the_centre_is_near_everyone():
    instance = told("word-of-mouth", 2)
    graph = nx.Graph(instance.edges)
    assert [instance.names[v] for v in graph if nx.eccentricity(graph, v) <= 2] == smallest_sets(instance) == ["d"]


def test_the_stubborn_vertex_is_cheaper_as_a_seed():
    instance = told("stubborn", 3, 1)
    e = instance.names.index("e")
    assert smallest_sets(instance) == ["e"]
    assert [any(e not in seeds for seeds in working_sets(instance, size)) for size in (2, 3)] == [False, True]


def test_the_hub_is_in_no_smallest_set():
    instance = told("hub")
    assert [name for name, d in zip(instance.names, instance.network.degrees, strict=True) if d > 2] == ["e"]
    assert instance.edges == PUZZLES["stubborn"].instance.edges
    for seeds in smallest_sets(instance):
        assert "e" not in seeds
        assert [len(set(arm) & set(seeds)) for arm in ("ab", "cd", "fg", "hi")] == [1, 1, 1, 1]


def test_a_leaf_can_always_hand_its_seed_to_its_neighbour():
    instance = told("leaves", 1, 1)
    adjacency = instance.network.adjacency
    leaves = {v for v, around in enumerate(adjacency) if len(around) == 1}

    def round_of(seeds):
        return {v: number for number, reached in enumerate(rounds_of(instance, seeds)) for v in reached}

    moves = [(seeds, leaf) for size in (3, 4, 5) for seeds in working_sets(instance, size) for leaf in seeds & leaves]
    assert moves
    for seeds, leaf in moves:
        before, after = round_of(seeds), round_of(seeds - {leaf} | set(adjacency[leaf]))
        assert after[leaf] == 1
        assert all(after[v] <= before[v] for v in before if v != leaf)


def test_a_deadline_costs_seeds():
    patient, hurried = told("patience", 2), told("deadline", 2, 3, 3)
    assert replace(hurried, latency=None, title=patient.title) == patient
    assert (hurried.latency, brute_force(patient.problem()), brute_force(hurried.problem())) == (3, 2, 3)


def test_a_vertex_outside_a_is_in_every_smallest_set():
    instance = told("outsider", 4)
    assert instance.names.index("e") not in instance.required
    assert all("e" in seeds for seeds in smallest_sets(instance))
    insiders = [any(seeds <= instance.required for seeds in working_sets(instance, size)) for size in (3, 4)]
    assert insiders == [False, True]


def test_greedy_starts_with_a_vertex_that_no_smallest_set_holds():
    instance = told("greedy", 8, 4, 3)
    assert best_singles(instance) == {"c": 8}
    assert all(len(seeds) == 3 and "c" not in seeds for seeds in smallest_sets(instance))


def test_the_best_single_seed_is_in_no_best_pair():
    instance = told("together")
    assert list(best_singles(instance)) == ["c"]
    with_c = max(reach(instance, [instance.names.index("c"), v]) for v in range(len(instance.names)))
    assert with_c < brute_force(instance.problem())


def test_the_border_of_the_orchard_never_grows():
    instance = told("orchard", 4, 2, 16, 4)

    def border(active):
        return 4 * len(active) - 2 * sum(u in active and v in active for u, v in instance.edges)

    assert (brute_force(instance.problem()), border(range(15))) == (4, 16)
    for seeds in combinations(range(15), 4):
        rounds = rounds_of(instance, seeds)
        borders = [border(set().union(*rounds[: end + 1])) for end in range(len(rounds))]
        assert borders == sorted(borders, reverse=True)


@pytest.mark.parametrize("key", PUZZLES)
def test_the_solver_proves_each_optimum(key):
    instance = PUZZLES[key].instance
    solution = solve_instance(Control(), instance)
    assert (solution.status, solution.value) == ("optimal", brute_force(instance.problem()))


def assert_well_drawn(instance):
    points = instance.positions
    assert len(points) == len(instance.names)
    assert min(math.dist(p, q) for p, q in combinations(points.values(), 2)) >= 80

    def turn(p, q, r):
        (ax, ay), (bx, by), (cx, cy) = points[p], points[q], points[r]
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    for (a, b), (c, d) in combinations(instance.edges, 2):
        assert turn(a, b, c) * turn(a, b, d) >= 0 or turn(c, d, a) * turn(c, d, b) >= 0, "two edges cross"
    for a, b in instance.edges:
        for v in points.keys() - {a, b}:
            detour = math.dist(points[a], points[v]) + math.dist(points[v], points[b]) - math.dist(points[a], points[b])
            assert detour > 30, "an edge runs through a vertex"


def test_every_picture_is_clear():
    for instance in (puzzle.instance for puzzle in PUZZLES.values()):
        assert_well_drawn(instance)
    for instance in (lesson.FRIENDS, lesson.VILLAGE, lesson.STREET, lesson.OFFICE, lesson.RING):
        assert_well_drawn(instance)


@pytest.mark.parametrize("number", range(12))
def test_rules_of_thumb_miss_the_optimum_of_a_random_puzzle(number):
    instance = random_puzzle(Control(), number).instance
    n, optimum = len(instance.names), brute_force(instance.problem())
    assert_well_drawn(instance)
    assert 2 <= optimum <= 4

    def by_degree(seeds):
        return {v: instance.network.degrees[v] for v in set(range(n)).difference(*rounds_of(instance, seeds))}

    def by_reach(seeds):
        return {v: reach(instance, [*seeds, v]) for v in range(n) if v not in seeds}

    def can_win(scores, seeds):
        if len(seeds) == optimum:
            return reach(instance, seeds) == n
        scored = scores(seeds)
        return any(can_win(scores, [*seeds, v]) for v, score in scored.items() if score == max(scored.values()))

    assert not can_win(by_degree, [])
    assert not can_win(by_reach, [])


def test_a_number_names_one_random_puzzle():
    first, again, other = (random_puzzle(Control(), number) for number in (7, 7, 8))
    assert first == again
    assert first.instance.edges != other.instance.edges
