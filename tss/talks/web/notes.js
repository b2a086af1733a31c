// @ts-check
// A slide's notes: over the foot of the slide, or in a window of their own for a second screen.

import { button, el } from "../../stage/web/dom.js";
import { blocksOf, lineOf } from "./slide_text.js";

/** @import { Slide } from "./talk.js" */

export class Notes {
  /** @type {Window | null} */
  window = null;
  /** @type {[Slide, Slide | undefined] | undefined} */
  shown;

  /** @param {(event: KeyboardEvent) => void} press hears the keys that are pressed in the window */
  constructor(press) {
    this.press = press;
    this.text = el("div.tss-talk-prose");
    const apart = button("In their own window", null, () => this.openWindow(), { title: "To read them on a second screen" });
    this.element = el("aside.tss-talk-notes", { hidden: true, "aria-label": "Notes" }, this.text, apart);
  }

  get hasWindow() {
    return Boolean(this.window && !this.window.closed);
  }

  toggle() {
    this.element.hidden = !this.element.hidden;
  }

  /** @param {Slide} slide @param {Slide | undefined} next */
  show(slide, next) {
    this.shown = [slide, next];
    const blocks = () => (slide.notes.length ? blocksOf(slide.notes) : [el("p", {}, "This slide has no notes.")]);
    this.text.replaceChildren(...blocks());
    if (!this.hasWindow) return;
    const coming = next ? el("p", {}, el("small", {}, "Next: ", ...lineOf(next.title))) : "";
    this.window?.document.body.replaceChildren(el("h2", {}, ...lineOf(slide.title)), ...blocks(), coming);
  }

  openWindow() {
    this.window?.close();
    this.window = open("", "", "popup,width=640,height=480");
    if (!this.window || !this.shown) return;
    const { document: page } = this.window;
    page.title = "Notes";
    page.body.style.cssText = "margin: 1em; font: 22px/1.35 system-ui, sans-serif; white-space: pre-line";
    page.addEventListener("keydown", this.press);
    this.element.hidden = true;
    this.show(...this.shown);
  }

  destroy() {
    this.window?.close();
  }
}
