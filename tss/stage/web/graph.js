// The canvas: a vis-network that draws looks, keeps its camera, and reports gestures.

import { el, paletteOf, shortened } from "./dom.js";
import { Labels, roomFor } from "./labels.js";
import { LONGEST_DRAWN_NAME, namesAll, nameSize, seedsToName } from "./names.js";
import { dotGrowth, isAfar, paintDots, paintInfluence, paintLines, paintText, paintVertex, RADIUS, traceShape } from "./paint.js";
import { paintRegions } from "./regions.js";

const cameras = new Map(); // by stage, so that zoom and pan survive a visit to another page
const CLICK_SLOP = 6;
const LARGEST_FIT = 1.6;

export class GraphView {
  // `gestures` may hold hover(v), click({vertex, edge, point}), drag(v, point), drop(v, point), canDrag() and shown().
  constructor(key, gestures, still) {
    Object.assign(this, { key, gestures, still, nodes: [], edges: [], band: null });
    this.element = el("div.tss-graph", { role: "img" });
    this.forget();
    this.element.addEventListener("pointerdown", (event) => this.press(event), true);
    this.element.addEventListener("pointermove", (event) => this.track(event));
    this.element.addEventListener("pointerup", (event) => this.release(event));
    this.element.addEventListener("pointercancel", () => this.endGesture());
    this.element.addEventListener("pointerleave", () => gestures.hover(null));
    if (still) this.element.addEventListener("wheel", (event) => event.stopPropagation(), true);
  }

  forget() {
    Object.assign(this, { hovered: null, selected: null, picture: { looks: [], arrows: [], trail: [], built: [], marked: [] } });
    this.element.classList.remove("tss-on-vertex");
  }

  start(options) {
    this.nodeSet = new vis.DataSet();
    this.edgeSet = new vis.DataSet();
    options.nodes = { shape: "custom", ctxRenderer: (node) => this.renderer(node) };
    Object.assign(options.interaction, { dragView: !this.still, zoomView: !this.still });
    this.network = new vis.Network(this.element, { nodes: this.nodeSet, edges: this.edgeSet }, options);
    if (this.still) this.element.querySelectorAll("*").forEach((part) => (part.style.touchAction = "auto"));
    this.element.firstChild.removeAttribute("tabindex");
    this.network.on("beforeDrawing", (ctx) => this.drawUnder(ctx));
    this.network.on("afterDrawing", (ctx) => this.drawOver(ctx));
    for (const name of ["zoom", "dragEnd"]) this.network.on(name, () => this.remember(false));
    this.drawFromAfarInBulk(this.network.renderer);
    this.resizes = new ResizeObserver(() => this.resize());
    this.resizes.observe(this.element);
  }

  // vis-network spends most of a step on per-item bookkeeping, which dots with no text can do without.
  drawFromAfarInBulk(renderer) {
    const steps = {
      _drawEdges: (ctx) => paintLines(ctx, this.edges.map(({ from, to }) => [this.nodes[from], this.nodes[to]]), this.colours[this.builds ? "rule" : "edge"], 0.7 / this.network.getScale()),
      _drawArrows: () => {},
      _drawNodes: (ctx) => {
        this.drawLines(ctx);
        paintDots(ctx, this.colours, this.nodes, this.picture.looks, this.network.getScale());
        return {};
      },
    };
    for (const [name, inBulk] of Object.entries(steps)) {
      const oneByOne = renderer[name].bind(renderer);
      const afar = () => isAfar(this.network.getScale(), this.nodes.length);
      renderer[name] = (ctx, ...rest) => (afar() ? inBulk : oneByOne)(ctx, ...rest);
    }
  }

  // The camera moves only when `view` changes: for another graph, or another layout.
  setGraph({ nodes, edges, options, root, headings }, view, builds) {
    if (!this.network) this.start(JSON.parse(options));
    if (builds !== this.builds || !this.colours) {
      this.builds = builds;
      this.recolour();
    }
    const reshaped = JSON.stringify([nodes.map(({ x, y }) => [x, y]), edges]);
    if (this.gesture?.moved && this.nodes[this.gesture.vertex]?.name !== nodes[this.gesture.vertex]?.name) {
      this.endGesture();
    }
    Object.assign(this, { nodes, edges, root, headings, labels: null });
    if (reshaped !== this.shape) {
      if (view === this.view) this.remember(false); // an edited graph stays put, whatever is resized later
      this.shape = reshaped;
      this.edgeSet.clear();
      this.nodeSet.remove(this.nodeSet.getIds().filter((id) => id >= nodes.length));
      this.nodeSet.update(nodes.map(({ x, y }, id) => ({ id, x, y })));
      this.edgeSet.add(edges.map((edge, id) => ({ ...edge, id })));
    }
    if (view === this.view) return;
    this.view = view;
    const camera = cameras.get(this.key);
    this.size();
    if (camera?.view === view && !camera.fitted) this.look(camera.position, camera.scale, false);
    else this.fit();
  }

  recolour() {
    this.colours = paletteOf(this.element);
    this.network.setOptions({ edges: { color: { color: this.colours.edge, opacity: this.builds ? 0.2 : 1 } } });
  }

  show(picture) {
    this.picture = picture;
    this.gestures.shown?.();
    this.redraw();
  }

  // One paint for any number of changes before the next screen refresh.
  redraw() {
    this.network?.body.emitter.emit("_requestRedraw");
  }

  destroy() {
    this.resizes?.disconnect();
    this.network?.destroy();
  }

  size() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !height || (width === this.width && height === this.height)) return false;
    Object.assign(this, { width, height, labels: null });
    this.network.setSize(`${width}px`, `${height}px`);
    return true;
  }

  resize() {
    const [{ x, y }, scale, height] = [this.network.getViewPosition(), this.network.getScale(), this.height];
    if (!this.size()) return;
    if (this.fitted) this.fit();
    else this.look({ x, y: y + (this.height - height) / 2 / scale }, scale, false); // the top edge stays
  }

  fit() {
    if (!this.width) return void (this.fitted = true);
    if (!this.nodes.length) return this.look({ x: 0, y: 0 }, 1.1, true);
    const count = this.nodes.length;
    const all = namesAll(count, this.width * this.height);
    const [across, down] = all ? [4, 3] : [26, 16]; // the names of seeds may stand further out
    let [scale, room] = [LARGEST_FIT * Math.max(1, this.height / 480), null];
    // Names grow as the picture shrinks, and then need more room.
    for (let tries = all || this.headings ? 4 : 1, last; tries && scale !== last; tries--) {
      last = scale;
      room = all ? new Labels(this, scale, [...this.nodes.keys()]).extent() : roomFor(this.nodes, nameSize(this.headings ? scale : 1, count), this.headings);
      scale = Math.max(1e-4, Math.min(scale, (this.width / 2 - across) / room.across, (this.height / 2 - down) / room.down));
    }
    this.fittedScale = scale;
    this.look({ x: room.x, y: room.y }, scale, true);
  }

  // Once the typeface has loaded, names have other widths.
  remeasure() {
    this.labels = null;
    if (this.fitted) this.fit();
    else this.redraw();
  }

  reveal(v) {
    const [node, scale] = [this.nodes[v], this.network.getScale()];
    const { x, y } = this.network.canvasToDOM(node);
    if (isAfar(scale, this.nodes.length)) this.look({ x: node.x, y: node.y }, 0.8, false);
    else if (Math.min(x, y, this.width - x, this.height - y) < 10) this.look({ x: node.x, y: node.y }, scale, false);
  }

  zoom(factor) {
    this.look(this.network.getViewPosition(), this.network.getScale() * factor, false);
  }

  look(position, scale, fitted) {
    this.network.moveTo({ position, scale });
    // vis-network culls vertices by where it last saw them, so the first paint after a jump may leave some out.
    this.network.body.emitter.emit("_redraw");
    this.redraw();
    this.remember(fitted);
  }

  remember(fitted) {
    this.fitted = fitted;
    const [position, scale] = [this.network.getViewPosition(), this.network.getScale()];
    cameras.set(this.key, { view: this.view, position, scale, fitted });
  }

  moveVertex(v, point) {
    Object.assign(this.nodes[v], point);
    Object.assign(this.network.body.nodes[v], point);
    this.shape = this.labels = null;
    this.redraw();
  }

  renderer({ ctx, id, x, y }) {
    const node = this.nodes[id];
    const look = this.picture.looks[id] ?? { required: node?.required };
    return {
      nodeDimensions: { width: 2 * RADIUS, height: 2 * RADIUS },
      drawNode: () => {
        this.drawLines(ctx);
        if (node) paintVertex(ctx, this.colours, x, y, look, String(node.threshold));
      },
    };
  }

  drawUnder(ctx) {
    this.linesDrawn = false;
    paintRegions(ctx, this.colours, this.nodes, this.edges, this.picture.looks, dotGrowth({ state: "seed" }, this.network.getScale()));
  }

  // Runs before the first vertex is drawn: over vis-network's edges, and under every vertex.
  drawLines(ctx) {
    if (!this.linesDrawn) paintInfluence(ctx, this.colours, this.nodes, this.picture, this.network.getScale());
    this.linesDrawn = true;
  }

  drawOver(ctx) {
    this.drawLines(ctx);
    const [scale, centre, pixels] = [this.network.getScale(), this.network.getViewPosition(), this.width * this.height];
    const afar = isAfar(scale, this.nodes.length);
    const all = namesAll(this.nodes.length, pixels) && (!afar || scale >= 0.75 * this.fittedScale);
    const wanted = all ? [...this.nodes.keys()] : seedsToName(this.picture.looks.slice(0, this.nodes.length), pixels, afar);
    if (!this.labels?.suits(scale, wanted)) this.labels = new Labels(this, scale, wanted);
    const inView = ({ x, y }) => Math.abs(x - centre.x) < this.width / 2 / scale + 60 && Math.abs(y - centre.y) < this.height / 2 / scale + 60;
    this.labels.paint(ctx, this.colours, this.picture.looks, inView);
    this.element.classList.toggle("tss-afar", afar);
    this.drawPointers(ctx, scale);
  }

  drawPointers(ctx, scale) {
    if (this.band) paintLines(ctx, [this.band], this.colours.mark, 3 / scale);
    for (const v of new Set([this.selected, this.hovered])) {
      const node = this.nodes[v];
      if (!node) continue;
      const radius = Math.max(RADIUS + (this.picture.looks[v]?.ring ? 9 : 4), 10 / scale);
      traceShape(ctx, node.x, node.y, radius, false);
      ctx.strokeStyle = this.colours.mark;
      ctx.lineWidth = 3 / scale;
      ctx.stroke();
      if (node.name.length > LONGEST_DRAWN_NAME || !this.labels.named.has(v)) {
        paintText(ctx, this.colours, node.x, node.y - radius - 11 / scale, shortened(node.name, 60), 15 / scale);
      }
    }
  }

  pointOf(event) {
    const box = this.element.getBoundingClientRect();
    const { x, y } = this.network.DOMtoCanvas({ x: event.clientX - box.left, y: event.clientY - box.top });
    return { x: Math.round(x), y: Math.round(y) };
  }

  // The nearest of `items` within `reach`, by `distance`, as an index.
  nearest(items, distance, reach) {
    let best = null;
    items.forEach((item, index) => {
      const away = distance(item);
      if (away <= reach) [best, reach] = [index, away];
    });
    return best;
  }

  vertexAt({ x, y }) {
    const reach = Math.max(RADIUS + 5, 12 / this.network.getScale());
    return this.nearest(this.nodes, (node) => Math.hypot(node.x - x, node.y - y), reach);
  }

  edgeAt({ x, y }) {
    const distance = (edge) => {
      const [a, b] = [this.nodes[edge.from], this.nodes[edge.to]];
      const [dx, dy] = [b.x - a.x, b.y - a.y];
      const along = Math.min(1, Math.max(0, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1)));
      return Math.hypot(a.x + along * dx - x, a.y + along * dy - y);
    };
    return this.nearest(this.edges, distance, 12 / this.network.getScale());
  }

  press(event) {
    if (!event.isPrimary || event.button) return this.endGesture();
    const vertex = this.vertexAt(this.pointOf(event));
    const drags = vertex !== null && Boolean(this.gestures.canDrag?.());
    this.gesture = { vertex, drags, x: event.clientX, y: event.clientY, moved: false };
    if (drags || this.still) event.stopPropagation(); // or vis-network would pan
    if (drags) this.element.setPointerCapture(event.pointerId);
  }

  track(event) {
    const point = this.pointOf(event);
    const gesture = this.gesture;
    if (gesture) gesture.moved ||= Math.hypot(event.clientX - gesture.x, event.clientY - gesture.y) > CLICK_SLOP;
    if (gesture?.moved && gesture.drags) this.gestures.drag(gesture.vertex, point);
    this.gestures.hover(this.vertexAt(point));
  }

  release(event) {
    const [gesture, point] = [this.gesture, this.pointOf(event)];
    this.endGesture();
    if (!gesture) return;
    if (!gesture.moved) {
      this.gestures.click({ vertex: gesture.vertex, edge: gesture.vertex === null ? this.edgeAt(point) : null, point });
    } else if (gesture.drags) this.gestures.drop(gesture.vertex, point);
  }

  endGesture() {
    this.gesture = this.band = null;
    this.redraw();
  }
}
