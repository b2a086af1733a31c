// Drawing. An edit shows at once on a local copy of the graph, until a scene from the server includes it.

import { button, el } from "../../stage/web/dom.js";
import { stageKinds } from "../../stage/web/stage.js";
import { firstLook } from "../../stage/web/timeline.js";
import { mailbox } from "../../ui/web/mailbox.js";
import { EdgeForm, VertexCard, VertexForm } from "./edit_forms.js";
import { ExploreStage } from "./explore_stage.js";
import { sketch } from "./sketch.js";

const TOOLS = {
  move: ["Move", "Drag a vertex to move it. Click one to rename it or set its threshold, A, root and more."],
  draw: ["Draw", "Click an empty spot for a vertex. Drag from one vertex to another for an edge."],
  erase: ["Erase", "Click a vertex or an edge to delete it."],
  require: ["Pick A", "Click a vertex to put it in A (solid) or take it out (dashed)."],
  seed: ["Try seeds", "Click vertices to choose seeds of your own, and see how far they get."],
};
let lastTool = "move"; // outlives a visit to another page

stageKinds.editor = class extends ExploreStage {
  constructor(host, data) {
    super(host, data);
    Object.assign(this, { data, unseen: [...mailbox.pending], selected: null });
    const command = (label, iconName, kind, options, more) => button(label, iconName, () => this.edit({ kind, ...more }), options);
    this.tools = Object.fromEntries(Object.entries(TOOLS).map(([tool, [label]]) => [tool, button(label, tool, () => this.pickTool(tool))]));
    this.undo = command("Undo", "undo", "undo", { bare: true, title: "Undo (Ctrl+Z)" });
    this.redo = command("Redo", "redo", "redo", { bare: true, title: "Redo (Ctrl+Y)" });
    this.tidy = command("Tidy", "tidy", "tidy", { title: "Lay the graph out again" });
    const blank = button("New", "blank", () => this.startBlank(), { title: "Start an empty drawing" });
    const nobody = command("Start from nobody", null, "all-required", { title: "Take every vertex out of A" }, { on: false });
    const everybody = command("All", null, "all-required", { title: "Put every vertex in A" }, { on: true });
    for (const control of [...Object.values(this.tools), this.tidy]) control.classList.add("tss-drawing-tool");
    this.hint = el("p.tss-hint", { "aria-live": "polite" });
    this.card = new VertexCard(this);
    this.panels = { Rounds: { element: el("div.tss-form.tss-rounds", {}, this.table.element) }, Vertices: new VertexForm(this), Edges: new EdgeForm(this) };
    this.side.append(...Object.values(this.panels).map((panel) => panel.element));
    const titles = { Rounds: "Rounds", Vertices: "Edit vertices", Edges: "Edit edges" };
    this.tabs = Object.fromEntries(Object.keys(titles).map((name) => [name, button(titles[name], null, () => this.pickPanel(name))]));
    this.side.prepend(el("div.tss-tabs", { role: "group", "aria-label": "Table" }, ...Object.values(this.tabs)));
    this.toolbar.append(...Object.values(this.tools), el("span.tss-gap"), this.undo, this.redo, this.tidy, blank, el("span.tss-starts", {}, nobody, everybody), this.card.element, this.hint);
    this.pickPanel("Rounds");
    this.data = null;
  }

  gestures() {
    return {
      ...super.gestures(),
      canDrag: () => !this.presenting && (this.tool === "move" || this.tool === "draw"),
      drag: (v, point) => this.drag(v, point),
      drop: (v, point) => this.drop(v, point),
    };
  }

  forget(data) {
    super.forget(data);
    this.model = null;
  }

  update(data) {
    if (data.view !== this.data?.view) this.selected = null;
    super.update(data);
    if (this.mapped) this.pickPanel("Rounds");
    this.unseen = this.unseen.filter((gesture) => gesture.number > data.acknowledged);
    this.tools.draw.disabled = this.tidy.disabled = data.partial;
    // The switch above the stage also chooses between the solver's seeds and one's own.
    let tool = lastTool;
    if (!this.unseen.length && data.trying !== (tool === "seed")) tool = data.trying ? "seed" : "move";
    if (this.tools[tool].disabled) tool = "move";
    if (tool !== this.tool) this.showTool(tool);
    this.refresh();
  }

  refresh() {
    const { network } = this.scene;
    const dragged = this.graph.gesture?.moved && this.tool === "move" ? this.dragged : null;
    this.model = { ...network, nodes: network.nodes.map((node) => ({ ...node })), edges: [...network.edges] };
    for (const gesture of dragged ? [...this.unseen, dragged] : this.unseen) sketch(this.model, gesture);
    this.graph.setGraph(this.model, this.data.view);
    this.outdated = this.unseen.some((gesture) => gesture.kind !== "move");
    this.element.classList.toggle("tss-outdated", this.outdated);
    document.querySelector(".st-key-tss-status")?.classList.toggle("tss-awaiting", this.outdated);
    this.undo.ariaDisabled = !this.data.undo && !this.unseen.length;
    this.redo.ariaDisabled = !this.data.redo;
    this.showFrame(this.player.index);
    this.select(this.selected);
    this.panels.Vertices.show();
    this.panels.Edges.show();
  }

  // An answer to an earlier graph is never drawn on this one.
  showFrame(index) {
    super.showFrame(index);
    if (!this.outdated || !this.model) return;
    const seeds = new Set(this.data.ownSeeds);
    for (const { kind, name } of this.unseen) if (kind === "seed" && !seeds.delete(name)) seeds.add(name);
    const isSeed = ({ name, given, barred }) => this.tool === "seed" && seeds.has(name) && !given && !barred;
    const looks = this.model.nodes.map((node) => ({ ...firstLook(node), ...(isSeed(node) && { state: "seed" }) }));
    this.graph.show({ looks, arrows: [], trail: [], built: [], marked: [] });
  }

  edit(gesture) {
    this.unseen.push(mailbox.send(gesture));
    if (gesture.kind !== "move") this.player.pause();
    this.say(TOOLS[this.tool][1]);
    this.refresh();
    return true;
  }

  say(text, isError = false) {
    this.hint.textContent = this.hint.title = text;
    this.hint.classList.toggle("tss-refusal", isError);
    return !isError;
  }

  showTool(tool) {
    this.tool = lastTool = this.element.dataset.tool = tool;
    for (const [name, control] of Object.entries(this.tools)) control.ariaPressed = name === tool;
    this.say(TOOLS[tool][1]);
  }

  pickTool(tool) {
    const switches = (tool === "seed") !== (this.tool === "seed");
    this.showTool(tool);
    this.select(null);
    if (switches) this.edit({ kind: "whose-seeds", own: tool === "seed" });
  }

  pickPanel(shown) {
    for (const [name, panel] of Object.entries(this.panels)) {
      panel.element.hidden = name !== shown;
      this.tabs[name].ariaPressed = name === shown;
      panel.show?.();
    }
  }

  startBlank() {
    this.showTool("draw");
    this.edit({ kind: "clear" });
  }

  indexOf(name) {
    const v = this.model.nodes.findIndex((node) => node.name === name);
    return v < 0 ? null : v;
  }

  select(name) {
    const v = this.indexOf(name);
    if (name !== this.selected) this.say(TOOLS[this.tool][1]);
    this.selected = v === null ? null : name;
    this.graph.selected = v;
    this.card.show(this.model, v, !this.outdated && this.scene.frames[0].looks?.[v]?.state === "seed");
    this.graph.redraw();
  }

  isFree(name) {
    if (!name) return this.say("A vertex needs a name.", true);
    return this.indexOf(name) === null || this.say(`There is already a vertex named “${name}”.`, true);
  }

  rename(name, to) {
    if (to === name) return false;
    if (this.indexOf(to) !== null) return this.offerMerge(name, to);
    if (!this.isFree(to)) return false;
    if (this.selected === name) this.selected = to;
    return this.edit({ kind: "rename", name, to });
  }

  offerMerge(name, to) {
    const merge = button("Merge", null, () => {
      if (this.selected === name) this.selected = to;
      this.edit({ kind: "merge", name, to });
    });
    // Whoever goes on to mend the name must not delete the selected vertex.
    merge.onkeydown = (event) => ["Backspace", "Delete"].includes(event.key) && event.preventDefault();
    this.say(`There is already a vertex named “${to}”. Is “${name}” the same one?`, true);
    this.hint.append(el("span.tss-merge-offer", {}, merge, button("Keep both", null, () => this.say(TOOLS[this.tool][1]))));
    merge.focus();
    return false;
  }

  addVertex({ name, point, from }) {
    const { nodes } = this.model;
    for (let number = 1; !name; number++) if (this.indexOf(`v${number}`) === null) name = `v${number}`;
    if (!this.isFree(name)) return false;
    if (!point) {
      // From the keyboard: the first free spot on a spiral from the middle of the view.
      const middle = this.graph.network.getViewPosition();
      const crowded = ({ x, y }) => nodes.some((node) => Math.hypot(node.x - x, node.y - y) < 70);
      for (let turn = 0; !point || crowded(point); turn += 0.5) {
        point = { x: Math.round(middle.x + 9 * turn * Math.cos(turn)), y: Math.round(middle.y + 6 * turn * Math.sin(turn)) };
      }
    }
    return this.edit({ kind: "add", name, ...point, ...(from === undefined ? {} : { from }) });
  }

  join(name, to) {
    const unknown = this.data.partial ? undefined : [name, to].find((end) => this.indexOf(end) === null);
    if (unknown !== undefined) return this.say(`There is no vertex named “${unknown}”.`, true);
    if (name === to) return this.say("An edge joins two different vertices.", true);
    return this.edit({ kind: "edge", name, to, on: true });
  }

  // A neighbourhood is laid out afresh each time, so moves in it are not kept.
  place(v, point) {
    if (this.data.partial) return this.graph.moveVertex(v, Object.assign(this.scene.network.nodes[v], point));
    this.edit({ kind: "move", name: this.model.nodes[v].name, ...point });
  }

  click({ vertex, edge, point }) {
    if (this.mapped || (this.presenting && this.tool !== "seed")) return super.click({ vertex });
    const node = this.model.nodes[vertex];
    const fromTable = !point;
    if (fromTable && (this.outdated || this.tool === "erase")) return;
    if (this.tool === "seed" && node?.given) return this.say(`${node.name} is given, so it is active already.`, true);
    if (this.tool === "seed" && node?.barred) return this.say(`${node.name} is barred, so it may not be a seed.`, true);
    if (this.tool === "seed") return node && this.edit({ kind: "seed", name: node.name });
    if (this.tool === "require") return node && this.edit({ kind: "required", name: node.name, on: !node.required });
    if (this.tool === "erase") {
      if (node) return this.edit({ kind: "delete", name: node.name });
      const ends = this.model.edges[edge];
      return ends && this.edit({ kind: "edge", name: this.model.nodes[ends.from].name, to: this.model.nodes[ends.to].name, on: false });
    }
    if (this.tool === "draw" && !node) this.addVertex({ point });
    // In Draw, the second click of a double click lands on the new vertex and opens its card.
    this.select(node?.name ?? null);
  }

  drag(v, point) {
    if (this.tool === "draw") this.graph.band = [this.model.nodes[v], point];
    else {
      this.dragged = { kind: "move", name: this.model.nodes[v].name, ...point };
      this.graph.moveVertex(v, point);
    }
    this.graph.redraw();
  }

  drop(v, point) {
    if (this.tool === "move") return this.place(v, point);
    const [from, target] = [this.model.nodes[v].name, this.graph.vertexAt(point)];
    if (target === null) this.addVertex({ point, from });
    else if (target !== v) this.join(from, this.model.nodes[target].name);
  }

  present(on) {
    super.present(on);
    this.select(null);
    this.pickPanel("Rounds");
  }

  press(event) {
    const key = event.key.toLowerCase();
    if ((event.ctrlKey || event.metaKey) && (key === "z" || key === "y")) {
      return this.edit({ kind: key === "y" || event.shiftKey ? "redo" : "undo" });
    }
    if (this.selected === null || !["delete", "backspace", "escape"].includes(key)) return super.press(event);
    if (key === "escape") this.select(null);
    else this.edit({ kind: "delete", name: this.selected });
    return true;
  }
};
