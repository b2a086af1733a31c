"""The view ``clique-width``: the algorithm's run on the instance's expression, or the ``guided`` lesson on it."""

from dataclasses import replace
from pathlib import Path

from tss.model.errors import InputError
from tss.model.instance import Instance
from tss.scenes.clique_width.scene import Walkthrough, walkthrough_of
from tss.scenes.clique_width.tracing import traced
from tss.solvers.control import Control
from tss.stage.view import SavedView, StagedView, ViewType


def walkthrough_view(instance: Instance, found: Walkthrough) -> SavedView:
    """The expression is kept with the instance, since another search might find another."""
    instance = replace(instance, expression=found.expression)
    return SavedView("clique-width", instance, {"guided": found.panels["guided"]})


def _staged(control: Control, saved: SavedView) -> StagedView:
    instance = saved.instance
    if not instance.names:
        raise InputError("The graph is empty, so there is nothing to step through.")
    found = walkthrough_of(instance, traced(control.quiet(), instance), saved.facts.get("guided") is True)
    return StagedView(found.scene, "width", {"panels": found.panels}, Path(__file__).parent / "web")


VIEW = ViewType("The clique-width algorithm", "clique_width", _staged, lambda _, saved, latency: saved.at(latency))
