"""A sheet's scripts repeat some of the mathematics. Here they must agree with Python."""

import json
import random
from pathlib import Path

import pytest

from tests.homework.students import attempt, homework
from tests.node import run_node
from tests.scenes.challenge.test_game import random_instance, solved
from tss.homework.kinds import KINDS
from tss.homework.kinds.seeds import seeds_form
from tss.model.question import GOALS
from tss.scenes.challenge.game import challenge_scene, judge


def in_node(cases):
    return json.loads(run_node(Path(__file__).with_name("sheet_maths.js"), stdin=json.dumps(cases)))


def pictures(frames):
    looks, shown = {}, []
    for frame in json.loads(json.dumps(frames)):
        looks = looks | frame.get("looks", {})
        shown.append((frame["label"], looks, frame.get("marks", {}), sorted(frame.get("arrows", []))))
    return shown


def test_the_spread_and_the_verdict_for_every_goal():
    rng, cases, instances, outcomes = random.Random(5), [], [], set()
    for goal in GOALS * 30:
        instance = random_instance(rng, goal)
        best, allowed = solved(instance), instance.problem().candidates()
        known = {"value": best.value, "bound": best.bound, "infeasible": best.status == "infeasible"}
        answers = [best.seeds, *(rng.sample(allowed, rng.randint(0, len(allowed))) for _ in range(6))]
        cases.append({"question": seeds_form(instance) | {"best": known}, "answers": answers})
        instances.append((instance, best))
    for (instance, best), case, results in zip(instances, cases, in_node(cases), strict=True):
        problem = instance.problem()
        for seeds, result in zip(case["answers"], results, strict=True):
            verdict = judge(instance, seeds, best)
            assert result["value"] == problem.value_of(problem.replay(seeds))
            assert (result["outcome"], result["title"]) == (verdict.outcome, verdict.title)
            assert pictures(result["frames"]) == pictures(challenge_scene(instance, seeds)["frames"])
            outcomes.add(verdict.outcome)
    assert outcomes == {"untried", "fails", "works", "best"}


@pytest.mark.parametrize("column", range(len(KINDS)), ids=KINDS)
def test_a_practice_sheet_marks_as_the_teacher_does(column):
    rng, kind, summaries = random.Random(column), list(KINDS.values())[column], ""
    exercises = [sheet.exercises[column] for sheet in homework(6, "medium").sheets]
    cases = [
        {
            "question": {"kind": kind.name} | kind.form(exercise) | kind.answers(exercise),
            "answers": [kind.read(exercise, None), *(attempt(rng, kind, exercise) for _ in range(40))],
        }
        for exercise in exercises
    ]
    for exercise, case, results in zip(exercises, cases, in_node(cases), strict=True):
        for answer, result in zip(case["answers"], results, strict=True):
            mark = kind.mark(exercise, answer)
            assert (result["tenths"], result["summary"]) == (mark.tenths, mark.summary)
            if mark.tenths or kind.name != "seeds":  # for a set that fails, Python knows more ways to say why
                assert "".join(result["firstMistake"]) == mark.first_mistake
            summaries += mark.summary
    assert {"seeds": "that works", "expression": "too many"}.get(kind.name, "earlier slip") in summaries
