// @ts-check
// Keeps Hebrew and Arabic names from scrambling the English around them, in any text on the page.
// tss/text/direction.py says how.

import PARTS from "../../text/direction.json" with { type: "json" };

const MARK = "\u200e";
const RUN = new RegExp(`([${PARTS.letter}](?:[${PARTS.joiner}]?[${PARTS.letter}${PARTS.inner}])*)${MARK}?`, "g");

/** @param {string} text */
export const inReadingOrder = (text) => text.replace(RUN, `$1${MARK}`);

/** @param {Node} node */
function mend(node) {
  const [text, parent] = [node.nodeValue ?? "", node.parentElement];
  let mended = inReadingOrder(text);
  if (mended === text || !parent || parent.closest("script, style, textarea, option, [contenteditable]")) return;
  // Nothing follows the end of a block, so a name alone in a cell stays as it is.
  const endsBlock = !node.nextSibling && getComputedStyle(parent).display !== "inline";
  if (endsBlock && mended.endsWith(MARK) && !text.endsWith(MARK)) mended = mended.slice(0, -1);
  if (mended !== text) node.nodeValue = mended;
}

/** @param {Node} node */
function mendAll(node) {
  if (node.nodeType === Node.TEXT_NODE) return mend(node);
  const texts = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) mend(texts.currentNode);
}

export function keepReadingOrder() {
  mendAll(document.body);
  new MutationObserver((changes) => {
    for (const { type, target, addedNodes } of changes) {
      if (type === "characterData") mend(target);
      else addedNodes.forEach(mendAll);
    }
  }).observe(document.body, { subtree: true, childList: true, characterData: true });
  // A name that is copied from a sentence must still be that name.
  document.addEventListener("copy", (event) => {
    const text = String(getSelection());
    if (!text.includes(MARK)) return;
    event.clipboardData?.setData("text/plain", text.replaceAll(MARK, ""));
    event.preventDefault();
  });
}
