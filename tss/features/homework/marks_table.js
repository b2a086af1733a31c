// @ts-check
// The marks by student and question. Each is a button that asks page_marking.py to play that answer.

import { el } from "../../stage/web/dom.js";
import { mailbox } from "../../ui/web/mailbox.js";

/** @typedef {{ sheet: string, name: string, marks: Array<{ points: string, share: number }>, total: string }} Row */
/** @typedef {{ name: string, title: string }} Kind */
/** @typedef {{ kinds: Kind[], rows: Row[], picked: { sheet?: string, question?: string } }} MarksData */

/**
 * @param {Row} row
 * @param {Kind[]} kinds
 */
function buildRow({ sheet, name, marks, total }, kinds) {
  const cells = marks.map(({ points, share }, i) => {
    const onclick = () => {
      mailbox.send({ kind: "homework-mark", sheet, question: kinds[i].name });
      document.querySelector(".st-key-tss-marking-detail")?.scrollIntoView({ block: "start", behavior: "smooth" });
    };
    const earned = share === 1 ? "all" : share ? "part" : "none";
    const about = { "aria-label": `${name}, ${kinds[i].title}: ${points}`, "data-mark": `${sheet} ${kinds[i].name}`, "data-earned": earned };
    return el("td", {}, el("button", { type: "button", onclick, ...about }, points));
  });
  const rest = marks.length ? [...cells, el("td", {}, el("b", {}, total))] : [el("td.tss-absent", { colspan: kinds.length + 1 }, "missing")];
  return el("tr", {}, el("th", { scope: "row", title: name }, name), ...rest);
}

/** @param {{ parentElement: HTMLElement, data: MarksData }} component */
function showMarks({ parentElement, data: { kinds, rows, picked } }) {
  /** @type {HTMLElement} */
  const view = parentElement.querySelector(".tss-marks") ?? parentElement.appendChild(el("div.tss-marks"));
  const shown = JSON.stringify([kinds, rows]);
  // Building it again would lose the keyboard's place.
  if (view.dataset.shown !== shown) {
    view.dataset.shown = shown;
    const headings = ["Student", ...kinds.map(({ title }) => title), "Total"].map((title) => el("th", { scope: "col" }, title));
    const body = el("tbody", {}, ...rows.map((row) => buildRow(row, kinds)));
    view.replaceChildren(el("table", { "aria-label": "Marks" }, el("thead", {}, el("tr", {}, ...headings)), body));
  }
  for (const mark of view.querySelectorAll("button")) mark.ariaPressed = String(mark.dataset.mark === `${picked.sheet} ${picked.question}`);
}

Object.assign(Reflect.get(window, "TSS"), { showMarks });
