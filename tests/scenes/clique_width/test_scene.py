import json
import random
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from tests.oracles import brute_force, random_graph, random_problem, slow_value, with_given_and_barred
from tss.exports import FORMATS
from tss.exports.timeline import moments
from tss.gallery import EXAMPLES, worked_example
from tss.gallery.building import from_graph
from tss.model.errors import InputError
from tss.scenes.clique_width.chart import sizes_chart, sizes_sentence
from tss.scenes.clique_width.part import Part
from tss.scenes.clique_width.scene import walkthrough
from tss.scenes.clique_width.sizes import MOST_POINTS, Size
from tss.scenes.clique_width.working import trimmed, worked
from tss.solvers.cliquewidth import trace
from tss.solvers.control import Control

PATH = EXAMPLES["paper-path"].instance()


def random_instance(seed):
    rng = random.Random(seed)
    graph = random_graph(rng, rng.randint(1, 6))
    goal = rng.choice(["fewest-seeds", "fewest-seeds", "most-active", "fewest-rounds"])
    problem = random_problem(rng, graph, goal, counting=rng.random() < 0.3)
    problem = problem if seed % 3 else with_given_and_barred(rng, problem)
    keys = "latency", "required", "at_least", "budget", "goal", "given", "barred"
    question = {key: getattr(problem, key) for key in keys}
    return from_graph(graph, own_thresholds=dict(enumerate(problem.thresholds)), **question)


def moment_at(scene, index):
    return next(moments(scene, [index]))


def leaves_behind(panels, view, step, position):
    line = panels[view][step]["lines"][position]
    if "promise" in line:
        yield panels["tree"][step]["vertex"], line["promise"]
    for source in line["sources"]:
        yield from leaves_behind(panels, view, *source)


@pytest.mark.parametrize("seed", range(120))
def test_the_rules_on_the_page_give_the_solvers_rows(seed):
    instance = random_instance(seed)
    part = Part(instance, trace(instance.problem(), Control(), most_entries=0))
    for step, node in enumerate(part.nodes):
        for row in node.rows:
            made = trimmed(part, step, worked(part, step, row))
            assert replace(made, needs={label: made.needs[label] for label in node.future}) == row
            assert not any(any(needs) for label, needs in made.needs.items() if label not in node.future)


@pytest.mark.parametrize("seed", range(80))
def test_both_views_lead_back_to_a_best_answer(seed):
    instance = random_instance(seed)
    found, problem = walkthrough(Control(), instance), instance.problem()
    scene, panels, best = found.scene, found.panels, brute_force(problem)
    phases = [frame["extra"]["phase"] for frame in scene["frames"]]
    done = moment_at(scene, phases.index("done"))
    assert sorted(tuple(sorted(edge)) for edge in done.built) == list(instance.edges)
    assert not any(look["faint"] or look["hue"] for look in done.looks)
    for step_table in panels["pruned"]:
        kept = sum("dropped" not in line for line in step_table["lines"])
        assert kept == len(step_table["lines"]) or step_table["count"].startswith(
            f"{kept} of {len(step_table['lines'])} "
        )
    if best is None:
        assert "back" not in phases
        assert done.frame["caption"].startswith("No set")
        return
    assert slow_value(problem, [v for v, look in enumerate(done.looks) if look["state"] == "seed"]) == best
    for view in filter(panels.get, ("pruned", "gamma")):
        root = len(panels[view]) - 1
        promises = dict(leaves_behind(panels, view, root, panels[view][root]["chosen"]))
        assert len(promises) == problem.n
        assert (
            slow_value(problem, [v for v, promise in promises.items() if promise == 0 and v not in problem.given])
            == best
        )
    for _, promised, real in (row["cells"] for row in panels["promises"]["rows"]):
        assert promised in ("none", real) or int(real.split()[1]) < int(promised.split()[1])


def test_a_join_on_the_papers_path_shows_its_working():
    found = walkthrough(Control(), PATH)
    step_table, frame = found.panels["pruned"][6], found.scene["frames"][7]
    assert frame["caption"] == (
        "Join label 2 to label 1 (η): 1 new edge. What label 2 offers now helps label 1, whose need falls by that "
        "much. And the other way round. Label 1 gets no more neighbours, so drop any row where it still needs one. "
        "1 of 4 rows is kept."
    )
    assert frame["marked_edges"] == [(1, 0)]
    assert {label: note for label, (note, _) in step_table["notes"].items()} == {1: "0 to come", 2: "1 to come"}
    needy, kept, *beaten = step_table["lines"]
    assert needy["dropped"].reason == "Label 1 (u) needs 1 active neighbour, but later steps bring it 0."
    assert [line["dropped"].verdict for line in beaten] == ["row 1 beats it"] * 2
    assert kept["why"] == "Label 1 (u) needed 1. It is joined to label 2 (v), which offers 1, so it now needs 0."
    assert kept["reads"] == "v is a seed. u is active by round 1. That offers 1 active neighbour to x from round 1 on."


def test_a_leaf_tries_every_promise():
    instance = replace(PATH, latency=2)
    lines = walkthrough(Control(), instance).panels["pruned"][1]["lines"]
    assert {line["promise"]: (line["labels"][3], line.get("dropped", [None])[0]) for line in lines} == {
        0: (("1 1", "0 0"), None),
        1: (("0 1", "1 1"), None),
        2: (("0 0", "0 1"), None),
        None: (("0 0", "0 0"), "required"),
    }


def test_only_the_vertices_below_a_step_show_their_labels():
    instance = worked_example()
    scene, traced = walkthrough(Control(), instance).scene, trace(instance.problem(), Control(), most_entries=0)
    for moment in moments(scene, range(1, len(traced.nodes) + 1)):
        labels = {v: int(look["badge"]) for v, look in enumerate(moment.looks) if look.get("hue")}
        assert labels == traced.labels_at(moment.frame["extra"]["step"])


def test_no_two_nodes_of_the_tree_overlap():
    tree = walkthrough(Control(), from_graph(nx.petersen_graph(), latency=0)).panels["tree"]
    assert min(node["x"] - node["width"] / 2 for node in tree) == pytest.approx(0, abs=0.1)
    for one, other in combinations(tree, 2):
        assert one["depth"] != other["depth"] or abs(one["x"] - other["x"]) > (one["width"] + other["width"]) / 2


def test_the_worked_example_says_that_gamma_is_too_large():
    found = walkthrough(Control(), worked_example())
    assert found.panels["gamma"] == []
    assert "about 10⁴⁷ entries" in found.panels["noGamma"]  # 13 to the power 7 · 6, as A doubles the 3 labels
    assert (found.labels, found.proved_least, found.note) == (3, True, "")


@pytest.mark.parametrize("graph", [nx.cycle_graph(500), nx.star_graph(300), nx.grid_2d_graph(3, 26)])
def test_what_is_sent_stays_small(graph):
    found = walkthrough(Control(), from_graph(graph, latency=2))
    assert len(json.dumps([found.scene, found.panels])) < 1_200_000
    assert found.note.startswith("Shortened view") == (len(graph) > 80)
    assert len(found.sizes) <= MOST_POINTS + 1
    assert found.scene["frames"][-1]["caption"].endswith(f"{len(graph)} of {len(graph)} vertices active.")
    drawn = found.scene["network"]
    assert len(moment_at(found.scene, len(found.scene["frames"]) - 1).built) == len(drawn["edges"])


def test_too_many_rounds_are_refused():
    with pytest.raises(InputError, match="each of 50 rounds"):
        walkthrough(Control(), from_graph(nx.path_graph(60), latency=50))


def test_labels_may_be_any_numbers():
    instance = from_graph(nx.path_graph(2), latency=1, expression="eta 0,70 (0(0) + 70(1))")
    looks = moment_at(walkthrough(Control(), instance).scene, 4).looks
    assert [(look["hue"], look["badge"]) for look in looks] == [(1, "0"), (2, "70")]


def test_every_export_works_and_the_table_holds_each_steps_rows():
    scene = walkthrough(Control(), from_graph(nx.path_graph(["<b>x</b>", "$a_1$"]), latency=1)).scene
    files = {name: each.write(Control(), scene, 4).content for name, each in FORMATS.items()}
    assert all(files.values())
    assert b"1 new edge" in files["svg"]
    lines = files["csv"].decode("utf-8-sig").splitlines()
    assert lines[0].startswith("Step,Operation,Row,Seeds,Offers of 1")
    assert [line.split(",")[0] for line in lines[1:]] == [row["cells"][0] for row in scene["table"]["rows"]]
    assert scene["table"]["rows"][scene["frames"][4]["row"]]["cells"][0] == "4"


def test_the_chart_takes_a_bound_beyond_floats():
    sizes = [Size(1, 10, 2.0), Size(2, 1000, 4000.0), Size(3, 0, 4000.0)]
    bound, kept = sizes_chart(sizes).data
    assert (bound.y, kept.y) == ((2, 4000, 4000), pytest.approx((1, 3)))
    assert "1,000 rows" in sizes_sentence(sizes)
    assert "10⁴⁰⁰⁰" in sizes_sentence(sizes)
