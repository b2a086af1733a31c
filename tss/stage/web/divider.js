// @ts-check
// The line between a stage's graph and its side, to drag. It sets --tss-divided, the width of the grid's last column.

import { el } from "./dom.js";

const [LEAST, MOST, KEY_STEP] = [12, 80, 4]; // per cent of the stage

export class Divider {
  /** The user's choice in and out of the presentation view. @type {Map<boolean, number | null>} */
  shares = new Map();
  presenting = false;

  /**
   * @param {HTMLElement} stage
   * @param {HTMLElement} side
   */
  constructor(stage, side) {
    this.stage = stage;
    this.side = side;
    const title = "Drag to give the graph more room. A double click resets it.";
    const attributes = { role: "separator", "aria-orientation": "vertical", "aria-label": "Divider", "aria-valuenow": 50, tabindex: 0, title };
    /** @type {HTMLElement} */
    const element = (this.element = el("div.tss-divider", attributes));
    element.onpointerdown = (event) => {
      event.preventDefault();
      element.setPointerCapture(event.pointerId);
    };
    element.onpointermove = (event) => {
      const { right, width } = stage.getBoundingClientRect();
      if (element.hasPointerCapture(event.pointerId)) this.set((100 * (right - event.clientX)) / width);
    };
    element.ondblclick = () => this.set(null);
    element.onkeydown = (event) => {
      const by = { ArrowLeft: KEY_STEP, ArrowRight: -KEY_STEP }[event.key];
      if (!by) return;
      event.preventDefault();
      this.set(this.share() + by);
    };
    this.sizes = new ResizeObserver(() => {
      element.hidden = !side.offsetWidth;
      if (side.offsetWidth) element.ariaValueNow = String(Math.round(100 - this.share()));
    });
    this.sizes.observe(side);
  }

  share() {
    return (100 * this.side.offsetWidth) / this.stage.offsetWidth;
  }

  /** @param {number | null} share */
  set(share) {
    this.shares.set(this.presenting, share);
    this.stage.style.setProperty("--tss-divided", share === null ? "" : `${Math.min(MOST, Math.max(LEAST, share))}%`);
  }

  /** @param {boolean} on */
  present(on) {
    this.presenting = on;
    this.set(this.shares.get(on) ?? null);
  }

  destroy() {
    this.sizes.disconnect();
  }
}
