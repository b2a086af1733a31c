// The paper's visual language on a 2D canvas. The graph and its legend both draw with these.

import { el } from "./dom.js";
import PALETTES from "./palette.json" with { type: "json" };
import { hueOf, paintRegions } from "./regions.js";

export const RADIUS = 18;
const FONT = '"Source Sans", "Source Sans Pro", system-ui, sans-serif';
const RINGS = { new: ["flow", 3, []], focus: ["ink", 4.5, []], mark: ["mark", 3.5, [2, 5]] };

export function traceShape(ctx, x, y, radius, square) {
  ctx.beginPath();
  if (square) ctx.roundRect(x - radius, y - radius, 2 * radius, 2 * radius, 4);
  else ctx.arc(x, y, radius, 0, 2 * Math.PI);
}

export function paintVertex(ctx, colours, x, y, look, inside) {
  const square = look.state === "seed";
  ctx.globalAlpha = look.faint ? 0.22 : 1;
  if (look.ring) {
    const [colour, width, dash] = RINGS[look.ring];
    traceShape(ctx, x, y, RADIUS + 6.5, square);
    ctx.strokeStyle = colours[colour];
    ctx.lineWidth = width;
    ctx.lineCap = "round";
    ctx.setLineDash(dash);
    ctx.stroke();
    ctx.lineCap = "butt";
  }
  traceShape(ctx, x, y, RADIUS, square);
  const hue = look.hue && hueOf(look.hue);
  ctx.fillStyle = hue || colours[look.state] || colours.paper;
  ctx.fill();
  const solid = look.required !== false || look.added;
  ctx.strokeStyle = colours.ink;
  ctx.lineWidth = solid && !look.added ? 2.4 : 1.5;
  ctx.setLineDash(solid || !inside ? [] : [5, 4]);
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
  if (look.missed) paintCross(ctx, colours, x - RADIUS, y - RADIUS);
  ctx.globalAlpha = 1;
  if (look.region && inside) paintTag(ctx, x - RADIUS - 8, y + RADIUS - 3, look.region);
}

function paintTag(ctx, left, y, region) {
  paintPill(ctx, left, y, String(region), hueOf(region), PALETTES.light.ink, PALETTES.light.ink);
}

// Vertices a few pixels wide. Size tells the states apart, as well as colour.
export function paintDots(ctx, colours, nodes, looks, scale) {
  const pixel = 1 / scale;
  const radius = Math.max(RADIUS, 1.2 * pixel);
  const dot = ({ x, y }, size, colour) => {
    ctx.fillStyle = colour;
    ctx.fillRect(x - size, y - size, 2 * size, 2 * size);
  };
  nodes.forEach((node, v) => {
    const { state, ring, missed } = looks[v] ?? {};
    if (state === "seed") {
      dot(node, radius + pixel, colours.ink);
      dot(node, radius, colours.seed);
    } else if (state === "active") dot(node, ring ? radius + pixel : radius, colours.flow);
    else dot(node, missed || ring ? radius : radius / 2, missed ? colours.alarm : ring ? colours.mark : colours.edge);
  });
}

function paintCross(ctx, colours, x, y) {
  ctx.beginPath();
  for (const side of [-7, 7]) {
    ctx.moveTo(x - 7, y + side);
    ctx.lineTo(x + 7, y - side);
  }
  for (const [colour, width] of [[colours.paper, 8], [colours.alarm, 4]]) {
    ctx.strokeStyle = colour;
    ctx.lineWidth = width;
    ctx.stroke();
  }
}

export function paintBadge(ctx, colours, x, y, text) {
  paintPill(ctx, x + RADIUS - 7, y - RADIUS - 1.5, text, colours.panel, colours.edge, colours.ink);
}

function paintPill(ctx, left, y, text, fill, border, ink) {
  ctx.font = `600 13px ${FONT}`;
  const width = ctx.measureText(text).width + 9;
  ctx.beginPath();
  ctx.roundRect(left, y - 8.5, width, 17, 8);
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
  ctx.lineWidth = size / 3.5;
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
    ctx.lineTo(x, y);
    ctx.stroke();
    if (!head) continue;
    ctx.beginPath();
    ctx.moveTo(x + dx * head, y + dy * head);
    ctx.lineTo(x - (dy * head) / 2, y + (dx * head) / 2);
    ctx.lineTo(x + (dy * head) / 2, y - (dx * head) / 2);
    ctx.fill();
  }
}

export function legendEntry(item, colours) {
  const badge = item.look?.badge;
  const canvas = el("canvas", { width: badge ? 120 : 84, height: 84, "aria-hidden": "true" });
  const ctx = canvas.getContext("2d");
  ctx.scale(1.5, 1.5);
  const line = [[{ x: 2, y: 28 }, { x: 54, y: 28 }]];
  if (item.line === "arrow") paintLines(ctx, line, colours.flow, 6, 20, 0);
  else if (item.line) paintLines(ctx, line, colours.mark, 8);
  else if (item.look.region) {
    paintRegions(ctx, colours, [{ x: 28, y: 28 }], [], [item.look], 25);
    ctx.scale(2, 2);
    paintTag(ctx, 6, 14, item.look.region);
  } else if (badge && !item.look.hue) {
    ctx.scale(2.2, 2.2);
    paintBadge(ctx, colours, 14 - RADIUS, RADIUS + 14, badge);
  } else {
    paintVertex(ctx, colours, 28, 28, item.look, item.inside ?? " ");
    if (badge) paintBadge(ctx, colours, 28, 30, badge);
  }
  return el("li", {}, canvas, item.text);
}
