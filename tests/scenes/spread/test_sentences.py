from dataclasses import replace

import pytest

from tss.gallery import worked_example
from tss.scenes.spread.sentences import answer_sentence, trial_sentence
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance


@pytest.mark.parametrize(
    ("changes", "sentence"),
    [
        ({}, "2 seeds activate all 10 required vertices within 3 rounds. No smaller set does."),
        ({"required": frozenset()}, "No vertex is required, so no seed is needed."),
        (
            {"required": frozenset({0})},
            "1 seed activates the one required vertex within 3 rounds. No smaller set does.",
        ),
        (
            {"budget": 1},
            "No set of at most 1 seed activates all 10 required vertices within 3 rounds. It takes at least 2.",
        ),
        ({"at_least": 13}, "No set activates at least 13 vertices: the graph has 12 vertices."),
        (
            {"goal": "fewest-rounds", "budget": 3},
            "3 seeds activate all 10 required vertices within 2 rounds. With at most 3 seeds, no set is faster.",
        ),
        (
            {"goal": "most-active", "budget": 2},
            "2 seeds activate 12 of 12 vertices within 3 rounds. With at most 2 seeds, no set activates more.",
        ),
    ],
)
def test_the_answer_is_a_sentence(changes, sentence):
    instance = replace(worked_example(), **changes)
    assert answer_sentence(instance.problem(), solve_instance(Control(), instance)) == sentence


def test_an_unproved_answer_gives_its_bound():
    instance = worked_example()
    unproved = replace(solve_instance(Control(), instance), status="feasible", bound=1)
    assert answer_sentence(instance.problem(), unproved).endswith("; at least 1 is needed. This is not proved best.")


def test_own_seeds_that_fall_short_are_counted():
    problem = worked_example().problem()
    sentence = trial_sentence(problem, problem.replay([1]))
    assert sentence == "Your 1 seed activates only 5 of the 10 required vertices within 3 rounds."
