// The controls, one for each option, with the few that matter first.

import { familyOf } from "./design.js";
import { element, find } from "./dom.js";
import { Field } from "./field.js";
import { keysIn } from "./messages.js";
import { hasKey, SOURCES } from "./settings.js";
import { SLIDERS } from "./sliders.js";
/** @import { Store } from "./store.js" */
/** @import { Complaint, Control, Family, Message, Report, Shape } from "./types.js" */

/** The editor and the view have controls of their own for these. */
const ELSEWHERE = [...SOURCES, "smooth"];
/**
 * The keys that are in plain sight, under their titles and in the order shown. One that depends on
 * others shows once one of those is set. Any other key waits under the heading that it has in the help.
 * @type {Record<Family, Record<string, string[]>>}
 */
const LEADING = {
  pot: {
    Mould: ["pieces", "side-pieces", "plaster", "ease"],
    Pot: [
      ...["height", "width", "capacity", "wall", "lip", "foot-ring", "solid", "shrinkage"],
      ...["handles", "lid", "lid-rise", "knob", "saucer", "text", "text-size", "text-color"],
      "font",
    ],
    Decoration: [
      ...["palette", "sides", "flutes", "flute-depth", "ripples", "ripple-depth", "wave", "twist"],
      ...["inside", "stripe", "paint", "relief", "relief-depth"],
      ...["picture-fit", "picture-angle", "repeat", "band"],
    ],
  },
  round: {
    Size: ["radius", "diameter", "thickness", "half"],
    Voxels: ["fix", "only-absentees", "color"],
  },
  classic: { Size: ["size", "thickness", "half"], Voxels: ["fix", "only-absentees", "color"] },
  model: {
    Model: ["file", "resolution", "voxel-size", "fill", "read-up", "height", "shrinkage"],
    Scene: ["object", "frame", "merge"],
    Mould: ["pieces", "side-pieces", "plaster", "ease"],
  },
};
/** @type {Record<string, string | undefined>} The help keeps these apart from where they are shown. */
const TITLES = { Profile: "Pot", Paint: "Decoration", Reading: "Model", Meshes: "Model" };

export class Panel {
  #form = find("#controls", HTMLFormElement);
  /** @type {Field[]} */
  #fields = [];
  /** The shape and the family that the fields are for. */
  #built = "";

  /**
   * @param {Store} store
   * @param {Shape[]} shapes
   */
  constructor(store, shapes) {
    this.#form.onsubmit = (event) => event.preventDefault();
    store.watch(() => {
      const shape = shapes.find(({ name }) => name === store.design.shape);
      const family = familyOf(store.design);
      if (shape && this.#built !== `${shape.name} ${family}`) this.#build(store, shape, family);
      for (const field of this.#fields) field.update();
    });
  }

  /**
   * @param {Report} report
   * @param {boolean} hasHandle
   */
  show(report, hasHandle) {
    const vessel = report.vessel?.fired ?? report.vessel;
    const isModel = report.shape === "convert";
    /** @type {Record<string, number | undefined>} */
    const outcomes = {
      height: vessel?.height_mm,
      // The report's width takes in the handles.
      width: hasHandle ? undefined : vessel?.diameter_mm,
      capacity: vessel?.capacity_ml,
      handles: Number(hasHandle),
      radius: report.radius,
      diameter: report.radius === undefined ? undefined : 2 * report.radius + 1,
      resolution: Math.max(...report.size),
      "voxel-size": isModel ? report.voxel_size : undefined,
    };
    for (const field of this.#fields) field.show(report, outcomes[field.control.key]);
  }

  /**
   * @param {Complaint | null} error
   * @returns {boolean} Whether a field shows it.
   */
  complain(error) {
    const field = this.#fields.find(({ control }) => control.key === error?.key);
    for (const other of this.#fields) other.complain(other === field ? error?.pieces : undefined);
    return field !== undefined;
  }

  /** @param {Message[]} messages The fields that they name are marked, and no others. */
  mark(messages) {
    const keys = messages.flatMap(keysIn);
    for (const { row, control } of this.#fields)
      row.classList.toggle("named", keys.includes(control.key));
  }

  /**
   * @param {Store} store
   * @param {Shape} shape
   * @param {Family} family
   */
  #build(store, shape, family) {
    this.#built = `${shape.name} ${family}`;
    const leading = LEADING[family];
    // A mould has the options of a pot and those of a model. Of a pot's, a model takes only its size.
    const [own, other] = family === "model" ? ["convert", "revolve"] : ["revolve", "convert"];
    const isForeign = (/** @type {string} */ key) =>
      shape.name === "mould" && hasKey(other, key) && !hasKey(own, key) && key !== "part";
    const applies = (/** @type {string} */ key) => !isForeign(key) || leading.Model?.includes(key);
    const controls = shape.controls.filter(({ key }) => !ELSEWHERE.includes(key) && applies(key));
    this.#fields = controls.map((control) => new Field(store, control, SLIDERS[control.key]));
    const titleOf = (/** @type {Control} */ { key, heading }) =>
      Object.keys(leading).find((title) => leading[title].includes(key)) ??
      (family === "model" && heading === "Profile" ? "Model" : TITLES[heading]) ??
      heading;
    const titles = new Set([...Object.keys(leading), ...controls.map(titleOf)]);
    const sections = [...titles].flatMap((title) => {
      const fields = this.#fields.filter(({ control }) => titleOf(control) === title);
      return fields.length > 0 ? [section(title, fields, leading[title] ?? [])] : [];
    });
    this.#form.replaceChildren(...sections);
    this.#form.scrollTo(0, 0);
  }
}

/**
 * @param {string} title
 * @param {Field[]} fields
 * @param {string[]} first The keys to show at once. The others wait under "More".
 */
function section(title, fields, first) {
  const rows = (/** @type {Field[]} */ some) => some.map((field) => field.row);
  const leading = first.flatMap((key) => fields.filter(({ control }) => control.key === key));
  const others = rows(fields.filter((field) => !leading.includes(field)));
  const made = element("details", { open: leading.length > 0 }, element("summary", {}, title));
  if (leading.length === 0 || others.length === 0) {
    made.append(...rows(leading), ...others);
  } else {
    const more = element("summary", { ariaLabel: `More: ${title}` }, "More");
    made.append(...rows(leading), element("details", { className: "more" }, more, ...others));
  }
  return made;
}
