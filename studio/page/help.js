// The help of the control in use. It has a place of its own, so that nothing moves when it changes.

import { find } from "./dom.js";

export function setUpHelp() {
  const controls = find("#controls", HTMLElement);
  const help = find("#help", HTMLElement);
  const showFor = (/** @type {EventTarget | null} */ target) => {
    const field = target instanceof Element ? target.closest(".field") : null;
    help.textContent = field?.querySelector(".help")?.textContent ?? "";
  };
  controls.addEventListener("focusin", ({ target }) => showFor(target));
  controls.addEventListener("focusout", () => showFor(null));
  controls.onmouseover = ({ target }) => showFor(controls.querySelector(".typed:focus") ?? target);
  controls.onmouseleave = () => showFor(document.activeElement);
}
