// The view: its switches, its legend, and when to draw.

import { capitalised, element, find, swatch } from "./dom.js";
import { Layers } from "./layers.js";
import { prose, say } from "./messages.js";
import { setUpOrbit } from "./orbit.js";
import { Renderer } from "./renderer.js";
import { hasKey, withSetting } from "./settings.js";
import { HOLE_COLOR, OVERHANG_COLOR } from "./shaders.js";
/** @import { Store } from "./store.js" */
/** @import { Design, Model } from "./types.js" */

/** The azimuth from which a text is read, unless it is given an angle. */
const FRONT = -90;

export class Viewer {
  #store;
  #renderer;
  #layers;
  /** @type {Model | undefined} */
  #model;

  /** @param {Store} store */
  constructor(store) {
    const canvas = find("#canvas", HTMLCanvasElement);
    this.#store = store;
    this.#renderer = new Renderer(canvas);
    this.#layers = new Layers(store);
    setUpOrbit(canvas, store);
    setUpSwitches(store);
    setUpAngle(store);
    faceNewText(store);
    store.watch(() => {
      const { camera, angle } = store.look;
      this.#renderer.aim(camera, showsOverhangs(store) ? angle : undefined);
      this.#caption();
    });
  }

  /**
   * @param {Model} model
   * @param {Uint8Array} glbs
   */
  show(model, glbs) {
    this.#model = model;
    this.#renderer.load({ glbs, model });
    this.#layers.show(model);
    this.#caption();
  }

  #caption() {
    if (!this.#model) return;
    const { legend, note, meshes, report, is_too_fine } = this.#model;
    const swatches = [...legend];
    if (meshes.some((mesh) => mesh.is_holes)) swatches.push({ name: "open", color: HOLE_COLOR });
    if (showsOverhangs(this.#store)) swatches.push({ name: "overhang", color: OVERHANG_COLOR });
    const items = swatches.map(({ name, color }) =>
      element("li", {}, swatch(color), capitalised(name)),
    );
    find("#legend", HTMLElement).replaceChildren(...items);
    find("#holes", HTMLElement).hidden = !Object.values(report.unfixed).some((count) => count > 0);
    let text;
    if (is_too_fine) text = "It has too many faces to show. Layers and Download still work";
    if (!this.#renderer.works) text = "This browser has no WebGL 2, so the model cannot be shown";
    say(find("#view-note", HTMLElement), text ? prose(text) : (note ?? []));
  }
}

/** @param {Design} design */
function isSmooth(design) {
  return "smooth" in design.settings;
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
  /** @type {(id: string, isOn: () => boolean, turn: (on: boolean) => void) => void} */
  const toggle = (id, isOn, turn) => {
    const button = find(id, HTMLButtonElement);
    button.onclick = () => turn(!isOn());
    store.watch(() => (button.ariaPressed = String(isOn())));
  };
  toggle(
    "#smooth",
    () => isSmooth(store.design),
    () => isSmooth(store.design) || setSmooth(true),
  );
  toggle(
    "#voxels",
    () => !isSmooth(store.design),
    () => isSmooth(store.design) && setSmooth(false),
  );
  toggle(
    "#cutaway",
    () => store.look.cutaway,
    (cutaway) => store.lookAt({ cutaway }),
  );
  toggle(
    "#holes",
    () => store.look.holes,
    (holes) => store.lookAt({ holes }),
  );
  toggle(
    "#overhangs",
    () => showsOverhangs(store),
    (overhangs) => {
      if (!isSmooth(store.design)) setSmooth(true);
      store.lookAt({ overhangs });
    },
  );
  store.watch(() => {
    const canBeSmooth = hasKey(store.design.shape, "smooth");
    find("#surface", HTMLElement).hidden = find("#overhangs", HTMLElement).hidden = !canBeSmooth;
    find("#cutaway", HTMLElement).hidden = isMould();
  });
}

/** @param {Store} store */
function faceNewText(store) {
  let hadText = "text" in store.design.settings;
  store.watch(() => {
    const { text, "picture-angle": angle } = store.design.settings;
    const isNew = text && !hadText;
    hadText = text !== undefined;
    if (!isNew) return;
    const azimuth = angle ? Number.parseFloat(angle[0]) || 0 : FRONT;
    store.lookAt({ camera: { ...store.look.camera, azimuth } });
  });
}

/** @param {Store} store */
function setUpAngle(store) {
  const angle = find("#angle", HTMLInputElement);
  angle.oninput = () => store.lookAt({ angle: angle.valueAsNumber });
  store.watch(() => {
    angle.valueAsNumber = store.look.angle;
    find("#angle-value", HTMLElement).textContent = `${store.look.angle}°`;
    find("#angle-row", HTMLElement).hidden = !showsOverhangs(store);
  });
}
