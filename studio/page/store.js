// The design with its history, and the way it is looked at. All of it outlives a reload.

import { FIRST_DESIGN } from "./design.js";
/** @import { Design, Look } from "./types.js" */

const STORAGE_KEY = "voxlathe-studio-1";
const MAX_UNDOS = 100;

/** @type {Look} From the side of the quarter that a cutaway removes. */
export const FIRST_LOOK = {
  cutaway: false,
  layers: 1,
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

  constructor() {
    // A tab prefers its own state to that of the tab that was used last.
    const text = sessionStorage.getItem(STORAGE_KEY) ?? localStorage.getItem(STORAGE_KEY);
    if (!text) return;
    const { address, ...state } = JSON.parse(text);
    Object.assign(this, state);
    this.isNewSession = address !== location.pathname;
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

  undo() {
    this.#travel(this.past, this.future);
  }

  redo() {
    this.#travel(this.future, this.past);
  }

  /** The ids of the files that any design here has. */
  fileIds() {
    const designs = [...this.past, this.design, ...this.future, ...this.jobs];
    return new Set(designs.flatMap((design) => Object.values(design.files)));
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
    for (const listener of this.#listeners) listener();
    const { design, look, past, future, jobs } = this;
    const text = JSON.stringify({ design, look, past, future, jobs, address: location.pathname });
    try {
      sessionStorage.setItem(STORAGE_KEY, text);
      localStorage.setItem(STORAGE_KEY, text);
    } catch {
      // The browser's storage is full. The design still works, and can be saved.
    }
  }
}
