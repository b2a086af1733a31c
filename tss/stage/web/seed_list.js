// @ts-check
// The names of all seeds, one click away and ready to copy.

import { button, el } from "./dom.js";

/**
 * In the form that --seeds reads, as tss.model.words.name_list writes it.
 * @param {string[]} names
 */
export const nameList = (names) => names.map((name) => (/[,"]|^\s|\s$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(", ");

export class SeedList {
  /** @type {string[]} */
  names = [];
  open = false;

  constructor() {
    /** @type {HTMLElement} */
    this.button = button("Seeds", null, () => this.toggle(), { title: "List all seeds" });
    this.button.classList.add("tss-seeds-button");
    this.button.removeAttribute("aria-label");
    this.text = el("p", { tabindex: 0 });
    this.copyButton = button("Copy", null, () => this.copy());
    this.element = el("div.tss-seeds", { role: "group", "aria-label": "All seeds" }, this.text, this.copyButton);
    this.draw();
  }

  /** @param {string[]} names */
  show(names) {
    if (names === this.names || (names.length === this.names.length && names.every((name, i) => name === this.names[i]))) return;
    this.names = names;
    this.draw();
  }

  toggle() {
    this.open = !this.open;
    this.draw();
  }

  draw() {
    const { length } = this.names;
    this.button.textContent = `${length.toLocaleString("en")} seed${length === 1 ? "" : "s"}`;
    this.button.ariaExpanded = String(this.open);
    this.button.style.visibility = length || this.open ? "" : "hidden"; // it keeps its room, so that the graph stays put
    this.element.hidden = !this.open;
    this.text.textContent = this.open ? nameList(this.names) || "No seeds here." : "";
    this.copyButton.disabled = !length;
    this.copyButton.textContent = "Copy";
  }

  // navigator.clipboard is missing on a classroom's http address, and refused in a frame.
  copy() {
    getSelection()?.selectAllChildren(this.text);
    if (document.execCommand("copy")) this.copyButton.textContent = "Copied";
  }
}
