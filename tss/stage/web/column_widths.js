// @ts-check
// How wide a table's columns must be to show the names of its vertices whole.

const EM_PER_UNIT = 3.1; // of a column's width, at the least
const PADDING_EM = 0.8;
const WIDEST_EM = { wrapping: 10, oneLine: 16 };
const LONGEST_WORD_EM = 6.7;
const LONGEST_WRAPPED = 60; // letters; more would make a row fill the table
const MOST_MEASURED = 30;

/** @typedef {{ widths: number[], styles: string[], leastEm: number, wraps: boolean }} Layout the widths wanted, in units and for CSS */

/** @type {CanvasRenderingContext2D | null} */
let ruler = null;

/** @param {string[]} names @returns {number} the width of the widest, in em */
function widest(names) {
  const context = (ruler ??= document.createElement("canvas").getContext("2d"));
  if (!context) return 0;
  context.font = '600 100px "Source Sans", "Source Sans Pro", system-ui, sans-serif';
  return Math.max(0, ...names.map((name) => context.measureText(name).width / 100));
}

/**
 * Widen the column of names, and each column that lists some, as far as the names need.
 * @param {{ width?: number }[]} columns
 * @param {{ vertex: number | null, cells: string[] }[]} rows
 * @param {{ network: { nodes: { name: string }[] }, frames: { cells?: Record<number, Record<number, string>> }[] } | null} scene
 * @param {boolean} mayWrap whether rows may differ in height
 * @returns {Layout}
 */
export function columnWidths(columns, rows, scene, mayWrap) {
  const widths = columns.map(({ width = 1 }) => width);
  const rowNames = rows.filter((row) => row.vertex !== null).map((row) => row.cells[0]);
  const names = new Set(rowNames.length || !mayWrap ? rowNames : scene?.network.nodes.map((node) => node.name));
  const longest = [...names].sort((a, b) => b.length - a.length).slice(0, MOST_MEASURED);
  const em = widest(longest) + PADDING_EM;
  // A unit is usually wider than its least, so short names change nothing.
  if (!names.size || em <= 1.25 * EM_PER_UNIT * widths[0]) return inProportion(widths);
  if (!mayWrap || longest[0].length > LONGEST_WRAPPED) {
    return inProportion(rowNames.length ? [Math.min(em, WIDEST_EM.oneLine) / EM_PER_UNIT, ...widths.slice(1)] : widths);
  }
  const isName = (/** @type {string} */ text) => names.has(text) && /\p{L}{3}/u.test(text);
  const everShown = [...rows.map((row) => row.cells), ...(scene?.frames ?? []).flatMap((frame) => Object.values(frame.cells ?? {}))];
  const hasNames = widths.map((_, i) => (i === 0 && rowNames.length > 0) || everShown.some((cells) => cells[i]?.split(/, | and |[{}]/).some(isName)));
  if (!hasNames.includes(true)) return inProportion(widths);
  // The columns with names share what the others leave, so on a phone they wrap and nothing scrolls sideways.
  return {
    widths: widths.map((width, i) => (hasNames[i] ? Math.max(width, Math.min(em, WIDEST_EM.wrapping) / EM_PER_UNIT) : width)),
    styles: widths.map((width, i) => (hasNames[i] ? "auto" : `${width * EM_PER_UNIT}em`)),
    leastEm: sum(widths.map((width, i) => (hasNames[i] ? Math.min(em, LONGEST_WORD_EM) : width * EM_PER_UNIT))),
    wraps: true,
  };
}

/** @param {number[]} widths @returns {Layout} */
function inProportion(widths) {
  const total = sum(widths);
  return { widths, styles: widths.map((width) => `${(100 * width) / total}%`), leastEm: total * EM_PER_UNIT, wraps: false };
}

/** @param {number[]} numbers */
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
