// The figures and the warnings.

import { capitalised, element, find, swatch } from "./dom.js";
import { prose, say } from "./messages.js";
import { unitOf } from "./units.js";
/** @import { Store } from "./store.js" */
/** @import { Complaint, Dimensions, Look, Measures, Model, Mould, Report, Vessel } from "./types.js" */

/** @typedef {{ name: string, value: string, aside?: string, color?: string }} Figure */

/**
 * @param {number} value
 * @param {string} unit
 */
function amount(value, unit = "", places = 1) {
  const maximumFractionDigits = value < 100 ? places : places - 1;
  return `${value.toLocaleString("en", { maximumFractionDigits })} ${unit}`.trim();
}

/**
 * @param {Look} look
 * @param {"millimetres" | "millilitres"} quantity
 * @param {number[]} values One, or the sides of a box.
 */
function measure(look, quantity, ...values) {
  const { size, name, places } = unitOf(look, quantity);
  return `${values.map((value) => amount(value / size, "", places)).join(" × ")} ${name}`;
}

/**
 * The fired pot leads, since every length that the user gives is of that.
 * @param {Vessel} vessel
 * @param {Look} look
 * @returns {Figure[]}
 */
function ofPot(vessel, look) {
  /** @type {(name: string, key: keyof Dimensions, quantity: "millimetres" | "millilitres") => Figure} */
  const figure = (name, key, quantity) => ({
    name,
    value: measure(look, quantity, (vessel.fired ?? vessel)[key]),
    aside: vessel.fired && `${measure(look, quantity, vessel[key])} wet`,
  });
  const clay = measure(look, "millilitres", vessel.material_ml);
  return [
    figure("Height", "height_mm", "millimetres"),
    figure("Width", "diameter_mm", "millimetres"),
    figure("Capacity", "capacity_ml", "millilitres"),
    { name: "Clay", value: clay, aside: vessel.fired && "wet" },
    { name: "Holds water", value: vessel.holds_water ? "Yes" : "No" },
    { name: "Overhang", value: `${Math.round(vessel.max_overhang_deg)}°` },
  ];
}

/**
 * @param {Mould} mould
 * @param {Look} look
 * @returns {Figure[]}
 */
function ofMould(mould, look) {
  const forms = mould.parts.reduce((sum, { count }) => sum + count, 0);
  return [
    { name: "Forms to print", value: amount(forms) },
    { name: "Plaster pieces", value: amount(mould.pieces) },
    { name: "Plaster", value: amount(mould.plaster_g, "g") },
    { name: "Water", value: amount(mould.water_g, "g") },
    { name: "Slip", value: measure(look, "millilitres", mould.slip_ml) },
  ];
}

/**
 * @param {Report} report
 * @param {Look} look
 * @returns {Figure[]}
 */
function ofVoxels({ size, voxel_size, total }, look) {
  const sides = size.map((voxels) => voxels * voxel_size);
  return [
    { name: "Size", value: size.join(" × "), aside: measure(look, "millimetres", ...sides) },
    { name: "Voxels", value: amount(total) },
  ];
}

/**
 * @param {Report} report
 * @returns {Figure[]}
 */
function ofClasses({ counts, unfixed, colors }) {
  const open = Object.values(unfixed).reduce((sum, count) => sum + count, 0);
  const present = Object.keys(counts).filter((name) => counts[name] > 0 || unfixed[name] > 0);
  const classes = present.map((name) => ({
    name: capitalised(name),
    color: colors[name],
    value: amount(counts[name]),
    aside: unfixed[name] > 0 ? `${amount(unfixed[name])} open` : undefined,
  }));
  return [...classes, { name: "Left open", value: amount(open) }];
}

/**
 * @param {Measures} measures
 * @param {Look} look
 * @returns {Figure[]}
 */
function ofModel({ objects, frames, parts, cavities, mesh, vessel }, look) {
  /** @type {Figure[]} */
  const figures = [
    { name: "Parts", value: amount(parts[6]) },
    { name: "Cavities", value: amount(cavities) },
  ];
  if (objects.length > 1) figures.push({ name: "Objects", value: amount(objects.length) });
  if (frames > 1) figures.push({ name: "Frames", value: amount(frames) });
  if (mesh) {
    const aside = mesh.closed ? "closed" : "not closed";
    figures.push({ name: "Triangles", value: amount(mesh.triangles), aside });
    figures.push({ name: "Volume", value: measure(look, "millilitres", mesh.volume_mm3 / 1000) });
  }
  if (vessel && vessel.capacity_ml > 0) {
    figures.push({ name: "Capacity", value: measure(look, "millilitres", vessel.capacity_ml) });
  }
  if (vessel?.thinnest_wall_mm) {
    const value = measure(look, "millimetres", vessel.thinnest_wall_mm);
    figures.push({ name: "Thinnest wall", value });
  }
  return figures;
}

export class Figures {
  #store;
  #warnings = find("#warnings", HTMLElement);
  /** @type {Report | undefined} */
  #report;
  /** @type {Measures | undefined} */
  #measures;

  /** @param {Store} store */
  constructor(store) {
    this.#store = store;
    let { inches } = store.look;
    store.watch(() => {
      if (inches !== store.look.inches) this.#draw();
      ({ inches } = store.look);
    });
  }

  /** @param {Model} model */
  show({ report, warnings }) {
    this.#report = report;
    this.#draw();
    this.#warnings.replaceChildren(...warnings.map((warning) => say(element("li"), warning)));
  }

  /** @param {Measures | undefined} measures Those of a model, which come later than its view. */
  showMeasures(measures) {
    this.#measures = measures;
    this.#draw();
  }

  /**
   * @param {Complaint | null} error
   * @param {boolean} isPlaced Whether it is already shown beside its field.
   */
  complain(error, isPlaced) {
    document.body.classList.toggle("stale", error !== null);
    if (!error) return;
    const message = isPlaced ? prose("This is the last design that could be made.") : error.pieces;
    this.#warnings.replaceChildren(
      say(element("li", { className: isPlaced ? "" : "error" }), message),
    );
  }

  /** @returns {Figure[]} */
  #figures() {
    const report = this.#report;
    const { look } = this.#store;
    if (!report) return [];
    if (report.mould) return ofMould(report.mould, look);
    if (report.shape === "convert") {
      return [...ofVoxels(report, look), ...(this.#measures ? ofModel(this.#measures, look) : [])];
    }
    if (report.vessel) return ofPot(report.vessel, look);
    return [...ofVoxels(report, look), ...ofClasses(report)];
  }

  #draw() {
    const tiles = this.#figures().map(({ name, value, aside, color }) =>
      element(
        "div",
        {},
        element("dt", {}, color ? swatch(color) : "", name),
        element("dd", { className: "value" }, value),
        element("dd", { className: "hint" }, aside ?? ""),
      ),
    );
    find("#figures", HTMLElement).replaceChildren(...tiles);
  }
}
