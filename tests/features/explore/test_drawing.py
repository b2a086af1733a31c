import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from tss.formats import read_bytes
from tss.gallery import worked_example
from tss.gallery.building import from_walks
from tss.gallery.generators import generate

AWKWARD = ["<b>x</b>", "href", "$a_1$", "0", "__proto__", ":smile: *y*"]


def pairs(*edges):
    return {frozenset(edge.split("-")) for edge in edges}


def corner(app):
    box = app.stage().locator(".tss-graph").bounding_box()
    return box["x"], box["y"]


def start_drawing(app):
    app.open().button("New").click()
    expect(app.answer).to_contain_text("The graph is empty")
    return corner(app.settle())


def share_link(app):
    app.button(re.compile("Save, share")).click()
    return app.page.get_by_role("dialog").locator("code", has_text="?g=").inner_text()


def test_draw_a_tree_solve_undo_reload_and_share(app, new_app):
    x, y = start_drawing(app)
    for dx, dy in [(300, 60), (200, 180), (400, 180)]:
        app.page.mouse.click(x + dx, y + dy)
    app.drag(app.spot("v1"), app.spot("v2"))
    app.drag(app.spot("v1"), app.spot("v3"))
    app.drag(app.spot("v3"), (x + 400, y + 300))
    expect(app.answer).to_contain_text("1 seed activates all 4 vertices within 2 rounds")
    assert app.settle().edges() == pairs("v1-v2", "v1-v3", "v3-v4")
    assert app.spot("v2") == pytest.approx((x + 200, y + 180), abs=1.5)

    app.button("Undo").click()
    expect(app.answer).to_contain_text("all 3 vertices")
    app.page.keyboard.press("Control+y")
    expect(app.answer).to_contain_text("all 4 vertices")
    drawn = app.settle().read("stage.graph.nodes")

    app.page.reload()
    expect(app.answer).to_contain_text("all 4 vertices")
    assert app.settle().read("stage.graph.nodes") == drawn

    friend = new_app().without_charts()
    expect(friend.open().answer).to_contain_text("all 10 required")
    friend.page.goto(share_link(app))
    expect(friend.answer).to_contain_text("all 4 vertices")
    assert friend.settle().read("stage.graph.nodes") == drawn
    assert friend.edges() == app.edges()
    friend.button("Undo").click()
    expect(friend.answer).to_contain_text("all 10 required")
    expect(app.answer).to_contain_text("all 4 vertices")


def test_ten_quick_edits_all_arrive_and_the_view_stays(app):
    x, y = start_drawing(app)
    app.button("Zoom out").click()
    camera = "[stage.graph.network.getScale(), stage.graph.network.getViewPosition()]"
    before = app.read(camera)
    for number in range(10):
        app.page.mouse.click(x + 60 + 100 * (number % 5), y + 80 + 120 * (number // 5))
        app.page.wait_for_timeout(50)
    assert len(app.names()) == 10
    expect(app.answer).to_contain_text("10 seeds activate all 10 vertices")
    assert app.settle().read(camera) == before


def test_a_burst_of_undo_is_not_overruled_by_outdated_controls(app):
    app.open()
    for latency in (1, 2, 4):
        app.enter("Round limit λ", latency)
        expect(app.answer).to_contain_text(f"within {latency} round")
    app.choose("Thresholds t", "All neighbours")
    expect(app.answer).to_contain_text("5 seeds")
    app.settle().read("[0, 15, 30, 45].forEach((wait) => setTimeout(() => stage.undo.click(), wait))")
    expect(app.answer).to_contain_text("2 seeds activate all 10 required vertices within 3 rounds")
    expect(app.page.get_by_role("spinbutton", name="Round limit λ")).to_have_value("3")
    expect(app.button("Redo")).to_be_enabled()


def test_each_gesture_reaches_the_saved_file(app):
    app.open(instance=from_walks("a b c d", "a-b-c-d", positions={v: (100.0 * v, 0.0) for v in range(4)}))
    app.click_vertex("b")
    card = app.page.get_by_role("group", name="Selected vertex")
    card.get_by_label("Threshold of b").fill("7")
    card.get_by_label("b is the root").check()
    card.get_by_label("Name of b").fill("a")
    app.page.keyboard.press("Enter")
    expect(app.page.locator(".tss-hint")).to_contain_text("already a vertex named “a”")
    card.get_by_label("Name of b").fill("hub")
    app.page.keyboard.press("Enter")
    x, y = app.spot("a")
    app.drag((x, y), (x, y + 80))
    app.button("Pick A").click()
    app.click_vertex("c")
    app.button("Erase").click()
    (left, y), (right, _) = app.spot("hub"), app.spot("c")
    app.page.mouse.click((left + right) / 2, y)
    app.click_vertex("d")
    app.settle().button(re.compile("Save, share")).click()
    with app.page.expect_download() as download:
        app.button("Save the instance").click()
    saved = read_bytes(download.value.path().read_bytes()).instance
    assert (saved.names, saved.edges, saved.root) == (("a", "hub", "c"), ((0, 1),), 1)
    assert (saved.own_thresholds, saved.required) == ({1: 7}, {0, 1})
    assert saved.positions[0][1] > 30


def test_renaming_to_anothers_name_offers_a_merge_that_is_one_step_of_undo(app):
    app.open(instance=read_bytes(b"Ann Omar\nPia Omra\nOmra Ann").instance)
    app.click_vertex("Omra")
    app.page.get_by_role("group", name="Selected vertex").get_by_label("Name of Omra").fill("Omar")
    app.page.keyboard.press("Enter")
    app.page.keyboard.press("Backspace")
    assert len(app.names()) == 4
    app.button("Merge").click()
    expect(app.answer).to_contain_text("all 3 vertices")
    assert app.settle().edges() == pairs("Ann-Omar", "Pia-Omar")
    app.button("Undo").click()
    expect(app.answer).to_contain_text("all 4 vertices")
    assert app.settle().edges() == pairs("Ann-Omar", "Pia-Omra", "Omra-Ann")


def test_tables_make_the_same_edits_from_the_keyboard(app):
    app.open(instance=from_walks("a b", "a-b", latency=1))
    keyboard = app.page.keyboard
    app.button("Edit vertices").press("Enter")
    app.enter("New name", "c")
    app.page.get_by_label("Name of c").focus()
    for key in ("Tab", "0", "Tab", "Space", "Tab", "Tab", "ArrowDown"):
        keyboard.press(key)
    app.button("Edit edges").press("Enter")
    app.page.get_by_label("From", exact=True).fill("c")
    app.enter("To", "nobody")
    expect(app.page.locator(".tss-hint")).to_contain_text("no vertex named “nobody”")
    app.enter("To", "a")
    app.button("Delete the edge from a to b").press("Enter")
    expect(app.answer).to_contain_text("2 seeds activate both required vertices")
    assert app.settle().edges() == pairs("a-c")
    assert app.read("stage.graph.nodes[2].threshold") == 0


def test_undo_covers_loads_and_rules_and_an_upload_is_applied_once(app):
    app.open()
    expect(app.upload(("g.txt", "a b\nb c\n"))).to_contain_text("Read 3")
    app.button("Done").click()
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    app.settle().button("Erase").click()
    app.click_vertex("c")
    app.choose("Thresholds t", "Constant")
    expect(app.answer).to_contain_text("2 seeds activate both vertices")
    for earlier in ("1 seed activates both", "all 3 vertices", "all 10 required"):
        app.settle().button("Undo").click()
        expect(app.answer).to_contain_text(earlier)
    expect(app.page.get_by_role("spinbutton", name="Round limit λ")).to_have_value("3")


def test_typed_generated_and_example_graphs(app):
    def source(tab):
        expect(app.page.get_by_role("dialog")).to_have_count(0)
        app.settle().button(re.compile("Open graph")).click()
        app.page.get_by_role("tab", name=tab).click()

    app.open()
    source("Type or paste")
    app.page.get_by_role("dialog").locator("textarea").fill("New York, Zoë\nZoë, R&D")
    app.button("Load").click()
    app.button("Done").click()
    expect(app.stage().locator("tbody th", has_text="New York")).to_have_count(1)
    source("Generate")
    app.choose("Family", "Cycle")
    app.button("Generate").click()
    expect(app.answer).to_contain_text("4 seeds activate all 20 vertices")
    source("Examples")
    app.button("Karate club").click()
    expect(app.answer).to_contain_text("5 seeds activate all 34 vertices")


def test_names_show_literally(app):
    app.open(instance=replace(generate("cycle", 6), names=tuple(AWKWARD), required=frozenset(range(5)), title="<i>t"))
    expect(app.answer).to_contain_text("all 5 required")
    assert [row[0] for row in app.settle().rows()] == app.names() == AWKWARD
    expect(app.page.get_by_text("<i>t: 6 vertices")).to_have_count(1)
    app.choose("Solver", "Tree")
    for name in AWKWARD:
        expect(app.answer).to_contain_text(name)
    app.button(re.compile("Must activate")).click()
    for name in AWKWARD[:5]:
        expect(app.page.get_by_test_id("stMultiSelect")).to_contain_text(name)
    expect(app.page.locator("[data-testid=stMain] :is(b, i, .katex):not(.tss-name *)")).to_have_count(0)


def test_a_damaged_link_gets_a_message_and_a_large_instance_a_file(app):
    link = share_link(app.open(instance=replace(worked_example(), latency=1)))
    app.page.goto(link[:-9])
    expect(app.page.locator(".st-key-tss-notice")).to_contain_text("The link could not be opened")
    expect(app.answer).to_contain_text("within 1 round")
    edges = "".join(f"{v} {v * 7919 % 30011 % v}\n" for v in range(1, 15000))
    expect(app.upload(("tree.txt", edges))).to_contain_text("Read 15,000")
    app.button("Done").click()
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    app.button(re.compile("Save, share")).click()
    expect(app.page.get_by_role("dialog")).to_contain_text("too large for a link")


def test_drawing_by_touch_on_a_phone(new_app):
    app = new_app(width=390, height=844, has_touch=True, is_mobile=True).without_charts()
    app.open().button("New").tap()
    expect(app.answer).to_contain_text("The graph is empty")
    app.settle().stage().locator(".tss-graph").scroll_into_view_if_needed()
    x, y = corner(app)
    for dx in (80, 250):
        app.page.touchscreen.tap(x + dx, y + 100)
    touch = app.context.new_cdp_session(app.page)
    (left, y), (right, _) = app.spot("v1"), app.spot("v2")
    for kind, at in [("touchStart", [left]), ("touchMove", [left + 40]), ("touchMove", [right]), ("touchEnd", [])]:
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for x in at]})
    expect(app.answer).to_contain_text("1 seed activates both vertices")
    assert app.page.get_by_test_id("stMain").evaluate("(main) => main.scrollWidth <= main.clientWidth")


def test_a_page_that_arrives_late_does_not_take_back_a_newer_value(new_app):
    app, held, holding = new_app().without_charts(), [], []

    def delay(browser_end):
        def pass_on(message):
            held.append(lambda: browser_end.send(message))
            while held and not holding:
                held.pop(0)()

        browser_end.connect_to_server().on_message(pass_on)

    app.page.route_web_socket(re.compile("/_stcore/stream"), delay)
    app.open().button("Erase").click()
    holding.append(True)
    app.click_vertex("a")
    while not held:
        app.page.wait_for_timeout(100)
    app.page.wait_for_timeout(1000)
    outdated, held[:] = held[:], []
    field = app.page.get_by_label("Round limit λ", exact=True)
    field.fill("1")
    field.press("Enter")
    for deliver in outdated:
        deliver()
    app.page.wait_for_timeout(500)
    assert field.input_value() == "1"
    holding.clear()
    app.click_vertex("b")
    expect(app.answer).to_contain_text("all 8 required vertices within 1 round")
