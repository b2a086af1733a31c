import io
import subprocess
import sys
from dataclasses import replace
from math import inf

import pytest
from PIL import Image, ImageColor
from playwright.sync_api import expect

from tests.driving import ROOT
from tss.exports import FORMATS
from tss.gallery.generators import generate
from tss.layout.map.dots import place_dots
from tss.model.errors import InputError
from tss.scenes.map.bands import STYLE
from tss.scenes.map.scene import map_scene
from tss.solvers.control import Control

STAR = replace(generate("star", 300), rule="1")
ROUNDS = STAR.problem().replay([5])


@pytest.mark.parametrize("name", ["png", "gif"])
def test_a_picture_shows_the_dots_in_the_colours_of_its_round(name):
    scene = map_scene(STAR, ROUNDS, "Title", place_dots(Control(inf), STAR))
    image = Image.open(io.BytesIO(FORMATS[name].write(Control(inf), scene, 2).content))
    image.seek(2 if name == "gif" else 0)
    dots = image.convert("RGB").crop((0, 0, int(0.68 * image.width), image.height))
    area = {colour: count for count, colour in dots.getcolors(1 << 24)}
    style = STYLE["light"]
    seed, first, second = (area[ImageColor.getrgb(each)] for each in (style["seed"], *style["rounds"][::5]))
    assert second > 100 * max(seed, first)


def test_a_map_that_is_not_ready_is_refused_in_words():
    with pytest.raises(InputError, match="not ready"):
        FORMATS["png"].write(Control(inf), map_scene(STAR, ROUNDS, "", None), 0)


def test_the_command_writes_a_page_that_plays_the_map_from_disk(new_app, tmp_path):
    graph, page = tmp_path / "star.txt", tmp_path / "star.html"
    graph.write_text("".join(f"hub v{v}\n" for v in range(2500)))
    command = [sys.executable, "-m", "tss", "export", graph, "--seeds=v7", "--thresholds=1", "--output", page]
    subprocess.run(command, cwd=ROOT, check=True)
    app = new_app()
    app.page.goto(page.as_uri())
    expect(app.stage().locator(".tss-map canvas")).to_be_in_viewport(ratio=1)
    app.button("To the end").click()
    expect(app.stage().locator(".tss-caption")).to_contain_text("2,501 of 2,501 vertices active")
    assert app.rows()[:2] == [["v7", "1", "0"], ["hub", "1", "1"]]
    app.button("hub").click()
    expect(app.stage().locator(".tss-map-pointer")).to_have_text("hub: round 1")
    assert app.read("stage.map.seen().scale / stage.map.whole().scale") > 2
