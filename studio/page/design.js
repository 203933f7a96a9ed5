// Changes to a design. Each gives a new one, so that the old can be undone to.

import { hasKey, readingKeys, SOURCES, withSetting } from "./settings.js";
/** @import { Design, Family, Point } from "./types.js" */

/** The palette of a new pot. */
export const CLAY = ["swept=C9865E"];

/** @type {Design} */
export const FIRST_DESIGN = {
  name: "vase",
  shape: "revolve",
  settings: { preset: ["vase"], wall: ["4"], palette: CLAY, smooth: [] },
  files: {},
  download: "stl",
};

/** @type {Record<Family, Design>} A pot starts smooth, and the others as voxels. */
const FIRST_OF = {
  pot: FIRST_DESIGN,
  round: voxelDesign("sphere", { radius: ["20"] }),
  classic: voxelDesign("ellipsoid", { size: ["60x40x20"] }),
  model: voxelDesign("convert", {}),
};

/** Within the engine's 200, with room for a key in front. */
const MAX_NAME_BYTES = 180;

/** The keys that place a handle on one profile, and mean little on another. */
const HANDLE_PLACE = ["handle-heights", "handle-reach"];

/**
 * @param {string} shape
 * @param {Design["settings"]} settings
 * @returns {Design}
 */
function voxelDesign(shape, settings) {
  return { name: shape, shape, settings, files: {}, download: "vox" };
}

/**
 * @param {{ shape: string, settings?: Design["settings"] }} design
 * @returns {Family}
 */
export function familyOf({ shape, settings = {} }) {
  if (shape === "convert" || (shape === "mould" && "file" in settings)) return "model";
  if (shape === "revolve" || shape === "mould") return "pot";
  return ["sphere", "ball", "disc"].includes(shape) ? "round" : "classic";
}

/** @param {Design} design */
export function isPot(design) {
  return familyOf(design) === "pot";
}

/**
 * The ids of its files, and of those of the designs that it has set aside.
 * @param {Design} design
 * @returns {string[]}
 */
export function fileIds({ files, photo, aside = {} }) {
  const own = [...Object.values(files), ...(photo ? [photo.id] : [])];
  return [...own, ...Object.values(aside).flatMap(fileIds)];
}

/**
 * @param {Design} design
 * @param {string} key
 * @param {string} fileName
 * @param {string} id
 * @returns {Design}
 */
export function withFile(design, key, fileName, id) {
  let name = plainName(fileName);
  const isTaken = Object.entries(design.settings).some(
    ([other, values]) => other !== key && values.includes(name),
  );
  if (isTaken && name in design.files) name = `${key}-${name}`;
  return withSetting({ ...design, files: { ...design.files, [name]: id } }, key, [name]);
}

/**
 * The pot, ready for a fresh profile: without the old one, and without what came with that.
 * @param {Design} design
 * @returns {Design}
 */
export function withoutProfile(design) {
  const pot = withFamily(design, "pot");
  const { implied = [], photo } = pot;
  const hasOwnHandles = "handles" in pot.settings && !implied.includes("handles");
  const keys = [...SOURCES, ...readingKeys(), "spline", ...implied];
  if (!hasOwnHandles) keys.push(...HANDLE_PLACE);
  const bare = keys.reduce((rest, key) => withSetting(rest, key, undefined), pot);
  return { ...bare, photo: photo && { ...photo, height: undefined } };
}

/**
 * @param {Design} design
 * @param {Point[]} points
 */
export function withPoints(design, points) {
  const text = points.map((point) => point.join(",")).join(" ");
  const curved = "points" in design.settings ? design : withSetting(design, "spline", []);
  return withSetting(curved, "points", [text]);
}

/**
 * Sets the design aside, and takes up the one that was last worked on in another family.
 * @param {Design} design
 * @param {Family} family
 * @returns {Design}
 */
export function withFamily(design, family) {
  if (familyOf(design) === family) return design;
  const { aside: { [family]: resumed, ...others } = {}, ...present } = design;
  const taken = resumed ?? firstAfter(present, family);
  return { ...taken, aside: { ...others, [familyOf(present)]: present } };
}

/**
 * The first design of a family. One that version 0.2 kept may hold its settings already.
 * @param {Design} design
 * @param {Family} family
 * @returns {Design}
 */
function firstAfter(design, family) {
  const first = FIRST_OF[family];
  const held = Object.entries(design.settings).filter(
    ([key]) => !hasKey(design.shape, key) && hasKey(first.shape, key),
  );
  if (!held.some(([key]) => [...SOURCES, "radius", "diameter"].includes(key))) return first;
  const look = family === "pot" ? { palette: CLAY, smooth: [] } : undefined;
  return { ...first, settings: { ...look, ...Object.fromEntries(held) }, files: design.files };
}

/**
 * @param {Design} design
 * @param {string} shape Any but `mould`.
 * @returns {Design}
 */
export function withShape(design, shape) {
  const family = familyOf({ shape });
  const resumed = withFamily(design, family);
  if (family === "pot" || family === "model") return resumed;
  return withSuggestedName({ ...resumed, shape }, shape);
}

/**
 * The mould of a pot or a model, or the thing itself again.
 * @param {Design} design
 * @param {boolean} isOn
 * @returns {Design}
 */
export function withMould(design, isOn) {
  // The parts of the one are not those of the other.
  const whole = withSetting(design, "part", undefined);
  if (isOn) return { ...whole, shape: "mould", download: "stl" };
  return { ...whole, shape: FIRST_OF[familyOf(design)].shape };
}

/**
 * A model in the place of any earlier one.
 * @param {Design} design
 * @param {string} name That of its main file.
 * @param {Design["files"]} files That, and those which it may name.
 * @returns {Design}
 */
export function withModel(design, name, files) {
  const { aside } = withFamily(design, "model");
  // Under the model's own name, a download in its format would replace it.
  const outputName = `${stem(name)}-out`;
  return { ...FIRST_OF.model, name: outputName, settings: { file: [name] }, files, aside };
}

/** @param {string} fileName */
export function stem(fileName) {
  return plainName(fileName.replace(/\.[^.]*$/, ""));
}

/**
 * Names a design after what it now is, unless the user has named it.
 * @param {Design} design
 * @param {string} name
 * @returns {Design}
 */
export function withSuggestedName(design, name) {
  return design.isNamed ? design : { ...design, name: plainName(name) };
}

/**
 * A name that is no path on any system. The engine refuses others.
 * @param {string} name
 */
export function plainName(name) {
  const letters = [...name.replace(/[\p{Cc}/\\:*?"<>|{}]/gu, "_")];
  // The end has the extension, so it is the start that goes.
  while (new TextEncoder().encode(letters.join("")).length > MAX_NAME_BYTES) letters.shift();
  return letters.join("").replace(/^[.-]+/, "") || "design";
}
