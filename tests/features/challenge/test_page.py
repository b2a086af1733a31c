from dataclasses import replace

from playwright.sync_api import expect

from tests.homework.students import SheetTab
from tss.formats import encode_link
from tss.gallery.building import from_walks
from tss.model.instance import Instance

ODD = from_walks("<b>x</b> $a_1$ 0 d e", "<b>x</b>-$a_1$-0-d-e", rule="1", latency=1, title="<i>Quiz</i>")


def verdict(app):
    return app.page.locator(".tss-feedback")


def pick(app, number, title):
    app.page.get_by_role("button", name=f"Puzzle {number}:").click()
    expect(app.page.locator(".tss-puzzle-name")).to_have_text(f"{number}. {title}")


def test_play_take_a_hint_and_come_back(app):
    app.open("challenge")
    app.click_vertex("c")
    expect(verdict(app)).to_contain_text("f is late: it would turn active in round 3.")
    assert {name for name, look in app.looks().items() if look.get("missed")} == {"f", "g"}
    app.click_vertex("e")
    expect(verdict(app)).to_contain_text("It works, but is not smallest")
    app.button("Hint").click()
    expect(verdict(app)).to_contain_text("No smallest set holds c. Take c back.")
    assert app.looks()["c"]["ring"] == "mark"
    for name in "ced":  # with no wait between them
        app.click_vertex(name)
    expect(verdict(app)).to_contain_text("Only d is within 2 edges")

    pick(app, 3, "The hub")
    app.button("Seed a").focus()
    for key in ("Enter", "d", "Space", "ArrowRight", "ArrowRight", "Enter", "End", "Enter"):
        app.page.keyboard.press(key)
    expect(verdict(app)).to_contain_text("Solved")
    assert [name for name, look in app.settle().looks().items() if look["state"] == "seed"] == list("adfi")
    assert app.fits_window(app.stage())

    app.page.reload()
    expect(app.page.locator(".tss-puzzle-name")).to_have_text("3. The hub")
    expect(app.page.locator(".tss-solved")).to_have_text(["1 ✓", "3 ✓"])
    expect(verdict(app)).to_contain_text("Solved")  # the seeds came back too
    app.button("Seed e").click()
    expect(verdict(app)).to_contain_text("It works, but is not smallest")
    app.button("Could I have done better?").click()
    app.stage("challenge-proof").get_by_role("button", name="To the end").click()
    expect(app.page.locator(".tss-caption")).to_contain_text("You used 5 seeds")
    app.button("Back to the puzzle").click()
    app.button("Start over").click()
    expect(verdict(app)).to_contain_text("Your move")

    app.page.get_by_role("link", name="Explore").click()
    expect(app.answer).to_contain_text("2 seeds activate all 10 required vertices")
    assert "puzzle" not in app.page.url
    app.page.get_by_role("link", name="Challenge").click()
    app.page.wait_for_url("**/challenge?puzzle=hub")
    app.page.go_back()
    expect(app.answer).to_contain_text("2 seeds activate")
    app.page.go_forward()
    app.button("Seed e").click()
    expect(verdict(app)).to_contain_text("Not yet")
    app.button("Open in Explore").click()
    expect(app.answer).to_contain_text("Your 1 seed activates only 5 of the 9")
    app.button("Undo").click()
    app.page.wait_for_function("document.querySelector('.tss-stage').stage.graph.nodes.length === 12")


def test_a_teachers_link_on_a_students_phone(app, new_app, browser, tmp_path):
    app.open("challenge", replace(ODD, goal="most-active", budget=1))
    app.button("Set a challenge").click()
    code = app.page.locator("[data-testid=stCode] code")
    expect(code).to_contain_text("/challenge?challenge=1-")

    app.click_text("Offer hints")
    expect(code).to_contain_text("/challenge?hints=off&challenge=1-")
    app.page.locator(".st-key-challenge-explore label").click()
    expect(code).to_contain_text("/challenge?hints=off&explore=off&challenge=1-")
    with app.page.expect_download() as download:
        app.settle().button("Download as a page").click()
    download.value.save_as(tmp_path / "page.html")

    student = new_app(width=390, height=844, has_touch=True, is_mobile=True)
    student.page.goto(code.text_content())
    expect(student.answer).to_have_text("With at most 1 seed, activate as many as you can within 1 round.")
    student.settle().page.reload()
    expect(student.page.locator(".tss-puzzle-name")).to_have_text("<i>Quiz</i>")
    student.page.touchscreen.tap(*student.settle().spot("e"))
    expect(verdict(student)).to_contain_text("More can be reached.")
    student.page.reload()
    expect(verdict(student)).to_contain_text("More can be reached.")
    expect(verdict(student)).to_contain_text("$a_1$ is late")
    for aid in ("Hint", "Open in Explore", "Could I have done better?"):
        expect(student.button(aid)).to_be_hidden()
    student.button("Seed e").tap()
    student.button("Seed 0").tap()
    expect(verdict(student)).to_contain_text("Solved")
    expect(student.page.locator(".tss-score")).to_have_text("0 of 10 solved")
    assert student.page.evaluate("document.querySelector('[data-testid=stMain]').scrollWidth") <= 390
    overflowing = "(buttons) => buttons.filter((b) => b.scrollWidth > b.clientWidth).map((b) => b.textContent)"
    assert student.page.locator(".tss-puzzles button").evaluate_all(overflowing) == []

    offline = SheetTab(browser).load(tmp_path / "page.html")
    expect(offline.page.get_by_role("heading", name="<i>Quiz</i>")).to_be_visible()
    expect(offline.button("Hint")).to_be_hidden()
    offline.click_vertex("e")
    expect(verdict(offline)).to_contain_text("More can be reached.")
    offline.page.reload()
    for name in ("e", "0"):
        offline.button(f"Seed {name}").click()
    expect(verdict(offline)).to_contain_text("Solved")
    offline.close()


def test_a_random_puzzle_survives_a_reload_and_bad_links_are_explained(app):
    crowd = encode_link(Instance(tuple(map(str, range(400)))))
    for code, cause in [(encode_link(ODD)[:-9], "damaged or cut off"), (crowd, "too large to play by hand")]:
        app.open(f"challenge?challenge={code}")
        expect(app.page.get_by_role("alert")).to_contain_text(cause)
    name = app.page.locator(".tss-puzzle-name")
    expect(name).to_have_text("1. Word of mouth")

    app.button("Random").click()
    expect(name).to_contain_text("Random puzzle")
    title, edges = name.text_content(), app.settle().edges()
    app.page.reload()
    expect(name).to_have_text(title)
    assert app.edges() == edges
