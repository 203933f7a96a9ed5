// The figures and the warnings.

import { element, find } from "./dom.js";
/** @import { Complaint, Dimensions, Mould, Report, Vessel } from "./types.js" */

/** @typedef {{ name: string, value: string, aside?: string }} Figure */

const warnings = find("#warnings", HTMLElement);

/**
 * @param {number} value
 * @param {string} unit
 */
function amount(value, unit = "") {
  const maximumFractionDigits = value < 100 ? 1 : 0;
  return `${value.toLocaleString("en", { maximumFractionDigits })} ${unit}`.trim();
}

/**
 * The fired pot leads, since every length that the user gives is of that.
 * @param {Vessel} vessel
 * @returns {Figure[]}
 */
function ofPot(vessel) {
  /** @type {(name: string, key: keyof Dimensions, unit: string) => Figure} */
  const figure = (name, key, unit) => ({
    name,
    value: amount((vessel.fired ?? vessel)[key], unit),
    aside: vessel.fired && `${amount(vessel[key], unit)} wet`,
  });
  return [
    figure("Height", "height_mm", "mm"),
    figure("Width", "diameter_mm", "mm"),
    figure("Capacity", "capacity_ml", "ml"),
    { name: "Clay", value: amount(vessel.material_ml, "ml"), aside: vessel.fired && "wet" },
    { name: "Holds water", value: vessel.holds_water ? "Yes" : "No" },
    { name: "Overhang", value: `${Math.round(vessel.max_overhang_deg)}°` },
  ];
}

/**
 * @param {Mould} mould
 * @returns {Figure[]}
 */
function ofMould(mould) {
  const forms = mould.parts.reduce((sum, { count }) => sum + count, 0);
  const names = mould.parts.map(({ name, count }) => (count > 1 ? `${count} × ${name}` : name));
  return [
    { name: "Forms to print", value: amount(forms), aside: names.join(", ") },
    { name: "Plaster pieces", value: amount(mould.pieces) },
    { name: "Plaster", value: amount(mould.plaster_g, "g") },
    { name: "Water", value: amount(mould.water_g, "g") },
    { name: "Slip", value: amount(mould.slip_ml, "ml") },
  ];
}

/**
 * @param {Report} report
 * @returns {Figure[]}
 */
function ofRound({ size, voxel_size, total, counts, unfixed }) {
  const sum = (/** @type {Record<string, number>} */ tally) =>
    Object.keys(unfixed).reduce((count, name) => count + tally[name], 0);
  const millimetres = size.map((voxels) => amount(voxels * voxel_size)).join(" × ");
  return [
    { name: "Size", value: size.join(" × "), aside: `${millimetres} mm` },
    { name: "Voxels", value: amount(total) },
    { name: "Absentees filled", value: amount(sum(counts)) },
    { name: "Left open", value: amount(sum(unfixed)) },
  ];
}

/** @param {Report} report */
function figures(report) {
  if (report.mould) return ofMould(report.mould);
  return report.vessel ? ofPot(report.vessel) : ofRound(report);
}

/** @param {Report} report */
export function showReport(report) {
  const tiles = figures(report).map(({ name, value, aside }) =>
    element(
      "div",
      {},
      element("dt", {}, name),
      element("dd", { className: "value", ariaLabel: name }, value),
      element("dd", { className: "hint" }, aside ?? ""),
    ),
  );
  find("#figures", HTMLElement).replaceChildren(...tiles);
  warnings.replaceChildren(...report.warnings.map((warning) => element("li", {}, warning)));
}

/**
 * @param {Complaint | null} error
 * @param {boolean} isPlaced Whether it is already shown beside its field.
 */
export function showProblem(error, isPlaced) {
  document.body.classList.toggle("stale", error !== null);
  if (!error) return;
  const text = isPlaced ? "This is the last design that could be made." : error.message;
  warnings.replaceChildren(element("li", { className: isPlaced ? "" : "error" }, text));
}
