import assert from "node:assert/strict";
import test from "node:test";

import { Holding } from "../../../tss/features/explore/holding.js";

const [first, second, third] = ["1", "2", "3"].map((seeds) => ({ question: "q", seeds }));

function start() {
  const sent = [];
  return [new Holding(({ seeds }) => sent.push(seeds)), sent];
}

test("only a speaker is spared another set, and only for the same question", () => {
  const [holding, sent] = start();
  assert.ok(holding.admits(first, { answer: second, held: false }, false));
  assert.ok(holding.admits(null, { answer: first, held: false }, true));
  assert.ok(holding.admits(first, { answer: { question: "other", seeds: "2" }, held: false }, true));
  assert.deepEqual(sent, []);
  assert.ok(!holding.admits(first, { answer: second, held: false }, true));
  assert.ok(!holding.admits(first, { answer: third, held: false }, true));
  assert.deepEqual(sent, ["1"]);
});

test("taking an offer lets one set in, and the next is held again", () => {
  const [holding, sent] = start();
  holding.admits(first, { answer: second, held: false }, true);
  holding.release();
  assert.ok(holding.admits(first, { answer: first, held: true }, true));
  assert.ok(holding.admits(first, { answer: second, held: false }, true));
  assert.ok(!holding.admits(second, { answer: third, held: false }, true));
  assert.deepEqual(sent, ["1", null, "2"]);
});

test("a set that is held for nobody is released, once", () => {
  const [holding, sent] = start();
  for (let run = 0; run < 2; run++) assert.ok(holding.admits(null, { answer: first, held: true }, false));
  assert.deepEqual(sent, [null]);
});
