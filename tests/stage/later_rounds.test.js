import assert from "node:assert/strict";
import test from "node:test";

import { cellsKnownIn } from "../../tss/stage/web/later_rounds.js";

const columns = [{ title: "t" }, { title: "before", reveals: "round" }, { title: "now", reveals: "round" }, { title: "Change", reveals: "outcome" }];

test("a round shows once it is played, and the outcome once all of the row's are", () => {
  const known = (round) => cellsKnownIn(columns, ["7", "2", "10", "later"], round).join();
  assert.deepEqual([1, 2, 10].map(known), ["7,?,?,?", "7,2,?,?", "7,2,10,later"]);
});

test("a seed always shows, and a vertex that is never active only when nothing is hidden", () => {
  const cells = ["1", "seed", "no", "not a seed"];
  assert.deepEqual(cellsKnownIn(columns, cells, 5), ["1", "seed", "?", "?"]);
  assert.deepEqual(cellsKnownIn(columns, cells, undefined), cells);
});
