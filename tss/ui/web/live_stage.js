// @ts-check
// A stage in the app. It is back at its step when its page is, a link can name the step, and it can be added to the talk.

import { button } from "../../stage/web/dom.js";
import { mount } from "../../stage/web/stage.js";
import { handOverTalk } from "./kept_talk.js";
import { mailbox } from "./mailbox.js";
import { removeSplash } from "./splash.js";

/** @import { Stage } from "../../stage/web/stage.js" */

/**
 * @typedef {object} Sent what ui/stage.py sends, as far as it matters here
 * @property {string} key
 * @property {string} story
 * @property {boolean} addable
 * @property {{ index: number, id: string } | null} [linked]
 */

/** By key. A stage that has left the page still knows its step. @type {Map<string, { stage: Stage, story: string }>} */
const lastShown = new Map();
/** @type {Set<string>} */
const followedLinks = new Set();

/** @param {() => object} gesture says which view to add */
export function addToTalkButton(gesture) {
  const add = () => {
    handOverTalk();
    mailbox.send(gesture());
  };
  const made = button("Add to talk", "plus", add, { title: "Add to talk: keep this view as a slide" });
  made.classList.add("tss-export", "tss-add-to-talk");
  return made;
}

/** @param {{ parentElement: HTMLElement, data: Sent }} component */
function show({ parentElement, data }) {
  removeSplash();
  const { key, story, linked } = data;
  const before = lastShown.get(key);
  mount(parentElement, data);
  /** @type {Stage} */
  const stage = Reflect.get(parentElement.querySelector(":scope > .tss-stage") ?? {}, "stage");
  lastShown.set(key, { stage, story });
  const adder = stage.player.element.querySelector(".tss-add-to-talk");
  if (!data.addable) adder?.remove();
  else if (!adder) stage.player.element.append(addToTalkButton(() => ({ kind: "add-to-talk", stage: key, frame: stage.player.index })));
  if (linked && !followedLinks.has(linked.id)) {
    followedLinks.add(linked.id);
    stage.player.seek(linked.index);
  } else if (before && before.stage !== stage && before.story === story) stage.player.seek(before.stage.player.index);
}

Object.assign(Reflect.get(window, "TSS"), { show });
