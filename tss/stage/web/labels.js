// @ts-check
// The names and badges of a picture at one zoom. tss/exports/labels.py draws the same, and a test compares them.

import { shortened } from "./dom.js";
import { Boxes, enclosing, placeLabels, usualExtent } from "./label_spots.js";
import RULES from "../../layout/label_spots.json" with { type: "json" };
import { LONGEST_DRAWN_NAME, nameSize } from "./names.js";
import { badgeBox, dotGrowth, isAfar, paintBadge, paintLines, paintText, RADIUS, textWidth } from "./paint.js";

/** @import { Box, Point } from "./label_spots.js" */
/** @import { Colours } from "./regions.js" */
/** @import { Drawing, Heading, Look, Node } from "./scene.js" */

const ROOT_SHARE = 0.875; // of the names' size
const HEADING_SHARE = 1.5;
const PADDING = 0.3; // ems between two names

/**
 * @param {Node} at
 * @param {string} text
 * @param {number} size
 */
const labelOf = (at, text, size, wanted = false) => ({ at, text, width: (textWidth(text) + PADDING) * size, height: size, wanted });

/**
 * @param {Heading} heading
 * @param {number} size of the names
 */
function headingBox({ text, x, y }, size) {
  const height = HEADING_SHARE * size;
  return { x, y: y - height, across: (textWidth(text) * height) / 2, down: height / 2 };
}

/**
 * The room that a picture needs if every name finds its usual spot.
 * @param {Node[]} nodes
 * @param {number} size
 * @param {Heading[]} headings
 */
export function roomFor(nodes, size, headings = []) {
  const names = nodes.map((node) => labelOf(node, shortened(node.name, LONGEST_DRAWN_NAME), size));
  return enclosing([usualExtent(names), ...headings.map((heading) => headingBox(heading, size))]);
}

export class Labels {
  /**
   * @param {Pick<Drawing, "nodes" | "edges" | "root" | "headings">} drawing
   * @param {number} scale
   * @param {number[]} wanted the vertices that must be named. From afar no other is, and a name may cover them.
   */
  constructor({ nodes, edges, root, headings = [] }, scale, wanted) {
    this.headings = headings;
    this.nodes = nodes;
    this.size = nameSize(scale, nodes.length);
    this.afar = isAfar(scale, nodes.length);
    this.wanted = wanted;
    this.growth = dotGrowth({ state: "seed" }, scale);
    const musts = new Set(wanted);
    const owners = this.afar ? wanted : [...nodes.keys()].sort((u, v) => Number(nodes[v].threshold) - Number(nodes[u].threshold));
    const labels = owners.map((v) => labelOf(nodes[v], shortened(nodes[v].name, LONGEST_DRAWN_NAME), this.size, musts.has(v)));
    if (!this.afar && root != null && nodes[root]) labels.push(labelOf(nodes[root], "root", ROOT_SHARE * this.size));
    const spots = placeLabels(labels, RULES.reach * this.growth, this.afar ? [] : edges.map(({ from, to }) => [nodes[from], nodes[to]]));
    /** The word "root" has no `vertex`. */
    this.placed = labels.flatMap((label, i) => (spots[i] ? [{ ...label, spot: spots[i], vertex: owners[i] }] : []));
    this.named = new Set(this.placed.map(({ vertex }) => vertex));
    this.taken = new Boxes(4 * this.size, this.placed.map(({ spot }) => spot));
  }

  /**
   * Names stay where they are for as long as they will do, or they would jump as the player runs.
   * @param {number} scale
   * @param {number[]} wanted
   */
  suits(scale, wanted) {
    if (this.size !== nameSize(scale, this.nodes.length) || this.afar !== isAfar(scale, this.nodes.length)) return false;
    return String(wanted) === String(this.wanted) || (!this.afar && wanted.every((v) => this.named.has(v)));
  }

  extent() {
    return enclosing([roomFor(this.nodes, this.size, this.headings), ...this.placed.map(({ spot }) => spot)]);
  }

  /**
   * @param {CanvasRenderingContext2D} ctx
   * @param {Colours} colours
   * @param {Look[]} looks
   * @param {(point: Point) => boolean} inView
   */
  paint(ctx, colours, looks, inView) {
    this.nodes.forEach((node, v) => {
      const { badge, faint } = looks[v] ?? {};
      if (this.afar || !badge || faint || !inView(node) || this.taken.meets(badgeBox(node, badge))) return;
      paintBadge(ctx, colours, node.x, node.y, badge);
    });
    const shown = this.placed.filter(({ at, spot }) => inView(at) || inView(spot));
    const leaders = shown.filter(({ spot }) => spot.far).map(({ at, spot }) => leader(at, spot, RADIUS * this.growth));
    paintLines(ctx, leaders, colours.ink, this.size / 16);
    for (const { text, spot, vertex, height } of shown) {
      const colour = vertex === undefined ? colours.muted : looks[vertex]?.faint ? colours.edge : colours.ink;
      paintText(ctx, colours, spot.x, spot.y, text, height, { colour });
    }
    for (const heading of this.headings) {
      const { x, y, down } = headingBox(heading, this.size);
      paintText(ctx, colours, x, y, heading.text, 2 * down);
    }
  }
}

/**
 * From the rim of a vertex to the nearest point of its name.
 * @param {Point} at
 * @param {Box} spot
 * @param {number} radius
 */
function leader(at, spot, radius) {
  const x = Math.min(spot.x + spot.across, Math.max(spot.x - spot.across, at.x));
  const y = Math.min(spot.y + spot.down, Math.max(spot.y - spot.down, at.y));
  const share = radius / Math.hypot(x - at.x, y - at.y);
  return [{ x: at.x + (x - at.x) * share, y: at.y + (y - at.y) * share }, { x, y }];
}
