import random
from dataclasses import replace

import pytest

from tss.gallery import worked_example
from tss.gallery.generators import generate
from tss.model import edits
from tss.model.errors import InputError
from tss.model.instance import Instance


def by_name(instance):
    names = instance.names
    facts = {
        name: (instance.thresholds[v], instance.is_required(v), instance.positions.get(v), instance.root == v)
        for v, name in enumerate(names)
    }
    return facts, {frozenset((names[u], names[v])) for u, v in instance.edges}


@pytest.mark.parametrize("gone", range(12))
def test_deleting_a_vertex_leaves_the_others_as_they_were(gone):
    before = replace(worked_example(), positions={v: (v, -v) for v in range(12)}, root=4)
    facts, edges = by_name(before)
    name = before.names[gone]
    del facts[name]
    assert by_name(edits.delete_vertex(before, gone)) == (facts, {edge for edge in edges if name not in edge})


def test_a_merged_vertex_hands_over_its_edges_and_the_other_keeps_its_own_settings():
    edges = ((0, 1), (0, 2), (0, 3), (1, 2))
    instance = Instance(tuple("abcd"), edges, own_thresholds={0: 5, 2: 3}, barred=frozenset({0, 3}), root=0)
    merged = edits.merge_vertices(instance, 0, 2)
    assert merged == Instance(tuple("bcd"), ((0, 1), (1, 2)), own_thresholds={1: 3}, barred=frozenset({2}), root=1)


def test_a_new_vertex_is_required_and_follows_the_rule():
    instance = edits.add_vertex(worked_example(), "new", (1.0, 2.0))
    for v in range(3):
        instance = edits.set_edge(instance, 12, v, True)
    assert by_name(instance)[0]["new"] == (2, True, (1.0, 2.0), False)


def test_random_thresholds_stay_when_the_graph_changes():
    before = edits.set_rule(generate("erdos-renyi", 30), "random")
    assert edits.delete_vertex(before, 0).thresholds == before.thresholds[1:]


def test_edges_stay_simple_and_sorted():
    rng, instance, expected = random.Random(0), replace(generate("path", 6), edges=()), set()
    for _ in range(200):
        (u, v), present = rng.sample(range(6), 2), rng.random() < 0.5
        instance = edits.set_edge(instance, u, v, present)
        (expected.add if present else expected.discard)((min(u, v), max(u, v)))
        assert instance.edges == tuple(sorted(expected))


def test_only_a_changed_graph_loses_its_expression():
    instance = replace(worked_example(), expression="kept")
    assert edits.set_threshold(instance, 0, 5).expression == "kept"
    assert edits.set_edge(instance, 0, 1, True).expression == "kept"
    assert edits.set_edge(instance, 0, 1, False).expression is None
    assert edits.rename_vertex(instance, 0, "top").expression is None


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda instance: edits.rename_vertex(instance, 0, "a"), "already a vertex named “a”"),
        (lambda instance: edits.add_vertex(instance, "", (0, 0)), "needs a name"),
        (lambda instance: edits.set_edge(instance, 1, 1, True), "two different vertices"),
        (lambda instance: edits.set_rule(instance, "most"), "not a threshold rule"),
    ],
)
def test_a_bad_edit_names_its_cause(edit, cause):
    with pytest.raises(InputError, match=cause):
        edit(worked_example())


def test_starting_a_from_nobody_asks_a_question_that_reads_a():
    before = replace(worked_example(), at_least=3, goal="most-active", budget=2)
    after = edits.set_all_required(before, False)
    assert after.required == frozenset() and after.seeks_seeds_for_set
    assert edits.set_all_required(after, True).required is None
