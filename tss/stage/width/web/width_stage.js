// The Clique-width page: the stage with the expression's tree, each node's table and a sentence on each step.
// frames.py says what a frame's `extra` holds, and scene.py what the panels are.

import { button, el, paletteOf } from "../../web/dom.js";
import { SMALLEST_SCALE_WITH_TEXT } from "../../web/graph.js";
import { legendEntry, paintBadge, RADIUS } from "../../web/paint.js";
import PALETTES from "../../web/palette.json" with { type: "json" };
import { Stage, stageKinds } from "../../web/stage.js";
import { TableView } from "../../web/table.js";
import { SheetView, widthPromise } from "./width_sheet.js";
import { ExpressionTree } from "./width_tree.js";

const WIDTH_TABS = { pruned: "Pruned rows", gamma: "Paper's γ entries", rules: "Rules" };
const WIDTH_LEGIBLE_SCALE = 0.4;

let widthPlace = { view: "pruned" }; // outlives the stage, which leaves the page during a slow run

stageKinds.width = class extends Stage {
  constructor(host, data) {
    super(host, data);
    Object.assign(this, { view: widthPlace.view, showsRules: null, picked: null, tags: [] });
    const ask = (label, kind, title) => button(label, null, () => window.TSS.send({ kind }), { title });
    this.heading = el("h3.tss-width-heading");
    this.caption.removeAttribute("aria-live");
    this.why = el("div.tss-width-why", { "aria-live": "polite", "aria-atomic": "true" }, this.heading, this.caption);
    this.tree = new ExpressionTree((step) => this.visit(step));
    this.sheet = new SheetView({ pick: (line) => this.pick(line), visit: (step, line) => this.visit(step, line) });
    this.promises = new TableView(this.table.gestures, "Promises and real rounds");
    this.rules = el("dl.tss-width-rules", { tabindex: 0 }, ...data.panels.rules.flatMap(([term, text]) => [el("dt", {}, term), el("dd", {}, text)]));
    this.excuse = el("p");
    const path = ask("Open the paper's path", "width-path", "Five vertices and one round. You can come back to your graph");
    path.classList.add("tss-primary");
    this.noGamma = el("div.tss-width-excuse", {}, this.excuse, path);
    this.tabs = new Map(Object.entries(WIDTH_TABS).map(([key, label]) => [key, button(label, null, () => this.choose(key))]));
    this.tabs.get("gamma").title = "Switch between the two tables (G)";
    this.count = el("span.tss-width-count");
    const tabs = el("div.tss-width-tabs", { role: "group", "aria-label": "Table view" }, ...this.tabs.values(), this.count);
    this.relation = el("p.tss-width-relation", {}, data.panels.relation);
    this.side.replaceChildren(tabs, this.sheet.element, this.promises.element, this.rules, this.noGamma, this.relation);

    this.widthWords = el("strong");
    this.backButton = ask("Back to my graph", "width-back", "Return to the graph from before");
    const actions = [this.backButton, ask("Edit expression", "width-edit", "Type your own, or open an example"), ask("Table sizes", "width-sizes", "Rows kept against the paper's bound")];
    const strip = el("div.tss-width-strip", {}, this.widthWords, this.tree.formula, ...actions);
    const jumps = { build: "Build", back: "Backtrack", spread: "Spread" };
    this.jumps = new Map(Object.entries(jumps).map(([phase, word]) => [phase, button(word, null, () => this.player.seek(this.frameOf(phase)), { title: `Go to the start of this stage: ${word}` })]));
    this.player.slider.before(...this.jumps.values());
    this.player.speed.value = 0.25; // a step is a sentence to read
    this.picture.before(this.why, this.tree.element);
    this.footer.before(strip);
    this.whySize = new ResizeObserver(() => requestAnimationFrame(() => this.scene && this.element.isConnected && this.showFrame(this.player.index)));
    this.whySize.observe(this.why);
  }

  update(data) {
    const [first, { shape, index }] = [!this.data, widthPlace];
    const fresh = data.story !== this.data?.story;
    this.panels = data.panels;
    if (fresh || !this.panels[this.view][this.picked?.step]?.lines[this.picked.line]) this.picked = null;
    this.tree.setNodes(this.panels.tree);
    this.promises.setTable(this.panels.promises);
    this.widthWords.textContent = this.panels.width;
    this.excuse.textContent = this.panels.noGamma;
    this.backButton.hidden = !data.canGoBack;
    this.legendShown = null;
    super.update(data);
    if (first) this.graph.network.on("afterDrawing", (ctx) => this.drawTags(ctx));
    if (!fresh) return;
    // With the same expression, whoever changes λ or a threshold wants to see this node's table change.
    if (shape === this.tree.shape) this.player.seek(index);
    else if (this.view === "gamma") this.player.seek(1);
    this.graph.network.redraw(); // vis-network culls vertices by where it last saw them
    this.graph.redraw();
  }

  frameOf(phase, step) {
    return this.scene.frames.findIndex(({ extra }) => extra.phase === phase && (step === undefined || extra.step === step));
  }

  showFrame(index) {
    if (index !== this.shownIndex) this.showsRules = null;
    this.shownIndex = index;
    widthPlace = { view: this.view, shape: this.tree.shape, index };
    super.showFrame(index);
    const { extra, caption } = this.scene.frames[index];
    const { phase, step } = (this.now = extra);
    if (this.picked?.step !== step) this.picked = null;
    const sheets = this.panels[this.view].length ? this.panels[this.view] : this.panels.pruned;
    const sheet = sheets[step];
    this.line = this.picked?.line ?? sheet?.chosen ?? 0;
    this.heading.textContent = extra.heading;
    this.caption.textContent = sheet?.[phase] || [caption, this.view === "gamma" && extra.gamma].filter(Boolean).join(" ");
    this.fitWhy();
    this.tree.show(step, (other) => (phase === "build" ? other <= step : phase === "back" ? other >= step : true));
    for (const [key, jump] of this.jumps) {
      jump.ariaPressed = key === phase;
      jump.disabled = this.frameOf(key) < 0;
    }
    this.showSide(sheet);
    this.showRounds(sheets);
    this.showLegend();
    this.follow(step);
  }

  showLegend() {
    const colours = paletteOf(this.element);
    const legend = this.now?.phase === "spread" ? this.panels.spreadLegend : this.scene.legend;
    if (legend === this.legendShown && colours === this.legendColours) return;
    Object.assign(this, { legendShown: legend, legendColours: colours });
    this.legend.replaceChildren(...legend.map((item) => legendEntry(item, colours)));
  }

  // The panel keeps its height, so that nothing below it moves; a long sentence gets smaller type.
  fitWhy() {
    for (const size of [1, 0.92, 0.84, 0.76, 0.68]) {
      this.why.style.setProperty("--tss-width-fit", size);
      if (this.why.scrollHeight <= this.why.clientHeight) break;
    }
  }

  showSide(sheet) {
    const rules = this.showsRules ?? this.now.phase === "start";
    const missing = !this.panels[this.view].length;
    const ending = this.panels.promises.rows.length ? this.promises.element : this.rules;
    const shown = rules ? this.rules : sheet ? (missing ? this.noGamma : this.sheet.element) : ending;
    for (const part of [this.rules, this.noGamma, this.sheet.element, this.promises.element]) part.hidden = part !== shown;
    this.relation.hidden = shown === this.promises.element;
    const pressed = shown === this.rules ? "rules" : sheet && this.view;
    for (const [key, tab] of this.tabs) tab.ariaPressed = key === pressed;
    this.count.textContent = shown === this.sheet.element ? sheet.count : "";
    if (shown === this.sheet.element) this.sheet.show(this.panels, this.view, this.now.step, this.line);
    if (shown !== this.promises.element) return;
    const { looks } = this.graph.picture;
    const over = this.player.index === this.player.count - 1;
    const cells = this.panels.promises.rows.map(({ cells }, v) => (over || looks[v].state !== "idle" ? cells : [...cells.slice(0, 2), ""]));
    const newest = looks.findIndex(({ ring }) => ring === "new");
    this.promises.show({ cells, looks });
    if (newest >= 0) this.promises.reveal(newest);
  }

  // The rounds on the graph: those of the picked line, and on the way back those of the leaves already reached.
  showRounds(sheets) {
    const { phase, step } = this.now;
    const { looks } = this.graph.picture;
    const rounds = new Map();
    const gather = (at, i) => {
      const { sources, promise } = sheets[at].lines[i];
      if (promise !== undefined) rounds.set(this.panels.tree[at].vertex, promise);
      for (const source of sources) gather(...source);
    };
    if (phase === "back") this.panels.tree.forEach((node, at) => at >= step && node.vertex !== null && gather(at, sheets[at].chosen));
    const line = sheets[step]?.lines[this.line];
    const possible = line && (sheets === this.panels.pruned || line.figures[0] === 1);
    if (possible && (phase === "build" || this.picked)) gather(step, this.line);
    this.tags = looks.map((look, v) => {
      const round = rounds.has(v) ? widthPromise(rounds.get(v), "by") : "";
      const label = look.hue ? String(this.panels.labels[look.hue - 1]) : "";
      const tag = { label, hue: look.hue, round: sheets[step] ? round : look.badge };
      if (sheets[step]) look.state = rounds.get(v) === 0 ? "seed" : "idle";
      look.badge = "";
      return tag;
    });
  }

  // Labels and rounds are what this page is about, so they keep their size on screen when the graph is small.
  drawTags(ctx) {
    const { nodes, colours, network } = this.graph;
    if (network.getScale() < SMALLEST_SCALE_WITH_TEXT) return;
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
    if (tab !== "rules") Object.assign(this, { view: tab, picked: null });
    this.showsRules = tab === "rules";
    const { phase, step } = this.now;
    if (tab === "rules" || step !== undefined) this.showFrame(this.player.index);
    else this.player.seek(this.frameOf("build", phase === "start" ? 0 : this.panels.tree.length - 1));
  }

  pick(line) {
    this.picked = { step: this.now.step, line };
    this.player.seek(this.player.index);
  }

  visit(step, line) {
    this.picked = line === undefined ? null : { step, line };
    this.player.seek(this.frameOf(this.now.phase === "back" ? "back" : "build", step));
  }

  point(v, fromGraph) {
    super.point(v, fromGraph);
    this.promises.markVertex(v, fromGraph);
  }

  // While there are tables, a vertex leads to the leaf that creates it.
  click({ vertex }) {
    if (vertex === null || ["done", "spread"].includes(this.now.phase)) super.click({ vertex });
    else this.visit(this.panels.tree.findIndex((node) => node.vertex === vertex));
  }

  press(event) {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return false;
    const by = { ArrowUp: -1, ArrowDown: 1 }[key];
    // In the presentation view, a slide clicker may step with these keys.
    const picks = by && !this.sheet.element.hidden && (!this.presenting || this.sheet.element.contains(target));
    if (key.toLowerCase() === "g") this.choose(this.view === "gamma" ? "pruned" : "gamma");
    else if (!picks) return super.press(event);
    else if (this.sheet.sheet.lines[this.line + by]) this.pick(this.line + by);
    return true;
  }

  destroy() {
    this.whySize.disconnect();
    this.tree.sizes.disconnect();
    super.destroy();
  }
};
