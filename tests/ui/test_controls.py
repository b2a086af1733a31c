import re
from dataclasses import replace

from playwright.sync_api import expect

from tss.gallery import EXAMPLES
from tss.gallery.generators import generate


def thresholds(app):
    return dict(zip(app.settle().names(), app.read("stage.graph.nodes.map((node) => node.threshold)"), strict=True))


def test_special_cases_give_thresholds_back_and_goals_keep_a_chosen_budget(app):
    app.open().button("More").click()
    for case, answer in [("Dominating", "5 seeds"), ("Vertex cover", "5 seeds"), ("Classical", "2 seeds")]:
        app.choose("Set up a special case", re.compile(f"^{case}"))
        expect(app.page.get_by_text(re.compile(f"^{case}.* changed the thresholds"))).to_be_visible()
        expect(app.settle().answer).to_contain_text(answer)
    assert thresholds(app)["v1"] == 3

    app.click_text("Most active")
    expect(app.button("Most active, β = 2")).to_be_visible()
    app.click_text("Fewest seeds")
    expect(app.button("More")).to_be_visible()
    app.enter("Budget β: the most seeds allowed", 1)
    expect(app.button("Budget β: 1")).to_be_visible()
    app.click_text("Most active")
    expect(app.answer).to_contain_text("1 seed activates")
    app.click_text("Fewest seeds")
    expect(app.answer).to_contain_text("No set of at most 1 seed")


def test_payoffs_and_the_way_to_one_vertex(app):
    app.open(instance=replace(generate("star", 7), latency=1))
    expect(app.button("t of one vertex")).to_have_count(0)
    app.choose("Thresholds t", "From payoffs")
    app.button("q = 2/5").click()
    app.enter("Payoff a, new way", 1)
    expect(app.button("q = 2/3")).to_be_visible()
    assert thresholds(app)["1"] == 4  # 0.666667 of 6 would be 5
    app.page.keyboard.press("Escape")

    app.choose("Thresholds t", "Per vertex")
    app.button("t of one vertex").click()
    app.enter("Its threshold", 6)
    app.page.wait_for_function("document.querySelector('.tss-stage').stage.graph.nodes[0].threshold === 6")


def test_the_algorithms_pages_change_one_threshold(app):
    for path in ("tree_algorithm", "clique_width"):
        app.open(path, EXAMPLES["paper-path"].instance()).button("t of one vertex").click()
        app.choose("Vertex", "x")
        expect(app.page.get_by_text("x has 2 neighbours.")).to_be_visible()
        app.enter("Its threshold", 2)
        expect(app.page.get_by_role("combobox", name="Thresholds t")).to_have_value("Per vertex")
        assert thresholds(app) == {"u": 1, "v": 1, "x": 2, "y": 1, "z": 1}


def test_a_generators_parameters_and_the_ring_that_opens_with_its_seeds(app):
    app.open().button("Open graph").click()
    app.page.get_by_role("tab", name="Generate").click()
    app.choose("Family", "Ring lattice (small-world)")
    app.enter("Neighbours", 3)
    app.button("Generate").click()
    expect(app.page.get_by_role("dialog")).to_contain_text("choose an even number from 2 to 18")
    app.enter("Neighbours", 2)
    app.enter("Rewiring", 0)
    app.button("Generate").click()
    expect(app.answer).to_contain_text("4 seeds activate all 20 vertices")
    assert app.settle().edges() == {frozenset((str(v), str(v % 20 + 1))) for v in range(1, 21)}

    app.button("Open graph").click()
    app.page.get_by_role("tab", name="Examples").click()
    app.button("The ring with long ties").click()
    expect(app.answer).to_contain_text("Your 2 seeds activate only 12 of the 40")
    app.enter("Neighbours", 1)
    expect(app.page.locator(".tss-position")).to_have_text("Round 6 of 6")


def test_a_popover_is_filled_when_first_opened_and_stays_open_as_its_label_changes(app):
    app.open().button(re.compile("Must activate")).click()
    app.click_text("All vertices")
    expect(app.button(re.compile("Must activate .A.: all"))).to_have_attribute("aria-expanded", "true")
    app.settle().click_text("None")
    expect(app.button(re.compile("Must activate .A.: none"))).to_have_attribute("aria-expanded", "true")
    app.page.keyboard.press("Escape")
    expect(app.page.get_by_test_id("stPopoverBody")).to_have_count(0)
