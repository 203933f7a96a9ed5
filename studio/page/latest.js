// Keeps an answer of the server up to date, with one request under way at a time.

import { attempt } from "./notice.js";

/**
 * @param {() => string} question Sums up everything that the answer depends on.
 * @param {() => Promise<void>} ask Fetches and shows the answer to the present question.
 * @returns {() => void} To call after any change. Those made while waiting become one request.
 */
export function latest(question, ask) {
  /** @type {string | undefined} */
  let asked;
  let waiting = false;
  const catchUp = async () => {
    waiting = true;
    try {
      while (asked !== question()) {
        asked = question();
        await ask();
      }
    } finally {
      waiting = false;
    }
  };
  return () => {
    if (!waiting && asked !== question()) attempt(catchUp);
  };
}
