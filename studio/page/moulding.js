// The Mould switch, for a pot, a mesh or a voxel file.

import { familyOf, withMould } from "./design.js";
import { find } from "./dom.js";
/** @import { Store } from "./store.js" */

/** @param {Store} store */
export function setUpMoulding(store) {
  const button = find("#mould", HTMLButtonElement);
  const isOn = () => store.design.shape === "mould";
  button.onclick = () => store.change(withMould(store.design, !isOn()));
  store.watch(() => {
    button.ariaPressed = String(isOn());
    button.hidden = !["pot", "model"].includes(familyOf(store.design));
  });
}
