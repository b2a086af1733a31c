// A table in step with the player. Only the rows near the viewport exist, so a step is quick at any length.

import { columnWidths, sum } from "./column_widths.js";
import { inReadingOrder } from "./direction.js";
import { el } from "./dom.js";
import { explain } from "./help.js";
import { cellsKnownIn } from "./later_rounds.js";
import { nextSorting, rowOrder } from "./row_order.js";

const ROWS_ALWAYS_BUILT = 80;
const SPARE_ROWS = 6;
const FEWEST_ROWS_TO_SEARCH = 16;

export class TableView {
  // `gestures` holds hover(v), pick(v, row) and perhaps find(v). A row's index is its place in the scene, however they are sorted.
  constructor(gestures, label = "Table of vertices") {
    Object.assign(this, { gestures, rows: [], cells: [], looks: [], built: new Map(), hovered: null, order: null });
    const seek = { oninput: () => this.search(), onkeydown: (event) => event.key === "Enter" && this.pickFound() };
    this.query = el("input", { type: "search", placeholder: "Find a name", "aria-label": "Find a name", ...seek });
    this.found = el("span", { role: "status" });
    this.head = el("thead");
    this.columns = el("colgroup");
    this.body = el("tbody", { onpointerleave: () => gestures.hover(null) });
    [this.above, this.below] = [0, 1].map(() => el("tbody.tss-spacer", { "aria-hidden": "true" }, el("tr")));
    this.table = el("table", {}, this.columns, this.head, this.above, this.body, this.below);
    const attributes = { tabindex: 0, role: "region", "aria-label": label, onscroll: () => this.fill() };
    this.element = el("div.tss-table", attributes, this.table);
    new ResizeObserver(() => requestAnimationFrame(() => this.starts && this.fill())).observe(this.element);
  }

  forget() {
    Object.assign(this, { cells: [], looks: [], current: undefined, hovered: null });
  }

  setTable({ columns, rows, sorted_by: column }, scene = null) {
    Object.assign(this, { rows, described: columns });
    const kind = JSON.stringify([columns, column]);
    if (kind !== this.kind) this.sorting = column === undefined ? null : { column, descending: false };
    this.kind = kind;
    this.rowOf = new Map(rows.map((row, index) => [row.vertex, index]));
    // A column that only the frames fill has nothing to sort by.
    const isTree = rows.some((row) => row.depth !== undefined);
    this.table.classList.toggle("tss-nested", isTree);
    const sorts = columns.map((_, i) => !isTree && rows.some((row) => row.cells[i] !== rows[0].cells[i]));
    const layout = JSON.stringify([columns, sorts, rows.map((row) => row.vertex)]);
    if (layout !== this.layout) this.build(columns, sorts);
    this.layout = layout;
    this.setWidths(columns, scene);
    this.arrange();
  }

  setWidths(columns, scene) {
    const { widths, styles, leastEm, wraps } = columnWidths(columns, this.rows, scene, this.rows.length <= ROWS_ALWAYS_BUILT);
    Object.assign(this, { wraps, nameWidth: widths[0], width: sum(widths) });
    this.table.classList.toggle("tss-wrapping", wraps);
    this.table.style.minWidth = `${leastEm}em`;
    this.columns.replaceChildren(...styles.map((style) => el("col", { style: `width:${style}` })));
  }

  build(columns, sorts) {
    const { rows } = this;
    this.forget();
    this.query.value = "";
    this.built.clear();
    this.body.replaceChildren();
    this.table.setAttribute("aria-rowcount", rows.length + 1);
    this.starts = columns.map((column, i) => i > 0 && column.group !== columns[i - 1].group);
    const groups = [];
    columns.forEach((column, i) => {
      if (i && !this.starts[i]) groups.at(-1).colSpan += 1;
      else groups.push(el(column.group ? "th.tss-start" : "td", {}, column.group ?? ""));
    });
    const titles = (this.titles = columns.map(({ title, word }, i) => {
      const name = sorts[i] ? el("button", { type: "button", "aria-label": `Sort by ${title}` }, title) : el("span", {}, title);
      const onclick = () => sorts[i] && this.sort(i);
      return el(this.starts[i] ? "th.tss-start" : "th", { scope: "col", onclick }, name, word && el("small", {}, word));
    }));
    columns.forEach(({ help }, i) => help && explain(titles[i], help));
    const grouped = new Set(columns.map((column) => column.group).filter(Boolean)).size > 1;
    this.head.replaceChildren(...(grouped ? [el("tr.tss-groups", {}, ...groups)] : []), el("tr", {}, ...titles));
    if (rows.length < FEWEST_ROWS_TO_SEARCH || rows[0].vertex === null) return;
    this.head.prepend(el("tr.tss-find", {}, el("td", { colspan: columns.length }, this.query, this.found)));
  }

  arrange() {
    // Sorted by the hidden cells, the order would give them away.
    const known = this.lastKnown === undefined ? this.rows : this.rows.map(({ cells }) => ({ cells: cellsKnownIn(this.described, cells, this.lastKnown) }));
    const order = rowOrder(known, this.sorting, this.query.value);
    if (String(order) !== String(this.order)) {
      this.built.clear();
      this.body.replaceChildren();
    }
    this.order = order;
    this.titles.forEach((title, i) => (title.ariaSort = i !== this.sorting?.column ? null : this.sorting.descending ? "descending" : "ascending"));
    this.found.textContent = !this.query.value.trim() ? "" : order.length ? `${order.length.toLocaleString("en")} found` : "No such name";
  }

  rearrange() {
    this.arrange();
    this.element.scrollTop = 0;
    this.fill();
  }

  sort(column) {
    this.sorting = nextSorting(this.sorting, column);
    this.rearrange();
  }

  firstFound() {
    return this.query.value.trim() ? this.rows[this.order[0]]?.vertex ?? null : null;
  }

  search() {
    this.rearrange();
    this.gestures.hover(this.firstFound());
  }

  pickFound() {
    if (this.firstFound() !== null) (this.gestures.find ?? this.gestures.pick)(this.firstFound(), this.order[0]);
  }

  show({ cells, looks }, current) {
    Object.assign(this, { cells, looks, current });
    this.fill();
    if (current !== undefined) this.reveal(current);
  }

  // Undefined shows every round.
  hideAfter(round) {
    if (round === this.lastKnown) return;
    this.lastKnown = round;
    this.arrange();
    this.fill();
  }

  markVertex(v, reveal) {
    this.hovered = v;
    if (reveal && v !== null && this.rowOf?.has(v)) this.reveal(this.rowOf.get(v));
    this.fill();
  }

  rowHeight() {
    return this.body.firstChild?.getBoundingClientRect().height || 28;
  }

  reveal(index) {
    const row = this.wraps ? this.built.get(index) : null;
    const [height, view] = [row?.offsetHeight ?? this.rowHeight(), this.element];
    const room = view.clientHeight - this.head.offsetHeight;
    const top = row ? row.offsetTop - this.body.firstChild.offsetTop : (this.order?.indexOf(index) ?? index) * height;
    if (top < 0) return;
    if (top >= view.scrollTop && top + height <= view.scrollTop + room + 1) return;
    view.scrollTop = top - (room - height) / 2;
    this.fill();
  }

  fill() {
    const count = (this.order ?? this.rows).length;
    let [from, to] = [0, count];
    let height = 0;
    if (to > ROWS_ALWAYS_BUILT) {
      height = this.rowHeight();
      const screenful = Math.ceil((this.element.clientHeight || innerHeight) / height);
      from = Math.max(0, Math.min(Math.floor(this.element.scrollTop / height), to - screenful) - SPARE_ROWS);
      to = Math.min(to, from + screenful + 2 * SPARE_ROWS);
    }
    this.above.firstChild.style.height = `${from * height}px`;
    this.below.firstChild.style.height = `${(count - to) * height}px`;
    const shown = Array.from({ length: to - from }, (_, i) => this.order?.[from + i] ?? from + i);
    for (const [index, row] of this.built) {
      if (shown.includes(index)) continue;
      row.remove();
      this.built.delete(index);
    }
    for (let i = shown.length - 1; i >= 0; i--) {
      const index = shown[i];
      if (!this.built.has(index)) {
        this.built.set(index, this.body.insertBefore(this.buildRow(index, from + i), this.built.get(shown[i + 1]) ?? null));
      }
      this.updateRow(index);
    }
  }

  buildRow(index, place) {
    const vertex = this.rows[index].vertex;
    const hover = () => this.gestures.hover(vertex);
    const name = el("button", { type: "button", onfocus: hover, onblur: () => this.gestures.hover(null) });
    const cells = this.starts.slice(1).map((start) => el(start ? "td.tss-start" : "td"));
    const attributes = { "aria-rowindex": place + 2, onpointerenter: hover, onclick: () => this.gestures.pick(vertex, index) };
    return el("tr", attributes, el("th", { scope: "row" }, name), ...cells);
  }

  updateRow(index) {
    const [row, vertex] = [this.built.get(index), this.rows[index].vertex];
    cellsKnownIn(this.described, this.cells[index] ?? this.rows[index].cells, this.lastKnown).forEach((text, column) => {
      const cell = column ? row.children[column] : row.firstChild.firstChild;
      if (cell.shown !== text) Object.assign(cell, { shown: text, textContent: text, title: inReadingOrder(text) });
    });
    const { depth, frame } = this.rows[index];
    if (depth !== undefined) row.style.setProperty("--tss-depth", depth);
    row.classList.toggle("tss-leads-to-frame", frame !== undefined);
    const look = this.looks[vertex] ?? {};
    row.dataset.state = look.state ?? "idle";
    row.dataset.ring = look.ring ?? "";
    row.classList.toggle("tss-pointed", vertex !== null && vertex === this.hovered);
    if (index === this.current) row.setAttribute("aria-current", "step");
    else row.removeAttribute("aria-current");
  }
}
