// @ts-check
// A speaker's text, from the tree that text.py makes. Strings only ever become text nodes.

/** @import { TextNode } from "./talk.js" */

const MATHML = "http://www.w3.org/1998/Math/MathML";

/** @param {TextNode} node @returns {Node} */
function built(node) {
  if (typeof node === "string") return document.createTextNode(node);
  const [tag, attributes, ...children] = node;
  const element = tag.startsWith("m") ? document.createElementNS(MATHML, tag) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.map(built));
  return element;
}

/** Paragraphs, and a list for each run of bullets. @param {TextNode[]} nodes */
export function blocksOf(nodes) {
  /** @type {Node[]} */
  const blocks = [];
  for (const block of nodes.map(built)) {
    if (block.nodeName !== "LI") blocks.push(block);
    else {
      if (blocks.at(-1)?.nodeName !== "UL") blocks.push(document.createElement("ul"));
      blocks.at(-1)?.appendChild(block);
    }
  }
  return blocks;
}

/** The same without its paragraphs, for a title. @param {TextNode[]} nodes */
export const lineOf = (nodes) => nodes.flatMap((node) => [...built(node).childNodes]);
