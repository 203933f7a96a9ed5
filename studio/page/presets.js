// The list of presets, which also says where the present profile came from.

import { withoutProfile, withSuggestedName } from "./design.js";
import { capitalised, element, find } from "./dom.js";
import { withSetting } from "./settings.js";
/** @import { Store } from "./store.js" */
/** @import { Shape } from "./types.js" */

/**
 * @param {Store} store
 * @param {Shape[]} shapes
 */
export function setUpPresets(store, shapes) {
  const select = find("#preset", HTMLSelectElement);
  const controls = shapes.flatMap((shape) => shape.controls);
  const presets = controls.find(({ key }) => key === "preset")?.choices ?? [];
  const own = element("option", { value: "", disabled: true });
  select.append(own, ...presets.map((value) => element("option", { value }, capitalised(value))));
  select.onchange = () => {
    const { design } = store;
    const changed = withSetting(withoutProfile(design), "preset", [select.value]);
    store.change(withSuggestedName(changed, select.value));
  };
  store.watch(() => {
    const { preset, profile } = store.design.settings;
    own.textContent = profile?.[0] ?? "Your own";
    own.hidden = preset !== undefined;
    select.value = preset?.[0].toLowerCase() ?? "";
  });
}
