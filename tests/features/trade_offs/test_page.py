from dataclasses import replace

import networkx as nx
import pytest
from playwright.sync_api import expect

from tss.gallery.building import from_graph, from_walks
from tss.gallery.generators import generate


def points(app, chart):
    return app.page.locator(f"[data-chart={chart}] .tss-chart-point")


def labels(app, chart):
    return app.page.locator(f"[data-chart={chart}] .tss-chart-value")


def title(app):
    return app.stage("trade-offs").locator(".tss-title")


def click(app, mark, sentence):
    mark.click(force=True)  # plotly lays a transparent sheet over its marks
    expect(title(app)).to_contain_text(sentence)


def csv_lines(app):
    with app.page.expect_download() as started:
        app.page.get_by_role("button", name="CSV").click()
    return started.value.path().read_text("utf-8-sig").splitlines()


def test_points_play_by_pointer_and_by_keyboard(app):
    app.open("trade_offs")
    expect(app.answer).to_have_text("Speed costs seeds: 4 to finish in 1 round, but 2 to finish in 3 rounds.")
    expect(labels(app, "seeds")).to_have_text(["10", "4", "3", "2", "2"])
    expect(labels(app, "reach")).to_have_text(["0", "7", "12", "12"])
    app.settle()
    assert app.fits_window(app.stage("trade-offs")) and app.fits_window(app.stage("curves"))
    app.page.keyboard.press("ArrowLeft")
    expect(app.stage("trade-offs").locator(".tss-position")).to_have_text("Round 2 of 3")

    click(app, points(app, "seeds").nth(1), "λ = 1: 4 seeds activate all 10 required vertices within 1 round.")
    expect(app.stage("trade-offs").locator(".tss-position")).to_have_text("Round 1 of 1")
    assert [look["state"] for look in app.looks("trade-offs").values()].count("seed") == 4

    app.settle()
    picker = app.page.get_by_role("combobox", name="Answer to play")
    picker.fill("Budget β = 1")
    picker.press("ArrowDown")
    picker.press("Enter")
    expect(title(app)).to_contain_text("β = 1: 1 seed activates 7 of 12 vertices")
    assert any(line.startswith("fewest-seeds,2,,3,3,optimal,") for line in csv_lines(app))

    app.enter("Round limit λ", 0)
    expect(labels(app, "reach").nth(1)).to_have_text("2")


@pytest.mark.charts
def test_solvers_stand_side_by_side_and_say_why_not(app):
    app.open("trade_offs", from_walks("<b>x</b> $a_1$ 0", "<b>x</b>-$a_1$-0-<b>x</b>", latency=1))
    app.page.get_by_role("radio", name="Solvers").click()
    expect(app.answer).to_have_text("The best possible is 1 seed; highest degrees need 1 and random picks need 1.")
    tree = app.page.locator(".tss-rivals").get_by_role("row", name="Tree").first
    expect(tree).to_contain_text("Does not apply.")
    expect(tree).to_contain_text("<b>x</b>")
    bars = app.page.locator(".st-key-tss-chart-rivals .trace").first.locator(".point")
    expect(bars).to_have_count(6)
    app.settle()
    app.page.get_by_role("columnheader", name="Bound").hover()
    expect(app.page.locator(".tss-help")).to_contain_text("no answer has fewer than this")
    click(app, bars.first, "Random picks: 1 seed activates all 3 vertices")
    assert len(csv_lines(app)) == 8


def test_on_a_phone_one_tap_plays_a_point_and_brings_the_stage_into_view(new_app):
    app = new_app(width=390, height=800, has_touch=True).open("trade_offs")
    expect(app.answer).to_contain_text("Speed costs seeds")
    expect(labels(app, "seeds")).to_have_count(5)
    app.settle()
    points(app, "seeds").nth(2).tap(force=True)
    expect(title(app)).to_contain_text("λ = 2: 3 seeds")
    expect(app.stage("trade-offs").locator(".tss-graph")).to_be_in_viewport(ratio=0.9)


def test_a_long_search_shows_points_early_and_a_stop_keeps_them(app):
    app.open("trade_offs", from_graph(nx.barabasi_albert_graph(200, 4, seed=1), latency=3))
    app.button("More").click()
    app.enter("Time limit in seconds", 120)
    expect(app.page.locator(".tss-detail")).to_contain_text("at most 120 s")
    app.page.keyboard.press("Escape")
    expect(points(app, "seeds").nth(4)).to_be_visible()
    app.page.locator(".st-key-stop").get_by_role("button").click()
    expect(app.button("Search on")).to_be_visible()
    expect(app.page.locator(".tss-detail")).to_contain_text("Stopped.")
    expect(app.page.locator("[data-chart=seeds] .tss-chart-key")).to_contain_text("not provedbound")
    expect(title(app)).to_contain_text("This is not proved best.")


def test_the_curve_against_q_is_played_presented_exported_and_linked(app, tmp_path):
    ring = replace(generate("cycle", 8), latency=None)
    app.open("trade_offs", ring).page.get_by_role("radio", name="Share q").click()
    expect(app.answer).to_have_text("1 seed will do up to q = 0.5, but q = 1 takes 4.")
    curves = app.settle().stage("curves")
    curves.get_by_role("button", name="Present").click()
    expect(curves.locator(".tss-graph")).to_be_visible()
    app.page.keyboard.press("PageDown")
    expect(curves.locator(".tss-caption")).to_contain_text("4 seeds activate all 8 vertices")
    assert [look["state"] for look in app.looks("curves").values()].count("seed") == 4
    app.page.keyboard.press("Escape")
    expect(title(app)).to_contain_text("Share q = 1: 4 seeds")
    assert app.settle().read("stage.graph.nodes[0].threshold", "trade-offs") == 2

    curves.get_by_role("button", name="Export").click()
    app.click_text("Web page as HTML")
    with app.page.expect_download() as started:
        app.button("Download HTML").click()
    started.value.save_as(tmp_path / "curves.html")
    app.click_text("Link to this step")
    link = app.page.get_by_role("dialog").locator("code", has_text="view=curves").inner_text()
    app.page.goto((tmp_path / "curves.html").as_uri())
    expect(labels(app, "share")).to_have_text(["1", "4"])
    points(app, "share").last.click()
    expect(app.page.locator(".tss-position")).to_have_text("q = 1")
    app.page.goto(link)
    expect(title(app)).to_contain_text("Share q = 1: 4 seeds")
