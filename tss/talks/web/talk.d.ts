// What staging.py sends.

import { Scene } from "../../stage/web/scene.js";

/** Text, or a tag with its attributes and children. */
export type TextNode = string | [string, Record<string, string>, ...TextNode[]];

export interface Slide {
  id: string;
  title: TextNode[];
  notes: TextNode[];
  /** The kind of slide, in words. */
  about: string;
  text?: TextNode[];
  faulty?: boolean;
  /** The slide's own view, and then those for other values of λ. Empty for a slide of text. */
  views: Array<{ digest: string; latency: number | null }>;
  first?: number;
  last?: number | null;
  graphOnly?: boolean;
}

export interface Talk {
  title: string;
  slides: Slide[];
  /** By digest. Each also holds what its kind of stage reads. */
  views: Record<string, { kind: string; scene: Scene }>;
}
