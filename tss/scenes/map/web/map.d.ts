// What Python sends. Written from types.py by tests/stage/scene_types.py.

export interface NetworkMap {
  names: Array<string>;
  thresholds: Array<number>;
  rounds: Array<number>;
  places: Places | null;
  edge_note: string;
  bands: Array<Band>;
  curve: Curve;
}

export interface Places {
  x: Array<number>;
  y: Array<number>;
  links: Array<number>;
}

export interface Band {
  last: number;
  text: string;
  shade: number;
}

export interface Curve {
  lines: Array<CurveLine>;
  rounds: Array<number>;
  counts: Array<number>;
}

export interface CurveLine {
  name: string;
  points: Array<[number, number]>;
}
