// What Python sends. Written from types.py by tests/stage/scene_types.py.

import type { Curve } from "../../../stage/web/scene.js";

export interface NetworkMap {
  names: Array<string>;
  thresholds: Array<number>;
  rounds: Array<number>;
  given: Array<number>;
  barred: Array<number>;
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
