// A scenario is a test of the studio as a user meets it. It runs against the host that STUDIO_HOST
// names, `server` or `web`, and ends by checking for console errors and outside requests.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, Studio } from "./support.js";

export const host = process.env.STUDIO_HOST ?? "server";
const browser = await launch();
after(() => browser.close());

/** `only` names the one host that it is for, and `flags` give it a browser of its own. */
export function scenario(name, steps, { only = host, flags, ...options } = {}) {
  if (only !== host) return;
  test(`${host}: ${name}`, async () => {
    const own = flags && (await launch(...flags));
    const studio = await Studio.start(own ?? browser, { host, ...options });
    try {
      await steps(studio, studio.page);
      assert.deepEqual(studio.faults, []);
    } finally {
      await studio.stop();
      await own?.close();
    }
  });
}

export function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not near ${expected}`);
}

export const isClay = (red, _, blue) => red > blue + 40;
export const isBlue = (red, _, blue) => blue > red + 30;
export const isPink = (red, green, blue) => red > green + 100 && blue > green + 40;
