// @ts-check
// A stage of any kind, as a slide. It is always in the presentation view, and the talk has the screen and the keys.

import { stageKinds } from "../../stage/web/stage.js";

/** @import { Talk } from "./talk.js" */

let stagesMade = 0;

/** @param {HTMLElement} host @param {Talk["views"][string]} view */
export function mountSlide(host, view) {
  const Kind = stageKinds[/** @type {"plain"} */ (view.kind)];
  class SlideStage extends Kind {
    presenting = true;

    get step() {
      return this.player.index ?? 0;
    }

    present() {}

    press() {
      return false;
    }

    /** For a key that the talk passes on. @param {Pick<KeyboardEvent, "key" | "target" | "repeat">} event */
    pass(event) {
      return super.press(/** @type {KeyboardEvent} */ (event));
    }
  }
  // A key of its own, or it would take up the camera and the tab of an earlier stage.
  const data = { ...view, key: `slide-${++stagesMade}`, view: "", story: "", start: "first" };
  const stage = new SlideStage(host, data);
  stage.element.classList.add("tss-presenting");
  stage.receive(data);
  return stage;
}
