// The stage beside the charts. On a phone it is below them, so a pick brings it into view.

import { CurvesStage } from "../../scenes/curves/web/curves_stage.js";
import { Stage, stageKinds } from "../../stage/web/stage.js";
import { mailbox } from "../../ui/web/mailbox.js";
import { nearestBox } from "./nearest_box.js";

stageKinds.tradeOffs = class extends Stage {
  update(data) {
    const picked = this.data && data.picks !== this.data.picks;
    super.update(data);
    if (picked) this.element.scrollIntoView({ block: "nearest" });
  }
};

// On the page the curves only pick what the other stage plays. They step on their own while they are presented.
stageKinds.pickedCurves = class extends CurvesStage {
  constructor(host, data) {
    super(host, data);
    const { backward, playButton, forward, slider, label, speed } = this.player;
    for (const control of [...backward, playButton, ...forward, slider, label, speed]) control.classList.add("tss-stepping");
    this.element.dispatchEvent(new Event("focusin")); // with two stages, none would have the keys until a click
  }

  update(data) {
    const wanted = this.presenting ? this.shownLabel : data.playing;
    super.update(data);
    const index = data.scene.frames.findIndex(({ label }) => label === wanted);
    if (index >= 0) this.player.go(index);
  }

  showFrame(index) {
    super.showFrame(index);
    this.shownLabel = this.scene.frames[index].label;
  }

  pick(frame) {
    super.pick(frame);
    if (!this.presenting) mailbox.send({ kind: "play", key: this.shownLabel });
  }

  present(on) {
    super.present(on);
    if (!on && this.shownLabel !== this.data.playing) this.pick(this.player.index);
    else if (!on) this.player.pause();
  }

  press(event) {
    return this.presenting ? super.press(event) : document.querySelector("[data-kind=tradeOffs]")?.stage.press(event);
  }
};

// Plotly selects only what is hovered, which a first tap is not. So a click picks the nearest bar.
const CHART_CLICK_REACH = 30;

function pickFromChart({ target, clientX: x, clientY: y }) {
  const chart = target.closest?.(".st-key-tss-chart-rivals .js-plotly-plot");
  if (!chart) return;
  const marks = chart.querySelector(".barlayer .trace");
  const boxes = [...(marks?.querySelectorAll(".point") ?? [])].map((mark) => mark.getBoundingClientRect());
  const key = chart.data[0].customdata?.[nearestBox(boxes, x, y, CHART_CLICK_REACH)];
  if (key) mailbox.send({ kind: "play", key });
}

document.addEventListener("click", pickFromChart, true);
