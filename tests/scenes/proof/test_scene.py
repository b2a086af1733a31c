"""The proof's frames and sentences, against the slow simulator."""

import random
import re
from dataclasses import replace
from itertools import combinations
from math import dist

import networkx as nx
import pytest

from tests.oracles import random_forest, random_graph, random_problem, slow_rounds
from tss.analysis.alternatives import Alternative
from tss.analysis.proof import checked_proof, prove_instance, question_behind
from tss.analysis.steps import case_count
from tss.gallery import worked_example
from tss.gallery.building import from_graph, from_walks
from tss.gallery.puzzles import PUZZLES
from tss.layout.placing import placed
from tss.scenes.proof.narration import ProofNarration
from tss.scenes.proof.scene import proof_scene
from tss.scenes.proof.words import alternative_sentence, proof_sentence
from tss.solvers.arrays import Arrays
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance
from tss.solvers.forts import small_forts
from tss.stage.palette import REGIONS


def told(instance, tried=None, solver="auto"):
    solution = solve_instance(Control(), instance, solver)
    proof = prove_instance(Control(), instance, solution)
    return solution, proof, proof_scene(placed(instance), solution, proof, tried)


def pictures(scene):
    looks = [{} for _ in scene["network"]["nodes"]]
    for frame in scene["frames"]:
        for v, look in frame.get("looks", {}).items():
            looks[v].update(look)
        yield frame, [look | frame.get("marks", {}).get(v, {}) for v, look in enumerate(looks)]


def test_the_worked_example_in_words():
    assert [frame["caption"] for frame in told(worked_example())[2]["frames"]] == [
        "The 2 shaded regions share no vertex, and none can do without a seed. Step on to see why.",
        "Suppose v1, a and b hold no seed. More seeds never slow a spread, so try the best case: "
        "seed all 9 other vertices.",
        "Too few active neighbours: v1 has 2 of the 3 it needs, a has 0 of 1 and b has 0 of 1. No one can go first, "
        "so the required vertex v1 never turns active. So region 1 must hold a seed.",
        "Suppose v5, v4, v2, d and f hold no seed. More seeds never slow a spread, so try the best case: "
        "seed all 7 other vertices.",
        "v5 turns active in round 1. Still waiting: d.",
        "v4 turns active in round 2. Still waiting: d.",
        "v2 and f turn active in round 3. Still waiting: d.",
        "Time is up after round 3, but the required vertex d would turn active only in round 4. "
        "So region 2 must hold a seed.",
        "The 2 regions share no vertex and each must hold a seed, so it takes at least 2 seeds. "
        "The answer has 2: no smaller set works.",
    ]


def test_each_verdict_shows_the_real_spread_from_all_outside_its_region():
    rng, verdicts = random.Random(6), 0
    for number in range(150):
        graph = (random_forest if number % 3 else random_graph)(rng, rng.randint(1, 8))
        goal = rng.choice(["fewest-seeds"] * 4 + ["fewest-rounds", "most-active"])
        problem = random_problem(rng, graph, goal, counting=number % 7 == 0)
        asked = {key: getattr(problem, key) for key in ("latency", "required", "at_least", "budget", "goal")}
        solution, proof, scene = told(from_graph(graph, own_thresholds=dict(enumerate(problem.thresholds)), **asked))
        if case_count(proof.steps or {}):
            continue
        question, regions = question_behind(problem, solution), list(proof.regions)
        for frame, looks in pictures(scene):
            assert not re.search(r"\binf\b|None|\d\.0|\x1f|  | -1", frame["caption"])
            if not (late := [v for v, look in enumerate(looks) if look.get("missed")]):
                continue
            region = set(regions.pop(0))
            outside = set(range(problem.n)) - region
            active = set().union(*slow_rounds(problem.network.adjacency, problem.thresholds, outside, question.latency))
            assert {v for v, look in enumerate(looks) if look["region"]} == region
            assert {v for v, look in enumerate(looks) if look["state"] == "seed"} == outside
            assert {v for v, look in enumerate(looks) if look["state"] != "idle"} == active
            for v in region - active:
                assert looks[v]["badge"] == f"{len(active & set(graph[v]))}/{problem.thresholds[v]}"
            assert late[0] not in active and question.required_flags()[late[0]]
            unlimited = slow_rounds(problem.network.adjacency, problem.thresholds, outside, None)
            for said in re.findall(r"only in round (\d+)", frame["caption"]):
                assert late[0] in unlimited[int(said)]
            if "never" in frame["caption"]:
                assert late[0] not in set().union(*unlimited)
            verdicts += 1
        assert regions == []
        assert scene["frames"][-1]["caption"] == proof_sentence(problem, solution, proof)
    assert verdicts > 150


def path(**settings):
    return from_graph(nx.path_graph(7), **{"rule": "1", "latency": 1, **settings})


@pytest.mark.parametrize(
    ("instance", "sentence"),
    [
        (
            from_walks("p q r", "p-q-r-p", rule="2"),
            "Whichever case holds, it takes at least 2 seeds. The answer has 2: no smaller set works.",
        ),
        (
            from_graph(nx.karate_club_graph(), latency=2),
            "The 4 groups share no vertex, so it takes at least 1 + 1 + 1 + 2 = 5 seeds. "
            "The answer has 5: no smaller set works.",
        ),
        (
            from_walks("p q", "p-q", rule="2", barred=frozenset({0})),
            "The region of p must hold a seed, but all of it is barred. So no set is enough.",
        ),
        (path(at_least=7, latency=0, barred=frozenset({0})), "all of it is barred. So no set is enough."),
        (path(at_least=6, latency=0, barred=frozenset({0, 1})), "the spread reaches only 5 vertices in time."),
        (path(budget=2), "so it takes at least 3 seeds. That is over the budget of 2."),
        (
            path(goal="fewest-rounds", budget=2),
            "at least 3 seeds to finish within 1 round. That is over the budget of 2: no set is faster.",
        ),
        (path(at_least=2), "it reaches 0 vertices within 1 round."),
        (
            path(at_least=5),
            "and 1 seed cannot supply enough of those to activate 5 vertices within 1 round.",
        ),
        (path(at_least=4, latency=0), "so 3 seeds cannot make 4 vertices active by then."),
        (path(at_least=8), "The graph has only 7 vertices."),
        (
            from_walks("p q r s x y", "p-q-r-s-x-y", rule="2", latency=1, goal="most-active", budget=4),
            "Every vertex turns active, so no set can reach more.",
        ),
        (
            from_walks("p q r s x y", "p-q-r-p s-x-y-s", rule="2", latency=1, goal="most-active", budget=3),
            "No set of 3 seeds activates more than 4 vertices within 1 round; that "
            "rests on the clique-width solver's tables.",
        ),
        (path(required=frozenset()), "No set is smaller than the empty one."),
    ],
)
def test_what_proves_each_kind_of_answer(instance, sentence):
    assert told(instance, solver="clique-width")[2]["frames"][-1]["caption"].endswith(sentence)


def test_an_unproved_answer_is_not_called_smallest():
    instance = from_walks("p q r", "p-q-r-p", rule="2")
    solution = replace(solve_instance(Control(), instance), status="feasible", bound=1)
    partial = checked_proof(instance.problem(), solution, {"region": [0, 1]}, Control())
    sentence = proof_sentence(instance.problem(), solution, replace(partial, by_counting=False))
    assert sentence.endswith("at least 1 seed. Whether a set of 1 seed works is open.")


@pytest.mark.parametrize(
    ("names", "sentence"),
    [
        ("v1 v5", "You used 2 seeds, one in each region. Nobody can do better."),
        ("v1 v6", "You have no seed in region 2, so your seeds cannot work."),
        ("a d", "You have a seed in every region, and yet a vertex is late: it also matters which vertex is the seed."),
        ("v1 v5 d e", "You used 4 seeds, where 2 are enough. Yours still work without e."),
    ],
)
def test_a_students_seeds_are_held_against_the_regions(names, sentence):
    instance = worked_example()
    tried = instance.network.indices_of(names.split(), "")
    frame, looks = list(pictures(told(instance, tried)[2]))[-1]
    assert frame["caption"] == sentence
    assert {v for v, look in enumerate(looks) if look["state"] == "seed"} == set(tried)


def test_a_graph_too_large_to_draw_shows_a_few_minimal_regions():
    scene = told(from_graph(nx.path_graph(3000), rule="1", latency=2))[2]
    assert scene["frames"][0]["caption"].startswith("There are 600 regions, all checked.")
    assert len(scene["table"]["rows"]) == 4
    assert len(scene["network"]["nodes"]) < 40


def test_only_a_proof_calls_a_set_the_only_one():
    assert "only smallest set" in alternative_sentence(Alternative(None, exhausted=True), 1)
    assert "exactly 3" in alternative_sentence(Alternative(None, exhausted=True), 3)
    assert "may still be one" in alternative_sentence(Alternative(None), 1)


@pytest.mark.parametrize(
    ("graph", "start"),
    [
        (nx.cycle_graph(5), "This shows that 1 is needed. Counting rules out 1: so few seeds have too few edges"),
        (nx.karate_club_graph(), "This shows that 7 are needed. The solver's search rules out 7 and 8. The 7 shaded"),
    ],
)
def test_a_partial_proof_says_first_how_far_it_gets(graph, start, monkeypatch):
    monkeypatch.setattr("tss.analysis.proof._LARGEST_SEARCHED", 0)
    assert told(from_graph(graph, latency=1))[2]["frames"][0]["caption"].startswith(start)


def test_no_seed_is_called_spare_unless_it_can_be_dropped():
    puzzle = next(iter(PUZZLES.values())).instance
    caption = told(puzzle, puzzle.network.indices_of("ce", ""))[2]["frames"][-1]["caption"]
    assert caption == "You used 2 seeds, and neither of them can be dropped. But placed differently, 1 is enough."


def test_regions_that_touch_differ_in_colour():
    rng, most = random.Random(1), 0
    for _ in range(3):
        graph = nx.gnm_random_graph(60, 110, rng)
        instance = placed(from_graph(graph, latency=1))
        problem = instance.problem()
        regions = list(small_forts(Arrays(problem), Control(), disjoint=True))
        looks = ProofNarration(problem, regions, range(60), instance.positions).shading
        most = max(most, len(regions))
        for u, v in combinations(looks, 2):
            if graph.has_edge(u, v) or dist(instance.positions[u], instance.positions[v]) < 45:
                assert (looks[u]["region"] == looks[v]["region"]) == (looks[u]["tint"] == looks[v]["tint"])
    assert most > len(REGIONS)
