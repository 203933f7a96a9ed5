// Downloads, the saved design, and the command that does the same.

import * as api from "./api.js";
import { plainName } from "./design.js";
import { element, fill, find } from "./dom.js";
import { prose, textOf } from "./messages.js";
import { attempt, dismiss, notify } from "./notice.js";
/** @import { Store } from "./store.js" */
/** @import { Shape } from "./types.js" */

/** How long a button says that it has done its work, in milliseconds. */
const MOMENT = 1500;
/** How long the browser is given to save a file before its memory is freed. */
const SAVING_TIME = 60_000;

const command = find("#command", HTMLElement);

/** @param {string | null} text */
export function showCommand(text) {
  command.textContent = text;
  command.title = text ?? "";
}

/**
 * @param {Store} store
 * @param {Shape[]} shapes
 */
export function setUpTakeaway(store, shapes) {
  const name = find("#name", HTMLInputElement);
  name.oninput = () =>
    store.change({ ...store.design, name: plainName(name.value), isNamed: true }, "name");
  name.onblur = () => store.endGesture();
  store.watch(() => document.activeElement === name || fill(name, store.design.name));

  offerDownloads(store, shapes);
  for (const route of /** @type {const} */ (["download", "save"])) {
    const button = find(`#${route}`, HTMLButtonElement);
    button.onclick = () => attempt(() => take(store, route, button));
  }

  const copy = find("#copy", HTMLButtonElement);
  copy.onclick = () =>
    attempt(async () => {
      await copyCommand();
      copy.textContent = "Copied";
      setTimeout(() => (copy.textContent = "Copy"), MOMENT);
    });
}

async function copyCommand() {
  if (isSecureContext) return navigator.clipboard.writeText(command.textContent ?? "");
  // A page from a plain file server on another machine has only the older way.
  getSelection()?.selectAllChildren(command);
  if (!document.execCommand("copy")) throw new Error("The command is selected. Copy it by hand.");
}

/**
 * @param {Store} store
 * @param {Shape[]} shapes
 */
function offerDownloads(store, shapes) {
  const select = find("#format", HTMLSelectElement);
  /** @type {Shape | undefined} */
  let listed;
  select.onchange = () => store.change({ ...store.design, download: select.value });
  store.watch(() => {
    const shape = shapes.find(({ name }) => name === store.design.shape);
    if (shape && shape !== listed) {
      listed = shape;
      const options = shape.downloads.map(({ name, label }) =>
        element("option", { value: name }, label),
      );
      select.replaceChildren(...options);
    }
    select.value = store.design.download;
  });
}

/**
 * @param {Store} store
 * @param {"download" | "save"} route
 * @param {HTMLButtonElement} button
 */
async function take(store, route, button) {
  dismiss();
  button.disabled = true;
  try {
    const { head, file } = await api.take(route, store.design);
    const href = URL.createObjectURL(new Blob([file], { type: "application/octet-stream" }));
    element("a", { href, download: head.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), SAVING_TIME);
    // The report already shows the warnings that are not about a file.
    const shown = find("#warnings", HTMLElement).textContent ?? "";
    const fresh = head.warnings.filter((warning) => !shown.includes(textOf(warning)));
    if (fresh.length > 0) notify(fresh.flatMap((it) => [...prose("\n"), ...it]).slice(1));
  } finally {
    button.disabled = false;
  }
}
