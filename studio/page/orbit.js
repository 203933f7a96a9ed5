// Turning and zooming the view by dragging, pinching, the wheel and the keyboard.

import { clamp, wheelFactor } from "./dom.js";
import { FIRST_LOOK } from "./store.js";
/** @import { Store } from "./store.js" */

const DEGREES_PER_PIXEL = 0.4;
/** Straight above, the camera would have no right and left. */
const MAX_ELEVATION = 89.5;
const MIN_ZOOM = 0.4;
const MAX_ZOOM = 12;

/** @type {Record<string, [across: number, down: number, zoom: number] | undefined>} */
const KEYS = {
  ArrowLeft: [-25, 0, 1],
  ArrowRight: [25, 0, 1],
  ArrowUp: [0, -25, 1],
  ArrowDown: [0, 25, 1],
  "+": [0, 0, 1.2],
  "=": [0, 0, 1.2],
  "-": [0, 0, 1 / 1.2],
};

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Store} store
 */
export function setUpOrbit(canvas, store) {
  /** @type {(across: number, down: number, factor: number) => void} */
  const move = (across, down, factor) => {
    const { azimuth, elevation, zoom } = store.look.camera;
    const camera = {
      azimuth: azimuth - across * DEGREES_PER_PIXEL,
      elevation: clamp(elevation + down * DEGREES_PER_PIXEL, -MAX_ELEVATION, MAX_ELEVATION),
      zoom: clamp(zoom * factor, MIN_ZOOM, MAX_ZOOM),
    };
    store.lookAt({ camera });
  };
  /** @type {Map<number, PointerEvent>} The last event of each finger. */
  const held = new Map();
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    held.set(event.pointerId, event);
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => held.delete(event.pointerId);
  canvas.onpointermove = (event) => {
    const last = held.get(event.pointerId);
    if (!last) return;
    held.set(event.pointerId, event);
    const other = [...held.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    if (other) move(0, 0, gap(event, other) / gap(last, other));
    else move(event.clientX - last.clientX, event.clientY - last.clientY, 1);
  };
  canvas.onwheel = (event) => {
    event.preventDefault();
    move(0, 0, wheelFactor(event));
  };
  canvas.ondblclick = () => store.lookAt({ camera: FIRST_LOOK.camera });
  canvas.onkeydown = (event) => {
    const step = KEYS[event.key];
    if (!step || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    move(...step);
  };
}

/**
 * @param {PointerEvent} one
 * @param {PointerEvent} other
 */
function gap(one, other) {
  return Math.max(Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY), 1);
}
