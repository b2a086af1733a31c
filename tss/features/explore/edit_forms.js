// The edits of the canvas as form fields: a card for one vertex, and tables for the keyboard.
// Fields are updated in place, never rebuilt, so that the server's answer cannot interrupt typing or tabbing.

import { button, el } from "../../stage/web/dom.js";

const FORM_ROWS = 100;

function showValue(input, value) {
  if (input.shown !== value) input.value = input.shown = value;
}

class VertexFields {
  constructor(editor) {
    const edit = (kind, more) => editor.edit({ kind, name: this.vertex, ...more });
    const setThreshold = () => {
      const input = this.threshold;
      if (input.value !== "" && input.checkValidity()) return edit("threshold", { value: Number(input.value) });
      input.value = input.shown;
      editor.say("A threshold is a whole number from 0.", true);
    };
    const rename = () => editor.rename(this.vertex, this.name.value.trim()) || (this.name.value = this.vertex);
    this.name = el("input", { type: "text", maxlength: editor.data.longestName, onchange: rename });
    this.threshold = el("input", { type: "number", min: 0, max: 1e9, step: 1, onchange: setThreshold });
    this.required = el("input", { type: "checkbox", onchange: () => edit("required", { on: this.required.checked }) });
    this.root = el("input", { type: "checkbox", onchange: () => edit("root", { on: this.root.checked }) });
    this.given = el("input", { type: "checkbox", onchange: () => edit("given", { on: this.given.checked }) });
    this.barred = el("input", { type: "checkbox", onchange: () => edit("barred", { on: this.barred.checked }) });
    this.remove = button("Delete", "erase", () => edit("delete"), { bare: true });
  }

  show(node, isRoot) {
    if (this.vertex !== node.name) this.threshold.shown = null;
    this.vertex = node.name;
    showValue(this.name, node.name);
    showValue(this.threshold, node.threshold);
    this.required.checked = node.required;
    this.root.checked = isRoot;
    this.given.checked = Boolean(node.given);
    this.barred.checked = Boolean(node.barred);
    this.given.ariaLabel = `${node.name} is given`;
    this.barred.ariaLabel = `${node.name} is barred`;
    this.name.ariaLabel = `Name of ${node.name}`;
    this.threshold.ariaLabel = `Threshold of ${node.name}`;
    this.required.ariaLabel = `${node.name} is in A`;
    this.root.ariaLabel = `${node.name} is the root`;
    this.remove.ariaLabel = `Delete ${node.name}`;
  }
}

export class VertexCard {
  constructor(editor) {
    const fields = (this.fields = new VertexFields(editor));
    const bar = () => editor.edit({ kind: "barred", name: fields.vertex, on: true });
    this.whatIf = button("What if not this one?", null, bar, { title: "Bar this seed, and solve again" });
    this.element = el(
      "div.tss-card",
      { hidden: true, role: "group", "aria-label": "Selected vertex" },
      el("label", {}, "Name", fields.name),
      el("label", {}, "Threshold", fields.threshold),
      el("label", {}, fields.required, "In A"),
      el("label", {}, fields.root, "Root"),
      el(
        "div.tss-card-more",
        {},
        el("label", { title: "Active from round 0, at no cost" }, fields.given, "Given"),
        el("label", { title: "May not be a seed, but can still turn active" }, fields.barred, "Barred"),
        this.whatIf,
      ),
      fields.remove,
      button("Close", "close", () => editor.select(null), { bare: true }),
    );
  }

  show({ nodes, root }, v, isSeed) {
    this.whatIf.hidden = !isSeed;
    this.element.hidden = v === null;
    if (v !== null) this.fields.show(nodes[v], root === v);
  }
}

// A list with a search box, of which at most FORM_ROWS rows are shown.
class FormTable {
  constructor(editor, titles, adder) {
    Object.assign(this, { editor, rows: [] });
    this.search = el("input", { type: "search", placeholder: "Find a name", "aria-label": "Find a name", oninput: () => this.show() });
    this.body = el("tbody");
    this.rest = el("p.tss-rest");
    const head = el("thead", {}, el("tr", {}, ...titles.map((title) => el("th", { scope: "col" }, title))));
    const table = el("div.tss-table", {}, el("table", {}, head, this.body), this.rest);
    this.element = el("div.tss-form", { hidden: true }, el("div.tss-adder", {}, adder, this.search), table);
  }

  show() {
    if (this.element.hidden) return;
    const wanted = this.search.value.toLowerCase();
    const items = this.items((name) => name.toLowerCase().includes(wanted));
    const count = Math.min(items.length, FORM_ROWS);
    while (this.rows.length > count) this.rows.pop().element.remove();
    while (this.rows.length < count) {
      this.rows.push(this.buildRow());
      this.body.append(this.rows.at(-1).element);
    }
    this.rows.forEach((row, index) => row.show(items[index]));
    this.rest.textContent = items.length > count ? `${items.length - count} more. Find a name to narrow the list.` : "";
  }
}

function adderForm(label, inputs, add) {
  const submit = button(label, "plus", () => form.requestSubmit());
  const onsubmit = (event) => {
    event.preventDefault();
    if (!add(...inputs.map((input) => input.value.trim()))) return;
    form.reset();
    inputs[0].focus();
  };
  const form = el("form", { onsubmit }, ...inputs, submit, el("input", { type: "submit", hidden: true }));
  return form;
}

const nameInput = (label, editor) => el("input", { type: "text", placeholder: label, "aria-label": label, maxlength: editor.data.longestName });

export class VertexForm extends FormTable {
  constructor(editor) {
    const adder = adderForm("Add vertex", [nameInput("New name", editor)], (name) => editor.addVertex({ name }));
    super(editor, ["Name", "Threshold t", "In A", "Root", "Given", "Barred", "Position", "Delete"], adder);
  }

  items(matches) {
    return [...this.editor.model.nodes.keys()].filter((v) => matches(this.editor.model.nodes[v].name));
  }

  buildRow() {
    const [editor, fields] = [this.editor, new VertexFields(this.editor)];
    let vertex;
    const nudge = (event) => {
      const step = { ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20] }[event.key];
      if (!step) return;
      event.preventDefault();
      const { x, y } = editor.model.nodes[vertex];
      editor.place(vertex, { x: x + step[0], y: y + step[1] });
    };
    const hint = () => editor.say("The arrow keys move this vertex.");
    const mover = button("Move with the arrow keys", "move", () => mover.focus(), { bare: true });
    mover.addEventListener("keydown", nudge);
    mover.addEventListener("focus", hint);
    const cells = [fields.name, fields.threshold, fields.required, fields.root, fields.given, fields.barred, mover, fields.remove];
    const point = () => editor.point(vertex, false);
    return {
      element: el("tr", { onpointerenter: point, onfocusin: point }, ...cells.map((cell) => el("td", {}, cell))),
      show(v) {
        vertex = v;
        fields.show(editor.model.nodes[v], editor.model.root === v);
      },
    };
  }
}

export class EdgeForm extends FormTable {
  constructor(editor) {
    const adder = adderForm("Add edge", [nameInput("From", editor), nameInput("To", editor)], (name, to) => editor.join(name, to));
    super(editor, ["From", "To", "Delete"], adder);
  }

  items(matches) {
    const { nodes, edges } = this.editor.model;
    return edges.map(({ from, to }) => [nodes[from].name, nodes[to].name]).filter((ends) => ends.some(matches));
  }

  buildRow() {
    let ends;
    const erase = () => this.editor.edit({ kind: "edge", name: ends[0], to: ends[1], on: false });
    const [cells, remove] = [[el("td"), el("td")], button("Delete", "erase", erase, { bare: true })];
    return {
      element: el("tr", {}, ...cells, el("td", {}, remove)),
      show(names) {
        ends = names;
        cells.forEach((cell, i) => (cell.textContent = names[i]));
        remove.ariaLabel = `Delete the edge from ${names[0]} to ${names[1]}`;
      },
    };
  }
}
