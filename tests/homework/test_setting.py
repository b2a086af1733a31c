import json
import re
from dataclasses import replace
from itertools import combinations
from math import inf

import networkx as nx
import pytest

from tests.homework.students import homework
from tests.oracles import brute_force, slow_rounds, slow_value
from tss.cli.grade import SITE_NAMES
from tss.cli.homework import KIND_NAMES, LEVEL_NAMES
from tss.gallery.building import from_graph, from_walks
from tss.homework.gradebook import GRADEBOOKS
from tss.homework.key import Key, Sheet, save_key
from tss.homework.kinds import KINDS
from tss.homework.kinds.kind import LEVELS, Exercise
from tss.homework.pages import homework_files, sheet_page
from tss.homework.roster import Student, numbered_students
from tss.homework.setting import Plan, draw_questions, make_key
from tss.layout.placing import placed
from tss.model.errors import InputError
from tss.solvers import tree
from tss.solvers.cliquewidth import graph_of, parse_expression
from tss.solvers.control import Control


def drawn(*arguments, **options):
    return draw_questions(Control(inf), Plan(*arguments, **options))


def coloured(exercise):
    instance = exercise.instance
    given = exercise.seeds if exercise.kind == "spread" else ()
    graph = nx.Graph(instance.edges)
    for v, t in enumerate(instance.thresholds):
        graph.add_node(v, colour=(t, instance.is_required(v), v in given, v == instance.root))
    return graph


def assert_all_differ(exercises):
    for one, other in combinations(map(coloured, exercises), 2):
        assert not nx.vf2pp_is_isomorphic(one, other, "colour")


def difficulty(exercise):
    instance, problem = exercise.instance, exercise.instance.problem()
    size = (problem.n, len(instance.edges), instance.latency, sum(problem.required_flags()))
    if exercise.kind == "spread":
        rounds = slow_rounds(problem.network.adjacency, problem.thresholds, exercise.seeds, None)
        return (*size, len(rounds[0]), len(rounds), sum(map(len, rounds)))
    if exercise.kind == "expression":
        expression = parse_expression(instance.expression)
        names, edges = graph_of(expression)
        assert {frozenset(names[v] for v in edge) for edge in edges} == {
            frozenset(instance.names[v] for v in edge) for edge in instance.edges
        }
        return (*size, expression.k, len(expression.operations))
    if exercise.kind == "seeds":
        assert slow_value(problem, exercise.seeds) == brute_force(problem)
    else:
        assert {step.case for step in tree.trace(problem, instance.root)} == {"a", "b", "c", "children", "unneeded"}
    return (*size, brute_force(problem))


@pytest.mark.parametrize(("level", "count"), [("easy", 30), ("medium", 6), ("hard", 3)])
def test_questions_differ_and_are_equally_hard(level, count):
    for exercises in zip(*(sheet.exercises for sheet in homework(count, level).sheets), strict=True):
        assert_all_differ(exercises)
        assert len(set(map(difficulty, exercises))) == 1


def test_the_random_seed_decides_and_a_late_student_changes_nobody_elses_sheet():
    assert homework(30).sheets[:3] == homework(3).sheets
    assert {sheet.id for sheet in homework(3, random_seed=1).sheets}.isdisjoint(s.id for s in homework(30).sheets)
    assert drawn(2, 20240917, ("seeds",), "easy").by_student[1] == homework(3).sheets[1].exercises[2:3]


def test_on_a_teachers_graph_only_a_differs():
    graph = from_graph(nx.frucht_graph(), latency=2, goal="most-active", budget=1, random_seed=987654321)
    questions = drawn(8, 1, ("seeds",), graph=graph)
    exercises = [exercise for (exercise,) in questions.by_student]
    assert_all_differ(exercises)
    optimum = brute_force(replace(graph, goal="fewest-seeds", budget=None).problem())
    assert {difficulty(exercise)[-1] for exercise in exercises} == {optimum}
    assert len(set(map(difficulty, exercises))) == 1
    assert all((e.instance.edges, e.instance.thresholds) == (graph.edges, graph.thresholds) for e in exercises)
    assert "goal, α and β are not used" in questions.notes[0]


def test_a_graph_that_cannot_serve_is_named():
    edge = from_walks("a b", "a-b")
    assert "only 1 really different question" in drawn(3, 1, ("seeds",), graph=edge).notes[-1]
    with pytest.raises(InputError, match="needs no seed"):
        drawn(3, 1, ("seeds",), graph=replace(edge, rule="0"))
    with pytest.raises(InputError, match="too large"):
        drawn(3, 1, ("seeds",), graph=from_graph(nx.path_graph(301)))
    with pytest.raises(InputError, match="not among the kinds"):
        drawn(3, 1, ("spread",), graph=edge)


def data_in(page):
    return json.loads(re.search(r'id="tss-data">(.*?)</script>', page)[1])


def test_a_sheet_to_hand_in_holds_no_answers():
    key = homework()
    page, practice = sheet_page(key, 1), sheet_page(replace(key, practice=True), 1)
    assert max(len(page.encode()), len(practice.encode())) < 1_500_000
    assert str(key.random_seed) not in page
    assert ("MARKERS" in page, "MARKERS" in practice) == (False, True)
    asked = {"kind", "title", "task", "rules", "marking", "scene"}
    own = [{"columns", "rows", "latency"}] * 2 + [{"question"}, {"formulas"}]
    spread, table, seeds, expression = questions = data_in(page)["questions"]
    assert [set(question) - asked for question in questions] == own
    assert all(len(question["scene"]["frames"]) == 1 for question in questions)
    assert len(spread["scene"]["frames"][0]["looks"]) == len(key.sheets[0].exercises[0].seeds)
    assert not any(question["scene"]["frames"][0].get("looks") for question in (table, seeds, expression))
    assert expression["scene"]["network"]["edges"] == []

    # Another answer to the same question leaves no trace, on screen or on paper.
    sheet = key.sheets[0]
    *others, smallest, built = sheet.exercises
    other = replace(
        sheet,
        exercises=(*others, replace(smallest, seeds=(0,)), replace(built, instance=replace(built.instance, edges=()))),
    )
    assert sheet_page(replace(key, sheets=(other,)), 1) == page


def test_names_stay_text():
    names = [
        "</script><img src=x onerror=alert(1)>",
        "../../etc/passwd",
        "CON",
        "Zoë Ünal",
        "Zoë Ünal",
        "李" * 200,
        "?",
    ]
    plan = Plan(len(names), 1, ("spread",))
    key = make_key(plan, draw_questions(Control(inf), plan), list(map(Student, names)), "<b>x</b>", False)
    files = dict(homework_files(key))
    assert list(files)[3:] == [
        "students/01-script-img-src-x-onerror-alert-1.html",
        "students/02-etc-passwd.html",
        "students/03-CON.html",
        "students/04-Zoë-Ünal.html",
        "students/05-Zoë-Ünal.html",
        f"students/06-{'李' * 50}.html",
        "students/07.html",
    ]
    assert [data_in(page.decode())["name"] for page in list(files.values())[3:]] == names
    assert not any(b"<img src=x" in page or b"<b>x" in page for page in list(files.values())[1:])
    assert json.loads(save_key(key))["sheets"][0]["name"] == names[0]


def test_another_title_or_practice_makes_other_sheets_of_the_same_questions():
    plan = Plan(1, 5, ("spread",))
    questions, students = draw_questions(Control(), plan), numbered_students(1)
    variants = [("Class A", False), ("Class B", False), ("Class A", True)]
    assert len({make_key(plan, questions, students, *variant).sheets[0].id for variant in variants}) == 3


def test_the_largest_graph_fits_in_a_sheet():
    graph = nx.relabel_nodes(nx.gnm_random_graph(300, 1500, seed=1), lambda v: f"{v} " + "ü" * 54)
    instance = placed(from_graph(graph, rule="1"))
    spread, table, _, expression = homework(3, "hard").sheets[0].exercises
    sheet = Sheet("", Student("Ann"), (spread, table, Exercise("seeds", instance, (0,)), expression))
    assert len(sheet_page(Key("", True, 1, (sheet,)), 1).encode()) < 1_500_000
    longer = replace(instance, names=tuple(f"{name}ü" for name in instance.names))
    for larger in (longer, from_graph(nx.gnm_random_graph(300, 1501))):
        with pytest.raises(InputError, match="too large for a sheet"):
            drawn(1, 1, ("seeds",), graph=larger)


def test_the_command_knows_every_kind_level_and_site():
    assert (tuple(KINDS), LEVELS, tuple(GRADEBOOKS)) == (KIND_NAMES, LEVEL_NAMES, SITE_NAMES)
