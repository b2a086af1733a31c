// @ts-check
// The question `seeds` with no server: the page replays the student's seeds itself.

import { button } from "../../stage/web/dom.js";
import { SeedStage } from "../../scenes/challenge/web/seed_stage.js";
import { Replay } from "./spreading.js";

/** @import { Answering, SeedsQuestion } from "./sheet.js" */

export class OwnSeedsStage extends SeedStage {
  /**
   * @param {HTMLElement} host
   * @param {Answering<SeedsQuestion, number[]>} data
   */
  constructor(host, data) {
    super(host, data, (seeds) => {
      this.placed = seeds;
      this.hint = "";
      data.onAnswer(seeds);
      this.update(this.mounted);
    });
    this.mounted = data;
    this.question = data.question;
    this.placed = data.answer ?? [];
    this.hint = "";
    this.chips.build(data.question.scene.network.nodes);
    if (data.question.best?.seeds) this.actions.prepend(button("Hint", null, () => this.giveHint()));
  }

  get answer() {
    return this.placed;
  }

  /** @param {any} data */
  update(data) {
    const replay = new Replay(this.question, this.placed);
    super.update({ ...data, scene: { ...this.question.scene, frames: replay.frames() }, story: String(this.placed), start: "end" });
    this.chips.show(this.placed);
    this.showVerdict(replay.verdict(this.question.best), this.hint);
  }

  // The page knows one best set, so a hint leads to that one.
  giveHint() {
    const [replay, known] = [new Replay(this.question, this.placed), this.question.best?.seeds ?? []];
    if (["best", "unproved"].includes(replay.verdict(this.question.best).outcome)) return;
    const [missing, others] = [known.filter((v) => !this.placed.includes(v)), this.placed.filter((v) => !known.includes(v))];
    const parts = [missing.length && `holds ${replay.listed(missing.slice(0, 1))}`, others.length && `does without ${replay.listed(others)}`];
    this.hint = `The solver's set ${parts.filter(Boolean).join(", and ")}. Other sets may be as good.`;
    this.update(this.mounted);
  }

  unfinished() {
    if (!this.placed.length) return "no seed placed";
    return new Replay(this.question, this.placed).value === null ? "the seeds do not work yet" : "";
  }
}
