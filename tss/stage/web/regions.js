// @ts-check
// Numbered regions, shaded under the graph. tss/exports/paint.py draws the same, and a test compares them.

import PALETTES from "./palette.json" with { type: "json" };

/** @import { Look } from "./scene.js" */
/** @typedef {typeof PALETTES.light} Colours */

const REACH = 29;
const BAND = 22;
const OUTLINE = 2;

/** @param {Look} look */
export const regionHue = ({ region = 1, tint }) => PALETTES.regions[((tint || region) - 1) % PALETTES.regions.length];

/**
 * @param {string} colour
 * @param {number} share
 * @param {string} ground
 */
export function blend(colour, share, ground) {
  const channel = (/** @type {string} */ code, /** @type {number} */ at) => parseInt(code.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) => Math.round(channel(colour, at) * share + channel(ground, at) * (1 - share)));
  return `#${mixed.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
}

/**
 * A disc round each vertex and a band along each edge inside the region: first all a little larger, for the outline.
 * @param {CanvasRenderingContext2D} ctx
 * @param {Colours} colours
 * @param {Array<{x: number, y: number}>} nodes
 * @param {Array<Record<string, number>>} edges
 * @param {Look[]} looks
 */
export function paintRegions(ctx, colours, nodes, edges, looks, growth = 1) {
  /** @type {Map<number, {hue: string, members: typeof nodes, links: typeof edges}>} */
  const regions = new Map();
  nodes.forEach((node, v) => {
    const number = looks[v]?.region;
    if (number && !regions.has(number)) regions.set(number, { hue: regionHue(looks[v]), members: [], links: [] });
    if (number) regions.get(number)?.members.push(node);
  });
  if (!regions.size) return;
  for (const edge of edges) {
    const number = looks[edge.from]?.region;
    if (number && number === looks[edge.to]?.region) regions.get(number)?.links.push(edge);
  }
  for (const { hue, members, links } of regions.values()) {
    const tint = blend(hue, colours === PALETTES.dark ? 0.3 : 0.5, colours.paper);
    for (const grow of [OUTLINE, 0]) {
      ctx.fillStyle = ctx.strokeStyle = grow ? blend(hue, 0.6, colours.ink) : tint;
      ctx.lineWidth = (BAND + 2 * grow) * growth;
      for (const { from, to } of links) {
        ctx.beginPath();
        ctx.moveTo(nodes[from].x, nodes[from].y);
        ctx.lineTo(nodes[to].x, nodes[to].y);
        ctx.stroke();
      }
      for (const { x, y } of members) {
        ctx.beginPath();
        ctx.arc(x, y, (REACH + grow) * growth, 0, 2 * Math.PI);
        ctx.fill();
      }
    }
  }
}
