// The Mould switch, for a pot, a mesh or a voxel file.

import * as api from "./api.js";
import { familyOf, stem, withModel, withMould } from "./design.js";
import { find } from "./dom.js";
import { keep } from "./files.js";
import { attempt, notify } from "./notice.js";
/** @import { Store } from "./store.js" */
/** @import { Design, Session } from "./types.js" */

/**
 * @param {Store} store
 * @param {Session} session
 */
export function setUpMoulding(store, { mesh_extensions }) {
  const button = find("#mould", HTMLButtonElement);
  const isOn = () => store.design.shape === "mould";
  const isVoxelFile = () => {
    const name = store.design.settings.file?.[0].toLowerCase();
    return name !== undefined && !mesh_extensions.some((it) => name.endsWith(`.${it}`));
  };
  button.onclick = () => {
    if (isOn() || !isVoxelFile()) return store.change(withMould(store.design, !isOn()));
    attempt(async () => store.change(withMould(await asMesh(store.design), true)));
  };
  store.watch(() => {
    button.ariaPressed = String(isOn());
    button.hidden = !["pot", "model"].includes(familyOf(store.design));
  });
}

/**
 * The model with its own .stl in the place of its voxel file.
 * @param {Design} design
 */
async function asMesh(design) {
  const name = stem(design.settings.file[0]);
  const { head, file } = await api.take("download", { ...design, name, download: "stl" });
  const id = await keep(new Blob([file]));
  notify(`A mould is made of a mesh, so the model is now its download ${head.name}.`);
  return withModel(design, head.name, { [head.name]: id });
}
