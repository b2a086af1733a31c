// @ts-check
// Streamlit draws the solvers' table, and strips any script from it. So its headings get their help when first met.

import { explain } from "../../stage/web/help.js";

/** @param {Event} event */
function explainHeading({ target, type }) {
  if (!(target instanceof HTMLElement) || !target.matches(".tss-rivals [data-help]:not(.tss-explained)")) return;
  explain(target, target.dataset.help ?? "");
  if (type === "focusin") target.click(); // its own focus event has gone by
}

for (const name of ["pointerover", "focusin"]) document.addEventListener(name, explainHeading, true);
