// The page on a phone, and as axe-core finds it.

import assert from "node:assert/strict";
import axe from "axe-core";
import { isClay, scenario } from "../scenario.js";
import { PHONE } from "../support.js";

async function audit({ page }) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target }) => `${id}: ${target}`),
  );
  assert.deepEqual(found, []);
}

for (const [theme, options] of [
  ["light", {}],
  ["dark", PHONE],
]) {
  scenario(
    `axe-core finds nothing in the ${theme} theme`,
    async (studio, page) => {
      await studio.choose("Preset", "mug");
      await page.locator("#points g").last().focus();
      await page.locator("details").evaluateAll((all) => all.forEach((it) => (it.open = true)));
      await studio.type("Wall", "thick");
      await audit(studio);
      await studio.type("Wall", "4");
      studio.shell("voxlathe disc -r 9 --image-size 64 -o photo.png");
      await studio.open("photo.png");
      await audit(studio);
      await studio.press(/^Trace it/);
      await audit(studio);
      await studio.press("Ball");
      await studio.toggle("Stray");
      await studio.press("Layers");
      await audit(studio);
    },
    { colorScheme: theme, ...options },
  );
}

scenario(
  "on a phone the model is wide, and stays in sight of the controls",
  async (studio, page) => {
    for (const selector of ["#canvas", "#drawing"]) {
      assert.ok((await page.locator(selector).boundingBox()).width > 360, selector);
    }
    await studio.type("Ripples", "3");
    const { y, height } = await page.locator("#view").boundingBox();
    assert.ok(y >= 0 && y + height < (await studio.field("Ripples").boundingBox()).y);
    assert.ok((await studio.pixels(isClay)) > 800);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  },
  PHONE,
);
