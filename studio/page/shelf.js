// Where the browser keeps designs. Each tab has its own in its session, and a record on a shelf that
// all tabs share. No tab writes over the record of another.

import { newId } from "./files.js";
import { notify } from "./notice.js";
/** @import { Kept } from "./types.js" */

/** The key in the session, and the start of each on the shelf. Version 0.2 has it as its only key. */
const KEY = "voxlathe-studio-1";
const MAX_RECORDS = 20;
const NOT_KEPT =
  "This browser does not let the studio keep your design. Use Save design before you leave or reload.";

/** @typedef {"localStorage" | "sessionStorage"} Area Merely naming one fails if site data is blocked. */

/**
 * @param {Area} area
 * @param {string} key
 * @returns {Kept | undefined}
 */
function read(area, key) {
  try {
    const record = JSON.parse(window[area].getItem(key) ?? "null");
    return record?.design?.settings && record.design.files ? record : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Where room is short, the design is kept without its history.
 * @param {Area} area
 * @param {string} key
 * @param {Kept} record
 * @returns {boolean} Whether the design was kept.
 */
function write(area, key, record) {
  return [record, { ...record, past: [], future: [], jobs: [] }].some((version) => {
    try {
      window[area].setItem(key, JSON.stringify(version));
      return true;
    } catch {
      return false;
    }
  });
}

/** @returns {(Kept & { key: string })[]} The records on the shelf, the newest first. */
export function records() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(KEY));
    const found = keys.flatMap((key) => {
      const record = read("localStorage", key);
      return record ? [{ ...record, key }] : [];
    });
    return found.sort((one, other) => (other.time ?? 0) - (one.time ?? 0));
  } catch {
    return [];
  }
}

export class Shelf {
  /** @type {string | undefined} That of this tab's record, once it has changed something. */
  #key;
  /** @type {number | undefined} When this tab last wrote that record. */
  #time;
  #hasWarned = false;

  /** What this tab had before a reload, or else what any tab had last. */
  restore() {
    const own = read("sessionStorage", KEY);
    this.#key = own?.key;
    this.#time = own?.time;
    return own ?? records().at(0);
  }

  /** Leaves this tab's record as it is. The next change starts another. */
  leave() {
    this.#key = undefined;
  }

  /**
   * @param {Kept} state
   * @param {boolean} isChanged Whether it is worth a record, and not just another way to look.
   */
  keep(state, isChanged) {
    if (isChanged) this.#record(state);
    write("sessionStorage", KEY, { ...state, key: this.#key, time: this.#time });
  }

  /** @param {Kept} state */
  #record(state) {
    // A duplicate of a tab has the same key, and the second of the two to write must move.
    if (!this.#key || read("localStorage", this.#key)?.time !== this.#time) {
      this.#key = `${KEY}/${newId()}`;
      makeRoom(state);
    }
    this.#time = Date.now();
    if (write("localStorage", this.#key, { ...state, time: this.#time }) || this.#hasWarned) return;
    this.#hasWarned = true;
    notify(NOT_KEPT);
  }
}

/**
 * Drops the oldest records, and any of the very design that is about to get one.
 * @param {Kept} state
 */
function makeRoom(state) {
  const design = JSON.stringify(state.design);
  records().forEach((record, place) => {
    const isSpare = place >= MAX_RECORDS - 1 || JSON.stringify(record.design) === design;
    if (isSpare) localStorage.removeItem(record.key);
  });
}
