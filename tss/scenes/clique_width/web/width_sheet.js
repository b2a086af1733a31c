// One node's table, as pruned rows or as γ entries, with the picked line's sources under it in the same columns.
// sheets.py says what a sheet holds.

import { el } from "../../../stage/web/dom.js";
import { entryParts, gammaHeadings, matrix, rowHeadings } from "./headings.js";
import { blanksOf } from "./quiz.js";
import { widthReveal } from "./width_tree.js";

export const widthPromise = (promise, word = "round", given = false) => (promise === null ? "never" : promise ? `${word} ${promise}` : given ? "given" : "seed");

export class SheetView {
  // `gestures` holds pick(line) and visit(step, line).
  constructor(gestures) {
    this.gestures = gestures;
    [this.head, this.body, this.foot] = ["thead", "tbody", "tfoot"].map((tag) => el(tag));
    this.table = el("table", {}, this.head, this.body, this.foot);
    this.scroller = el("div.tss-width-rows", { role: "region", "aria-label": "Table at this node", tabindex: 0 }, this.table);
    this.below = el("span.tss-width-below");
    this.scroller.addEventListener("scroll", () => this.countBelow());
    this.limits = el("p.tss-width-limits");
    this.entry = el("div.tss-width-entry", { role: "group", "aria-label": "The row's γ entry" });
    this.why = el("div.tss-width-working", { "aria-live": "polite", tabindex: 0 });
    this.element = el("div.tss-width-sheet", {}, this.limits, this.scroller, this.entry, this.why);
  }

  // Only the first `rows` lines are known. Line `blank` is to be filled in, and line `undecided` hides its fate.
  show(panels, view, step, picked, { rows = Infinity, blank, undecided, brief, entry, lit } = {}) {
    const focused = this.table.contains(document.activeElement);
    const sheet = panels[view][step];
    const state = String([rows, blank, undecided]);
    Object.assign(this, { panels, view, step });
    if (sheet !== this.sheet || state !== this.state) {
      if (sheet !== this.sheet) this.scroller.scrollTop = 0;
      Object.assign(this, { sheet, state });
      this.table.dataset.view = view;
      this.head.replaceChildren(...(view === "gamma" ? gammaHeadings(panels, sheet, !panels.tree[step].children.length) : rowHeadings(panels, sheet)));
      this.body.replaceChildren(...sheet.lines.slice(0, rows).map((line, i) => this.ownRow(line, i, i === blank, i === blank || i === undecided)));
    }
    [...this.body.rows].forEach((row, i) => {
      row.ariaCurrent = i === picked ? "true" : null;
      row.querySelector("button").tabIndex = i === picked ? 0 : -1;
    });
    const line = picked < rows ? sheet.lines[picked] : undefined;
    this.limits.textContent = sheet.limits;
    const sources = (entry ? [] : (line?.sources ?? [])).map(([child, i]) => this.sourceRow(child, i));
    const caption = el("td", { colspan: sources[0]?.cells.length }, `The picked ${view === "gamma" ? "entry rests on" : "row is made from"}`, this.below);
    this.foot.replaceChildren(...(sources.length ? [el("tr.tss-width-made", {}, caption), ...sources] : []));
    this.entry.replaceChildren(...(entry && line ? entryParts(panels, line.entry, lit) : []));
    this.why.replaceChildren(...this.sentences(line, { entry, brief, hidden: picked === blank }));
    this.fit();
    const row = this.body.rows[picked];
    if (!row) return;
    if (focused && picked !== blank) row.querySelector("button").focus({ preventScroll: true });
    const across = this.scroller.scrollLeft;
    widthReveal(this.scroller, row, { top: this.head.offsetHeight, bottom: this.foot.offsetHeight });
    this.scroller.scrollLeft = across;
    this.countBelow();
  }

  countBelow() {
    const edge = this.foot.getBoundingClientRect().top + 4;
    const hidden = [...this.body.rows].filter((row) => row.getBoundingClientRect().bottom > edge).length;
    const cut = this.body.querySelector("[data-cut]") && "* offer was cut: pick its row to see why";
    this.below.textContent = [cut, hidden && `↓ ${hidden} more, scroll down`].filter(Boolean).join(" · ");
  }

  sentences(line, { entry, brief, hidden }) {
    const said = (title, text) => el("p", {}, el("b", {}, title), text);
    if (!line) return this.sheet.lines.length ? [] : [said("", "This table is empty.")];
    if (hidden) return [said("", `Type ${this.panels.latency > 1 ? "one number for each round, as in “0 1”" : "the row's numbers"}. Then compare it with the rows above: is it kept? The Rules tab may help.`)];
    if (this.view === "gamma") return [said(`Entry ${line.name}. `, line.why)];
    const reads = said("The row says: ", line.reads);
    if (brief) return [reads];
    if (entry) return [said(`The γ entry of ${line.dropped ? "this row" : `row ${line.name}`}: `, `${line.entry.alpha_words} ${line.entry.sums_words} ${line.entry.r_words}`)];
    const working = [line.why, ...Object.values(line.cuts ?? {}).map(([, , reason]) => reason)].join(" ");
    return [reads, said("Working: ", working), ...(line.dropped ? [said("Dropped: ", line.dropped[2])] : [])];
  }

  // Short tables get larger type, and many labels or rounds get smaller type before the table scrolls sideways.
  fit() {
    for (const size of [1, 0.92, 0.84]) {
      this.why.style.setProperty("--tss-width-fit", size);
      if (this.why.scrollHeight <= this.why.clientHeight) break;
    }
    const tooWide = () => this.scroller.scrollWidth > this.scroller.clientWidth;
    const tooTall = () => this.head.offsetHeight + this.foot.offsetHeight + Math.min(7, this.body.rows.length) * (this.body.rows[0]?.offsetHeight ?? 0) > this.scroller.clientHeight + 2;
    const short = this.view === "pruned" && this.panels.pruned.every(({ lines }) => lines.length <= 5);
    for (const size of [...(short ? [1.12] : []), 1, 0.9, 0.8, 0.7]) {
      this.table.style.fontSize = `${size}em`;
      this.table.classList.toggle("tss-width-tight", size < 1 && this.view === "pruned");
      if (!tooWide() && (size <= 0.8 || !tooTall())) break;
    }
  }

  // `fill(key, text)` gives a cell's content.
  numbers(line, fill = (_, text) => text) {
    const figures = line.figures.map((figure, i) => el(i || this.view === "gamma" ? "td" : "td.tss-start", {}, fill(`figure ${i}`, String(figure))));
    if (this.view === "gamma") {
      const columns = (which) => this.sheet.labels.map((label) => line.labels[label][which].split(" "));
      return [...[0, 1].map((which) => el("td", {}, columns(which)[0][0] ? matrix(columns(which), which) : "–")), ...figures];
    }
    const values = (spec, key, text, cut) => {
      const content = text ? fill(key, text) : "–";
      return el(`${spec}.tss-width-values`, { "data-zero": !/[1-9]/.test(text), "data-cut": content === text && cut }, content);
    };
    const cells = this.sheet.labels.flatMap((label) => {
      const [offers, needs] = line.labels[label] ?? ["", ""];
      return [values("td.tss-start", `offers ${label}`, offers, Boolean(line.cuts?.[label])), values("td", `needs ${label}`, needs, false)];
    });
    return [...figures, ...cells];
  }

  ownRow(line, i, blank, undecided) {
    const dropped = !undecided && line.dropped;
    const names = new Map(blanksOf(line).map(({ key, name }) => [key, name]));
    const input = (key, text) => {
      const width = key.startsWith("figure") ? 2 : 0.6 + 1.4 * this.panels.latency;
      return el("input", { name: key, "aria-label": names.get(key) ?? text, inputmode: "numeric", autocomplete: "off", style: `width:${width + 1}ch` });
    };
    const promises = (line.promises ?? []).map((promise, j) => el(j ? "td.tss-width-promise" : "td.tss-start.tss-width-promise", {}, widthPromise(promise, "by", this.sheet.given.includes(this.sheet.vertices[j]))));
    const origin = line.promise === undefined ? line.sources.map(([, source]) => source + 1).join(" and ") : widthPromise(line.promise, "round", this.sheet.given.length > 0);
    const last = this.view === "gamma" ? origin : undecided ? "?" : dropped ? `no: ${dropped[1]}` : "yes";
    const handle = el("button", { type: "button", "aria-label": dropped && "Dropped row" }, undecided ? "?" : line.name);
    const cells = [el("th", { scope: "row" }, handle), ...promises, ...this.numbers(line, blank ? input : undefined), el("td.tss-start.tss-width-origin", {}, last)];
    return el("tr", { onclick: (event) => event.target.matches("input") || this.gestures.pick(i), "data-dropped": Boolean(dropped) }, ...cells);
  }

  sourceRow(child, i) {
    const { children } = this.panels.tree[this.step];
    const { lines, vertices } = this.panels[this.view][child];
    const line = { ...lines[i], cuts: undefined };
    const promises = this.sheet.vertices.map((name, j) => {
      const promise = line.promises[vertices.indexOf(name)];
      return el(j ? "td.tss-width-promise" : "td.tss-start.tss-width-promise", {}, promise === undefined ? "" : widthPromise(promise, "by", this.sheet.given.includes(name)));
    });
    const noun = this.view === "gamma" ? "entry" : "row";
    const table = children.length === 1 ? "before this step" : child === children[0] ? "of the left part" : "of the right part";
    const origin = el("td.tss-start.tss-width-origin", {}, children.length === 1 ? "the step before" : child === children[0] ? "the left part" : "the right part");
    const title = `The picked ${noun} is made from ${noun} ${line.name} ${table}. Go there`;
    const handle = el("button", { type: "button", "aria-label": title }, line.name);
    return el("tr", { onclick: () => this.gestures.visit(child, i), title }, el("th", { scope: "row" }, handle), ...promises, ...this.numbers(line), origin);
  }
}
