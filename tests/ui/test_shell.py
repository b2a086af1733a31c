import re
from dataclasses import replace
from itertools import pairwise

from playwright.sync_api import expect

from tests.driving import ROOT, Server
from tests.jobs.test_pool import until
from tss.formats import decode_link
from tss.gallery.generators import generate

TABS = "[data-testid=stTopNavLink]:visible"


def test_the_first_screen_has_the_name_the_question_and_a_way_into_the_lesson_in_the_tab_bar(app):
    app.open()
    name, question = app.page.locator(".tss-name"), app.page.locator(".tss-question")
    lesson = app.page.get_by_role("link", name="Start the lesson")
    expect(name).to_have_text("tss target set selection")
    expect(question).to_contain_text("how few seeds")
    for width in (1280, 1366):
        app.page.set_viewport_size({"width": width, "height": 768})
        expect(app.page.locator(TABS).nth(1)).to_have_text("Learn")
        boxes = [part.bounding_box() for part in (name, *app.page.locator(TABS).all(), question, lesson)]
        assert all(box["y"] >= 0 and box["y"] + box["height"] <= 46 for box in boxes)
        assert all(left["x"] + left["width"] <= right["x"] for left, right in pairwise(boxes))
        assert len(boxes) == 3 + len(list((ROOT / "pages").glob("*.py")))
    app.page.wait_for_function("document.querySelector('.tss-stage').offsetHeight >= 590")
    lesson.click()
    expect(app.page).to_have_url(re.compile("/learn$"))


def test_undo_inside_a_field_applies_what_the_field_then_shows(app):
    def kept():
        return decode_link(app.page.evaluate("sessionStorage['tss.instance']"))

    app.open(instance=replace(generate("path", 9), latency=2, rule="capped:1"))
    expect(app.answer).to_contain_text("2 rounds")
    for label, before, typed, changed in [("Round limit λ", "2", "4", "4 rounds"), ("Neighbours", "1", "2", "4 seeds")]:
        sentence, field = app.settle().answer.inner_text(), app.page.get_by_label(label, exact=True).last
        field.select_text()
        app.page.keyboard.type(f"{typed}\n")
        expect(app.answer).to_contain_text(changed)
        app.settle().page.keyboard.press("Control+z")
        expect(field).to_have_value(before)
        expect(app.answer).to_have_text(sentence)

    rules = app.page.get_by_role("combobox", name="Thresholds t")
    rules.select_text()
    app.page.keyboard.type("Fraction")
    app.page.get_by_role("option", name="Fraction").click()
    expect(app.page.get_by_label("Share of them").last).to_be_visible()
    rules.focus()
    app.settle().page.keyboard.press("Control+z")
    expect(rules).to_have_value("Fraction")

    app.enter("Share of them", 0.125)
    until(lambda: kept().rule == "fraction:0.125000")
    expect(app.page.get_by_label("Share of them").last).to_have_value("0.125")


def test_a_missing_accelerator_is_named_at_the_start_and_on_the_page(new_app, monkeypatch, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("import sys; sys.modules.update(ortools=None, numba=None)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    server = Server().start()
    try:
        app = new_app(server.url).without_charts().open(instance=replace(generate("cycle", 9), latency=1, rule="1"))
        expect(app.answer).to_contain_text("3 seeds")
        line = app.page.get_by_text("OR-Tools is not installed")
        expect(line).to_contain_text("pip install ortools numba")
        app.button("Hide").click()
        expect(line).to_have_count(0)
    finally:
        log = server.stop()
    assert log.count("Numba is not installed") == 1 and "Traceback" not in log
