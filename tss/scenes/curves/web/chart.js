// @ts-check
// One chart, as charts.py laid it out. Everything is placed in percent, so it fits any box and its text keeps its size.

import { el } from "../../../stage/web/dom.js";

/** @import { Chart, ChartPoint } from "./curves.js" */

const percent = (/** @type {number} */ share) => `${100 * share}%`;

/** @param {ChartPoint[]} points */
function chartLine(points) {
  const namespace = "http://www.w3.org/2000/svg";
  const sheet = document.createElementNS(namespace, "svg");
  sheet.setAttribute("viewBox", "0 0 1 1");
  sheet.setAttribute("preserveAspectRatio", "none");
  const corners = points.filter(({ kind }) => kind !== "none").map(({ x, y }) => `${x},${1 - y}`);
  sheet.appendChild(document.createElementNS(namespace, "polyline")).setAttribute("points", corners.join(" "));
  return sheet;
}

/** @param {ChartPoint} point @param {(frame: number) => void} pick */
function pointParts({ frame, kind, x, y, bound, text, hint }, pick) {
  const boundAbove = bound !== null && bound > y;
  const place = `left:${percent(x)};bottom:${percent(y)}`;
  const attributes = { type: "button", style: place, title: hint, "aria-label": hint, "data-frame": frame, onclick: () => pick(frame) };
  const value = el(`span.tss-chart-value${boundAbove ? ".tss-chart-under" : ""}`, {}, text);
  const point = el("button.tss-chart-point", attributes, el("span.tss-chart-mark", { "data-mark": kind }), value);
  if (bound === null) return [point];
  const gap = `left:${percent(x)};bottom:${percent(Math.min(y, bound))};height:${percent(Math.abs(y - bound))}`;
  const end = `left:${percent(x)};bottom:${percent(bound)}`;
  return [el("span.tss-chart-gap", { style: gap }), el("span.tss-chart-mark", { "data-mark": "bound", style: end }), point];
}

/** @param {Chart} chart @param {(frame: number) => void} pick hears a click on a point */
export function chartFigure(chart, pick) {
  const key = chart.key.map(([kind, meaning]) => el("span", {}, el("span.tss-chart-mark", { "data-mark": kind }), meaning));
  const plot = el(
    "div.tss-chart-plot",
    { style: `--tss-chart-text:${chart.text_size}` },
    ...chart.y_ticks.map(([y, text]) => el("span.tss-chart-y", { style: `bottom:${percent(y)}` }, el("span", {}, text))),
    ...chart.x_ticks.map(([x, text]) => el("span.tss-chart-x", { style: `left:${percent(x)}` }, text)),
    chartLine(chart.points),
    ...chart.points.flatMap((point) => pointParts(point, pick)),
  );
  const foot = el("div.tss-chart-foot", {}, el("span", {}, chart.x_title), el("span.tss-chart-key", {}, ...key));
  return el("figure.tss-chart", { "data-chart": chart.name }, el("figcaption", {}, chart.title), plot, foot);
}
