// Stepping through the layers, with the present one from above and its counts.

import { clamp, element, fill, find, swatch } from "./dom.js";
import { HOLE_COLOR } from "./shaders.js";
/** @import { Store } from "./store.js" */
/** @import { Layer, Model, Row } from "./types.js" */

/** Voxels are ruled off from this many pixels up. */
const LEAST_RULED = 4;
/** A hole is drawn at least this many pixels wide. */
const LEAST_HOLE = 3;
/** Every so many lines is stronger, to count by. */
const STRONG_LINES = 5;
const BELOW = "#5588cc38";
const LINE = "#7773";
const OUTLINE = "#333";

export class Layers {
  #store;
  #canvas = find("#plan", HTMLCanvasElement);
  #slider = find("#layer-slider", HTMLInputElement);
  #number = find("#layer-number", HTMLInputElement);
  #count = 1;
  /** @type {Layer | undefined} */
  #layer;

  /** @param {Store} store */
  constructor(store) {
    this.#store = store;
    const goTo = (/** @type {number} */ layer) =>
      Number.isFinite(layer) && store.lookAt({ layer: clamp(Math.round(layer), 1, this.#count) });
    find("#layers", HTMLButtonElement).onclick = () =>
      store.look.layer === null ? goTo(this.#count / 2) : store.lookAt({ layer: null });
    find("#layer-down", HTMLButtonElement).onclick = () => goTo(this.#present() - 1);
    find("#layer-up", HTMLButtonElement).onclick = () => goTo(this.#present() + 1);
    this.#slider.oninput = () => goTo(this.#slider.valueAsNumber);
    this.#number.oninput = () => goTo(this.#number.valueAsNumber);
    this.#number.onchange = () => fill(this.#number, String(this.#present()));
    store.watch(() => this.#update());
    new ResizeObserver(() => this.#draw()).observe(this.#canvas);
  }

  /** @param {Model} model */
  show({ layers, layer }) {
    this.#count = Math.max(layers, 1);
    this.#layer = layer ?? undefined;
    this.#update();
    this.#draw();
    if (layer) find("#layer-counts", HTMLElement).replaceChildren(...counts(layer));
  }

  #present() {
    return Math.min(this.#store.look.layer ?? 1, this.#count);
  }

  #update() {
    const isMould = this.#store.design.shape === "mould";
    const isOn = this.#store.look.layer !== null && !isMould;
    Object.assign(find("#layers", HTMLElement), { ariaPressed: String(isOn), hidden: isMould });
    document.body.classList.toggle("layered", isOn);
    this.#slider.max = this.#number.max = String(this.#count);
    this.#slider.valueAsNumber = this.#present();
    if (document.activeElement !== this.#number) fill(this.#number, String(this.#present()));
    find("#layer-total", HTMLElement).textContent = `of ${this.#count}`;
  }

  #draw() {
    const canvas = this.#canvas;
    const pen = canvas.getContext("2d");
    if (!this.#layer || !pen) return;
    const { origin, size, patches, holes, below } = this.#layer;
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    const room = Math.min((canvas.width - 2) / size[0], (canvas.height - 2) / size[1]);
    const isRuled = room >= LEAST_RULED * devicePixelRatio;
    const cell = isRuled ? Math.floor(room) : room;
    const left = (/** @type {number} */ x) =>
      Math.round((x - origin[0] - size[0] / 2) * cell + canvas.width / 2);
    // y runs up the page.
    const top = (/** @type {number} */ y) =>
      Math.round((origin[1] + size[1] / 2 - y) * cell + canvas.height / 2);
    /** @type {(rows: Row[], color: string, least?: number, border?: number) => void} */
    const paint = (rows, color, least = 1, border = 0) => {
      pen.fillStyle = color;
      for (const [y, x, length] of rows) {
        const width = Math.max(left(x + length) - left(x), least) + 2 * border;
        const height = Math.max(top(y) - top(y + 1), least) + 2 * border;
        pen.fillRect(left(x) - border, top(y + 1) - border, width, height);
      }
    };
    paint(below, BELOW);
    for (const { rows } of patches) paint(rows, OUTLINE, 1, 1);
    for (const { color, rows } of patches) paint(rows, `#${color}`);
    paint(holes, `#${HOLE_COLOR}`, LEAST_HOLE * devicePixelRatio);
    if (!isRuled) return;
    const [right, back] = [origin[0] + size[0], origin[1] + size[1]];
    pen.fillStyle = LINE;
    for (const step of [1, STRONG_LINES]) {
      for (let x = origin[0]; x <= right; x += step) {
        pen.fillRect(left(x), top(back), 1, size[1] * cell);
      }
      for (let y = origin[1]; y <= back; y += step) {
        pen.fillRect(left(origin[0]), top(y), size[0] * cell, 1);
      }
    }
  }
}

/** @param {Layer} layer */
function counts({ z, total, counts: byColor, holes }) {
  const open = holes.reduce((sum, [, , length]) => sum + length, 0);
  const kinds = byColor.length > 1 ? byColor : [];
  const rest = total - byColor.reduce((sum, { count }) => sum + count, 0);
  /** @type {(count: number, name: string, color?: string) => HTMLElement} */
  const item = (count, name, color) =>
    element("li", {}, color ? swatch(color) : "", `${count.toLocaleString("en")} ${name}`.trim());
  return [
    item(total, `${total === 1 ? "voxel" : "voxels"} at z = ${z}`),
    ...kinds.map(({ count, name, color }) => item(count, name ?? "", color)),
    ...(rest > 0 ? [item(rest, "in other colours")] : []),
    ...(open > 0 ? [item(open, "open", HOLE_COLOR)] : []),
  ];
}
