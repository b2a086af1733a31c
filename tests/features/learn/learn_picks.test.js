import assert from "node:assert/strict";
import test from "node:test";

import { choiceOf, toggled } from "../../../tss/features/learn/learn_picks.js";

const upToTwo = new Set(["", "2", "3", "10", "2,3", "2,10", "3,10"]);

test("a choice lists vertices by number, not as text", () => {
  assert.equal(choiceOf([10, 2]), "2,10");
});

test("a click adds a seed or takes it back, and a third replaces the oldest", () => {
  assert.deepEqual(toggled([10], 2, upToTwo), [10, 2]);
  assert.deepEqual(toggled([10, 2], 10, upToTwo), [2]);
  assert.deepEqual(toggled([10, 2], 3, upToTwo), [2, 3]);
});
