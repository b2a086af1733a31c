// Where a vertex's name goes, and which names a crowded picture leaves out until it is zoomed in.

import { RADIUS } from "./paint.js";

const SIDES = { below: [0, 1, "center"], left: [-1, 0, "right"], right: [1, 0, "left"], above: [0, -1, "center"] };
const MOST_ALWAYS_NAMED = 40;
export const LONGEST_DRAWN_NAME = 18;
const LETTER_WIDTH = 0.52; // of the type size, on average

// In a crowded picture, names keep their size on screen, so that zooming in makes room for more of them.
export const nameSize = (scale, count) => Math.min(19, count > MOST_ALWAYS_NAMED ? 16 / scale : Math.max(16, 11 / scale));

export function nameSpot({ x, y, side }, gap, size) {
  const [dx, dy, align] = SIDES[side ?? "below"];
  return { x: x + dx * gap, y: y + dy * (gap + size / 2 - 1), align };
}

// A name gives way to any vertex or badge. Of two names that would overlap, a seed's stays, or else that of the higher threshold.
export function crowdedOutNames(nodes, looks, size) {
  const hidden = new Set();
  if (nodes.length <= MOST_ALWAYS_NAMED) return hidden;
  const bands = new Map(); // the boxes taken so far, by height, so that a name meets only those near it
  const band = (y) => Math.floor(y / (2 * RADIUS));
  const take = (box) => bands.set(band(box.y), [...(bands.get(band(box.y)) ?? []), box]);
  nodes.forEach(({ x, y }, owner) => {
    take({ x, y, halfWidth: 0.8 * RADIUS, halfHeight: 0.8 * RADIUS, owner });
    // The badge's place stays free in every frame, or names would flicker as the player runs.
    take({ x: x + RADIUS + 7, y: y - RADIUS - 1, halfWidth: 13, halfHeight: 7, owner });
  });
  const isSeed = (v) => looks[v]?.state === "seed";
  const order = [...nodes.keys()].sort((u, v) => isSeed(v) - isSeed(u) || nodes[v].threshold - nodes[u].threshold);
  for (const v of order) {
    const { x: anchor, y, align } = nameSpot(nodes[v], RADIUS + 5, size);
    const [halfWidth, halfHeight] = [(LETTER_WIDTH * size * Math.min(nodes[v].name.length, LONGEST_DRAWN_NAME)) / 2, 0.45 * size];
    const x = anchor + halfWidth * { left: 1, center: 0, right: -1 }[align];
    const overlaps = (box) => box.owner !== v && Math.abs(box.x - x) < box.halfWidth + halfWidth && Math.abs(box.y - y) < box.halfHeight + halfHeight;
    if ([-1, 0, 1].some((step) => bands.get(band(y) + step)?.some(overlaps))) hidden.add(v);
    else take({ x, y, halfWidth, halfHeight });
  }
  return hidden;
}
