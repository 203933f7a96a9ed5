// Moving, adding and deleting points by mouse, touch and keyboard.

import { fill, find } from "./dom.js";
/** @import { Frame } from "./frame.js" */
/** @import { Points } from "./points.js" */
/** @import { Store } from "./store.js" */
/** @import { Point } from "./types.js" */

/** @type {Record<string, Point | undefined>} In millimetres; with Shift, five times as far. */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const STRIDE = 5;
/** A press that moves fewer pixels only selects. */
const SLOP = 3;
/** Within this many pixels, a point goes onto the axis or the floor. */
const SNAP = 5;

export class Gestures {
  /** @type {number | undefined} The index of a point. */
  selected;
  /** @type {{ x: number, y: number, from: Point } | undefined} */
  #hold;
  #scale = 1;
  #drawing = find("#drawing", SVGSVGElement);
  #handles = find("#handles", SVGGElement);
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
    this.#drawing.onpointerdown = (event) => this.#press(event);
    this.#drawing.onpointermove = (event) => this.#drag(event);
    this.#drawing.onpointerup = this.#drawing.onpointercancel = () => this.#release();
    this.#drawing.onkeydown = (event) => this.#type(event);
    this.#drawing.onkeyup = () => store.endGesture();
    this.#inputs.forEach((input, axis) => {
      input.onchange = () => this.#enter(axis, input.valueAsNumber);
    });
    // A listener on the drawing itself would make it a stop for the Tab key.
    find("#profile", HTMLElement).addEventListener("focusin", ({ target }) => {
      const index = [...this.#handles.children].findIndex((handle) => handle === target);
      if (index >= 0) this.#select(index);
    });
    find("#point-add", HTMLButtonElement).onclick = () => this.#add();
    find("#point-delete", HTMLButtonElement).onclick = () => this.#delete();
  }

  get isHolding() {
    return this.#hold !== undefined;
  }

  /**
   * Shows the selected point's place, or else a hint.
   * @param {number} scale The pot's millimetres in one of the profile's.
   */
  show(scale) {
    this.#scale = scale;
    const point = this.#point();
    const hint = find("#point-hint", HTMLElement);
    find("#point", HTMLElement).hidden = !point;
    find("#point-delete", HTMLButtonElement).disabled = !this.#points.canLoseOne;
    hint.hidden = point !== undefined;
    hint.textContent =
      this.#points.all.length > 0
        ? "Drag a point, or press the curve to add one."
        : "This profile has no single curve to drag.";
    this.#inputs.forEach((input, axis) => {
      const text = String(Number(((point?.[axis] ?? 0) * scale).toFixed(1)));
      if (document.activeElement !== input) fill(input, text);
    });
  }

  #point() {
    return this.selected === undefined ? undefined : this.#points.all.at(this.selected);
  }

  /** @param {number | undefined} index */
  #select(index) {
    this.selected = index;
    this.#redraw();
    const handle = index === undefined ? undefined : this.#handles.children[index];
    if (handle instanceof SVGElement) handle.focus({ preventScroll: true });
  }

  /** @param {PointerEvent} event */
  #press(event) {
    if (!event.isPrimary || event.button !== 0 || !(event.target instanceof Element)) return;
    const { left, top } = this.#drawing.getBoundingClientRect();
    const at = this.#frame.toPoint(event.clientX - left, event.clientY - top);
    if (event.target.id === "reach") {
      const index = this.#points.placeFor(at);
      this.#points.insert(index, at, "drag");
      this.#select(index);
    } else if (this.#handles.contains(event.target)) {
      // Where targets overlap, the nearest point is meant and not the one on top.
      const gaps = this.#points.all.map(([r, h]) => Math.hypot(r - at[0], h - at[1]));
      this.#select(gaps.indexOf(Math.min(...gaps)));
    } else {
      this.#select(undefined);
    }
    const from = this.#point();
    if (!from) return;
    event.preventDefault();
    this.#hold = { x: event.clientX, y: event.clientY, from };
    this.#drawing.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    if (!this.#hold || !event.isPrimary || this.selected === undefined) return;
    const { x, y, from } = this.#hold;
    if (!this.#store.dragging && Math.hypot(event.clientX - x, event.clientY - y) < SLOP) return;
    this.#store.dragging = true;
    const { zoom } = this.#frame;
    /** @type {(start: number, pixels: number) => number} */
    const moved = (start, pixels) => {
      const length = start + pixels / zoom;
      return start >= 0 && length * zoom < SNAP ? 0 : length;
    };
    const radius = moved(from[0], event.clientX - x);
    const height = moved(from[1], y - event.clientY);
    this.#points.move(this.selected, [radius, height], "drag");
  }

  #release() {
    this.#hold = undefined;
    this.#store.endGesture();
  }

  /** @param {KeyboardEvent} event */
  #type(event) {
    const point = this.#point();
    const arrow = ARROWS[event.key];
    if (!point || this.selected === undefined) return;
    if (arrow) {
      const step = (event.shiftKey ? STRIDE : 1) / this.#scale;
      const radius = point[0] + arrow[0] * step;
      const height = point[1] + arrow[1] * step;
      this.#points.move(this.selected, [radius, height], "arrows");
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
   * @param {number} millimetres
   */
  #enter(axis, millimetres) {
    const point = this.#point();
    if (!point || this.selected === undefined || !Number.isFinite(millimetres)) return;
    const [radius, height] = point.with(axis, millimetres / this.#scale);
    this.#points.move(this.selected, [radius, height], "typing");
    this.#store.endGesture();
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
