// One node's table, as pruned rows or as γ entries, with the picked line's sources under it in the same columns.
// sheets.py says what a sheet holds.

import { el } from "../../web/dom.js";
import { widthHue, widthReveal, widthSymbol } from "./width_tree.js";

export const widthPromise = (promise, word = "round") => (promise === null ? "never" : promise ? `${word} ${promise}` : "seed");

export class SheetView {
  // `gestures` holds pick(line) and visit(step, line).
  constructor(gestures) {
    this.gestures = gestures;
    [this.head, this.body, this.foot] = ["thead", "tbody", "tfoot"].map((tag) => el(tag));
    this.table = el("table", {}, this.head, this.body, this.foot);
    this.scroller = el("div.tss-width-rows", { role: "region", "aria-label": "Table at this node", tabindex: 0 }, this.table);
    this.why = el("p.tss-width-working", { "aria-live": "polite", tabindex: 0 });
    this.element = el("div.tss-width-sheet", {}, this.scroller, this.why);
  }

  show(panels, view, step, picked) {
    const focused = this.table.contains(document.activeElement);
    const sheet = panels[view][step];
    Object.assign(this, { panels, view, step });
    if (sheet !== this.sheet) {
      this.sheet = sheet;
      this.table.dataset.view = view;
      this.head.replaceChildren(...(view === "gamma" ? this.gammaHead() : this.prunedHead()));
      const rows = sheet.lines.map((line, i) => this.row(line, line.dropped ? "✕" : String(i + 1), this.origin(line), () => this.gestures.pick(i)));
      this.body.replaceChildren(...rows);
      this.scroller.scrollTop = 0;
    }
    [...this.body.rows].forEach((row, i) => {
      row.ariaCurrent = i === picked ? "true" : null;
      row.querySelector("button").tabIndex = i === picked ? 0 : -1;
    });
    const line = sheet.lines[picked];
    this.foot.replaceChildren(...(line?.sources ?? []).map(([child, i]) => this.sourceRow(child, i)));
    const name = line?.dropped ? "Dropped. " : `${view === "gamma" ? "Entry" : "Row"} ${picked + 1}. `;
    this.why.replaceChildren(...(line ? [el("b", {}, name), line.why] : ["This table is empty."]));
    this.fit();
    const row = this.body.rows[picked];
    if (!row) return;
    if (focused) row.querySelector("button").focus({ preventScroll: true });
    const across = this.scroller.scrollLeft;
    widthReveal(this.scroller, row, { top: this.head.offsetHeight, bottom: this.foot.offsetHeight });
    this.scroller.scrollLeft = across;
  }

  // Short tables get larger type, and many labels or rounds get smaller type before the table scrolls sideways.
  fit() {
    const tooWide = () => this.scroller.scrollWidth > this.scroller.clientWidth;
    const tooTall = () => this.head.offsetHeight + this.foot.offsetHeight + 2 * (this.body.rows[0]?.offsetHeight ?? 0) > this.scroller.clientHeight + 2;
    const short = this.view === "pruned" && this.panels.pruned.every(({ lines }) => lines.length <= 5);
    for (const size of [...(short ? [1.25] : []), 1, 0.9, 0.8, 0.7]) {
      this.table.style.fontSize = `${size}em`;
      this.table.classList.toggle("tss-width-tight", size < 1 && this.view === "pruned");
      if (!tooWide() && !tooTall()) break;
    }
  }

  chip(label) {
    return el("span.tss-width-chip", { style: widthHue(this.panels.labels.indexOf(label) + 1) }, `label ${label}`);
  }

  prunedHead() {
    const { labels, notes } = this.sheet;
    const rounds = Array.from({ length: this.panels.latency }, (_, i) => i + 1).join(" ");
    const title = (text, word) => el("th", { scope: "col", rowspan: 2 }, text, word && el("small", {}, word));
    const groups = labels.map((label) => el("th.tss-start", { scope: "colgroup", colspan: 2, title: "Neighbours that the label has yet to get" }, this.chip(label), el("small", {}, notes[label])));
    const kind = (spec, text) => el(spec, { scope: "col", title: `By round: ${rounds}` }, el("span.tss-width-kind", {}, text), el("span.tss-width-rounds", {}, rounds));
    const last = title(this.panels.tree[this.step].children.length ? "From" : "Promise");
    last.classList.add("tss-start");
    const seeds = [title("Row"), title("Seeds"), this.panels.counting && title("Active")];
    if (labels.length) seeds.findLast(Boolean).append(el("span.tss-width-by", {}, "round"));
    return [el("tr", {}, ...seeds, ...groups, last), el("tr", {}, ...labels.flatMap(() => [kind("th.tss-start", "offers"), kind("th", "needs")]))];
  }

  gammaHead() {
    const { labels, notes } = this.sheet;
    const columns = () => {
      const chips = labels.map((label) => {
        const [own, side] = (notes[label] ?? String(label)).split(" ");
        const style = widthHue(this.panels.labels.indexOf(Number(own)) + 1);
        return el("span.tss-width-chip", { style, title: `Label ${notes[label] ?? label}` }, own, side && el("span", {}, side));
      });
      return el("div.tss-width-matrix", {}, el("i"), el("div", {}, ...chips));
    };
    const title = (text, word, ...more) => el("th", { scope: "col" }, text, word && el("small", {}, word), ...more);
    const matrices = [title("α", "turn active, by round and label", columns()), title("r", "outside help", columns())];
    return [el("tr", {}, title("Entry"), ...matrices, title("γ"), title(this.panels.tree[this.step].children.length ? "From" : "Active"))];
  }

  // As in the paper, a row for each round and a column for each label.
  matrix(line, which) {
    const columns = this.sheet.labels.map((label) => line.labels[label][which].split(" "));
    if (!columns[0][0]) return "–";
    const rounds = el("i", {}, ...columns[0].map((_, i) => el("span", {}, String(i + which))));
    const cells = columns.map((column) => el("span", {}, ...column.map((value) => el("span", { "data-zero": value === "0" }, value))));
    return el("div.tss-width-matrix", {}, rounds, el("div", {}, ...cells));
  }

  row(line, name, origin, onclick) {
    const figures = line.figures.map((figure) => el("td", {}, String(figure)));
    const values = (spec, text = "") => el(`${spec}.tss-width-values`, { "data-zero": !/[1-9]/.test(text) }, text);
    const cells =
      this.view === "gamma"
        ? [el("td", {}, this.matrix(line, 0)), el("td", {}, this.matrix(line, 1)), ...figures]
        : [...figures, ...this.sheet.labels.flatMap((label) => [values("td.tss-start", line.labels[label]?.[0]), values("td", line.labels[label]?.[1])])];
    const handle = el("button", { type: "button", "aria-label": line.dropped && "Dropped row" }, name);
    const last = el("td.tss-start.tss-width-origin", {}, origin, line.dropped && el("small", {}, `(${line.dropped})`));
    return el("tr", { onclick, "data-dropped": Boolean(line.dropped) }, el("th", { scope: "row" }, handle), ...cells, last);
  }

  origin({ sources, promise }) {
    if (promise !== undefined) return widthPromise(promise);
    return sources.map(([, i]) => i + 1).join(" + ");
  }

  sourceRow(child, i) {
    const { children } = this.panels.tree[this.step];
    const side = children.length === 1 ? "below" : child === children[0] ? "left" : "right";
    const origin = el("span", {}, `${side}: `, ...widthSymbol(this.panels.tree[child]));
    const row = this.row(this.panels[this.view][child].lines[i], `↳ ${i + 1}`, origin, () => this.gestures.visit(child, i));
    row.title = row.querySelector("button").ariaLabel = `It came from number ${i + 1} of step ${child + 1}. Go there`;
    return row;
  }
}
