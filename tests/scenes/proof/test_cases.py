"""The frames of a proof by cases say what the proof says, and stay few."""

import json
import random
import re

import networkx as nx
import pytest

from tests.oracles import slow_rounds
from tests.scenes.proof.test_scene import pictures, told
from tss.exports import FORMATS
from tss.gallery.building import from_graph, from_walks
from tss.layout.placing import placed
from tss.scenes.proof.outline import outline
from tss.scenes.proof.scene import cases_to_open, proof_scene
from tss.solvers.control import Control

TRIANGLE = from_walks("p q r", "p-q-r-p", rule="2")


def cases_of(step, chosen, ruled_out):
    """In reading order, straight from the nested form."""
    for part in step.get("all", []):
        yield from cases_of(part, chosen, ruled_out)
    for case in step.get("cases", []):
        yield chosen | {case["seed"]}, ruled_out
        yield from cases_of(case["then"], chosen | {case["seed"]}, ruled_out)
        ruled_out = ruled_out | {case["seed"]}


def having(looks, key, value=True):
    return {v for v, look in enumerate(looks) if look.get(key) == value}


def test_the_triangle_in_words():
    scene = told(TRIANGLE)[2]
    captions = [frame["caption"] for frame in scene["frames"]]
    assert captions[0] == "The shaded group needs 2 seeds. Step on to see why, in 2 cases."
    assert [captions[row["frame"]] for row in scene["table"]["rows"] if row["depth"]] == [
        "Case 1: p is a seed. Region 2 still needs a seed: one of q and r. That makes 2 seeds: 1 chosen and 1 more.",
        "Case 2: q is a seed, but p, tried before, is not. Region 3 still needs a seed, and only r is left. "
        "That makes 2 seeds: 1 chosen and 1 more.",
    ]
    assert ". Case 2: q,r,2" in FORMATS["csv"].write(Control(), scene, 0).content.decode()


def test_each_case_marks_what_it_assumes_and_each_spread_is_real(monkeypatch):
    monkeypatch.setattr("tss.analysis.cases._EFFORT_A_CASE", 40)
    rng, seen = random.Random(2), 0
    for _ in range(14):
        graph = nx.gnm_random_graph(11, rng.randint(14, 22), rng)
        given, barred = (frozenset({v} if rng.random() < 0.4 else ()) for v in (0, 1))
        instance = from_graph(graph, latency=rng.choice([1, 2, None]), given=given, barred=barred)
        (solution, proof, scene), problem = told(instance, solver="clique-width"), instance.problem()
        assumed = list(cases_of(proof.steps, set(), barred))
        for frame, looks in pictures(scene):
            assert not re.search(r"\binf\b|None|\d\.0|\x1f|  ", frame["caption"])
            assert given <= having(looks, "state", "active")
            if number := re.match(r"Case (\d+)", frame["caption"]):
                assert (having(looks, "state", "seed"), having(looks, "barred")) == assumed[int(number[1]) - 1]
                assert scene["table"]["rows"][frame["row"]]["cells"][0].startswith(f"{number[0]}: ")
                seen += 1
            if late := having(looks, "missed"):
                outside = having(looks, "region", 0)
                active = set().union(
                    *slow_rounds(problem.network.adjacency, problem.thresholds, outside, problem.latency)
                )
                assert having(looks, "state", "idle") == set(graph) - active >= late
        assert solution.value is None or sum(group.needs for group in outline(problem, proof.steps)) == solution.value
    assert seen > 20


def test_a_long_proof_stays_small_and_any_case_can_be_opened():
    instance = placed(from_graph(nx.complete_graph(12)))
    solution, proof, scene = told(instance, solver="clique-width")
    assumed = list(cases_of(proof.steps, set(), set()))
    assert cases_to_open(instance, proof) == len(assumed) > 500
    assert f"That takes {len(assumed):,} cases, all checked." in scene["frames"][0]["caption"]
    assert len(scene["frames"]) < 30
    for number in (1, 2, 77, 300, len(assumed)):
        opened = proof_scene(instance, solution, proof, case=number)
        frame, looks = list(pictures(opened))[opened["opens_at"]]
        assert frame["label"] == f"Case {number}"
        assert (having(looks, "state", "seed"), having(looks, "barred")) == assumed[number - 1]
        assert len(json.dumps(opened)) < 60_000


def test_of_many_groups_only_a_few_are_shown_and_the_one_that_is_opened():
    triangles = nx.Graph((v, v + 1 if v % 3 < 2 else v - 2) for v in range(180))
    instance = from_graph(triangles, rule="2", positions={v: (100.0 * (v % 15), 100.0 * (v // 15)) for v in range(180)})
    solution, proof, _ = told(instance, solver="clique-width")
    scene = proof_scene(instance, solution, proof, case=120)
    assert scene["frames"][scene["opens_at"]]["label"] == "Case 120"
    assert len(scene["frames"]) < 40
    assert sum(row["cells"][0].startswith("Group") for row in scene["table"]["rows"]) == 60


@pytest.mark.parametrize(
    ("tried", "sentence"),
    [
        ([0], "The group needs 2 seeds and has 1 of yours, so they cannot work."),
        ([0, 2], "You used 2 seeds, as many as the proof asks for. Nobody can do better."),
        ([0, 1, 2], "You used 3 seeds, where 2 are enough. Yours still work without r."),
    ],
)
def test_a_students_seeds_are_held_against_the_groups(tried, sentence):
    assert told(TRIANGLE, tried)[2]["frames"][-1]["caption"] == sentence
