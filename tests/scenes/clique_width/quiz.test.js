import assert from "node:assert/strict";
import test from "node:test";

import { blanksOf, RowQuiz, sameNumbers } from "../../../tss/scenes/clique_width/web/quiz.js";

const cut = { figures: [2], labels: { 1: ["1 1", "0 0"], 2: ["", "0 1"] }, cuts: { 1: ["2 2", "surplus", ""] } };
const dropped = { figures: [0, 1], labels: {}, dropped: ["short", "", ""] };
const sheets = [{ lines: [dropped] }, { lines: [] }, { lines: [cut, dropped] }];

test("numbers may be typed with any separator, or none", () => {
  for (const typed of ["0 1 1", " (0,1, 1) ", "011"]) assert.ok(sameNumbers(typed, "0 1 1"));
  for (const typed of ["", "0 1", "0 -1 1", "0 1 1 1", "one"]) assert.ok(!sameNumbers(typed, "0 1 1"));
  assert.ok(sameNumbers("12", "12"));
});

test("a label with nobody to offer to is asked only for its need", () => {
  assert.deepEqual(blanksOf(cut).map(({ key }) => key), ["figure 0", "offers 1", "needs 1", "needs 2"]);
});

test("rows are asked in order, and each slip is named", () => {
  const quiz = new RowQuiz(sheets, 1);
  assert.deepEqual(quiz.current, { step: 2, line: 0 });
  quiz.answer({ "figure 0": "2", "offers 1": "2 2", "needs 1": "00", "needs 2": "0 1" }, true);
  assert.deepEqual([quiz.slips, quiz.score()], [[], "1 of 1 right, 1 to go"]);
  quiz.next();
  quiz.answer({ "figure 0": "3" }, true);
  assert.deepEqual(quiz.slips, ["Seeds: 0, not 3.", "Active: 1.", "The row is dropped."]);
  quiz.next();
  assert.deepEqual([quiz.current, quiz.score()], [undefined, "1 of 2 right"]);
});

test("a row that is only shown does not count", () => {
  const quiz = new RowQuiz(sheets.slice(0, 1), 0);
  quiz.reveal();
  assert.deepEqual([quiz.guessed, quiz.score()], [false, "All shown"]);
});
