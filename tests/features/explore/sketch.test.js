import assert from "node:assert/strict";
import test from "node:test";

import { sketch } from "../../../tss/features/explore/sketch.js";

function after(...gestures) {
  const nodes = ["a", "b", "c"].map((name) => ({ name, x: 0, y: 0, threshold: 1, required: true }));
  const model = { nodes, edges: [{ from: 0, to: 1 }, { from: 1, to: 2 }], root: 2 };
  for (const gesture of gestures) sketch(model, gesture);
  return model;
}

test("deleting a vertex renumbers the edges and the root", () => {
  const { edges, root } = after({ kind: "delete", name: "a" });
  assert.deepEqual([edges, root], [[{ from: 0, to: 1 }], 1]);
  assert.equal(after({ kind: "delete", name: "c" }).root, null);
});

test("an edit that the scene already holds changes nothing", () => {
  const add = { kind: "add", name: "d", x: 1, y: 2, from: "a" };
  assert.deepEqual(after(add).edges.at(-1), { from: 3, to: 0 });
  assert.deepEqual(after(add, add), after(add));
  assert.equal(after({ kind: "edge", name: "b", to: "a", on: true }).edges.length, 2);
  assert.deepEqual(after({ kind: "delete", name: "gone" }), after());
});

test("A can be picked from nobody", () => {
  const { nodes } = after({ kind: "all-required", on: false }, { kind: "required", name: "b", on: true });
  assert.deepEqual(nodes.map((node) => node.required), [false, true, false]);
});

test("a merged vertex hands its edges and the root to the other", () => {
  const merge = { kind: "merge", name: "c", to: "a" };
  const { nodes, edges, root } = after(merge);
  assert.deepEqual([nodes.map((node) => node.name), edges, root], [["a", "b"], [{ from: 0, to: 1 }], 0]);
  assert.deepEqual(after(merge, merge), after(merge));
  assert.deepEqual(after({ kind: "merge", name: "b", to: "a" }).edges, [{ from: 0, to: 1 }]);
});

test("a vertex is given or barred, never both", () => {
  const model = { nodes: [{ name: "a", given: true }], edges: [], root: null };
  sketch(model, { kind: "barred", name: "a", on: true });
  sketch(model, { kind: "given", name: "a", on: false });
  assert.deepEqual(model.nodes, [{ name: "a", given: false, barred: true }]);
});
