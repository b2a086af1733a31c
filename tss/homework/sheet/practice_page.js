// @ts-check
// A practice sheet. It marks each question when asked, and explains the first mistake.

import { button, el } from "../../stage/web/dom.js";
import { MARKERS } from "./marks.js";
import { SheetPage } from "./questions.js";
import { alternating } from "./words.js";

/** @import { Part } from "./questions.js" */
/** @import { Mark } from "./sheet.js" */

const page = new SheetPage("This sheet is for practice, and is not handed in. Check an answer as often as you like.", (part) => show(part, null));
const total = el("p.tss-total", { role: "status" });

for (const part of page.parts) {
  const asked = button("Check my answer", null, () => check(part));
  asked.classList.add("tss-primary");
  part.section.append(el("div.tss-check", {}, asked, el("div.tss-result", { role: "status" })));
}
if (page.parts.length > 1) page.main.append(el("div.tss-check", {}, button("Mark the whole sheet", null, checkAll), total));

/** @param {Part} part */
function check(part) {
  const mark = MARKERS[part.question.kind](part.question, part.stage.answer);
  show(part, mark);
  return mark.tenths;
}

function checkAll() {
  const tenths = page.parts.map(check);
  const each = tenths.map((own) => own / 10).join(" + ");
  total.textContent = `${each} = ${tenths.reduce((sum, own) => sum + own) / 10} of ${10 * tenths.length} points.`;
}

/**
 * @param {Part} part
 * @param {Mark | null} mark Null once the answer has changed.
 */
function show({ section, stage }, mark) {
  total.textContent = "";
  if ("showMark" in stage) stage.showMark(mark);
  const lines = mark && [
    el("p", {}, el(mark.tenths === 100 ? "b.tss-full" : "b", {}, `${mark.tenths / 10} of 10 points. `), mark.summary),
    mark.firstMistake.length > 0 && el("p.tss-advice", {}, el("b", {}, "First mistake. "), ...alternating(mark.firstMistake, "b")),
  ];
  section.querySelector(".tss-result")?.replaceChildren(...(lines ?? []).filter(Boolean));
}
