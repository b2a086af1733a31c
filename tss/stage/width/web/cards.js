// @ts-check
// What stands beside the graph when no table does: an invitation, or the terms of glossary.py.

import { el } from "../../web/dom.js";

/**
 * @param {string} title
 * @param {string} text
 * @param {...HTMLElement} buttons The first is the one to press.
 */
export function invitation(title, text, ...buttons) {
  buttons[0].classList.add("tss-primary");
  return el("div.tss-width-excuse", {}, title && el("h4", {}, title), el("p", {}, text), el("div", {}, ...buttons));
}

/**
 * @param {Record<string, [string, string]>} terms
 * @param {Record<string, string>} headings By the key of the first term under each.
 * @param {string} [lit]
 */
export function termList(terms, headings, lit) {
  const items = Object.entries(terms).flatMap(([key, [term, text]]) => [
    headings[key] && el("h4", {}, headings[key]),
    el("p", { "data-lit": key === lit }, el("b", {}, term), el("span", {}, text)),
  ]);
  return el("div.tss-width-rules", { tabindex: 0, role: "region", "aria-label": "Rules" }, ...items.filter(Boolean));
}
