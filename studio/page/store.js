// The design with its history, and the way it is looked at. All of it outlives a reload.

import { CLAY, FIRST_DESIGN, fileIds, isPot } from "./design.js";
import { records, Shelf } from "./shelf.js";
/** @import { Design, Kept, Look } from "./types.js" */

const MAX_UNDOS = 100;
/** Of the form in which the browser keeps a state. */
const VERSION = 2;

/** @type {Look} From the side of the quarter that a cutaway removes. */
export const FIRST_LOOK = {
  cutaway: false,
  layer: null,
  holes: true,
  inches: false,
  overhangs: false,
  angle: 45,
  camera: { azimuth: -62, elevation: 20, zoom: 1 },
};

export class Store {
  design = FIRST_DESIGN;
  look = FIRST_LOOK;
  /** @type {Design[]} */
  past = [];
  /** @type {Design[]} */
  future = [];
  /** @type {Design[]} The jobs of the batch file that was opened last. */
  jobs = [];
  /** Whether a point or a slider is being held. */
  dragging = false;
  /** Whether this is the first visit since `voxlathe studio` was run. */
  isNewSession = true;
  /** @type {string | undefined} */
  #gesture;
  /** @type {(() => void)[]} */
  #listeners = [];
  #shelf = new Shelf();
  /** The design and the unit that the shelf has last been given. */
  #shelved;

  constructor() {
    const kept = this.#shelf.restore();
    if (kept) {
      const { design, look, past, future, jobs } = upToDate(kept);
      Object.assign(this, { design, look: { ...FIRST_LOOK, ...look }, past, future, jobs });
      this.isNewSession = kept.address !== location.pathname;
    }
    this.#shelved = { design: this.design, inches: this.look.inches };
  }

  /** @param {() => void} listener It is called now, and after every change. */
  watch(listener) {
    this.#listeners.push(listener);
    listener();
  }

  /**
   * @param {Design} design
   * @param {string} [gesture] Changes in a row with the same gesture are undone together.
   */
  change(design, gesture) {
    if (JSON.stringify(design) === JSON.stringify(this.design)) return;
    if (gesture === undefined || gesture !== this.#gesture) {
      this.past = [...this.past, this.design].slice(-MAX_UNDOS);
    }
    this.#gesture = gesture;
    this.future = [];
    this.design = design;
    this.#announce();
  }

  /**
   * Turns to another design altogether. The present one stays among the recent ones.
   * @param {Design} design
   */
  begin(design) {
    this.#shelf.leave();
    this.look = { ...FIRST_LOOK, inches: this.look.inches };
    this.change(design);
    this.endGesture();
  }

  endGesture() {
    this.#gesture = undefined;
    this.dragging = false;
    this.#announce();
  }

  /** @param {Partial<Look>} changes */
  lookAt(changes) {
    this.look = { ...this.look, ...changes };
    this.#announce();
  }

  /** Tells the listeners that something which they show has changed outside the store. */
  redraw() {
    for (const listener of this.#listeners) listener();
  }

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  /** The designs that the browser keeps, from any tab, the newest first. */
  recent() {
    return records().map(upToDate);
  }

  /** The ids of the files that any design here or on the shelf has. */
  fileIds() {
    const states = [this, ...this.recent()];
    const designs = states.flatMap((it) => [it.design, ...it.past, ...it.future, ...it.jobs]);
    return new Set(designs.flatMap(fileIds));
  }

  /**
   * @param {Design[]} from
   * @param {Design[]} to
   */
  #travel(from, to) {
    const design = from.pop();
    if (!design) return;
    to.push(this.design);
    this.design = design;
    this.endGesture();
  }

  #announce() {
    this.redraw();
    if (this.dragging) return;
    const { design, look, past, future, jobs } = this;
    const isChanged = design !== this.#shelved.design || look.inches !== this.#shelved.inches;
    this.#shelved = { design, inches: look.inches };
    const state = { design, look, past, future, jobs, address: location.pathname };
    this.#shelf.keep({ ...state, version: VERSION }, isChanged);
  }
}

/**
 * Version 0.2 showed a pot as clay without a setting that said so.
 * @param {Kept} kept
 * @returns {Kept}
 */
function upToDate(kept) {
  if (kept.version) return kept;
  /** @type {(design: Design) => Design} */
  const inClay = (design) =>
    isPot(design) ? { ...design, settings: { palette: CLAY, ...design.settings } } : design;
  const { design, past, future } = kept;
  return { ...kept, design: inClay(design), past: past.map(inClay), future: future.map(inClay) };
}
