// The choice of shape, and undo and redo.

import { isPot, withShape } from "./design.js";
import { capitalised, element, find } from "./dom.js";
/** @import { Store } from "./store.js" */
/** @import { Shape } from "./types.js" */

/**
 * @param {Store} store
 * @param {Shape[]} shapes
 */
export function setUpHeader(store, shapes) {
  const round = shapes.map((shape) => shape.name).filter((name) => !isPot(name));
  for (const name of ["revolve", ...round]) {
    const isChosen = () => (isPot(name) ? isPot(store.design.shape) : store.design.shape === name);
    const button = element("button", {}, isPot(name) ? "Pot" : capitalised(name));
    button.onclick = () => isChosen() || store.change(withShape(store.design, name));
    store.watch(() => (button.ariaPressed = String(isChosen())));
    find("#shapes", HTMLElement).append(button);
  }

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
