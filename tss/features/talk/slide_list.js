// @ts-check
// The talk's slides as a list: a click selects one, and buttons or a drag move it.

import { button, el } from "../../stage/web/dom.js";
import { lineOf } from "../../talks/web/slide_text.js";
import { mailbox } from "../../ui/web/mailbox.js";

/** @import { Slide } from "../../talks/web/talk.js" */

export class SlideList {
  /** @type {HTMLElement} */
  element = el("ol.tss-slides", { "aria-label": "Slides" });
  /** @type {{ id: string, number: number } | null} */
  dragged = null;
  drawn = "";

  /** @param {(number: number) => void} select */
  constructor(select) {
    this.select = select;
  }

  /** @param {Slide[]} slides @param {number} selected */
  show(slides, selected) {
    const drawn = JSON.stringify([selected, slides.map(({ id, title, faulty }) => [id, title, faulty])]);
    if (drawn === this.drawn) return;
    this.drawn = drawn;
    const focused = this.element.contains(document.activeElement) && document.activeElement?.getAttribute("title");
    const { scrollTop } = this.element;
    this.element.replaceChildren(...slides.map((slide, number) => this.item(slide, number, number === selected)));
    this.element.scrollTop = scrollTop;
    const current = /** @type {HTMLElement | undefined} */ (this.element.children[selected]);
    if (!current) return;
    const { offsetTop, offsetHeight } = current;
    this.element.scrollTop = Math.min(offsetTop, Math.max(scrollTop, offsetTop + offsetHeight - this.element.clientHeight));
    const buttons = [...current.querySelectorAll("button")];
    if (focused !== false) (buttons.find(({ title }) => title === focused) ?? buttons[0]).focus({ preventScroll: true });
  }

  /** @param {Slide} slide @param {number} number @param {boolean} isSelected */
  item({ id, title, about, faulty }, number, isSelected) {
    const move = (/** @type {string} */ slide, /** @type {number} */ by) => by && mailbox.send({ kind: "talk-move", slide, by });
    const words = el("span", {}, el("b", {}, ...(title.length ? lineOf(title) : ["No title"])), el("small", {}, faulty ? "Cannot be shown" : about));
    const bare = { bare: true };
    const tools = [
      button("Move up", "back", () => move(id, -1), bare),
      button("Move down", "next", () => move(id, 1), bare),
      button("Remove the slide", "erase", () => mailbox.send({ kind: "talk-remove", slide: id }), bare),
    ];
    const attributes = {
      draggable: "true",
      "aria-current": isSelected && "true",
      "data-faulty": faulty,
      ondragstart: (/** @type {DragEvent} */ event) => {
        event.dataTransfer?.setData("application/x-tss-slide", id);
        this.dragged = { id, number };
      },
      ondragend: () => (this.dragged = null),
      ondragover: (/** @type {Event} */ event) => this.dragged && event.preventDefault(),
      ondrop: () => this.dragged && move(this.dragged.id, number - this.dragged.number),
    };
    const pick = el("button.tss-slide", { type: "button", onclick: () => this.select(number) }, el("i", {}, String(number + 1)), words);
    return el("li", attributes, pick, isSelected && el("div", {}, ...tools));
  }
}
