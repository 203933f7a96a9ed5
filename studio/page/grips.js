// Dragging a handle by its two ends and by its bow.

import { amountIn } from "./amounts.js";
import { clamp, find } from "./dom.js";
import { arrowSteps, follow, isMainPress } from "./drag.js";
import { withSetting } from "./settings.js";
import { rounded, unitOf } from "./units.js";
/** @import { Frame } from "./frame.js" */
/** @import { Store } from "./store.js" */
/** @import { HandleGrips, Point } from "./types.js" */

const NAMES = /** @type {const} */ (["foot", "head", "outermost"]);
/** The ends stay this many percent of the height apart, and from the foot and the rim. */
const LEAST_SPAN = 10;
const MARGIN = 3;
/** In millimetres. */
const LEAST_REACH = 3;

export class Grips {
  /** @type {HandleGrips | undefined} */
  #grips;
  #store;
  #frame;

  /**
   * @param {Store} store
   * @param {Frame} frame
   */
  constructor(store, frame) {
    this.#store = store;
    this.#frame = frame;
    const drawing = find("#drawing", SVGSVGElement);
    // A grip may lie under the target of a point, so it looks at each press first.
    drawing.addEventListener("pointerdown", (event) => this.#press(drawing, event), true);
    for (const name of NAMES) {
      const grip = find(`#grip-${name}`, SVGGElement);
      grip.onkeydown = (event) => {
        const steps = arrowSteps(event);
        if (steps) this.#takeHold(name)?.(steps);
      };
      grip.onkeyup = () => store.endGesture();
    }
  }

  /** @param {HandleGrips | undefined} grips */
  show(grips) {
    this.#grips = grips;
  }

  draw() {
    const grips = this.#store.design.shape === "revolve" ? this.#grips : undefined;
    find("#grips", SVGGElement).toggleAttribute("hidden", !grips);
    if (!grips) return;
    for (const name of NAMES) {
      const { x, y } = this.#frame.toPixels(grips[name]);
      find(`#grip-${name}`, SVGGElement).setAttribute("transform", `translate(${x} ${y})`);
    }
  }

  /**
   * @param {SVGSVGElement} drawing
   * @param {PointerEvent} event
   */
  #press(drawing, event) {
    if (!isMainPress(event)) return;
    const gap = (/** @type {Element} */ target) => {
      const { x, y, width, height } = target.getBoundingClientRect();
      return Math.hypot(x + width / 2 - event.clientX, y + height / 2 - event.clientY);
    };
    const under = document.elementsFromPoint(event.clientX, event.clientY);
    const targets = under.filter((it) => it.matches(".target")).sort((a, b) => gap(a) - gap(b));
    const name = NAMES.find((it) => targets.at(0)?.parentElement?.id === `grip-${it}`);
    const move = name && this.#takeHold(name);
    if (!move) return;
    const { pixelsPerMillimetre } = this.#frame;
    /** @type {(right: number, up: number) => void} */
    const drag = (right, up) => {
      this.#store.dragging = true;
      move([right / pixelsPerMillimetre, up / pixelsPerMillimetre]);
    };
    follow(drawing, event, drag, () => this.#store.endGesture());
  }

  /**
   * @param {(typeof NAMES)[number]} name
   * @returns {((millimetres: Point) => void) | undefined} Moves the grip from where it is now.
   */
  #takeHold(name) {
    if (!this.#grips) return undefined;
    const store = this.#store;
    const { scale } = this.#frame;
    const { settings } = store.design;
    const millimetres = unitOf({ inches: false }, "millimetres");
    const given = settings["handle-heights"]?.[0].split("..").map(Number.parseFloat);
    const [foot, head] = this.#grips.heights.map((found, end) => given?.[end] || found);
    const reach =
      amountIn(settings["handle-reach"]?.[0], millimetres) || this.#grips.reach * scale[0];
    const potHeight = this.#grips.pot_height * scale[1];
    return ([outwards, up]) => {
      const percent = (100 * up) / potHeight;
      const heights = [
        name === "foot" ? clamp(foot + percent, MARGIN, head - LEAST_SPAN) : foot,
        name === "head" ? clamp(head + percent, foot + LEAST_SPAN, 100 - MARGIN) : head,
      ];
      const room = name === "outermost" ? Math.max(reach + outwards, LEAST_REACH) : reach;
      const range = heights.map((height) => rounded(height, 1)).join("..");
      const placed = withSetting(store.design, "handle-heights", [range]);
      store.change(withSetting(placed, "handle-reach", [String(rounded(room, 1))]), "handle");
    };
  }
}
