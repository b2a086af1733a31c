// How large a vertex's name is drawn, and which names must be. The numbers are shared with tss/layout/names.py.

import RULES from "../../layout/label_spots.json" with { type: "json" };

const NAMES = RULES.names;
const PIXELS_FOR_A_NAMED_VERTEX = 3000;
const PIXELS_FOR_A_NAMED_DOT = 2500;
export const LONGEST_DRAWN_NAME = NAMES.longest;

export const isCrowded = (count) => count >= NAMES.class[0];

// In a large picture, names stop growing on screen, so that zooming in makes room for more of them.
export function nameSize(scale, count) {
  const usual = isCrowded(count) && count <= NAMES.class[1] ? NAMES.classSize : NAMES.size;
  const largest = count > NAMES.mostAllNamed ? Math.ceil(NAMES.classSize / scale) : Infinity;
  return Math.max(Math.min(usual, largest), Math.ceil(NAMES.leastPixels / scale));
}

// `pixels` is the area of the canvas.
export const namesAll = (count, pixels) => !isCrowded(count) || (count <= NAMES.mostAllNamed && count * PIXELS_FOR_A_NAMED_VERTEX <= pixels);

// From afar, the names of very many seeds would hide the picture. The list of seeds has them.
export function seedsToName(looks, pixels, afar) {
  const seeds = [...looks.keys()].filter((v) => looks[v].state === "seed");
  return afar && seeds.length * PIXELS_FOR_A_NAMED_DOT > pixels ? [] : seeds;
}
