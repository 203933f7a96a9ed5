// Showing lengths and volumes in the user's units. A setting holds what the command line would take.

/** @import { Look } from "./types.js" */

/**
 * @typedef {object} Unit
 * @property {string | null} quantity What it measures, as the engine names it, such as `millimetres`.
 * @property {string} name As it is shown.
 * @property {number} size In millimetres or millilitres.
 * @property {string} suffix What follows a number in a setting.
 * @property {number} places The decimal places that matter in a figure.
 */

const INCH = 25.4;
const US_FLUID_OUNCE = 29.5735295625;

/** @type {Record<string, Omit<Unit, "quantity"> | undefined>} */
const METRIC = {
  millimetres: { name: "mm", size: 1, suffix: "", places: 1 },
  millilitres: { name: "ml", size: 1, suffix: "", places: 1 },
  degrees: { name: "°", size: 1, suffix: "", places: 1 },
  percent: { name: "%", size: 1, suffix: "", places: 1 },
};
/** @type {Record<string, Omit<Unit, "quantity"> | undefined>} */
const CUSTOMARY = {
  millimetres: { name: "in", size: INCH, suffix: "in", places: 2 },
  millilitres: { name: "fl oz", size: US_FLUID_OUNCE, suffix: "oz", places: 1 },
};
const NONE = { name: "", size: 1, suffix: "", places: 1 };

/**
 * @param {Pick<Look, "inches">} look
 * @param {string | null} [quantity]
 * @returns {Unit}
 */
export function unitOf({ inches }, quantity = null) {
  const unit = (inches ? CUSTOMARY[quantity ?? ""] : undefined) ?? METRIC[quantity ?? ""] ?? NONE;
  return { ...unit, quantity };
}

/**
 * The setting for what was typed beside a unit. A unit that was typed too stays.
 * @param {string} text
 * @param {Unit} unit
 */
export function settingOf(text, unit) {
  return /[\d.]$/.test(text) ? text + unit.suffix : text;
}

/**
 * @param {number} number
 * @param {number} places
 */
export function rounded(number, places) {
  return Number(number.toFixed(places));
}

/**
 * The least of 1, 2, 5, 10, 20 and so on, either way, that is not below a number.
 * @param {number} least
 */
export function roundStep(least) {
  const decade = 10 ** Math.floor(Math.log10(least));
  const factor = [1, 2, 5].find((it) => it * decade >= least) ?? 10;
  return Number((factor * decade).toPrecision(1));
}
