// Changes to a design. Each gives a new one, so that the old can be undone to.

/** @import { Design, Point } from "./types.js" */

/** @type {Design} */
export const FIRST_DESIGN = {
  name: "vase",
  shape: "revolve",
  settings: { preset: ["vase"], wall: ["4"], smooth: [] },
  files: {},
  download: "stl",
};

/** The keys that give a profile. */
export const SOURCES = ["preset", "profile", "points"];

/** The keys that say how to read a profile's file. */
export const READING = ["axis", "rim-diameter", "path", "handle-path", "read-columns"];

/** Setting one key of a group takes the others away, which spares the user an error. */
const EXCLUSIVE = [
  SOURCES,
  ["height", "capacity"],
  ["wall", "solid"],
  ["base", "solid"],
  ["radius", "diameter"],
  ["smooth", "fix"],
  ["smooth", "only-absentees"],
];

/** @type {Record<string, string[]>} Keys that mean nothing without one of some others. */
export const DEPENDS_ON = {
  ...Object.fromEntries(READING.map((key) => [key, ["profile"]])),
  base: ["wall"],
  inner: ["wall"],
  "flute-depth": ["flutes"],
  "ripple-depth": ["ripples"],
  wave: ["flutes", "ripples"],
  inside: ["sides", "flutes", "ripples", "relief"],
  "relief-depth": ["relief"],
  repeat: ["relief", "paint"],
  band: ["flutes", "ripples", "relief", "paint"],
};

/** @param {string} shape */
export function isPot(shape) {
  return shape === "revolve" || shape === "mould";
}

/**
 * @param {Design} design
 * @param {string} key
 * @param {string[] | undefined} values Nothing takes the key away.
 * @returns {Design}
 */
export function withSetting(design, key, values) {
  const settings = { ...design.settings };
  if (values) {
    const rivals = EXCLUSIVE.filter((group) => group.includes(key)).flat();
    for (const rival of rivals) delete settings[rival];
    settings[key] = values;
  } else {
    delete settings[key];
  }
  for (const [dependent, parents] of Object.entries(DEPENDS_ON)) {
    const hasParent = (/** @type {object} */ keys) => parents.some((parent) => parent in keys);
    if (hasParent(design.settings) && !hasParent(settings)) delete settings[dependent];
  }
  const names = Object.values(settings).flat();
  const files = Object.entries(design.files).filter(([name]) => names.includes(name));
  return { ...design, settings, files: Object.fromEntries(files) };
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
    ([other, values]) => other !== key && values.includes(name) && design.files[name] !== id,
  );
  if (isTaken && name in design.files) name = `${key}-${name}`;
  return withSetting({ ...design, files: { ...design.files, [name]: id } }, key, [name]);
}

/**
 * The design with a fresh profile, without the options for reading the old one.
 * @param {Design} design
 */
export function withoutProfile(design) {
  const keys = [...SOURCES, "spline"];
  const bare = keys.reduce((rest, key) => withSetting(rest, key, undefined), design);
  return isPot(bare.shape) ? bare : withShape(bare, "revolve");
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
 * A pot starts smooth, and a round shape as voxels, whose classes are what it is for.
 * @param {Design} design
 * @param {string} shape
 * @returns {Design}
 */
export function withShape(design, shape) {
  const has = (/** @type {string} */ key) => key in design.settings;
  if (isPot(shape) && isPot(design.shape)) {
    const download = design.download === "template" ? FIRST_DESIGN.download : design.download;
    return { ...design, shape, download };
  }
  let changed = { ...design, shape };
  if (isPot(shape) !== isPot(design.shape)) {
    changed = withSetting(changed, "smooth", isPot(shape) ? [] : undefined);
    changed = withSetting(changed, "layers", undefined);
    changed.download = isPot(shape) ? FIRST_DESIGN.download : "vox";
  }
  if (!isPot(shape) && !has("radius") && !has("diameter")) {
    changed = withSetting(changed, "radius", ["20"]);
  }
  if (isPot(shape) && !SOURCES.some(has)) {
    changed.settings = { ...FIRST_DESIGN.settings, ...changed.settings };
  }
  return withSuggestedName(changed, isPot(shape) ? potName(changed) : shape);
}

/** @param {Design} design */
function potName({ settings }) {
  return settings.preset?.[0] ?? settings.profile?.[0].replace(/\.[^.]*$/, "") ?? "pot";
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
 * A name that is no path on any system. The server refuses others.
 * @param {string} name
 */
export function plainName(name) {
  const plain = name.replace(/[\p{Cc}/\\:*?"<>|{}]/gu, "_").replace(/^[.-]+/, "");
  // 48 characters are within the server's 200 bytes. The end has the extension.
  return [...plain].slice(-48).join("").replace(/^[.-]/, "_") || "design";
}
