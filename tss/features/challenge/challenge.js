// A puzzle. A click shows its seed at once; the spread and the verdict come from page.py.

import { keep, recall } from "../../scenes/challenge/web/keeping.js";
import { SeedStage } from "../../scenes/challenge/web/seed_stage.js";
import { button, el } from "../../stage/web/dom.js";
import { stageKinds } from "../../stage/web/stage.js";
import { firstLook } from "../../stage/web/timeline.js";
import { mailbox, shelf } from "../../ui/web/mailbox.js";

const KEPT_SEEDS = "challenge-seeds-1"; // pairs of a puzzle and its seeds, the last played first
const MOST_PUZZLES_KEPT = 40;

// The keys of the solved puzzles. Another tab may have added to them, so they are read afresh each time.
const solvedPuzzles = {
  known: new Set(),
  read() {
    for (const key of shelf.read("solved-1", ["localStorage"])?.split(" ") ?? []) this.known.add(key);
    return this.known;
  },
  add(key) {
    shelf.write("solved-1", [...this.read().add(key)].join(" "), ["localStorage"]);
  },
};

stageKinds.challenge = class extends SeedStage {
  constructor(host, data) {
    super(host, data, (seeds) => this.place(seeds));
    this.numbers = data.puzzles.map(({ key }) => button("", null, () => this.ask("puzzle", { key })));
    this.randomButton = button("Random", null, () => this.ask("random"), { title: "A fresh random puzzle" });
    this.customButton = button("From the link", null, () => this.ask("puzzle", { key: this.data.custom }));
    this.score = el("span.tss-score");
    const choices = [...this.numbers, this.randomButton, this.customButton];
    this.toolbar.append(el("div.tss-puzzles", { role: "group", "aria-label": "Puzzles" }, ...choices, this.score));

    this.name = el("h2.tss-puzzle-name");
    this.hintButton = button("Hint", null, () => this.won || this.ask("hint"));
    this.proofButton = button("Could I have done better?", null, () => this.ask("proof"));
    this.nextButton = button("Next puzzle", "next", () => this.goOn());
    this.game.prepend(this.name);
    this.feedback.after(this.proofButton);
    this.actions.prepend(this.hintButton);
    this.actions.append(this.nextButton);
    this.lastPlaced = 0;
  }

  update(data) {
    const moved = data.view !== this.data?.view;
    this.waiting = !moved && this.lastPlaced > data.acknowledged;
    if (!this.waiting) this.placed = data.seeds;
    super.update(data);
    const here = location.pathname.endsWith("/challenge"); // an answer may arrive as the visitor leaves
    if (here && location.search !== data.address) history.replaceState(history.state, "", data.address);
    this.won = data.verdict.outcome === "best";
    this.position = data.puzzles.findIndex(({ key }) => key === data.puzzle.key);
    if (this.won && this.position >= 0) solvedPuzzles.add(data.puzzle.key);
    if (moved) this.chips.build(this.scene.network.nodes);
    this.showPuzzles();
    this.hintButton.hidden = !data.hints;
    this.hintButton.ariaDisabled = this.won;
    this.proofButton.hidden = !data.provable;
    this.nextButton.classList.toggle("tss-primary", this.won);
    this.showVerdict(data.verdict, data.hint, data.lesson);
    this.showSeeds();
    // After a reload, only the browser knows the seeds.
    const kept = data.untouched && !this.waiting && new Map(recall(KEPT_SEEDS)).get(data.view);
    if (kept?.length) this.place(kept);
  }

  showPuzzles() {
    const [{ puzzles, puzzle, custom }, solved] = [this.data, solvedPuzzles.read()];
    puzzles.forEach(({ key, title }, i) => {
      const [number, done] = [this.numbers[i], solved.has(key)];
      number.textContent = `${i + 1}${done ? " ✓" : ""}`;
      number.ariaLabel = number.title = `Puzzle ${i + 1}: ${title}${done ? " (solved)" : ""}`;
      number.ariaPressed = i === this.position;
      number.classList.toggle("tss-solved", done);
    });
    this.customButton.hidden = !custom;
    this.customButton.ariaPressed = puzzle.key === custom;
    this.randomButton.ariaPressed = this.position < 0 && puzzle.key !== custom;
    this.score.textContent = `${puzzles.filter(({ key }) => solved.has(key)).length} of ${puzzles.length} solved`;
    this.name.textContent = this.name.title = `${this.position < 0 ? "" : `${this.position + 1}. `}${puzzle.title}`;
  }

  showSeeds() {
    this.chips.show(this.placed);
    this.element.classList.toggle("tss-judging", this.waiting);
  }

  // The spread of earlier seeds is never drawn under the new ones.
  showFrame(index) {
    super.showFrame(index);
    if (!this.waiting) return;
    const looks = this.scene.network.nodes.map((node, v) => ({ ...firstLook(node), ...(this.placed.includes(v) && { state: "seed" }) }));
    this.graph.show({ looks, arrows: [], trail: [], built: [], marked: [] });
  }

  place(seeds) {
    const { puzzle: { key }, view } = this.data;
    const others = (recall(KEPT_SEEDS) ?? []).filter(([puzzle]) => puzzle !== view);
    keep(KEPT_SEEDS, [[view, seeds], ...others].slice(0, MOST_PUZZLES_KEPT));
    Object.assign(this, { placed: seeds, waiting: true, lastPlaced: this.ask("seeds", { key, seeds }).number });
    this.player.seek(this.player.index);
    this.showSeeds();
  }

  goOn() {
    const next = this.position >= 0 && this.data.puzzles[this.position + 1];
    if (next) this.ask("puzzle", { key: next.key });
    else this.ask("random");
  }

  ask(what, details = {}) {
    return mailbox.send({ kind: `challenge-${what}`, ...details });
  }
};
