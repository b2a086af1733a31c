// @ts-check
// A button for each vertex: what a click on the canvas does, for the keyboard and for large fingers.

import { button, el, shortened } from "../../../stage/web/dom.js";

/** @import { Stage } from "../../../stage/web/stage.js" */

export class VertexChips {
  /**
   * @param {Stage} stage
   * @param {string} heading
   * @param {string} role What a screen reader says before each name.
   */
  constructor(stage, heading, role) {
    this.stage = stage;
    this.heading = heading;
    this.role = role;
    /** @type {HTMLElement[]} */
    this.chips = [];
    /** @type {HTMLElement} */
    this.element = el("div.tss-chips", { role: "group", "aria-label": heading });
    this.element.onkeydown = (event) => this.rove(event);
  }

  /** @param {Array<{ name: string }>} nodes */
  build(nodes) {
    this.chips = nodes.map(({ name }, v) => {
      const chip = button(shortened(name, 18), null, () => this.stage.click({ vertex: v }), { title: name });
      Object.assign(chip, { ariaLabel: `${this.role} ${name}`, tabIndex: v ? -1 : 0 });
      chip.onfocus = chip.onpointerenter = () => this.stage.point(v, true);
      chip.onblur = chip.onpointerleave = () => this.stage.point(null, true);
      return chip;
    });
    this.element.replaceChildren(el("span", {}, this.heading), ...this.chips);
  }

  /** @param {Array<number | null>} pressed */
  show(pressed) {
    this.chips.forEach((chip, v) => (chip.ariaPressed = String(pressed.includes(v))));
  }

  /**
   * The list is one stop for Tab. Arrows move within it, and a letter goes to the next name that starts with it.
   * @param {KeyboardEvent} event
   */
  rove(event) {
    const [chips, { key }] = [this.chips, event];
    const at = chips.findIndex((chip) => chip === event.target);
    if (at < 0 || event.ctrlKey || event.metaKey || event.altKey) return;
    const after = [...chips.slice(at + 1), ...chips.slice(0, at + 1)];
    /** @type {Record<string, HTMLElement | undefined>} */
    const moves = { ArrowRight: after[0], ArrowDown: after[0], ArrowLeft: after.at(-2), ArrowUp: after.at(-2), Home: chips[0], End: chips.at(-1) };
    const typed = key.length === 1 && key !== " " && after.find((chip) => chip.title.toLowerCase().startsWith(key.toLowerCase()));
    const next = moves[key] ?? typed;
    if (!next) return;
    event.preventDefault();
    chips[at].tabIndex = -1;
    next.tabIndex = 0;
    next.focus();
  }
}
