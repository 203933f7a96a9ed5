// Entries for values that are lists: texts, the classes to fix, colours, a box, and stripes.

import { CLAY, isPot } from "./design.js";
import { capitalised, element, fill, swatch } from "./dom.js";
/** @import { Binding, Entry } from "./entries.js" */
/** @import { Control } from "./types.js" */

/** New stripes take these in turn: cobalt, a pale slip, and a green glaze. */
const STRIPES = ["60..70=2F4B7C", "45..55=F2E8D5", "25..35=5F8468"];

/**
 * A field for each value of an option that repeats, and an empty one for the next.
 * @param {Control} control
 * @param {Binding} binding
 * @returns {Entry}
 */
export function textsEntry({ label, placeholder, default: usual }, { set }) {
  const field = () => element("input", { className: "typed", spellcheck: false });
  const first = Object.assign(field(), { placeholder: usual ?? placeholder });
  const inputs = [first];
  const box = element("div", { className: "entry list texts" }, first);
  const typed = () => inputs.map((input) => input.value.trim()).filter(Boolean);
  box.oninput = () => set(typed().length > 0 ? typed() : undefined);
  /** @type {Entry["show"]} */
  const show = (values = []) => {
    // A field that is being emptied stays where it is until it is left.
    const isTyping = box.contains(document.activeElement);
    const isAsTyped = isTyping && JSON.stringify(values) === JSON.stringify(typed());
    const texts = isAsTyped ? inputs.map((input) => input.value.trim()) : [...values];
    if (texts.at(-1) !== "") texts.push("");
    for (const spare of inputs.splice(texts.length)) spare.remove();
    while (inputs.length < texts.length) {
      const ariaLabel = `${label} ${inputs.length + 1}`;
      inputs.push(box.appendChild(Object.assign(field(), { ariaLabel, placeholder: "Another" })));
    }
    texts.forEach((text, index) => fill(inputs[index], text));
  };
  return { box, input: first, show };
}

/**
 * A switch for each class of absentee that the shape has.
 * @param {Binding} binding
 * @returns {Entry}
 */
export function classesEntry({ set }) {
  const box = element("div", { className: "entry list", role: "group", ariaLabel: "Fix" });
  /** @type {Map<string, { label: HTMLElement, input: HTMLInputElement }>} */
  const switches = new Map();
  const send = () => {
    const fixed = [...switches].filter(([, { input }]) => input.checked).map(([name]) => name);
    const isOpen = [...switches.values()].some(
      ({ label, input }) => !label.hidden && !input.checked,
    );
    set(isOpen ? [fixed.join(",") || "none"] : undefined);
  };
  /** @type {Entry["show"]} */
  const show = (values, report) => {
    if (!report) return;
    const fixed = (values?.[0] ?? "all").toLowerCase().split(/\s*,\s*/);
    for (const name of Object.keys(report.unfixed)) {
      const input = switches.get(name)?.input ?? element("input", { type: "checkbox" });
      const label = switches.get(name)?.label ?? box.appendChild(element("label", {}, input));
      switches.set(name, { label, input });
      input.role = "switch";
      input.oninput = send;
      input.checked = fixed.includes("all") || fixed.includes(name);
      label.hidden = report.counts[name] + report.unfixed[name] === 0;
      while (label.lastChild !== input) label.lastChild?.remove();
      label.append(swatch(report.colors[name]), capitalised(name));
    }
  };
  return { box, show };
}

/**
 * A colour for each class that shows. On a smooth surface that is one: the clay's.
 * @param {Binding} binding
 * @returns {Entry}
 */
export function paletteEntry({ store, set }) {
  const reset = element("button", { type: "button", className: "quiet" }, "×");
  const box = element("div", { className: "entry colors" }, reset);
  reset.ariaLabel = "Restore the colours";
  const usual = () => (isPot(store.design) ? CLAY : undefined);
  reset.onclick = () => {
    set(usual());
    store.endGesture();
  };
  /** @type {Map<string, HTMLInputElement>} */
  const inputs = new Map();
  /** @type {Record<string, string>} */
  let chosen = {};
  const addInput = (/** @type {string} */ name) => {
    const input = element("input", { type: "color", title: name, ariaLabel: `Colour of ${name}` });
    input.oninput = () => {
      const colors = { ...chosen, [name]: input.value.slice(1).toUpperCase() };
      set([
        Object.entries(colors)
          .map((pair) => pair.join("="))
          .join(","),
      ]);
    };
    inputs.set(name, input);
    reset.before(input);
    return input;
  };
  /** @type {Entry["show"]} */
  const show = (values, report) => {
    const pairs = (values ?? []).flatMap((value) => value.split(","));
    chosen = Object.fromEntries(pairs.map((pair) => pair.split(/=#?/)));
    reset.hidden = values === undefined || String(values) === String(usual());
    for (const [name, color] of Object.entries(report?.colors ?? {})) {
      const input = inputs.get(name) ?? addInput(name);
      const isAbsent = "smooth" in store.design.settings || !report?.counts[name];
      input.hidden = name !== "swept" && isAbsent;
      input.value = `#${chosen[name] ?? color}`;
    }
  };
  return { box, show };
}

/**
 * The three sides of a box, as `XxYxZ`.
 * @param {Control} control
 * @param {Binding} binding
 * @returns {Entry}
 */
export function boxEntry({ label }, { set }) {
  const inputs = ["width", "depth", "height"].map((side) =>
    element("input", { className: "typed", inputMode: "decimal", ariaLabel: `${label}: ${side}` }),
  );
  const box = element("div", { className: "entry" }, inputs[0], "×", inputs[1], "×", inputs[2]);
  const sides = () => inputs.map((input) => input.value.trim());
  box.oninput = () => set(sides().some(Boolean) ? [sides().join("x")] : undefined);
  /** @type {Entry["show"]} */
  const show = (values) => {
    const given = values?.[0].split(/[x×]/i) ?? [];
    inputs.forEach((input, side) => fill(input, given[side] ?? given[0] ?? ""));
  };
  return { box, show };
}

/**
 * One colour, or none.
 * @param {Control} control
 * @param {Binding} binding
 * @returns {Entry}
 */
export function colorEntry({ label }, { store, set }) {
  const input = element("input", { type: "color" });
  const remove = element("button", { type: "button", className: "quiet" }, "×");
  const none = element("span", { className: "hint" }, "None");
  remove.ariaLabel = `Remove the ${label.toLowerCase()}`;
  input.oninput = () => set([input.value.slice(1).toUpperCase()]);
  remove.onclick = () => {
    set(undefined);
    store.endGesture();
  };
  /** @type {Entry["show"]} */
  const show = (values) => {
    input.value = `#${(values?.[0] ?? "FFFFFF").replace("#", "")}`;
    remove.hidden = values === undefined;
    none.hidden = values !== undefined;
  };
  return { box: element("div", { className: "entry" }, input, none, remove), input, show };
}

/**
 * A row for each `A..B=RRGGBB`.
 * @param {Binding} binding
 * @returns {Entry}
 */
export function stripesEntry({ store, set }) {
  const add = element("button", { type: "button" }, "Add a stripe");
  const box = element("div", { className: "entry list" }, add);
  /** @type {ReturnType<typeof stripeRow>[]} */
  const rows = [];
  const values = () => rows.map((row) => row.value());
  const replace = (/** @type {string[]} */ stripes) => {
    set(stripes.length > 0 ? stripes : undefined);
    store.endGesture();
  };
  add.onclick = () => replace([...values(), STRIPES[rows.length % STRIPES.length]]);
  /** @type {Entry["show"]} */
  const show = (stripes = []) => {
    for (const row of rows.splice(stripes.length)) row.box.remove();
    for (let index = rows.length; index < stripes.length; index += 1) {
      const row = stripeRow(index + 1, () => replace(values().toSpliced(index, 1)));
      row.box.oninput = () => set(values());
      rows.push(row);
      add.before(row.box);
    }
    stripes.forEach((stripe, index) => rows[index].show(stripe));
  };
  return { box, show };
}

/**
 * @param {number} number
 * @param {() => void} onRemove
 */
function stripeRow(number, onRemove) {
  const end = (/** @type {string} */ name) =>
    element("input", { className: "typed", ariaLabel: `Stripe ${number} ${name}` });
  const from = end("from");
  const to = end("to");
  const color = element("input", { type: "color", ariaLabel: `Stripe ${number} colour` });
  const remove = element("button", { type: "button", className: "quiet", onclick: onRemove }, "×");
  remove.ariaLabel = `Remove stripe ${number}`;
  const value = () =>
    `${from.value.trim()}..${to.value.trim()}=${color.value.slice(1).toUpperCase()}`;
  return {
    box: element("div", { className: "stripe" }, from, "–", to, "%", color, remove),
    value,
    /** @param {string} stripe */
    show(stripe) {
      if (stripe === value()) return;
      const [, first = "", last = "", hex = "000000"] = /^(.*?)\.\.(.*)=#?(.*)$/.exec(stripe) ?? [];
      fill(from, first);
      fill(to, last);
      color.value = `#${hex}`;
    },
  };
}
