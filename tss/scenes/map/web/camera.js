// @ts-check
// Which part of the map is in view. A place (x, y) is at (left + scale·x, top + scale·y) on the screen.

/** @typedef {{ scale: number, left: number, top: number }} Camera */
/** @typedef {{ x: number, y: number }} Point */
/** @typedef {import("./map.js").Places} Places */

const MARGIN = 12;

/** The corner opposite to the origin. @param {Places} places @returns {Point} */
export function extentOf({ x, y }) {
  const largest = (/** @type {number[]} */ values) => values.reduce((most, value) => Math.max(most, value), 1);
  return { x: largest(x), y: largest(y) };
}

/** @param {Point} extent @param {number} width @param {number} height @returns {Camera} */
export function fitted(extent, width, height) {
  const scale = Math.max(1e-6, Math.min((width - 2 * MARGIN) / extent.x, (height - 2 * MARGIN) / extent.y));
  return { scale, left: (width - scale * extent.x) / 2, top: (height - scale * extent.y) / 2 };
}

/** What is under `point` stays there. @param {Camera} camera @param {number} factor @param {Point} point @returns {Camera} */
export function zoomed({ scale, left, top }, factor, { x, y }) {
  return { scale: scale * factor, left: x + (left - x) * factor, top: y + (top - y) * factor };
}

/** @param {Camera} camera @param {Places} places @param {number} v @returns {Point} */
export const spotOf = ({ scale, left, top }, { x, y }, v) => ({ x: left + scale * x[v], y: top + scale * y[v] });

/** @param {Camera} camera @param {Places} places @param {Point} point @param {number} reach in pixels */
export function nearestDot({ scale, left, top }, { x, y }, point, reach) {
  let [best, least] = [/** @type {number | null} */ (null), reach ** 2];
  for (let v = 0; v < x.length; v++) {
    const away = (left + scale * x[v] - point.x) ** 2 + (top + scale * y[v] - point.y) ** 2;
    if (away < least) [best, least] = [v, away];
  }
  return best;
}
