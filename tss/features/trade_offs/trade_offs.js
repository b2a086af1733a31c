// The stage beside the charts. On a phone it is below them, so a pick brings it into view.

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

// Plotly selects only what is hovered, which a first tap is not. So a click picks the nearest mark of the first trace.
const CHART_CLICK_REACH = 30;

function pickFromChart({ target, clientX: x, clientY: y }) {
  const chart = target.closest?.("[class*=st-key-tss-chart-] .js-plotly-plot");
  if (!chart) return;
  const marks = chart.querySelector(".barlayer .trace") ?? chart.querySelector(".scatterlayer .trace");
  const boxes = [...(marks?.querySelectorAll(".point") ?? [])].map((mark) => mark.getBoundingClientRect());
  const key = chart.data[0].customdata?.[nearestBox(boxes, x, y, CHART_CLICK_REACH)];
  if (key) mailbox.send({ kind: "play", key });
}

document.addEventListener("click", pickFromChart, true);
