// A puzzle. A click shows its seed at once; the spread and the verdict come from challenge.py.

import { button, el, shortened } from "../../stage/web/dom.js";
import { Stage, stageKinds } from "../../stage/web/stage.js";
import { mailbox, shelf } from "../../ui/web/mailbox.js";

const VERDICT_SIGNS = { untried: "", fails: "✕ ", works: "△ ", unproved: "✓ ", best: "★ " };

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

stageKinds.challenge = class extends Stage {
  constructor(host, data) {
    super(host, data);
    this.numbers = data.puzzles.map(({ key }) => button("", null, () => this.ask("puzzle", { key })));
    this.randomButton = button("Random", null, () => this.ask("random"), { title: "A fresh random puzzle" });
    this.customButton = button("From the link", null, () => this.ask("puzzle", { key: this.data.custom }));
    this.score = el("span.tss-score");
    const choices = [...this.numbers, this.randomButton, this.customButton];
    this.toolbar.append(el("div.tss-puzzles", { role: "group", "aria-label": "Puzzles" }, ...choices, this.score));

    this.name = el("h2.tss-puzzle-name");
    this.feedback = el("div.tss-feedback", { role: "status", tabindex: 0 });
    this.chips = el("div.tss-chips", { role: "group", "aria-label": "Seeds", onkeydown: (event) => this.rove(event) });
    this.hintButton = button("Hint", null, () => this.won || this.ask("hint"));
    this.clearButton = button("Start over", null, () => this.place([]));
    this.nextButton = button("Next puzzle", "next", () => this.goOn());
    const actions = el("div.tss-actions", {}, this.hintButton, this.clearButton, this.nextButton);
    this.side.append(el("div.tss-game", {}, this.name, this.feedback, actions, this.chips));
    this.player.speed.value = 2;
    this.lastPlaced = 0;
  }

  update(data) {
    const moved = data.view !== this.data?.view;
    if (moved) this.point(null, true);
    this.waiting = !moved && this.lastPlaced > data.acknowledged;
    if (!this.waiting) this.seeds = data.seeds;
    super.update(data);
    const here = location.pathname.endsWith("/challenge"); // an answer may arrive as the visitor leaves
    if (here && location.search !== data.address) history.replaceState(history.state, "", data.address);
    this.won = data.verdict.outcome === "best";
    this.position = data.puzzles.findIndex(({ key }) => key === data.puzzle.key);
    if (this.won && this.position >= 0) solvedPuzzles.add(data.puzzle.key);
    if (moved) this.buildChips();
    this.showPuzzles();
    this.showVerdict();
    this.showSeeds();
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

  showVerdict() {
    const { verdict, lesson, hint } = this.data;
    this.hintButton.ariaDisabled = this.won;
    this.nextButton.classList.toggle("tss-primary", this.won);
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

  buildChips() {
    const chips = this.scene.network.nodes.map(({ name }, v) => {
      const chip = button(shortened(name, 18), null, () => this.click({ vertex: v }), { title: name });
      Object.assign(chip, { ariaLabel: `Seed ${name}`, tabIndex: v ? -1 : 0 });
      chip.onfocus = chip.onpointerenter = () => this.point(v, true);
      chip.onblur = chip.onpointerleave = () => this.point(null, true);
      return chip;
    });
    this.chips.replaceChildren(el("span", {}, "Seeds"), ...chips);
    this.chipList = chips;
  }

  // The list is one stop for Tab. Arrows move within it, and a letter goes to the next name that starts with it.
  rove(event) {
    const [chips, { key }] = [this.chipList, event];
    const at = chips.indexOf(event.target);
    if (at < 0 || event.ctrlKey || event.metaKey || event.altKey) return;
    const after = [...chips.slice(at + 1), ...chips.slice(0, at + 1)];
    const moves = { ArrowRight: after[0], ArrowDown: after[0], ArrowLeft: after.at(-2), ArrowUp: after.at(-2), Home: chips[0], End: chips.at(-1) };
    const typed = key.length === 1 && key !== " " && after.find((chip) => chip.title.toLowerCase().startsWith(key.toLowerCase()));
    const next = moves[key] ?? typed;
    if (!next) return;
    event.preventDefault();
    chips[at].tabIndex = -1;
    next.tabIndex = 0;
    next.focus();
  }

  showSeeds() {
    this.chipList.forEach((chip, v) => (chip.ariaPressed = this.seeds.includes(v)));
    this.element.classList.toggle("tss-judging", this.waiting);
  }

  // The spread of earlier seeds is never drawn under the new ones.
  showFrame(index) {
    super.showFrame(index);
    if (!this.waiting) return;
    const looks = this.scene.network.nodes.map(({ required }, v) => ({ required, state: this.seeds.includes(v) ? "seed" : "idle" }));
    this.graph.show({ looks, arrows: [], trail: [], built: [], marked: [] });
  }

  click({ vertex }) {
    if (vertex === null) return;
    this.place(this.seeds.includes(vertex) ? this.seeds.filter((v) => v !== vertex) : [...this.seeds, vertex]);
  }

  place(seeds) {
    Object.assign(this, { seeds, waiting: true, lastPlaced: this.ask("seeds", { key: this.data.puzzle.key, seeds }).number });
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
