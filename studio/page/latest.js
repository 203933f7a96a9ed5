// Keeps an answer of the engine up to date, with one request under way at a time.

import { attempt } from "./notice.js";

/**
 * The milliseconds after which a request that is out of date is abandoned. A quicker one is awaited
 * and shown, or else nothing would move during a drag.
 */
const PATIENCE = 1000;

/**
 * @param {() => string} question Sums up everything that the answer depends on.
 * @param {(signal: AbortSignal) => Promise<void>} ask Fetches and shows the answer to the present question.
 * @returns {() => void} To call after any change. Those made while waiting become one request.
 */
export function latest(question, ask) {
  /** @type {string | undefined} */
  let asked;
  /** @type {{ controller: AbortController, isSlow: boolean } | undefined} */
  let request;
  const isStale = () => asked !== question();
  const dropIfStale = () => request?.isSlow && isStale() && request.controller.abort();
  const askOnce = async () => {
    const own = { controller: new AbortController(), isSlow: false };
    asked = question();
    request = own;
    const timer = setTimeout(() => {
      own.isSlow = true;
      dropIfStale();
    }, PATIENCE);
    try {
      await ask(own.controller.signal);
    } catch (error) {
      if (own.controller.signal.aborted) asked = undefined;
      else if (!isStale()) throw error;
    } finally {
      clearTimeout(timer);
      request = undefined;
    }
  };
  return () => {
    if (request) {
      dropIfStale();
    } else if (isStale()) {
      attempt(async () => {
        while (!request && isStale()) await askOnce();
      });
    }
  };
}
