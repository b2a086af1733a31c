// @ts-check
// The activation process and the verdict on a set of seeds, with no server. Tested against tss/scenes/challenge/game.py.

/** @import { Drawing, Frame, Look } from "../../stage/web/scene.js" */
/** @import { Verdict } from "../../scenes/challenge/web/seed_stage.js" */
/** @import { Best, SeedsQuestion } from "./sheet.js" */

const MOST_LISTED = 6;

/**
 * @param {number} number
 * @param {string} singular
 */
export function counted(number, singular, plural = `${singular}s`) {
  return `${number} ${number === 1 ? singular : plural}`;
}

/** @param {Drawing} network */
export function adjacencyOf({ nodes, edges }) {
  const adjacency = nodes.map(() => /** @type {number[]} */ ([]));
  for (const { from, to } of edges) {
    adjacency[from].push(to);
    adjacency[to].push(from);
  }
  return adjacency;
}

export class Replay {
  /**
   * @param {SeedsQuestion} asked
   * @param {number[]} seeds
   */
  constructor({ scene, question }, seeds) {
    this.nodes = scene.network.nodes;
    this.adjacency = adjacencyOf(scene.network);
    this.question = question;
    this.seeds = seeds;
    this.everyone = this.nodes.map((_, v) => v);
    /** When each vertex turns if the spread is left to run. */
    this.roundOf = this.everyone.map((v) => (seeds.includes(v) || this.nodes[v].given ? 0 : Infinity));
    let end = 0;
    for (; ; end++) {
      const next = this.everyone.filter((v) => this.roundOf[v] === Infinity && this.helpers(v, end).length >= Number(this.nodes[v].threshold));
      if (!next.length) break;
      for (const v of next) this.roundOf[v] = end + 1;
    }
    const { seeks, limit, count, budget } = question;
    this.counted = this.everyone.filter((v) => seeks === "reach" || count !== null || this.nodes[v].required);
    const times = this.counted.map((v) => this.roundOf[v]).sort((a, b) => a - b || 0);
    /** The round by which enough vertices are active. */
    this.met = [0, ...times][count ?? times.length] ?? Infinity;
    this.last = Math.min(end, seeks === "rounds" ? this.met : (limit ?? end));
    this.reached = this.counted.filter((v) => this.roundOf[v] <= this.last).length;
    this.overBudget = budget !== null && seeds.length > budget;
    const fails = this.overBudget || (seeks !== "reach" && this.met > this.last);
    /** What the goal counts. Null if the seeds are no answer. */
    this.value = fails ? null : { seeds: seeds.length, rounds: this.met, reach: this.reached }[seeks];
  }

  /**
   * @param {number} v
   * @param {number} round
   */
  helpers(v, round) {
    return this.adjacency[v].filter((u) => this.roundOf[u] <= round);
  }

  /** @param {number[]} vertices */
  listed(vertices) {
    const names = vertices.map((v) => this.nodes[v].name);
    if (names.length > MOST_LISTED) names.splice(MOST_LISTED - 1, Infinity, `${names.length - MOST_LISTED + 1} more`);
    return [names.slice(0, -1).join(", "), names.at(-1)].filter(Boolean).join(" and ");
  }

  /** @returns {Frame[]} */
  frames() {
    if (!this.roundOf.includes(0) && !this.last) return [{ label: "No seeds", caption: "" }];
    return Array.from({ length: this.last + 1 }, (_, round) => {
      const newest = this.everyone.filter((v) => this.roundOf[v] === round);
      const [looks, marks] = [/** @type {Record<number, Look>} */ ({}), /** @type {Record<number, Look>} */ ({})];
      for (const v of this.everyone.filter((v) => this.roundOf[v] > round)) {
        looks[v] = { badge: `${this.helpers(v, round).length}/${this.nodes[v].threshold}` };
        if (round === this.last && this.nodes[v].required) marks[v] = { missed: true };
      }
      for (const v of newest) {
        looks[v] = this.nodes[v].given ? { state: "active", given: true } : { state: round ? "active" : "seed", badge: "" };
        if (round) marks[v] = { ring: "new" };
      }
      const influenced = newest.filter((v) => this.nodes[v].threshold);
      const arrows = influenced.flatMap((v) => this.helpers(v, round - 1).map((u) => /** @type {[number, number]} */ ([u, v])));
      const caption = round
        ? `${this.listed(newest)} turn${newest.length === 1 ? "s" : ""} active.`
        : `The spread starts from ${counted(this.seeds.length, "seed")}.`;
      return { label: `Round ${round} of ${this.last}`, caption, looks, marks, arrows };
    });
  }

  /**
   * @param {Best | null} [best] The solver's answer. A sheet to hand in has none.
   * @returns {Verdict}
   */
  verdict(best) {
    const [{ value, seeds }, { seeks, words }] = [this, this.question];
    const [[word, unbeaten, beaten], did] = [words, this.achievement()];
    /** @type {(outcome: Verdict["outcome"], title: string, sentence: string, reasons?: string[]) => Verdict} */
    const said = (outcome, title, sentence, reasons = []) => ({ outcome, title, sentence, reasons });
    if (best?.infeasible) return said("fails", "This one cannot be done", "No set of seeds does all that it asks.");
    if (value !== null && value === best?.bound) return said("best", "Solved", `${did} ${unbeaten}`);
    if (!seeds.length) return said("untried", "Your move", "Click a vertex to make it a seed. Click it again to take it back.");
    if (value === null) return said("fails", this.overBudget ? "Over budget" : "Not yet", did, this.nearestMiss());
    if (best?.value == null) return said("works", "It works", `${did} Could another set do better?`);
    if (seeks === "reach" ? best.value > value : best.value < value) {
      return said("works", seeks === "reach" ? "Not the most yet" : `It works, but is not ${word}`, `${did} ${beaten}`);
    }
    const title = value === best.value ? "Level with the solver" : "Better than the solver";
    return said("unproved", title, `${did} The solver found nothing better, but has no proof that nothing is.`);
  }

  achievement() {
    const [{ seeks, limit, count, budget }, size] = [this.question, this.seeds.length];
    const rounds = seeks === "rounds" && this.value !== null ? this.value : limit;
    const what = seeks === "reach" || count !== null ? "vertices" : "required vertices";
    const parts = [
      `Your ${counted(size, "seed")} activate${size === 1 ? "s" : ""} ${this.reached} of the ${this.counted.length} ${what}`,
      rounds === null ? "." : ` within ${counted(rounds, "round")}.`,
      this.overBudget ? ` That is over the budget of ${budget}.` : "",
    ];
    return parts.join("");
  }

  /** Why the vertex that came nearest to being in time was not. */
  nearestMiss() {
    const touched = (/** @type {number} */ v) => Number(this.helpers(v, this.last).length > 0);
    const missed = this.counted.filter((v) => this.roundOf[v] > this.last);
    if (!missed.length || this.met <= this.last) return [];
    const [v] = missed.sort((u, w) => this.roundOf[u] - this.roundOf[w] || touched(w) - touched(u));
    const [{ name, threshold }, late] = [this.nodes[v], this.roundOf[v] !== Infinity];
    const helpers = this.helpers(v, late ? this.last - 1 : this.nodes.length);
    const [needs, has] = [counted(Number(threshold), "active neighbour"), helpers.length ? `only ${helpers.length}, from ${this.listed(helpers)}` : "none"];
    if (!late) return [`${name} never turns active: it needs ${needs} and gets ${has}.`];
    const why = this.last ? `It needed ${needs} by round ${this.last - 1}, and had ${has}.` : "With a round limit of 0, only seeds are in time.";
    return [`${name} is late: it would turn active in round ${this.roundOf[v]}. ${why}`];
  }
}
