import assert from "node:assert/strict";
import test from "node:test";

import { Timeline } from "../../tss/stage/web/timeline.js";

const scene = {
  network: { nodes: [{ required: true }, { required: false }] },
  table: { rows: [{ cells: ["-"] }, { cells: ["-"] }] },
  frames: [
    { looks: { 0: { state: "seed" } }, marks: { 0: { ring: "new" } } },
    { looks: { 1: { state: "active" } }, arrows: [[0, 1]], cells: { 1: { 0: "1" } } },
    {},
  ],
};

test("looks and cells last, and marks do not", () => {
  const timeline = new Timeline(scene);
  assert.equal(timeline.at(0).looks[0].ring, "new");
  const { looks, cells } = timeline.at(2);
  assert.deepEqual(looks, [{ state: "seed", required: true }, { state: "active", required: false }]);
  assert.deepEqual(cells, [["-"], ["1"]]);
});

test("an arrow joins the trail one frame later", () => {
  const timeline = new Timeline(scene);
  assert.deepEqual([timeline.at(1).arrows, timeline.at(1).trail], [[[0, 1]], []]);
  assert.deepEqual([timeline.at(2).arrows, timeline.at(2).trail], [[], [[0, 1]]]);
});

test("going back gives what a fresh start does", () => {
  const timeline = new Timeline(scene);
  timeline.at(2);
  assert.deepEqual(timeline.at(0), new Timeline(scene).at(0));
});

test("a frame that restarts wipes the arrows and edges so far", () => {
  const frames = [{ arrows: [[0, 1]], built: [[0, 1]] }, { restarts: true, built: [[1, 0]] }];
  const { trail, built } = new Timeline({ ...scene, frames }).at(1);
  assert.deepEqual([trail, built], [[], [[1, 0]]]);
});
