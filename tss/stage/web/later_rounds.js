// @ts-check
// Hiding what a table says of the rounds that have not been played, so that a class can be asked who is next.

/** @import { Column } from "./scene.js" */

/**
 * A row's cells as they may be seen in `round`. That a vertex is never active ("no") is known only at the end.
 * @param {Column[]} columns
 * @param {string[]} cells
 * @param {number | undefined} round Undefined hides nothing.
 */
export function cellsKnownIn(columns, cells, round) {
  if (round === undefined) return cells;
  const later = cells.map((text, i) => columns[i].reveals === "round" && (text === "no" || Number(text) > round));
  return cells.map((text, i) => (later[i] || (columns[i].reveals === "outcome" && later.includes(true)) ? "?" : text));
}
