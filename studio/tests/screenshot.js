// Takes the picture for the manual: node studio/tests/screenshot.js FILE.png

import { launch, Studio } from "./support.js";

const browser = await launch();
const studio = await Studio.start(browser, { viewport: { width: 1320, height: 860 } });
try {
  await studio.type("Flutes", "16");
  await studio.type("Twist", "90");
  await studio.choose("Wave", "scallop");
  await studio.press("Add a stripe");
  await studio.field("Stripe 1 from").fill("88");
  await studio.type("Stripe 1 to", "100");
  await studio.drag(await studio.point(-4), 0, 0);
  await studio.page.locator("#controls").evaluate((panel) => panel.scrollTo(0, 0));
  await studio.page.screenshot({ path: process.argv[2] });
} finally {
  await studio.stop();
  await browser.close();
}
