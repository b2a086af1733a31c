// The clique-width stage: the expression's tree, each node's table and a sentence on each step.
// frames.py and lesson.py say what a frame's `extra` holds, and scene.py what the panels are.

import { button, el, paletteOf } from "../../../stage/web/dom.js";
import { isAfar, legendEntry, paintBadge, RADIUS } from "../../../stage/web/paint.js";
import PALETTES from "../../../stage/web/palette.json" with { type: "json" };
import { Stage, stageKinds } from "../../../stage/web/stage.js";
import { TableView } from "../../../stage/web/table.js";
import { card, jumpsOf, offerButton, sideOf } from "./cards.js";
import { Prompt } from "./prompt.js";
import { RowQuiz } from "./quiz.js";
import { SheetView, widthPromise } from "./width_sheet.js";
import { ExpressionTree } from "./width_tree.js";

const WIDTH_TABS = { pruned: "Rows", entry: "Row as γ", gamma: "Paper's γ entries", rules: "Rules" };
const WIDTH_LEGIBLE_SCALE = 0.4;

const widthPlaces = new Map(); // by key; outlives the stage, which leaves the page during a slow run

stageKinds.width = class extends Stage {
  constructor(host, data) {
    super(host, data);
    Object.assign(this, { view: widthPlaces.get(this.key)?.view ?? "pruned", tags: [] });
    this.heading = el("h3.tss-width-heading");
    this.panel = el("div.tss-width-panel");
    this.prompt = new Prompt(this.panel, () => this.showQuestion());
    this.caption.removeAttribute("aria-live");
    this.said = el("div.tss-width-said", { "aria-live": "polite", "aria-atomic": "true" }, this.heading, this.prompt.verdict, this.caption);
    this.why = el("div.tss-width-why", {}, this.said, this.prompt.element);
    this.tabs = new Map(Object.entries(WIDTH_TABS).map(([key, label]) => [key, button(label, null, () => this.choose(key))]));
    this.tabs.get("entry").title = "The entry of the paper's table that the picked row stands for";
    this.tabs.get("gamma").title = "The entries that the paper's recurrence reaches (G)";
    this.count = el("span.tss-width-count");
    this.tabRow = el("div.tss-width-tabs", { role: "group", "aria-label": "Table view" }, ...this.tabs.values(), this.count);
    this.side.replaceChildren(this.tabRow, this.panel);

    this.widthWords = el("strong");
    [this.treeSlot, this.formulaSlot, this.offers, this.jumpSlot] = [0, 1, 2, 3].map(() => el("div.tss-width-slot"));
    const strip = el("div.tss-width-strip", {}, this.widthWords, this.formulaSlot, this.offers);
    this.predictButton = button("Predict", null, () => this.predict(!this.cursor.quiz), { title: "Fill in each row before it is shown" });
    this.player.speed.after(this.predictButton);
    this.player.speed.value = 0.25; // a step is a sentence to read
    this.picture.before(this.why, this.treeSlot);
    this.footer.before(strip);
    this.element.classList.toggle("tss-width-figure", Boolean(data.still));
    this.whySize = new ResizeObserver(() => requestAnimationFrame(() => this.element.isConnected && this.player.go(this.player.index)));
    this.whySize.observe(this.why);
  }

  newCursor({ panels, scene }) {
    const tree = new ExpressionTree((step) => this.visit(step));
    this.treeSlot.replaceChildren(tree.element);
    this.formulaSlot.replaceChildren(tree.formula);
    const sheet = new SheetView({ pick: (line) => this.pick(line), visit: (step, line) => this.visit(step, line) });
    const promises = new TableView(this.table.gestures, "Promises and real rounds");
    const jumps = jumpsOf(scene.frames.map(({ extra }) => extra)).map(({ key, word, start }) => {
      const jump = button(word, null, () => this.player.seek(start), { title: `Go to the start of this stage: ${word}` });
      jump.disabled = start < 0;
      return [key, jump];
    });
    this.jumpSlot.replaceChildren(...jumps.map(([, jump]) => jump));
    if (panels.guided) this.toolbar.append(this.jumpSlot);
    else this.player.slider.before(this.jumpSlot);
    return { tree, sheet, promises, jumps, picked: null, quiz: null, now: {}, showsRules: false };
  }

  update(data) {
    const [first, fresh, { tree, promises, picked }] = [!this.data, !this.player.count, this.cursor];
    const [panels, place] = [data.panels, widthPlaces.get(this.key)];
    this.panels = panels;
    if (panels.guided || data.predicts || (this.view === "entry" && !this.hasEntries)) this.view = "pruned";
    if (!this.sheets[picked?.step]?.lines[picked.line]) this.cursor.picked = null;
    tree.setNodes(panels.tree);
    promises.setTable(panels.promises);
    this.widthWords.textContent = data.width ?? "";
    this.offers.replaceChildren(...(data.offers ?? []).map(offerButton));
    this.offers.firstChild?.classList.toggle("tss-primary", data.offers[0].kind === "width-narrow");
    this.element.classList.toggle("tss-width-guided", panels.guided);
    this.element.classList.toggle("tss-width-small", panels.promises.rows.length <= 5 && panels.tree.length <= 16);
    this.tabRow.hidden = this.predictButton.hidden = panels.guided;
    this.tabs.get("entry").hidden = !this.hasEntries;
    this.legendShown = null;
    super.update(data);
    if (first) this.graph.network.on("afterDrawing", (ctx) => this.drawTags(ctx));
    if (!fresh) return;
    if (data.predicts) this.predict(true);
    // With the same expression, whoever changes λ or a threshold wants to see this node's table change.
    else if (place?.shape === tree.shape && place.guided === panels.guided) this.player.seek(place.index);
    else if (this.view === "gamma") this.player.seek(1);
    this.graph.network.redraw(); // vis-network culls vertices by where it last saw them
    this.graph.redraw();
  }

  get hasEntries() {
    return Boolean(this.panels.pruned[0].lines[0]?.entry);
  }

  get sheets() {
    return this.view === "gamma" && this.panels.gamma.length ? this.panels.gamma : this.panels.pruned;
  }

  frameOf(phase, step) {
    return this.scene.frames.findIndex(({ extra }) => extra.phase === phase && extra.step === step);
  }

  showFrame(index) {
    const { cursor, panels } = this;
    const asked = cursor.quiz?.current;
    const gate = asked ? this.frameOf("build", asked.step) : Infinity;
    if (index > gate) return this.player.seek(gate);
    if (index === gate) this.player.pause();
    const { extra, caption } = this.scene.frames[index];
    const { phase, step } = extra;
    if (index !== cursor.index) cursor.showsRules = false;
    if (cursor.picked?.step !== step || (panels.guided && index !== cursor.index)) cursor.picked = null;
    Object.assign(cursor, { index, now: extra, asked: index === gate ? asked : undefined });
    widthPlaces.set(this.key, { view: this.view, shape: cursor.tree.shape, guided: panels.guided, index });
    super.showFrame(index);
    const sheet = this.sheets[step];
    cursor.rows = cursor.asked ? asked.line + 1 : (extra.rows ?? Infinity);
    cursor.line = cursor.picked?.line ?? cursor.asked?.line ?? extra.line ?? sheet?.chosen ?? 0;
    const told = sheet?.[phase] ? [sheet[phase], phase === "build" && !cursor.asked && sheet.outcome] : [caption, this.view === "gamma" && extra.gamma];
    this.heading.textContent = extra.heading;
    this.caption.textContent = extra.text ?? told.filter(Boolean).join(" ");
    this.showPrompt();
    this.fitWhy();
    cursor.tree.show(step, (other) => (phase === "build" ? other <= step : phase === "back" ? other >= step : true));
    for (const [key, jump] of cursor.jumps) jump.ariaPressed = key === (extra.chapter ?? phase);
    if (cursor.asked) for (const control of this.player.forward) control.ariaDisabled = true;
    this.predictButton.ariaPressed = Boolean(cursor.quiz);
    this.element.classList.toggle("tss-width-hiding", Boolean(asked));
    this.showSide(sheet);
    this.showRounds(this.sheets);
    this.showLegend();
    this.follow(step);
  }

  showPrompt() {
    const { cursor: { quiz, asked, now }, data, panels: { guided }, player, prompt } = this;
    if (asked) prompt.ask(quiz);
    else if (guided && player.index < player.count - 1) prompt.offer([button("Next", null, () => player.step(1))]);
    else if (guided) prompt.offer((data.afterwards ?? []).map(offerButton));
    else prompt.offer(now.phase === "start" && data.welcome ? [offerButton(data.welcome.offers[0])] : []);
    prompt.element.classList.toggle("tss-width-welcome", !guided && !asked);
    this.caption.hidden = !prompt.verdict.hidden;
  }

  showLegend() {
    const colours = paletteOf(this.element);
    const legend = this.cursor.now.phase === "spread" ? this.panels.spreadLegend : this.scene.legend;
    if (legend === this.legendShown && colours === this.legendColours) return;
    Object.assign(this, { legendShown: legend, legendColours: colours });
    this.legend.replaceChildren(...this.legendItems(legend).map((item) => legendEntry(item, colours)));
  }

  // The panel keeps its height, so that nothing below it moves; a long sentence gets smaller type.
  fitWhy() {
    for (const size of [1, 0.92, 0.84, 0.76, 0.68]) {
      this.why.style.setProperty("--tss-width-fit", size);
      if (this.said.scrollHeight <= this.said.clientHeight) break;
    }
  }

  showSide(sheet) {
    const { cursor, panels } = this;
    const { now, quiz, asked, picked, promises } = cursor;
    const side = cursor.showsRules ? "rules" : sideOf(now, this.view, Boolean(this.data.welcome), panels.promises.rows.length > 0);
    const made = card(side, now.lit, this.data);
    const shown = made ?? (side === "promises" ? promises.element : cursor.sheet.element);
    // An equal card stays, with its scroll position.
    if (!(made ? made.isEqualNode(this.panel.firstChild) : shown.isConnected)) this.panel.replaceChildren(shown);
    for (const [key, tab] of this.tabs) {
      tab.ariaPressed = key === side;
      tab.disabled = Boolean(quiz?.current) && ["entry", "gamma"].includes(key);
    }
    this.count.textContent = quiz ? quiz.score() : shown === cursor.sheet.element ? sheet.count : "";
    if (shown === cursor.sheet.element) {
      const state = { rows: cursor.rows, blank: asked && !quiz.slips ? asked.line : undefined, undecided: now.undecided ? now.line : undefined };
      const telling = { entry: side === "entry", lit: now.lit, brief: panels.guided && (!picked || picked.line === state.undecided) };
      cursor.sheet.show(panels, side === "gamma" ? "gamma" : "pruned", now.step, cursor.line, { ...state, ...telling });
    }
    if (shown !== promises.element) return;
    const { looks } = this.graph.picture;
    const over = this.scene.frames[this.player.index + 1]?.extra.phase !== "spread";
    const cells = panels.promises.rows.map(({ cells }, v) => (over || looks[v].state !== "idle" ? cells : [...cells.slice(0, 2), ""]));
    const newest = looks.findIndex(({ ring }) => ring === "new");
    promises.show({ cells, looks });
    if (newest >= 0) promises.reveal(newest);
  }

  // The rounds on the graph: those of the picked line, and on the way back those of the leaves already reached.
  showRounds(sheets) {
    const { now: { phase, step, side }, line: current, rows, picked } = this.cursor;
    const { looks } = this.graph.picture;
    const rounds = new Map();
    const gather = (at, i) => {
      const { sources, promise } = sheets[at].lines[i];
      if (promise !== undefined) rounds.set(this.panels.tree[at].vertex, promise);
      for (const source of sources) gather(...source);
    };
    if (phase === "back") this.panels.tree.forEach((node, at) => at >= step && node.vertex !== null && gather(at, sheets[at].chosen));
    const line = side !== "operations" && current < rows && sheets[step]?.lines[current];
    const possible = line && (sheets === this.panels.pruned || line.figures[0] === 1);
    if (possible && (phase === "build" || picked)) gather(step, current);
    this.tags = looks.map((look, v) => {
      const round = rounds.has(v) ? widthPromise(rounds.get(v), "by", look.given) : "";
      const label = look.hue ? String(this.panels.labels[look.hue - 1]) : "";
      const tag = { label, hue: look.hue, round: sheets[step] ? round : look.badge };
      if (sheets[step]) look.state = rounds.get(v) === 0 && !look.given ? "seed" : "idle";
      look.badge = "";
      return tag;
    });
  }

  // Labels and rounds are what this page is about, so they keep their size on screen when the graph is small.
  drawTags(ctx) {
    const { nodes, colours, network } = this.graph;
    if (isAfar(network.getScale(), nodes.length)) return;
    const zoom = Math.min(1.45, Math.max(1, (this.presenting ? 1.3 : 1) / network.getScale()));
    const paint = (v, text, left, palette) => {
      if (!text || !nodes[v]) return;
      ctx.save();
      ctx.translate(nodes[v].x + left, nodes[v].y - RADIUS - 4);
      ctx.scale(zoom, zoom);
      paintBadge(ctx, palette, 7 - RADIUS, RADIUS, text);
      ctx.restore();
    };
    this.tags.forEach(({ round }, v) => paint(v, round, -2, colours));
    this.tags.forEach(({ label, hue }, v) => {
      const fill = { panel: PALETTES.hues[(hue - 1) % PALETTES.hues.length], ink: PALETTES.light.ink, edge: colours.ink };
      paint(v, label, -4 - zoom * (9 + 6.7 * label.length), fill);
    });
  }

  // A graph too large to read is stepped through close up, with the newest vertex in view.
  follow(step) {
    const { graph } = this;
    if (!graph.width) return;
    let leaf = step;
    while (this.panels.tree[leaf]?.vertex === null) leaf -= 1;
    const node = graph.nodes[this.panels.tree[leaf]?.vertex];
    const scale = graph.network.getScale();
    if (!node) {
      if (this.closeUp) graph.fit();
      this.closeUp = false;
      return;
    }
    const tooSmall = graph.fitted && scale < WIDTH_LEGIBLE_SCALE;
    const { x, y } = graph.network.canvasToDOM(node);
    if (!tooSmall && (graph.fitted || Math.min(x, y, graph.width - x, graph.height - y) > 50)) return;
    this.closeUp ||= tooSmall;
    graph.look({ x: node.x, y: node.y }, tooSmall ? 1.4 * WIDTH_LEGIBLE_SCALE : scale, false);
    graph.network.redraw();
    graph.redraw();
  }

  choose(tab) {
    const { cursor } = this;
    if (tab !== "rules") {
      if ((tab === "gamma") !== (this.view === "gamma")) cursor.picked = null;
      this.view = tab;
    }
    cursor.showsRules = tab === "rules";
    const { phase, step } = cursor.now;
    if (tab === "rules" || step !== undefined) this.showFrame(this.player.index);
    else this.player.seek(this.frameOf("build", phase === "start" ? 0 : this.panels.tree.length - 1));
  }

  pick(line) {
    this.cursor.picked = { step: this.cursor.now.step, line };
    this.player.seek(this.player.index);
  }

  // The lesson has several frames on a step. Its table is whole in the last of them before the answer.
  visit(step, line) {
    const { now } = this.cursor;
    const side = now.side === "operations" ? now.side : "rows";
    const taught = this.scene.frames.findLastIndex(({ extra }) => extra.step === step && extra.side === side && extra.chapter !== "Answer");
    this.player.seek(this.panels.guided ? taught : this.frameOf(now.phase === "back" ? "back" : "build", step));
    if (line !== undefined) this.pick(line);
  }

  // Predicting starts at this table, or at the first when all are filled.
  predict(on) {
    const { phase, step } = this.cursor.now;
    this.cursor.quiz = on ? new RowQuiz(this.panels.pruned, phase === "build" ? step : 0) : null;
    if (on) this.view = "pruned";
    this.showQuestion();
  }

  showQuestion() {
    const asked = this.cursor.quiz?.current;
    Object.assign(this.cursor, { picked: null, showsRules: false });
    this.player.seek(asked ? this.frameOf("build", asked.step) : this.player.index);
    if (asked) this.prompt.focus();
  }

  point(v, fromGraph) {
    super.point(v, fromGraph);
    this.cursor.promises.markVertex(v, fromGraph);
  }

  // While there are tables, a vertex leads to the leaf that creates it.
  click({ vertex }) {
    if (vertex === null || this.panels.guided || ["done", "spread"].includes(this.cursor.now.phase)) super.click({ vertex });
    else this.visit(this.panels.tree.findIndex((node) => node.vertex === vertex));
  }

  press(event) {
    const { key, target, repeat, ctrlKey, metaKey, altKey } = event;
    const { sheet, line, quiz, asked } = this.cursor;
    if (ctrlKey || metaKey || altKey || (this.data.still && !this.element.contains(target))) return false;
    const by = { ArrowUp: -1, ArrowDown: 1 }[key];
    // In the presentation view, a slide clicker may step with these keys.
    const picks = by && sheet.element.isConnected && (!this.presenting || sheet.element.contains(target));
    if (key.toLowerCase() === "g" && !this.panels.guided && !quiz?.current) this.choose(this.view === "gamma" ? "pruned" : "gamma");
    else if (asked && quiz.slips && ["ArrowRight", "PageDown"].includes(key)) this.prompt.goOn();
    else if (asked && this.presenting && key === "PageDown" && !repeat) this.prompt.answer(null);
    else if (!picks) return super.press(event);
    else if (sheet.body.rows[line + by]) this.pick(line + by);
    return true;
  }

  destroy() {
    this.whySize.disconnect();
    super.destroy();
  }
};
