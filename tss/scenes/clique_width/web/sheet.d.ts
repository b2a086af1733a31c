// The parts of what Python sends that the checked scripts read.

export interface Entry {
  alpha: number[][];
  r: number[][];
  alpha_words: string;
  r_words: string;
  sums_words: string;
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
  given: string[];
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
  gamma: Sheet[];
  noGamma: string;
}

export interface Extra {
  phase: string;
  step?: number;
  chapter?: string;
  side?: string;
}

/** A button, and the gesture that it sends to the page. */
export interface Offer {
  label: string;
  title: string;
  kind: string;
}

export interface WidthData {
  panels: Panels;
  welcome: { title: string; text: string; offers: Offer[] };
  smaller?: Offer;
}
