import json
import random
import re
from dataclasses import replace
from math import inf

import networkx as nx
import pytest

from tests.oracles import brute_force, random_forest, random_problem, slow_rounds, slow_value
from tss.exports.timeline import moments
from tss.gallery import worked_example
from tss.gallery.building import from_graph, from_walks
from tss.scenes.spread.tables import DECISIONS, SPREAD_COLUMNS
from tss.scenes.tree.pseudocode import PROOF_STEPS, PSEUDOCODE
from tss.scenes.tree.scene import MOST_STEPPED, SHORTENED_TO, lesson, other_question_sentence
from tss.solvers.tree import trace


def decisions(instance):
    """Each vertex's deciding frame, by name."""
    scene = lesson(instance).scene
    nodes = scene["network"]["nodes"]
    return {nodes[f["extra"]["vertex"]]["name"]: f for f in scene["frames"] if "question" in f["extra"]}


def table_after(scene, frames):
    rows = [list(row["cells"]) for row in scene["table"]["rows"]]
    for frame in frames:
        for row, cells in frame.get("cells", {}).items():
            for column, text in cells.items():
                rows[row][column] = text
    return rows


def random_instances(count):
    rng = random.Random(5)
    for _ in range(count):
        graph = random_forest(rng, rng.randint(1, 9))
        problem = random_problem(rng, graph)
        yield from_graph(
            graph,
            own_thresholds=dict(enumerate(problem.thresholds)),
            latency=problem.latency,
            required=problem.required,
            root=rng.randrange(problem.n),
        )


def value(text):
    return inf if text == "∞" else int(text.replace("−", "-"))


def test_the_worked_example_ends_in_its_known_table():
    scene = lesson(worked_example()).scene
    assert [" | ".join(row) for row in table_after(scene, scene["frames"])] == [
        "a | 1 | 0 | 3 | ∅ | ∞ | 0 | yes | waits | 1 ≤ 3",
        "b | 1 | 0 | 3 | ∅ | ∞ | 0 | yes | waits | 1 ≤ 3",
        "c | 1 | 0 | 3 | ∅ | ∞ | −1 | no | not needed | 1",
        "d | 1 | 0 | 3 | ∅ | ∞ | 0 | yes | waits | 3 ≤ 3",
        "e | 1 | 0 | 3 | ∅ | ∞ | 0 | yes | waits | 2 ≤ 3",
        "f | 1 | 0 | 3 | ∅ | ∞ | −1 | no | not needed | 2",
        "v1 | 3 | 1 | 2 | ∅ | 0 | −1 | yes | seed: too few | 0 ≤ 0",
        "v2 | 1 | 1 | 2 | ∅ | ∞ | 1 | yes | waits | 2 ≤ 2",
        "v3 | 2 | 1 | 2 | {v1} | ∞ | 1 | yes | waits | 1 ≤ 2",
        "v4 | 1 | 2 | 1 | ∅ | ∞ | 2 | yes | waits | 1 ≤ 1",
        "v5 | 1 | 3 | 0 | ∅ | 0 | −1 | yes | seed: no time | 0 ≤ 0",
        "v6 | 1 | 0 | 3 | {v5} | 1 | −1 | yes | by children | 1 ≤ 1",
    ]


def path(**settings):
    return from_walks("r m x", "r-m-x", **{"rule": "1", "latency": 3, **settings})


@pytest.mark.parametrize(
    ("instance", "name", "ending"),
    [
        (
            worked_example(),
            "v1",
            "v1 must be active by round 2 and needs 3 active neighbours. No child is active in time, and even with "
            "its parent it has only 1. So v1 is a seed, with round 0.",
        ),
        (
            worked_example(),
            "v5",
            "down to d has 3 links. A link takes a round, and λ is 3. "
            "So v5 must be active in round 0, and only a seed is.",
        ),
        (path(), "r", "in time, and as a root it has no parent to help. So r is a seed, with round 0."),
        (path(latency=0), "x", "It is in A, and λ is 0. So x must be active in round 0, and only a seed is."),
        (
            path(latency=2),
            "r",
            "too few as well: it needs 1 neighbour, no child can help, and as a root it has no parent to help.",
        ),
        (path(rule="0"), "m", "Its threshold is 0, so it turns active in round 1 with no help and no seed."),
        (path(rule="2"), "x", "neighbours, but even with its parent it has only 1. So x is a seed, with round 0."),
        (path(rule="3"), "m", "in time, and even with its parent it has only 2. So m is a seed, with round 0."),
        (
            path(latency=None),
            "m",
            "if active at some point. So m waits, and hands up its maxPath as path = 1. r is in A′ already.",
        ),
        (
            path(required=frozenset({2})),
            "x",
            "if active by round 2. So x waits, and hands up its maxPath as path = 0. m is now needed: it joins A′.",
        ),
        (path(rule="0", required=frozenset()), "x", "It is active by round 1 all the same, at no cost."),
        (path(rule="0", required=frozenset(), latency=0), "x", "not in A′. Its path is −1, which means “not waiting”."),
    ],
)
def test_reasons(instance, name, ending):
    assert decisions(instance)[name]["caption"].split(" The shading")[0].endswith(ending)


def test_a_student_who_follows_the_pseudocode_gets_every_row_and_every_verdict():
    for instance in random_instances(250):
        scene, parents = lesson(instance).scene, {s.vertex: s.parent for s in trace(instance.problem(), instance.root)}
        frames, done, index = decisions(instance), {}, instance.network.index
        needed = {v for v in parents if instance.is_required(v)}
        for name, t, *cells, _ in table_after(scene, scene["frames"]):
            v, t = index[name], int(t)
            children = [done[u] for u in parents if parents[u] == v]
            max_path = 1 + max((child["path"] for child in children), default=-1)
            deadline = (inf if instance.latency is None else instance.latency) - max_path
            act = sum(child["round"] < deadline for child in children)
            own = 1 + [0, *sorted(child["round"] for child in children), *[inf] * t][t]
            few = act + (parents[v] is not None) < t
            tests = {"unneeded": v not in needed, "b": deadline == 0, "a": few, "c": act < t, "children": True}
            case = next(line["key"] for line in PSEUDOCODE if tests.get(line["key"]))
            done[v] = {"round": 0 if case in ("a", "b") else own, "path": max_path if case == "c" else -1}
            assert [value(cells[i]) for i in (0, 1, 3, 4)] == [max_path, deadline, *done[v].values()]
            assert cells[5] == ("yes" if v in needed else "no")

            extra, caption = frames[name]["extra"], frames[name]["caption"]
            assert extra["line"] == case
            assert tests.keys() - extra["objections"].keys() == ({"a", "b"} if case == "b" and few else {case})
            assert ("Its neighbours are too few as well" in caption) == (case == "b" and few)
            assert ("joins A′" in caption) == (case == "c" and parents[v] not in needed)
            assert len(frames[name]["marked_edges"]) == max_path
            assert [look["ring"] for look in frames[name]["marks"].values()] == ["focus"] + ["mark"] * act
            if case == "c":
                needed.add(parents[v])


def test_what_the_sentences_promise_comes_true():
    claims = 0
    for instance in random_instances(250):
        found, frames = lesson(instance), decisions(instance)
        seeds = [instance.network.index[name] for name, f in frames.items() if f["extra"]["line"] in ("a", "b")]
        assert int(found.seeds.split()[0]) == len(seeds) == brute_force(instance.problem())
        rounds = slow_rounds(instance.network.adjacency, instance.thresholds, seeds, instance.latency)
        real = {instance.names[v]: number for number, reached in enumerate(rounds) for v in reached}
        for name, frame in frames.items():
            for promised in re.findall(r"(?:must be|is|turns) active (?:by|in) round (\d+)", frame["caption"]):
                assert real[name] <= int(promised)
                claims += 1
            for parent, promised in re.findall(
                r"parent (\d+) can be that one, if active by round (\d+)", frame["caption"]
            ):
                assert real[parent] <= int(promised)
                claims += 1
        for name, *_, spread in table_after(found.scene, found.scene["frames"]):
            assert spread.split(" ≤ ")[0] == str(real.get(name, "–"))
            assert spread == "–" or real[name] <= value(spread.split(" ≤ ")[-1])
        assert not any(re.search(r"\binf\b|None|\d\.0|\x1f", frame["caption"]) for frame in found.scene["frames"])
    assert claims > 300


def test_each_seed_brings_a_minimal_region_and_the_last_chapter_tests_them():
    for instance in random_instances(120):
        scene, problem = lesson(instance).scene, instance.problem()
        vertex_of = [instance.network.index[node["name"]] for node in scene["network"]["nodes"]]
        regions = []
        for frame in decisions(instance).values():
            shaded = {vertex_of[v]: look["region"] for v, look in frame["looks"].items() if "region" in look}
            assert bool(shaded) == (frame["extra"]["line"] in ("a", "b"))
            if shaded:
                regions.append(set(shaded))
                assert set(shaded.values()) == {len(regions)}
                assert vertex_of[frame["extra"]["vertex"]] in shaded
                outside = set(vertex_of) - set(shaded)
                assert slow_value(problem, outside) is None
                assert all(slow_value(problem, outside | {v}) for v in shaded)
        assert sum(map(len, regions)) == len(set().union(*regions))
        lines = [frame["extra"].get("line") for frame in scene["frames"] if frame["extra"]["chapter"] == "proof"]
        assert lines.count("origin") == lines.count("late") == len(regions) == brute_force(problem)
        assert set(lines) - {None} <= {line["key"] for line in PROOF_STEPS}
        assert (scene["frames"][-1]["label"] == "Proved") == bool(regions)


def test_every_heading_explains_itself_and_no_decision_holds_a_letter():
    assert all(column["help"].endswith(".") for column in lesson(worked_example()).scene["table"]["columns"])
    assert all(column["help"].endswith(".") for column in SPREAD_COLUMNS)
    headings = ["".join(frame["extra"]["heading"][::2]) for frame in decisions(worked_example()).values()]
    texts = [*DECISIONS.values(), *headings, *(line["text"] + line.get("choice", "") for line in PSEUDOCODE)]
    assert not re.search(r"\([abc]\)|case [abc]", " ".join(texts))


def test_a_question_holds_nothing_of_its_answer():
    for instance in random_instances(100):
        scene = lesson(instance).scene
        for number, frame in enumerate(scene["frames"]):
            if question := frame["extra"].get("question"):
                row = table_after(scene, [*scene["frames"][:number], question])[frame["row"]]
                assert row[5] != "0"
                assert (row[6], row[8], question["extra"]["line"]) == ("", "?", "decide")
                assert "looks" not in question
                assert list(question["cells"]) == [frame["row"]]
                assert not re.search("seed|wait|case", question["caption"])


def test_every_tree_of_a_forest_is_drawn_in_layers_from_its_root():
    for instance in random_instances(60):
        y = {node["name"]: node["y"] for node in lesson(instance).scene["network"]["nodes"]}
        for step in trace(instance.problem(), instance.root):
            assert all(y[instance.names[u]] > y[instance.names[step.vertex]] for u in step.children)


@pytest.mark.parametrize("graph", [nx.path_graph, nx.star_graph, nx.empty_graph, nx.random_labeled_tree])
def test_a_large_forest_gets_a_short_view_of_the_whole_run(graph):
    instance = from_graph(graph(3000, seed=1) if graph is nx.random_labeled_tree else graph(3000), root=0)
    found, steps = lesson(instance), trace(instance.problem(), 0)
    assert found.note.startswith("Shortened view")
    assert found.seeds.startswith(f"{sum(step.case in ('a', 'b') for step in steps):,} seed")
    cases = {instance.names[step.vertex]: step.case for step in steps}
    shown = {name: frame["extra"]["line"] for name, frame in decisions(instance).items()}
    assert len(shown) == SHORTENED_TO
    assert shown.items() <= cases.items()
    assert len(json.dumps(found.scene)) < 400_000
    assert max(len(frame["caption"]) for frame in found.scene["frames"]) < 300


def test_a_child_outside_the_short_view_still_puts_its_parent_in_a_prime():
    n = MOST_STEPPED + 1
    scene = lesson(from_graph(nx.path_graph(n), rule="1", required=frozenset({n - 1}))).scene
    assert [row["cells"][7] for row in scene["table"]["rows"][:2]] == ["yes", "no"]
    assert list(scene["frames"][0]["looks"].values()) == [{"added": True}]


@pytest.mark.parametrize(
    ("settings", "asked"),
    [
        ({"at_least": 2}, "any 2 vertices (α)"),
        ({"goal": "most-active", "budget": 1}, "the most active vertices"),
        ({"goal": "fewest-rounds", "budget": 5}, "the fewest rounds"),
    ],
)
def test_another_question_shows_the_run_for_a(settings, asked):
    instance = replace(worked_example(), **settings)
    assert lesson(instance) == lesson(worked_example())
    assert other_question_sentence(instance) == (
        f"Your instance asks for {asked}. This page shows the run for the fewest seeds, with A (10 vertices) and λ = 3."
    )


@pytest.mark.parametrize(("budget", "word"), [(1, "over"), (2, "within")])
def test_the_result_is_held_against_the_budget(budget, word):
    frames = lesson(replace(worked_example(), budget=budget)).scene["frames"]
    (done,) = (frame for frame in frames if frame["label"] == "Done")
    assert "".join(done["extra"]["heading"]).endswith(f"That is {word} the budget β = {budget}.")


def test_a_cycle_is_marked():
    found = lesson(from_walks("p q r s", "s-p-q-r-p"))
    assert found.refusal == "Not a tree: p, q and r form a cycle."
    assert {frozenset(edge) for edge in found.scene["frames"][0]["marked_edges"]} == set(
        map(frozenset, [(0, 1), (1, 2), (0, 2)])
    )
    large = lesson(from_graph(nx.cycle_graph(3000)))
    assert len(large.scene["frames"][0]["marked_edges"]) == SHORTENED_TO - 1
    assert "too large to draw" in large.note


def test_given_vertices_cost_no_seed_and_ask_no_question():
    rng = random.Random(3)
    for instance in random_instances(80):
        given = frozenset(rng.sample(range(len(instance.names)), rng.randint(1, min(3, len(instance.names)))))
        instance = replace(instance, given=given)
        found, names = lesson(instance), {instance.names[v] for v in given}
        frames = found.scene["frames"]
        assert int(found.seeds.split()[0]) == brute_force(instance.problem())
        assert decisions(instance).keys() == set(instance.names) - names
        rows = table_after(found.scene, frames)
        assert {row[0] for row in rows if (row[5], row[8]) == ("0", "given")} == names
        assert all(int(row[9].split()[0]) <= value(row[9].split()[-1]) for row in rows if "≤" in row[9])
        for moment in moments(found.scene, range(len(frames))):
            assert [look["state"] for look in moment.looks if look.get("given")] == ["active"] * len(given)


def test_barred_vertices_are_refused_by_name():
    found = lesson(replace(worked_example(), barred=frozenset({0})))
    assert found.refusal == f"The tree algorithm cannot run: {worked_example().names[0]} is barred." and found.is_forest


def test_the_work_rises_to_one_visit_for_each_vertex_and_each_edge():
    for instance in random_instances(40):
        frames, n = lesson(instance).scene["frames"], len(instance.names)
        said = [frame["extra"]["work"] for frame in frames if frame["extra"]["chapter"] == "run"]
        visits, total = [int(text.split()[1]) for text in said], n + len(instance.edges)
        assert visits == sorted(visits) and (visits[0], visits[-2]) == (0, total)
        assert said[-1].startswith(f"Work: {total} of {total} row visits, for n = {n}.")
        assert said[-1].endswith(f" = {2**n}")
