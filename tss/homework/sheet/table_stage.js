// @ts-check
// A question that is answered in a table of choices. The picture shows what has been entered.

import { button, el } from "../../stage/web/dom.js";
import { Stage } from "../../stage/web/stage.js";

/** @import { Look } from "../../stage/web/scene.js" */
/** @import { Answering, Mark, TableQuestion } from "./sheet.js" */

/** @type {Record<TableQuestion["kind"], (row: string[]) => Look>} */
const LOOKS = {
  spread: ([round]) => ({ state: round && round !== "never" ? "active" : "idle", badge: round }),
  "tree-table": (row) => ({ state: ["a", "b"].includes(row[4]) ? "seed" : "idle" }),
};

export class TableStage extends Stage {
  /**
   * @param {HTMLElement} host
   * @param {Answering<TableQuestion, string[][]>} data
   */
  constructor(host, data) {
    super(host, data);
    const { question, answer, onAnswer } = data;
    this.mounted = data;
    this.question = question;
    this.onAnswer = onAnswer;
    this.answer = question.rows.map(({ choices }, i) =>
      choices.map((cell, column) => cell.find(([entry]) => cell.length === 1 || entry === answer?.[i]?.[column])?.[0] ?? ""),
    );
    /** @type {HTMLElement[]} */
    this.rows = question.rows.map((_, i) => this.buildRow(i));
    const headings = ["Vertex", "t", ...question.columns.map(({ title }) => title)].map((title) => el("th", { scope: "col" }, title));
    this.side.append(el("table.tss-entries", {}, el("thead", {}, el("tr", {}, ...headings)), el("tbody", {}, ...this.rows)));
    this.pen = "";
    /** @type {HTMLElement[]} */
    this.pens = question.kind === "spread" ? question.rows[0].choices[0].map(([entry]) => button(entry, null, () => this.takePen(entry))) : [];
    if (!this.pens.length) return;
    const label = "Pick a round, then click its vertices";
    this.toolbar.append(el("div.tss-pens", { role: "group", "aria-label": label }, el("span", {}, `${label}:`), ...this.pens));
    this.takePen("1");
  }

  /** @param {number} i */
  buildRow(i) {
    const { vertex, choices } = this.question.rows[i];
    const { name, threshold } = this.question.scene.network.nodes[vertex];
    const cells = choices.map((cell, column) => {
      if (cell.length === 1) return el("td", {}, cell[0][1]);
      const options = [["", ""], ...cell].map(([value, text]) => el("option", { value, selected: value === this.answer[i][column] }, text));
      const select = el("select", { "aria-label": `${this.question.columns[column].title} of ${name}`, autocomplete: "off" }, ...options);
      select.onchange = () => this.enter(i, column, select.value);
      return el("td", {}, select);
    });
    const point = () => this.point(vertex, false);
    return el("tr", { onfocusin: point, onpointerenter: point }, el("th", { scope: "row" }, name), el("td", {}, String(threshold)), ...cells);
  }

  /** @param {string} entry */
  takePen(entry) {
    this.pen = entry;
    for (const pen of this.pens) pen.ariaPressed = String(pen.textContent === entry);
  }

  /**
   * @param {number} i
   * @param {number} column
   * @param {string} entry
   */
  enter(i, column, entry) {
    this.answer[i][column] = entry;
    this.onAnswer(this.answer);
    this.update(this.mounted);
  }

  /** @param {any} data */
  update(data) {
    const { kind, rows, scene } = this.question;
    const looks = Object.fromEntries(rows.map(({ vertex }, i) => [vertex, LOOKS[kind](this.answer[i])]));
    super.update({ ...data, scene: { ...scene, frames: [{ looks: { ...scene.frames[0].looks, ...looks } }] } });
  }

  /** @param {{ vertex: number | null }} hit */
  click({ vertex }) {
    const i = this.question.rows.findIndex((row) => row.vertex === vertex);
    const select = this.rows[i]?.querySelector("select");
    if (!select) return;
    if (!this.pen) return select.focus();
    select.value = select.value === this.pen ? "" : this.pen;
    this.enter(i, 0, select.value);
  }

  /**
   * @param {number | null} v
   * @param {boolean} fromGraph
   */
  point(v, fromGraph) {
    super.point(v, fromGraph);
    this.rows.forEach((row, i) => row.classList.toggle("tss-pointed", this.question.rows[i].vertex === v));
  }

  /** @param {Mark | null} mark */
  showMark(mark) {
    this.rows.forEach((row, i) => {
      row.dataset.mark = mark?.outcomes?.[i] ?? "";
      [...row.children].slice(2).forEach((cell, column) => {
        if (cell.firstElementChild) cell.firstElementChild.ariaInvalid = String(String(mark?.cell) === String([i, column]));
      });
    });
  }

  /** What is still to do, if anything. */
  unfinished() {
    const open = this.answer.filter((row) => row.includes("")).length;
    return open ? `${open} of ${this.answer.length} rows unfinished` : "";
  }
}
