// @ts-check
// What an edit does to the picture, at once. What it does to the instance is decided in gestures.py.

/** @typedef {{ name: string, x: number, y: number, threshold: number, required: boolean, given?: boolean, barred?: boolean }} Vertex */
/** @typedef {{ nodes: Vertex[], edges: { from: number, to: number }[], root: number | null }} Model */

/** @param {Model} model is changed in place @param {Record<string, any>} gesture */
export function sketch(model, gesture) {
  const find = (/** @type {string} */ name) => model.nodes.findIndex((node) => node.name === name);
  const { kind, name, x, y, on } = gesture;
  const v = find(name);
  if (kind === "add" && v < 0) {
    model.nodes.push({ name, x, y, threshold: 1, required: true });
    if ("from" in gesture) sketch(model, { kind: "edge", name, to: gesture.from, on: true });
  }
  if (kind === "all-required") for (const node of model.nodes) node.required = on;
  if (v < 0) return;
  if (kind === "move") Object.assign(model.nodes[v], { x, y });
  if (kind === "rename") model.nodes[v].name = gesture.to;
  if (kind === "threshold") model.nodes[v].threshold = gesture.value;
  if (kind === "required") model.nodes[v].required = on;
  if (kind === "given" || kind === "barred") Object.assign(model.nodes[v], on && { given: false, barred: false }, { [kind]: on });
  if (kind === "root") model.root = on ? v : null;
  if (kind === "edge" && find(gesture.to) >= 0) {
    const ends = [v, find(gesture.to)];
    model.edges = model.edges.filter(({ from, to }) => !(ends.includes(from) && ends.includes(to)));
    if (on) model.edges.push({ from: ends[0], to: ends[1] });
  }
  if (kind === "merge" && find(gesture.to) >= 0) {
    const others = model.edges.flatMap(({ from, to }) => (from === v ? [to] : to === v ? [from] : []));
    for (const u of others) if (u !== find(gesture.to)) sketch(model, { kind: "edge", name: gesture.to, to: model.nodes[u].name, on: true });
    if (model.root === v) model.root = find(gesture.to);
    sketch(model, { kind: "delete", name });
  }
  if (kind === "delete") {
    const shifted = (/** @type {number} */ u) => (u > v ? u - 1 : u);
    model.nodes.splice(v, 1);
    model.edges = model.edges.filter(({ from, to }) => from !== v && to !== v);
    model.edges = model.edges.map(({ from, to }) => ({ from: shifted(from), to: shifted(to) }));
    model.root = model.root === null || model.root === v ? null : shifted(model.root);
  }
}
