// @ts-check
// Which of a table's rows show, and in what order.

/** @import { VertexRow } from "./scene.js" */
/** @typedef {{column: number, descending: boolean}} Sorting */

const collator = new Intl.Collator("en", { numeric: true });

/** Without case or accents, so that "zoe" finds Zoë. */
const plain = (/** @type {string} */ text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** NaN for a cell that is no number. */
const numberIn = (/** @type {string} */ text) => (text ? Number(text.replace("−", "-").replace("∞", "Infinity").replaceAll(",", "")) : NaN);

/**
 * The rows' indices, or null for all rows as they come. Numbers go before words, and ties keep their order.
 * A name that is the query itself comes first.
 * @param {VertexRow[]} rows
 * @param {Sorting | null} sorting
 * @param {string} query
 */
export function rowOrder(rows, sorting, query) {
  const sought = plain(query.trim());
  if (!sorting && !sought) return null;
  const order = [...rows.keys()].filter((i) => !sought || plain(rows[i].cells[0]).includes(sought));
  if (sorting) {
    const texts = rows.map((row) => row.cells[sorting.column]);
    const numbers = texts.map(numberIn);
    /** @type {(i: number, j: number) => number} */
    const compare = (i, j) => {
      const [isWord, otherIsWord] = [Number.isNaN(numbers[i]), Number.isNaN(numbers[j])];
      return isWord && otherIsWord ? collator.compare(texts[i], texts[j]) : Number(isWord) - Number(otherIsWord) || numbers[i] - numbers[j] || 0;
    };
    order.sort(sorting.descending ? (i, j) => compare(j, i) : compare);
  }
  const exact = sought ? order.findIndex((i) => plain(rows[i].cells[0]) === sought) : -1;
  if (exact > 0) order.unshift(...order.splice(exact, 1));
  return order;
}

/**
 * A click on a heading sorts upwards, then downwards, and then no more.
 * @param {Sorting | null} sorting
 * @param {number} column
 * @returns {Sorting | null}
 */
export function nextSorting(sorting, column) {
  if (sorting?.column !== column) return { column, descending: false };
  return sorting.descending ? null : { column, descending: true };
}
