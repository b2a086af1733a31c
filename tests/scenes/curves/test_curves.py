import csv
import io
import random
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import inf

import networkx as nx
import pytest

from tests.oracles import brute_force, random_forest, random_graph, random_problem, slow_value, with_given_and_barred
from tss.analysis import curve_search as search
from tss.analysis.curve_search import search_curves
from tss.analysis.curves import CURVES, Point, charted, merged, problem_at, tick, x_range
from tss.analysis.rivals import RIVALS, compare_rivals
from tss.gallery import worked_example
from tss.gallery.building import from_graph, from_walks
from tss.gallery.generators import generate
from tss.model.instance import Instance
from tss.model.question import GOALS
from tss.scenes.curves import words
from tss.scenes.curves.charts import curve_chart
from tss.scenes.curves.rivals_chart import rivals_chart
from tss.solvers.control import Control

AMPLE = 600  # seconds; every search here ends by proof


def random_instance(seed, goal="fewest-seeds", marked=False):
    rng = random.Random(seed)
    graph = (random_forest if seed % 3 == 0 else random_graph)(rng, seed % 9)
    problem = random_problem(rng, graph, goal, counting=seed % 4 == 1)
    problem = with_given_and_barred(rng, problem) if marked else problem
    fields = ("latency", "required", "at_least", "budget", "goal", "given", "barred")
    settings = {name: getattr(problem, name) for name in fields}
    return from_graph(graph, own_thresholds=dict(enumerate(problem.thresholds)), **settings)


def curves_of(instance, curves=CURVES):
    found = list(search_curves(Control(AMPLE), instance, (), curves))
    return [charted(instance, found, curve) for curve in curves]


def pairs(points):
    return [(point.x, point.value if point.solvable else None) for point in points]


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_the_worked_example():
    seeds, reach = curves_of(worked_example())
    assert pairs(seeds) == [(0, 10), (1, 4), (2, 3), (3, 2), (inf, 2)]
    assert pairs(reach) == [(0, 0), (1, 7), (2, 12), (3, 12)]
    sentence = words.curves_sentence(worked_example(), seeds)
    assert sentence == "Speed costs seeds: 4 to finish in 1 round, but 2 to finish in 3 rounds."


@pytest.mark.parametrize("marked", [False, True])
@pytest.mark.parametrize("seed", range(27))
def test_curves_are_sound_at_every_moment_and_exact_in_the_end(seed, marked):
    instance, found, optimum = random_instance(seed, marked=marked), [], {}
    for finding in search_curves(Control(AMPLE), instance, (), (*CURVES, "share")):
        found.append(finding)
        points = merged(found, finding.curve)
        sign = -1 if finding.curve == "reach" else 1
        values = [point.value if point.solvable else inf for point in points]
        assert values == sorted(values, reverse=finding.curve == "seeds")
        for point in points:
            problem, place = problem_at(instance, point.curve, point.x), (point.curve, point.x)
            if place not in optimum:
                optimum[place] = brute_force(problem)
            assert point.solvable == (optimum[place] is not None)
            if point.solvable:
                assert slow_value(problem, point.seeds) == point.value and instance.given.isdisjoint(point.seeds)
                assert sign * point.bound <= sign * optimum[place] <= sign * point.value
    seeds, reach, share = (charted(instance, found, curve) for curve in (*CURVES, "share"))
    assert all(point.proved for point in seeds + reach + share)
    assert {0, inf, inf if instance.latency is None else instance.latency} <= {point.x for point in seeds}
    most = brute_force(problem_at(instance, "reach", len(instance.names)))
    assert (reach[0].x, reach[-1].value, share[-1].x) == (0, most, 1)
    for points in (seeds, reach, share):
        texts = [mark["text"] for mark in curve_chart(instance, points[0].curve, points)["points"]]
        assert texts == [str(point.value) if point.solvable else "" for point in points]


def test_the_curve_against_q_has_every_step_or_else_tenths_and_the_own_share():
    star = replace(generate("star", 4), rule="fraction:0.4", barred=frozenset({0}), latency=None)
    (points,) = curves_of(star, ["share"])
    assert [(tick(x), value) for x, value in pairs(points)] == [("1/3", 1), ("0.4", 2), ("2/3", 2), ("1", 3)]
    assert words.shares_sentence(star, points) == "1 seed will do up to q = 1/3, but q = 1 takes 3."
    assert rows_of(words.curves_csv(star, points))[1]["q"] == "0.4"
    tenths = [Fraction(k, 10) for k in range(1, 11)]
    for share in ("2/7", "0." + "123456789" * 3 + "012"):
        large = replace(generate("star", 30), rule=f"fraction:{share}")
        assert x_range(large, [], "share") == [Fraction(share), *tenths] and tick(Fraction(share)) == share


def test_where_barred_vertices_leave_no_answer_the_curve_says_so():
    path = from_walks("a b c d", "a-b-c-d", rule="1", barred=frozenset({2, 3}), latency=1)
    seeds, reach = curves_of(path)
    assert pairs(seeds) == [(0, None), (1, None), (2, 1), (3, 1), (inf, 1)]
    assert pairs(reach) == [(0, 0), (1, 3), (2, 3)]
    assert words.curves_sentence(path, seeds) == "The best set has 1 seed. No set is done within 1 round."
    assert [row["status"] for row in rows_of(words.curves_csv(path, seeds))][1:3] == ["infeasible", "optimal"]


def test_neighbours_prove_a_point_between_them():
    found = [
        Point("seeds", 1, [0, 1, 2], 3, 1, works_from=1),
        Point("seeds", 2, [0, 1, 2, 3], 4, 0, works_from=2),
        Point("seeds", inf, [4, 5, 6], 3, 3, works_from=9),
    ]
    assert [(point.seeds, point.proved) for point in merged(found, "seeds")] == [([0, 1, 2], True)] * 3


@pytest.mark.parametrize("marks", [{}, {"given": frozenset({3, 40}), "barred": frozenset({0, 1, 90})}])
def test_a_large_graph_is_improved_from_its_known_sets_and_a_stop_keeps_them(monkeypatch, marks):
    monkeypatch.setattr(search, "_SHORTEST_FRESH_TURN", inf)
    instance = from_graph(nx.barabasi_albert_graph(150, 3, seed=1), latency=2, **marks)
    control, found, first = Control(AMPLE), [], {}
    monkeypatch.setattr(search, "_FIRST_PASS_SHARE", 0.02)
    for point in search_curves(control, instance):
        found.append(point)
        if point.curve == "seeds" and point.value < first.setdefault(point.x, point.value):
            control.stop.set()
    assert control.stop.is_set()
    for point in found:
        value = slow_value(problem_at(instance, point.curve, point.x), point.seeds)
        assert value == (point.value if point.solvable else None)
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
    assert ({value for _, value in pairs(seeds)}, pairs(reach)) == ({None}, [(0, 0), (1, 2), (2, 2)])
    assert words.curves_sentence(instance, seeds) == "No set activates at least 3 vertices: the graph has 2 vertices."
    assert curve_chart(instance, "seeds", seeds)["key"] == [("none", "no set works")]


def test_an_unproved_point_has_another_shape_and_shows_its_bound():
    points = [Point("seeds", 0, [], 10, 10, 0), Point("seeds", 1, [], 6, 4, 1)]
    drawn = curve_chart(worked_example(), "seeds", points)["points"]
    assert [(mark["kind"], mark["y"], mark["bound"]) for mark in drawn] == [("proved", 1, None), ("unproved", 0.6, 0.4)]
    assert words.curves_sentence(worked_example(), points).endswith("(the best found).")
    assert words.proved_sentence(points) == "1 of 2 points proved best."


def test_curves_as_csv_keep_names_as_text():
    instance = Instance(("=1+1", "Smith, J"), latency=1)
    rows = rows_of(words.curves_csv(instance, [point for curve in curves_of(instance) for point in curve]))
    last = next(row for row in rows if row["lambda"] == "inf")
    assert list(last.values()) == ["fewest-seeds", "inf", "", "2", "2", "optimal", '\'=1+1, "Smith, J"']
    assert [row["budget"] for row in rows if row["goal"] == "most-active"] == ["0", "1", "2"]


@pytest.mark.parametrize("marked", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_rivals_are_valid_and_exact_ones_equal_brute_force(seed, marked):
    instance = random_instance(seed, GOALS[seed // 4], marked)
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
