// The ways to enter a value: typing, sliding, switching, choosing, and picking a file.

import { amountIn, settingFor } from "./amounts.js";
import {
  boxEntry,
  classesEntry,
  colorEntry,
  paletteEntry,
  stripesEntry,
  textsEntry,
} from "./lists.js";
import { capitalised, element, fill, find } from "./dom.js";
import { attempt } from "./notice.js";
import { attach } from "./opening.js";
import { rounded, roundStep, settingOf, unitOf } from "./units.js";
/** @import { Slider } from "./sliders.js" */
/** @import { Store } from "./store.js" */
/** @import { Control, Report } from "./types.js" */

/**
 * @typedef {object} Entry
 * @property {HTMLElement} box
 * @property {HTMLElement} [input] What the label points at.
 * @property {(values: string[] | undefined, report?: Report, outcome?: number) => void} show The
 *   outcome is what the option has come to without being set.
 */

/** A larger number that is only a hint is shown without its fraction. */
const ROUND_ABOVE = 30;

/** @typedef {{ store: Store, set: (values: string[] | undefined) => void }} Binding */

/**
 * @param {Control} control
 * @param {Slider | undefined} slider
 * @param {Binding} binding
 * @returns {Entry}
 */
export function entryFor(control, slider, binding) {
  switch (control.kind) {
    case "switch":
      return switchEntry(binding);
    case "choice":
      return choiceEntry(control, binding);
    case "input":
      return fileEntry(control, binding);
    case "number":
      return numberEntry(control, slider, binding);
    case "text":
      return entryForText(control, binding);
  }
}

/**
 * @param {Control} control
 * @param {Binding} binding
 * @returns {Entry}
 */
function entryForText(control, binding) {
  switch (control.form) {
    case "classes":
      return classesEntry(binding);
    case "palette":
      return paletteEntry(binding);
    case "stripes":
      return stripesEntry(binding);
    case "box":
      return boxEntry(control, binding);
    case "color":
      return colorEntry(control, binding);
    default:
      return control.repeats ? textsEntry(control, binding) : textEntry(control, binding);
  }
}

/** @param {(Node | string)[]} children */
function box(...children) {
  return element("div", { className: "entry" }, ...children);
}

/**
 * @param {Binding} binding
 * @returns {Entry}
 */
function switchEntry({ set }) {
  const input = element("input", { type: "checkbox", role: "switch" });
  input.oninput = () => set(input.checked ? [] : undefined);
  return { box: box(input), input, show: (values) => (input.checked = values !== undefined) };
}

/**
 * @param {Control} control
 * @param {Binding} binding
 * @returns {Entry}
 */
function choiceEntry(control, { set }) {
  const { choices = [] } = control;
  const usual = choices.find((choice) => choice === control.default);
  const options = choices.map((value) => element("option", { value }, capitalised(value)));
  const input = element("select", {}, ...options);
  if (!usual) input.prepend(element("option", { value: "" }, capitalised(control.default ?? "")));
  input.oninput = () => set([usual, ""].includes(input.value) ? undefined : [input.value]);
  const show = (/** @type {string[] | undefined} */ values) =>
    (input.value = values?.[0].toLowerCase() ?? usual ?? "");
  return { box: box(input), input, show };
}

/**
 * The engine judges what is typed, as the command line would.
 * @param {Control} control
 * @param {Binding} binding
 * @returns {Entry & { input: HTMLInputElement }}
 */
function textEntry(control, { set }) {
  const input = element("input", { className: "typed", spellcheck: false });
  input.placeholder = control.default ?? (control.form === "words" ? "" : control.placeholder);
  input.oninput = () => set(input.value.trim() === "" ? undefined : [input.value.trim()]);
  return { box: box(input), input, show: (values) => fill(input, values?.[0] ?? "") };
}

/**
 * @param {Control} control
 * @param {Slider | undefined} slider
 * @param {Binding} binding
 * @returns {Entry}
 */
function numberEntry(control, slider, binding) {
  const { store, set } = binding;
  const unit = () => unitOf(store.look, control.unit);
  const input = element("input", { className: "typed number", spellcheck: false });
  const unitName = element("span", { className: "unit" });
  const range = slider && sliderFor(control, slider, binding);
  input.inputMode = slider && slider.min >= 0 ? "decimal" : "text";
  // Where a comma is the decimal mark, a phone's keypad has no point.
  const typed = () => settingOf(input.value.trim().replace(/^(-?\d*),(\d{0,2})$/, "$1.$2"), unit());
  /** Whether it shows a setting as it is written, for want of its amount. */
  let isVerbatim = false;
  input.oninput = () => {
    isVerbatim = false;
    set(typed() === "" ? undefined : [typed()]);
  };
  /** @type {Entry["show"]} */
  const show = (values, _, outcome) => {
    const { size, name, places } = unit();
    const given = amountIn(values?.[0], unit());
    const resting = Number(outcome ?? control.default ?? Number.NaN) / size;
    const restingPlaces = resting > ROUND_ABOVE ? 0 : places + 1;
    unitName.textContent = name;
    input.placeholder = Number.isNaN(resting) ? "–" : String(rounded(resting, restingPlaces));
    if ((values?.[0] ?? "") !== typed() || isVerbatim) {
      isVerbatim = Number.isNaN(given);
      fill(input, isVerbatim ? (values?.[0] ?? "") : String(rounded(given, places + 2)));
    }
    range?.show(values ? given : resting, values !== undefined);
  };
  return { box: box(range?.input ?? "", input, unitName), input, show };
}

/**
 * @param {Control} control
 * @param {Slider} slider
 * @param {Binding} binding
 */
function sliderFor(control, { min, max, step, off }, { store, set }) {
  const input = element("input", { type: "range", ariaLabel: `${control.label} slider` });
  const unit = () => unitOf(store.look, control.unit);
  input.onpointerdown = () => (store.dragging = true);
  input.onpointerup = input.onpointercancel = () => setTimeout(() => store.endGesture());
  input.oninput = () =>
    set(input.valueAsNumber === off ? undefined : [settingFor(input.valueAsNumber, unit())]);
  /** @type {(position: number, isSet: boolean) => void} */
  const show = (position, isSet) => {
    const { size } = unit();
    const stride = size === 1 ? step : roundStep(step / size);
    const [least, most] = [min, max].map((end) => Math.round(end / size / stride) * stride);
    Object.assign(input, { min: rounded(least, 6), max: rounded(most, 6), step: stride });
    input.valueAsNumber = Number.isFinite(position) ? position : (off ?? least);
    input.classList.toggle("unset", !isSet);
  };
  return { input, show };
}

/**
 * @param {Control} control
 * @param {Binding} binding
 * @returns {Entry}
 */
function fileEntry(control, { store, set }) {
  const input = element("input", { type: "file", hidden: true });
  const isModel = control.holds === "model";
  if (control.holds === "picture") input.accept = "image/*";
  const choose = element("button", { type: "button", className: "file" });
  const remove = element("button", { type: "button", className: "quiet" }, "×");
  remove.ariaLabel = `Remove the ${control.label.toLowerCase()}`;
  choose.onclick = () => (isModel ? find("#model-file", HTMLInputElement) : input).click();
  remove.onclick = () => {
    set(undefined);
    store.endGesture();
  };
  input.onchange = () => {
    const file = input.files?.[0];
    if (file) attempt(() => attach(store, control.key, file));
    input.value = "";
  };
  const show = (/** @type {string[] | undefined} */ values) => {
    choose.textContent = values?.[0] ?? `Choose a ${control.holds}`;
    remove.hidden = values === undefined || isModel;
  };
  return { box: box(input, choose, remove), input, show };
}
