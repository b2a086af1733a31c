// @ts-check
// Explore's stage, but for drawing: from the map to a neighbourhood and back, a better answer on offer, and the curve below.

import { MapStage } from "../../scenes/map/web/map_stage.js";
import { CurveView, frameOfRound } from "../../stage/web/curve.js";
import { button, el, shortened } from "../../stage/web/dom.js";
import { mailbox } from "../../ui/web/mailbox.js";
import { Holding } from "./holding.js";

/**
 * @typedef {object} News what page.py sends
 * @property {import("../../scenes/map/web/map_stage.js").Scene} scene
 * @property {string} view
 * @property {boolean} partial the scene is a neighbourhood, around its first node
 * @property {import("./holding.js").Tag} answer
 * @property {boolean} held
 * @property {string} offer
 * @property {{ curve: import("../../stage/web/scene.js").Curve, about: string[] }} below
 */

export class ExploreStage extends MapStage {
  /** @type {News | undefined} */
  news;
  holding = new Holding((gesture) => mailbox.send(gesture));

  /** @param {HTMLElement} host @param {News} data */
  constructor(host, data) {
    super(host, data);
    this.offer = el("div.tss-offer", { role: "status", hidden: true }, el("span"), button("Show it", null, () => this.holding.release()));
    this.footer.append(this.offer);

    const name = el("input", { type: "text", "aria-label": "Draw around vertex", placeholder: "its name", enterkeyhint: "go" });
    const onsubmit = (/** @type {Event} */ event) => {
      event.preventDefault();
      if (name.value.trim()) this.centreOn(this.mapped?.map?.names.includes(name.value) ? name.value : name.value.trim());
      name.select();
    };
    this.finder = el("form.tss-finder", { onsubmit }, el("span", {}, "Draw around vertex"), name);
    this.mapHint = el("p.tss-map-hint", {}, "Each dot is a vertex. Click one to see its neighbourhood.");
    this.whereabouts = el("span");
    this.wayBack = el("div.tss-way-back", {}, button("Whole network", "back", () => this.centreOn(null)), this.whereabouts);
    this.picture.prepend(this.wayBack);

    this.curves = new CurveView();
    this.about = el("section");
    this.below = host.appendChild(el("div.tss-below", {}, this.curves.element, this.about));
  }

  /** @param {string | null} name null goes back to the map */
  centreOn(name) {
    this.player.pause();
    mailbox.send({ kind: "centre", name });
  }

  /** @param {News} news */
  receive(news) {
    if (this.holding.admits(this.news?.answer, news, Boolean(this.presenting))) super.receive(news);
  }

  /** @param {News} news */
  update(news) {
    const [before, { scene, partial, answer, offer, below }] = [this.news, news];
    this.news = news;
    super.update(news);
    const moved = before?.view !== news.view;
    if (moved && answer && JSON.stringify(before?.answer) === JSON.stringify(answer) && (partial || scene.map)) {
      this.player.seek(frameOfRound(scene.frames, before?.scene.frames[this.leftAt ?? 0]?.round ?? 0));
    }
    if (moved && partial) this.point(0, true);

    this.offer.hidden = !offer;
    this.offer.firstChild.textContent = offer;
    this.wayBack.hidden = !partial;
    const { nodes } = scene.network;
    if (partial) this.whereabouts.textContent = `${nodes.length} of the vertices, around ${shortened(nodes[0].name, 30)}`;
    const home = partial ? this.wayBack : scene.map ? this.toolbar : null;
    if (!home) this.finder.remove();
    else if (this.finder.parentElement !== home) home.append(this.finder);
    if (!scene.map) this.mapHint.remove();
    else this.toolbar.append(this.mapHint);

    this.curves.setCurve(below.curve);
    this.curves.element.hidden = Boolean(scene.map) && below.curve.lines.length < 2;
    this.about.replaceChildren(el("strong", {}, "This graph"), ...below.about.map((text) => el("p", {}, text)));
  }

  /** @param {{ vertex: number | null }} hit */
  click(hit) {
    if (this.mapped?.map && hit.vertex !== null) this.centreOn(this.mapped.map.names[hit.vertex]);
    else super.click(hit);
  }

  /** @param {boolean} on */
  present(on) {
    super.present(on);
    if (!on && this.holding.asked !== null) this.holding.release();
  }

  destroy() {
    this.below.remove();
    super.destroy();
  }
}
