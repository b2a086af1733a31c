"""A talk in Chromium, from adding the first view to playing the exported file."""

import json
from pathlib import Path

from playwright.sync_api import expect

from tests.ui.test_links import go_to

FROZEN = Path(__file__).parents[2] / "talks" / "frozen" / "talk_version_1.json"
HOSTILE = r"<img src=x onerror=alert(1)></script> $\href{javascript:alert(1)}{x} \le \text{<b>}$"


def add_to_talk(app, title, number):
    app.settle().button("Add to talk").click()
    app.enter("Title", title)
    app.button(f"Add as slide {number}").click()
    expect(app.page.get_by_role("dialog")).to_have_count(0)


def type_in(app, label, text):
    field = app.settle().page.get_by_role("textbox", name=label, exact=True)
    field.fill(text)
    field.blur()


def titles(app):
    return app.page.locator(".tss-slide b")


def saved_by(app, name):
    with app.page.expect_download() as started:
        app.settle().button(name).click()
    return started.value.path().read_bytes()


def upload(app, content):
    app.settle().button("Open").click()
    app.page.locator("input[type=file]").set_input_files(
        {"name": "talk.json", "mimeType": "application/json", "buffer": content}
    )


def press_through(page, talk, key, stops):
    """Each stop is a slide's index, and a frame or None for text."""
    for slide, frame in stops:
        page.keyboard.press(key)
        expect(talk).to_have_attribute("data-slide", str(slide))
        assert talk.evaluate("({talk}) => talk.stage?.step ?? null") == frame


def test_a_talk_from_its_first_view_to_its_exported_file(app, new_app, tmp_path):
    page = app.open().page
    expect(app.answer).to_contain_text("2 seeds")
    app.settle().read("stage.player.seek(2)")
    add_to_talk(app, "Spread", 1)
    go_to(app, "Tree algorithm")
    expect(app.stage("tree")).to_be_visible()
    app.settle().read("stage.player.seek(stage.player.count - 2)")
    add_to_talk(app, "Proof", 2)

    go_to(app, "Talk")
    expect(titles(app)).to_have_text(["Spread", "Proof"])
    app.settle().button("Add a text slide").click()
    expect(titles(app)).to_have_count(3)
    type_in(app, "Text", HOSTILE)
    expect(page.locator(".tss-talk math")).to_be_visible()
    type_in(app, "Notes", "Breathe.")
    app.settle().button("Move up").click()
    expect(titles(app)).to_have_text(["Spread", "No title", "Proof"])
    titles(app).nth(2).click()
    app.button("Remove the slide").click()
    expect(titles(app)).to_have_count(2)
    app.settle().button("Undo").click()
    expect(titles(app)).to_have_count(3)
    titles(app).first.click()
    expect(page.get_by_role("textbox", name="Title", exact=True)).to_have_value("Spread")
    app.settle().button("1").click()
    expect(page.locator(".tss-talk-latencies button")).to_have_text(["1", "3"])

    app.settle().page.reload()
    expect(titles(app)).to_have_text(["Spread", "No title", "Proof"])
    app.button("Present").click()
    talk = page.locator("body > .tss-talk")
    assert talk.bounding_box() == {"x": 0, "y": 0, **page.viewport_size}
    press_through(page, talk, "PageDown", [(0, 3)])
    page.keyboard.press("-")
    expect(talk.locator(".tss-title")).to_contain_text("4 seeds activate all 10 required vertices within 1 round. No")
    page.keyboard.press("q")
    expect(talk).to_be_hidden()
    expect(app.answer).to_contain_text("4 seeds")
    page.keyboard.press("q")
    expect(talk.locator(".tss-position")).to_have_text("Round 1 of 1")
    page.keyboard.press("s")
    with page.expect_popup() as notes:
        talk.get_by_role("button", name="In their own window").click()
    notes.value.keyboard.press("PageDown")
    expect(notes.value.locator("body")).to_contain_text("Breathe.")
    page.keyboard.press("Escape")
    expect(titles(app)).to_have_count(3)

    page.wait_for_function("!document.fullscreenElement")
    expect(page.get_by_role("textbox", name="Notes", exact=True)).to_have_value("Breathe.")
    slides = json.loads(saved_by(app, "Save"))["slides"]
    assert sorted(slides[0]["facts"]["answer"]["seeds"]) == ["v1", "v5"] and slides[1]["notes"] == "Breathe."
    expect(app.button("Export as a web page")).to_be_enabled()
    (tmp_path / "talk.html").write_bytes(saved_by(app, "Export as a web page"))

    room = new_app("file:", offline=True).page
    room.goto((tmp_path / "talk.html").as_uri())
    talk, last = room.locator(".tss-talk"), slides[2]["steps"][0]
    press_through(room, talk, "PageDown", [(0, 3), (1, None)])
    expect(talk.locator(".tss-talk-body p")).to_contain_text("<img src=x onerror=alert(1)></script>")
    assert talk.locator("math").text_content() == "x≤<b>" and talk.locator("img, b, [href]").count() == 0
    room.keyboard.press("s")
    expect(room.get_by_text("Breathe.")).to_be_visible()
    press_through(room, talk, "PageDown", [(2, last - 1), (2, last), (2, last)])
    expect(talk.get_by_label("Steps of the proof")).to_be_visible()
    press_through(room, talk, "PageUp", [(2, last - 1), (1, None), (0, 3), (0, 2), (0, 2)])
    room.keyboard.press("-")
    expect(talk.locator(".tss-title")).to_contain_text("4 seeds")


def test_a_damaged_file_loses_nothing_and_another_tab_shares_the_talk(app):
    page = app.page
    page.goto(f"{app.url}/talk")
    expect(app.answer).to_have_text("Your talk has no slides yet.")
    upload(app, FROZEN.read_bytes())
    expect(titles(app)).to_have_count(10)
    upload(app, FROZEN.read_bytes()[:-200])
    expect(page.get_by_role("alert")).to_contain_text("damaged")
    expect(titles(app)).to_have_count(10)

    other = app.context.new_page()
    other.goto(f"{app.url}/_stcore/health")
    other.evaluate("localStorage['tss.talk'] = localStorage['tss.talk'].replace('Two seeds', 'From another tab')")
    other.close()
    expect(titles(app).nth(1)).to_have_text("From another tab")

    app.settle().button("Open").click()
    app.button("The 45-minute lesson").click()
    expect(titles(app).first).to_have_text("How few seeds, and how fast?")
    app.settle().button("Undo").click()
    expect(titles(app)).to_have_count(10)
