from dataclasses import replace

import networkx as nx
import pytest
from playwright.sync_api import expect

from tss.gallery import EXAMPLES, worked_example
from tss.gallery.building import from_graph, from_walks
from tss.scenes.spread.tables import tree_cells
from tss.scenes.tree.scene import lesson
from tss.solvers.tree import trace

PAGE = "tree_algorithm"
SEEN = """({
  rows: [...stage.table.body.rows].map((row) => [...row.cells].map((cell) => cell.textContent)),
  current: stage.table.body.querySelector('[aria-current] th')?.textContent,
  line: stage.code.querySelector('[aria-current]')?.dataset.line,
  why: stage.caption.textContent,
  seeds: stage.graph.nodes.filter((_, v) => stage.graph.picture.looks[v].state === 'seed').map(({name}) => name),
  scrolls: [stage.why, stage.code, stage.table.element].some(
    (part) => part.scrollHeight > part.clientHeight + 1 || part.scrollWidth > part.clientWidth + 1),
})"""


def steps_of(instance):
    """For each frame of the algorithm: its row of the trace, its line, and how many rows are decided."""
    for number, step in enumerate(trace(instance.problem(), instance.root)):
        for line in ("deadline", "act", "round") if step.children else ():
            yield step, line, number
        yield step, step.case, number + 1


@pytest.mark.parametrize(
    ("instance", "width", "height"),
    [(worked_example(), 1280, 720), (EXAMPLES["paper-path"].instance(), 1366, 768)],
    ids=["worked example", "paper's path"],
)
def test_stepping_both_ways_follows_the_trace(app, instance, width, height):
    app.page.set_viewport_size({"width": width, "height": height})
    app.open(PAGE, instance)
    names, rows = instance.names, trace(instance.problem(), instance.root)
    captions = [frame["caption"] for frame in lesson(instance).scene["frames"]]
    seen = [app.read(SEEN)]
    assert seen[0]["line"] == "start"
    for step, line, decided in steps_of(instance):
        app.page.keyboard.press("ArrowRight")
        seen.append(now := app.read(SEEN))
        assert (now["current"], now["line"], now["why"]) == (names[step.vertex], line, captions[len(seen) - 1])
        assert names[step.vertex] in now["why"]
        assert [[row[2], *row[4:9]] for row in now["rows"][:decided]] == [tree_cells(s, names) for s in rows[:decided]]
        assert not any(row[6] or row[8] for row in now["rows"][decided:])
        assert now["rows"][rows.index(step)][2] == str(step.max_path)
        assert set(now["seeds"]) == {names[s.vertex] for s in rows[:decided] if s.case in ("a", "b")}
    assert not any(now["scrolls"] for now in seen)
    assert app.fits_window(app.stage())
    for before in reversed(seen[:-1]):
        app.page.keyboard.press("ArrowLeft")
        assert app.read(SEEN) == before

    app.button("Why not fewer?").click()
    expect(app.page.locator(".tss-tree-heading")).to_contain_text("Why not fewer than")
    expect(app.page.get_by_role("list", name="Steps of the proof")).to_be_visible()
    seeds = [names[step.vertex] for step in rows if step.case in ("a", "b")]
    assert [app.looks()[seed]["region"] for seed in seeds] == list(range(1, len(seeds) + 1))
    app.read(f"stage.player.step({len(seeds) + 1})")
    expect(app.page.locator(".tss-tree-heading")).to_have_text("Region 1: seed everything outside it")
    assert set(app.read("stage.seedList.names")) == set(seeds)
    app.read("stage.player.seek(stage.proof - 1)")
    needed = sum(step.needed for step in rows)
    expect(app.stage().locator(".tss-caption")).to_contain_text(f"Promises kept: {needed} of {needed}.")
    assert all(app.looks()[names[step.vertex]]["state"] != "idle" for step in rows if step.needed)


def test_predict_hides_each_decision_until_it_is_answered(app):
    page = app.open(PAGE).page
    heading, verdict = page.locator(".tss-tree-heading"), page.locator(".tss-tree-verdict")
    page.get_by_role("button", name="f", exact=True).click()
    app.button("Predict").click()
    expect(heading).to_have_text("What happens to v1?")
    hidden = app.read(SEEN)
    assert (hidden["line"], hidden["seeds"], hidden["rows"][6][5:9]) == ("decide", [], ["∞", "", "yes", "?"])
    for attempt in (
        lambda: page.keyboard.press("ArrowRight"),
        lambda: page.keyboard.press("n"),
        lambda: page.get_by_role("slider", name="Position").press("End"),
        lambda: app.button("v5").click(),
        lambda: app.button("Play").click(),
        lambda: app.button("Why not fewer?").click(force=True),
        lambda: app.click_vertex("v3"),
    ):
        attempt()
        assert app.settle().read(SEEN) == hidden
    expect(page.locator("[aria-label=Export]")).to_be_hidden()

    app.button("Waits for parent").click()
    expect(verdict).to_have_text("✕ Not “Waits for parent”. It lacks 3 neighbours, and its parent is only one.")
    expect(heading).to_contain_text("v1 is a seed")
    assert app.read(SEEN)["seeds"] == ["v1"]
    for key in "4442":
        page.keyboard.press("n")
        page.keyboard.press(key)
        expect(verdict).to_have_text("✓ Right.")
    page.keyboard.press("n")
    app.button("Show me").click()
    expect(heading).to_have_text("v6 is activated by its children")
    expect(page.locator(".tss-tree-roots")).to_contain_text("Predict: 4 of 5 right.")
    app.button("To the end").click()
    expect(heading).to_have_text("Proved: it takes 2 seeds")


def test_another_root_changes_the_table_and_not_the_optimum(app):
    app.open(PAGE).button("To the end").click()
    before = app.read(SEEN)["rows"]
    app.click_vertex("d")
    tried = app.page.locator(".tss-tree-roots button")
    expect(tried).to_have_text(["v6 → 2 seeds (v5 and v1)", f"d → {lesson(replace(worked_example(), root=9)).seeds}"])
    expect(tried.last).to_contain_text("2 seeds")
    after = app.settle().read(SEEN)
    assert (after["line"], after["rows"][-1][0], before[-1][0]) == ("done", "d", "v6")
    assert min(app.names(), key=lambda name: app.spot(name)[1]) == "d"
    app.button("Predict").click()
    expect(tried).to_have_count(0)
    app.button("Predict").click()
    app.enter("Round limit λ", 1)
    expect(app.page.locator(".tss-tree-heading")).to_contain_text("within 1 round?")
    expect(tried).to_have_count(0)


def test_a_cycle_is_marked_with_a_way_on(app):
    app.open(PAGE, from_walks("p q r s", "s-p-q-r-p"))
    expect(app.answer).to_have_text("Not a tree: p, q and r form a cycle.")
    assert {name for name, look in app.looks().items() if look.get("ring")} == {"p", "q", "r"}
    expect(app.button("Go to the Clique-width page")).to_be_visible()
    app.button("Open the worked example").click()
    expect(app.page.locator(".tss-tree-heading")).to_contain_text("within 3 rounds?")


def test_a_large_tree_with_odd_names_and_another_question(app):
    instance = from_graph(nx.path_graph(300), at_least=5, latency=4)
    app.open(PAGE, replace(instance, names=("<b>x</b>", "$a_1$", *instance.names[2:])))
    status = app.page.locator(".st-key-tss-tree-status")
    expect(status).to_contain_text("asks for any 5 vertices (α). This page shows the run for the fewest seeds")
    expect(status).to_contain_text("Shortened view: the algorithm ran on all 300 vertices")
    app.read("stage.player.seek(stage.done - 1)")
    expect(app.page.locator(".tss-tree-heading")).to_contain_text("<b>x</b>")
    expect(app.stage().locator("tr[aria-current]")).to_be_in_viewport(ratio=0.9)
    assert app.read("stage.graph.network.getScale()") >= 0.4
    box, (x, y) = app.stage().locator(".tss-graph").bounding_box(), app.spot("<b>x</b>")
    assert 0 < x - box["x"] < box["width"] and 0 < y - box["y"] < box["height"]
    app.button("Make that my question").click()
    expect(status).not_to_contain_text("asks for")


def test_the_work_is_counted_and_the_theorem_is_a_click_away(app):
    work = app.open(PAGE).page.locator(".tss-tree-work")
    expect(work).to_have_text("Work: 0 of 23 row visits, for n = 12. Seed sets: 2¹² = 4,096")
    app.button("Next vertex").click()
    expect(work).to_contain_text("Work: 1 of 23")
    app.button("Theorem and cost").click()
    dialog = app.page.get_by_role("dialog")
    expect(dialog).to_contain_text("Trees take linear time")
    dialog.get_by_role("tab", name="Cost here").click()
    expect(dialog.get_by_role("row", name="a tree with 24 vertices")).to_contain_text("47")
    app.page.keyboard.press("Escape")
    expect(dialog).to_have_count(0)
    expect(work).to_contain_text("Work: 1 of 23")
