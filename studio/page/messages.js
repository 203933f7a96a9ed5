// The engine's messages, in the labels and the units of the page. A suggested value is a button.

import { element } from "./dom.js";
import { controlOf, withSetting } from "./settings.js";
import { unitOf } from "./units.js";
/** @import { Store } from "./store.js" */
/** @import { Message, Piece } from "./types.js" */

/** The significant digits of a length or a volume that is shown in another unit than it came in. */
const DIGITS = 3;
/** @type {Record<string, string | undefined>} What each kind of piece is an amount of. */
const QUANTITIES = { length: "millimetres", volume: "millilitres" };

/** @type {Store | undefined} */
let store;
/** @type {WeakMap<Element, Message>} What each element of the class `message` says. */
const said = new WeakMap();

/** A failure that has a message of the engine. */
export class Refusal extends Error {
  /** @param {Message} pieces */
  constructor(pieces) {
    super(textOf(pieces));
    this.pieces = pieces;
  }
}

/**
 * Gives messages the design that their buttons change, and keeps them in the chosen units.
 * @param {Store} own
 */
export function setUpMessages(own) {
  store = own;
  let { inches } = own.look;
  own.watch(() => {
    if (inches === own.look.inches) return;
    ({ inches } = own.look);
    document.querySelectorAll(".message").forEach(draw);
  });
}

/**
 * @param {string} text
 * @returns {Message}
 */
export function prose(text) {
  return [{ kind: "prose", text }];
}

/** @param {Message} message */
export function textOf(message) {
  return message.map(wordsOf).join("");
}

/**
 * The keys of the controls that a message names.
 * @param {Message} message
 */
export function keysIn(message) {
  return message.flatMap(({ option }) => (option ? [keyOf(option)] : []));
}

/**
 * Shows a message in an element. One that it shows already is left alone, and so is not read out again.
 * @template {Element} Place
 * @param {Place} place
 * @param {Message} message
 */
export function say(place, message) {
  if (JSON.stringify(said.get(place)) === JSON.stringify(message)) return place;
  said.set(place, message);
  place.classList.add("message");
  draw(place);
  return place;
}

/** @param {Element} place */
function draw(place) {
  place.replaceChildren(...(said.get(place) ?? []).map((it) => buttonFor(it) ?? wordsOf(it)));
}

/** @param {string} option */
function keyOf(option) {
  return option.replaceAll("_", "-");
}

/** @param {Piece} piece */
function wordsOf({ kind, text, option, value, amount }) {
  if (amount !== undefined) return converted(amount, QUANTITIES[kind]) ?? text;
  const control = option && controlOf(store?.design.shape, keyOf(option));
  if (!control) return text;
  if (value === undefined || control.kind === "switch") return control.label;
  const { name } = unitOf({ inches: false }, control.unit);
  return `${control.label} ${converted(Number(value), control.unit) ?? `${value} ${name}`}`.trim();
}

/**
 * @param {number} amount
 * @param {string | null | undefined} quantity
 * @returns {string | undefined} Nothing if the chosen unit is the engine's own.
 */
function converted(amount, quantity) {
  const { size, name } = unitOf(store?.look ?? { inches: false }, quantity);
  if (size === 1) return undefined;
  return `${(amount / size).toLocaleString("en", { maximumSignificantDigits: DIGITS })} ${name}`;
}

/**
 * The button that applies a suggestion, if the piece is one and the shape has its control.
 * @param {Piece} piece
 */
function buttonFor(piece) {
  const { option, value } = piece;
  const own = store;
  if (!own || option === undefined || value === undefined) return undefined;
  const control = controlOf(own.design.shape, keyOf(option));
  if (control?.shape !== own.design.shape) return undefined;
  const switched = value === "true" ? [] : undefined;
  const values = control.kind === "switch" ? switched : [value];
  const onclick = () => own.change(withSetting(own.design, control.key, values));
  return element("button", { type: "button", className: "suggestion", onclick }, wordsOf(piece));
}
