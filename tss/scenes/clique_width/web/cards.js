// @ts-check
// What stands beside the graph in each frame: a table, an invitation, or the terms of glossary.py.

/** @import { Extra, Offer, WidthData } from "./sheet.js" */

import { button, el } from "../../../stage/web/dom.js";

const PHASES = { build: "Build", back: "Backtrack", spread: "Spread" };

/**
 * The lesson's chapters, or else the phases of a run. A phase that never comes starts at -1.
 * @param {Extra[]} extras
 */
export function jumpsOf(extras) {
  const keys = extras.map(({ chapter, phase }) => chapter ?? phase);
  const stages = extras[0].chapter ? [...new Set(keys)].map((key) => [key, key]) : Object.entries(PHASES);
  return stages.map(([key, word]) => ({ key, word, start: keys.indexOf(key) }));
}

/**
 * @param {Extra} extra
 * @param {string} view The table that the reader has chosen.
 * @param {boolean} welcomes
 * @param {boolean} solved
 */
export function sideOf({ side, step, phase }, view, welcomes, solved) {
  if (side) return side === "rows" ? "pruned" : side;
  if (step !== undefined) return view;
  if (phase === "start") return welcomes ? "welcome" : "rules";
  return solved ? "promises" : "rules";
}

/**
 * Null for a side that is a table.
 * @param {string} side
 * @param {string | undefined} lit
 * @param {WidthData} data
 * @returns {HTMLElement | null}
 */
export function card(side, lit, { panels, welcome, smaller }) {
  if (side === "rules") return termList(panels.rules, panels.ruleHeadings);
  if (side === "operations") return termList(panels.operations, { leaf: "Four operations build any graph" }, lit);
  if (side === "welcome") return invitation(welcome.title, welcome.text, ...welcome.offers.map(offerButton));
  return side === "gamma" && !panels.gamma.length ? invitation("", panels.noGamma, ...(smaller ? [offerButton(smaller)] : [])) : null;
}

/**
 * @param {Offer} offer
 * @returns {HTMLElement}
 */
export function offerButton({ label, title, ...gesture }) {
  return button(label, null, () => Reflect.get(window, "TSS").send(gesture), { title });
}

/**
 * @param {string} title
 * @param {string} text
 * @param {...HTMLElement} buttons The first is the one to press.
 */
function invitation(title, text, ...buttons) {
  buttons[0]?.classList.add("tss-primary");
  return el("div.tss-width-excuse", {}, title && el("h4", {}, title), el("p", {}, text), el("div", {}, ...buttons));
}

/**
 * @param {Record<string, [string, string]>} terms
 * @param {Record<string, string>} headings By the key of the first term under each.
 * @param {string} [lit]
 */
function termList(terms, headings, lit) {
  const items = Object.entries(terms).flatMap(([key, [term, text]]) => [
    headings[key] && el("h4", {}, headings[key]),
    el("p", { "data-lit": key === lit }, el("b", {}, term), el("span", {}, text)),
  ]);
  return el("div.tss-width-rules", { tabindex: 0, role: "region", "aria-label": "Rules" }, ...items.filter(Boolean));
}
