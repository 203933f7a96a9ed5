// One control: its label, its entry, its help and its error.

import { withSetting } from "./design.js";
import { capitalised, element, say } from "./dom.js";
import { entryFor } from "./entries.js";
/** @import { Slider } from "./sliders.js" */
/** @import { Store } from "./store.js" */
/** @import { Control, Report } from "./types.js" */

export class Field {
  #store;
  #parents;
  #entry;
  #error;
  /** @type {Report | undefined} */
  #report;

  /**
   * @param {Store} store
   * @param {Control} control
   * @param {Slider | undefined} slider
   * @param {string[] | undefined} parents It shows only while one of these keys is set.
   */
  constructor(store, control, slider, parents) {
    const { key } = control;
    this.control = control;
    this.#store = store;
    this.#parents = parents;
    this.#entry = entryFor(control, slider, {
      store,
      set: (values) => store.change(withSetting(store.design, key, values), key),
    });
    const { input, box } = this.#entry;
    const help = [control.help, control.range].flatMap((text) => (text ? capitalised(text) : []));
    const hint = element("p", { className: "hint", id: `${key}-help` }, `${help.join(". ")}.`);
    this.#error = element("p", { className: "error", id: `${key}-error`, role: "alert" });
    this.#error.hidden = true;
    const label = input
      ? element("label", { htmlFor: `${key}-input` }, control.label)
      : element("span", { className: "label" }, control.label);
    if (input) input.id = `${key}-input`;
    input?.setAttribute("aria-describedby", `${hint.id} ${this.#error.id}`);
    this.row = element("div", { className: "field" }, label, box, this.#error, hint);
    this.row.title = control.help;
    this.row.classList.toggle("dependent", parents !== undefined);
    this.row.addEventListener("change", () => store.endGesture());
  }

  /** @param {Report} [report] */
  update(report = this.#report) {
    this.#report = report;
    const { settings } = this.#store.design;
    const keys = [this.control.key, ...(this.#parents ?? [])];
    const isWanted = !this.#parents || keys.some((key) => key in settings);
    this.row.hidden = !isWanted && this.#error.hidden === true;
    this.#entry.show(settings[this.control.key], report);
  }

  /** @param {string | undefined} message */
  complain(message) {
    const isNew = message !== undefined && this.#error.hidden;
    say(this.#error, message);
    if (this.#entry.input) this.#entry.input.ariaInvalid = String(message !== undefined);
    this.update();
    if (!isNew) return;
    for (let around = this.row.parentElement; around; around = around.parentElement) {
      if (around instanceof HTMLDetailsElement) around.open = true;
    }
    if (!this.#store.dragging) this.row.scrollIntoView({ block: "nearest" });
  }
}
