"""The two talks that come with the app."""

import re
from functools import cache

import pytest
from playwright.sync_api import expect

from tests.driving import ROOT
from tss.solvers.control import Control
from tss.talks.file import load_talk, save_talk
from tss.talks.lesson import lesson_talk
from tss.talks.paper import paper_talk
from tss.talks.staging import stage_views, talk_page
from tss.talks.text import faults_in

OVERFLOWS = """({talk}) => {
  const prose = talk.body.querySelector(".tss-talk-prose");
  if (!prose) return false;
  return prose.offsetHeight > talk.body.clientHeight || parseFloat(getComputedStyle(prose).fontSize) < 26;
}"""


@cache
def made(make):
    return make(Control())


@pytest.mark.parametrize("make", [paper_talk, lesson_talk])
def test_a_talk_survives_its_file_and_every_slide_plays_and_fits(make, new_app, tmp_path):
    talk = load_talk(save_talk(made(make)).encode())
    assert talk.views.keys() == made(make).views.keys()
    assert not [fault for slide in talk.slides for fault in faults_in(f"{slide.title} {slide.text} {slide.notes}")]
    assert all(slide.title and slide.notes for slide in talk.slides)
    html = talk_page(talk, stage_views(Control(), talk.views))
    assert len(html.encode()) < 5_000_000 and "not proved best" not in html

    (tmp_path / "talk.html").write_text(html, "utf-8")
    page = new_app("file:", offline=True).page
    page.goto((tmp_path / "talk.html").as_uri())
    player = page.locator(".tss-talk")
    for number in range(len(talk.slides)):
        expect(player).to_have_attribute("data-slide", str(number))
        assert not player.evaluate(OVERFLOWS), number
        page.keyboard.press("Shift+PageDown")


def test_the_lesson_asks_every_question_of_the_teaching_guide():
    guide = (ROOT / "docs" / "teachers" / "teaching.md").read_text("utf-8")
    questions = [row.split("|")[4].strip() for row in re.findall(r"^\| \d+–\d+ .*", guide, re.MULTILINE)]
    notes = " ".join(slide.notes for slide in made(lesson_talk).slides)
    assert len(questions) == 7
    assert [part for asked in questions for part in re.split(r"(?<=\?) ", asked) if part not in notes] == []
