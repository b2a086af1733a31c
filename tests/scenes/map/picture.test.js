import assert from "node:assert/strict";
import test from "node:test";

import { extentOf, fitted, nearestDot, spotOf, zoomed } from "../../../tss/scenes/map/web/camera.js";
import { dotRadii, paintDots } from "../../../tss/scenes/map/web/picture.js";
import { colourOf, inkLine, paintDot } from "../../../tss/scenes/map/web/pixels.js";
import { looksAt, tableOf } from "../../../tss/scenes/map/web/rows.js";
import STYLE from "../../../tss/scenes/map/web/style.json" with { type: "json" };
import { frameOfRound } from "../../../tss/stage/web/curve.js";

const [WHITE, BLACK] = [[255, 255, 255], [0, 0, 0]];
const places = { x: [10, 30, 50, 70, 11], y: [10, 10, 10, 10, 10], links: [] };
const map = {
  names: ["a", "b", "c", "d", "e"],
  thresholds: [1, 1, 1, 9, 1],
  rounds: [0, 1, 3, -1, 2],
  given: [],
  barred: [],
  bands: [{ last: 1, shade: 0 }, { last: 3, shade: 5 }],
  curve: { lines: [{}] },
};

function blank(width, height) {
  return { data: new Uint8ClampedArray(4 * width * height).fill(255), width, height };
}
const colourAt = ({ data, width }, x, y) => [...data.slice(4 * (y * width + x), 4 * (y * width + x) + 3)];
const ink = ({ data }) => data.reduce((sum, value) => sum + 255 - value, 0) / 3 / 255;

test("a dot covers its area, and what is off the picture never wraps round", () => {
  const pixels = blank(20, 20);
  paintDot(pixels, 10.3, 10.6, 4, BLACK);
  assert.ok(Math.abs(ink(pixels) - 16 * Math.PI) < 1);
  paintDot(pixels, 20, 2, 2, BLACK);
  assert.deepEqual([0, 1, 2, 3].map((y) => colourAt(pixels, 0, y)), Array(4).fill(WHITE));
});

test("a line leaves a pixel of ink for each step along it, in any direction", () => {
  for (const [x, y, steps] of [[30, 7, 30], [-30, 7, 30], [7, 30, 30], [7, -30, 30], [1e9, 0, 40]]) {
    const lines = { data: new Float32Array(80 * 80), width: 80, height: 80 };
    inkLine(lines, 40, 40, 40 + x, 40 + y);
    assert.equal(Math.round(lines.data.reduce((sum, value) => sum + value)), steps);
  }
});

test("a dot has the colour of its round once that has come, and a seed lies on top", () => {
  const coloursAt = (round) => {
    const pixels = blank(80, 20);
    paintDots(pixels, map, places, { scale: 1, left: 0, top: 0 }, "dark", { round, before: round - 1 }, { dot: 4, seed: 4 });
    return places.x.map((x) => colourAt(pixels, x, 10));
  };
  const { seed, idle, rounds } = STYLE.dark;
  assert.deepEqual(coloursAt(2), [seed, rounds[0], idle, idle, seed].map(colourOf));
  assert.deepEqual(coloursAt(3), [seed, rounds[0], rounds[5], idle, seed].map(colourOf));
});

test("a lone seed among very many dots is large enough to find", () => {
  const rounds = Array.from({ length: 200_000 }, (_, v) => v);
  assert.deepEqual(dotRadii(800 * 500, rounds), { dot: STYLE.smallestDot, seed: STYLE.largestDot });
  assert.equal(dotRadii(800 * 500, rounds.fill(0)).seed, STYLE.smallestDot);
});

test("the camera fits the map, zooms about a point, and finds the nearest dot in reach", () => {
  const camera = fitted(extentOf(places), 724, 500);
  const spot = spotOf(camera, places, 3);
  assert.equal(spot.x, 712);
  assert.deepEqual(spotOf(zoomed(camera, 3, spot), places, 3), spot);
  assert.equal(nearestDot(camera, places, { x: 119, y: spot.y }, 14), 4);
  assert.equal(nearestDot(camera, places, { x: 200, y: spot.y }, 14), null);
});

test("the table follows the spread, and a step of several rounds marks them all as newest", () => {
  assert.deepEqual(tableOf(map).rows.map(({ cells }) => cells.join(" ")), ["a 1 0", "b 1 1", "e 1 2", "c 1 3", "d 9 no"]);
  assert.deepEqual(looksAt(map, { round: 3, before: 1 }).map((look) => look.ring ?? look.state), ["seed", "active", "new", undefined, "new"]);
  assert.deepEqual([0, 4, 5, 99].map((round) => frameOfRound([{ round: 0 }, { round: 5 }], round)), [0, 0, 1, 1]);
});
