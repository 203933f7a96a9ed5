// The drawing of the profile: its wall in section, its points, its handle's grips and a photo.

import { isPot } from "./design.js";
import { find } from "./dom.js";
import { Frame } from "./frame.js";
import { Gestures } from "./gestures.js";
import { Grips } from "./grips.js";
import { say } from "./messages.js";
import { setUpPanning } from "./panning.js";
import { Points } from "./points.js";
import { setUpPresets } from "./presets.js";
import { SOURCES } from "./settings.js";
import { Tracing } from "./tracing.js";
import { unitOf } from "./units.js";
/** @import { Store } from "./store.js" */
/** @import { Complaint, Point, Shape, View } from "./types.js" */

export class Editor {
  #drawing = find("#drawing", SVGSVGElement);
  #frame = new Frame();
  /** @type {Point[][]} */
  #curves = [];
  /** @type {Point[][]} */
  #section = [];
  #store;
  #points;
  #gestures;
  #grips;

  /**
   * @param {Store} store
   * @param {Shape[]} shapes
   */
  constructor(store, shapes) {
    const draw = () => this.#draw();
    this.#store = store;
    this.#points = new Points(store, draw);
    this.#gestures = new Gestures(store, this.#points, this.#frame, draw);
    this.#grips = new Grips(store, this.#frame);
    this.tracing = new Tracing(store, this.#frame, draw);
    setUpPanning(this.#frame, draw);
    setUpPresets(store, shapes);
    store.watch(draw);
    new ResizeObserver(draw).observe(this.#drawing);
  }

  /** @param {View} view */
  show({ curves, wall }) {
    const isSameCurve = curves.length === 0 || String(curves) === String(this.#curves);
    if (curves.length > 0) this.#curves = curves;
    // The last good wall stays, as long as it belongs to the curve.
    if (wall || !isSameCurve) {
      this.#section = wall?.section ?? [];
      this.#grips.show(wall?.grips ?? undefined);
    }
    this.#frame.scale = wall?.scale ?? this.#frame.scale;
    if (!isSameCurve && !("points" in this.#store.design.settings)) {
      this.#gestures.selected = undefined;
      this.#frame.release();
    }
    this.#draw();
  }

  /**
   * @param {Complaint | null} error
   * @returns {boolean} Whether it is about the profile.
   */
  complain(error) {
    const isOwn = isPot(this.#store.design) && SOURCES.includes(error?.key ?? "");
    say(find("#profile-error", HTMLElement), error && isOwn ? error.pieces : []).hidden = !isOwn;
    return isOwn;
  }

  #draw() {
    const isShown = isPot(this.#store.design);
    find("#profile", HTMLElement).hidden = !isShown;
    if (!isShown) return;
    const frame = this.#frame;
    if (!this.#store.dragging) {
      frame.fit(
        [...this.#curves, ...this.#section].flat(),
        this.#drawing.getBoundingClientRect(),
        this.tracing.isPlacing,
      );
    }
    /** @type {Point[][]} */
    const mirrored = this.#curves.map((curve) => curve.map(([radius, up]) => [-radius, up]));
    const paths = {
      "#wall": frame.path(this.#section, true),
      "#mirror": frame.path(mirrored),
      "#halo": frame.path([...this.#curves, ...mirrored]),
      "#curve": frame.path(this.#curves),
      "#reach": frame.path(this.#points.all.length > 0 ? this.#curves : []),
    };
    for (const [id, path] of Object.entries(paths)) {
      find(id, SVGPathElement).setAttribute("d", path);
    }
    const grid = frame.grid(unitOf(this.#store.look, "millimetres"));
    find("#grid", SVGGElement).replaceChildren(...grid);
    this.#gestures.draw();
    this.#grips.draw();
    this.tracing.draw(this.#curves.flat().reduce((top, [, up]) => Math.max(top, up), 1));
  }
}
