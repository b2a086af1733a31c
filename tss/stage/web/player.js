// Play, pause, step, scrub and speed. It counts frames and knows nothing of what they show.

import { button, el, icon } from "./dom.js";

const STEP_MILLISECONDS = 1200;
const SPEEDS = [0.25, 0.5, 1, 2, 4, 10];

export class Player {
  constructor(onFrame) {
    Object.assign(this, { onFrame, index: 0, count: 0, timer: null });
    const bare = { bare: true };
    this.playButton = button("Play", "play", () => this.toggle(), { title: "Play or pause (Space)" });
    this.playButton.classList.add("tss-primary");
    this.backward = [
      button("To the start", "first", () => this.seek(0), bare),
      button("Step back", "back", () => this.step(-1), { ...bare, title: "Step back (←)" }),
    ];
    this.forward = [
      button("Step forward", "next", () => this.step(1), { ...bare, title: "Step forward (→)" }),
      button("To the end", "last", () => this.seek(this.count - 1), bare),
    ];
    const scrub = () => this.seek(Number(this.slider.value));
    this.slider = el("input", { type: "range", min: 0, value: 0, "aria-label": "Position", oninput: scrub });
    this.label = el("span.tss-position");
    const speeds = SPEEDS.map((speed) => el("option", { value: speed, selected: speed === 1 }, `${speed}×`));
    this.speed = el("select", { "aria-label": "Speed", title: "Speed" }, ...speeds);
    const buttons = [...this.backward, this.playButton, ...this.forward];
    this.element = el("div.tss-player", { role: "group", "aria-label": "Player" }, ...buttons, this.slider, this.label, this.speed);
  }

  load(count, index) {
    this.count = count;
    this.slider.max = count - 1;
    this.slider.disabled = this.playButton.disabled = count < 2;
    this.go(index);
  }

  // Until the next load there is no frame to go to.
  unload() {
    this.pause();
    this.index = this.count = 0;
  }

  go(index) {
    if (!this.count) return;
    this.index = Math.min(this.count - 1, Math.max(0, index));
    this.slider.value = this.index;
    // aria-disabled, because a disabled button would drop the keyboard focus.
    for (const control of this.backward) control.ariaDisabled = this.index === 0;
    for (const control of this.forward) control.ariaDisabled = this.index === this.count - 1;
    this.onFrame(this.index);
  }

  setLabel(text) {
    this.label.textContent = text;
    this.slider.setAttribute("aria-valuetext", text);
  }

  seek(index) {
    this.pause();
    this.go(index);
  }

  step(by) {
    this.seek(this.index + by);
  }

  toggle() {
    if (this.timer) this.pause();
    else this.play();
  }

  play() {
    if (this.count < 2 || this.timer) return;
    const advance = (index) => {
      this.timer = setTimeout(() => advance(this.index + 1), STEP_MILLISECONDS / this.speed.value);
      this.go(index);
      if (this.index === this.count - 1) this.pause();
    };
    this.relabel("Pause", "pause");
    advance((this.index + 1) % this.count);
  }

  pause() {
    if (!this.timer) return;
    clearTimeout(this.timer);
    this.timer = null;
    this.relabel("Play", "play");
  }

  relabel(word, iconName) {
    this.playButton.ariaLabel = word;
    this.playButton.replaceChildren(icon(iconName), el("span", {}, word));
  }
}
