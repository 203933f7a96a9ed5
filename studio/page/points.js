// The points that a profile is dragged by. The curve through them comes from the engine.

import * as api from "./api.js";
import { isPot, withPoints } from "./design.js";
import { latest } from "./latest.js";
import { notify } from "./notice.js";
import { readingKeys, SOURCES, withSetting } from "./settings.js";
import { rounded } from "./units.js";
/** @import { Store } from "./store.js" */
/** @import { Design, Point } from "./types.js" */

/** The keys that scale the profile. */
const SIZES = ["height", "width", "capacity"];
/** A typed length is met to within this many millimetres, in at most so many tries. */
const TOLERANCE = 0.02;
const MAX_TRIES = 8;
/** It is kept to this many decimal places more than a dragged one. */
const TYPED_PLACES = 2;

/** The keys that decide the curve. */
const curveKeys = () => [...SOURCES, ...readingKeys(), "spline"];

/** @param {Design} design */
function curveOf({ settings, files }) {
  const values = curveKeys().map((key) => settings[key]);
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
      if (curve === this.#curve || !isPot(store.design)) return;
      const { points, settings } = await api.points(store.design);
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

  /**
   * Gives a point a radius or a height on the pot. Where a size is set, the pot's scale follows the
   * point, so the place in the profile is found by trying.
   * @param {number} index
   * @param {number} axis
   * @param {number} wanted In the pot's millimetres.
   * @param {Point} scale The present one.
   */
  async place(index, axis, wanted, scale) {
    const { design } = this.#store;
    const { all } = this;
    /** @type {(points: Point[], length: number) => Point[]} */
    const withLength = (points, length) => {
      const [radius, height] = points[index].with(
        axis,
        rounded(length, this.places + TYPED_PLACES),
      );
      return points.with(index, [Math.max(radius, 0), height]);
    };
    const sizes = SIZES.filter((key) => key in design.settings);
    const onPot = async (/** @type {number} */ length) => {
      const found = await api.scale(this.#designWith(withLength(all, length)));
      return found ? length * found[axis] : undefined;
    };
    const now = { tried: all[index][axis], got: all[index][axis] * scale[axis] };
    const length = sizes.length > 0 ? await solve(onPot, wanted, now, scale[axis]) : wanted;
    // An answer for a design that has changed since would undo that change.
    if (this.all !== all) return;
    if (length !== undefined) return this.#replace(withLength(all, length));

    // The point itself decides that size, so the pot keeps its present scale instead.
    const scaled = all.map((point) => this.#rounded([point[0] * scale[0], point[1] * scale[1]]));
    const { photo, ...placed } = this.#designWith(withLength(scaled, wanted));
    const free = sizes.reduce(
      (rest, key) => withSetting({ ...rest, asleep: {} }, key, undefined),
      placed,
    );
    const height = photo?.height && photo.height * scale[1];
    this.#store.change({ ...free, photo: photo && { ...photo, height } });
    notify(
      `That length does not go with the ${sizes.join(" and ")} that was set, which is now free.`,
    );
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
    return [rounded(radius, this.places), rounded(height, this.places)];
  }

  /**
   * @param {Point[]} points
   * @param {string} [gesture]
   */
  #replace(points, gesture) {
    if (!this.areCurrent) return;
    const design = this.#designWith(points);
    this.all = points;
    this.#implied = {};
    this.#curve = curveOf(design);
    this.#store.change(design, gesture);
  }

  /**
   * @param {Point[]} points
   * @returns {Design}
   */
  #designWith(points) {
    const { design } = this.#store;
    const gained = Object.keys(this.#implied).filter((key) => !(key in design.settings));
    const settings = { ...this.#implied, ...design.settings };
    const implied = [...(design.implied ?? []), ...gained];
    // The photo keeps its size from now on, though the top of the profile may move.
    const height = design.photo?.height ?? Math.max(...this.all.map(([, up]) => up));
    const photo = design.photo && { ...design.photo, height };
    const outline = this.closed ? [...points, points[0]] : points;
    return withPoints({ ...design, settings, implied, photo }, outline);
  }
}

/**
 * Finds the length in the profile that gives a length on the pot, by the secant method.
 * @param {(length: number) => Promise<number | undefined>} onPot Nothing if no pot can be made.
 * @param {number} wanted
 * @param {{ tried: number, got: number }} last A length in the profile, and what it gives.
 * @param {number} slope A first guess.
 * @returns {Promise<number | undefined>} Nothing if no length gives it.
 */
async function solve(onPot, wanted, last, slope) {
  for (let tries = 0; tries < MAX_TRIES; tries += 1) {
    const tried = last.tried + (wanted - last.got) / slope;
    if (!Number.isFinite(tried) || slope <= 0) break;
    const got = await onPot(tried);
    // If the very first fails, the page will show why.
    if (got === undefined) return tries === 0 ? tried : undefined;
    if (Math.abs(got - wanted) <= TOLERANCE) return tried;
    slope = (got - last.got) / (tried - last.tried);
    last = { tried, got };
  }
  return undefined;
}
