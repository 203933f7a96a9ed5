// Dragging something in the drawing of the profile, by mouse, finger or arrow keys.

/** @import { Point } from "./types.js" */

/** A press that moves fewer pixels is no drag. */
const SLOP = 3;
/** @type {Record<string, Point | undefined>} Outwards and upwards. */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** With Shift, an arrow key goes this many steps. */
const STRIDE = 5;

/**
 * Follows a pointer from a press until it is lifted.
 * @param {Element} area It takes the pointer's events, wherever that goes.
 * @param {PointerEvent} press
 * @param {(right: number, up: number) => void} onMove With the pixels from the press.
 * @param {() => void} onEnd
 */
export function follow(area, press, onMove, onEnd) {
  const listening = new AbortController();
  /** @type {(type: string, listener: (event: PointerEvent) => void) => void} */
  const on = (type, listener) =>
    area.addEventListener(
      type,
      (event) => event instanceof PointerEvent && event.isPrimary && listener(event),
      { signal: listening.signal },
    );
  let hasMoved = false;
  on("pointermove", ({ clientX, clientY }) => {
    const [right, up] = [clientX - press.clientX, press.clientY - clientY];
    hasMoved ||= Math.hypot(right, up) >= SLOP;
    if (hasMoved) onMove(right, up);
  });
  on("lostpointercapture", () => {
    listening.abort();
    onEnd();
  });
  // Otherwise the drawing would also pan, and the press would take the focus away.
  press.stopPropagation();
  press.preventDefault();
  area.setPointerCapture(press.pointerId);
}

/** @param {PointerEvent} event */
export function isMainPress(event) {
  return event.isPrimary && event.button === 0;
}

/**
 * The steps outwards and upwards that a key stands for, if it is an arrow.
 * @param {KeyboardEvent} event
 * @returns {Point | undefined}
 */
export function arrowSteps(event) {
  const arrow = ARROWS[event.key];
  if (!arrow) return undefined;
  event.preventDefault();
  const steps = event.shiftKey ? STRIDE : 1;
  return [arrow[0] * steps, arrow[1] * steps];
}
