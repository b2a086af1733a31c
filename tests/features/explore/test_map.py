import csv
import io

from playwright.sync_api import expect

from tss.formats import save_instance
from tss.model.instance import Instance, simple_edges
from tss.scenes.map.bands import STYLE

N = 3280
TREE = Instance(
    tuple(f"<b>{v}" for v in range(N)), simple_edges((v, (v - 1) // 3) for v in range(1, N)), rule="1", latency=7
)
PAINTED = """async ({stage}, v) => {
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  const {scale, left, top} = stage.map.seen(), {x, y} = stage.map.map.places;
  const box = stage.map.canvas.getBoundingClientRect();
  const at = [left + scale * x[v], top + scale * y[v]];
  const colour = [...stage.map.canvas.getContext("2d").getImageData(...at, 1, 1).data.slice(0, 3)];
  return {colour, spot: [box.left + at[0], box.top + at[1]]};
}"""


def colour(app, v):
    return "#" + bytes(app.stage().evaluate(PAINTED, v)["colour"]).hex()


def test_the_spread_plays_on_the_map_which_leads_to_a_neighbourhood_and_back(app):
    expect(app.open().upload(("tree.json", save_instance(TREE)))).to_contain_text("Read 3,280")
    app.button("Done").click()
    expect(app.answer).to_contain_text("1 seed activates all 3,280 vertices within 7 rounds")
    expect(app.stage().locator(".tss-map canvas")).to_be_visible()
    for part in (".tss-map canvas", ".tss-curve", ".tss-footer"):
        expect(app.stage().locator(part)).to_be_in_viewport(ratio=1)
    app.settle().button("Zoom in").click()
    light, dark = STYLE["light"], STYLE["dark"]
    assert [colour(app, 0), colour(app, 2)] == [light["seed"], light["idle"]]
    app.button("Step forward").click()
    assert [colour(app, 0), colour(app, 2)] == [light["seed"], light["rounds"][0]]
    app.page.emulate_media(color_scheme="dark")
    expect(app.stage().locator(".tss-map-dot").first).to_have_css("background-color", "rgb(181, 236, 106)")
    assert colour(app, 2) == dark["rounds"][0]

    spot = app.stage().evaluate(PAINTED, 2)["spot"]
    app.page.mouse.move(*spot)
    expect(app.stage().locator(".tss-map-pointer")).to_have_text("<b>2: round 1")
    app.page.mouse.click(*spot)
    expect(app.stage().locator(".tss-way-back")).to_contain_text("60 of the vertices, around <b>2")
    expect(app.stage().locator(".tss-position")).to_have_text("Round 1 of 7")

    app.button("Export").click()
    app.click_text("Table as CSV")
    with app.page.expect_download() as download:
        app.button("Download CSV").click()
    rows = list(csv.DictReader(io.StringIO(download.value.path().read_text("utf-8-sig"))))
    assert len(rows) == N and sum(row["Now"] == "● active" for row in rows) == 3
    app.page.keyboard.press("Escape")

    app.button("Whole network").click()
    expect(app.stage().locator(".tss-map canvas")).to_be_visible()
    assert app.stage().evaluate(PAINTED, 2)["spot"] == spot
    app.enter("Draw around vertex", "nobody")
    expect(app.page.locator(".st-key-tss-notice")).to_contain_text("“nobody”, named to draw around, is not a vertex")
