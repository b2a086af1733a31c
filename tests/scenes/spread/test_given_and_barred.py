import random
from dataclasses import replace

import pytest

from tests.exports.scenes import export
from tests.oracles import brute_force, random_graph, random_problem, slow_value, with_given_and_barred
from tss.analysis.completion import completion
from tss.gallery import worked_example
from tss.gallery.generators import generate
from tss.homework.own_graph import own_exercises
from tss.homework.pages import challenge_page
from tss.layout.placing import placed
from tss.model.errors import InputError
from tss.model.question import GOALS
from tss.scenes.map.scene import map_scene, whole_scene
from tss.scenes.spread.sentences import answer_sentence, completion_sentence
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance


def marked(given="", barred="", **settings):
    tree = worked_example()
    given, barred = (frozenset(tree.network.indices_of(names.split(), "")) for names in (given, barred))
    return replace(tree, given=given, barred=barred, **settings)


@pytest.mark.parametrize(
    ("instance", "words"),
    [
        (marked("v1"), "1 seed and 1 given vertex activate all 10 required vertices within 3 rounds."),
        (marked("v1 v5"), "No seed is needed: a spread from 2 given vertices activates all 10"),
        (marked("", "d v2", latency=1), "within 1 round: d is barred, and cannot be reached in time."),
        (marked("", "v1 a b", latency=None), "v1, a and b are barred, and can never be reached."),
        (marked("", "v5", budget=1), "No set of at most 1 seed activates"),
    ],
)
def test_the_answer_in_words(instance, words):
    assert words in answer_sentence(instance.problem(), solve_instance(Control(), instance))


@pytest.mark.parametrize("name", ["svg", "tikz", "html", "csv", "latex"])
def test_an_export_has_their_words_only_when_it_has_them(name):
    def text(instance):
        content = export(name, whole_scene(instance, instance.problem().replay([]))).content.decode().lower()
        return content.split('id="tss-data">')[-1].split("</script>")[0]

    assert "given" in text(marked("v1", "v5")) and "barred" in text(marked("v1", "v5"))
    assert "given" not in text(marked()) and "barred" not in text(marked())


def test_a_map_marks_them_and_counts_no_given_vertex_as_a_seed():
    path = replace(generate("path", 4), rule="1", given=frozenset({0}), barred=frozenset({1}))
    places = {"x": [0, 10, 20, 30], "y": [0, 5, 0, 5], "links": []}
    scene = map_scene(path, path.problem().replay([3]), "", places)
    assert scene["seeds"] == [path.names[3]] and "1 seed and 1 given vertex" in scene["frames"][0]["caption"]
    assert all(f">{word}</text>" in export("svg", scene).content.decode() for word in ("given", "barred"))


@pytest.mark.parametrize("goal", GOALS)
def test_finishing_a_set_is_as_good_as_brute_force(goal):
    rng, finished = random.Random(goal), set()
    for _ in range(40):
        problem = with_given_and_barred(rng, random_problem(rng, random_graph(rng, rng.randint(2, 7)), goal))
        picks = [v for v in problem.candidates() if rng.random() < 0.3]
        seeds, proved = completion(problem, picks, Control())
        spare = None if problem.budget is None else problem.budget - len(picks)
        best = None if (spare or 0) < 0 else brute_force(replace(problem, given=problem.given | {*picks}, budget=spare))
        assert proved and (seeds is None) == (best is None)
        if seeds is not None:
            assert seeds >= {*picks} and slow_value(problem, seeds) == best + (len(picks) if problem.seeks_seeds else 0)
        finished.add(seeds is not None)
    assert finished == {True, False}


def test_a_set_that_cannot_be_finished_says_why():
    assert completion_sentence(marked(budget=2).problem(), None, True).endswith("within at most 2 seeds.")
    assert completion_sentence(marked().problem(), [0], False).endswith("This is not proved best.")


def test_a_challenge_keeps_them_and_a_homework_refuses_them():
    page = challenge_page(placed(marked("v1", "v5")), None, False)
    assert "v1 is active from the start. v5 is barred from the seeds." in page and "Any vertex may be" not in page
    with pytest.raises(InputError, match=r"your graph has some: v5\. Take those marks off"):
        next(own_exercises(Control(), marked("", "v5"), random.Random(0), []))
