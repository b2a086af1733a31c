// The parts of sheets.py and entries.py that the checked scripts read.

export interface Entry {
  alpha: number[][];
  r: number[][];
  alpha_words: string;
  r_words: string;
}

export interface SheetLine {
  figures: number[];
  labels: Record<number, [string, string]>;
  cuts?: Record<number, [string, string, string]>;
  dropped?: [string, string, string];
}

export interface Sheet {
  labels: number[];
  notes: Record<number, [string, string]>;
  vertices: string[];
  lines: SheetLine[];
}

export interface Panels {
  labels: number[];
  latency: number;
  counting: boolean;
  help: Record<string, string>;
  operations: Record<string, [string, string]>;
  rules: Record<string, [string, string]>;
  ruleHeadings: Record<string, string>;
}
