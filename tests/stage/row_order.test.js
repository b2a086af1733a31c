import assert from "node:assert/strict";
import test from "node:test";

import { nextSorting, rowOrder } from "../../tss/stage/web/row_order.js";

const rows = [["Zoë", "10"], ["v10", "no"], ["Anna", "∞"], ["v9", "2"], ["Ann", "2"], ["émile", "−1"]].map((cells) => ({ cells }));
const names = (sorting, query = "") => rowOrder(rows, sorting, query).map((i) => rows[i].cells[0]);

test("rounds sort as numbers, before words, and ties keep their order", () => {
  assert.deepEqual(names({ column: 1, descending: false }), ["émile", "v9", "Ann", "Zoë", "Anna", "v10"]);
  assert.deepEqual(names({ column: 1, descending: true }), ["v10", "Anna", "Zoë", "v9", "Ann", "émile"]);
});

test("names sort as in a register", () => {
  assert.deepEqual(names({ column: 0, descending: false }), ["Ann", "Anna", "émile", "v9", "v10", "Zoë"]);
});

test("a search ignores case and accents, and puts the very name first", () => {
  assert.deepEqual(names(null, " ZOE"), ["Zoë"]);
  assert.deepEqual(names(null, "ann"), ["Ann", "Anna"]);
  assert.equal(rowOrder(rows, null, " "), null);
});

test("a third click gives the scene's own order back", () => {
  assert.deepEqual(nextSorting({ column: 0, descending: true }, 1), { column: 1, descending: false });
  assert.equal(nextSorting(nextSorting(nextSorting(null, 1), 1), 1), null);
});
