// What Python sends. Written from scene.py by tests/stage/scene_types.py.

export interface Scene {
  title: string;
  network: Drawing;
  frames: Array<Frame>;
  table: SceneTable | null;
  legend: Array<LegendItem>;
  builds?: boolean;
  seeds?: Array<string>;
  opens_at?: number;
  curve?: Curve;
}

export interface Drawing {
  nodes: Array<Node>;
  edges: Array<Record<string, number>>;
  options: string;
  root: number | null;
  legend?: Array<LegendItem>;
  headings?: Array<Heading>;
}

export interface Frame {
  label?: string;
  caption?: string;
  round?: number;
  looks?: Record<number, Look>;
  marks?: Record<number, Look>;
  arrows?: Array<[number, number]>;
  built?: Array<[number, number]>;
  restarts?: boolean;
  marked_edges?: Array<[number, number]>;
  cells?: Record<number, Record<number, string>>;
  row?: number;
  extra?: Record<string, any>;
}

export interface SceneTable {
  columns: Array<Column>;
  rows: Array<VertexRow>;
  sorted_by?: number;
}

export interface LegendItem {
  text: string;
  look?: Look;
  inside?: string;
  line?: "arrow" | "marked";
}

export interface Curve {
  lines: Array<CurveLine>;
  rounds: Array<number>;
  counts: Array<number>;
}

export interface Node {
  id: number;
  name: string;
  x: number;
  y: number;
  threshold: number | "";
  required: boolean;
  given?: boolean;
  barred?: boolean;
}

export interface Heading {
  text: string;
  x: number;
  y: number;
}

export interface Look {
  state?: "idle" | "active" | "seed";
  ring?: "" | "new" | "focus" | "mark";
  required?: boolean;
  added?: boolean;
  badge?: string;
  missed?: boolean;
  given?: boolean;
  barred?: boolean;
  hue?: number;
  faint?: boolean;
  region?: number;
  tint?: number;
}

export interface Column {
  title: string;
  word?: string;
  help?: string;
  group?: string;
  width?: number;
  reveals?: "round" | "outcome";
}

export interface VertexRow {
  vertex: number | null;
  cells: Array<string>;
  depth?: number;
  frame?: number;
}

export interface CurveLine {
  name: string;
  points: Array<[number, number]>;
}
