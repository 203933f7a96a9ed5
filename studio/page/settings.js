// Changes to a design's settings. The engine says which keys go together. One that must give way to
// another is put to sleep, and wakes when it can.

/** @import { Control, Design, Rules, Settings, Shape } from "./types.js" */

/** The keys that give a profile. */
export const SOURCES = ["preset", "profile", "points"];

/** @type {Map<string | undefined, Shape>} By their names. */
const shapes = new Map();

/** @param {Shape[]} all */
export function learnShapes(all) {
  for (const shape of all) shapes.set(shape.name, shape);
}

/**
 * @param {string} shape
 * @param {string} key
 */
export function hasKey(shape, key) {
  return controlOf(shape, key)?.shape === shape;
}

/**
 * The shape's control for a key, or else that of any other shape.
 * @param {string | undefined} shape
 * @param {string} key
 * @returns {(Control & { shape: string }) | undefined}
 */
export function controlOf(shape, key) {
  for (const candidate of [shapes.get(shape), ...shapes.values()]) {
    const control = candidate?.controls.find((it) => it.key === key);
    if (candidate && control) return { ...control, shape: candidate.name };
  }
  return undefined;
}

/**
 * @param {string} shape
 * @returns {Rules}
 */
export function rulesOf(shape) {
  return shapes.get(shape)?.rules ?? { needs: {}, rivals: {} };
}

/** The keys that say how to read a profile's file. */
export function readingKeys() {
  const { needs } = rulesOf("revolve");
  return Object.keys(needs).filter((key) => needs[key]?.includes("profile"));
}

/**
 * @param {Design} design
 * @param {string} key
 * @param {string[] | undefined} values Nothing takes the key away.
 * @returns {Design}
 */
export function withSetting(design, key, values) {
  const rules = rulesOf(design.shape);
  const settings = { ...design.settings };
  const asleep = { ...design.asleep };
  delete asleep[key];
  if (values) {
    for (const rival of rivalsOf(rules, key).filter((other) => other in settings)) {
      // A switch is simply off, and an old profile is gone.
      if (settings[rival].length > 0 && !SOURCES.includes(rival)) asleep[rival] = settings[rival];
      delete settings[rival];
    }
    settings[key] = values;
  } else {
    delete settings[key];
  }
  const isOrphaned = (/** @type {string} */ other) =>
    hasNeeds(rules, other, design.settings) && !hasNeeds(rules, other, settings);
  const mayWake = (/** @type {string} */ other) =>
    hasNeeds(rules, other, settings) && !rivalsOf(rules, other).some((rival) => rival in settings);
  moveEach(settings, asleep, isOrphaned);
  moveEach(asleep, settings, mayWake);
  const implied = design.implied?.filter((other) => other !== key);
  return withoutUnusedFiles({ ...design, settings, asleep, implied });
}

/**
 * @param {Rules} rules
 * @param {string} key
 */
function rivalsOf({ rivals }, key) {
  return rivals[key] ?? [];
}

/**
 * @param {Rules} rules
 * @param {string} key
 * @param {Settings} settings
 */
function hasNeeds({ needs }, key, settings) {
  return needs[key]?.some((parent) => parent in settings) ?? true;
}

/**
 * Moves keys one at a time, since each move may decide about another key.
 * @param {Settings} from
 * @param {Settings} to
 * @param {(key: string) => boolean} isDue
 */
function moveEach(from, to, isDue) {
  for (let key; (key = Object.keys(from).find(isDue)); delete from[key]) to[key] = from[key];
}

/**
 * A model keeps every file that came with it, such as its textures.
 * @param {Design} design
 * @returns {Design}
 */
function withoutUnusedFiles(design) {
  if ("file" in design.settings) return design;
  const names = Object.values({ ...design.asleep, ...design.settings }).flat();
  const files = Object.entries(design.files).filter(([name]) => names.includes(name));
  return { ...design, files: Object.fromEntries(files) };
}
