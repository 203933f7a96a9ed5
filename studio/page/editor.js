// The drawing of the profile, with its wall in section and the points to drag.

import { isPot, SOURCES } from "./design.js";
import { find, say, svgElement } from "./dom.js";
import { Frame } from "./frame.js";
import { Gestures } from "./gestures.js";
import { Points } from "./points.js";
import { setUpPresets } from "./presets.js";
/** @import { Store } from "./store.js" */
/** @import { Complaint, Point, Shape, View } from "./types.js" */

/** The radii of a point as it is drawn, and of the area that catches a finger, in pixels. */
const DOT = 4.5;
const TARGET = 14;

export class Editor {
  #drawing = find("#drawing", SVGSVGElement);
  #handles = find("#handles", SVGGElement);
  #frame = new Frame();
  /** @type {Point[][]} */
  #curves = [];
  /** @type {Point[][]} */
  #section = [];
  #scale = 1;
  #store;
  #points;
  #gestures;

  /**
   * @param {Store} store
   * @param {Shape[]} shapes
   */
  constructor(store, shapes) {
    const draw = () => this.#draw();
    this.#store = store;
    this.#points = new Points(store, draw);
    this.#gestures = new Gestures(store, this.#points, this.#frame, draw);
    setUpPresets(store, shapes);
    store.watch(draw);
    new ResizeObserver(draw).observe(this.#drawing);
  }

  /** @param {View} view */
  show({ curves, wall }) {
    const isSameCurve = curves.length === 0 || String(curves) === String(this.#curves);
    if (curves.length > 0) this.#curves = curves;
    // The last good wall stays, as long as it belongs to the curve.
    this.#section = wall?.section ?? (isSameCurve ? this.#section : []);
    this.#scale = wall?.scale ?? this.#scale;
    const isOther = !isSameCurve && !("points" in this.#store.design.settings);
    if (isOther) this.#gestures.selected = undefined;
    this.#draw(isOther);
  }

  /**
   * @param {Complaint | null} error
   * @returns {boolean} Whether it is about the profile.
   */
  complain(error) {
    const isOwn = isPot(this.#store.design.shape) && SOURCES.includes(error?.key ?? "");
    say(find("#profile-error", HTMLElement), isOwn ? error?.message : undefined);
    return isOwn;
  }

  #draw(afresh = false) {
    const isShown = isPot(this.#store.design.shape);
    find("#profile", HTMLElement).hidden = !isShown;
    if (!isShown) return;
    const frame = this.#frame;
    if (!this.#gestures.isHolding) {
      const size = this.#drawing.getBoundingClientRect();
      frame.fit([...this.#curves, ...this.#section].flat(), size, afresh);
    }
    /** @type {Point[][]} */
    const mirrored = this.#curves.map((curve) => curve.map(([radius, up]) => [-radius, up]));
    const paths = {
      "#wall": frame.path(this.#section, true),
      "#mirror": frame.path(mirrored),
      "#curve": frame.path(this.#curves),
      "#reach": frame.path(this.#points.all.length > 0 ? this.#curves : []),
    };
    for (const [id, path] of Object.entries(paths))
      find(id, SVGPathElement).setAttribute("d", path);
    find("#grid", SVGGElement).replaceChildren(...frame.grid(this.#scale));
    this.#drawHandles();
    this.#gestures.show(this.#scale);
  }

  /** The elements are kept, so that a drag and the keyboard's focus outlast a redraw. */
  #drawHandles() {
    const points = this.#points.all;
    const handles = this.#handles.children;
    while (handles.length > points.length) this.#handles.lastChild?.remove();
    while (handles.length < points.length) {
      const target = svgElement("circle", { class: "target", r: TARGET });
      const dot = svgElement("circle", { class: "dot", r: DOT });
      this.#handles.append(svgElement("g", { tabindex: 0, role: "button" }, target, dot));
    }
    points.forEach((point, index) => {
      const { x, y } = this.#frame.toPixels(point);
      const [radius, height] = point.map((length) => (length * this.#scale).toFixed(1));
      handles[index].setAttribute("transform", `translate(${x} ${y})`);
      handles[index].ariaLabel = `Point ${index + 1}: radius ${radius}, height ${height}`;
      handles[index].classList.toggle("selected", index === this.#gestures.selected);
    });
  }
}
