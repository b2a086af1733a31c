// @ts-check
// Starts an exported talk. The address names the slide, so that a reload stays on it.

import { button } from "../stage/web/dom.js";
import { pageData } from "../stage/web/page_data.js";
import { TalkPlayer } from "./web/talk_player.js";

function toggleFullScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else document.documentElement.requestFullscreen?.().catch(() => {});
}

const player = new TalkPlayer({
  buttons: [button("Full screen", "fit", toggleFullScreen, { bare: true, title: "Full screen (F)" })],
  keys: { f: toggleFullScreen, F5: toggleFullScreen },
  onSlide: (number) => location.replace(`#${number + 1}`),
});
document.querySelector("main")?.append(player.element);
player.load(pageData(), (Number(location.hash.slice(1)) || 1) - 1);
document.addEventListener("keydown", (event) => player.press(event) && event.preventDefault());
