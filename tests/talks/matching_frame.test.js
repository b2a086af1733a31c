import assert from "node:assert/strict";
import { test } from "node:test";

import { matchingFrame } from "../../tss/talks/web/matching_frame.js";

const framesOf = (chapters) => [...chapters].map((chapter) => ({ extra: { chapter } }));

test("another λ is as far into the same chapter, and an end stays an end", () => {
  const [own, other] = [framesOf("rrsssspp"), framesOf("rrssppp")];
  assert.deepEqual([...own.keys()].map((index) => matchingFrame(own, index, other)), [0, 1, 2, 3, 3, 3, 4, 6]);
  assert.deepEqual([0, 1, Infinity].map((index) => matchingFrame([{}, {}], index, [{}, {}, {}, {}])), [0, 3, 3]);
});

test("a view's own frames match themselves, and a step past its end is its end", () => {
  const own = framesOf("rrsr");
  assert.deepEqual([0, 1, 2, 3, 9].map((index) => matchingFrame(own, index, own)), [0, 1, 2, 3, 3]);
});
