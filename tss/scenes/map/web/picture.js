// @ts-check
// The map at one round, as pixels. tss/exports/map_composition.py draws the same from the same style.json.

import { colourOf, inkLine, paintDot, paintInk } from "./pixels.js";
import STYLE from "./style.json" with { type: "json" };

/** @typedef {import("./map.js").NetworkMap} NetworkMap */
/** @typedef {import("./map.js").Places} Places */
/** @typedef {import("./camera.js").Camera} Camera */
/** @typedef {import("./pixels.js").Pixels} Pixels */
/** @typedef {{ dot: number, seed: number }} Radii */
/** @typedef {"light" | "dark"} Theme */
/** @typedef {{ round: number, before: number }} Moment The newest vertices are those after `before`, up to `round`. */

/**
 * Dots grow with the room that each has, and seeds more, if they are few.
 * @param {number} area of the whole map, in pixels @param {number[]} rounds @param {number} barred how many are @returns {Radii}
 */
export function dotRadii(area, rounds, barred = 0) {
  const within = (/** @type {number} */ radius) => Math.min(STYLE.largestDot, Math.max(STYLE.smallestDot, radius));
  const seeds = rounds.reduce((count, own) => count + Number(own === 0), barred);
  const dot = within(STYLE.dotShare * Math.sqrt(area / rounds.length));
  return { dot, seed: Math.max(dot, within(STYLE.seedShare * Math.sqrt(area / (seeds || 1)))) };
}

/** The longer the edges are in all, the fainter. @param {number} area @param {number} length both in pixels */
export const linkOpacity = (area, length) => Math.min(STYLE.darkestLink, (STYLE.linkInk * area) / (length || 1));

/** @param {Places} places */
export function lengthOfLinks({ x, y, links }) {
  let length = 0;
  for (let i = 0; i < links.length; i += 2) length += Math.hypot(x[links[i]] - x[links[i + 1]], y[links[i]] - y[links[i + 1]]);
  return length;
}

/** @param {Pixels} pixels @param {Places} places @param {Camera} camera @param {Theme} theme @param {string} paper @param {number} opacity */
export function paintLinks(pixels, { x, y, links }, { scale, left, top }, theme, paper, opacity) {
  const { width, height } = pixels;
  const ink = { data: new Float32Array(width * height), width, height };
  for (let i = 0; i < links.length; i += 2) {
    const [u, v] = [links[i], links[i + 1]];
    inkLine(ink, left + scale * x[u], top + scale * y[u], left + scale * x[v], top + scale * y[v]);
  }
  paintInk(pixels, ink, colourOf(paper), colourOf(STYLE[theme].link), opacity);
}

/**
 * From the bottom up: not active, active, newest, seeds, barred, given.
 * @param {Pixels} pixels @param {NetworkMap} map @param {Places} places @param {Camera} camera @param {Theme} theme
 * @param {Moment} moment @param {Radii} radii
 */
export function paintDots(pixels, { rounds, bands, given, barred }, { x, y }, { scale, left, top }, theme, { round, before }, { dot: radius, seed }) {
  const style = STYLE[theme];
  /** @param {(own: number, v: number) => boolean} holds @param {number} size @param {string} hex */
  const layer = (holds, size, hex, square = false) => {
    const colour = colourOf(hex);
    for (let v = 0; v < rounds.length; v++) {
      if (holds(rounds[v], v)) paintDot(pixels, left + scale * x[v], top + scale * y[v], size, colour, square);
    }
  };
  /** @param {number} after @param {number} upTo @param {number} size */
  const active = (after, upTo, size) =>
    bands.forEach((band, i) => {
      const [from, to] = [Math.max(after, bands[i - 1]?.last ?? 0), Math.min(upTo, band.last)];
      if (from < to) layer((own) => own > from && own <= to, size, style.rounds[band.shade]);
    });
  layer((own) => own < 0 || own > round, radius, style.idle);
  active(0, before, radius);
  active(before, round, STYLE.newest * radius);
  const free = new Set(given);
  const isSeed = (/** @type {number} */ own, /** @type {number} */ v) => own === 0 && !free.has(v);
  layer(isSeed, STYLE.seedSize * seed, style.seedEdge, true);
  layer(isSeed, seed, style.seed, true);
  /** A row of small squares. @param {number} v @param {number} across @param {number} down @param {string} hex */
  const bar = (v, across, down, hex) => {
    const half = (STYLE.signWidth * seed) / 2;
    for (let step = -3; step <= 3; step++) {
      const away = ((STYLE.signReach * seed - half) * step) / 3;
      paintDot(pixels, left + scale * x[v] + across * away, top + scale * y[v] + down * away, half, colourOf(hex), true);
    }
  };
  for (const v of barred) bar(v, 1, 0, style.barred);
  for (const v of given) {
    bar(v, 1, 0, style.given);
    bar(v, 0, 1, style.given);
  }
}
