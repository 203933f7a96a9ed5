// The numbers that texts such as `1/8in` stand for. The engine reads them, and they are kept here.

import * as api from "./api.js";
import { latest } from "./latest.js";
import { controlOf } from "./settings.js";
import { settingOf } from "./units.js";
/** @import { Store } from "./store.js" */
/** @import { Typed } from "./types.js" */
/** @import { Unit } from "./units.js" */

/** @type {Map<string, number>} In millimetres or millilitres, or NaN for a text that is no amount. */
const known = new Map();

/** @param {Typed} typed */
const keyOf = ({ text, quantity }) => `${quantity} ${text}`;

/**
 * @param {Typed} typed
 * @returns {number | undefined} Nothing until the engine has read it.
 */
function amountOf(typed) {
  const bare = Number(typed.text);
  return String(bare) === typed.text ? bare : known.get(keyOf(typed));
}

/** @param {Typed[]} texts */
async function learn(texts) {
  const amounts = await api.amounts(texts);
  texts.forEach((typed, index) => known.set(keyOf(typed), amounts[index] ?? Number.NaN));
}

/**
 * A setting as a number of these units. It is NaN if it is none, or if the engine has yet to say.
 * @param {string | undefined} text
 * @param {Unit} unit
 */
export function amountIn(text = "", { quantity, size }) {
  return (amountOf({ text, quantity }) ?? Number.NaN) / size;
}

/**
 * The setting for a number of these units. The engine need not be asked what it stands for.
 * @param {number} number
 * @param {Unit} unit
 */
export function settingFor(number, unit) {
  const text = settingOf(String(number), unit);
  known.set(keyOf({ text, quantity: unit.quantity }), number * unit.size);
  return text;
}

/**
 * The millimetres or millilitres that were typed beside a unit, or NaN.
 * @param {string} text
 * @param {Unit} unit
 */
export async function readAmount(text, unit) {
  const typed = { text: settingOf(text, unit), quantity: unit.quantity };
  if (amountOf(typed) === undefined) await learn([typed]);
  return amountOf(typed) ?? Number.NaN;
}

/**
 * Has the engine read each number of the design that comes with a unit, or as a fraction.
 * @param {Store} store
 */
export function setUpAmounts(store) {
  const unread = () =>
    Object.entries(store.design.settings).flatMap(([key, [text]]) => {
      const control = controlOf(store.design.shape, key);
      const typed = { text, quantity: control?.unit ?? null };
      return control?.kind === "number" && amountOf(typed) === undefined ? [typed] : [];
    });
  const read = async () => {
    const texts = unread();
    if (texts.length === 0) return;
    await learn(texts);
    store.redraw();
  };
  store.watch(latest(() => JSON.stringify(unread()), read));
}
