// What pages.py and the kinds of question put in a sheet.

import type { Column, Scene } from "../../stage/web/scene.js";

export type Edge = [number, number];
/** Every second string is a name. */
export type Words = string[];

export interface SheetData {
  id: string;
  title: string;
  name: string;
  signs?: boolean;
  file?: string;
  questions: Question[];
}

export type Question = TableQuestion | SeedsQuestion | ExpressionQuestion;

interface Asked {
  title: string;
  task: string;
  rules: string[];
  marking?: string;
  scene: Scene;
}

export interface TableQuestion extends Asked {
  kind: "spread" | "tree-table";
  columns: Column[];
  /** Each cell's choices, as what is stored and what is shown. */
  rows: Array<{ vertex: number; choices: Array<Array<[string, string]>> }>;
  latency: number | null;
}

export interface SeedsQuestion extends Asked {
  kind: "seeds";
  question: { seeks: "seeds" | "rounds" | "reach"; limit: number | null; count: number | null; budget: number | null; words: string[] };
  best?: Best | null;
}

export interface Best {
  value: number | null;
  bound: number | null;
  infeasible?: boolean;
  seeds?: number[] | null;
}

export interface ExpressionQuestion extends Asked {
  kind: "expression";
  formulas: string[];
}

// Only a practice sheet has these.

export interface TableAnswers {
  right: string[][];
  order: number[];
  /** By row, column and wrong entry, an index into `texts`. */
  reasons: Array<Array<Record<string, number>>>;
  texts: Words[];
}

export interface ExpressionAnswers {
  right: Edge[];
  reasons: Array<[Edge, Words]>;
}

export interface Mark {
  tenths: number;
  summary: string;
  firstMistake: Words;
  /** Of a table: each row's outcome, and the row and column of the first mistake. */
  outcomes?: string[];
  cell?: [number, number];
}

/** What a sheet's stage is mounted with, besides what every stage takes. */
export interface Answering<Asks, Answer> {
  question: Asks;
  answer: Answer | undefined;
  onAnswer: (answer: Answer) => void;
}
