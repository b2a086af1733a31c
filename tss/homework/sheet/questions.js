// @ts-check
// What every sheet has: a heading, a stage for each question, and the work kept over a reload.

import { el } from "../../stage/web/dom.js";
import { pageData } from "../../stage/web/page_data.js";
import { mount, stageKinds } from "../../stage/web/stage.js";
import { keep, recall } from "../../scenes/challenge/web/keeping.js";
import { EdgeStage } from "./edge_stage.js";
import { OwnSeedsStage } from "./own_seeds_stage.js";
import { TableStage } from "./table_stage.js";
import { formula } from "./words.js";

/** @import { Question, SheetData } from "./sheet.js" */
/** @typedef {{ question: Question, section: HTMLElement, stage: TableStage | OwnSeedsStage | EdgeStage }} Part */

const MOST_WITHOUT_ZOOM = 20;

Object.assign(stageKinds, { spread: TableStage, "tree-table": TableStage, seeds: OwnSeedsStage, expression: EdgeStage });

export class SheetPage {
  /**
   * @param {string} welcome
   * @param {(part: Part) => void} onAnswer
   */
  constructor(welcome, onAnswer = () => {}) {
    /** @type {SheetData} */
    this.data = pageData();
    this.key = `sheet-1.${this.data.id}`;
    /** @type {{ name: string, saved: number, answers: Record<string, unknown> }} */
    this.work = { name: "", saved: 0, answers: {}, ...recall(this.key) };
    this.warning = el("p.tss-warning", { role: "status" });
    const { title, name, questions } = this.data;
    this.main = el("main.tss-sheet", {}, el("header", {}, el("h1", {}, title), name && el("p.tss-student", {}, name)), el("p", {}, welcome), this.warning);
    document.querySelector("main")?.replaceWith(this.main);
    this.parts = questions.map((question, i) => this.ask(question, i, onAnswer));
    // Or a second tab of this sheet would write its older work over this one's.
    addEventListener("storage", (event) => event.key === `tss.${this.key}` && location.reload());
  }

  /**
   * @param {Question} question
   * @param {number} i
   * @param {(part: Part) => void} onAnswer
   * @returns {Part}
   */
  ask(question, i, onAnswer) {
    const { kind, title, task, rules, marking, scene } = question;
    const items = [...rules, marking ?? ""].filter(Boolean).map((rule) => el("li", {}, ...formula(rule)));
    const [host, heading] = [el("div"), this.data.questions.length > 1 ? `${i + 1}. ${title}` : title];
    const rulebook = el("details", { open: true }, el("summary", {}, "The rules"), el("ul", {}, ...items));
    const section = el("section", { "aria-label": heading }, el("h2", {}, heading), el("p.tss-task", {}, task), rulebook, host);
    this.main.append(section);
    const answered = (/** @type {unknown} */ answer) => {
      this.save({ answers: { ...this.work.answers, [kind]: answer } });
      onAnswer(this.parts[i]);
    };
    scene.seeds = []; // a list to copy them from would only be in the way
    const still = scene.network.nodes.length <= MOST_WITHOUT_ZOOM;
    const answering = { question, answer: this.work.answers[kind], onAnswer: answered };
    mount(host, { key: kind, kind, view: "", story: "", start: "first", height: still ? 400 : 600, still, scene, ...answering });
    return { question, section, stage: host.firstElementChild.stage };
  }

  /** @param {Partial<SheetPage["work"]>} changes */
  save(changes) {
    Object.assign(this.work, changes, { saved: Math.max(Date.now(), this.work.saved + 1) });
    this.warning.textContent = keep(this.key, this.work) ? "" : "This browser cannot store your work. Finish before you leave the page.";
  }
}
