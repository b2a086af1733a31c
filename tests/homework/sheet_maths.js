// Runs a sheet's mathematics on the cases that test_sheet_maths.py sends.

import { readFileSync } from "node:fs";

import { MARKERS } from "../../tss/homework/sheet/marks.js";
import { Replay } from "../../tss/homework/sheet/spreading.js";

const run = ({ question, answers }) =>
  answers.map((answer) => {
    if (question.kind) return MARKERS[question.kind](question, answer);
    const replay = new Replay(question, answer);
    return { ...replay.verdict(question.best), value: replay.value, frames: replay.frames() };
  });

console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf-8")).map(run)));
