// @ts-check
// Mouse, wheel and fingers on the map, as four gestures.

/** @typedef {import("./camera.js").Point} Point */

const CLICK_SLOP = 6;

/**
 * @param {HTMLElement} element
 * @param {{ hover(at: Point | null): void, click(at: Point): void, pan(by: Point): void, zoom(factor: number, at: Point): void }} on
 */
export function followPointer(element, on) {
  /** @type {Map<number, Point>} */
  const down = new Map();
  let dragging = false;
  const pointOf = (/** @type {MouseEvent} */ event) => {
    const { left, top } = element.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  const apart = (/** @type {Point} */ a, /** @type {Point} */ b) => Math.hypot(a.x - b.x, a.y - b.y);
  element.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    down.set(event.pointerId, pointOf(event));
    dragging = down.size > 1;
    element.setPointerCapture(event.pointerId);
  });
  element.addEventListener("pointermove", (event) => {
    const [from, to] = [down.get(event.pointerId), pointOf(event)];
    if (!from) return on.hover(to);
    dragging ||= apart(from, to) > CLICK_SLOP;
    if (!dragging) return;
    down.set(event.pointerId, to);
    const other = [...down.values()].find((point) => point !== to);
    if (other) on.zoom(apart(to, other) / (apart(from, other) || 1), other);
    else on.pan({ x: to.x - from.x, y: to.y - from.y });
  });
  element.addEventListener("pointerup", (event) => down.delete(event.pointerId) && !dragging && on.click(pointOf(event)));
  element.addEventListener("pointercancel", (event) => down.delete(event.pointerId));
  element.addEventListener("pointerleave", () => on.hover(null));
  const wheel = (/** @type {WheelEvent} */ event) => {
    event.preventDefault();
    on.zoom(Math.exp(-Math.max(-100, Math.min(100, event.deltaY * (event.deltaMode ? 30 : 1))) / 400), pointOf(event));
  };
  element.addEventListener("wheel", wheel, { passive: false });
}
