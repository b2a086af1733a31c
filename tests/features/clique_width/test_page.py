from itertools import count

import networkx as nx
import pytest
from playwright.sync_api import expect

from tss.formats import decode_link, encode_link
from tss.gallery import EXAMPLES, worked_example
from tss.gallery.building import from_graph, from_walks
from tss.model.instance import Instance
from tss.scenes.clique_width.scene import path_lesson, walkthrough
from tss.solvers.cliquewidth import Join, Leaf, Relabel, trace
from tss.solvers.control import Control

PAGE = "clique_width"
PATH = EXAMPLES["paper-path"].instance()
SEEN = """(() => {
  const { sheet, tree } = stage.cursor, { graph } = stage;
  const texts = (rows) => [...rows].map(
    (row) => [...row.cells].filter((cell) => !cell.matches('.tss-width-promise')).map((cell) => cell.textContent));
  const matrices = (row) => [...row.querySelectorAll('.tss-width-matrix > div')].map(
    (matrix) => [...matrix.children].map((column) => [...column.children].map((cell) => Number(cell.textContent))));
  return {
    node: tree.buttons.findIndex((button) => button.ariaCurrent),
    heading: stage.heading.textContent,
    why: stage.caption.textContent,
    columns: [...sheet.head.querySelectorAll('.tss-width-chip')].map((chip) => chip.textContent),
    rows: texts(sheet.body.querySelectorAll('tr:not([data-dropped])')),
    matrices: [...sheet.body.rows].map(matrices),
    picked: [...sheet.body.querySelectorAll('tr:not([data-dropped])')].findIndex((row) => row.ariaCurrent),
    sources: texts([...sheet.foot.rows].slice(1)),
    labels: stage.tags.map(({ label }) => label),
    rounds: stage.tags.map(({ round }) => round),
    marked: graph.picture.marked,
    scrolls: [stage.said, tree.element, sheet.why].some((part) => part.scrollHeight > part.clientHeight + 1)
      || [tree.element, sheet.scroller].some((part) => part.scrollWidth > part.clientWidth + 1),
  };
})()"""


def traced(instance, most_entries=0):
    return trace(instance.problem(), Control(), instance.expression, most_entries=most_entries, gamma_seconds=30)


def numbers(row):
    values = {label: [" ".join(map(str, side[label])) for side in (row.offers, row.needs)] for label in row.offers}
    return str(row.seeds), values


def numbers_in(cells, columns):
    """A label with no neighbours to come has a dash for its offer, and the solver keeps no numbers for it."""
    labels = [int(column.removeprefix("label ")) for column in columns]
    return cells[1], {label: cells[i : i + 2] for label, i in zip(labels, count(2, 2)) if cells[i] != "–"}


def tags(promises, n):
    words = {None: "never", 0: "seed"}
    return [words.get(promises[v], f"by {promises[v]}") if v in promises else "" for v in range(n)]


def heading_start(operation, names):
    match operation:
        case Leaf(label, v):
            return f"Create vertex {names[v]} with label {label}"
        case Join(a, b):
            return f"Join label {a} to label {b}"
        case Relabel(a, b):
            return f"Rename label {a} to {b}"
    return "Put two parts side by side"


def seen_after_each(app, keys):
    """Noted in the page and read once, which is far quicker than asking after every key."""
    app.read(f"{{ stage.seen = []; document.onkeyup = () => void stage.seen.push({SEEN}); }}")
    for key in keys:
        app.page.keyboard.press(key)
    return app.read("stage.seen")


def kept_instance(app):
    return decode_link(app.settle().page.evaluate("sessionStorage['tss.instance']"))


@pytest.mark.parametrize(
    ("instance", "width", "height"),
    [(worked_example(), 1280, 720), (PATH, 1366, 768)],
    ids=["worked example", "paper's path"],
)
def test_stepping_both_ways_follows_the_trace(app, instance, width, height):
    app.page.set_viewport_size({"width": width, "height": height})
    app.open(PAGE, instance)
    run, n, frames = traced(instance), len(instance.names), walkthrough(Control(), instance).scene["frames"]
    steps, decided = [*range(len(run.nodes)), *reversed(range(len(run.nodes)))], {}
    seen = seen_after_each(app, ["ArrowRight"] * len(steps))
    for frame, (step, now) in enumerate(zip(steps, seen, strict=True), 1):
        node = run.nodes[step]
        assert f"{now['heading']}. {now['why']}" == frames[frame]["caption"]
        assert (now["node"], now["picked"]) == (step, node.chosen)
        assert {f"label {label}" for label in node.future} <= set(now["columns"])
        assert [numbers_in(row, now["columns"]) for row in now["rows"]] == list(map(numbers, node.rows))
        sources = zip(node.children, node.rows[node.chosen].sources, strict=True)
        assert [numbers_in(row, now["columns"]) for row in now["sources"]] == [
            numbers(run.nodes[c].rows[i]) for c, i in sources
        ]
        assert now["labels"] == [str(run.labels_at(step).get(v, "")) for v in range(n)]
        if frame <= len(run.nodes):
            assert now["heading"].startswith(heading_start(node.operation, instance.names))
            assert f"{node.kept} of {node.tried} row" in now["why"]
            assert now["marked"] == list(map(list, node.new_edges))
            assert now["rounds"] == tags(run.promises_at(step, node.chosen), n)
        else:
            decided |= {} if node.children else run.promises_at(step, node.chosen)
            assert f"Row {node.chosen + 1} " in now["why"]
            assert now["rounds"] == tags(decided, n)
    assert [now["heading"] for now in seen if now["scrolls"]] == []
    assert app.fits_window(app.stage())
    assert seen_after_each(app, ["ArrowLeft"] * (len(steps) - 1)) == seen[-2::-1]

    app.button("To the end").click()
    states = [look["state"] for look in app.looks().values()]
    assert tuple(v for v in range(n) if states[v] == "seed") == run.seeds
    assert all(states[v] != "idle" for v in range(n) if instance.is_required(v))


def test_the_gamma_view_offers_the_papers_path_and_follows_the_recurrence(app):
    app.open(PAGE).button("Backtrack").click()  # past the last step of the path's scene
    app.button("Paper's γ entries").click()
    expect(app.stage()).to_contain_text("too large to show for this instance")
    app.button("Open the paper's path").click()
    expect(app.stage().locator(".tss-width-heading")).to_have_text("Create vertex z with label 3")
    gamma = traced(PATH, 2000).gamma
    steps = list(range(len(gamma.entries)))
    seen = [app.read(SEEN), *seen_after_each(app, ["ArrowRight"] * (2 * len(steps) - 1))]
    for step, now in zip(steps + steps[::-1], seen, strict=True):
        shown = [(*matrices, row[3]) for matrices, row in zip(now["matrices"], now["rows"], strict=True)]
        entries = [([*map(list, e.alpha)], [*map(list, e.r)], str(int(e.value))) for e in gamma.entries[step]]
        assert (now["node"], sorted(shown)) == (step, sorted(entries))
        assert shown[now["picked"]] == entries[gamma.chosen[step]]
    assert tuple(v for v, tag in enumerate(seen[-1]["rounds"]) if tag == "seed") == gamma.seeds
    app.button("Back to my graph").click()
    expect(app.button("Back to my graph")).to_be_hidden()
    assert kept_instance(app).names == worked_example().names


def test_nodes_and_rows_are_picked_by_touch_and_keys_with_no_server(new_app):
    app = new_app(width=390, height=800, has_touch=True).open(PAGE, PATH)
    run, stage = traced(PATH), app.stage()
    app.context.set_offline(True)
    stage.get_by_role("button", name="Step 12:").tap()
    stage.locator(".tss-width-rows tbody tr").nth(2).tap()
    assert app.read(SEEN)["rounds"] == tags(run.promises_at(11, 2), 5)
    app.page.keyboard.press("ArrowDown")
    assert app.read(SEEN)["rounds"] == tags(run.promises_at(11, 3), 5)
    stage.locator(".tss-width-rows tfoot tr").last.tap()
    now = app.read(SEEN)
    assert (now["node"], now["picked"]) == (10, run.nodes[11].rows[3].sources[1])
    stage.get_by_role("button", name="Step 11:").press("ArrowUp")
    app.page.keyboard.press("g")
    now = app.read(SEEN)
    assert (now["node"], now["why"][:7]) == (11, "Share t")
    assert app.page.evaluate("document.querySelector('[data-testid=stMain]').scrollWidth") <= 390


def test_the_editor_keeps_text_and_instance_until_an_expression_fits(app):
    instance = from_walks("a <b>x</b> 0", "a-<b>x</b>-0", latency=1)
    app.open(PAGE, instance).button("Edit expression").click()
    dialog = app.page.get_by_role("dialog")
    box = dialog.get_by_role("textbox")

    def use(text):
        box.fill(text)
        app.button("Use this expression").click()

    expect(box).to_have_value(walkthrough(Control(), instance).expression)
    expect(dialog.locator(".katex-html")).to_contain_text("<b>x</b>")
    use("1(a) * 2(<b>x</b>)")
    expect(dialog.get_by_role("alert")).to_contain_text("column 6")
    expect(dialog.locator("mark")).to_have_text("*")
    expect(dialog.locator(".tss-width-place")).to_have_text("1(a) * 2(<b>x</b>)")
    expect(box).to_have_value("1(a) * 2(<b>x</b>)")
    assert kept_instance(app).expression is None

    use(redundant := "eta 4,7 (eta 4,7 (4(a) + 4(0) + 7(<b>x</b>)))")
    expect(app.page.locator(".st-key-tss-width-status")).to_contain_text("would count twice")
    expect(app.page.locator(".tss-width-formula")).to_have_text("η4,7(4(a) ⊕ 4(0) ⊕ 7(<b>x</b>))")
    assert kept_instance(app).expression == redundant

    app.button("Edit expression").click()
    use("eta 1,2 (1(a) + 2(0)) + 1(<b>x</b>)")
    expect(dialog.get_by_role("alert")).to_contain_text("the edge “a”–“0”, which the graph lacks")
    app.button("Load the graph that it builds (3 vertices, 1 edge)").click()
    expect(app.button("Back to my graph")).to_be_visible()
    assert app.edges() == {frozenset(("a", "0"))}

    app.button("Edit expression").click()
    app.button("Drop it and find one").click()
    expect(dialog).to_be_hidden()
    assert kept_instance(app).expression is None


@pytest.mark.charts
def test_a_large_graph_is_shortened_and_charted(app):
    app.open(PAGE, from_graph(nx.cycle_graph(150), latency=1))
    expect(app.page.locator(".st-key-tss-width-status")).to_contain_text("Shortened view")
    app.button("Backtrack").click()
    assert "In this branch" in app.read(SEEN)["why"]
    assert len(app.names()) <= 40
    assert app.fits_window(app.stage())
    app.button("Theorem and cost").click()
    expect(app.page.get_by_role("dialog")).to_contain_text("Bounded clique-width takes polynomial time")
    app.page.get_by_role("tab", name="Table sizes").click()
    expect(app.page.get_by_role("dialog").locator(".legendtext")).to_have_text(["the paper's bound", "rows kept"])


def test_a_refusal_offers_a_way_on(app):
    app.open(PAGE, from_graph(nx.path_graph(33), latency=1)).enter("Round limit λ", 31)
    expect(app.answer).to_contain_text("each of 31 rounds")
    app.button("Try λ = 2").click()
    expect(app.stage()).to_be_visible()
    app.page.goto(f"{app.url}/{PAGE}?g={encode_link(Instance())}")
    expect(app.answer).to_contain_text("The graph is empty")
    app.button("Edit expression").click()
    app.button("A clique").click()
    expect(app.stage()).to_contain_text("clique-width 2")


def test_a_shorter_scene_arrives_while_the_player_is_far_on(app):
    app.open(PAGE).button("Backtrack").click()
    app.stage().locator(".tss-width-rows tbody tr").first.click()
    app.upload(("short.txt", "a b\nb c"))
    app.button("Done").click()
    expect(app.stage().locator(".tss-width-plane button")).to_have_count(6)
    app.button("Backtrack").click()
    expect(app.stage().locator(".tss-width-heading")).to_contain_text("Backtrack from the last step")
    expect(app.page.get_by_text("BidiComponent Error")).to_have_count(0)


def test_a_newcomer_takes_the_lesson_and_then_predicts_a_table(app):
    app.open(PAGE).button("Learn it on three vertices").click()
    stage, frames = app.stage(), path_lesson().scene["frames"]
    expect(app.button("Next")).to_be_visible()
    app.settle().button("Next").click()
    seen = seen_after_each(app, ["ArrowRight"] * (len(frames) - 2))
    assert [now["why"] for now in seen] == [frame["extra"]["text"] for frame in frames[2:]]
    assert [now["heading"] for now in seen if now["scrolls"]] == []

    app.button("α and r").click()
    expect(stage.locator("[data-part=alpha][data-lit] tr + tr td")).to_have_text(["1", "0", "0", "2"])
    stage.locator(".tss-width-rows tbody tr").first.click()
    expect(stage.locator("[data-part=r] tr + tr td")).to_have_text(["1", "1"])
    for heading in stage.locator(".tss-width-rows thead th").all():
        heading.hover()
        expect(app.page.get_by_role("tooltip")).to_have_text(heading.get_attribute("aria-description"))

    app.button("Rules").click()
    app.button("Try one yourself").click()
    for name, value in {"Seeds": "0", "Label 1 offers": "0", "Label 1 needs": "1"}.items():
        stage.get_by_label(name, exact=True).fill(value)
    app.button("To the end").click(force=True)
    expect(stage.locator(".tss-width-rows tbody tr")).to_have_count(1)
    app.button("Keep it").click()
    expect(stage.locator(".tss-width-verdict")).to_have_text("✓ Right.")
    app.button("Next row").click()
    app.page.keyboard.type("0\n0\n2")
    app.button("Keep it").click()
    expect(stage.locator(".tss-width-verdict")).to_contain_text("Label 1 needs: 0, not 2. The row is dropped.")
    expect(stage.locator(".tss-width-count")).to_contain_text("1 of 2 right")
    app.button("Back to my graph").click()
    expect(app.button("Edit expression")).to_be_visible()
    assert kept_instance(app).names == worked_example().names


def test_the_narrowest_expression_is_offered_and_not_forced_on_the_solvers(app):
    app.open(PAGE, from_graph(nx.cycle_graph(5), latency=1))
    expect(app.stage()).to_contain_text("4 labels here; clique-width 3")
    app.button("Show it with 3 labels").click()
    expect(app.stage().locator(".tss-width-heading")).to_contain_text("with 3 labels")
    expect(app.stage().locator(".tss-width-strip strong")).to_have_text("clique-width 3")
    assert kept_instance(app).expression is None
    app.button("Teach me on this graph").click()
    expect(app.stage().locator(".tss-width-heading")).to_contain_text("0, 1, 2, 3 and 4 within 1 round")
