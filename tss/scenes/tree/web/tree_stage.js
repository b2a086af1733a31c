// The Tree algorithm page: the stage with pseudocode, the reason for each step, Predict mode and the roots tried.
// frames.py says what a frame's `extra` holds.

import { button, el, shortened } from "../../../stage/web/dom.js";
import { explain } from "../../../stage/web/help.js";
import { Stage, stageKinds } from "../../../stage/web/stage.js";
import { Timeline } from "../../../stage/web/timeline.js";
import { TreeQuiz } from "./tree_quiz.js";

const TREE_LEGIBLE_SCALE = 0.4;
const TREE_CLOSE_UP_SCALE = 0.62;

// Every second string is the name of a vertex.
const treeWords = (parts) => parts.map((part, i) => (i % 2 ? el("b.tss-tree-name", {}, part) : part));

stageKinds.tree = class extends Stage {
  constructor(host, data) {
    super(host, data);
    this.predicting = false;
    this.lines = new Map(
      [...data.code, ...data.proofSteps].map(({ key, depth, text, note }) => [key, el("li", { "data-line": key, "data-depth": depth }, text, note && el("small", {}, note))]),
    );
    const list = (label, lines) => el("ol.tss-tree-code", { "aria-label": label, tabindex: 0 }, ...lines.map(({ key }) => this.lines.get(key)));
    this.code = list("Pseudocode", data.code);
    this.proofSteps = list("Steps of the proof", data.proofSteps);
    this.choices = data.code.filter((line) => line.choice);
    const guesses = this.choices.map(({ key, choice }, i) => {
      const guess = button(choice, null, () => this.answer(key), { title: `${choice} (key ${i + 1})` });
      guess.prepend(el("kbd", {}, String(i + 1)));
      return guess;
    });
    const reveal = button("Show me", null, () => this.answer(null));
    this.guesses = el("div.tss-tree-guesses", { role: "group", "aria-label": "Your prediction" }, ...guesses, reveal);
    this.heading = el("h3.tss-tree-heading");
    this.verdict = el("p.tss-tree-verdict");
    this.caption.removeAttribute("aria-live");
    const said = el("div.tss-tree-said", { "aria-live": "polite", "aria-atomic": "true" }, this.heading, this.verdict, this.caption);
    this.why = el("div.tss-tree-why", {}, said, this.guesses);
    this.roots = el("div.tss-tree-roots");
    this.work = explain(el("span.tss-tree-work"), "Each row is written once, and read once by the parent: fewer than 2n visits for n vertices. Trying every set of seeds would take 2ⁿ tries.");
    const theorem = data.live && button("Theorem and cost", null, () => window.TSS.send({ kind: "tree-theorem" }), { title: "What the paper proves, and why this run is so short" });

    this.nextButton = button("Next vertex", null, () => this.nextVertex(), { title: "Skip to the next decision (N)" });
    this.predictButton = button("Predict", null, () => this.predict(!this.quiz), { title: "Guess each decision before it is shown" });
    this.codeButton = button("Hide code", null, () => this.toggleCode(), { title: "Without the pseudocode, the tree gets more room" });
    this.proofButton = button("Why not fewer?", null, () => this.toProof(), { title: "Go to the proof that no smaller set works" });
    this.player.slider.before(this.nextButton);
    this.player.speed.after(this.proofButton, this.predictButton, this.codeButton);
    this.player.speed.value = 0.25; // a step is a sentence to read
    this.table.gestures.pick = (v) => this.player.seek(this.decisions.find((index) => this.frames[index].extra.vertex === v));
    this.picture.before(this.why);
    this.picture.after(this.code, this.proofSteps);
    this.footer.before(el("div.tss-tree-strip", {}, this.roots, this.work, theorem || null));
    if (data.hidesCode) this.toggleCode();
    this.whySize = new ResizeObserver(() => this.fitWhy());
    this.whySize.observe(this.why);
  }

  newCursor(data) {
    return { quiz: this.predicting ? new TreeQuiz(data.scene.frames, 0) : null, shownGate: null };
  }

  get quiz() {
    return this.cursor.quiz;
  }

  update(data) {
    const fresh = data.story !== this.data?.story;
    // Whoever has seen the whole table wants to compare it with the one for the next root, or λ.
    const compare = fresh && !this.quiz && data.graph === this.data?.graph && this.leftAt >= this.done;
    this.frames = data.scene.frames;
    this.decisions = this.frames.flatMap((frame, index) => (frame.extra.question || frame.extra.line === "given" ? [index] : []));
    this.lines.get("given").hidden = !data.scene.network.nodes.some(({ given }) => given);
    this.done = this.decisions.at(-1) + 1;
    this.proof = this.frames.findIndex((frame) => frame.extra.chapter === "proof");
    if (data.view !== this.data?.view) this.closeUp = false;
    const width = data.scene.table.columns.reduce((sum, column) => sum + column.width, 0);
    this.element.style.setProperty("--tss-tree-columns", width);
    super.update(data);
    this.showRoots();
    if (compare) this.player.seek(this.done);
  }

  showFrame(index) {
    const gate = this.quiz?.gate ?? Infinity;
    if (index > gate) return this.player.seek(gate);
    const asking = index === gate;
    if (asking) this.player.pause();
    if (this.cursor.shownGate !== gate || this.scene === this.data.scene) {
      this.cursor.shownGate = gate;
      this.scene = { ...this.data.scene, frames: this.quiz?.visibleFrames() ?? this.frames };
      this.timeline = new Timeline(this.scene);
    }
    const { chapter } = this.frames[index].extra;
    // A region's test seeds all outside it, and those are not the answer.
    const chosen = (_, v) => this.frames[this.proof].looks[v].state === "seed";
    this.scene.seeds = chapter === "proof" ? this.scene.network.nodes.filter(chosen).map(({ name }) => name) : undefined;
    super.showFrame(index);
    const { extra } = this.scene.frames[index];
    const legend = this.data.legends[chapter];
    this.element.dataset.chapter = chapter;
    if (legend !== this.scene.legend) {
      this.scene.legend = legend;
      this.showLegend();
    }
    if (asking) for (const control of this.player.forward) control.ariaDisabled = true;
    this.nextButton.ariaDisabled = asking || index >= this.done;
    this.proofButton.ariaDisabled = this.proof < 0 || gate !== Infinity;
    this.proofButton.ariaPressed = chapter === "proof";
    this.predictButton.ariaPressed = Boolean(this.quiz);
    this.element.classList.toggle("tss-tree-hiding", gate !== Infinity);
    this.showWhy(extra, asking, this.quiz?.verdict(index));
    this.work.textContent = extra.work ?? "";
    this.markLine(extra.line);
    this.markCells(extra, this.scene.frames[index].row);
    this.follow(extra.vertex);
  }

  showWhy({ heading, why }, asking, verdict) {
    if (!asking && this.guesses.contains(document.activeElement)) this.nextButton.focus({ preventScroll: true });
    this.guesses.hidden = !asking;
    this.why.classList.toggle("tss-tree-asking", asking);
    this.heading.replaceChildren(...treeWords(heading));
    this.caption.replaceChildren(...treeWords(why));
    this.verdict.hidden = !verdict;
    if (verdict) {
      const { choice } = this.choices.find(({ key }) => key === verdict.choice);
      this.verdict.dataset.right = !verdict.objection;
      this.verdict.replaceChildren(...(verdict.objection ? [`✕ Not “${choice}”. `, ...treeWords(verdict.objection)] : ["✓ Right."]));
    }
    this.fitWhy();
  }

  // The panel keeps its height, so that nothing below it moves; a long reason gets smaller type.
  fitWhy() {
    for (const size of [1, 0.92, 0.84, 0.76, 0.68]) {
      this.why.style.setProperty("--tss-tree-fit", size);
      if (this.why.scrollHeight <= this.why.clientHeight) break;
    }
  }

  markLine(current) {
    const taken = this.choices.findIndex(({ key }) => key === current);
    const failed = this.choices.slice(0, Math.max(0, taken)).map(({ key }) => key);
    for (const [key, line] of this.lines) {
      line.ariaCurrent = key === current ? "step" : null;
      line.classList.toggle("tss-tree-failed", failed.includes(key));
    }
    const line = this.lines.get(current);
    if (line) line.parentNode.scrollTop = line.offsetTop + line.offsetHeight - line.parentNode.clientHeight + 8;
  }

  markCells({ writes = [], reads = [] }, row) {
    for (const cell of this.table.body.querySelectorAll("[data-use]")) delete cell.dataset.use;
    const uses = [...writes.map((column) => [row, column, "write"]), ...reads.map((cell) => [...cell, "read"])];
    for (const [index, column, use] of uses) this.table.built.get(index)?.children[column].setAttribute("data-use", use);
    // On a phone the table is wider than the screen.
    const last = this.table.built.get(row)?.children[writes.at(-1)];
    const view = this.table.element;
    view.scrollLeft = last ? last.offsetLeft + last.offsetWidth - view.clientWidth : this.player.index && view.scrollWidth;
  }

  // A tree too large to read is stepped through close up. Otherwise the camera moves only to keep the vertex in view.
  follow(v) {
    const { graph } = this;
    const node = graph.nodes[v];
    if (!node && this.closeUp) {
      this.closeUp = false;
      graph.fit();
    } else if (node && !this.closeUp && graph.fitted && graph.network.getScale() < TREE_LEGIBLE_SCALE) {
      this.closeUp = true;
      this.centreOn(v, TREE_CLOSE_UP_SCALE);
    } else if (node && !graph.fitted) {
      const { x, y } = graph.network.canvasToDOM(node);
      const room = Math.min(x, y, graph.width - x, graph.height - y);
      if (room < 70) this.centreOn(v, graph.network.getScale());
    }
  }

  // With its parent and its children, as far as they fit.
  centreOn(v, scale) {
    const { graph } = this;
    const heights = graph.edges.flatMap(({ from, to }) => (from === v || to === v ? [from, to] : [])).concat(v).map((u) => graph.nodes[u].y);
    graph.look({ x: graph.nodes[v].x, y: (Math.min(...heights) + Math.max(...heights)) / 2 }, scale, false);
  }

  showRoots() {
    const { roots, root } = this.data;
    const hint = (text) => el("span.tss-tree-hint", {}, text);
    const score = this.quiz ? [el("strong", {}, this.quiz.score())] : [];
    const say = (text) => this.roots.replaceChildren(...score, hint(text));
    // The seeds of any root would give answers away.
    if (this.quiz?.open.length) return say("Keys 1 to 5 answer. N brings the next question.");
    if (!this.data.live) return this.roots.replaceChildren(...score);
    if (roots.length < 2) return say("Click a vertex to make it the root. Will the number of seeds change?");
    const tried = roots.map(([name, seeds]) => {
      const choice = button(`${shortened(name, 18)} → ${shortened(seeds, 44)}`, null, () => this.setRoot(name), { title: `Root ${name}: ${seeds}` });
      choice.ariaPressed = name === root;
      return choice;
    });
    this.roots.replaceChildren(...score, el("strong", {}, "Roots tried"), ...tried, hint("Another table, but always as many seeds."));
    const current = this.roots.querySelector("[aria-pressed=true]");
    this.roots.scrollLeft = current.offsetLeft + current.offsetWidth - this.roots.clientWidth + 8;
  }

  toggleCode() {
    this.code.hidden = this.proofSteps.hidden = !this.code.hidden;
    this.codeButton.ariaLabel = this.codeButton.firstChild.textContent = this.code.hidden ? "Show code" : "Hide code";
  }

  setRoot(name) {
    window.TSS.send({ kind: "root", name, on: true });
  }

  // While predicting, a stray click must not end the run.
  click({ vertex }) {
    if (vertex === null || !this.data.live || this.quiz?.open.length) super.click({ vertex });
    else this.setRoot(this.graph.nodes[vertex].name);
  }

  nextVertex() {
    if (this.player.index < this.done) this.player.seek(this.decisions.find((index) => index > this.player.index) ?? this.done);
  }

  toProof() {
    if (this.proof >= 0 && !this.quiz?.open.length) this.player.seek(this.proof);
  }

  // Predicting starts at the next decision, or at the first when none is left.
  predict(on) {
    const { index } = this.player;
    this.predicting = on;
    this.cursor.quiz = on ? new TreeQuiz(this.frames, index < this.decisions.at(-1) ? index : 0) : null;
    this.player.seek(on ? this.quiz.gate : index);
    this.showRoots();
  }

  answer(choice) {
    this.quiz.answer(choice);
    this.player.seek(this.player.index);
    this.showRoots();
  }

  press(event) {
    const { key, repeat, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return false;
    const asking = this.player.index === this.quiz?.gate;
    const guess = asking && this.choices[Number(key) - 1];
    // A slide clicker has no other button to go on with.
    const reveals = asking && this.presenting && key === "PageDown" && !repeat;
    if (guess || reveals) this.answer(guess?.key ?? null);
    else if (key.toLowerCase() === "n") this.nextVertex();
    else return super.press(event);
    return true;
  }

  destroy() {
    this.whySize.disconnect();
    super.destroy();
  }
};
