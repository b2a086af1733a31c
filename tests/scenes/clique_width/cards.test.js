import assert from "node:assert/strict";
import test from "node:test";

import { jumpsOf, sideOf } from "../../../tss/scenes/clique_width/web/cards.js";

test("a run with no answer has nowhere to backtrack, and a chapter starts at its first frame", () => {
  const starts = (extras) => jumpsOf(extras).map(({ word, start }) => `${word} ${start}`);
  assert.deepEqual(starts([{ phase: "start" }, { phase: "build" }, { phase: "done" }]), ["Build 1", "Backtrack -1", "Spread -1"]);
  assert.deepEqual(starts(["Leaves", "Union", "Leaves"].map((chapter) => ({ chapter, phase: "build" }))), ["Leaves 0", "Union 1"]);
});

test("the lesson chooses what stands beside the graph, and elsewhere the reader does", () => {
  assert.equal(sideOf({ phase: "build", step: 0, side: "rows" }, "gamma", true, true), "pruned");
  assert.equal(sideOf({ phase: "build", step: 0 }, "gamma", true, true), "gamma");
  assert.equal(sideOf({ phase: "start" }, "gamma", true, true), "welcome");
  assert.equal(sideOf({ phase: "done" }, "pruned", true, false), "rules");
});
