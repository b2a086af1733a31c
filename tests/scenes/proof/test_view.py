"""A stored proof is shown as it was stored, and only if the checker passes it."""

import json
from dataclasses import replace

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.scenes.proof.test_cases import TRIANGLE
from tests.scenes.proof.test_scene import told
from tss.gallery.building import from_graph
from tss.model.errors import InputError
from tss.scenes.proof.view import VIEW, proof_view
from tss.solvers.control import Control

LONG = from_graph(nx.complete_graph(10))


def stored(instance, case=None, **changes):
    solution, proof, scene = told(instance, solver="clique-width")
    view = proof_view(instance, solution, proof, case)
    return replace(view, facts=json.loads(json.dumps(view.facts)) | changes, trusted=False), scene


def test_a_short_proof_is_stored_and_not_searched_for_again(monkeypatch):
    view, scene = stored(TRIANGLE)
    faster = VIEW.at_latency(Control(), view, 0)
    assert VIEW.staged(Control(), faster).scene["frames"][-1]["caption"].startswith("The 3 regions")
    monkeypatch.delattr("tss.scenes.proof.view.prove_instance")
    assert VIEW.staged(Control(), view).scene["frames"] == scene["frames"]


def test_a_long_proof_is_not_stored_but_its_opened_case_is():
    view, _ = stored(LONG, case=50)
    scene = VIEW.staged(Control(), view).scene
    assert view.facts.keys() == {"answer", "case"}
    assert scene["frames"][scene["opens_at"]]["label"] == "Case 50"


def nested(depth):
    return {"all": [nested(depth - 1)] if depth else []}


@pytest.mark.parametrize(
    ("proof", "message"),
    [
        ({"all": [{"region": ["p", "q"]}, {"region": ["q", "r"]}]}, "overlap"),
        ({"region": ["p", "q"], "cases": [{"seed": "p", "then": {"region": ["q", "r"]}}]}, "do not match"),
        ({"region": ["p", "x"]}, "not a vertex"),
        ({"region": ["p", "q"], "cases": [3]}, "neither"),
        ([], "neither"),
        (nested(100), "too deeply"),
    ],
)
def test_a_false_or_broken_proof_is_refused(proof, message):
    with pytest.raises(InputError, match=message):
        VIEW.staged(Control(), stored(TRIANGLE, proof=proof)[0])


def test_a_click_on_a_row_or_a_typed_number_opens_a_case(app):
    app.open(instance=LONG).button("Why not fewer?").click()
    caption, current = app.page.locator(".tss-caption"), app.stage().locator("tr[aria-current] th")
    expect(caption).to_contain_text("cases, all checked")
    app.stage().get_by_role("button", name="Case 1:").click()
    expect(caption).to_contain_text("Case 1: vertex")
    app.enter("Open a case", 50)
    expect(caption).to_contain_text("Case 50, within case")
    expect(current).to_contain_text("Case 50:")
    expect(current).to_be_in_viewport()
