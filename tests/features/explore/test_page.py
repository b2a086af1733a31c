import re
from dataclasses import replace

from playwright.sync_api import expect

from tests.driving import Server
from tss.formats import encode_link, save_instance
from tss.gallery import worked_example
from tss.gallery.generators import generate

SPIDER = "hub a1\na1 a2\nhub b1\nb1 b2\nhub c1\nc1 c2\n"


def active(app):
    return {name for name, look in app.looks().items() if look["state"] != "idle"}


def test_it_opens_on_the_worked_example_solved_and_in_view(app):
    app.open()
    expect(app.answer).to_have_text("2 seeds activate all 10 required vertices within 3 rounds. No smaller set does.")
    expect(app.stage().locator("tbody tr[data-state=seed]")).to_have_count(2)
    rows = {row[0]: row[1:] for row in app.rows()}
    assert rows["v3"] == ["2", "1", "{v1}", "∞", "1", "yes", "waits", "1", "v5, v1", "○ 2/2"]
    assert rows["v5"] == ["1", "3", "∅", "0", "−1", "yes", "seed: no time", "0", "(seed)", "■ seed"]
    expect(app.stage().locator(".tss-footer")).to_be_in_viewport(ratio=1)
    expect(app.stage().get_by_role("button", name="v6", exact=True)).to_be_in_viewport(ratio=1)
    expect(app.page.locator(".tss-below .tss-plot .tss-point")).to_have_count(4)


def test_the_player_follows_keys_buttons_and_slider(app):
    app.open()
    expect(app.answer).to_contain_text("2 seeds")
    app.settle().page.keyboard.press("ArrowRight")
    assert active(app) == {"v1", "v5", "a", "b", "c", "v3", "v4", "v6"}
    assert len(app.read("stage.graph.picture.arrows")) == 7
    app.button("Step back").click()
    assert active(app) == {"v1", "v5"}
    app.page.get_by_label("Position", exact=True).fill("2")
    assert "d" not in active(app)
    assert app.looks()["d"]["badge"] == "1/1"
    app.page.get_by_label("Speed").select_option("10")
    app.button("To the start").click()
    app.page.keyboard.press("Space")
    expect(app.stage()).to_have_attribute("data-frame", "3")
    assert len(active(app)) == 12


def test_pointing_links_rows_and_vertices(app):
    app.open("explore")
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    app.page.mouse.move(*app.spot("v4"))
    expect(app.page.locator(".tss-pointed th")).to_have_text("v4")
    app.stage().get_by_role("button", name="e", exact=True).hover()
    assert app.names()[app.read("stage.graph.hovered")] == "e"


def test_upload_then_solve_with_each_solver_and_step(app):
    app.open()
    expect(app.upload(("spider.txt", SPIDER + "a1 hub\n"))).to_contain_text("Read 7 vertices and 6 edges")
    expect(app.page.get_by_role("dialog")).to_contain_text(re.compile("merged", re.IGNORECASE))
    app.button("Done").click()
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    app.enter("Round limit λ", 1)
    expect(app.answer).to_contain_text("3 seeds activate all 7 vertices within 1 round.")
    app.enter("Round limit λ", 2)
    for solver in ("Tree", "Clique-width", "CP-SAT", "Heuristic"):
        app.choose("Solver", solver)
        expect(app.page.locator(".tss-detail")).to_contain_text(f"{solver} solver")
        expect(app.answer).to_contain_text("1 seed activates all 7 vertices within 2 rounds")
        app.settle()
        expect(app.stage().locator("th", has_text="maxPath")).to_have_count(int(solver == "Tree"))
        app.button("To the start").click(force=True)
        canvas = app.stage().locator(".tss-graph")
        picture, table = canvas.screenshot(), app.rows()
        app.button("Step forward").click()
        assert canvas.screenshot() != picture
        assert app.rows() != table
        assert active(app) == {"hub", "a1", "b1", "c1"}


def test_refusals_name_the_cause_and_keep_the_instance(app):
    app.open(instance=generate("cycle", 4))
    app.choose("Solver", "Tree")
    expect(app.answer).to_contain_text(re.compile(r"Not a tree: (\d–){3}\d is a cycle"))
    app.button("Use the clique-width solver").click()
    expect(app.answer).to_contain_text("1 seed activates all 4 vertices")
    dialog = app.upload(("bad.json", '{"nodes": [{"id": "a", "threshold": 1.5}], "links": []}'))
    expect(dialog.get_by_role("alert")).to_contain_text(re.compile(r"“a”.*1\.5"))
    assert app.names() == ["1", "2", "3", "4"]


def test_a_large_graph_is_solved_with_a_neighbourhood_and_refuses_unknown_names(app):
    app.open()
    expect(app.upload(("path.txt", "".join(f"p{v} p{v + 1}\n" for v in range(2999))))).to_contain_text("Read 3,000")
    app.button("Done").click()
    expect(app.answer).to_contain_text("429 seeds activate all 3,000 vertices within 3 rounds")
    expect(app.stage().locator("table:visible")).to_have_attribute("aria-rowcount", "3001")
    app.enter("Draw around vertex", "p1500")
    expect(app.stage().locator("tbody th", has_text="p1510")).to_have_count(1)
    app.button(re.compile("Must activate")).click()
    app.click_text("None")
    expect(app.answer).to_contain_text("No vertex is required")
    app.click_text("Picked vertices")
    expect(app.answer).to_contain_text("the one required vertex")
    box = app.settle().page.get_by_role("textbox", name="Vertices in A, one a line")
    expect(box).to_have_value("p0")
    box.fill("p1\nnobody")
    box.press("Control+Enter")
    expect(app.page.locator(".st-key-tss-notice")).to_contain_text("“nobody”, named in A, is not a vertex")
    expect(app.answer).to_contain_text("the one required vertex")


def test_a_header_can_be_switched_and_a_vertex_table_laid_over(app):
    app.open()
    dialog = app.upload(("g.txt", "3 2\n1 2\n1 3\n"))
    expect(dialog).to_contain_text("Read 3 vertices and 2 edges")
    dialog.get_by_role("combobox", name=re.compile("^(?!Role of)")).first.click()
    app.page.get_by_role("option", name=re.compile("^Part of the graph")).click()
    expect(dialog).to_contain_text("Read 3 vertices and 3 edges")
    table = {"name": "v.csv", "mimeType": "text/csv", "buffer": b"id,threshold\n1,5\n2,5\n"}
    app.page.locator("input[type=file]").set_input_files(table)
    expect(app.answer).to_contain_text("2 seeds activate all 3 vertices")


def test_rules_requirements_and_goals(app):
    app.open()
    app.choose("Thresholds t", "Constant")
    app.enter("Neighbours", 9)
    expect(app.answer).to_contain_text("10 seeds activate all 10 required")
    app.button(re.compile("Must activate")).click()
    app.click_text("Any α vertices")
    expect(app.answer).to_contain_text("6 seeds activate at least 6 vertices")
    app.page.keyboard.press("Escape")
    app.button(re.compile("^More")).click()
    app.choose("Set up a special case", re.compile("^Dominating set"))
    expect(app.answer).to_contain_text("5 seeds activate all 12 vertices within 1 round")
    app.click_text("Most active")
    expect(app.answer).to_contain_text("2 seeds activate 9 of 12 vertices")
    app.click_text("No budget")
    expect(app.answer).to_contain_text("5 seeds activate all 12 vertices within 1 round")


def test_own_seeds_play_against_the_solvers(app):
    app.open().button("Try seeds").click()
    app.click_vertex("v5")
    expect(app.answer).to_contain_text("Your 1 seed activates only 5 of the 10")
    app.settle()
    assert {name for name, look in app.looks().items() if look.get("missed")} == {"v3", "v1", "a", "b", "e"}
    app.click_vertex("v1")
    expect(app.answer).to_contain_text("Your 2 seeds activate all 10")
    app.click_text("Solver's seeds")
    expect(app.answer).to_contain_text("No smaller set does")


def test_a_long_solve_shows_progress_and_keeps_its_best_answer_when_stopped(app):
    app.page.goto(f"{app.url}/?g={encode_link(replace(generate('small-world', 300), latency=4))}")
    expect(app.page.locator(".tss-detail")).to_contain_text(re.compile(r"first answer. Solving… best so far \d+ seeds"))
    expect(app.button("Play")).to_be_enabled()
    # At one moment, since a first answer is renewed once.
    title, looks = app.read("[stage.scene.title, stage.graph.picture.looks]")
    first = int(title.split()[0])
    assert sum(look["state"] != "idle" for look in looks) == first
    app.button("Stop").click()
    expect(app.answer).to_contain_text(re.compile(r"\d+ seeds activate .*; at least \d+ are needed"))
    expect(app.button("Solve again")).to_be_visible()
    assert int(app.answer.inner_text().split()[0]) <= first


def test_the_presentation_view_obeys_a_clicker(app):
    app.open()
    expect(app.answer).to_contain_text("2 seeds")
    app.settle().button("Present").click()
    expect(app.stage().locator(".tss-toolbar")).to_be_hidden()
    expect(app.stage().get_by_role("heading")).to_contain_text("2 seeds activate")
    for key in ("PageDown", "PageDown", "PageUp"):
        app.page.keyboard.press(key)
    expect(app.stage()).to_have_attribute("data-frame", "1")
    app.page.keyboard.press("Escape")
    expect(app.stage().locator(".tss-toolbar")).to_be_visible()


def test_a_deep_link_to_a_cold_server_and_a_restart(new_app):
    with Server() as server:
        app = new_app(url=server.url).without_charts().open("tree_algorithm", replace(worked_example(), latency=1))
        app.page.get_by_role("link", name="Explore").first.click()
        expect(app.answer).to_contain_text("4 seeds activate all 10 required vertices within 1 round")
        app.settle().button("Erase").click()
        app.click_vertex("a")
        expect(app.answer).to_contain_text("all 9 required")
        app.settle()
        server.stop()
        app.click_vertex("b")  # with no server to hear it
        server.start()
        expect(app.answer).to_contain_text("all 8 required", timeout=90_000)


def test_pick_a_can_start_from_nobody(app):
    app.open().button("Pick A").click()
    app.button("Start from nobody").click()
    app.click_vertex("d")
    app.click_vertex("e")
    expect(app.answer).to_contain_text("both required vertices")
    assert {name for name, look in app.settle().looks().items() if look["required"]} == {"d", "e"}
    app.button("All").click()
    expect(app.answer).to_contain_text("all 12 vertices")


def test_the_proof_is_one_click_away_and_other_sets_take_turns(app):
    app.open().button("Why not fewer?").click()
    expect(app.stage().locator("tbody tr", has_text="v1, a and b")).to_be_in_viewport(ratio=1)
    assert {name for name, look in app.looks().items() if look.get("region") == 1} == {"v1", "a", "b"}
    for part in (app.answer, app.stage().locator(".tss-footer")):
        expect(part).to_be_in_viewport(ratio=1)
    expect(app.button("Export")).to_be_visible()
    app.button("Back to the spread").click()
    app.button("Another smallest set").click()
    expect(app.page.locator(".tss-detail")).to_contain_text("smallest set number 2")
    expect(app.stage().locator("th", has_text="maxPath")).to_have_count(0)
    assert len(active(app)) == 2 and active(app) != {"v1", "v5"}

    app.open(instance=replace(generate("path", 3), latency=1))
    app.button("Another smallest set").click()
    expect(app.button("The only smallest set")).to_be_disabled()
    app.button("Why not fewer?").click()
    expect(app.button("Back to the spread")).to_be_visible()
    app.enter("Round limit λ", 0)
    expect(app.answer).to_contain_text("3 seeds")
    expect(app.button("Why not fewer?")).to_be_visible()


def test_a_better_answer_is_offered_to_a_speaker_and_never_swapped_in(app):
    app.open()
    graph = save_instance(replace(generate("small-world", 1500), latency=4))
    expect(app.upload(("graph.json", graph))).to_contain_text("Read 1,500")
    app.button("Done").click()
    title = app.stage().locator(".tss-title")
    expect(title).to_contain_text("all 1,500 vertices")
    expect(app.page.locator("[role=dialog]")).to_have_count(0)  # until it has gone, it takes the keys
    app.button("Present").click()
    app.stage().press("PageDown")
    expect(app.stage()).to_have_attribute("data-frame", "1")
    slide = title.text_content()
    seeds = int(slide.split()[0])
    best = "/best so far (\\d+)/.exec(document.querySelector('.tss-detail').textContent)"
    app.page.wait_for_function(f"{best}?.[1] < {seeds}")
    app.page.locator(".st-key-stop button").first.dispatch_event("click")
    expect(app.stage().locator(".tss-offer")).to_contain_text("A better answer has arrived")
    app.settle()
    expect(title).to_have_text(slide)
    expect(app.stage()).to_have_attribute("data-frame", "1")
    app.button("Show it").click()
    expect(title).not_to_have_text(slide)
    assert int(title.text_content().split()[0]) < seeds
    expect(app.stage().locator(".tss-offer")).to_be_hidden()
