// The view: its switches, its legend, and when to draw.

import { isPot, withSetting, withShape } from "./design.js";
import { capitalised, element, find, swatch } from "./dom.js";
import { setUpOrbit } from "./orbit.js";
import { Renderer } from "./renderer.js";
import { OVERHANG_COLOR } from "./shaders.js";
/** @import { Store } from "./store.js" */
/** @import { Design, Model } from "./types.js" */

export class Viewer {
  #store;
  #renderer;
  /** @type {Model | undefined} */
  #model;

  /** @param {Store} store */
  constructor(store) {
    const canvas = find("#canvas", HTMLCanvasElement);
    this.#store = store;
    this.#renderer = new Renderer(canvas);
    setUpOrbit(canvas, store);
    setUpSwitches(store);
    setUpSliders(store);
    store.watch(() => {
      const { camera, angle } = store.look;
      this.#renderer.aim(camera, showsOverhangs(store) ? angle : undefined);
      this.#caption();
    });
  }

  /**
   * @param {Model} model
   * @param {Uint8Array} glb
   * @param {Design} design The one that it was made of.
   */
  show(model, glb, design) {
    this.#model = model;
    this.#renderer.load({ glb, model, isSmooth: isSmooth(design) });
    this.#caption();
  }

  #caption() {
    if (!this.#model) return;
    const { legend, layers, note } = this.#model;
    const overhangs = showsOverhangs(this.#store)
      ? [{ name: "overhang", color: OVERHANG_COLOR }]
      : [];
    const items = [...legend, ...overhangs].map(({ name, color }) =>
      element("li", {}, swatch(color), capitalised(name)),
    );
    find("#legend", HTMLElement).replaceChildren(...items);
    const [all, shown] = layers;
    const notes = [
      this.#renderer.works ? note : "This browser has no WebGL 2, so the model cannot be shown",
      shown < all ? `${shown} of ${all} layers` : null,
    ];
    find("#view-note", HTMLElement).textContent = notes.filter(Boolean).join(" · ");
  }
}

/** @param {Design} design */
function isSmooth(design) {
  return design.shape === "mould" || "smooth" in design.settings;
}

/**
 * Every step of a voxel is a ceiling, so overhangs show only on the smooth surface.
 * @param {Store} store
 */
function showsOverhangs({ design, look }) {
  return look.overhangs && isSmooth(design) && design.shape !== "mould";
}

/** @param {Store} store */
function setUpSwitches(store) {
  const isMould = () => store.design.shape === "mould";
  const setSmooth = (/** @type {boolean} */ on) =>
    store.change(withSetting(store.design, "smooth", on ? [] : undefined));
  /** @type {(id: string, isOn: () => boolean, turn: (on: boolean) => void) => HTMLButtonElement} */
  const toggle = (id, isOn, turn) => {
    const button = find(id, HTMLButtonElement);
    button.onclick = () => turn(!isOn());
    store.watch(() => (button.ariaPressed = String(isOn())));
    return button;
  };
  const ofThePot = [
    toggle(
      "#smooth",
      () => isSmooth(store.design),
      () => isSmooth(store.design) || setSmooth(true),
    ),
    toggle(
      "#voxels",
      () => !isSmooth(store.design),
      () => setSmooth(false),
    ),
    toggle(
      "#cutaway",
      () => store.look.cutaway && !isMould(),
      (cutaway) => store.lookAt({ cutaway }),
    ),
    toggle(
      "#overhangs",
      () => showsOverhangs(store),
      (overhangs) => {
        if (!isSmooth(store.design)) setSmooth(true);
        store.lookAt({ overhangs });
      },
    ),
  ];
  const mould = toggle("#mould", isMould, (on) =>
    store.change(withShape(store.design, on ? "mould" : "revolve")),
  );
  store.watch(() => {
    mould.hidden = !isPot(store.design.shape);
    for (const button of ofThePot) button.disabled = isMould();
  });
}

/** @param {Store} store */
function setUpSliders(store) {
  const layers = find("#layers", HTMLInputElement);
  const angle = find("#angle", HTMLInputElement);
  layers.oninput = () => store.lookAt({ layers: layers.valueAsNumber });
  angle.oninput = () => store.lookAt({ angle: angle.valueAsNumber });
  store.watch(() => {
    layers.valueAsNumber = store.look.layers;
    find("#layers-row", HTMLElement).hidden = ["mould", "disc"].includes(store.design.shape);
    angle.valueAsNumber = store.look.angle;
    find("#angle-value", HTMLElement).textContent = `${store.look.angle}°`;
    find("#angle-row", HTMLElement).hidden = !showsOverhangs(store);
  });
}
