import assert from "node:assert/strict";
import test from "node:test";

import { TreeQuiz } from "../../../tss/scenes/tree/web/tree_quiz.js";

const step = { extra: {} };
const decision = (name) => ({ extra: { question: { caption: name }, objections: { a: ["No."] } } });
const frames = [step, decision("first"), step, decision("second"), decision("third"), step];

test("the visible frames end in the first question after those already seen", () => {
  assert.deepEqual(new TreeQuiz(frames, 0).visibleFrames(), [step, { caption: "first" }]);
  assert.equal(new TreeQuiz(frames, 1).gate, 3);
});

test("only guesses are scored, and the last answer opens every frame", () => {
  const quiz = new TreeQuiz(frames, 0);
  assert.equal(quiz.score(), "Predict: 3 to go.");
  quiz.answer("a");
  quiz.answer("c");
  assert.equal(quiz.score(), "Predict: 1 of 2 right, 1 to go.");
  quiz.answer(null);
  assert.deepEqual([1, 3, 4].map((index) => quiz.verdict(index)), [{ choice: "a", objection: ["No."] }, { choice: "c", objection: undefined }, null]);
  assert.deepEqual([quiz.gate, quiz.visibleFrames(), quiz.score()], [Infinity, frames, "Predict: 1 of 2 right."]);
});
