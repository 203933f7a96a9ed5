// Choosing, moving, adding and deleting the points of the profile by mouse, touch and keyboard.

import { readAmount } from "./amounts.js";
import { clamp, fill, find, svgElement } from "./dom.js";
import { arrowSteps, follow, isMainPress } from "./drag.js";
import { attempt } from "./notice.js";
import { rounded, unitOf } from "./units.js";
/** @import { Frame } from "./frame.js" */
/** @import { Points } from "./points.js" */
/** @import { Store } from "./store.js" */

/** The radii of a point as it is drawn, and of the area that catches a finger, in pixels. */
const DOT = 4.5;
const TARGET = 14;
/** Within this many pixels, a point goes onto the axis or the floor. */
const SNAP = 5;
/** @type {Record<string, number | undefined>} The keys that choose another point. */
const NEIGHBOURS = { PageUp: 1, n: 1, PageDown: -1, p: -1 };

export class Gestures {
  /** @type {number | undefined} The index of a point. */
  selected;
  #drawing = find("#drawing", SVGSVGElement);
  #group = find("#points", SVGGElement);
  #inputs = [find("#point-radius", HTMLInputElement), find("#point-height", HTMLInputElement)];
  #store;
  #points;
  #frame;
  #redraw;

  /**
   * @param {Store} store
   * @param {Points} points
   * @param {Frame} frame
   * @param {() => void} redraw
   */
  constructor(store, points, frame, redraw) {
    this.#store = store;
    this.#points = points;
    this.#frame = frame;
    this.#redraw = redraw;
    this.#group.onpointerdown = (event) => this.#press(event);
    find("#reach", SVGPathElement).onpointerdown = (event) => this.#press(event);
    this.#group.onkeydown = (event) => this.#type(event);
    this.#group.onkeyup = () => store.endGesture();
    this.#inputs.forEach((input, axis) => (input.onchange = () => this.#enter(axis, input.value)));
    // A listener in the drawing itself would make that a stop for the Tab key.
    find("#profile", HTMLElement).addEventListener("focusin", ({ target }) => {
      const index = [...this.#group.children].findIndex((dot) => dot === target);
      if (index >= 0) this.#select(index);
    });
    find("#point-add", HTMLButtonElement).onclick = () => this.#add();
    find("#point-delete", HTMLButtonElement).onclick = () => this.#delete();
  }

  /** Draws the points, and shows the chosen one's place, or else a hint. */
  draw() {
    const unit = unitOf(this.#store.look, "millimetres");
    const lengths = (/** @type {number[]} */ point) =>
      point.map((it, axis) => rounded((it * this.#frame.scale[axis]) / unit.size, unit.places));
    const { all } = this.#points;
    const chosen = this.#point();
    // The elements are kept, so that a drag and the keyboard's focus outlast a redraw.
    const dots = this.#group.children;
    while (dots.length > all.length) this.#group.lastChild?.remove();
    while (dots.length < all.length) {
      const target = svgElement("circle", { class: "target", r: TARGET });
      const dot = svgElement("circle", { class: "dot", r: DOT });
      const keys = { role: "button", "aria-describedby": "point-keys" };
      this.#group.append(svgElement("g", keys, target, dot));
    }
    all.forEach((point, index) => {
      const { x, y } = this.#frame.toPixels(point);
      const [radius, height] = lengths(point);
      dots[index].setAttribute("transform", `translate(${x} ${y})`);
      dots[index].ariaLabel = `Point ${index + 1}: radius ${radius}, height ${height}`;
      dots[index].classList.toggle("selected", index === this.selected);
      // Only one is a stop for the Tab key, which then goes on to that point's fields.
      dots[index].setAttribute("tabindex", index === (chosen ? this.selected : 0) ? "0" : "-1");
    });

    const hint = find("#point-hint", HTMLElement);
    find("#point", HTMLElement).hidden = !chosen;
    find("#point-delete", HTMLButtonElement).disabled = !this.#points.canLoseOne;
    hint.hidden = chosen !== undefined;
    hint.textContent =
      all.length > 0
        ? "Drag a point, or press the curve to add one."
        : "This profile has no single curve to drag.";
    lengths(chosen ?? [0, 0]).forEach((length, axis) => {
      if (document.activeElement !== this.#inputs[axis]) fill(this.#inputs[axis], String(length));
    });
  }

  #point() {
    return this.selected === undefined ? undefined : this.#points.all.at(this.selected);
  }

  /** @param {number} index */
  #select(index) {
    this.selected = index;
    this.#redraw();
    const dot = this.#group.children[index];
    if (dot instanceof SVGElement) dot.focus({ preventScroll: true });
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (!isMainPress(event)) return;
    // A browser gives a touch near a point to that point, even if it is on the curve, where it adds one.
    const isOnCurve = document.elementFromPoint(event.clientX, event.clientY)?.id === "reach";
    const frame = this.#frame;
    const { left, top } = this.#drawing.getBoundingClientRect();
    const at = frame.toPoint(event.clientX - left, event.clientY - top);
    // Where targets overlap, the nearest point is meant and not the one on top.
    const gaps = this.#points.all.map(([r, h]) => Math.hypot(r - at[0], h - at[1]));
    const index = isOnCurve ? this.#points.placeFor(at) : gaps.indexOf(Math.min(...gaps));
    if (isOnCurve) this.#points.insert(index, at, "drag");
    this.#select(index);
    const from = this.#point();
    if (!from) return;
    /** @type {(axis: number, pixels: number) => number} */
    const moved = (axis, pixels) => {
      const length = from[axis] + pixels / frame.zooms[axis];
      return from[axis] >= 0 && length * frame.zooms[axis] < SNAP ? 0 : length;
    };
    /** @type {(right: number, up: number) => void} */
    const drag = (right, up) => {
      this.#store.dragging = true;
      this.#points.move(index, [moved(0, right), moved(1, up)], "drag");
    };
    follow(this.#drawing, event, drag, () => this.#store.endGesture());
  }

  /** @param {KeyboardEvent} event */
  #type(event) {
    const point = this.#point();
    if (!point || this.selected === undefined || event.ctrlKey || event.metaKey) return;
    const steps = arrowSteps(event);
    const neighbour = NEIGHBOURS[event.key];
    if (steps) {
      const { scale } = this.#frame;
      const [radius, height] = point.map((length, axis) => length + steps[axis] / scale[axis]);
      this.#points.move(this.selected, [radius, height], "arrows");
    } else if (neighbour) {
      this.#select(clamp(this.selected + neighbour, 0, this.#points.all.length - 1));
    } else if (["Delete", "Backspace"].includes(event.key)) {
      this.#delete();
    } else if (["Enter", "Insert"].includes(event.key)) {
      this.#add();
    } else {
      return;
    }
    event.preventDefault();
  }

  /**
   * @param {number} axis
   * @param {string} text
   */
  #enter(axis, text) {
    const unit = unitOf(this.#store.look, "millimetres");
    const index = this.selected;
    if (index === undefined) return;
    attempt(async () => {
      const millimetres = await readAmount(text.trim().replace(",", "."), unit);
      if (Number.isNaN(millimetres) || index >= this.#points.all.length) return;
      await this.#points.place(index, axis, millimetres, this.#frame.scale);
    });
  }

  /** Adds a point halfway to the next one, or from the last to the one before. */
  #add() {
    if (this.selected === undefined) return;
    const { all } = this.#points;
    const index = Math.min(this.selected + 1, all.length - 1);
    const middle = (/** @type {number} */ axis) => (all[index - 1][axis] + all[index][axis]) / 2;
    this.#points.insert(index, [middle(0), middle(1)]);
    this.#select(index);
  }

  #delete() {
    if (this.selected === undefined) return;
    this.#points.remove(this.selected);
    this.#select(Math.min(this.selected, this.#points.all.length - 1));
  }
}
