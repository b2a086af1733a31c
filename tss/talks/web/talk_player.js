// @ts-check
// Goes through a talk's slides. A view is mounted on a stage of its own kind, whose player takes the steps.

import { button, el } from "../../stage/web/dom.js";
import { matchingFrame } from "./matching_frame.js";
import { Notes } from "./notes.js";
import { mountSlide } from "./slide_stage.js";
import { blocksOf, lineOf } from "./slide_text.js";

/** @import { Slide, Talk } from "./talk.js" */

const FORWARD = ["PageDown", "ArrowRight", "ArrowDown", " "];
const BACK = ["PageUp", "ArrowLeft", "ArrowUp", "Backspace"];
const TEXT_SIZES = [1, 0.92, 0.84, 0.76, 0.68, 0.6, 0.5, 0.4];

export class TalkPlayer {
  /** @type {Talk} */
  talk = { title: "", slides: [], views: {} };
  number = 0;
  /** Which of the slide's views is shown. 0 is its own λ. */
  variant = 0;
  /** @type {ReturnType<typeof mountSlide> | undefined} */
  stage;

  /**
   * @param {object} host
   * @param {HTMLElement[]} [host.buttons] for the end of the bar
   * @param {Record<string, () => void>} [host.keys]
   * @param {(number: number) => void} [host.onSlide] hears that the speaker has gone to another slide
   */
  constructor({ buttons = [], keys = {}, onSlide = () => {} }) {
    this.keys = keys;
    this.onSlide = onSlide;
    this.heading = el("h2");
    this.header = el("header.tss-talk-header", {}, this.heading);
    this.body = el("div.tss-talk-body");
    this.notes = new Notes((event) => this.press(event) && event.preventDefault());
    this.stepSlot = el("div.tss-talk-step");
    this.latencies = el("div.tss-talk-latencies", { role: "group", "aria-label": "Round limit λ" });
    this.count = el("span.tss-talk-count", { role: "status" });
    const tools = [
      button("Notes", null, () => this.notes.toggle(), { title: "Show or hide the notes (S)" }),
      ...buttons,
      button("Back", "back", () => this.back(), { bare: true, title: "Back (Page Up)" }),
      button("Forward", "next", () => this.forward(), { bare: true, title: "Forward (Page Down)" }),
    ];
    const bar = el("footer.tss-talk-bar", {}, this.stepSlot, this.latencies, el("div.tss-talk-tools", {}, ...tools), this.count);
    /** @type {HTMLElement} */
    this.element = el("section.tss-talk", { tabindex: -1, "aria-label": "Talk" }, this.header, this.body, this.notes.element, bar);
    Object.assign(this.element, { talk: this });
    // After a click, Space should go forward, not press the same button again.
    bar.addEventListener("mousedown", (/** @type {Event} */ event) => event.preventDefault());
    this.sizes = new ResizeObserver(() => this.fitText());
    this.sizes.observe(this.body);
    document.fonts.ready.then(() => this.fitText());
  }

  /** @returns {Slide} */
  get slide() {
    return this.talk.slides[this.number];
  }

  /** Shows slide `number`. If that is already shown and has not changed, it stays at its step. @param {Talk} talk @param {number} number */
  load(talk, number) {
    const before = this.slide;
    this.talk = talk;
    this.number = Math.max(0, Math.min(talk.slides.length - 1, Math.floor(number)));
    const steps = (/** @type {Slide | undefined} */ slide) => JSON.stringify(slide && { ...slide, title: [], notes: [] });
    if (steps(before) === steps(this.slide)) this.showWords();
    else this.show(0, before?.id === this.slide.id && before.last !== this.slide.last ? Infinity : 0);
  }

  /** @param {number} variant */
  framesOf(variant) {
    return this.talk.views[this.slide.views[variant].digest].scene.frames;
  }

  /** The first and last frame to show, with the λ that is shown. */
  range() {
    const { first = 0, last } = this.slide;
    return [first, last ?? Infinity].map((index) => matchingFrame(this.framesOf(0), index, this.framesOf(this.variant)));
  }

  /** @param {number} variant @param {number} index of a frame; it is moved into the slide's range */
  show(variant, index) {
    this.stage?.title.remove();
    this.stage?.destroy();
    this.stage = undefined;
    this.variant = variant;
    const { views, text = [], graphOnly } = this.slide;
    this.element.classList.toggle("tss-talk-opening", !views.length && this.number === 0);
    this.element.classList.toggle("tss-talk-text", !views.length);
    this.stepSlot.replaceChildren();
    this.body.replaceChildren(...(views.length ? [] : [el("div.tss-talk-prose", {}, ...blocksOf(text))]));
    this.showWords();
    this.showLatencies();
    if (!views.length) return this.fitText();
    const stage = (this.stage = mountSlide(this.body, this.talk.views[views[variant].digest]));
    this.header.append(stage.title);
    this.stepSlot.append(stage.player.element);
    stage.showGraphOnly(Boolean(graphOnly));
    const [first, last] = this.range();
    stage.player.seek(Math.max(first, Math.min(last, index)));
  }

  showWords() {
    const { slides } = this.talk;
    this.heading.replaceChildren(...lineOf(this.slide.title));
    this.count.textContent = `${this.number + 1} / ${slides.length}`;
    this.element.dataset.slide = String(this.number);
    this.notes.show(this.slide, slides[this.number + 1]);
  }

  /** The slide's views in rising order of λ, as indices. */
  get variantsInOrder() {
    const { views } = this.slide;
    return [...views.keys()].sort((a, b) => (views[a].latency ?? Infinity) - (views[b].latency ?? Infinity));
  }

  showLatencies() {
    const choices = this.variantsInOrder.map((variant) => {
      const { latency } = this.slide.views[variant];
      const title = `${latency === null ? "No round limit" : `λ = ${latency}`} (keys + and −)`;
      const choice = button(latency === null ? "∞" : String(latency), null, () => this.turnTo(variant), { title });
      choice.ariaPressed = String(variant === this.variant);
      return choice;
    });
    this.latencies.replaceChildren(...(choices.length > 1 ? [el("span", {}, "Round limit λ"), ...choices] : []));
  }

  /** Shows another λ. @param {number | undefined} variant */
  turnTo(variant) {
    if (variant === undefined || !this.stage) return;
    this.show(variant, matchingFrame(this.framesOf(this.variant), this.stage.step, this.framesOf(variant)));
  }

  /** @param {number} by */
  changeLatency(by) {
    const order = this.variantsInOrder;
    this.turnTo(order[order.indexOf(this.variant) + by]);
  }

  // A slide never scrolls: a long text gets smaller type.
  fitText() {
    const prose = this.body.querySelector(".tss-talk-prose");
    for (const size of prose ? TEXT_SIZES : []) {
      prose.style.setProperty("--tss-talk-fit", size);
      if (prose.offsetHeight <= this.body.clientHeight && prose.scrollWidth <= prose.clientWidth) break;
    }
  }

  /** @param {number} number @param {number} [index] */
  go(number, index = 0) {
    if (!this.talk.slides[number]) return;
    this.number = number;
    this.show(0, index);
    this.onSlide(number);
  }

  forward(repeat = false) {
    const { stage } = this;
    // As a key, since a stage that asks a question answers it first.
    if (stage && stage.step < this.range()[1]) stage.pass({ key: "PageDown", target: stage.element, repeat });
    else this.go(this.number + 1);
  }

  back() {
    if (this.stage && this.stage.step > this.range()[0]) this.stage.player.step(-1);
    else this.go(this.number - 1, Infinity);
  }

  /** Returns whether the key was ours. @param {KeyboardEvent} event */
  press(event) {
    const { ctrlKey, metaKey, altKey, shiftKey, repeat } = event;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const target = /** @type {Element} */ (event.target);
    const isTyped = target.matches?.("input:not([type=range]), textarea") && !key.startsWith("Page");
    if (event.defaultPrevented || ctrlKey || metaKey || altKey || isTyped || (key === " " && target.closest?.("button"))) return false;
    const blank = () => this.element.classList.toggle("tss-talk-blank");
    /** @type {Record<string, () => void>} */
    const actions = {
      ...Object.fromEntries(FORWARD.map((name) => [name, () => (shiftKey ? this.go(this.number + 1) : this.forward(repeat))])),
      ...Object.fromEntries(BACK.map((name) => [name, () => (shiftKey ? this.go(this.number - 1) : this.back())])),
      Home: () => this.go(0),
      End: () => this.go(this.talk.slides.length - 1),
      "+": () => this.changeLatency(1),
      "=": () => this.changeLatency(1),
      "-": () => this.changeLatency(-1),
      s: () => this.notes.toggle(),
      ".": blank,
      b: blank,
      ...this.keys,
    };
    const action = actions[key];
    if (!action) return key !== "Escape" && Boolean(this.stage?.pass(event));
    if (action !== blank && this.element.classList.contains("tss-talk-blank")) blank();
    else action();
    return true;
  }

  destroy() {
    this.stage?.destroy();
    this.sizes.disconnect();
    this.notes.destroy();
    this.element.remove();
  }
}
