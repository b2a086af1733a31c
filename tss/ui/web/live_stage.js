// @ts-check
// A stage in the app. It is back at its step when its page is, and a link can name the step.

import { mount } from "../../stage/web/stage.js";
import { removeSplash } from "./splash.js";

/** @import { Stage } from "../../stage/web/stage.js" */

/**
 * @typedef {object} Sent what ui/stage.py sends, as far as it matters here
 * @property {string} key
 * @property {string} story
 * @property {{ index: number, id: string } | null} [linked]
 */

/** By key. A stage that has left the page still knows its step. @type {Map<string, { stage: Stage, story: string }>} */
const lastShown = new Map();
/** @type {Set<string>} */
const followedLinks = new Set();

/** @param {{ parentElement: HTMLElement, data: Sent }} component */
function show({ parentElement, data }) {
  if (removeSplash()) app.sweep();
  const { key, story, linked } = data;
  const before = lastShown.get(key);
  mount(parentElement, data);
  /** @type {Stage} */
  const stage = Reflect.get(parentElement.querySelector(":scope > .tss-stage") ?? {}, "stage");
  lastShown.set(key, { stage, story });
  if (linked && !followedLinks.has(linked.id)) {
    followedLinks.add(linked.id);
    stage.player.seek(linked.index);
  } else if (before && before.stage !== stage && before.story === story) stage.player.seek(before.stage.player.index);
}

const app = Object.assign(Reflect.get(window, "TSS"), { show });
