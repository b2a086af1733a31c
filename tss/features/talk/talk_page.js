// @ts-check
// The Talk page's list of slides, and its preview: the talk's own player, the size of the window, scaled down.

import { button, el, isTyping } from "../../stage/web/dom.js";
import { TalkPlayer } from "../../talks/web/talk_player.js";
import { handOverTalk } from "../../ui/web/kept_talk.js";
import { mailbox } from "../../ui/web/mailbox.js";
import { present, updatePresented } from "./presenter.js";
import { SlideList } from "./slide_list.js";

/**
 * @typedef {object} Sent what page.py sends
 * @property {import("../../talks/web/talk.js").Talk} talk
 * @property {number} selected
 * @property {number} acknowledged
 * @property {boolean} ready whether every view has been staged
 */

const KEYS = "Page Down and Page Up step, and with Shift skip a slide. Q opens the instance in Explore, and comes back. S shows the notes, and B blanks the screen.";

class TalkPage {
  /** The number of the last gesture that selected a slide. Until the server has it, its selection is outdated. */
  lastSelection = 0;

  /** @param {HTMLElement} host */
  constructor(host) {
    this.preview = new TalkPlayer({ onSlide: (number) => this.tellSelection(number) });
    this.list = new SlideList((number) => this.preview.go(number));
    this.screen = el("div.tss-talk-screen", {}, this.preview.element);
    this.starts = [
      button("Present", "present", () => present(this.preview.talk, 0)),
      button("Present from this slide", null, () => present(this.preview.talk, this.preview.number)),
    ];
    this.starts[0].classList.add("tss-primary");
    const steps = [
      button("Step back", "back", () => this.preview.back(), { bare: true }),
      button("Step forward", "next", () => this.preview.forward(), { bare: true }),
    ];
    const right = el("div", {}, this.screen, el("div.tss-talk-starts", {}, ...this.starts, ...steps), el("p", {}, KEYS));
    this.element = host.appendChild(el("div.tss-talk-page", {}, this.list.element, right));
    this.sizes = new ResizeObserver(() => this.scale());
    this.sizes.observe(this.screen);
  }

  scale() {
    const share = this.screen.clientWidth / innerWidth;
    this.screen.style.setProperty("--tss-share", String(share));
  }

  /** @param {Sent} sent */
  update({ talk, selected, acknowledged, ready }) {
    this.element.hidden = !talk.slides.length;
    for (const start of this.starts) start.disabled = !ready;
    if (!talk.slides.length) return;
    const own = talk.slides.findIndex(({ id }) => id === this.preview.slide?.id);
    this.preview.load(talk, this.lastSelection > acknowledged && own >= 0 ? own : selected);
    this.list.show(talk.slides, this.preview.number);
    if (ready) updatePresented(talk);
  }

  /** @param {number} number */
  tellSelection(number) {
    const { slides } = this.preview.talk;
    this.lastSelection = mailbox.send({ kind: "talk-select", slide: slides[number].id }).number;
    this.list.show(slides, number);
  }

  destroy() {
    this.sizes.disconnect();
    this.preview.destroy();
    this.element.remove();
  }
}

/** @type {TalkPage | undefined} */
let page;

/** @param {{ parentElement: HTMLElement, data: Sent }} component */
function showTalk({ parentElement, data }) {
  handOverTalk();
  if (page?.element.parentNode !== parentElement) {
    page?.destroy();
    page = new TalkPage(parentElement);
  }
  page.update(data);
}

addEventListener("resize", () => page?.scale());
document.addEventListener("keydown", (event) => {
  const target = /** @type {HTMLElement} */ (event.target);
  const isOurs = page?.element.isConnected && !page.element.hidden && (target === document.body || page.element.contains(target));
  if (isOurs && !isTyping(target) && page?.preview.press(event)) event.preventDefault();
});
Object.assign(Reflect.get(window, "TSS"), { showTalk });
