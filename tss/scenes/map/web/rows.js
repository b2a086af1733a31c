// @ts-check
// The table beside a map. It is made here, because as rows it would triple what the server sends.

/** @typedef {import("./map.js").NetworkMap} NetworkMap */
/** @typedef {import("../../../stage/web/scene.js").Look} Look */

const COLUMNS = [
  { title: "Vertex", width: 2, help: "Click a name to see that vertex up close." },
  { title: "t", word: "threshold", help: "How many of its neighbours must be active for the vertex to turn." },
  { title: "Active", word: "in round", help: "The round in which the vertex turns active. A seed or a given vertex is active from round 0." },
];
/** @type {Record<string, Look>} */
const LOOKS = { idle: {}, given: { state: "active", given: true }, seed: { state: "seed" }, active: { state: "active" }, newest: { state: "active", ring: "new" } };

/** In the order of the spread, so the seeds come first. @param {NetworkMap} map @returns {import("../../../stage/web/scene.js").SceneTable} */
export function tableOf({ names, thresholds, rounds, curve }) {
  const never = curve.lines.length ? "no" : "";
  const rank = (/** @type {number} */ v) => (rounds[v] < 0 ? rounds.length + 1 : rounds[v]);
  const order = [...names.keys()].sort((u, v) => rank(u) - rank(v));
  const cells = (/** @type {number} */ v) => [names[v], String(thresholds[v]), rounds[v] < 0 ? never : String(rounds[v])];
  return { columns: COLUMNS, rows: order.map((v) => ({ vertex: v, cells: cells(v) })) };
}

/** @param {NetworkMap} map @param {import("./picture.js").Moment} moment */
export function looksAt({ rounds, given }, { round, before }) {
  const looks = rounds.map((own) => LOOKS[own < 0 || own > round ? "idle" : own === 0 ? "seed" : own > before ? "newest" : "active"]);
  for (const v of given) looks[v] = LOOKS.given;
  return looks;
}

/** @param {NetworkMap} map @param {number} v */
export function aboutVertex({ names, rounds, curve, given, barred }, v) {
  if (given.includes(v)) return `${names[v]}: given`;
  const name = barred.includes(v) ? `${names[v]} (barred)` : names[v];
  const when = rounds[v] > 0 ? `round ${rounds[v].toLocaleString("en")}` : rounds[v] ? "never active" : "seed";
  return curve.lines.length ? `${name}: ${when}` : name;
}
