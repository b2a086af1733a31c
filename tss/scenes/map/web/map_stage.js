// @ts-check
// A stage that can also play a scene with a map: dots in the graph's place, and the curve above the table.

import { Stage, stageKinds } from "../../../stage/web/stage.js";
import { MapView } from "./map_view.js";
import { looksAt, tableOf } from "./rows.js";

/** @typedef {import("../../../stage/web/scene.js").Scene & {map?: import("./map.js").NetworkMap}} Scene */

export class MapStage extends Stage {
  /** @type {Scene | undefined} The scene, if it has a map. */
  mapped;

  /** @param {HTMLElement} host @param {object} data */
  constructor(host, data) {
    super(host, data);
    this.map = new MapView({ hover: (v) => this.point(v, false), pick: (v) => this.click({ vertex: v }) });
    this.canvas.append(this.map.element);
    this.map.element.addEventListener("pointerdown", () => this.element.focus({ preventScroll: true }));
  }

  /** @param {object} data */
  forget(data) {
    super.forget(data);
    this.map.point(null);
  }

  /** @param {{ scene: Scene }} data */
  update(data) {
    const { map } = data.scene;
    this.mapped = map && { ...data.scene, table: tableOf(map), curve: map.curve };
    this.element.classList.toggle("tss-mapped", Boolean(map));
    this.map.setMap(map);
    super.update({ ...data, scene: this.mapped ?? data.scene });
  }

  // The stage calls this when the theme changes, too.
  showLegend() {
    if (!this.mapped?.map) return super.showLegend();
    this.legend.replaceChildren(...this.map.legendEntries(this.mapped.map));
    this.map.look(this.map.camera);
  }

  /** @param {number} index */
  showFrame(index) {
    super.showFrame(index);
    if (!this.mapped?.map) return;
    const { frames, map } = this.mapped;
    const moment = { round: frames[index].round ?? 0, before: frames[index - 1]?.round ?? 0 };
    this.map.show(moment);
    this.map.canvas.ariaLabel = `Map of ${map.names.length} vertices. ${frames[index].caption}`;
    this.table.show({ cells: [], looks: looksAt(map, moment) });
  }

  /** @param {number | null} v @param {boolean} fromGraph */
  point(v, fromGraph) {
    if (!this.mapped) return super.point(v, fromGraph);
    this.map.point(v);
    this.table.markVertex(v, fromGraph);
  }

  /** @param {{ vertex: number | null }} hit */
  click(hit) {
    if (this.mapped && hit.vertex !== null) this.map.closeUp(hit.vertex);
    super.click(hit);
  }

  /** @param {boolean} on */
  present(on) {
    super.present(on);
    this.map.look(null);
  }

  destroy() {
    this.map.destroy();
    super.destroy();
  }
}

Object.assign(stageKinds, { map: MapStage });
