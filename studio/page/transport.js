// How requests reach the engine: over HTTP, from the `studio` command. The static site replaces this
// file with studio/web/transport.js, and no other file knows which of the two it has.

/** @import { Connect } from "./types.js" */

const STOPPED =
  "The studio has stopped. Run voxlathe studio again: this browser keeps your design.";

/** @type {Connect} The server cannot break off its work, so no request is abandoned. */
export function connect() {
  return {
    uploaded: new Set(),
    async send(route, body) {
      try {
        return await fetch(route, { method: "POST", body });
      } catch (cause) {
        throw new Error(STOPPED, { cause });
      }
    },
  };
}
