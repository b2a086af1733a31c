import assert from "node:assert/strict";
import test from "node:test";

import { widthHue, widthReveal } from "../../../tss/scenes/clique_width/web/width_tree.js";

function scrolled(box, margins = {}) {
  const view = { scrollTop: 0, scrollLeft: 0, clientWidth: 100, clientHeight: 100, getBoundingClientRect: () => ({ left: 0, top: 0 }) };
  widthReveal(view, { getBoundingClientRect: () => ({ left: 10, right: 20, ...box }) }, margins);
  return [view.scrollLeft, view.scrollTop];
}

test("a part is scrolled just clear of the margins, and its start wins if it is too long", () => {
  assert.deepEqual(scrolled({ top: 40, bottom: 60 }), [0, 0]);
  assert.deepEqual(scrolled({ top: 80, bottom: 100 }, { bottom: 30 }), [0, 30]);
  assert.deepEqual(scrolled({ top: 5, bottom: 15 }, { top: 20, sides: 15 }), [-5, -15]);
  assert.deepEqual(scrolled({ top: 50, bottom: 400 }), [0, 50]);
});

test("labels past the palette take its colours again", () => {
  assert.notEqual(widthHue(1), widthHue(2));
  assert.equal(widthHue(9), widthHue(1));
});
