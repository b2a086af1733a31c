import csv
import io
import random
from dataclasses import replace
from itertools import pairwise
from math import inf

import networkx as nx
import pytest

from tests.oracles import brute_force, random_forest, random_graph, random_problem, slow_value
from tss.analysis import curve_search as search
from tss.analysis.curve_search import search_curves
from tss.analysis.curves import CURVES, Point, charted, merged, problem_at, x_range
from tss.analysis.rivals import RIVALS, compare_rivals
from tss.gallery import worked_example
from tss.gallery.building import from_graph, from_walks
from tss.model.instance import Instance
from tss.model.question import GOALS
from tss.scenes.curves import words
from tss.scenes.curves.charts import curve_chart, rivals_chart
from tss.solvers.control import Control

AMPLE = 600  # seconds; every search here ends by proof


def random_instance(seed, goal="fewest-seeds"):
    rng = random.Random(seed)
    graph = (random_forest if seed % 3 == 0 else random_graph)(rng, seed % 9)
    problem = random_problem(rng, graph, goal, counting=seed % 4 == 1)
    settings = {name: getattr(problem, name) for name in ("latency", "required", "at_least", "budget", "goal")}
    return from_graph(graph, own_thresholds=dict(enumerate(problem.thresholds)), **settings)


def curves_of(instance):
    found = list(search_curves(Control(AMPLE), instance))
    return [charted(instance, found, curve) for curve in CURVES]


def pairs(points):
    return [(point.x, point.value) for point in points]


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_the_worked_example():
    seeds, reach = curves_of(worked_example())
    assert pairs(seeds) == [(0, 10), (1, 4), (2, 3), (3, 2), (inf, 2)]
    assert pairs(reach) == [(0, 0), (1, 7), (2, 12), (3, 12)]
    sentence = words.curves_sentence(worked_example(), seeds)
    assert sentence == "Speed costs seeds: 4 to finish in 1 round, but 2 to finish in 3 rounds."


@pytest.mark.parametrize("seed", range(27))
def test_curves_are_sound_at_every_moment_and_exact_in_the_end(seed):
    instance, found, optimum = random_instance(seed), [], {}
    for finding in search_curves(Control(AMPLE), instance):
        found.append(finding)
        points = merged(found, finding.curve)
        sign = 1 if finding.curve == "seeds" else -1
        assert all(sign * left.value >= sign * right.value for left, right in pairwise(points))
        for point in points:
            problem, place = problem_at(instance, point.curve, point.x), (point.curve, point.x)
            if place not in optimum:
                optimum[place] = brute_force(problem)
            assert slow_value(problem, point.seeds) == point.value
            assert sign * point.bound <= sign * optimum[place] <= sign * point.value
    seeds, reach = (charted(instance, found, curve) for curve in CURVES)
    assert all(point.proved for point in seeds + reach)
    assert {0, inf, inf if instance.latency is None else instance.latency} <= {point.x for point in seeds}
    assert (reach[0].x, reach[-1].value) == (0, len(instance.names))
    for curve, points in zip(CURVES, (seeds, reach), strict=True):
        assert list(curve_chart(instance, curve, points, "").data[0].y) == [point.value for point in points]


def test_neighbours_prove_a_point_between_them():
    found = [
        Point("seeds", 1, [0, 1, 2], 3, 1, works_from=1),
        Point("seeds", 2, [0, 1, 2, 3], 4, 0, works_from=2),
        Point("seeds", inf, [4, 5, 6], 3, 3, works_from=9),
    ]
    assert [(point.seeds, point.proved) for point in merged(found, "seeds")] == [([0, 1, 2], True)] * 3


def test_a_large_graph_is_improved_from_its_known_sets_and_a_stop_keeps_them(monkeypatch):
    monkeypatch.setattr(search, "_SHORTEST_FRESH_TURN", inf)
    instance = from_graph(nx.barabasi_albert_graph(150, 3, seed=1), latency=2)
    control, found, first = Control(AMPLE), [], {}
    monkeypatch.setattr(search, "_FIRST_PASS_SHARE", 0.02)
    for point in search_curves(control, instance):
        found.append(point)
        if point.curve == "seeds" and point.value < first.setdefault(point.x, point.value):
            control.stop.set()
    assert control.stop.is_set()
    assert all(slow_value(problem_at(instance, point.curve, point.x), point.seeds) == point.value for point in found)
    assert {point.curve for point in found} == set(CURVES)


def test_a_finished_search_is_not_repeated():
    found = list(search_curves(Control(AMPLE), worked_example()))
    earlier = [point for curve in CURVES for point in merged(found, curve)]
    assert list(search_curves(Control(AMPLE), worked_example(), earlier)) == []


def test_ranges_stay_short_on_a_long_path():
    n = 36_000
    path = Instance(tuple(map(str, range(n))), tuple(pairwise(range(n))), latency=1000)
    found = [Point("seeds", inf, [0], 1, 1, n - 1), Point("reach", 12_000, [], n, n, 12_000)]
    latencies, budgets = (x_range(path, found, curve) for curve in CURVES)
    assert {0, 1, 2, 1000, n - 1, inf} <= set(latencies) and len(latencies) <= 20
    assert budgets == list(range(0, 12_001, 2000))


def test_a_count_that_no_set_meets_leaves_the_other_curve():
    instance = from_walks("a b", "a-b", at_least=3)
    seeds, reach = curves_of(instance)
    assert (seeds, pairs(reach)) == ([], [(0, 0), (1, 2), (2, 2)])
    assert words.curves_sentence(instance, seeds) == "No set activates 3 vertices: the graph has 2 vertices."
    assert not curve_chart(instance, "seeds", seeds, "").data[0].y


def test_an_unproved_point_has_another_shape_and_shows_its_bound():
    points = [Point("seeds", 0, [], 10, 10, 0), Point("seeds", 1, [], 6, 4, 1)]
    traces = {trace.name: trace for trace in curve_chart(worked_example(), "seeds", points, "λ = 1").data}
    assert traces["points"].marker.symbol == ("circle", "diamond-open")
    assert (traces["bound"].y, traces["playing"].y) == ((4,), (6,))
    assert words.curves_sentence(worked_example(), points).endswith("(the best found).")
    assert words.proved_sentence(points) == "1 of 2 points proved best."


def test_curves_as_csv_keep_names_as_text():
    instance = Instance(("=1+1", "Smith, J"), latency=1)
    rows = rows_of(words.curves_csv(instance, [point for curve in curves_of(instance) for point in curve]))
    last = next(row for row in rows if row["lambda"] == "inf")
    assert list(last.values()) == ["fewest-seeds", "inf", "", "2", "2", "optimal", '\'=1+1, "Smith, J"']
    assert [row["budget"] for row in rows if row["goal"] == "most-active"] == ["0", "1", "2"]


@pytest.mark.parametrize("seed", range(12))
def test_rivals_are_valid_and_exact_ones_equal_brute_force(seed):
    instance = random_instance(seed, GOALS[seed // 4])
    problem, results = instance.problem(), list(compare_rivals(Control(AMPLE), instance))
    best = brute_force(problem)
    assert [result.rival for result in results] == list(RIVALS)
    for result in results:
        if result.value is not None:
            assert slow_value(problem, result.seeds) == result.value
        if result.rival in ("clique-width", "cp-sat", "auto"):
            assert (result.status, result.value) == ("infeasible" if best is None else "optimal", best)
    assert list(rivals_chart(instance, results, "").data[0].x) == [r.value for r in results if r.value is not None]
    assert [row["solver"] for row in rows_of(words.rivals_csv(instance, results))] == list(RIVALS)
    assert ("No set" if best is None else f"The best possible is {best} ") in words.rivals_sentence(problem, results)


def test_a_solver_that_does_not_apply_says_why():
    triangle = from_walks("a b c", "a-b-c-a", latency=1)
    for instance, reason in ((triangle, "cycle"), (replace(worked_example(), at_least=3), "α")):
        tree = next(result for result in compare_rivals(Control(AMPLE), instance) if result.rival == "tree")
        *numbers, remark = words.result_cells(tree)
        assert numbers == ["–"] * 3 and remark.startswith("Does not apply.") and reason in remark
