import assert from "node:assert/strict";
import test from "node:test";

import { shortened } from "../../tss/stage/web/dom.js";

test("a name is cut between characters, not inside one", () => {
  assert.equal(shortened("Zoë", 3), "Zoë");
  assert.equal(shortened("𝔞𝔟𝔠𝔡", 3), "𝔞𝔟…");
});
