// @ts-check
// The stage for curves: the charts, and beside them the graph with the seeds of the point that the player is on.

import { el } from "../../../stage/web/dom.js";
import { Stage, stageKinds } from "../../../stage/web/stage.js";
import { chartFigure } from "./chart.js";

/** @typedef {import("../../../stage/web/scene.js").Scene & { charts: import("./curves.js").Chart[] }} CurvesScene */

export class CurvesStage extends Stage {
  charts = el("div.tss-charts");
  drawnCharts = "";

  /** @param {HTMLElement} host @param {{ scene: CurvesScene }} data */
  constructor(host, data) {
    super(host, data);
    this.element.classList.add("tss-charted");
    this.picture.before(this.charts);
  }

  /** @param {{ scene: CurvesScene }} data */
  update(data) {
    const { charts, network } = data.scene;
    if (JSON.stringify(charts) !== this.drawnCharts) {
      this.drawnCharts = JSON.stringify(charts);
      this.charts.replaceChildren(...charts.map((chart) => chartFigure(chart, (frame) => this.pick(frame))));
    }
    this.element.classList.toggle("tss-charts-only", !network.nodes.length);
    super.update(data);
  }

  /** @param {number} frame */
  pick(frame) {
    this.player.seek(frame);
  }

  /** @param {number} index */
  showFrame(index) {
    super.showFrame(index);
    for (const point of this.charts.querySelectorAll("button")) point.ariaCurrent = Number(point.dataset.frame) === index ? "true" : null;
  }
}

Object.assign(stageKinds, { curves: CurvesStage });
