// @ts-check
// A stage on which a student places seeds and reads a verdict. Challenge asks the server for it, and a sheet itself.

import { button, el } from "../../../stage/web/dom.js";
import { Stage } from "../../../stage/web/stage.js";
import { VertexChips } from "./chips.js";

const VERDICT_SIGNS = { untried: "", fails: "✕ ", works: "△ ", unproved: "✓ ", best: "★ " };

/** @typedef {{ outcome: keyof typeof VERDICT_SIGNS, title: string, sentence: string, reasons: string[] }} Verdict */

export class SeedStage extends Stage {
  /**
   * @param {HTMLElement} host
   * @param {any} data
   * @param {(seeds: number[]) => void} place Called with the seeds that the student now wants, in the order placed.
   */
  constructor(host, data, place) {
    super(host, data);
    this.onPlace = place;
    this.feedback = el("div.tss-feedback", { role: "status", tabindex: 0 });
    this.refusal = el("p.tss-advice");
    this.chips = new VertexChips(this, "Seeds", "Seed");
    this.actions = el("div.tss-actions", {}, button("Start over", null, () => place([])));
    this.game = el("div.tss-game", {}, this.feedback, this.actions, this.chips.element);
    this.side.append(this.game);
    this.player.speed.value = 2;
    /** @type {number[]} */
    this.placed = [];
    this.said = "";
  }

  /**
   * @param {Verdict} verdict
   * @param {string} hint
   * @param {string} lesson
   */
  showVerdict(verdict, hint = "", lesson = "") {
    const said = JSON.stringify([verdict, lesson, hint]);
    if (said === this.said) return; // or a screen reader would say it again
    this.said = said;
    this.feedback.dataset.outcome = verdict.outcome;
    const parts = [
      el("p.tss-verdict", {}, VERDICT_SIGNS[verdict.outcome] + verdict.title),
      el("p", {}, verdict.sentence),
      hint && el("p.tss-advice", {}, el("b", {}, "Hint. "), hint),
      verdict.reasons.length && el("ul", {}, ...verdict.reasons.map((reason) => el("li", {}, reason))),
      lesson && el("p.tss-lesson", {}, lesson),
    ];
    this.feedback.replaceChildren(...parts.filter(Boolean));
  }

  /** @param {{ vertex: number | null }} hit */
  click({ vertex }) {
    if (vertex === null) return;
    const { name, given, barred } = /** @type {any} */ (this).scene.network.nodes[vertex];
    this.refusal.textContent = given ? `${name} is given, so it is active already.` : `${name} is barred, so it may not be a seed.`;
    if (given || barred) return void this.feedback.prepend(this.refusal);
    this.refusal.remove();
    this.onPlace(this.placed.includes(vertex) ? this.placed.filter((v) => v !== vertex) : [...this.placed, vertex]);
  }
}
