// A photo behind the profile. Two marks say where its pot's foot and top are, and the photo is moved,
// turned and scaled to lay them on the axis, at the foot and the top of the profile.

import { amountIn } from "./amounts.js";
import { checkSize } from "./api.js";
import { plainName, withFamily } from "./design.js";
import { fill, find } from "./dom.js";
import { arrowSteps, follow, isMainPress } from "./drag.js";
import { keep, stored } from "./files.js";
import { attempt } from "./notice.js";
import { withSetting } from "./settings.js";
import { rounded, settingOf, unitOf } from "./units.js";
/** @import { Frame } from "./frame.js" */
/** @import { Store } from "./store.js" */
/** @import { Photo, Point } from "./types.js" */

const MARKS = /** @type {const} */ (["foot", "top"]);
/** @type {Pick<Photo, "foot" | "top">} Where a pot stands in a photo that was taken of it. */
const USUAL_PLACE = { foot: [0.5, 0.9], top: [0.5, 0.1] };
/** The marks stay this share of the photo apart. */
const LEAST_GAP = 0.02;

/**
 * @param {Blob} blob
 * @param {string} name
 */
async function decoded(blob, name) {
  // A browser tells every other format from its bytes.
  const type = /\.svg$/i.test(name) ? "image/svg+xml" : "";
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([blob], { type }));
  try {
    await image.decode();
    return image;
  } catch (cause) {
    URL.revokeObjectURL(image.src);
    throw new Error(`${name}: this browser cannot show it; save it as JPEG or PNG`, { cause });
  }
}

export class Tracing {
  /** Whether the marks show, in place of the points. */
  #isPlacing = false;
  /** @type {{ id: string, image?: HTMLImageElement } | undefined} */
  #loaded;
  /** From the photo's pixels to those of the drawing. */
  #matrix = new DOMMatrix();
  /** @type {{ name: string, x: number, y: number } | undefined} A mark on its way. */
  #held;
  #picture = find("#photo", SVGImageElement);
  #heightInput = find("#photo-height", HTMLInputElement);
  #store;
  #frame;
  #redraw;

  /**
   * @param {Store} store
   * @param {Frame} frame
   * @param {() => void} redraw
   */
  constructor(store, frame, redraw) {
    this.#store = store;
    this.#frame = frame;
    this.#redraw = redraw;
    const chooser = find("#photo-file", HTMLInputElement);
    chooser.onchange = () => {
      const file = chooser.files?.[0];
      if (file) attempt(() => this.trace(file));
      chooser.value = "";
    };
    find("#trace", HTMLButtonElement).onclick = () =>
      store.design.photo ? this.#setPlacing(!this.#isPlacing) : chooser.click();
    find("#photo-done", HTMLButtonElement).onclick = () => this.#setPlacing(false);
    find("#photo-remove", HTMLButtonElement).onclick = () =>
      store.change({ ...store.design, photo: undefined });
    this.#heightInput.onchange = () => {
      const text = settingOf(this.#heightInput.value.trim(), unitOf(store.look, "millimetres"));
      store.change(withSetting(store.design, "height", text ? [text] : undefined));
    };
    for (const name of MARKS) this.#setUpMark(name);
  }

  get isPlacing() {
    return this.#isPlacing && this.#store.design.photo !== undefined;
  }

  /** @param {File} file */
  async trace(file) {
    checkSize(file);
    const image = await decoded(file, file.name);
    const id = await keep(file);
    this.#adopt(id, image);
    const pot = withFamily(this.#store.design, "pot");
    // It is saved among the design's files, where the same name may be taken.
    const name = plainName(file.name in pot.files ? `photo-${file.name}` : file.name);
    this.#isPlacing = true;
    this.#frame.release();
    this.#store.change({ ...pot, photo: { id, name, ...USUAL_PLACE } });
    find("#profile", HTMLElement).scrollIntoView({ block: "nearest" });
  }

  /** @param {number} profileHeight In the profile's millimetres. */
  draw(profileHeight) {
    const { photo, settings } = this.#store.design;
    if (photo && photo.id !== this.#loaded?.id) this.#load(photo);
    const image = photo && this.#loaded?.image;
    const profile = find("#profile", HTMLElement);
    profile.classList.toggle("tracing", image !== undefined);
    profile.classList.toggle("placing", this.isPlacing);
    find("#trace", HTMLElement).textContent = photo ? "Move the photo" : "Trace a photo";
    if (!photo || !image) return;

    const height = photo.height ?? profileHeight;
    const ends = [0, height].map((up) => this.#frame.toPixels([0, up]));
    this.#matrix = placement(photo, image, ends);
    this.#picture.setAttribute("transform", this.#matrix.toString());
    MARKS.forEach((name, end) => {
      const { x, y } = this.#held?.name === name ? this.#held : ends[end];
      find(`#mark-${name}`, SVGGElement).setAttribute("transform", `translate(${x} ${y})`);
    });
    const unit = unitOf(this.#store.look, "millimetres");
    const shown = (/** @type {number} */ length) => String(rounded(length, unit.places) || "");
    find("#photo-unit", HTMLElement).textContent = unit.name;
    this.#heightInput.placeholder = shown((height * this.#frame.scale[1]) / unit.size);
    if (document.activeElement === this.#heightInput) return;
    fill(this.#heightInput, shown(amountIn(settings.height?.[0], unit)));
  }

  /** @param {boolean} isPlacing */
  #setPlacing(isPlacing) {
    this.#isPlacing = isPlacing;
    this.#frame.release();
    this.#redraw();
    if (!isPlacing) find("#trace", HTMLElement).focus({ preventScroll: true });
  }

  /** @param {Photo} photo */
  #load({ id, name }) {
    this.#adopt(id, undefined);
    attempt(async () => {
      const blob = await stored(id);
      if (!blob) throw new Error(`This browser has not kept the photo ${name}. Open it again.`);
      const image = await decoded(blob, name);
      if (this.#loaded?.id === id) this.#adopt(id, image);
      this.#redraw();
    });
  }

  /**
   * @param {string} id
   * @param {HTMLImageElement | undefined} image
   */
  #adopt(id, image) {
    if (this.#loaded?.image) URL.revokeObjectURL(this.#loaded.image.src);
    this.#loaded = { id, image };
    if (!image) return;
    this.#picture.setAttribute("href", image.src);
    this.#picture.setAttribute("width", String(image.naturalWidth));
    this.#picture.setAttribute("height", String(image.naturalHeight));
  }

  /** @param {(typeof MARKS)[number]} name */
  #setUpMark(name) {
    const mark = find(`#mark-${name}`, SVGGElement);
    /** @type {(right: number, up: number) => DOMPoint} */
    const fromItsPlace = (right, up) => {
      const [across, down] = this.#store.design.photo?.[name] ?? [0, 0];
      const { naturalWidth = 1, naturalHeight = 1 } = this.#loaded?.image ?? {};
      const inPhoto = { x: across * naturalWidth, y: down * naturalHeight };
      const { x, y } = this.#matrix.transformPoint(inPhoto);
      return new DOMPoint(x + right, y - up);
    };
    mark.onpointerdown = (event) => {
      if (!isMainPress(event)) return;
      /** @type {(right: number, up: number) => void} */
      const drag = (right, up) => {
        const { x, y } = fromItsPlace(right, up);
        this.#held = { name, x, y };
        this.#redraw();
      };
      follow(find("#drawing", SVGSVGElement), event, drag, () => {
        const held = this.#held;
        this.#held = undefined;
        if (held) this.#putMark(name, held);
        this.#store.endGesture();
      });
    };
    mark.onkeydown = (event) => {
      const steps = arrowSteps(event);
      if (steps) this.#putMark(name, fromItsPlace(...steps));
    };
    mark.onkeyup = () => this.#store.endGesture();
  }

  /**
   * @param {(typeof MARKS)[number]} name
   * @param {{ x: number, y: number }} pixel Of the drawing.
   */
  #putMark(name, { x, y }) {
    const { design } = this.#store;
    const image = this.#loaded?.image;
    if (!design.photo || !image) return;
    const at = this.#matrix.inverse().transformPoint({ x, y });
    /** @type {Point} */
    const shares = [rounded(at.x / image.naturalWidth, 5), rounded(at.y / image.naturalHeight, 5)];
    const photo = { ...design.photo, [name]: shares };
    const gap = Math.hypot(photo.top[0] - photo.foot[0], photo.top[1] - photo.foot[1]);
    if (gap >= LEAST_GAP) this.#store.change({ ...design, photo }, "photo");
  }
}

/**
 * The move, turn and scaling that lay the marks of a photo on two pixels, one above the other.
 * @param {Photo} photo
 * @param {HTMLImageElement} image
 * @param {{ x: number, y: number }[]} ends The foot's and the top's.
 */
function placement({ foot, top }, { naturalWidth, naturalHeight }, [lower, upper]) {
  const right = (top[0] - foot[0]) * naturalWidth;
  const up = (foot[1] - top[1]) * naturalHeight;
  return new DOMMatrix()
    .translate(lower.x, lower.y)
    .scale((lower.y - upper.y) / Math.hypot(right, up))
    .rotateFromVector(up, -right)
    .translate(-foot[0] * naturalWidth, -foot[1] * naturalHeight);
}
