// The paper's visual language on a 2D canvas. The graph and its legend both draw with these.
// tss/exports/paint.py draws the same, and a test compares them.

import { el } from "./dom.js";
import PALETTES from "./palette.json" with { type: "json" };
import { paintRegions, regionHue } from "./regions.js";

export const RADIUS = 18;
const SMALLEST_LEGIBLE_SCALE = 0.3;
// Hundreds of tiny numbers would take most of a step's time, so a large graph loses them sooner.
export const isAfar = (scale, count) => scale < SMALLEST_LEGIBLE_SCALE * (count > 300 ? 1.6 : 1);
const FONT = '"Source Sans", "Source Sans Pro", system-ui, sans-serif';
const [SIGN_OFFSET, SIGN_RADIUS] = [15, 8.5];
const RINGS = { new: ["flow", 3, []], focus: ["ink", 4.5, []], mark: ["mark", 3.5, [4, 3]] };

export function traceShape(ctx, x, y, radius, square) {
  ctx.beginPath();
  if (square) ctx.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, 4);
  else ctx.arc(x, y, radius, 0, 2 * Math.PI);
}

export function paintVertex(ctx, colours, x, y, look, inside, thinnest = 0) {
  const square = look.state === "seed";
  ctx.globalAlpha = look.faint ? 0.22 : 1;
  if (look.ring) {
    const [colour, width, dash] = RINGS[look.ring];
    traceShape(ctx, x, y, RADIUS + 6.5, square);
    ctx.strokeStyle = colours[colour];
    ctx.lineWidth = Math.max(width, 1.5 * thinnest);
    ctx.setLineDash(dash);
    ctx.stroke();
  }
  traceShape(ctx, x, y, RADIUS, square);
  const hue = look.hue && PALETTES.hues[(look.hue - 1) % PALETTES.hues.length];
  ctx.fillStyle = hue || colours[look.given && look.state !== "idle" ? "given" : look.state] || colours.paper;
  ctx.fill();
  const solid = look.required !== false || look.added;
  ctx.strokeStyle = colours.ink;
  ctx.lineWidth = Math.max(solid && !look.added ? 2.4 : 1.5, thinnest);
  ctx.setLineDash(solid ? [] : [5, 4].map((length) => length * Math.max(1, thinnest / 2)));
  ctx.stroke();
  ctx.setLineDash([]);
  if (look.added) {
    traceShape(ctx, x, y, RADIUS - 3.5, square);
    ctx.stroke();
  }
  if (inside) {
    ctx.fillStyle = hue ? PALETTES.light.ink : colours.ink;
    ctx.font = `600 19px ${FONT}`;
    ctx.textAlign = "center";
    ctx.textBaseline = "middle";
    ctx.fillText(inside, x, y + 1, 2 * RADIUS - 6);
  }
  if (look.missed) paintCross(ctx, colours, x - RADIUS, y - RADIUS, thinnest);
  if (look.given || look.barred) paintSign(ctx, colours, x + SIGN_OFFSET, y + SIGN_OFFSET, look.given, thinnest);
  ctx.globalAlpha = 1;
  if (look.region && !thinnest) paintTag(ctx, x - RADIUS - 8, y + RADIUS - 3, look);
}

// A plus for a given vertex, and no entry for a barred one.
function paintSign(ctx, colours, x, y, given, thinnest) {
  const radius = Math.max(SIGN_RADIUS, 4.5 * thinnest);
  const arm = 0.62 * radius;
  traceShape(ctx, x, y, radius, false);
  ctx.fillStyle = given ? colours.good : colours.alarm;
  ctx.fill();
  const bars = [[{ x: x - arm, y }, { x: x + arm, y }]];
  if (given) bars.push([{ x, y: y - arm }, { x, y: y + arm }]);
  paintLines(ctx, bars, colours.paper, 0.34 * radius);
}

function paintTag(ctx, left, y, look) {
  paintPill(ctx, left, y, String(look.region), regionHue(look), PALETTES.light.ink, PALETTES.light.ink);
}

// From afar, a vertex keeps a few pixels, and a seed or a given or barred one more.
export const dotGrowth = (look, scale) => Math.max(1, (look.state === "seed" || look.given || look.barred ? 4 : 2.5) / (RADIUS * scale));

// Each look is painted once, as the legend paints it, and then stamped. Seeds go on top.
export function paintDots(ctx, colours, nodes, looks, scale) {
  const view = ctx.getTransform();
  const stamps = new Map();
  const stampOf = (look) => {
    const growth = dotGrowth(look, scale);
    const half = Math.ceil((RADIUS + 16) * growth * view.a);
    const stamp = el("canvas", { width: 2 * half, height: 2 * half });
    const pen = stamp.getContext("2d");
    pen.setTransform(growth * view.a, 0, 0, growth * view.a, half, half);
    paintVertex(pen, colours, 0, 0, look, "", 0.6 / (growth * scale));
    return stamp;
  };
  ctx.resetTransform();
  for (const seeds of [false, true]) {
    nodes.forEach(({ x, y, required }, v) => {
      const look = looks[v] ?? { required };
      if ((look.state === "seed") !== seeds) return;
      const key = `${look.state} ${look.ring} ${look.required} ${look.added} ${look.missed} ${look.hue} ${look.faint} ${look.given} ${look.barred}`;
      const stamp = stamps.get(key) ?? stamps.set(key, stampOf(look)).get(key);
      ctx.drawImage(stamp, Math.round(view.a * x + view.e) - stamp.width / 2, Math.round(view.d * y + view.f) - stamp.width / 2);
    });
  }
  ctx.setTransform(view);
}

function paintCross(ctx, colours, x, y, thinnest) {
  ctx.beginPath();
  for (const side of [-7, 7]) {
    ctx.moveTo(x - 7, y + side);
    ctx.lineTo(x + 7, y - side);
  }
  for (const [colour, width] of [[colours.paper, 8], [colours.alarm, 4]]) {
    ctx.strokeStyle = colour;
    ctx.lineWidth = Math.max(width, 2 * thinnest);
    ctx.stroke();
  }
}

const ruler = globalThis.document?.createElement("canvas").getContext("2d");
const widths = new Map();
globalThis.document?.fonts.addEventListener("loadingdone", () => widths.clear());

// In ems.
export function textWidth(text) {
  if (!widths.has(text)) {
    Object.assign(ruler, { font: `600 100px ${FONT}`, fontKerning: "none" }); // as the exports measure
    widths.set(text, ruler.measureText(text).width / 100);
  }
  return widths.get(text);
}

const pillWidth = (text) => 13 * textWidth(text) + 9;

export function badgeBox({ x, y }, text) {
  const across = pillWidth(text) / 2;
  return { x: x + RADIUS - 7 + across, y: y - RADIUS - 1.5, across, down: 8.5 };
}

export function paintBadge(ctx, colours, x, y, text) {
  paintPill(ctx, x + RADIUS - 7, y - RADIUS - 1.5, text, colours.panel, colours.edge, colours.ink);
}

function paintPill(ctx, left, y, text, fill, border, ink) {
  ctx.font = `600 13px ${FONT}`;
  const width = pillWidth(text);
  ctx.beginPath();
  ctx.roundRect(left, y - 8.5, width, 17, Math.min(8, width / 2));
  ctx.fillStyle = fill;
  ctx.fill();
  ctx.strokeStyle = border;
  ctx.lineWidth = 1;
  ctx.stroke();
  ctx.fillStyle = ink;
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  ctx.fillText(text, left + width / 2, y + 0.5);
}

// The halo keeps text legible where an edge runs behind it.
export function paintText(ctx, colours, x, y, text, size, { align = "center", colour = colours.ink } = {}) {
  ctx.font = `600 ${size}px ${FONT}`;
  ctx.textAlign = align;
  ctx.textBaseline = "middle";
  ctx.lineJoin = "round";
  ctx.lineWidth = size / 2.5;
  ctx.strokeStyle = colours.paper;
  ctx.strokeText(text, x, y);
  ctx.fillStyle = colour;
  ctx.fillText(text, x, y);
}

// Each line is a pair of points. `head` is the length of an arrowhead that ends `gap` short of the second.
export function paintLines(ctx, lines, colour, width, head = 0, gap = RADIUS + 2) {
  ctx.strokeStyle = ctx.fillStyle = colour;
  ctx.lineWidth = width;
  for (const [from, to] of lines) {
    const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
    const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
    const short = head ? gap + head : 0;
    const [x, y] = [to.x - dx * short, to.y - dy * short];
    ctx.beginPath();
    ctx.moveTo(from.x, from.y);
    ctx.lineTo(x + (dx * head) / 8, y + (dy * head) / 8); // into the head, or a seam would show
    ctx.stroke();
    if (!head) continue;
    ctx.beginPath();
    ctx.moveTo(x + dx * head, y + dy * head);
    ctx.lineTo(x - (dy * head) / 2, y + (dx * head) / 2);
    ctx.lineTo(x + (dy * head) / 2, y - (dx * head) / 2);
    ctx.fill();
  }
}

// What lies over the edges and under the vertices. From afar, lines keep a width that shows, and lose their heads.
export function paintInfluence(ctx, colours, nodes, { built, trail, marked, arrows }, scale) {
  const afar = isAfar(scale, nodes.length);
  const paint = (pairs, colour, width, head, gap) => {
    const lines = pairs.map(([u, v]) => [nodes[u], nodes[v]]).filter(([u, v]) => u && v);
    paintLines(ctx, lines, colour, afar ? (width * SMALLEST_LEGIBLE_SCALE) / scale : width, afar ? 0 : head, gap);
  };
  paint(built, colours.muted, 2.2);
  paint(trail, colours.flow, 2, 9);
  paint(marked, colours.mark, 5.5);
  paint(arrows, colours.flow, 5, 15, RADIUS + 7);
}

export function legendEntry(item, colours) {
  const badge = item.look?.badge;
  const canvas = el("canvas", { width: badge ? Math.max(100, Math.ceil(3 * pillWidth(badge)) + 7) : 84, height: 84, "aria-hidden": "true" });
  const ctx = canvas.getContext("2d");
  ctx.scale(1.5, 1.5);
  const line = [[{ x: 2, y: 28 }, { x: 54, y: 28 }]];
  if (item.line === "arrow") paintLines(ctx, line, colours.flow, 6, 20, 0);
  else if (item.line) paintLines(ctx, line, colours.mark, 8);
  else if (item.look.region) {
    paintRegions(ctx, colours, [{ x: 28, y: 28 }], [], [item.look], 0.86);
    ctx.scale(2, 2);
    paintTag(ctx, 6, 14, item.look);
  } else if (badge && !item.look.hue) {
    ctx.scale(2, 2);
    paintBadge(ctx, colours, 8 - RADIUS, RADIUS + 15.5, badge);
  } else {
    paintVertex(ctx, colours, 28, 28, item.look, item.inside);
    if (badge) paintBadge(ctx, colours, 28, 30, badge);
  }
  return el(badge && !item.look.hue ? "li.tss-close-up" : "li", {}, canvas, item.text);
}
