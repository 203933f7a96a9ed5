// Which settings go together. One that must give way to another is put to sleep, and wakes when it can.

/** @import { Design, Settings, Shape } from "./types.js" */

/**
 * @typedef {object} Rules
 * @property {Set<string>} keys Those that the shape has.
 * @property {Record<string, string[] | undefined>} needs Keys that mean nothing without one of some others.
 * @property {string[][]} rivals Pairs of keys that cannot both be set.
 */

/** The keys that give a profile. */
export const SOURCES = ["preset", "profile", "points"];

/** A smooth surface goes with some values of these keys, but with none that a user would set. */
const RIVALS_OF_SMOOTH = ["fix", "only-absentees"];

/** @type {Map<string, Rules>} By the name of the shape. */
const table = new Map();

/**
 * Takes the rules from the table of options.
 * @param {Shape[]} shapes
 */
export function learnRules(shapes) {
  for (const { name, controls } of shapes) {
    const keys = new Set(controls.map(({ key }) => key));
    // A mould's design keeps the settings of its pot.
    const pot = shapes.find((shape) => name === "mould" && shape.name === "revolve");
    /** @type {Rules} */
    const rules = { keys, needs: {}, rivals: RIVALS_OF_SMOOTH.map((key) => ["smooth", key]) };
    for (const control of [...controls, ...(pot?.controls ?? [])]) {
      if (control.needs.length > 0) rules.needs[control.key] = control.needs;
      rules.rivals.push(...control.excludes.map((other) => [control.key, other]));
    }
    table.set(name, rules);
  }
}

/**
 * @param {string} shape
 * @returns {Rules}
 */
export function rulesOf(shape) {
  return table.get(shape) ?? { keys: new Set(), needs: {}, rivals: [] };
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
  return rivals.flatMap((pair) => (pair.includes(key) ? pair.filter((it) => it !== key) : []));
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
