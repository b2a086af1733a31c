// @ts-check
// An explanation that shows on hover, tap and focus. The browser's own tooltips do neither of the last two.

import { el } from "./dom.js";

const MARGIN = 6;

/** @type {HTMLElement} */
const note = el("div.tss-help", { role: "tooltip" });

/**
 * @param {HTMLElement} element
 * @param {string} text
 */
export function explain(element, text) {
  element.classList.add("tss-explained");
  if (!element.querySelector("button")) element.tabIndex = 0;
  element.setAttribute("aria-description", text);
  for (const name of ["pointerenter", "focusin", "click"]) element.addEventListener(name, () => showHelp(element, text));
  element.addEventListener("focusout", hideHelp);
  element.addEventListener("pointerleave", (event) => event.pointerType === "touch" || hideHelp());
  return element;
}

export function hideHelp() {
  note.remove();
}

/**
 * @param {HTMLElement} element
 * @param {string} text
 */
function showHelp(element, text) {
  note.textContent = text;
  (element.closest(".tss-stage") ?? document.body).append(note); // on the full screen, only the stage shows
  const { left, right, top, bottom } = element.getBoundingClientRect();
  const [width, height] = [note.offsetWidth, note.offsetHeight];
  const x = Math.min((left + right - width) / 2, document.documentElement.clientWidth - width - MARGIN);
  note.style.left = `${Math.max(MARGIN, x)}px`;
  note.style.top = `${top >= height + MARGIN ? top - height - 2 : bottom + 2}px`; // above, it covers no row
}

document.addEventListener("pointerdown", hideHelp, true);
document.addEventListener("keydown", (event) => event.key === "Escape" && hideHelp(), true);
for (const name of ["wheel", "touchmove"]) document.addEventListener(name, hideHelp, { capture: true, passive: true });
