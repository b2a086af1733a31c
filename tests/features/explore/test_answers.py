from dataclasses import replace
from types import SimpleNamespace

from tss.analysis.alternatives import Alternative
from tss.features.explore.answers import Answers
from tss.gallery.generators import generate
from tss.solvers.control import Answer
from tss.solvers.entry import replayed

PROBLEM = replace(generate("path", 4), rule="1", latency=2).problem()


def solution(status, *seeds):
    return replayed(PROBLEM, Answer(status, seeds), "heuristic", 0)


def answers_ending_with(final):
    return Answers(PROBLEM, SimpleNamespace(result=final), "auto")


def test_a_held_set_stays_and_a_better_one_is_offered():
    first, final = solution("feasible", 0, 3), solution("optimal", 1)
    answers = answers_ending_with(final)
    answers.held = answers.tag(first)["seeds"]
    shown, offer = answers.presented(answers.newest(True))
    assert shown == first and offer == "A better answer has arrived: 1 seed."
    answers.held = None
    assert answers.presented(final) == (final, "")


def test_a_held_set_of_the_final_size_is_proved_with_it_and_nothing_is_offered():
    answers = answers_ending_with(solution("optimal", 1))
    answers.held = answers.tag(solution("feasible", 2))["seeds"]
    shown, offer = answers.presented(answers.newest(True))
    assert (shown.status, shown.seeds, shown.rounds[1], offer) == ("optimal", [2], [1, 3], "")


def test_the_smallest_sets_take_turns_once_all_are_found():
    answers = answers_ending_with(solution("optimal", 1))
    for found in (Alternative(solution("optimal", 2)), Alternative(None, exhausted=True)):
        answers.ask_for_another()
        answers.take(found)
        answers.take(found)
    assert answers.newest(True).seeds == [2]
    answers.ask_for_another()
    assert answers.newest(True).seeds == [1] and not answers.seeking
    assert "number 1. There are exactly 2 smallest sets" in answers.about_the_sets()
