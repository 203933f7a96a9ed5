// A message that belongs to no field, and the count of work under way.

import { find } from "./dom.js";

const notice = find("#notice", HTMLElement);
find("#notice button", HTMLButtonElement).addEventListener("click", dismiss);

let unfinished = 0;

/** @param {string} message */
export function notify(message) {
  find("#notice p", HTMLElement).textContent = message;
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
  document.body.ariaBusy = "true";
  try {
    await work();
  } catch (error) {
    notify(error instanceof Error ? error.message : String(error));
  } finally {
    unfinished -= 1;
    document.body.ariaBusy = String(unfinished > 0);
  }
}
