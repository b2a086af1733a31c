// @ts-check
// The headings of the two kinds of table, each of which explains itself, and the paper's matrices.

/** @import { Entry, Panels, Sheet } from "./sheet.js" */

import { el } from "../../../stage/web/dom.js";
import { explain } from "../../../stage/web/help.js";
import { widthHue } from "./width_tree.js";

/**
 * @param {Panels} panels
 * @param {number} label
 * @param {...(string | Node | undefined)} text
 */
const chip = (panels, label, ...text) => el("span.tss-width-chip", { style: widthHue(panels.labels.indexOf(label) + 1) }, ...text);

/**
 * @param {Panels} panels
 * @param {Sheet} sheet
 * @returns {HTMLElement[]}
 */
export function rowHeadings(panels, { labels, notes, vertices }) {
  const { help, latency } = panels;
  /** @type {(spec: string, text: string, key: string) => HTMLElement} */
  const tall = (spec, text, key) => explain(el(spec, { scope: "col", rowspan: 2 }, text), help[key]);
  const rounds = Array.from({ length: latency }, (_, i) => i + 1).join(" ");
  /** @type {(spec: string, key: string) => HTMLElement} */
  const byRound = (spec, key) => {
    const words = [el("span.tss-width-kind", {}, key), latency > 1 && el("span.tss-width-rounds", {}, rounds)];
    return explain(el(spec, { scope: "col" }, ...words), help[key]);
  };
  const groups = labels.map((label) => {
    const words = [chip(panels, label, `label ${label}`), el("small", {}, notes[label][0])];
    return explain(el("th.tss-start", { scope: "colgroup", colspan: 2 }, ...words), `${notes[label][1]} ${help.label}`);
  });
  const promise = vertices.length > 0 && explain(el("th.tss-start", { scope: "colgroup", colspan: vertices.length }, "Promise"), help.promise);
  const names = vertices.map((name, i) => explain(el(i ? "th" : "th.tss-start", { scope: "col" }, el("bdi", {}, name)), help.promise));
  const figures = [tall("th.tss-start", "Seeds", "seeds"), ...(panels.counting ? [tall("th", "Active", "active")] : [])];
  if (labels.length && latency > 1) figures.at(-1)?.append(el("span.tss-width-by", {}, "round"));
  return [
    el("tr", {}, tall("th", "Row", "row"), promise, ...figures, ...groups, tall("th.tss-start", "Kept?", "kept")),
    el("tr", {}, ...names, ...labels.flatMap(() => [byRound("th.tss-start", "offers"), byRound("th", "needs")])),
  ];
}

/**
 * @param {Panels} panels
 * @param {Sheet} sheet
 * @param {boolean} isLeaf
 * @returns {HTMLElement[]}
 */
export function gammaHeadings(panels, { labels, notes }, isLeaf) {
  const columns = () => {
    const chips = labels.map((label) => {
      const [own, side] = notes[label] ?? [String(label)];
      return chip(panels, Number(own), own, side && el("span", {}, side));
    });
    return el("div.tss-width-matrix", {}, el("i"), el("div", {}, ...chips));
  };
  /** @type {(key: string, ...words: (string | Node)[]) => HTMLElement} */
  const title = (key, ...words) => explain(el("th", { scope: "col" }, ...words), panels.help[key]);
  const matrices = [title("alpha", "matrix α", el("small", {}, "turn active in each round"), columns()), title("r", "matrix r", el("small", {}, "outside help"), columns())];
  return [el("tr", {}, title("entry", "Entry"), ...matrices, title("gamma", "γ"), title("from", isLeaf ? "Active" : "From"))];
}

/**
 * As in the paper, a line for each round and a column for each label.
 * @param {(string | number)[][]} columns
 * @param {number} firstRound
 */
export function matrix(columns, firstRound) {
  const rounds = el("i", {}, ...columns[0].map((_, i) => el("span", {}, String(i + firstRound))));
  const cells = columns.map((column) => el("span", {}, ...column.map((value) => el("span", { "data-zero": !Number(value) }, String(value)))));
  return el("div.tss-width-matrix", {}, rounds, el("div", {}, ...cells));
}

/**
 * The γ entry that a row stands for.
 * @param {Panels} panels
 * @param {Entry} entry
 * @param {string} [lit] The part that the lesson is on.
 * @returns {HTMLElement[]}
 */
export function entryParts(panels, entry, lit) {
  /** @type {(key: string, ...content: (string | Node)[]) => HTMLElement} */
  const part = (key, ...content) => explain(el("div", { "data-part": key, "data-lit": key === lit }, ...content), panels.help[key]);
  /** @type {(columns: number[][], firstRound: number) => HTMLElement | string} */
  const labelled = (columns, firstRound) => {
    if (!columns[0].length) return "none";
    const head = el("tr", {}, el("td", {}, "label"), ...panels.labels.map((label) => el("th", { scope: "col" }, chip(panels, label, String(label)))));
    const lines = columns[0].map((_, i) =>
      el("tr", {}, el("th", { scope: "row" }, `in round ${i + firstRound}`), ...columns.map((column) => el("td", { "data-zero": !column[i] }, String(column[i])))),
    );
    return el("table", {}, head, ...lines);
  };
  return [part("alpha", el("b", {}, "α"), labelled(entry.alpha, 0)), part("r", el("b", {}, "r"), labelled(entry.r, 1)), part("gamma", el("b", {}, "γ = 1"))];
}
