// @ts-check

/** @import { Frame } from "../../stage/web/scene.js" */

/**
 * The frame of a view with another λ that stands for frame `index`: as far into the same chapter, or its end for its end.
 * @param {Frame[]} frames
 * @param {number} index
 * @param {Frame[]} others
 */
export function matchingFrame(frames, index, others) {
  if (index >= frames.length - 1) return others.length - 1;
  const inChapter = (/** @type {Frame} */ frame) => frame.extra?.chapter === frames[index].extra?.chapter;
  const [start, end] = [others.findIndex(inChapter), others.findLastIndex(inChapter)];
  if (frames === others || start < 0) return Math.min(index, others.length - 1);
  return index === frames.findLastIndex(inChapter) ? end : Math.min(end, start + index - frames.findIndex(inChapter));
}
