// The points that a profile is dragged by. The curve through them comes from the server.

import * as api from "./api.js";
import { READING, SOURCES, withPoints } from "./design.js";
import { latest } from "./latest.js";
/** @import { Store } from "./store.js" */
/** @import { Design, Point } from "./types.js" */

/** The keys that decide the curve. */
const CURVE_KEYS = [...SOURCES, ...READING, "spline"];

/** @param {Design} design */
function curveOf({ settings, files }) {
  const values = CURVE_KEYS.map((key) => settings[key]);
  return JSON.stringify([values, files[settings.profile?.[0]]]);
}

/**
 * A preset or a file stays as it is until its first point moves. From then on the design
 * holds the points themselves.
 */
export class Points {
  /** @type {Point[]} A closed outline does not repeat its first point here. */
  all = [];
  closed = false;
  /** Points are rounded to this many decimal places, which are few but invisible. */
  places = 1;
  #store;
  /** The curve that the points belong to. */
  #curve = "";
  /** @type {Design["settings"]} What its file says beside the curve, such as a handle. */
  #implied = {};

  /**
   * @param {Store} store
   * @param {() => void} onFetched
   */
  constructor(store, onFetched) {
    this.#store = store;
    const fetchPoints = async () => {
      const curve = curveOf(store.design);
      if (curve === this.#curve) return;
      const { points, settings } = await api.handles(store.design);
      if (curve !== curveOf(store.design)) return;
      this.#curve = curve;
      this.#implied = settings;
      this.#adopt(points ?? []);
      onFetched();
    };
    store.watch(latest(() => curveOf(store.design) + this.#curve, fetchPoints));
  }

  /** Whether the points are those of the present design. */
  get areCurrent() {
    return this.#curve === curveOf(this.#store.design);
  }

  /** Whether one can go and leave a profile. */
  get canLoseOne() {
    return this.all.length > (this.closed ? 3 : 2);
  }

  /**
   * @param {number} index
   * @param {Point} point
   * @param {string} gesture
   */
  move(index, [radius, height], gesture) {
    this.#replace(this.all.with(index, this.#rounded([Math.max(radius, 0), height])), gesture);
  }

  /**
   * @param {number} index
   * @param {Point} point
   * @param {string} [gesture]
   */
  insert(index, point, gesture) {
    this.#replace(this.all.toSpliced(index, 0, this.#rounded(point)), gesture);
  }

  /** @param {number} index */
  remove(index) {
    if (this.canLoseOne) this.#replace(this.all.toSpliced(index, 1));
  }

  /**
   * The place in the list for a new point: between the two that it makes the least detour from.
   * @param {Point} point
   */
  placeFor([radius, height]) {
    const ends = this.closed ? [...this.all, this.all[0]] : this.all;
    const detours = ends.slice(1).map(([r1, h1], index) => {
      const [r0, h0] = ends[index];
      const via = Math.hypot(radius - r0, height - h0) + Math.hypot(radius - r1, height - h1);
      return via - Math.hypot(r1 - r0, h1 - h0);
    });
    return detours.indexOf(Math.min(...detours)) + 1;
  }

  /** @param {Point[]} points */
  #adopt(points) {
    const size = Math.max(1e-3, ...points.flat());
    // A tenth of a millimetre on anything from an egg cup up.
    this.places = Math.max(1, Math.ceil(Math.log10(300 / size)));
    this.closed = points.length > 3 && String(points[0]) === String(points.at(-1));
    const distinct = this.closed ? points.slice(0, -1) : points;
    const areOwn = "points" in this.#store.design.settings;
    this.all = areOwn ? distinct : distinct.map((point) => this.#rounded(point));
  }

  /**
   * @param {Point} point
   * @returns {Point}
   */
  #rounded([radius, height]) {
    return [Number(radius.toFixed(this.places)), Number(height.toFixed(this.places))];
  }

  /**
   * @param {Point[]} points
   * @param {string} [gesture]
   */
  #replace(points, gesture) {
    if (!this.areCurrent) return;
    this.all = points;
    const settings = { ...this.#implied, ...this.#store.design.settings };
    this.#implied = {};
    const design = withPoints(
      { ...this.#store.design, settings },
      this.closed ? [...points, points[0]] : points,
    );
    this.#curve = curveOf(design);
    this.#store.change(design, gesture);
  }
}
