// @ts-check
// Predict mode: which row is asked next, and whether a student's numbers are the row's.

/** @import { Sheet, SheetLine } from "./sheet.js" */

/**
 * @typedef {object} Blank A cell to fill in.
 * @property {string} key
 * @property {string} name
 * @property {string[]} accepted The right numbers first.
 */

/**
 * @param {SheetLine} line
 * @returns {Blank[]}
 */
export function blanksOf(line) {
  const figures = line.figures.map((figure, i) => ({ key: `figure ${i}`, name: ["Seeds", "Active"][i], accepted: [String(figure)] }));
  const cells = Object.entries(line.labels).flatMap(([label, [offers, needs]]) => {
    const uncut = line.cuts?.[Number(label)]?.slice(0, 1) ?? [];
    return [
      { key: `offers ${label}`, name: `Label ${label} offers`, accepted: [offers, ...uncut] },
      { key: `needs ${label}`, name: `Label ${label} needs`, accepted: [needs] },
    ];
  });
  return [...figures, ...cells.filter(({ accepted }) => accepted[0])];
}

/**
 * A phone's number pad has no space, so "011" may stand for "0 1 1".
 * @param {string} typed
 * @param {string} wanted
 */
export function sameNumbers(typed, wanted) {
  const [given, numbers] = [typed.match(/-?\d+/g) ?? [], wanted.split(" ")];
  const parts = given.length === 1 && numbers.length > 1 ? [...given[0]] : given;
  return parts.map(Number).join(" ") === wanted;
}

export class RowQuiz {
  /**
   * Every row from the table of step `first` on is asked.
   * @param {Sheet[]} sheets
   * @param {number} first
   */
  constructor(sheets, first) {
    this.sheets = sheets;
    this.open = sheets.flatMap(({ lines }, step) => (step < first ? [] : lines.map((_, line) => ({ step, line }))));
    /** @type {string[] | null} What was wrong with the answer for the current row. Null while it is asked. */
    this.slips = null;
    this.guessed = false;
    this.right = this.wrong = 0;
  }

  /** The row that is asked, or has just been answered. Nothing after it may be seen. */
  get current() {
    return this.open.at(0);
  }

  /**
   * @param {Record<string, string>} typed By the key of each blank.
   * @param {boolean} keeps
   */
  answer(typed, keeps) {
    const { step, line: position } = this.open[0];
    const line = this.sheets[step].lines[position];
    const missed = blanksOf(line).filter(({ key, accepted }) => !accepted.some((each) => sameNumbers(typed[key] ?? "", each)));
    this.slips = missed.map(({ key, name, accepted }) => `${name}: ${accepted[0]}${typed[key]?.trim() ? `, not ${typed[key].trim()}` : ""}.`);
    if (keeps === Boolean(line.dropped)) this.slips.push(`The row is ${keeps ? "dropped" : "kept"}.`);
    this.guessed = true;
    if (this.slips.length) this.wrong += 1;
    else this.right += 1;
  }

  reveal() {
    this.slips = [];
    this.guessed = false;
  }

  next() {
    this.open.shift();
    this.slips = null;
  }

  score() {
    const left = this.open.length - (this.slips ? 1 : 0);
    const parts = [this.right + this.wrong && `${this.right} of ${this.right + this.wrong} right`, left && `${left} to go`];
    return parts.filter(Boolean).join(", ") || "All shown";
  }
}
