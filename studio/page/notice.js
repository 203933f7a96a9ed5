// What belongs to no field: a message, a question, and the state of work under way.

import { find } from "./dom.js";
import { prose, Refusal, say } from "./messages.js";
/** @import { Message } from "./types.js" */

const notice = find("#notice", HTMLElement);
find("#notice button", HTMLButtonElement).addEventListener("click", dismiss);

let unfinished = 0;

/** @param {string | Message} message */
export function notify(message) {
  say(find("#notice p", HTMLElement), typeof message === "string" ? prose(message) : message);
  notice.hidden = false;
}

export function dismiss() {
  notice.hidden = true;
}

/**
 * Marks the page as busy during some work, and shows why it failed, if it does.
 * @param {() => Promise<unknown>} work
 */
export async function attempt(work) {
  unfinished += 1;
  document.body.dataset.busy = "true";
  try {
    await work();
  } catch (error) {
    if (error instanceof Refusal) notify(error.pieces);
    else notify(error instanceof Error ? error.message : String(error));
  } finally {
    unfinished -= 1;
    document.body.dataset.busy = String(unfinished > 0);
  }
}

/** @type {import("./types.js").Progress} */
export function showLoading(loaded, total) {
  const megabytes = (loaded / 1e6).toFixed(1);
  find("#loading p", HTMLElement).textContent = `Loading the engine: ${megabytes} MB`;
  if (total > 0) find("#loading progress", HTMLProgressElement).value = loaded / total;
}

/** @param {string} [failure] Why the studio cannot start. */
export function endLoading(failure) {
  find("#loading p", HTMLElement).textContent = failure ?? "";
  find("#loading progress", HTMLElement).hidden = true;
  document.body.classList.toggle("loading", failure !== undefined);
}

/**
 * Opens a dialog.
 * @param {HTMLDialogElement} dialog
 * @returns {Promise<string>} The value of the button that closed it, or nothing.
 */
export function askUser(dialog) {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue)));
}
