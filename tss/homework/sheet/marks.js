// @ts-check
// How a practice sheet marks itself. Tested against tss/homework/kinds, which marks the hand-ins.

import { adjacencyOf, counted, Replay } from "./spreading.js";

/** @import { Edge, ExpressionAnswers, Mark, SeedsQuestion, TableAnswers, TableQuestion } from "./sheet.js" */

const FULL = 100;
/** @type {Mark} */
const UNANSWERED = { tenths: 0, summary: "Not answered.", firstMistake: [] };

const numberOf = (/** @type {string} */ entry) => (entry === "inf" || entry === "never" ? Infinity : Number(entry));
const same = (/** @type {string[]} */ row, /** @type {string[]} */ other) => row.join("|") === other.join("|");

/**
 * The round after the t-th of `rounds`.
 * @param {number[]} rounds
 * @param {number} t
 */
function roundAfter(rounds, t) {
  return 1 + ([0, ...[...rounds].sort((a, b) => a - b || 0)][t] ?? Infinity);
}

/**
 * Each row for v that the rule allows, given the other rows.
 * @type {Record<TableQuestion["kind"], (question: TableQuestion, v: number, rows: Map<number, string[]>) => string[][]>}
 */
const FOLLOW = {
  spread({ scene: { network } }, v, rows) {
    const around = adjacencyOf(network)[v].map((u) => numberOf(rows.get(u)?.[0] ?? "0"));
    const round = roundAfter(around, Number(network.nodes[v].threshold));
    return [[round === Infinity ? "never" : String(round)]];
  },
  "tree-table"({ scene: { network }, latency }, v, rows) {
    const [order, t] = [[...rows.keys()], Number(network.nodes[v].threshold)];
    const children = adjacencyOf(network)[v].filter((u) => order.indexOf(u) < order.indexOf(v));
    const cell = (/** @type {number} */ u, /** @type {number} */ column) => numberOf(rows.get(u)?.[column] ?? "");
    const maxPath = 1 + Math.max(-1, ...children.map((u) => cell(u, 3)));
    const deadline = Number(latency) - maxPath;
    const act = children.filter((u) => cell(u, 2) < deadline).sort((a, b) => a - b);
    const round = roundAfter(children.map((u) => cell(u, 2)), t);
    /** @type {(own: number, path: number, decision: string) => string[]} */
    const row = (own, path, decision) => [String(maxPath), act.join(" ") || "none", own === Infinity ? "inf" : String(own), String(path), decision];
    if (!maxPath && !network.nodes[v].required) return [row(round, -1, "unneeded")];
    const seeded = [...(deadline <= 0 ? ["b"] : []), ...(act.length + Number(v !== network.root) < t ? ["a"] : [])];
    if (seeded.length) return seeded.map((decision) => row(0, -1, decision));
    return [act.length < t ? row(round, maxPath, "c") : row(round, -1, "children")];
  },
};

/**
 * @param {TableQuestion & TableAnswers} question
 * @param {string[][]} answer
 * @returns {Mark}
 */
function markTable(question, answer) {
  const { kind, rows, right, order, reasons, texts } = question;
  if (rows.every(({ choices }, i) => choices.every((cell, column) => cell.length === 1 || !answer[i][column]))) return UNANSWERED;
  // The table is marked as if each blank held the right value. So a blank costs its own row, and no other.
  const filled = answer.map((row, i) => row.map((entry, column) => entry || right[i][column]));
  const byVertex = new Map(rows.map(({ vertex }, i) => [vertex, filled[i]]));
  /** @type {string[]} */
  let outcomes = rows.map(({ vertex }, i) => {
    if (same(filled[i], right[i])) return "right";
    return FOLLOW[kind](question, vertex, byVertex).some((row) => same(row, filled[i])) ? "carried" : "wrong";
  });
  const count = (/** @type {string} */ outcome) => outcomes.filter((own) => own === outcome).length;
  const slips = count("wrong");
  const forgiven = answer.map(([entry]) => (kind === "spread" ? entry !== "never" || slips < 2 : slips < Math.max(2, count("right"))));
  outcomes = outcomes.map((own, i) => (own === "carried" && !forgiven[i] ? "wrong" : own));
  outcomes = outcomes.map((own, i) => (own !== "wrong" && answer[i].includes("") ? "blank" : own));

  const carried = count("carried");
  const summary = [
    `${count("right")} of ${rows.length} rows are right`,
    carried ? `, and ${carried} more follow${carried === 1 ? "s" : ""} rightly from an earlier slip.` : ".",
    count("blank") ? ` Unfinished: ${count("blank")}.` : "",
  ].join("");
  const mark = { tenths: Math.floor((FULL * (count("right") + carried)) / rows.length), summary, outcomes };
  const urgency = (/** @type {number} */ i) => (kind === "spread" ? Math.min(numberOf(answer[i][0]), numberOf(right[i][0])) : 0);
  const [first] = [...outcomes.keys()].filter((i) => outcomes[i] === "wrong").sort((i, j) => urgency(i) - urgency(j));
  if (first === undefined) return { ...mark, firstMistake: [] };
  const column = order.find((own) => filled[first][own] !== right[first][own]) ?? 0;
  return { ...mark, firstMistake: texts[reasons[first][column][answer[first][column]]], cell: [first, column] };
}

/**
 * @param {SeedsQuestion} question
 * @param {number[]} seeds
 * @returns {Mark}
 */
function markSeeds(question, seeds) {
  if (!seeds.length) return UNANSWERED;
  const [replay, fewest, size] = [new Replay(question, seeds), Number(question.best?.value), counted(seeds.length, "seed")];
  if (replay.value === null) return { tenths: 0, summary: `A set of ${size} that does not work.`, firstMistake: replay.nearestMiss() };
  if (seeds.length <= fewest) return { tenths: FULL, summary: `A smallest set: ${size}.`, firstMistake: [] };
  const spare = [...seeds].sort((a, b) => a - b).find((v) => new Replay(question, seeds.filter((u) => u !== v)).value !== null);
  return {
    tenths: Math.max(1, Math.floor((FULL * fewest ** 2) / seeds.length ** 2)),
    summary: `A set of ${size} that works. The smallest has ${fewest}.`,
    firstMistake: spare === undefined ? ["No one seed can be dropped, but another set is smaller."] : ["It also works without ", replay.nodes[spare].name, "."],
  };
}

/**
 * @param {ExpressionAnswers} question
 * @param {Edge[]} edges
 * @returns {Mark}
 */
function markEdges({ right, reasons }, edges) {
  if (!edges.length) return UNANSWERED;
  const [drawn, wanted] = [edges, right].map((list) => new Set(list.map(String)));
  const found = [...drawn].filter((edge) => wanted.has(edge)).length;
  const extra = drawn.size - found;
  return {
    tenths: Math.floor((FULL * Math.max(0, found - extra)) / wanted.size),
    summary: `${found} of ${wanted.size} edges are drawn${extra ? `, and ${counted(extra, "edge")} too many` : ""}.`,
    firstMistake: reasons.find(([pair]) => drawn.has(String(pair)) !== wanted.has(String(pair)))?.[1] ?? [],
  };
}

/** @type {Record<string, (question: any, answer: any) => Mark>} */
export const MARKERS = { spread: markTable, "tree-table": markTable, seeds: markSeeds, expression: markEdges };
