from dataclasses import replace

from playwright.sync_api import expect

from tss.gallery import worked_example


def news(app):
    return app.page.locator(".tss-news")


def tick(app, name, word):
    app.click_vertex(name)
    app.page.get_by_role("group", name="Selected vertex").get_by_label(f"{name} is {word}").check()


def test_barring_a_seed_and_giving_a_vertex_are_told_marked_and_compared(app):
    app.open()
    expect(news(app)).to_have_count(0)
    expect(app.button("Compare")).to_have_count(0)
    top = app.stage().bounding_box()["y"]
    app.click_vertex("v3")
    expect(app.button("What if not this one?")).to_have_count(0)
    app.click_vertex("v5")
    app.button("What if not this one?").click()
    expect(news(app)).to_contain_text("replaces v5.")
    tick(app, "v1", "given")
    expect(news(app)).to_contain_text("Was 2 seeds, now 1.")
    looks = app.settle().looks()
    assert app.stage().bounding_box()["y"] == top
    assert looks["v5"]["barred"] and looks["v1"]["given"] and looks["v1"]["state"] == "active"
    expect(app.stage().get_by_label("Legend")).to_contain_text("givenbarred")

    app.button("Compare").click()
    app.button("Pin “Before”").click()
    expect(app.button("Unpin")).to_be_visible()
    app.enter("Round limit λ", 0)
    expect(app.answer).to_have_text("Was 2 seeds, now impossible.")
    expect(app.page.locator(".tss-detail")).to_contain_text("v5 is barred, and cannot be reached in time.")
    app.button("Back to the spread").click()
    expect(app.button("Compare with pinned")).to_be_visible()


def test_a_pinned_answer_plays_in_step_beside_the_current_one(app):
    app.open().button("More").click()
    app.button("Pin this answer").click()
    app.page.keyboard.press("Escape")
    app.enter("Round limit λ", 1)
    expect(news(app)).to_contain_text("Was 2 seeds, now 4.")
    app.button("Compare with pinned").click()
    expect(app.stage().locator(".tss-curve svg")).to_have_count(2)
    app.settle().button("Present").click()
    app.page.keyboard.press("End")
    expect(app.stage().locator(".tss-caption")).to_contain_text("Pinned: 12 of 12 active, 1 of them new. Now:")
    expect(app.stage().locator(".tss-curve")).to_be_in_viewport()
    app.page.keyboard.press("Escape")


def test_finish_my_set_keeps_the_picks_and_adds_the_fewest_others(app):
    tree = worked_example()
    app.open("", replace(tree, barred=frozenset({tree.names.index("v3")}))).button("Try seeds").click()
    app.settle().click_vertex("v3")
    expect(app.stage().locator(".tss-hint")).to_have_text("v3 is barred, so it may not be a seed.")
    app.click_vertex("a")
    app.settle().button("Finish my set").click()
    expect(news(app)).to_contain_text("No fewer would finish your set.")
    expect(app.answer).to_contain_text("Your 3 seeds activate all 10 required vertices")
    assert app.settle().looks()["a"]["state"] == "seed"
    expect(app.button("Finish my set")).to_have_count(0)
