// One control: its label, its entry, its help and its error.

import { capitalised, element } from "./dom.js";
import { entryFor } from "./entries.js";
import { say, textOf } from "./messages.js";
import { rulesOf, withSetting } from "./settings.js";
import { unitOf } from "./units.js";
/** @import { Slider } from "./sliders.js" */
/** @import { Store } from "./store.js" */
/** @import { Control, Look, Message, Report } from "./types.js" */

export class Field {
  #store;
  #parents;
  #entry;
  #help;
  #error;
  /** @type {Report | undefined} */
  #report;
  /** @type {number | undefined} */
  #outcome;

  /**
   * @param {Store} store
   * @param {Control} control
   * @param {Slider | undefined} slider
   */
  constructor(store, control, slider) {
    const { key } = control;
    // It shows only while one of these keys is set.
    const parents = rulesOf(store.design.shape).needs[key];
    this.control = control;
    this.#store = store;
    this.#parents = parents;
    this.#entry = entryFor(control, slider, {
      store,
      set: (values) => store.change(withSetting(store.design, key, values), key),
    });
    const { input, box } = this.#entry;
    this.#help = element("p", { className: "help", id: `${key}-help`, hidden: true });
    this.#error = element("p", { className: "error", id: `${key}-error`, role: "alert" });
    this.#error.hidden = true;
    const label = input
      ? element("label", { htmlFor: `${key}-input` }, control.label)
      : element("span", { className: "label" }, control.label);
    if (input) input.id = `${key}-input`;
    input?.setAttribute("aria-describedby", `${this.#help.id} ${this.#error.id}`);
    this.row = element("div", { className: "field" }, label, box, this.#error, this.#help);
    this.row.classList.toggle("dependent", parents !== undefined);
    this.row.addEventListener("change", () => store.endGesture());
  }

  /**
   * @param {Report} report
   * @param {number | undefined} outcome What the option has come to, if the report tells.
   */
  show(report, outcome) {
    this.#report = report;
    this.#outcome = outcome;
    this.update();
  }

  update() {
    const { settings } = this.#store.design;
    const keys = [this.control.key, ...(this.#parents ?? [])];
    const isWanted = !this.#parents || keys.some((key) => key in settings);
    this.row.hidden = !isWanted && this.#error.hidden === true;
    this.#entry.show(settings[this.control.key], this.#report, this.#outcome);
    this.#help.textContent = helpOf(this.control, this.#store.look);
  }

  /** @param {Message | undefined} message */
  complain(message) {
    const isNew = message !== undefined && this.#error.hidden;
    say(this.#error, message ?? []).hidden = message === undefined;
    if (this.#entry.input) this.#entry.input.ariaInvalid = String(message !== undefined);
    this.update();
    if (!isNew) return;
    for (let around = this.row.parentElement; around; around = around.parentElement) {
      if (around instanceof HTMLDetailsElement) around.open = true;
    }
    if (!this.#store.dragging) this.row.scrollIntoView({ block: "nearest" });
  }
}

/**
 * @param {Control} control
 * @param {Look} look
 */
function helpOf({ help, kind, unit, expects }, look) {
  const sentence = `${capitalised(textOf(help))}.`;
  if (kind !== "number") return sentence;
  const { name, suffix } = unitOf(look, unit);
  return `${sentence} Use ${suffix ? `a number of ${name}, such as 2.5 or 1/4` : expects}.`;
}
