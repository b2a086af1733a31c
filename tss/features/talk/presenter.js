// @ts-check
// Presents a talk over the whole app. It belongs to no page, so it outlasts a visit to Explore for a question.

import { button, el, isTyping } from "../../stage/web/dom.js";
import { TalkPlayer } from "../../talks/web/talk_player.js";
import { handOverTalk } from "../../ui/web/kept_talk.js";
import { mailbox } from "../../ui/web/mailbox.js";

/** @import { Talk } from "../../talks/web/talk.js" */

const POLL_MILLISECONDS = 40;
const LONGEST_WAIT_MILLISECONDS = 8000;

/** @type {Presenter | null} */
let presenter = null;

class Presenter {
  listening = new AbortController();
  waiting = 0;

  /** @param {Talk} talk @param {number} number */
  constructor(talk, number) {
    this.player = new TalkPlayer({
      buttons: [
        button("Explore", null, () => this.takeQuestion(), { title: "Open this instance in Explore, for a question (Q)" }),
        button("Full screen", "fit", () => this.cover(true), { bare: true, title: "Full screen (F)" }),
        button("Leave", "close", () => this.leave(), { bare: true, title: "Leave (Escape)" }),
      ],
      keys: { q: () => this.takeQuestion(), Escape: () => this.leave(), f: () => this.cover(true), F5: () => this.cover(true) },
    });
    const back = button("Back to the talk (Q)", "present", () => this.cover(true));
    back.classList.add("tss-primary");
    this.wayBack = el("div.tss-talk-way-back", {}, back, button("End the talk", "close", () => this.leave(), { bare: true }));
    document.body.append(this.player.element, this.wayBack);
    this.cover(true);
    this.player.load(talk, number);
    const { signal } = this.listening;
    // Before any stage under the talk hears the key.
    addEventListener("keydown", (event) => this.press(event), { capture: true, signal });
    // Escape ends the full screen unheard. So does opening the notes' window, which must not end the talk.
    const stays = () => document.fullscreenElement || this.isAway || this.player.notes.hasWindow;
    document.addEventListener("fullscreenchange", () => stays() || this.leave(), { signal });
  }

  get isAway() {
    return this.player.element.hidden;
  }

  /** Shows the talk, or the app that is under it. @param {boolean} on */
  cover(on) {
    clearInterval(this.waiting);
    this.player.element.hidden = !on;
    this.wayBack.hidden = on;
    document.body.classList.toggle("tss-talk-question", !on && presenter === this);
    document.getElementById("root")?.toggleAttribute("inert", on);
    if (!on) return;
    this.player.element.focus();
    // The talk may be left before the full screen has come.
    document.documentElement.requestFullscreen?.().then(() => (presenter ? undefined : document.exitFullscreen())).catch(() => {});
  }

  /** A slide of text stands for the last view before it, or else the first after it. */
  takeQuestion() {
    const { talk: { slides }, number, variant, stage } = this.player;
    const hasView = (/** @type {Talk["slides"][0]} */ slide) => slide.views.length > 0;
    const slide = slides.slice(0, number + 1).findLast(hasView) ?? slides.find(hasView);
    if (!slide) return;
    handOverTalk();
    mailbox.send({ kind: "talk-question", view: slide.views[stage ? variant : 0].digest, frame: stage?.step ?? 0 });
    // The slide stays up until Explore is there, so that the room never sees the Talk page and its notes.
    const latest = performance.now() + LONGEST_WAIT_MILLISECONDS;
    clearInterval(this.waiting);
    this.waiting = setInterval(() => {
      const explore = /** @type {HTMLElement | null} */ (document.querySelector("[data-stage=explore]"));
      const isThere = explore && !mailbox.pending.length && !document.querySelector(".tss-slides");
      if (!isThere && performance.now() < latest) return;
      this.cover(false);
      explore?.focus({ preventScroll: true }); // so that the arrow keys are its own
    }, POLL_MILLISECONDS);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { key, ctrlKey, metaKey, altKey, repeat } = event;
    const target = /** @type {HTMLInputElement} */ (event.target);
    const isQuestionKey = key.toLowerCase() === "q" && !ctrlKey && !metaKey && !altKey;
    if (this.isAway) {
      if (!isQuestionKey || (isTyping(target) && target.type !== "number")) return;
      if (!repeat) this.cover(true);
    } else if (!(isQuestionKey && repeat) && !this.player.press(event)) {
      if (!isTyping(target)) event.stopPropagation();
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  leave() {
    mailbox.send({ kind: "talk-leave", slide: this.player.slide.id });
    this.listening.abort();
    presenter = null;
    this.cover(false);
    this.player.destroy();
    this.wayBack.remove();
    if (document.fullscreenElement) document.exitFullscreen();
  }
}

/** @param {Talk} talk @param {number} number of the slide to start at */
export function present(talk, number) {
  presenter?.leave();
  presenter = new Presenter(talk, number);
}

/** An edit that was on its way when Present was pressed still reaches the room. @param {Talk} talk */
export function updatePresented(talk) {
  const number = talk.slides.findIndex(({ id }) => id === presenter?.player.slide.id);
  if (presenter && !presenter.isAway && number >= 0) presenter.player.load(talk, number);
}
