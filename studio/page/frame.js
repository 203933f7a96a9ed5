// Where the profile's millimetres lie in the drawing, and the grid that shows it.

import { clamp, svgElement } from "./dom.js";
import { roundStep } from "./units.js";
/** @import { Point } from "./types.js" */
/** @import { Unit } from "./units.js" */

/** In pixels. The left one has room for the numbers of the grid. */
const MARGIN = { left: 56, right: 24, top: 22, bottom: 34 };
/** The share of the room that a newly framed profile takes, so that it can be dragged outwards. */
const FILL = 0.88;
/** A wide pot may be drawn this much smaller, if its other half then shows too. */
const SHRINK_FOR_MIRROR = 0.6;
/** A profile that shrinks below this share of its best size is framed again. */
const LEAST_FILL = 0.7;
/** The least distance between numbered lines, in pixels. */
const LABEL_SPACING = 36;
/** How far the user can zoom out and in, against the size that fits. */
const ZOOMS = { least: 0.2, most: 40 };

export class Frame {
  width = 1;
  height = 1;
  /** @type {Point} The pot's millimetres in one of the profile's, across and up. */
  scale = [1, 1];
  /** Pixels in a millimetre of the profile's height. */
  zoom = 1;
  /** The pixel of radius 0 and height 0. */
  left = 0;
  floor = 0;
  /** How much wider than high a millimetre of the profile is drawn, to look as it does on the pot. */
  #stretch = 1;
  #fittingZoom = 1;
  /** @type {"unframed" | "framed" | "moved"} Once the user has moved it, it stays where it is. */
  #state = "unframed";

  /** @returns {Point} Pixels in a millimetre of the profile, across and up. */
  get zooms() {
    return [this.zoom * this.#stretch, this.zoom];
  }

  /** Of the pot. */
  get pixelsPerMillimetre() {
    return this.zoom / this.scale[1];
  }

  /** @param {Point} point */
  toPixels([radius, height]) {
    return { x: this.left + radius * this.zooms[0], y: this.floor - height * this.zoom };
  }

  /**
   * @param {number} x
   * @param {number} y
   * @returns {Point}
   */
  toPoint(x, y) {
    return [(x - this.left) / this.zooms[0], (this.floor - y) / this.zoom];
  }

  /**
   * Takes what is at one pixel to another, and enlarges around it.
   * @param {{ x: number, y: number }} from
   * @param {{ x: number, y: number }} to
   * @param {number} factor
   */
  move(from, to, factor) {
    const [radius, height] = this.toPoint(from.x, from.y);
    const relative = clamp((this.zoom * factor) / this.#fittingZoom, ZOOMS.least, ZOOMS.most);
    this.zoom = relative * this.#fittingZoom;
    this.left = to.x - radius * this.zooms[0];
    this.floor = to.y + height * this.zoom;
    this.#state = "moved";
  }

  /** The next fit frames the profile afresh. */
  release() {
    this.#state = "unframed";
  }

  /**
   * Frames the points, unless they already sit well: a drawing that jumps is hard to work on.
   * @param {Point[]} points
   * @param {{ width: number, height: number }} size
   * @param {boolean} isCentred Whether the other half must show, however small that makes it.
   */
  fit(points, { width, height }, isCentred) {
    this.#stretch = this.scale[0] / this.scale[1];
    const greatest = (/** @type {(point: Point) => number} */ value) =>
      points.reduce((most, point) => Math.max(most, value(point)), Number.EPSILON);
    const reach = greatest(([radius]) => radius) * this.#stretch;
    const top = greatest(([, up]) => up);
    const depth = greatest(([, up]) => -up);
    const room = {
      width: width - MARGIN.left - MARGIN.right,
      height: height - MARGIN.top - MARGIN.bottom,
    };
    if (points.length === 0 || room.width <= 0 || room.height <= 0) return;
    const largest = Math.min(room.width / reach, room.height / (top + depth));
    const mirrored = Math.min(largest, (width - MARGIN.right) / (2 * reach));
    const best = isCentred || mirrored > largest * SHRINK_FOR_MIRROR ? mirrored : largest;
    const corner = this.toPixels([reach / this.#stretch, top]);
    const isInside = corner.x < width - MARGIN.right / 2 && corner.y > MARGIN.top / 2;
    const hasFoot = this.toPixels([0, -depth]).y < height - MARGIN.bottom / 2;
    const sitsWell = width === this.width && isInside && hasFoot && this.zoom > best * LEAST_FILL;
    this.width = width;
    this.height = height;
    this.#fittingZoom = best * FILL;
    if (this.#state === "moved" || (this.#state === "framed" && sitsWell)) return;
    this.#state = "framed";
    this.zoom = best * FILL;
    const spare = room.width - reach * this.zoom - MARGIN.right / 2;
    this.left = best === mirrored ? width / 2 : MARGIN.left + Math.max(spare, 0) / 2;
    const spareHeight = room.height * FILL - (top + depth) * this.zoom;
    this.floor = height - MARGIN.bottom - depth * this.zoom - spareHeight / 2;
  }

  /**
   * @param {Point[][]} polylines
   * @param {boolean} closed
   */
  path(polylines, closed = false) {
    const pixel = (/** @type {Point} */ point) => {
      const { x, y } = this.toPixels(point);
      return `${x.toFixed(1)} ${y.toFixed(1)}`;
    };
    return polylines.map((line) => `M${line.map(pixel).join("L")}${closed ? "Z" : ""}`).join("");
  }

  /** @param {Unit} unit */
  grid(unit) {
    const pixels = this.pixelsPerMillimetre * unit.size;
    const step = roundStep(LABEL_SPACING / pixels);
    const label = (/** @type {number} */ count) => String(Number((count * step).toPrecision(6)));
    const spacing = step * pixels;
    const numbers = [
      ...lines(this.left, this.width - MARGIN.right, spacing)
        .filter(({ count }) => count >= 0)
        .map(({ at, count }) =>
          svgElement(
            "text",
            { x: at + 3, y: this.height - 5 },
            count ? label(count) : `0 ${unit.name}`,
          ),
        ),
      ...lines(this.floor, this.height, spacing)
        .filter(({ at, count }) => count <= 0 && at > MARGIN.top / 2)
        .map(({ at, count }) => svgElement("text", { x: 6, y: at - 3 }, label(-count))),
    ];
    return [
      svgElement("path", {
        class: "fine",
        d: this.#ruling(spacing / (step.toExponential().startsWith("2") ? 4 : 5)),
      }),
      svgElement("path", { d: this.#ruling(spacing) }),
      svgElement("path", { class: "axis", d: `M${Math.round(this.left) + 0.5} 0V${this.height}` }),
      ...numbers,
    ];
  }

  /** @param {number} spacing */
  #ruling(spacing) {
    return [
      ...lines(this.left, this.width, spacing).map(({ at }) => `M${at} 0V${this.height}`),
      ...lines(this.floor, this.height, spacing).map(({ at }) => `M0 ${at}H${this.width}`),
    ].join("");
  }
}

/**
 * Evenly spaced lines from 0 to `end`, each in the middle of a pixel and counted from `origin`.
 * @param {number} origin
 * @param {number} end
 * @param {number} spacing
 */
function lines(origin, end, spacing) {
  const found = [];
  for (let count = Math.ceil(-origin / spacing); origin + count * spacing < end; count += 1) {
    found.push({ at: Math.round(origin + count * spacing) + 0.5, count });
  }
  return found;
}
