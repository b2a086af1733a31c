"""A short run in Firefox and in Safari's engine: every page, one edit, one export and one sheet."""

import os
import re

import pytest
from PIL import Image

from tests.browsers.engines import ENGINES, PROGRAMS, Window, find
from tests.homework.students import homework, marked, solutions
from tss.homework.pages import sheet_page
from tss.ui import shell

FAULTS = "BidiComponent Error|Something went wrong|encountered an error|could not load|Traceback"
# A page has a stage or a frame, or else at least controls of its own.
PAGE_IS_DRAWN = """const main = document.querySelector("[data-testid=stMain]");
const hasInk = (canvas) => canvas?.width
    && canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
if (!main.querySelector('[class*="st-key-stage-"]')) return Boolean(main.querySelector("iframe, .stButton"));
return [...main.querySelectorAll(".tss-stage[data-frame] canvas")].some(hasInk);"""


@pytest.fixture(scope="module", params=ENGINES)
def engine(request, tmp_path_factory):
    if lacking := [program for program in PROGRAMS[request.param] if not find(program)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {' and '.join(lacking)}, which .ci/run installs")
    home = tmp_path_factory.mktemp(request.param)
    with ENGINES[request.param](home) as driver:
        yield Window(driver, home)


@pytest.fixture
def window(engine):
    yield engine
    assert engine.run("return window.faults") == []
    assert not re.search(FAULTS, engine.run("return document.body.innerText"))


def test_every_page_is_drawn(window, server):
    window.open(server.url)
    window.element("[data-stage=explore][data-frame]")
    for name, title in reversed(shell._PAGES.items()):
        window.settle()
        link = window.element(f'[data-testid=stTopNavLink][href$="/{"" if name == "explore" else name}"]')
        window.run("arguments[0].click()", link)  # the last ones may be folded away
        window.until(lambda title=title: window.driver.title == f"{title} · tss", title)
        window.settle()
        window.until(lambda: window.run(PAGE_IS_DRAWN), f"{title} to be drawn")
        assert not re.search(FAULTS, window.text("[data-testid=stMain]")), title


def test_an_edit_is_answered_and_the_picture_is_exported(window, server):
    window.open(server.url)
    window.element("[data-stage=explore][data-frame]")
    window.settle()
    assert "all 10 required vertices" in window.text(".tss-answer")
    window.press("Pick A")
    window.click_vertex("a", "explore")
    window.until(lambda: "all 9 required vertices" in window.text(".tss-answer"), "the new answer")
    window.settle()
    window.press("Export")
    with Image.open(window.download("Download PNG", "*.png")) as picture:
        assert picture.width > 600 and len(picture.convert("RGB").getcolors(2**24)) > 10


def test_a_sheet_is_answered_from_disk_and_its_hand_in_is_marked(window, tmp_path):
    key, path = homework(), tmp_path / "sheet.html"
    path.write_text(sheet_page(key, 1), "utf-8")
    sheet = key.sheets[0]
    names = next(exercise.instance.names for exercise in sheet.exercises if exercise.kind == "seeds")
    window.open(path.as_uri())
    for v in solutions(sheet)["seeds"]:
        window.click_vertex(names[v], "seeds")
    hand_in = window.download("Download the hand-in", "*.txt")
    (result,) = marked(key, {hand_in.name: hand_in.read_bytes()}).marked
    assert (result.sheet, result.total) == (sheet, 100)  # one question of four
