// Zooming and panning the drawing of the profile.

import { find, wheelFactor } from "./dom.js";
/** @import { Frame } from "./frame.js" */

/** The factor of one press of a button. */
const STEP = 1.5;

/**
 * @param {Frame} frame
 * @param {() => void} redraw
 */
export function setUpPanning(frame, redraw) {
  const drawing = find("#drawing", SVGSVGElement);
  const place = (/** @type {MouseEvent} */ event) => {
    const { left, top } = drawing.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  /** @type {Map<number, { x: number, y: number }>} The last place of each finger. */
  const held = new Map();
  drawing.onpointerdown = (event) => {
    drawing.setPointerCapture(event.pointerId);
    held.set(event.pointerId, place(event));
  };
  drawing.onlostpointercapture = (event) => held.delete(event.pointerId);
  drawing.onpointermove = (event) => {
    const last = held.get(event.pointerId);
    const now = place(event);
    if (!last || (now.x === last.x && now.y === last.y)) return;
    held.set(event.pointerId, now);
    const other = [...held.values()].find((finger) => finger !== now);
    const gap = (/** @type {typeof now} */ to) =>
      other ? Math.max(Math.hypot(to.x - other.x, to.y - other.y), 1) : 1;
    frame.move(last, now, gap(now) / gap(last));
    redraw();
  };
  drawing.addEventListener("wheel", (event) => {
    event.preventDefault();
    frame.move(place(event), place(event), wheelFactor(event));
    redraw();
  });

  /** It closes in on the chosen point, or else on the middle. */
  const zoom = (/** @type {number} */ factor) => {
    const chosen = document.querySelector("#points .selected");
    const matrix = chosen instanceof SVGGElement ? chosen.getCTM() : null;
    const middle = { x: frame.width / 2, y: frame.height / 2 };
    frame.move(matrix ? { x: matrix.e, y: matrix.f } : middle, middle, factor);
    redraw();
  };
  find("#zoom-in", HTMLButtonElement).onclick = () => zoom(STEP);
  find("#zoom-out", HTMLButtonElement).onclick = () => zoom(1 / STEP);
  find("#zoom-fit", HTMLButtonElement).onclick = () => {
    frame.release();
    redraw();
  };
}
