// @ts-check
// A question that is answered by drawing edges between given vertices.

import { button, el } from "../../stage/web/dom.js";
import { Stage } from "../../stage/web/stage.js";
import { VertexChips } from "../../scenes/challenge/web/chips.js";
import { formula } from "./words.js";

/** @import { Answering, Edge, ExpressionQuestion } from "./sheet.js" */

export class EdgeStage extends Stage {
  /**
   * @param {HTMLElement} host
   * @param {Answering<ExpressionQuestion, Edge[]>} data
   */
  constructor(host, data) {
    super(host, data);
    const { question, answer, onAnswer } = data;
    this.mounted = data;
    this.question = question;
    this.onAnswer = onAnswer;
    this.answer = answer ?? [];
    /** @type {number | null} The end that was picked first. The vertices never change, so it cannot go stale. */
    this.from = null;
    this.chips = new VertexChips(this, "Join", "Vertex");
    this.chips.build(question.scene.network.nodes);
    this.status = el("p.tss-drawn", { role: "status" });
    const lines = el("ol.tss-formulas", {}, ...question.formulas.map((line) => el("li", {}, ...formula(line))));
    const clear = el("div.tss-actions", {}, button("Start over", null, () => this.draw([])));
    this.side.append(el("div.tss-game", {}, lines, this.status, clear, this.chips.element));
    this.toolbar.append("Click two vertices to join them. Click the same two again to take the edge away.");
  }

  // With a mouse, an edge can also be dragged.
  gestures() {
    /** @type {(v: number, point: { x: number, y: number }) => void} */
    const drag = (v, point) => {
      Object.assign(this.graph, { band: [this.question.scene.network.nodes[v], point] });
      this.graph.redraw();
    };
    /** @type {typeof drag} */
    const drop = (v, point) => {
      const to = this.graph.vertexAt(point);
      if (to !== null && to !== v) this.toggle(v, to);
    };
    return { ...super.gestures(), canDrag: () => true, drag, drop };
  }

  /** @param {any} data */
  update(data) {
    const [{ scene }, from] = [this.question, this.from];
    const network = { ...scene.network, edges: this.answer.map(([u, v]) => ({ from: u, to: v })) };
    super.update({ ...data, scene: { ...scene, network, frames: [{ marks: from === null ? {} : { [from]: { ring: "focus" } } }] } });
    this.graph.fit();
    this.chips.show([from]);
    const name = (/** @type {number} */ v) => network.nodes[v].name;
    const drawn = this.answer.map((edge) => edge.map(name).join("–")).sort().join(", ");
    this.status.textContent = from === null ? `Your edges: ${drawn || "none yet"}.` : `Join ${name(from)} to which vertex?`;
  }

  /** @param {{ vertex: number | null }} hit */
  click({ vertex }) {
    const { from } = this;
    this.from = from === null ? vertex : null;
    if (from === null || vertex === null || vertex === from) this.update(this.mounted);
    else this.toggle(from, vertex);
  }

  /**
   * @param {number} u
   * @param {number} v
   */
  toggle(u, v) {
    /** @type {Edge} */
    const edge = [Math.min(u, v), Math.max(u, v)];
    const others = this.answer.filter((drawn) => String(drawn) !== String(edge));
    this.draw(others.length < this.answer.length ? others : [...others, edge]);
  }

  /** @param {Edge[]} edges */
  draw(edges) {
    this.answer = edges;
    this.from = null;
    this.onAnswer(edges);
    this.update(this.mounted);
  }

  unfinished() {
    return this.answer.length ? "" : "no edge drawn";
  }
}
