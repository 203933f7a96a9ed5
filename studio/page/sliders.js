// The stretch that each slider covers. It is a matter of comfort: any value may be typed.

/** @import { Dimensions } from "./types.js" */

/**
 * @typedef {object} Slider
 * @property {number} min
 * @property {number} max
 * @property {number} step
 * @property {number} [off] The position that takes the setting away.
 * @property {keyof Dimensions} [measured] The figure of the report to rest at while it is not set.
 */

/** @type {Record<string, Slider | undefined>} */
export const SLIDERS = {
  radius: { min: 1, max: 100, step: 1 },
  thickness: { min: 1, max: 20, step: 1, off: 1 },
  height: { min: 30, max: 400, step: 1, measured: "height_mm" },
  capacity: { min: 50, max: 3000, step: 10, measured: "capacity_ml" },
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
  plaster: { min: 15, max: 50, step: 1 },
};
