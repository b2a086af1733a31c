"""The canvas and the exports have a painter each. These tests fail when the two differ."""

import json
import random
from pathlib import Path

import pytest
from PIL.ImageColor import getrgb

import tss.stage
from tests.exports.scenes import every_look_scene, export
from tests.layout.classes import class_scene, surveyed
from tests.node import run_node
from tss.exports import paint
from tss.exports.fonts import width_of
from tss.exports.label_spots import Label, place_labels
from tss.exports.labels import Labels
from tss.exports.shapes import Box, Polygon, Stroke, Text
from tss.exports.timeline import moments
from tss.scenes.spread.scene import SPREAD_LEGEND
from tss.stage.palette import LIGHT

# Notes each mark made on any canvas as [what, red, green, blue, measures…], in the units of window.units.
RECORDER = """() => {
  const pen = CanvasRenderingContext2D.prototype;
  let path = [];
  const note = (ctx, what, style, points, lengths) => {
    const matrix = window.units.inverse().multiply(ctx.getTransform());
    const hex = style.startsWith("#");
    const parts = style.match(hex ? /\\w\\w/g : /[\\d.]+/g);
    const [r, g, b, alpha = 1] = parts.map((part) => (hex ? parseInt(part, 16) : +part));
    const colour = [r, g, b].map((channel) => 255 + (channel - 255) * alpha * ctx.globalAlpha);
    const places = points.map(([x, y]) => matrix.transformPoint({ x, y })).flatMap(({ x, y }) => [x, y]);
    window.marks.push([what, ...colour, ...places, ...lengths.map((length) => length * matrix.a)]);
  };
  const type = (ctx) => parseFloat(ctx.font.match(/([\\d.]+)px/)[1]);
  const hooks = {
    beginPath: () => (path = []),
    moveTo: (ctx, ...point) => path.push([[point], []]),
    lineTo: (ctx, ...point) => path.at(-1)[0].push(point),
    arc: (ctx, x, y, r) => path.push([[[x, y]], [r, r, r]]),
    roundRect: (ctx, x, y, w, h, r) => path.push([[[x + w / 2, y + h / 2]], [w / 2, h / 2, r]]),
    fill: (ctx) => path.forEach(([points, sizes]) => note(ctx, "fill", ctx.fillStyle, points, sizes)),
    stroke: (ctx) => path.forEach(([points, sizes]) =>
      note(ctx, "stroke", ctx.strokeStyle, points, [...sizes, ctx.lineWidth, ...ctx.getLineDash()])),
    fillText: (ctx, text, x, y) => note(ctx, `text ${text}`, ctx.fillStyle, [[x, y]], [type(ctx)]),
    strokeText: (ctx, text, x, y) => note(ctx, `halo ${text}`, ctx.strokeStyle, [[x, y]], [type(ctx)]),
  };
  for (const [name, hook] of Object.entries(hooks)) {
    const own = pen[name];
    pen[name] = function (...values) {
      if (window.units) hook(this, ...values);
      return own.apply(this, values);
    };
  }
}"""
DRAW_FRAME = """({ stage }, index) => {
  const { network } = stage.graph;
  stage.player.seek(index);
  network.redraw();
  const [{ x, y }, scale] = [network.canvasToDOM({ x: 0, y: 0 }), network.getScale()];
  Object.assign(window, { marks: [], units: new DOMMatrix([scale, 0, 0, scale, x, y]) });
  network.redraw();
  window.units = null;
  return [scale, window.marks];
}"""
DRAW_LEGEND = """({ stage }, legend) => {
  Object.assign(window, { marks: [], units: new DOMMatrix([1.5, 0, 0, 1.5, 0, 42]) });
  stage.scene.legend = legend;
  stage.showLegend();
  window.units = null;
  return window.marks;
}"""


def marks_of(shapes):
    for shape in shapes:
        match shape:
            case Box(centre, half, corner, fill, stroke, width, dash):
                if fill:
                    yield ["fill", *getrgb(fill), *centre, *half, corner]
                if stroke:
                    yield ["stroke", *getrgb(stroke), *centre, *half, corner, width, *dash]
            case Stroke(start, end, stroke, width):
                yield ["stroke", *getrgb(stroke), *start, *end, width]
            case Polygon(points, fill):
                yield ["fill", *getrgb(fill), *(value for point in points for value in point)]
            case Text((x, y), text, size, fill, align, _, halo):
                middle = x + width_of(text, size) * {"left": 0.5, "center": 0, "right": -0.5}[align], y - 0.32 * size
                yield from [[f"halo {text}", *getrgb(LIGHT["paper"]), *middle, size]] * halo
                yield [f"text {text}", *getrgb(fill), *middle, size]


def assert_same(on_canvas, shapes):
    """Widths and sizes agree closely. Places rest on the measures of type, and may be a pixel off."""
    exported = list(marks_of(shapes))
    assert [mark[0] for mark in on_canvas] == [mark[0] for mark in exported]
    for theirs, ours in zip(on_canvas, exported, strict=True):
        assert theirs[1:4] == pytest.approx(ours[1:4], abs=0.6), ours
        assert theirs[4:] == pytest.approx(ours[4:], abs=1.1), ours
        assert theirs[-1] == pytest.approx(ours[-1], abs=0.05), ours


def test_the_canvas_and_the_exports_make_the_same_marks(browser):
    huddled = class_scene(surveyed(12), {v: (50.0 * (v % 4), 50.0 * (v // 4)) for v in range(12)})
    for scene in every_look_scene(), huddled, class_scene(surveyed(30)):
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_content(export("html", scene).content.decode())
        page.evaluate("document.fonts.ready.then(() => new Promise(requestAnimationFrame))")
        page.evaluate(RECORDER)
        stage, everyone = page.locator(".tss-stage"), range(len(scene["network"]["nodes"]))
        for index, moment in enumerate(moments(scene, range(min(3, len(scene["frames"]))))):
            scale, marks = stage.evaluate(DRAW_FRAME, index)
            names = Labels(scene["network"], scale, everyone).shapes(moment.looks)
            assert_same(
                marks, [*(s for layer in paint.graph_layers(scene, moment, scale).values() for s in layer), *names]
            )
        legend = [*scene["legend"], *SPREAD_LEGEND]
        assert_same(stage.evaluate(DRAW_LEGEND, legend), [s for item in legend for s in paint.legend_symbol(item)[0]])
        page.close()


def test_both_choose_the_same_spots_for_labels():
    rng, cases = random.Random(0), []
    for _ in range(30):
        count, side = rng.randint(0, 40), rng.choice([150, 400, 900])
        points = [(rng.uniform(-side, side), rng.uniform(-side, side) / 2) for _ in range(count)]
        labels = [Label(point, rng.uniform(10, 160), 22, rng.random() < 0.5) for point in points]
        cases.append((labels, [tuple(rng.sample(points, 2)) for _ in points[1:]]))
    script = f"""
      import {{ readFileSync }} from "node:fs";
      import {{ placeLabels }} from "{(Path(tss.stage.__file__).parent / "web" / "label_spots.js").as_uri()}";
      const point = ([x, y]) => ({{ x, y }});
      const label = ([at, width, height, wanted]) => ({{ at: point(at), width, height, wanted }});
      const place = ([labels, edges]) => placeLabels(labels.map(label), 21, edges.map((edge) => edge.map(point)));
      console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(place)));"""
    theirs = json.loads(run_node("--input-type=module", "--eval", script, stdin=json.dumps(cases)))
    ours = [[spot and spot._asdict() for spot in place_labels(labels, 21, edges)] for labels, edges in cases]
    assert theirs == ours
    assert {spot and spot["far"] for spots in ours for spot in spots} == {None, False, True}
