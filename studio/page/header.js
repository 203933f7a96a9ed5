// The choice of shape, new and recent designs, the units, and undo and redo.

import { familyOf, FIRST_DESIGN, withShape } from "./design.js";
import { capitalised, element, find } from "./dom.js";
import { askUser } from "./notice.js";
/** @import { Store } from "./store.js" */
/** @import { Design, Kept, Shape } from "./types.js" */

/** The shapes that have a button. The others are in a list. */
const BUTTONS = ["revolve", "sphere", "ball", "convert"];

/**
 * @param {Store} store
 * @param {Shape[]} shapes
 */
export function setUpHeader(store, shapes) {
  setUpShapes(store, shapes);
  setUpRecent(store);
  setUpUndo(store);
  find("#new", HTMLButtonElement).onclick = () => {
    store.jobs = [];
    store.begin(FIRST_DESIGN);
  };
  const units = find("#units", HTMLSelectElement);
  units.onchange = () => store.lookAt({ inches: units.value === "in" });
  store.watch(() => (units.value = store.look.inches ? "in" : "mm"));
}

/**
 * The shape of a design, or for a mould that of the thing which it casts.
 * @param {Design} design
 */
function shapeOf(design) {
  if (design.shape !== "mould") return design.shape;
  return familyOf(design) === "model" ? "convert" : "revolve";
}

/** @param {string} shape */
function labelOf(shape) {
  return { revolve: "Pot", convert: "Model" }[shape] ?? capitalised(shape);
}

/**
 * @param {Store} store
 * @param {Shape[]} shapes
 */
function setUpShapes(store, shapes) {
  const choose = (/** @type {string} */ shape) => {
    const hasModel = familyOf(store.design) === "model" || store.design.aside?.model;
    if (shape === "convert" && !hasModel) find("#model-file", HTMLInputElement).click();
    else store.change(withShape(store.design, shape));
  };
  const buttons = BUTTONS.map((shape) => {
    const button = element("button", { onclick: () => choose(shape) }, labelOf(shape));
    store.watch(() => (button.ariaPressed = String(shapeOf(store.design) === shape)));
    return button;
  });
  const others = shapes.map(({ name }) => name).filter((it) => ![...BUTTONS, "mould"].includes(it));
  const list = element(
    "select",
    { ariaLabel: "Other shapes", onchange: () => choose(list.value) },
    element("option", { value: "", hidden: true }, "Others"),
    ...others.map((value) => element("option", { value }, labelOf(value))),
  );
  store.watch(() => {
    const isChosen = others.includes(store.design.shape);
    list.value = isChosen ? store.design.shape : "";
    list.classList.toggle("chosen", isChosen);
  });
  find("#shapes", HTMLElement).append(...buttons.slice(0, -1), list, ...buttons.slice(-1));
}

/** @param {Store} store */
function setUpRecent(store) {
  const dialog = find("#recent-dialog", HTMLDialogElement);
  /** @type {(record: Kept, index: number) => HTMLElement} */
  const choice = ({ design, time }, index) => {
    const format = /** @type {const} */ ({ dateStyle: "medium", timeStyle: "short" });
    const when = time ? new Date(time).toLocaleString(undefined, format) : "earlier";
    const about = element("span", { className: "hint" }, `${labelOf(shapeOf(design))}, ${when}`);
    return element("button", { value: String(index) }, design.name, about);
  };
  find("#recent", HTMLButtonElement).onclick = async () => {
    const records = store.recent();
    const list = records.length > 0 ? records.map(choice) : ["There are none yet."];
    find("#recent-list", HTMLElement).replaceChildren(...list);
    const chosen = await askUser(dialog);
    if (chosen) store.begin(records[Number(chosen)].design);
  };
}

/** @param {Store} store */
function setUpUndo(store) {
  const undo = find("#undo", HTMLButtonElement);
  const redo = find("#redo", HTMLButtonElement);
  undo.onclick = () => store.undo();
  redo.onclick = () => store.redo();
  store.watch(() => {
    undo.disabled = store.past.length === 0;
    redo.disabled = store.future.length === 0;
  });
  // Typing is part of the same history, so these keys apply in fields too.
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) store.redo();
    else store.undo();
  });
}
