// The controls, one for each flag, with the few that matter first.

import { DEPENDS_ON, isPot, SOURCES } from "./design.js";
import { element, find } from "./dom.js";
import { Field } from "./field.js";
import { SLIDERS } from "./sliders.js";
/** @import { Store } from "./store.js" */
/** @import { Complaint, Control, Report, Shape } from "./types.js" */

/** The editor and the view have controls of their own for these. */
const ELSEWHERE = [...SOURCES, "smooth"];
/** In the order shown. A key that depends on others shows once one of those is set. */
const FIRST_FOR_POTS = [
  ...["height", "capacity", "wall", "shrinkage"],
  ...["pieces", "plaster"],
  ...["sides", "flutes", "flute-depth", "ripples", "ripple-depth", "wave", "twist", "inside"],
  ...["handles", "palette", "stripe", "paint", "relief", "relief-depth", "repeat", "band"],
];
/** The help keeps these apart, but to a potter they are one thing. */
const DECORATION = ["Handles", "Paint"];
const FIRST_FOR_ROUND = ["radius", "thickness", "fix", "only-absentees", "color", "half"];

export class Panel {
  #form = find("#controls", HTMLFormElement);
  /** @type {Field[]} */
  #fields = [];
  /** @type {Shape | undefined} */
  #shape;

  /**
   * @param {Store} store
   * @param {Shape[]} shapes
   */
  constructor(store, shapes) {
    this.#form.onsubmit = (event) => event.preventDefault();
    store.watch(() => {
      const shape = shapes.find(({ name }) => name === store.design.shape);
      if (shape && shape !== this.#shape) this.#build(store, shape);
      for (const field of this.#fields) field.update();
    });
  }

  /** @param {Report} report */
  show(report) {
    for (const field of this.#fields) field.update(report);
  }

  /**
   * @param {Complaint | null} error
   * @returns {boolean} Whether a field shows it.
   */
  complain(error) {
    const field = this.#fields.find(({ control }) => control.key === error?.key);
    for (const other of this.#fields) other.complain(other === field ? error?.message : undefined);
    return field !== undefined;
  }

  /**
   * @param {Store} store
   * @param {Shape} shape
   */
  #build(store, shape) {
    this.#shape = shape;
    const first = isPot(shape.name) ? FIRST_FOR_POTS : FIRST_FOR_ROUND;
    // The server leaves the handles off a mould by itself.
    const hidden = shape.name === "mould" ? [...ELSEWHERE, "handles"] : ELSEWHERE;
    const controls = shape.controls.filter(({ key }) => !hidden.includes(key));
    this.#fields = controls.map(
      (control) => new Field(store, control, SLIDERS[control.key], DEPENDS_ON[control.key]),
    );
    const heading = (/** @type {Control} */ control) => {
      if (!isPot(shape.name)) return control.heading ?? "Size";
      const decorates = control.key === "palette" || DECORATION.includes(control.heading ?? "");
      return decorates ? "Decoration" : (control.heading ?? "Pot");
    };
    const sections = [...new Set(controls.map(heading))].map((title) => {
      const fields = this.#fields.filter(({ control }) => heading(control) === title);
      return section(title, fields, first);
    });
    this.#form.replaceChildren(...sections);
  }
}

/**
 * @param {string} title
 * @param {Field[]} fields
 * @param {string[]} first The keys to show at once. The others wait under "More".
 */
function section(title, fields, first) {
  const rows = (/** @type {Field[]} */ some) => some.map((field) => field.row);
  const leading = first.flatMap((key) => fields.filter(({ control }) => control.key === key));
  const others = rows(fields.filter((field) => !leading.includes(field)));
  const made = element("details", { open: leading.length > 0 }, element("summary", {}, title));
  if (leading.length === 0 || others.length === 0) {
    made.append(...rows(leading), ...others);
  } else {
    const more = element("summary", { ariaLabel: `More: ${title}` }, "More");
    made.append(...rows(leading), element("details", { className: "more" }, more, ...others));
  }
  return made;
}
