import random
from dataclasses import replace

import pytest

from tests.scenes.challenge.test_game import PATH, optimal_sets, random_instance, solved
from tss.gallery.puzzles import PUZZLES
from tss.model.question import GOALS
from tss.scenes.challenge.hints import find_hint
from tss.solvers.control import Control


@pytest.mark.parametrize("goal", GOALS)
def test_hints_keep_what_can_be_kept_and_lead_to_a_win(goal):
    rng, followed = random.Random(goal), 0
    for _ in range(40):
        instance = random_instance(rng, goal)
        n, best, winners = len(instance.names), solved(instance), optimal_sets(instance.problem())
        allowed = instance.problem().candidates()
        seeds = rng.sample(allowed, rng.randint(0, min(len(allowed), 3)))
        for _ in range(2 * n):
            if not winners or set(seeds) in winners:
                break
            hint = find_hint(Control(), instance, seeds, best)
            followed += 1
            if any(set(seeds) <= winner for winner in winners):
                assert hint.vertex not in seeds
                seeds.append(hint.vertex)
                assert any(set(seeds) <= winner for winner in winners)
            else:
                named = set(seeds[: seeds.index(hint.vertex) + 1])
                assert hint.text.startswith("No ")
                assert not any(named <= winner for winner in winners)
                seeds.remove(hint.vertex)
        assert not winners or set(seeds) in winners
    assert followed >= 20


def test_hints_in_words():
    hub = PUZZLES["hub"].instance

    def hint(names):
        return find_hint(Control(), hub, hub.network.indices_of(names, ""), solved(hub)).text

    assert hint("e") == "No smallest set holds e. Take e back."
    assert hint("ab") == "No smallest set holds b together with a. Take b back."
    assert hint("acg") == "A smallest set has 4 seeds. Keep what you have, and add h."


def test_a_hint_calls_nothing_smallest_without_a_proof():
    unproved = replace(solved(PATH), status="feasible", seeds=[1, 3], value=2, bound=0)
    assert find_hint(Control(), PATH, [], unproved).text.startswith("The best set that the solver found has 2 seeds.")
