"""The stage in a page of its own, with no server."""

from dataclasses import replace
from itertools import combinations

import pytest
from playwright.sync_api import expect

from tests.driving import App
from tests.exports.scenes import path_scene, worked_scene
from tests.exports.test_names import overlap
from tests.layout.classes import FIRST_NAMES, class_scene, surveyed
from tss.exports.web_page import stage_page
from tss.gallery.generators import generate
from tss.scenes.spread.scene import spread_scene
from tss.text.words import name_list

# On screen, in pixels: each name as it is painted, and each vertex.
DRAWN = """({ stage: { graph } }) => {
  const [ctx, names, scale] = [graph.element.querySelector("canvas").getContext("2d"), [], graph.network.getScale()];
  const box = (x, y, across, down) => [{ x: x - across, y: y - down }, { x: x + across, y: y + down }]
    .map((corner) => graph.network.canvasToDOM(corner)).flatMap(({ x, y }) => [x, y]);
  ctx.strokeText = (text, x, y) =>
    names.push([text, box(x, y, ctx.measureText(text).width / 2, 0.49 * graph.labels.size)]);
  graph.network.redraw();
  delete ctx.strokeText;
  return [Object.fromEntries(names), graph.nodes.map(({ x, y }) => box(x, y, 18, 18)), scale * graph.labels.size];
}"""


@pytest.fixture
def show(browser, tmp_path):
    app = App(browser, "file:")

    def shown(scene, **options):
        (tmp_path / "stage.html").write_text(stage_page(scene, **options), "utf-8")
        app.page.goto((tmp_path / "stage.html").as_uri())
        return painted(app)

    yield shown
    app.close()


def painted(app):
    app.page.evaluate("document.fonts.ready")
    app.page.wait_for_function(
        "(graph = document.querySelector('.tss-stage').stage.graph).width === graph.element.clientWidth"
    )
    return app


def graph_width(app):
    return painted(app).read("stage.graph.width")


def test_a_class_can_be_read_on_a_projector(show):
    app = show(class_scene(surveyed(60)))
    app.button("Present").click()
    assert graph_width(app) > 0.68 * 1366
    for _ in "with the table", "graph only":
        names, vertices, type_size = app.stage().evaluate(DRAWN)
        width, height = app.read("[stage.graph.width, stage.graph.height]")
        assert sorted(names) == sorted(FIRST_NAMES[:60]) and type_size >= 15
        assert not any(overlap(*pair) for pair in combinations([*names.values(), *vertices], 2))
        assert all(
            0 <= left < right <= width and 0 <= top < bottom <= height for left, top, right, bottom in names.values()
        )
        if app.button("Graph only").get_attribute("aria-pressed") == "false":
            app.button("Graph only").click()
        assert graph_width(app) == 1366
    app.button("Leave").click()

    before = graph_width(app)
    divider = app.page.get_by_role("separator")
    divider.hover()
    grip = divider.bounding_box()["x"] + 5
    app.drag((grip, 300), (grip - 400, 300))
    assert graph_width(app) == pytest.approx(before - 400, abs=2)
    divider.dblclick()
    assert graph_width(app) == before

    app.page.set_viewport_size({"width": 390, "height": 800})
    assert set(painted(app).stage().evaluate(DRAWN)[0]) >= set(FIRST_NAMES[:60:3])


def test_the_seeds_copy_and_the_table_sorts_finds_and_explains(show):
    scene = class_scene(surveyed(30))
    scene["network"]["nodes"][0]["name"] = 'Lee, "Al"'
    app = show(scene)
    app.button("10 seeds").click()
    app.button("Copy").click()
    find = app.page.get_by_label("Find a name")
    find.press("ControlOrMeta+v")
    expect(find).to_have_value(name_list(['Lee, "Al"', *FIRST_NAMES[3:30:3]]))
    expect(app.page.get_by_text("No such name")).to_be_visible()
    find.fill("zoe")
    assert [row[0] for row in app.rows()] == ["Zoë"] == [app.names()[app.read("stage.graph.hovered")]]
    find.fill("")

    rounds = [row[2] for row in app.rows()]
    assert rounds == sorted(rounds) and rounds[:11] == ["0"] * 10 + ["1"]
    app.button("Sort by Vertex").click()
    assert [(row[0], row[-1] == "■ seed") for row in app.rows()] == sorted(
        (name, v % 3 == 0) for v, name in enumerate(FIRST_NAMES[:30])
    )
    expect(app.page.get_by_role("tooltip")).to_have_text(scene["table"]["columns"][0]["help"])
    app.page.get_by_role("columnheader", name="Now").focus()
    expect(app.page.get_by_role("tooltip")).to_have_text(scene["table"]["columns"][-1]["help"])


def test_from_afar_a_vertex_has_the_colour_of_its_legend_entry(show):
    grid = replace(generate("grid", 900), rule="2")
    app = show(spread_scene(grid, grid.problem().replay([0, 2])))
    app.button("Step forward").click()
    middles = app.read("""{
      const { graph, legend } = stage;
      graph.network.redraw();
      const pixel = (canvas, { x, y }) => String(canvas.getContext("2d").getImageData(x, y, 1, 1).data);
      const entry = (text) => [...legend.children].find((li) => li.textContent === text).firstChild;
      const texts = { seed: "seed", active: "active", idle: "not in A" };
      return [graph.network.getScale(), ...Object.entries(texts).map(([state, text]) => {
        const node = graph.nodes[graph.picture.looks.findIndex((look) => look.state === state)];
        const drawn = pixel(graph.element.querySelector("canvas"), graph.network.canvasToDOM(node));
        return [drawn, pixel(entry(text), { x: 42, y: 42 })];
      })];
    }""")
    scale, *pairs = middles
    assert scale < 0.3 and len({drawn for drawn, _ in pairs}) == 3
    assert all(drawn == in_legend for drawn, in_legend in pairs)


def test_a_new_scene_meets_no_old_position_or_selection(show):
    app = show(worked_scene())
    app.button("To the end").click()
    app.page.get_by_role("rowheader").last.hover()
    seen = app.stage().evaluate(
        """({ stage }, scene) => {
          const seen = {};
          stage.cursor = { row: 11, part: { destroy: () => (seen.destroyed = true) } };
          const [update, showFrame] = [stage.update, stage.showFrame];
          stage.showFrame = (index) => showFrame.call(stage, ((seen.frames ??= []).push(index), index));
          stage.update = (data) => {
            const { cursor, leftAt, player, graph, table } = stage;
            player.seek(3);
            Object.assign(seen, { cursor, leftAt, index: player.index, pointed: [graph.hovered, table.hovered] });
            update.call(stage, data);
          };
          TSS.mount(stage.element.parentNode, { ...stage.data, scene, story: "another" });
          return seen;
        }""",
        path_scene("ab"),
    )
    assert seen == {"destroyed": True, "cursor": {}, "leftAt": 3, "index": 0, "pointed": [None, None], "frames": [0]}


def test_the_presentation_view_hides_the_rounds_that_are_not_played(show):
    app = show(class_scene(surveyed(30)))
    whole = {name: (active, by) for name, _, active, by, _ in app.rows()}
    app.button("Present").click()
    for played in (0, 1):
        rows = app.rows()
        hidden = [name for name, _, active, by, _ in rows if (active, by) == ("?", "?")]
        later = [name for name in app.names() if whole[name][0] not in map(str, range(played + 1))]
        assert hidden == later != []  # in the order of the vertices, and not of their rounds
        assert all((active, by) == whole[name] for name, _, active, by, _ in rows if name not in hidden)
        app.page.keyboard.press("ArrowRight")
    app.page.keyboard.press("Home")
    app.page.keyboard.press("h")
    assert not any("?" in row for row in app.rows())
    app.page.keyboard.press("h")
    app.button("Leave").click()
    assert not any("?" in row for row in app.rows())
    app.button("Hide later rounds").click()
    assert any("?" in row for row in app.rows())
