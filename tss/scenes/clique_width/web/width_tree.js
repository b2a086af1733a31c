// The expression, twice: as a tree whose nodes can be picked, and typeset on one line. expression_tree.py lays it out.

import { el } from "../../../stage/web/dom.js";
import PALETTES from "../../../stage/web/palette.json" with { type: "json" };

const WIDTH_LEVEL = { least: 1.75, most: 3.2 }; // ems between the levels of the tree
const WIDTH_SMALLEST_TYPE = 0.72; // of the panel's own; a tree that would need less scrolls

export const widthHue = (hue) => `background:${PALETTES.hues[(hue - 1) % PALETTES.hues.length]};color:${PALETTES.light.ink}`;

function widthSymbol({ sign, detail, children }) {
  return children.length ? [sign, ...(detail ? [el("sub", {}, detail)] : [])] : [`${sign}(`, el("bdi", {}, detail), ")"];
}

// Scrolls `view`, and nothing around it, until `part` is clear of its edges.
export function widthReveal(view, part, { top = 0, bottom = 0, sides = 0 }) {
  const [box, { left: x, top: y }] = [part.getBoundingClientRect(), view.getBoundingClientRect()];
  const by = (start, end, from, to) => (start < from ? start - from : Math.max(0, Math.min(end - to, start - from)));
  view.scrollTop += by(box.top, box.bottom, y + top, y + view.clientHeight - bottom);
  view.scrollLeft += by(box.left, box.right, x + sides, x + view.clientWidth - sides);
}

export class ExpressionTree {
  constructor(pick) {
    this.pick = pick;
    this.plane = el("div.tss-width-plane");
    const attributes = { role: "group", "aria-label": "Expression tree", onkeydown: (event) => this.press(event) };
    this.element = el("div.tss-width-tree", attributes, this.plane);
    this.formula = el("div.tss-width-formula", { tabindex: 0, role: "region", "aria-label": "Expression" });
    this.sizes = new ResizeObserver(() => requestAnimationFrame(() => this.fit()));
    this.sizes.observe(this.element);
  }

  setNodes(nodes) {
    const shape = JSON.stringify(nodes);
    if (shape === this.shape) return;
    Object.assign(this, { shape, nodes, current: undefined });
    this.span = Math.max(...nodes.map(({ x, width }) => x + width / 2));
    this.levels = 1 + Math.max(...nodes.map(({ depth }) => depth));
    const svg = (tag, attributes) => {
      const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      return element;
    };
    const lines = svg("svg", { viewBox: `0 0 ${this.span} ${this.levels}`, preserveAspectRatio: "none", "aria-hidden": "true" });
    for (const { x, depth, children } of nodes) {
      lines.append(...children.map((child) => svg("line", { x1: x, y1: depth + 0.5, x2: nodes[child].x, y2: depth + 1.5 })));
    }
    this.buttons = nodes.map((node, step) => {
      const place = `left:${node.x}em;top:${(100 * (node.depth + 0.5)) / this.levels}%;width:${node.width}em;`;
      const title = `Step ${step + 1}: ${node.title}`;
      const attributes = { type: "button", title, "aria-label": title, style: place + (node.hue ? widthHue(node.hue) : "") };
      return el("button", { ...attributes, onclick: () => this.pick(step) }, ...widthSymbol(node));
    });
    this.plane.replaceChildren(lines, ...this.buttons);
    this.typeset();
    this.fit();
  }

  // In post-order, a node's terms are ready when it comes.
  typeset() {
    this.terms = [];
    for (const node of this.nodes) {
      const [left, right] = node.children.map((child) => this.terms[child]);
      const grouped = right && this.nodes[node.children[1]].children.length === 2 ? ["(", right, ")"] : [right];
      const parts = right ? [left, " ⊕ ", ...grouped] : [...widthSymbol(node), ...(left ? ["(", left, ")"] : [])];
      this.terms.push(el("span", {}, ...parts));
    }
    this.formula.replaceChildren(this.terms.at(-1));
  }

  fit() {
    if (!this.nodes || !this.element.isConnected) return;
    const em = parseFloat(getComputedStyle(this.element).fontSize);
    const [across, down] = [this.element.offsetWidth - 12, this.element.offsetHeight - 8].map((pixels) => pixels / em);
    const whole = Math.min(1.1, across / this.span, down / this.levels / WIDTH_LEVEL.least);
    const size = whole < WIDTH_SMALLEST_TYPE ? 0.9 : whole;
    const level = Math.max(WIDTH_LEVEL.least, Math.min(WIDTH_LEVEL.most, down / size / this.levels));
    this.plane.style.cssText = `font-size:${size}em;width:${this.span}em;height:${level * this.levels}em`;
    this.follow();
  }

  destroy() {
    this.sizes.disconnect();
  }

  // `reached(step)` tells whether the walk has come to a node yet.
  show(current, reached) {
    const focused = this.element.contains(document.activeElement);
    this.current = current;
    const below = this.nodes[current]?.children ?? [];
    this.buttons.forEach((node, step) => {
      node.ariaCurrent = step === current ? "step" : null;
      node.tabIndex = step === (current ?? 0) ? 0 : -1;
      node.dataset.role = below.includes(step) ? "child" : reached(step) ? "reached" : "waiting";
      this.terms[step].classList.toggle("tss-width-term", step === current);
    });
    if (focused) this.buttons[current]?.focus({ preventScroll: true });
    this.follow();
  }

  follow() {
    const node = this.buttons[this.current ?? this.nodes.length - 1];
    widthReveal(this.element, node, { top: 60, bottom: this.element.clientHeight / 3, sides: this.element.clientWidth / 3 });
    if (this.terms[this.current]) widthReveal(this.formula, this.terms[this.current], { sides: 40 });
  }

  // Up goes to the parent, and down to the first child. Left and right step, as everywhere.
  press(event) {
    const from = this.buttons.indexOf(event.target);
    const parent = this.nodes.findIndex(({ children }) => children.includes(from));
    const to = { ArrowUp: parent, ArrowDown: this.nodes[from]?.children[0] ?? -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    if (to >= 0) this.pick(to);
  }
}
