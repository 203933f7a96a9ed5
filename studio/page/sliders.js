// The stretch that each slider covers. It is a matter of comfort: any value may be typed.

/**
 * @typedef {object} Slider
 * @property {number} min
 * @property {number} max
 * @property {number} step
 * @property {number} [off] The position that takes the setting away.
 */

/** @type {Record<string, Slider | undefined>} */
export const SLIDERS = {
  radius: { min: 1, max: 100, step: 1 },
  diameter: { min: 1, max: 200, step: 1 },
  thickness: { min: 0, max: 20, step: 1, off: 0 },
  height: { min: 30, max: 400, step: 1 },
  capacity: { min: 50, max: 3000, step: 10 },
  width: { min: 30, max: 400, step: 1 },
  "foot-ring": { min: 0, max: 12, step: 0.5, off: 0 },
  resolution: { min: 8, max: 400, step: 4 },
  wall: { min: 2, max: 15, step: 0.5 },
  shrinkage: { min: 0, max: 20, step: 0.5, off: 0 },
  sides: { min: 2, max: 16, step: 1, off: 2 },
  twist: { min: -360, max: 360, step: 10, off: 0 },
  flutes: { min: 0, max: 40, step: 1, off: 0 },
  "flute-depth": { min: -6, max: 6, step: 0.5 },
  ripples: { min: 0, max: 40, step: 1, off: 0 },
  "ripple-depth": { min: -4, max: 4, step: 0.25 },
  "relief-depth": { min: -4, max: 4, step: 0.25 },
  repeat: { min: 1, max: 12, step: 1, off: 1 },
  handles: { min: 0, max: 4, step: 1 },
  "handle-reach": { min: 10, max: 60, step: 1 },
  "handle-width": { min: 6, max: 30, step: 1 },
  "lid-rise": { min: 0, max: 50, step: 1 },
  knob: { min: 0, max: 50, step: 1 },
  "text-size": { min: 4, max: 40, step: 1 },
  "picture-angle": { min: -180, max: 180, step: 5 },
  ease: { min: 0, max: 6, step: 0.5, off: 0 },
  plaster: { min: 15, max: 50, step: 1 },
};
