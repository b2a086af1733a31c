// @ts-check
// The map's canvas. Edges are painted once for each camera, so a step paints only dots.

import { button, el, paletteOf, shortened } from "../../../stage/web/dom.js";
import PALETTES from "../../../stage/web/palette.json" with { type: "json" };
import { extentOf, fitted, nearestDot, spotOf, zoomed } from "./camera.js";
import { dotRadii, lengthOfLinks, linkOpacity, paintDots, paintLinks } from "./picture.js";
import { followPointer } from "./pointer.js";
import { aboutVertex } from "./rows.js";
import STYLE from "./style.json" with { type: "json" };

/** @typedef {import("./map.js").NetworkMap} NetworkMap */
/** @typedef {import("./camera.js").Camera} Camera */
/** @typedef {import("./camera.js").Point} Point */

const REACH = 14; // pixels from a dot that still point at it
const CLOSE_UP = 6; // times the whole map
const CLOSEST = 200;
const [BUTTONS, NARROW] = [34, 500]; // pixels kept free for the zoom buttons, and too few to spare them

export class MapView {
  /** @type {NetworkMap | undefined} */
  map;
  /** @type {Camera | null} Null shows it all, at any size. */
  camera = null;
  /** @type {ImageData | null} */
  links = null;
  /** @type {number | null} */
  pointed = null;
  moment = { round: 0, before: 0 };
  extent = { x: 1, y: 1 };
  linkLength = 0;
  request = 0;

  /** @param {{ hover(v: number | null): void, pick(v: number): void }} gestures */
  constructor(gestures) {
    /** @type {HTMLCanvasElement} */
    this.canvas = el("canvas", { role: "img" });
    this.pointer = el("div.tss-map-pointer", { hidden: true }, el("span"));
    this.waiting = el("p.tss-map-waiting", {}, "The map is on its way. The curve and the table already play.");
    const bare = { bare: true };
    const zoom = el(
      "div.tss-zoom",
      {},
      button("Zoom in", "plus", () => this.zoom(1.5), bare),
      button("Zoom out", "minus", () => this.zoom(1 / 1.5), bare),
      button("Fit the graph", "fit", () => this.look(null), bare),
    );
    this.element = el("div.tss-map", {}, this.canvas, this.waiting, this.pointer, zoom);
    followPointer(this.canvas, {
      hover: (at) => gestures.hover(at && this.dotAt(at)),
      click: (at) => {
        const v = this.dotAt(at);
        if (v !== null) gestures.pick(v);
      },
      pan: ({ x, y }) => this.look({ ...this.seen(), left: this.seen().left + x, top: this.seen().top + y }),
      zoom: (factor, at) => this.zoom(factor, at),
    });
    this.resizes = new ResizeObserver(() => this.look(this.camera));
    this.resizes.observe(this.element);
  }

  /** The camera stays for as long as the map keeps its outline, also while no map is shown. @param {NetworkMap | undefined} map */
  setMap(map) {
    this.map = map;
    this.waiting.hidden = !(this.canvas.hidden = !map?.places);
    if (!map?.places) return this.point(null);
    const length = lengthOfLinks(map.places);
    const extent = extentOf(map.places);
    const same = length === this.linkLength && extent.x === this.extent.x && extent.y === this.extent.y;
    Object.assign(this, { extent, linkLength: length });
    this.look(same ? this.camera : null);
  }

  /** @param {import("./picture.js").Moment} moment */
  show(moment) {
    this.moment = moment;
    this.redraw();
  }

  /** @param {number | null} v */
  point(v) {
    this.pointed = v;
    const { map, pointer } = this;
    pointer.hidden = v === null || !map?.places;
    this.canvas.style.cursor = v === null ? "" : "pointer";
    if (v === null || !map?.places) return;
    const { x, y } = spotOf(this.seen(), map.places, v);
    pointer.style.translate = `${x}px ${y}px`;
    pointer.classList.toggle("tss-leftward", x > this.element.clientWidth / 2);
    pointer.firstChild.textContent = shortened(aboutVertex(map, v), 70);
  }

  /** @param {number} v */
  closeUp(v) {
    if (!this.map?.places) return;
    const { x, y } = spotOf(this.seen(), this.map.places, v);
    const { scale, left, top } = zoomed(this.seen(), Math.max(1, (CLOSE_UP * this.whole().scale) / this.seen().scale), { x, y });
    this.look({ scale, left: left + this.middle().x - x, top: top + this.middle().y - y });
  }

  whole() {
    const { clientWidth: width, clientHeight: height } = this.element;
    return fitted(this.extent, width > NARROW ? width - BUTTONS : width, height);
  }

  seen() {
    return this.camera ?? this.whole();
  }

  middle() {
    return { x: this.element.clientWidth / 2, y: this.element.clientHeight / 2 };
  }

  /** @param {number} factor */
  zoom(factor, at = this.middle()) {
    const now = this.seen().scale / this.whole().scale;
    this.look(now * factor <= 1 ? null : zoomed(this.seen(), Math.min(factor, CLOSEST / now), at));
  }

  /** @param {Camera | null} camera */
  look(camera) {
    Object.assign(this, { camera, links: null });
    this.point(this.pointed);
    this.redraw();
  }

  /** @param {Point} at */
  dotAt(at) {
    return this.map?.places ? nearestDot(this.seen(), this.map.places, at, REACH) : null;
  }

  /** @returns {"light" | "dark"} */
  theme() {
    return paletteOf(this.element) === PALETTES.dark ? "dark" : "light";
  }

  // One paint for any number of changes before the next screen refresh.
  redraw() {
    this.request ||= requestAnimationFrame(() => {
      this.request = 0;
      this.paint();
    });
  }

  paint() {
    const { map, canvas } = this;
    const density = Math.min(2, devicePixelRatio);
    const [width, height] = [this.element.clientWidth, this.element.clientHeight].map((size) => Math.round(size * density));
    if (!map?.places || !width || !height) return;
    const [theme, camera] = [this.theme(), zoomed(this.seen(), density, { x: 0, y: 0 })];
    const area = this.extent.x * this.extent.y * this.seen().scale ** 2;
    if (this.links?.width !== width || this.links.height !== height) {
      this.links = new ImageData(width, height);
      Object.assign(canvas, { width, height });
      const opacity = density * linkOpacity(area, this.linkLength * this.seen().scale);
      paintLinks(this.links, map.places, camera, theme, PALETTES[theme].paper, opacity);
    }
    const pixels = new ImageData(this.links.data.slice(), width);
    const { dot, seed } = dotRadii(area, map.rounds, map.barred.length);
    paintDots(pixels, map, map.places, camera, theme, this.moment, { dot: density * dot, seed: density * seed });
    canvas.getContext("2d")?.putImageData(pixels, 0, 0);
  }

  /** @param {NetworkMap} map @returns {HTMLElement[]} */
  legendEntries({ bands, edge_note: edgeNote, given, barred }) {
    const { seed, seedEdge, idle, link, rounds: shades } = STYLE[this.theme()];
    /** @param {string} shape @param {string} colour @param {string} text */
    const entry = (shape, colour, text) => el("li", {}, el(`span.tss-map-${shape}`, { style: `background:${colour};color:${seedEdge}` }), text);
    const rounds = bands.map((band, i) => entry("dot", shades[band.shade], i ? band.text : `round ${band.text}`));
    const signs = /** @type {const} */ ([["given", given], ["barred", barred]])
      .filter(([, vertices]) => vertices.length)
      .map(([word]) => entry(word, STYLE[this.theme()][word], word));
    return [entry("seed", seed, "seed"), ...signs, ...rounds, entry("dot", idle, "not active"), entry("link", link, edgeNote)];
  }

  destroy() {
    this.resizes.disconnect();
    cancelAnimationFrame(this.request);
  }
}
