// The engine as WebAssembly.

import assert from "node:assert/strict";
import { scenario } from "../scenario.js";

scenario(
  "the engine shows progress while it loads, and says so if it does not",
  async (studio, page) => {
    await page.addInitScript(() => {
      window.shares = [];
      const note = () => window.shares.push(document.querySelector("progress").value);
      new MutationObserver(note).observe(document, { subtree: true, attributeFilter: ["value"] });
    });
    await studio.reload();
    const shares = await page.evaluate(() => window.shares);
    assert.ok(shares[0] < 1 && shares.at(-1) === 1, String(shares));
    await page.route("**/*.wasm", (route) => route.fulfill({ body: "no engine" }));
    await studio.reload();
    assert.match(await page.locator("#loading p").innerText(), /^The engine did not load/);
  },
  { only: "web" },
);

scenario(
  "slow work is dropped when the design moves on",
  async (studio, page) => {
    await studio.press("Ball");
    // Holds back one request for ever, as the slowest work would.
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message) {
        if (!String(message.body).includes('["77"]')) postMessage.call(this, message);
      };
    });
    await studio.field("Radius").fill("77");
    await studio.type("Radius", "10");
    assert.equal(await studio.figure("Voxels"), 4873);
  },
  { only: "web" },
);

scenario(
  "an engine that runs out of memory is started again, with the design intact",
  async (studio) => {
    await studio.open("jar.csv");
    const capacity = await studio.figure("Capacity");
    await studio.type("Height", "300");
    await studio.choose("What to download", "xyz");
    await studio.page.getByText("Voxels", { exact: true }).last().click();
    await studio.type("Voxel size", "0.5");
    await studio.press("Download");
    assert.match(await studio.text("#notice p"), /ran out of memory.*intact/);
    await studio.type("Voxel size", "");
    await studio.type("Height", "");
    assert.equal(await studio.figure("Capacity"), capacity);
    await studio.choose("What to download", "vox");
    await studio.assertDownloadIsCommand();
  },
  // A page has 64 KiB, so this is 100 MiB.
  { only: "web", flags: ["--js-flags=--wasm-max-mem-pages=1600"] },
);
