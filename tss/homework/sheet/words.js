// @ts-check

import { el } from "../../stage/web/dom.js";

/**
 * Every second of `parts` goes in a `tag`.
 * @param {string[]} parts
 * @param {string} tag
 */
export function alternating(parts, tag) {
  return parts.map((part, i) => (i % 2 ? el(tag, {}, part) : part));
}

/** @param {string} text With subscripts as in G_{1}. */
export function formula(text) {
  return alternating(text.split(/_\{(.*?)\}/), "sub");
}
