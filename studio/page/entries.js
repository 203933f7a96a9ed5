// The ways to enter a value: typing, sliding, switching, choosing, and picking a file.

import { classesEntry, paletteEntry, stripesEntry } from "./lists.js";
import { capitalised, element, fill } from "./dom.js";
import { attempt } from "./notice.js";
import { attach } from "./opening.js";
/** @import { Slider } from "./sliders.js" */
/** @import { Store } from "./store.js" */
/** @import { Control, Report } from "./types.js" */

/**
 * @typedef {object} Entry
 * @property {HTMLElement} box
 * @property {HTMLElement} [input] What the label points at.
 * @property {(values: string[] | undefined, report?: Report) => void} show
 */

/** @typedef {{ store: Store, set: (values: string[] | undefined) => void }} Binding */

/** @type {Record<string, string | undefined>} */
const UNITS = { MM: "mm", ML: "ml", DEG: "°", PERCENT: "%" };

/**
 * @param {Control} control
 * @param {Slider | undefined} slider
 * @param {Binding} binding
 * @returns {Entry}
 */
export function entryFor(control, slider, binding) {
  if (control.key === "fix") return classesEntry(binding);
  if (control.key === "palette") return paletteEntry(binding);
  if (control.key === "stripe") return stripesEntry(binding);
  switch (control.kind) {
    case "switch":
      return switchEntry(binding);
    case "choice":
      return choiceEntry(control, binding);
    case "file":
      return fileEntry(control, binding);
    case "number":
      return numberEntry(control, slider, binding);
    case "text":
      return textEntry(control, binding);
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
  const usual = control.choices.find((choice) => choice === control.default);
  const options = control.choices.map((value) => element("option", { value }, capitalised(value)));
  const input = element("select", {}, ...options);
  if (!usual) input.prepend(element("option", { value: "" }, capitalised(control.default ?? "")));
  input.oninput = () => set([usual, ""].includes(input.value) ? undefined : [input.value]);
  const show = (/** @type {string[] | undefined} */ values) =>
    (input.value = values?.[0].toLowerCase() ?? usual ?? "");
  return { box: box(input), input, show };
}

/**
 * The server judges what is typed, as the command line would. Spaces part repeated values.
 * @param {Control} control
 * @param {Binding} binding
 * @returns {Entry & { input: HTMLInputElement }}
 */
function textEntry(control, { set }) {
  const input = element("input", { className: "typed", spellcheck: false });
  input.placeholder = control.default ?? control.form;
  const typed = () => (control.repeats ? input.value.trim().split(/\s+/) : [input.value.trim()]);
  input.oninput = () => set(input.value.trim() === "" ? undefined : typed());
  const show = (/** @type {string[] | undefined} */ values) => {
    if (String(values ?? "") !== String(typed())) fill(input, values?.join(" ") ?? "");
  };
  return { box: box(input), input, show };
}

/**
 * @param {Control} control
 * @param {Slider | undefined} slider
 * @param {Binding} binding
 * @returns {Entry}
 */
function numberEntry(control, slider, binding) {
  const text = textEntry(control, binding);
  const usual = Number(control.default ?? Number.NaN);
  text.input.classList.add("number");
  text.input.inputMode = slider && slider.min >= 0 ? "decimal" : "text";
  text.input.placeholder = Number.isNaN(usual) ? "–" : String(usual);
  text.box.append(element("span", { className: "unit" }, UNITS[control.form] ?? ""));
  if (!slider) return text;

  const { min, max, step, off, measured } = slider;
  const range = element("input", { type: "range", ariaLabel: `${control.label} slider` });
  Object.assign(range, { min, max, step });
  range.onpointerdown = () => (binding.store.dragging = true);
  range.onpointerup = range.onpointercancel = () => setTimeout(() => binding.store.endGesture());
  range.oninput = () => binding.set(range.valueAsNumber === off ? undefined : [range.value]);
  text.box.prepend(range);
  /** @type {Entry["show"]} */
  const show = (values, report) => {
    text.show(values);
    const vessel = report?.vessel?.fired ?? report?.vessel;
    const resting = measured && vessel ? Math.round(vessel[measured]) : usual;
    if (!Number.isNaN(resting)) text.input.placeholder = String(resting);
    const position = values ? Number.parseFloat(values[0]) : resting;
    range.valueAsNumber = Number.isFinite(position) ? position : (off ?? min);
    range.classList.toggle("unset", values === undefined);
  };
  return { ...text, show };
}

/**
 * @param {Control} control
 * @param {Binding} binding
 * @returns {Entry}
 */
function fileEntry(control, { store, set }) {
  const input = element("input", { type: "file", hidden: true });
  if (control.form === "IMAGE") input.accept = "image/png,image/jpeg";
  const choose = element("button", { type: "button", className: "file" });
  const remove = element("button", { type: "button", className: "quiet" }, "×");
  remove.ariaLabel = `Remove the ${control.label.toLowerCase()}`;
  choose.onclick = () => input.click();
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
    choose.textContent = values?.[0] ?? `Choose a ${input.accept ? "picture" : "file"}`;
    remove.hidden = values === undefined;
  };
  return { box: box(input, choose, remove), input, show };
}
