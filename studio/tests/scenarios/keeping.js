// What the browser keeps.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { HOSTS } from "../hosts.js";
import { scenario } from "../scenario.js";

scenario("two tabs keep a design each, and New loses neither", async (studio, first) => {
  await studio.open("jar.csv");
  const jar = await studio.command();
  const second = await studio.newTab();
  assert.equal(await studio.command(), jar);
  await studio.press("Ball");
  await studio.type("Radius", "7");
  await second.close();
  studio.page = first;
  await studio.reload();
  assert.equal(await studio.command(), jar);
  await studio.press("New");
  assert.match(await studio.command(), /--preset vase/);
  await first.close();

  await studio.newTab();
  await studio.press("Recent");
  await studio.press(/^ball/);
  assert.match(await studio.command(), /^voxlathe ball --radius 7/);
  await studio.press("Recent");
  await studio.press(/^jar/);
  assert.equal(await studio.command(), jar);
  assert.ok(await studio.page.locator("#profile-error").isHidden());
});

scenario("what the browser kept for version 0.2 opens whole", async (studio, page) => {
  const { storage, files } = JSON.parse(readFileSync(studio.path("browser.json"), "utf8"));
  await page.evaluate(
    async (kept) => {
      localStorage.clear();
      for (const [key, text] of Object.entries(kept.storage)) localStorage.setItem(key, text);
      const done = (request) =>
        new Promise((end) => (request.onsuccess = () => end(request.result)));
      const database = await done(indexedDB.open("voxlathe"));
      for (const [id, base64] of Object.entries(kept.files)) {
        const blob = new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]);
        await done(database.transaction("files", "readwrite").objectStore("files").put(blob, id));
      }
    },
    { storage, files },
  );
  await studio.newTab();
  assert.equal(await studio.command(), "voxlathe ball --radius 12 -o ball.vox");
  // That version kept the pot's settings among those of the ball.
  await studio.press("Pot");
  const pot =
    /--points "0,0 24,0 .*--wall 4 --flutes 12 --paint tiles.png --stripe 60\.\.70=2F4B7C/;
  assert.match(await studio.command(), pot);
  for (let step = 0; step < 3; step += 1) await studio.press("Undo");
  assert.match(await studio.command(), pot);
  assert.match(await studio.command(), /--smooth --palette swept=C9865E -o beaker.glb$/);
  assert.equal(await studio.page.locator(".error:visible").count(), 0);
});

scenario(
  "with site data blocked it works, and says that it keeps nothing",
  async (studio) => {
    await studio.open("jar.csv");
    assert.match(await studio.command(), /^voxlathe revolve jar\.csv/);
    assert.match(await studio.text("#notice p"), /Save design/);
  },
  {
    // This is what browsers do when they block it.
    prepare: ({ context }) =>
      context.addInitScript(() => {
        const get = () => {
          throw new DOMException("Access is denied for this document.", "SecurityError");
        };
        for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
          Object.defineProperty(window, name, { get });
        }
      }),
  },
);

scenario(
  "after a restart the old address says where to go, and the new one has the design",
  async (studio, page) => {
    await studio.choose("Preset", "cup");
    await studio.host.stop();
    const restarted = await HOSTS.server(studio.folder, [], new URL(studio.host.address).port);
    studio.host.stop = restarted.stop;
    await page.reload();
    assert.equal(await studio.text("h1"), "The studio has a new address");
    studio.host = restarted;
    await studio.newTab();
    assert.match(await studio.command(), /--preset cup/);
    studio.faults = studio.faults.filter((fault) => !/403|favicon/.test(fault));
  },
  { only: "server" },
);
