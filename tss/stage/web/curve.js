// @ts-check
// The curve of active vertices by round. Everything is placed in percent, so it fits any box and its text keeps its size.

import { el } from "./dom.js";

/** @typedef {import("./scene.js").Curve} Curve */

const MOST_MARKED = 40;

/** @param {string} tag @param {Record<string, string>} attributes */
function svg(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

const figure = (/** @type {number} */ number) => number.toLocaleString("en");

/** The last frame that is not past `round`. @param {import("./scene.js").Frame[]} frames @param {number} round */
export const frameOfRound = (frames, round) => Math.max(0, frames.findLastIndex((frame) => (frame.round ?? 0) <= round));

export class CurveView {
  /** @param {(round: number) => void} [seek] hears a click on a round */
  constructor(seek) {
    this.plot = el("div.tss-plot", { role: "img" });
    this.key = el("span.tss-curve-key");
    this.now = el("span.tss-curve-now", { hidden: true });
    this.element = el("figure.tss-curve", {}, el("figcaption", {}, el("strong", {}, "Active vertices by round"), this.key), this.plot);
    this.lastRound = 1;
    this.drawn = "";
    this.plot.addEventListener("click", (/** @type {MouseEvent} */ event) => {
      const { left, width } = this.plot.getBoundingClientRect();
      seek?.(Math.round(((event.clientX - left) / width) * this.lastRound));
    });
  }

  /** @param {Curve} curve */
  setCurve(curve) {
    if (JSON.stringify(curve) === this.drawn) return;
    this.drawn = JSON.stringify(curve);
    const { lines, rounds, counts } = curve;
    this.lastRound = rounds[rounds.length - 1];
    const x = (/** @type {number} */ round) => (100 * round) / this.lastRound;
    const y = (/** @type {number} */ count) => 100 - (100 * count) / counts[counts.length - 1];
    const parts = [
      ...counts.map((count) => el("span.tss-count-tick", { style: `top:${y(count)}%` }, el("span", {}, figure(count)))),
      ...rounds.map((round) => el("span.tss-round-tick", { style: `left:${x(round)}%` }, figure(round))),
      this.now,
    ];
    lines.forEach(({ points }, series) => {
      const sheet = svg("svg", { viewBox: "0 0 100 100", preserveAspectRatio: "none", "data-series": `${series}` });
      sheet.append(svg("polyline", { points: points.map(([round, count]) => `${x(round)},${y(count)}`).join(" ") }));
      parts.push(sheet);
      for (const [round, count] of points.length <= MOST_MARKED ? points : []) {
        const title = `Round ${round}: ${figure(count)} active`;
        parts.push(el("span.tss-point", { style: `left:${x(round)}%;top:${y(count)}%`, title, "data-series": series }));
      }
    });
    if (!lines.length) parts.push(el("p", {}, "The curve appears once there are seeds to spread from."));
    this.plot.replaceChildren(...parts);
    const summary = lines.map(({ name, points }) => {
      const [round, count] = points[points.length - 1];
      return `${name}: from ${figure(points[0][1])} to ${figure(count)} by round ${figure(round)}.`;
    });
    this.plot.ariaLabel = summary.join(" ") || "No spread";
    const named = lines.length > 1 ? lines : [];
    this.key.replaceChildren(...named.map(({ name }, series) => el("span", { "data-series": series }, el("span.tss-point"), name)));
  }

  /** @param {number | undefined} round */
  mark(round) {
    this.now.hidden = round === undefined;
    this.now.style.width = `${(100 * (round ?? 0)) / this.lastRound}%`;
  }
}
