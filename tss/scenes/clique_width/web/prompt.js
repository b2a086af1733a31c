// @ts-check
// The buttons beside the sentence: the lesson's way on, or the answers to a prediction and its verdict.

/** @import { RowQuiz } from "./quiz.js" */

import { button, el } from "../../../stage/web/dom.js";

export class Prompt {
  /**
   * @param {HTMLElement} blanks Holds the inputs of the row that is asked.
   * @param {() => void} changed Called when the quiz has moved on.
   */
  constructor(blanks, changed) {
    this.blanks = blanks;
    this.changed = changed;
    /** @type {HTMLElement} */
    this.element = el("div.tss-width-onward");
    /** @type {HTMLElement} */
    this.verdict = el("b.tss-width-verdict", { hidden: true });
    /** @type {RowQuiz | null} */
    this.quiz = null;
    blanks.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
      event.preventDefault(); // or Enter would go on to press the button
      this.focus(this.inputs.indexOf(event.target) + 1);
    });
  }

  get inputs() {
    return [...this.blanks.querySelectorAll("input")];
  }

  /** After the last blank comes the first button. */
  focus(blank = 0) {
    (this.inputs[blank] ?? this.element.querySelector("button"))?.focus({ preventScroll: true });
  }

  /** @param {HTMLElement[]} buttons */
  offer(buttons) {
    this.verdict.hidden = true;
    if (this.element.textContent === buttons.map(({ textContent }) => textContent).join("")) return;
    const focused = this.element.contains(document.activeElement);
    if (buttons.length === 1) buttons[0].classList.add("tss-primary");
    this.element.replaceChildren(...buttons);
    if (focused) buttons[0]?.focus({ preventScroll: true });
  }

  /** @param {RowQuiz} quiz */
  ask(quiz) {
    this.quiz = quiz;
    const { slips, guessed } = quiz;
    const answers = /** @type {const} */ ([["Keep it", true], ["Drop it", false], ["Show me", null]]);
    this.offer(slips ? [button("Next row", null, () => this.goOn())] : answers.map(([word, keeps]) => button(word, null, () => this.answer(keeps))));
    if (!slips || !guessed) return;
    this.verdict.hidden = false;
    this.verdict.dataset.right = String(!slips.length);
    this.verdict.textContent = slips.length ? `✕ Not quite. ${slips.join(" ")} The working is under the table.` : "✓ Right.";
  }

  /** @param {boolean | null} keeps Null asks to be shown. */
  answer(keeps) {
    if (keeps === null) this.quiz?.reveal();
    else this.quiz?.answer(Object.fromEntries(this.inputs.map(({ name, value }) => [name, value])), keeps);
    this.changed();
  }

  goOn() {
    this.quiz?.next();
    this.changed();
  }
}
