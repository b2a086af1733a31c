// A stage shows one scene: graph, legend, table, caption and player, all in step.
// A page with more to show extends it, and registers the class in `stageKinds`.
// No position or selection outlives its scene: see `forget`.

import { CurveView, frameOfRound } from "./curve.js";
import { keepReadingOrder } from "./direction.js";
import { Divider } from "./divider.js";
import { button, el, icon, isTyping, paletteOf } from "./dom.js";
import { GraphView } from "./graph.js";
import { hideHelp } from "./help.js";
import { isCrowded } from "./names.js";
import { legendEntry } from "./paint.js";
import { Player } from "./player.js";
import { SeedList } from "./seed_list.js";
import { TableView } from "./table.js";
import { Timeline } from "./timeline.js";

const MOST_COLUMNS_IN_A_NARROW_TABLE = 5;
const MOST_VERTICES_AT_EQUAL_SHARES = 12;
const LETTER_WIDTH = 0.47; // ems, with the room that wrapping wastes
const stages = new Set();
let keyboardStage = null; // the one last touched

export class Stage {
  // `data` is what tss.ui.stage.show_stage sends. The constructor only builds; update(data) follows.
  constructor(host, data) {
    this.key = data.key;
    this.graph = new GraphView(data.key, this.gestures(), data.still);
    this.table = new TableView({ hover: (v) => this.point(v, false), pick: (v, row) => this.pickRow(v, row), find: (v) => this.find(v) });
    this.seedList = new SeedList();
    this.player = new Player((index) => this.showFrame(index));
    this.curve = new CurveView((round) => this.player.seek(frameOfRound(this.scene.frames, round)));
    this.title = el("h2.tss-title");
    this.toolbar = el("div.tss-toolbar");
    this.legend = el("ul.tss-legend", { "aria-label": "Legend" });
    this.caption = el("p.tss-caption", { "aria-live": "polite" });
    const bare = { bare: true };
    const zoom = data.still ? [] : [
      button("Zoom in", "plus", () => this.graph.zoom(1.3), bare),
      button("Zoom out", "minus", () => this.graph.zoom(1 / 1.3), bare),
      button("Fit the graph", "fit", () => this.graph.fit(), bare),
    ];
    this.canvas = el("div.tss-canvas", {}, this.graph.element, el("div.tss-zoom", {}, ...zoom));
    this.picture = el("div.tss-picture", {}, this.canvas, this.seedList.element, el("div.tss-key", {}, this.seedList.button, this.legend));
    this.side = el("div.tss-side", {}, this.table.element);
    this.presentButton = button("Present", "present", () => this.present(!this.presenting));
    this.graphOnlyButton = button("Graph only", null, () => this.showGraphOnly(!this.graphOnly), { title: "Hide or show the table (T)" });
    this.graphOnlyButton.classList.add("tss-graph-only-button");
    this.hidesRounds = { page: false, presentation: true };
    this.hideButton = button("Hide later rounds", "hide", () => this.toggleLaterRounds(), { title: "Hide the table's rounds until they are played (H)" });
    this.hideButton.classList.add("tss-hide-button");
    if (!data.still) this.player.element.append(this.hideButton, this.graphOnlyButton, this.presentButton);
    if (data.exports) {
      const ask = () => window.TSS.send({ kind: "export", stage: this.key, frame: this.player.index });
      this.player.element.appendChild(button("Export", "export", ask)).classList.add("tss-export");
    }
    this.footer = el("div.tss-footer", {}, this.player.element, this.caption);
    const parts = [this.title, this.toolbar, this.picture, this.side, this.footer];
    this.element = el("div.tss-stage", { tabindex: -1, "data-stage": data.key, "data-kind": data.kind }, ...parts);
    this.divider = new Divider(this.element, this.side);
    this.side.after(this.divider.element);
    this.element.stage = this;
    this.listen();
    host.append(this.element);
    // What is above may still be loading, or may wrap, and then an ancestor changes size.
    this.shifts = new ResizeObserver(() => requestAnimationFrame(() => this.measure()));
    for (let above = host; above; above = above.parentElement) this.shifts.observe(above);
    stages.add(this);
  }

  gestures() {
    return { hover: (v) => this.point(v, true), click: (hit) => this.click(hit), shown: () => queueMicrotask(() => this.listSeeds()) };
  }

  listen() {
    for (const name of ["pointerdown", "focusin"]) this.element.addEventListener(name, () => (keyboardStage = this), true);
    // After a click, Space should play, not press the same button again.
    this.element.addEventListener("mousedown", (event) => {
      if (event.target.closest("input, select, textarea, label") || !event.target.closest("button, .tss-graph")) return;
      event.preventDefault();
      this.element.focus({ preventScroll: true });
    });
    this.graph.element.addEventListener("pointerdown", () => this.element.focus({ preventScroll: true }), true);
    // The stage's colour has a 1 ms transition for this: it tells when the theme changes.
    this.element.addEventListener("transitionend", (event) => {
      if (event.target !== this.element) return;
      this.graph.recolour();
      this.showLegend();
    });
  }

  // A subclass keeps here whatever points into a scene: a picked row, a step, or a part that remembers one.
  newCursor(_data) {
    return {};
  }

  // Runs before any code sees a scene with a new story. The player then shows no frame until `update` loads it.
  forget(data) {
    this.leftAt = this.player.index;
    this.player.unload();
    this.graph.forget();
    this.table.forget();
    hideHelp();
    this.dropCursor();
    this.cursor = this.newCursor(data);
  }

  dropCursor() {
    for (const part of Object.values(this.cursor ?? {})) part?.destroy?.();
  }

  receive(data) {
    if (data.story !== this.receivedStory) this.forget(data);
    this.receivedStory = data.story;
    this.update(data);
  }

  update(data) {
    // A subclass may come with a scene of its own making.
    if (this.player.count && data.story !== this.data?.story) this.forget(data);
    const [{ scene }, fresh] = [data, !this.player.count];
    Object.assign(this, { data, scene, timeline: new Timeline(scene) });
    this.title.textContent = scene.title;
    if (!scene.curve) this.curve.element.remove();
    else {
      this.curve.setCurve(scene.curve);
      this.side.prepend(this.curve.element);
    }
    this.element.classList.toggle("tss-alone", !scene.table && this.side.childElementCount === 1);
    this.table.element.hidden = !scene.table;
    const words = this.legendItems().map(({ text }) => text).join("");
    if (fresh || this.legend.textContent !== words) this.showLegend();
    if (!this.element.style.getPropertyValue("--tss-height")) this.measure();
    if (scene.table) this.table.setTable(scene.table, scene);
    this.shareOut();
    this.graph.setGraph(scene.network, data.view, scene.builds);
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const start = data.start === "end" || (data.start === "play" && still) ? scene.frames.length - 1 : (scene.opens_at ?? 0);
    this.player.load(scene.frames.length, fresh ? start : this.player.index);
    if (fresh && data.start === "play" && !still) this.player.play();
  }

  // The more vertices, the more of the stage is the graph's, until the table has only the width it needs.
  shareOut() {
    const { network, table } = this.scene;
    const count = network.nodes.length;
    this.element.classList.toggle("tss-crowded", isCrowded(count));
    this.element.classList.toggle("tss-shared-out", Boolean(table) && count > MOST_VERTICES_AT_EQUAL_SHARES);
    this.element.classList.toggle("tss-wide", Boolean(network.headings));
    this.element.style.setProperty("--tss-vertices", count);
    this.element.style.setProperty("--tss-columns", table ? this.table.width : 0);
    this.element.style.setProperty("--tss-name-column", table ? this.table.nameWidth : 0);
    this.element.classList.toggle("tss-few-columns", table?.columns.length <= MOST_COLUMNS_IN_A_NARROW_TABLE);
    this.longestCaption = this.scene.frames.reduce((most, { caption = "" }) => Math.max(most, caption.length), 0);
    this.fitCaption();
  }

  // As many lines as the scene's longest caption needs, so that no step resizes the graph.
  fitCaption() {
    const lines = (this.longestCaption * LETTER_WIDTH * parseFloat(getComputedStyle(this.caption).fontSize)) / this.caption.clientWidth;
    this.caption.style.setProperty("--tss-lines", Math.min(4, Math.max(2, Math.ceil(lines) || 2)));
  }

  // Without a height of its own, a stage fills the window from where it begins.
  measure() {
    let top = this.element.getBoundingClientRect().top;
    for (let above = this.element.parentElement; above; above = above.parentElement) top += above.scrollTop;
    const height = this.data.height ?? Math.max(400, Math.floor(innerHeight - top - 8));
    if (!this.presenting) this.element.style.setProperty("--tss-height", `${height}px`);
    this.fitCaption();
  }

  legendItems(own = this.scene.legend) {
    return [...own, ...(this.scene.network.legend ?? [])];
  }

  showLegend() {
    const colours = paletteOf(this.element);
    this.legend.replaceChildren(...this.legendItems().map((item) => legendEntry(item, colours)));
  }

  showFrame(index) {
    const [frame, picture] = [this.scene.frames[index], this.timeline.at(index)];
    this.graph.show(picture);
    if (this.scene.table) this.table.show(picture, frame.row);
    this.showLaterRounds();
    this.curve.mark(frame.round);
    this.player.setLabel(frame.label ?? "");
    this.caption.textContent = frame.caption ?? "";
    const { nodes, edges } = this.scene.network;
    this.graph.element.ariaLabel = `Graph with ${nodes.length} vertices and ${edges.length} edges. ${frame.caption ?? ""}`;
    this.element.dataset.frame = index;
  }

  get mode() {
    return this.presenting ? "presentation" : "page";
  }

  toggleLaterRounds() {
    this.hidesRounds[this.mode] = !this.hidesRounds[this.mode];
    this.showLaterRounds();
  }

  showLaterRounds() {
    const { index, count } = this.player;
    const hides = (this.hideButton.ariaPressed = this.hidesRounds[this.mode]);
    this.hideButton.hidden = count < 2 || !this.scene.table?.columns.some(({ reveals }) => reveals);
    if (this.scene.table) this.table.hideAfter(hides && !this.hideButton.hidden && index < count - 1 ? this.scene.frames[index].round : undefined);
  }

  listSeeds() {
    const { nodes, picture } = this.graph;
    this.seedList.show(this.scene.seeds ?? nodes.filter((_, v) => picture.looks[v]?.state === "seed").map(({ name }) => name));
  }

  // Enter in the table's search. A stage with no graph of its own takes it for a click.
  find(v) {
    if (this.graph.nodes[v]) this.graph.reveal(v);
    else this.click({ vertex: v, edge: null });
  }

  point(v, fromGraph) {
    if (v === this.graph.hovered) return;
    this.graph.hovered = v;
    this.graph.element.classList.toggle("tss-on-vertex", v !== null);
    this.graph.redraw();
    this.table.markVertex(v, fromGraph);
  }

  pickRow(vertex, row) {
    const frame = this.scene.table?.rows[row]?.frame;
    if (frame === undefined) this.click({ vertex, edge: null });
    else this.player.seek(frame);
  }

  // A click on the canvas, or on a row of the table. Touch has no hover, so a tap points.
  click({ vertex }) {
    this.point(vertex, true);
  }

  present(on) {
    this.presenting = on;
    this.element.classList.toggle("tss-presenting", on);
    this.divider.present(on);
    this.showGraphOnly(false);
    this.showLaterRounds();
    const word = on ? "Leave" : "Present";
    this.presentButton.ariaLabel = this.presentButton.title = word;
    this.presentButton.replaceChildren(icon(on ? "close" : "present"), el("span", {}, word));
    this.graph.fitted = true;
    this.element.focus({ preventScroll: true });
    // A page in a frame may be refused the full screen; the stage then fills its window.
    if (on) this.element.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement === this.element) document.exitFullscreen();
  }

  showGraphOnly(on) {
    this.graphOnly = this.graphOnlyButton.ariaPressed = on;
    this.element.classList.toggle("tss-graph-only", on);
    this.graph.fitted = true;
    this.fitCaption();
  }

  // Returns whether the key was ours.
  press({ key, target, ctrlKey, metaKey, altKey }) {
    if (ctrlKey || metaKey || altKey) return false;
    const actions = { ArrowLeft: () => this.player.step(-1), ArrowRight: () => this.player.step(1) };
    if (!target.closest("button, a, summary, select, [type=checkbox]")) actions[" "] = () => this.player.toggle();
    if (!this.hideButton.hidden) actions.h = () => this.toggleLaterRounds();
    if (this.presenting) {
      const blank = () => this.element.classList.toggle("tss-blank");
      Object.assign(actions, {
        PageUp: actions.ArrowLeft,
        ArrowUp: actions.ArrowLeft,
        PageDown: actions.ArrowRight,
        ArrowDown: actions.ArrowRight,
        Home: () => this.player.seek(0),
        End: () => this.player.seek(Infinity),
        F5: () => this.player.toggle(), // a clicker's start button, which would otherwise reload the page
        Escape: () => this.present(false),
        ".": blank,
        b: blank,
        t: () => this.showGraphOnly(!this.graphOnly),
      });
      if (actions[key] !== blank) this.element.classList.remove("tss-blank");
    }
    actions[key]?.();
    return key in actions;
  }

  destroy() {
    this.player.pause();
    this.dropCursor();
    this.shifts.disconnect();
    this.divider.destroy();
    this.graph.destroy();
    this.element.remove();
    stages.delete(this);
  }
}

const OWN_ARROW_KEYS = "select, [role=dialog], [role=listbox], [role=menu], [role=slider], [role=radiogroup], [role=tablist], [role=grid]";

document.addEventListener("keydown", (event) => {
  const { target } = event;
  const freeSpace = event.key === " " && target.type === "number";
  if (event.defaultPrevented || (isTyping(target) && !freeSpace) || target.closest(OWN_ARROW_KEYS)) return;
  const stage = stages.has(keyboardStage) ? keyboardStage : stages.size === 1 && [...stages][0];
  if (stage && stage.press(event)) event.preventDefault();
});
document.addEventListener("fullscreenchange", () => {
  for (const stage of stages) if (stage.presenting && !document.fullscreenElement) stage.present(false);
});
keepReadingOrder();
addEventListener("resize", () => stages.forEach((stage) => stage.measure()));
document.fonts.addEventListener("loadingdone", () => {
  for (const stage of stages) {
    stage.graph.remeasure();
    stage.showLegend();
  }
});

export const stageKinds = { plain: Stage };

export function mount(host, data) {
  let stage = [...stages].find((candidate) => candidate.element.parentNode === host);
  if (stage && (stage.key !== data.key || stage.data.kind !== data.kind)) stage = stage.destroy();
  (stage ?? new stageKinds[data.kind](host, data)).receive(data);
}

window.TSS = {
  mount,
  sweep() {
    for (const stage of stages) if (!stage.element.isConnected) stage.destroy();
  },
};
