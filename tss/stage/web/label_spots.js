// @ts-check
// Where labels go: each beside its vertex, over no vertex and no other label.
// tss/exports/label_spots.py does the same for exports, and a test compares them.

import RULES from "../../layout/label_spots.json" with { type: "json" };

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{x: number, y: number, across: number, down: number, far?: boolean}} Box A centre, and half of each side. */
/** @typedef {{at: Point, width: number, height: number, wanted: boolean}} Label A wanted one may go far, on a line. */

/** Boxes by the cells of a grid that they touch, so that a box meets only those near it. */
export class Boxes {
  /**
   * @param {number} cell
   * @param {Box[]} boxes
   */
  constructor(cell, boxes = []) {
    this.cell = cell;
    /** @type {Map<number, Set<Box>>} */
    this.cells = new Map();
    for (const box of boxes) this.add(box);
  }

  /** @param {Box} box */
  keys({ x, y, across, down }) {
    const keys = [];
    for (let i = Math.floor((x - across) / this.cell); i * this.cell <= x + across; i++) {
      for (let j = Math.floor((y - down) / this.cell); j * this.cell <= y + down; j++) keys.push(i * 4099 + j);
    }
    return keys;
  }

  /** @param {Box} box */
  add(box) {
    for (const key of this.keys(box)) this.cells.set(key, (this.cells.get(key) ?? new Set()).add(box));
  }

  /** @param {Box} box */
  remove(box) {
    for (const key of this.keys(box)) this.cells.get(key)?.delete(box);
  }

  /**
   * @param {Box} box
   * @param {Point} [except] the centre of a box that does not count
   */
  meets(box, except) {
    for (const key of this.keys(box)) {
      for (const other of this.cells.get(key) ?? []) {
        if (overlap(box, other) && (other.x !== except?.x || other.y !== except.y)) return true;
      }
    }
    return false;
  }
}

/**
 * @param {Box} a
 * @param {Box} b
 */
const overlap = (a, b) => Math.abs(a.x - b.x) < a.across + b.across && Math.abs(a.y - b.y) < a.down + b.down;

/**
 * @param {Point} from
 * @param {Point} to
 * @param {Box} box
 */
function crosses(from, to, box) {
  const [dx, dy] = [(to.x - from.x) / 2, (to.y - from.y) / 2];
  if (!overlap({ x: from.x + dx, y: from.y + dy, across: Math.abs(dx), down: Math.abs(dy) }, box)) return false;
  return Math.abs(dx * (box.y - from.y) - dy * (box.x - from.x)) < box.across * Math.abs(dy) + box.down * Math.abs(dx);
}

/**
 * The box round all of them, or round the origin if there is none.
 * @param {Box[]} boxes
 * @returns {Box}
 */
export function enclosing(boxes) {
  if (!boxes.length) return { x: 0, y: 0, across: 1, down: 1 };
  const [left, right] = [Math.min(...boxes.map((box) => box.x - box.across)), Math.max(...boxes.map((box) => box.x + box.across))];
  const [top, bottom] = [Math.min(...boxes.map((box) => box.y - box.down)), Math.max(...boxes.map((box) => box.y + box.down))];
  return { x: (left + right) / 2, y: (top + bottom) / 2, across: (right - left) / 2, down: (bottom - top) / 2 };
}

/**
 * Room for every vertex, with its badge and its label below.
 * @param {Label[]} labels
 */
export function usualExtent(labels) {
  const { across, down } = RULES.margin;
  return enclosing(labels.map(({ at, width, height }) => ({ x: at.x, y: at.y + height / 2, across: Math.max(across, width / 2), down: down + height / 2 })));
}

/**
 * The spots in one ring, the best liked first. Ring 0 touches the vertex.
 * @param {Label} label
 * @param {number} reach
 * @param {number} ring
 * @returns {Array<[Box, number]>} with the cost of each
 */
function ringOf({ at, width, height }, reach, ring) {
  const [across, down, out] = [width / 2, height / 2, ring * height];
  return (ring ? [...RULES.directions, ...RULES.between] : RULES.directions).map(([dx, dy, cost]) => {
    const rise = Math.abs(dx) === 1 ? RULES.gap.corner : reach + RULES.gap.down;
    return [{ x: at.x + dx * (reach + RULES.gap.across + across + out), y: at.y + dy * (rise + down + out), across, down, far: ring > 0 }, cost];
  });
}

/**
 * A box for each label, or null where there is no room. Earlier labels choose first, and wanted ones before all.
 * @param {Label[]} labels
 * @param {number} reach half the side of a vertex
 * @param {Array<[Point, Point]>} edges
 */
export function placeLabels(labels, reach, edges) {
  const cell = 4 * Math.max(reach, labels[0]?.height ?? 0);
  const squares = (/** @type {number} */ half) => labels.map(({ at }) => ({ x: at.x, y: at.y, across: half, down: half }));
  const taken = new Boxes(cell, squares(reach));
  /** @type {Array<Box | null>} */
  const spots = labels.map(() => null);
  const settle = (/** @type {boolean} */ wanted, /** @type {number} */ first, /** @type {number} */ last) =>
    labels.forEach((label, i) => {
      for (let ring = first; ring <= last && label.wanted === wanted && !spots[i]; ring++) {
        const spot = (spots[i] = ringOf(label, reach, ring).find(([box]) => !taken.meets(box))?.[0] ?? null);
        if (spot) taken.add(spot);
      }
    });
  // The layout leaves room below every vertex. So all take the first free spot, and only then look for a better one.
  settle(true, 0, 0);
  settle(true, 1, RULES.rings);
  settle(false, 0, 0);
  if (labels.length * edges.length > RULES.mostPairsWeighed) return spots;

  const { badge, costs } = RULES;
  const badges = new Boxes(cell, labels.map(({ at }) => ({ ...badge, x: at.x + badge.x, y: at.y + badge.y })));
  const [near, extent] = [new Boxes(cell, squares(reach + RULES.gap.stranger)), usualExtent(labels)];
  const trouble = (/** @type {Box} */ box, /** @type {Point} */ at) =>
    costs.edge * edges.filter(([from, to]) => crosses(from, to, box)).length +
    (badges.meets(box) ? costs.badge : 0) +
    (near.meets(box, at) ? costs.stranger : 0) +
    (Math.abs(box.x - extent.x) + box.across > extent.across + 1 || Math.abs(box.y - extent.y) + box.down > extent.down + 1 ? costs.outside : 0);
  labels.forEach((label, i) => {
    let [best, least] = [spots[i], Infinity];
    if (best) taken.remove(best);
    for (const [box, liking] of ringOf(label, reach, 0)) {
      const cost = liking >= least || taken.meets(box) ? Infinity : liking + trouble(box, label.at);
      if (cost < least) [best, least] = [box, cost];
    }
    if (best) taken.add(best);
    spots[i] = best;
  });
  return spots;
}
