from playwright.sync_api import expect

from tss.text.theorems import CLIQUE_WIDTH, HARDNESS, TREES

FIGURES = """[...document.querySelectorAll('.tss-stage')].map((figure) => ({
    top: Math.round(figure.getBoundingClientRect().top + document.querySelector('[data-testid=stMain]').scrollTop),
    says: figure.querySelector('.tss-outcome')?.textContent,
    frame: figure.dataset.frame,
}))"""


def opened(app):
    app.open("learn")
    expect(app.page.locator(".tss-outcome")).to_have_count(8)
    expect(app.page.locator(".tss-prose h2").nth(8)).to_be_visible()
    expect(app.page.locator(".katex-display")).to_be_visible()
    app.settle().page.evaluate("document.fonts.ready")
    return app


def press(app, key, name):
    app.stage(f"learn-{key}").get_by_role("button", name=name, exact=True).click()


def outcome(app, key):
    return app.stage(f"learn-{key}").locator(".tss-outcome")


def test_a_poke_needs_no_server_and_a_figure_opens_as_it_stands(app):
    app.page.emulate_media(reduced_motion="reduce")
    opened(app)
    before, gestures = app.page.evaluate(FIGURES), app.page.evaluate("sessionStorage['tss.outbox']")
    for name in ("Ben", "Ana", "Fay"):
        app.click_vertex(name, "learn-thresholds")
    expect(outcome(app, "thresholds")).to_contain_text("Ana is waiting for 1 more.")
    app.button("Gus").press("Enter")
    assert app.looks("learn-thresholds")["Ana"]["state"] == "active"
    assert app.page.evaluate(FIGURES)[1:] == before[1:]

    for name in "bag":  # a third pick replaces the first
        app.click_vertex(name, "learn-rounds")
    expect(outcome(app, "rounds")).to_contain_text("All 10 are in")
    press(app, "deadline", "1")
    assert [look["state"] for look in app.looks("learn-deadline").values()].count("seed") == 5
    press(app, "trees", "2")
    press(app, "trees", "To the end")
    expect(app.stage("learn-trees")).to_contain_text("Done, with 3 seeds")
    press(app, "proof", "A triangle")
    press(app, "proof", "To the end")
    expect(app.stage("learn-proof")).to_contain_text("Whichever case holds, it takes at least 2 seeds.")
    press(app, "labels", "A clique")  # with reduced motion, a poke shows its end at once
    assert app.read("stage.graph.picture.built.length", "learn-labels") == 10
    assert app.page.evaluate("sessionStorage['tss.outbox']") == gestures

    app.button("Open this path in Clique-width").click()
    app.page.wait_for_url("**/clique_width")
    expect(app.page.locator(".tss-outcome")).to_have_count(0)
    app.page.get_by_role("link", name="Learn").click()
    press(app, "trees", "Open in Tree algorithm")
    app.page.wait_for_url("**/tree_algorithm")
    app.page.get_by_role("link", name="Explore").click()
    expect(app.answer).to_contain_text("3 seeds activate all 10 required vertices within 2 rounds")
    app.page.get_by_role("link", name="Learn").click()
    expect(outcome(app, "thresholds")).to_contain_text("Ana joins")
    press(app, "rounds", "Open in Explore")
    expect(app.answer).to_contain_text("Your 2 seeds activate all 10 vertices")


def test_each_theorem_comes_in_plain_words_and_then_exactly(app):
    text = opened(app).page.locator(".st-key-tss-essay").inner_text()
    for theorem in (HARDNESS, TREES, CLIQUE_WIDTH):
        assert f"{theorem.plain}\n\nTheorem." in text
    assert "$" not in text and ":small" not in text
    expect(app.page.locator(".katex-error")).to_have_count(0)
    app.click_text("From a row to the paper's γ, and back")
    expect(app.page.get_by_text("From the row to the paper, subtract.")).to_be_visible()


def test_no_poke_moves_the_page_on_a_phone(new_app):
    app = opened(new_app(width=390, height=844, has_touch=True, is_mobile=True, reduced_motion="reduce"))
    app.page.touchscreen.tap(*app.spot("Dev", "learn-thresholds"))
    expect(outcome(app, "thresholds")).to_contain_text("1 of her friends is in")
    layouts = app.page.evaluate(
        f"""[...document.querySelectorAll('.tss-options button')].map((option) => {{
            option.click();
            return {FIGURES}.map((figure) => figure.top).join();
        }})"""
    )
    assert len(layouts) > 30
    assert len(set(layouts)) == 1
    assert app.page.evaluate("document.querySelector('[data-testid=stMain]').scrollWidth") <= 390
