// Takes the picture for the manual: node studio/tests/screenshot.js FILE.png

import { launch, Studio } from "./support.js";

const browser = await launch();
const studio = await Studio.start(browser, {
  viewport: { width: 1320, height: 900 },
  isForPeople: true,
});
try {
  await studio.choose("Preset", "mug");
  await studio.choose("Lip", "round");
  await studio.type("Foot ring", "3");
  await studio.type("Text", "Oak Kiln");
  await studio.press("Add a stripe");
  await studio.field("Stripe 1 from").fill("90");
  await studio.type("Stripe 1 to", "100");
  await studio.drag(await studio.point(-2), 0, 0);
  await studio.page.locator("#controls").evaluate((panel) => panel.scrollTo(0, 0));
  await studio.page.screenshot({ path: process.argv[2] });
} finally {
  await studio.stop();
  await browser.close();
}
