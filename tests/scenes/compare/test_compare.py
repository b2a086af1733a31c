import csv
import io
import json
import random
from dataclasses import replace

import pytest

from tests.exports.scenes import export
from tests.scenes.challenge.test_game import random_instance
from tss.exports import FORMATS
from tss.exports.timeline import moments
from tss.gallery import worked_example
from tss.gallery.generators import generate
from tss.layout.placing import placed
from tss.model import edits
from tss.model.question import GOALS
from tss.scenes.compare.outcome import Outcome
from tss.scenes.compare.scene import compare_scene
from tss.scenes.compare.view import compare_view
from tss.scenes.compare.words import change_sentence
from tss.scenes.spread.scene import spread_scene
from tss.scenes.views import staged_view
from tss.solvers.control import Answer, Control
from tss.solvers.entry import replayed, solve_instance

TREE = placed(worked_example())
V = TREE.network.index


def solved(instance):
    solution = solve_instance(Control(), instance)
    return Outcome(instance, solution.rounds, solution)


def answered(instance, names, status="optimal"):
    answer = Answer(status, instance.network.indices_of(names.split(), ""))
    solution = replayed(instance.problem(), answer, "tree", 0)
    return Outcome(instance, solution.rounds, solution)


def by_hand(instance, *seeds):
    return Outcome(instance, instance.problem().replay(seeds))


@pytest.mark.parametrize(
    ("instance", "seeds", "line"),
    [
        (edits.set_given(TREE, V["v1"], True), "v5", "Was 2 seeds, now 1. v1 is no longer needed."),
        (replace(TREE, latency=2), "v1 v5 v2", "Was 2 seeds, now 3. v2 joins the seeds."),
        (edits.set_barred(TREE, V["v5"], True), "v1 v4", "Still 2 seeds. v4 replaces v5."),
        (replace(TREE, latency=9), "v1 v5", "Still 2 seeds. The same seeds."),
        (edits.rename_vertex(TREE, V["v1"], "Ann"), "Ann v5", "Still 2 seeds. The same seeds."),
        (
            replace(TREE, latency=9),
            "v1 v4",
            "Still 2 seeds. The solver picked another set, but the earlier one is as good.",
        ),
        (replace(TREE, goal="fewest-rounds", budget=2), "v1 v5", "Was 2 seeds, now 3 rounds. The same seeds."),
    ],
)
def test_the_line_after_an_edit(instance, seeds, line):
    assert change_sentence(answered(TREE, "v1 v5"), answered(instance, seeds)) == line


def test_a_numbered_vertex_does_not_run_into_the_count():
    path = replace(generate("path", 4), rule="1", latency=2)
    assert change_sentence(answered(path, "2"), answered(replace(path, latency=1), "2 4")).endswith(
        "now 2. Vertex 4 joins the seeds."
    )


def test_the_line_claims_no_more_than_is_known():
    best, impossible = answered(TREE, "v1 v5"), solved(replace(TREE, budget=1))
    assert change_sentence(best, impossible) == "Was 2 seeds, now impossible."
    unproved = answered(replace(TREE, latency=2), "v1 v5 v2", "feasible")
    assert change_sentence(best, unproved).startswith("Was 2 seeds, now 3 seeds (not proved best).")
    assert change_sentence(by_hand(TREE, V["v1"]), by_hand(replace(TREE, latency=0), V["v1"])) == (
        "Was 4 vertices active after 1 round, now 1 vertex active after 0 rounds. The same seed."
    )


@pytest.mark.parametrize("goal", GOALS)
def test_each_side_plays_as_it_does_alone_and_in_the_same_places(goal):
    rng = random.Random(goal)
    for _ in range(15):
        first = random_instance(rng, goal)
        second = replace(edits.delete_vertex(first, rng.randrange(len(first.names))), latency=rng.randint(0, 3))
        sides = [solved(first), solved(edits.add_vertex(second, "new", (500, 500)))]
        scene = compare_scene(*sides)
        nodes, start, places = scene["network"]["nodes"], 0, []
        assert len(scene["frames"]) == max(1, *(len(side.rounds) for side in sides))
        for side in sides:
            alone, end = spread_scene(side.instance, side.rounds), start + len(side.instance.names)
            own = list(moments(alone, range(len(alone["frames"]))))
            for number, moment in enumerate(moments(scene, range(len(scene["frames"])))):
                looks = dict(zip(side.instance.names, own[min(number, len(own) - 1)].looks, strict=True))
                for node, look in zip(nodes[start:end], moment.looks[start:end], strict=True):
                    expected = looks[node["name"]]
                    assert look == {key: expected[key] for key in expected if key != "ring" or number < len(own)}
            places.append({node["name"]: complex(node["x"], node["y"]) for node in nodes[start:end]})
            start = end
        shifts = [places[1][name] - places[0][name] for name in places[0].keys() & places[1].keys()]
        assert shifts == pytest.approx(shifts[:1] * len(shifts))
        assert {"added", "deleted"} <= {row["cells"][-1] for row in scene["table"]["rows"]}


def test_it_exports_in_every_format():
    scene = compare_scene(answered(TREE, "v1 v5"), answered(replace(TREE, latency=2), "v1 v5 v2"), is_pinned=True)
    assert [(line["name"], len(line["points"])) for line in scene["curve"]["lines"]] == [("Now", 3), ("Pinned", 4)]
    files = {name: export(name, scene, 1).content for name in FORMATS}
    assert files["png"].startswith(b"\x89PNG") and files["gif"].startswith(b"GIF")
    for name in "svg", "tikz":
        assert all(words in files[name].decode() for words in ("Pinned: 2 seeds", "Now: 3", "vertices by round"))
    rows = list(csv.reader(io.StringIO(files["csv"].decode("utf-8-sig"))))
    assert rows[0] == ["Vertex", "t (pinned)", "Round (pinned)", "t (now)", "Round (now)", "Change"]
    assert rows[1] == ["v2", "1", "2", "1", "seed", "new seed"]


def test_a_network_too_large_to_draw_is_compared_around_a_seed_that_differs():
    path = replace(generate("path", 2100), rule="1", latency=2, positions={})
    scene = compare_scene(by_hand(path, 5), by_hand(path, 5, 1000))
    names = [node["name"] for node in scene["network"]["nodes"]]
    assert len(names) == 120 and set(names[:60]) == set(names[60:]) and names[60] == path.names[1000]
    assert [line["points"][-1] for line in scene["curve"]["lines"]] == [(2, 10), (2, 5)]
    assert f"the 60 vertices around {path.names[1000]}" in scene["title"]


def test_another_graph_keeps_its_own_places_and_an_empty_one_is_no_fault():
    other = placed(generate("cycle", 5))
    assert len(compare_scene(solved(TREE), solved(other))["network"]["nodes"]) == 17
    empty = solved(type(TREE)())
    assert len(compare_scene(solved(TREE), empty)["table"]["rows"]) == 12
    assert compare_scene(empty, empty)["title"] == "Still 0 seeds."


def test_a_stored_comparison_plays_the_same_and_a_false_claim_in_it_is_dropped():
    def stored(*sides):
        saved = compare_view(*sides, True, None)
        return staged_view(Control(), replace(saved, facts=json.loads(json.dumps(saved.facts)), trusted=False)).scene

    sides = answered(edits.set_barred(TREE, V["v5"], True), "v1 v4"), by_hand(TREE, V["a"])
    assert stored(*sides) == compare_scene(*sides, is_pinned=True)
    assert stored(answered(TREE, "v1 v5 a"), solved(TREE))["title"].startswith("Was 3 seeds (not proved best), now 2")
