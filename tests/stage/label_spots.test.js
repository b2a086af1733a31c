import assert from "node:assert/strict";
import test from "node:test";

import { placeLabels } from "../../tss/stage/web/label_spots.js";
import { namesAll, nameSize, seedsToName } from "../../tss/stage/web/names.js";

const label = (x, y, wanted = false) => ({ at: { x, y }, width: 60, height: 20, wanted });

test("a name goes below its vertex, unless an edge runs there", () => {
  const labels = [label(0, 0), label(0, 200), label(-300, 0), label(300, 0)];
  const [upper, lower] = placeLabels(labels, 21, [[labels[0].at, labels[1].at]]);
  assert.ok(upper.x < -21 && upper.y === 0);
  assert.ok(lower.x === 0 && lower.y > 221);
});

test("in a huddle, a name is left out unless it is wanted", () => {
  const huddle = (wanted) => [-45, 0, 45].flatMap((x) => [-45, 0, 45].map((y) => label(x, y, wanted && !x && !y)));
  assert.equal(placeLabels(huddle(false), 21, [])[4], null);
  assert.equal(placeLabels(huddle(true), 21, [])[4].far, true);
});

test("names are never smaller than 11 pixels on screen", () => {
  for (const count of [6, 60, 1000]) for (const scale of [0.05, 0.3, 0.7, 1, 4]) assert.ok(nameSize(scale, count) * scale >= 11);
});

test("a phone names the seeds of a class, and a projector everyone", () => {
  assert.deepEqual([namesAll(60, 370 * 320), namesAll(60, 960 * 600), namesAll(12, 370 * 320)], [false, true, true]);
  assert.deepEqual(seedsToName([{ state: "idle" }, { state: "seed" }], 370 * 320, true), [1]);
});
