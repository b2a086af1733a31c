// @ts-check
// Which mark of a chart a click means.

/**
 * The index of the box nearest to a point, or −1 if none is within `reach`.
 * @param {{ left: number, right: number, top: number, bottom: number }[]} boxes
 * @param {number} x
 * @param {number} y
 * @param {number} reach
 */
export function nearestBox(boxes, x, y, reach) {
  const distances = boxes.map(({ left, right, top, bottom }) => Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom)));
  const least = Math.min(...distances);
  return least <= reach ? distances.indexOf(least) : -1;
}
