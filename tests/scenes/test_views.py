import json
from dataclasses import replace

import pytest

from tss.features.learn.essay import sections
from tss.gallery import EXAMPLES, worked_example
from tss.model.errors import InputError
from tss.model.solution import Solution
from tss.scenes.clique_width.scene import walkthrough
from tss.scenes.clique_width.view import walkthrough_view
from tss.scenes.lesson.figures import LiveFigure
from tss.scenes.spread import view as spread_view
from tss.scenes.spread.view import answer_view, seeds_view
from tss.scenes.views import VIEWS, staged_view
from tss.solvers.control import Control
from tss.solvers.entry import solve_instance
from tss.stage.view import SavedView

TREE = worked_example()


def claimed(seeds, status="optimal", instance=TREE, name="spread"):
    return SavedView(name, instance, {"answer": {"status": status, "seeds": seeds, "bound": len(seeds)}})


def title_of(saved):
    return staged_view(Control(), saved).scene["title"]


def test_an_answer_shows_the_same_from_its_stored_facts():
    live = answer_view(TREE, solve_instance(Control(), TREE, "tree"))
    stored = SavedView("spread", TREE, json.loads(json.dumps(live.facts)))
    assert staged_view(Control(), stored) == staged_view(Control(), live)
    assert title_of(stored).endswith("No smaller set does.")


def test_the_stored_seeds_are_shown_and_not_the_solvers():
    scene = staged_view(Control(), claimed(["v1", "v4"])).scene
    assert scene["frames"][0]["caption"].startswith("The spread starts from 2 seeds: v4 and v1.")


@pytest.mark.parametrize("name", ["spread", "proof"])
def test_a_false_claim_to_be_best_is_not_repeated(name):
    title = title_of(claimed(["v1", "v5", "d"], name=name))
    assert "No smaller set does" not in title and "not proved best" in title


def test_a_false_claim_that_there_is_no_answer_is_not_repeated():
    assert title_of(claimed([], "infeasible", replace(TREE, budget=2))).startswith("2 seeds activate")


@pytest.mark.parametrize("saved", [claimed(["v1", "v5"]), claimed([], "infeasible", replace(TREE, budget=1))])
def test_a_claim_that_cannot_be_checked_in_time_is_called_so(monkeypatch, saved):
    nothing = Solution(status="unknown", seeds=[], rounds=[], value=None, bound=None, solver="auto", seconds=0, note="")
    monkeypatch.setattr(spread_view, "solve_instance", lambda *_: nothing)
    assert title_of(saved).endswith("which a short search could not confirm.")
    assert "No s" not in title_of(saved)


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        (claimed(["v1"]), "do not answer"),
        (claimed(["nobody"]), "nobody"),
        (claimed([["v1"]]), "list of names"),
        (claimed(["v1"], "splendid"), "status"),
        (SavedView("proof", TREE), "status"),
        (SavedView("expression", TREE), "needs an expression"),
        (SavedView("hologram", TREE), "hologram"),
    ],
)
def test_facts_that_do_not_fit_are_refused(saved, cause):
    with pytest.raises(InputError, match=cause):
        staged_view(Control(), saved)


def test_another_round_limit_gets_its_own_answer():
    slower = VIEWS["spread"].at_latency(Control(), claimed(["v1", "v5"]), 1)
    assert title_of(slower).startswith("4 seeds activate all 10 required vertices within 1 round.")


@pytest.mark.parametrize("instance", [TREE, replace(EXAMPLES["paper-path"].instance(), expression=None)])
def test_a_clique_width_view_has_the_steps_that_the_page_shows(instance):
    found = walkthrough(Control(), instance)
    again = staged_view(Control(), walkthrough_view(instance, found))
    assert again.scene["frames"] == found.scene["frames"]
    assert again.extra["panels"]["pruned"] == found.panels["pruned"]


def test_a_spread_that_stalls_keeps_its_cluster():
    karate = replace(EXAMPLES["karate"].instance(), rule="fraction:0.5", latency=None)
    assert "Blocked by" in staged_view(Control(), seeds_view(karate, [0])).scene["frames"][-1]["caption"]


def test_every_figure_of_learn_can_be_a_slide():
    figures = [section.figure for section in sections() if isinstance(section.figure, LiveFigure)]
    for state in (figure.states[figure.opening] for figure in figures):
        scene = staged_view(Control(), state.view or seeds_view(state.instance, state.seeds)).scene
        assert {node["name"] for node in scene["network"]["nodes"]} == set(state.instance.names)
