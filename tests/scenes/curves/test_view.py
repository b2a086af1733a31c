import json
from dataclasses import replace

import pytest

from tests.scenes.curves.test_curves import curves_of
from tss.analysis.curves import CURVES
from tss.exports import FORMATS
from tss.exports.map_composition import composition_for
from tss.exports.shapes import Box, Text
from tss.gallery import worked_example
from tss.gallery.generators import generate
from tss.model.errors import InputError
from tss.scenes.curves.view import curves_view
from tss.scenes.views import staged_view
from tss.solvers.control import Control
from tss.stage.palette import LIGHT
from tss.stage.view import SavedView

TREE = worked_example()


def view_of(instance, curves=CURVES):
    return curves_view(instance, dict(zip(curves, curves_of(instance, curves), strict=True)))


def stored(*points):
    return SavedView(
        "curves", TREE, {"points": [dict(zip(("curve", "x", "seeds", "bound"), p, strict=True)) for p in points]}
    )


@pytest.mark.parametrize("curves", [CURVES, ("share",)])
def test_curves_show_the_same_from_their_stored_facts(curves):
    live = view_of(replace(TREE, given=frozenset({6}), barred=frozenset({9})), curves)
    again = SavedView("curves", live.instance, json.loads(json.dumps(live.facts)))
    assert staged_view(Control(), again) == staged_view(Control(), live)


def test_a_false_claim_to_be_best_is_not_repeated():
    scene = staged_view(Control(), stored(("seeds", "3", ["v1", "v5", "d"], 3))).scene
    assert scene["charts"][0]["points"][0]["hint"] == "λ = 3: 3 seeds, and the best is at least 2"


@pytest.mark.parametrize(
    ("saved", "cause"),
    [
        (SavedView("curves", TREE), "list of at most"),
        (stored(("seeds", "3", ["v1"], 1)), "do not answer"),
        (stored(("seeds", "3", None, 0)), "list of names"),
        (stored(("reach", "inf", [], 0)), "not a point"),
        (stored(("share", "3/2", [], 0)), "from 0 to 1"),
        (stored(("reach", "1", [], 0), ("reach", "0", [], 0)), "out of order"),
    ],
)
def test_damaged_facts_are_refused(saved, cause):
    with pytest.raises(InputError, match=cause):
        staged_view(Control(), saved)


def test_a_picture_has_both_charts_and_the_seeds_of_its_point():
    scene = staged_view(Control(), view_of(TREE)).scene
    (picture,) = composition_for(scene, [1]).pictures()
    for layer, values, rings in (
        ("seeds-chart", ["10", "4", "3", "2", "2"], 1),
        ("reach-chart", ["0", "7", "12", "12"], 0),
    ):
        shapes = picture.layers[layer]
        assert [shape.text for shape in shapes if isinstance(shape, Text) and shape.bold][1:] == values
        assert sum(isinstance(shape, Box) and shape.stroke == LIGHT["mark"] for shape in shapes) == rings
    assert sum(getattr(shape, "fill", "") == LIGHT["seed"] for shape in picture.layers["vertices"]) == 4


@pytest.mark.parametrize("name", ["png", "svg", "tikz", "gif", "latex", "csv"])
def test_every_format_takes_curves_with_or_without_their_graph(name):
    for instance in (replace(generate("path", 3), barred=frozenset({0})), generate("star", 301)):
        scene = staged_view(Control(), view_of(instance, ("share",))).scene
        file = FORMATS[name].write(Control(), scene, 0)
        wanted = {"png": b"PNG", "gif": b"GIF", "csv": b"q = 1", "latex": b"proved"}.get(name, b"Fewest seeds that")
        assert wanted in file.content and not file.notes
