import assert from "node:assert/strict";
import test from "node:test";

import { nearestBox } from "../../../tss/features/trade_offs/nearest_box.js";

const bar = { left: 0, right: 100, top: 0, bottom: 10 };
const dot = { left: 90, right: 94, top: 20, bottom: 24 };

test("distance is to a mark's edge, not to its centre", () => {
  assert.equal(nearestBox([bar, dot], 92, 12, 30), 0);
  assert.equal(nearestBox([bar, dot], 92, 18, 30), 1);
});

test("a click out of reach, or on an empty chart, picks nothing", () => {
  assert.equal(nearestBox([bar, dot], 0, 41, 30), -1);
  assert.equal(nearestBox([], 0, 0, 30), -1);
});
