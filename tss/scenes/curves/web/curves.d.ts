// What Python sends. Written from types.py by tests/stage/scene_types.py.

export interface Chart {
  name: string;
  title: string;
  x_title: string;
  x_ticks: Array<[number, string]>;
  y_ticks: Array<[number, string]>;
  points: Array<ChartPoint>;
  key: Array<["proved" | "unproved" | "none" | "bound", string]>;
  text_size: number;
}

export interface ChartPoint {
  frame: number;
  kind: "proved" | "unproved" | "none";
  x: number;
  y: number;
  bound: number | null;
  text: string;
  hint: string;
}
