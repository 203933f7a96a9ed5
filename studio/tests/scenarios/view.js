// Looking at the model.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { MODEL, SHADOW } from "../../page/shaders.js";
import { isBlue, isClay, isPink, scenario } from "../scenario.js";

scenario("the view turns, cuts and shades without changing the design", async (studio, page) => {
  const command = await studio.command();
  const clay = await studio.pixels(isClay);
  assert.equal(await studio.pixels(isBlue), 0);
  await studio.press("Overhangs");
  await page.locator("#angle").fill("10");
  assert.ok((await studio.pixels(isBlue)) > 500);
  await studio.press("Overhangs");
  await studio.press("Layers");
  await studio.enter("#layer-number", "50");
  await studio.press("Cutaway");
  assert.ok((await studio.pixels(isClay)) < clay / 2);
  assert.equal(await studio.text("#layer-total"), "of 200");
  const before = await studio.picture();
  const { x, y, width, height } = await page.locator("#canvas").boundingBox();
  await studio.drag({ x: x + width / 2, y: y + height / 2 }, 120, 30);
  assert.ok(!before.equals(await studio.picture()));
  assert.equal(await studio.command(), command);
  assert.equal(await studio.figureText("Holds water"), "Yes");
});

scenario("a class of absentees opens and closes", async (studio) => {
  await studio.press("Ball");
  await studio.type("Radius", "10");
  assert.equal(await studio.figure("Voxels"), 4873);
  await studio.field("Stray").uncheck();
  await studio.settle();
  assert.equal(await studio.figure("Left open"), 88);
  assert.equal(await studio.figure("Stray"), 0);
  assert.equal(
    await studio.command(),
    "voxlathe ball --radius 10 --fix surface,line,circle -o ball.vox",
  );
  await studio.field("Stray").check();
  await studio.settle();
  assert.equal(await studio.figure("Left open"), 0);
  assert.equal(await studio.figure("Stray"), 88);
});

scenario(
  "open holes are marked, and layers are stepped through with their counts",
  async (studio) => {
    await studio.press("Sphere");
    assert.equal(await studio.pixels(isPink), 0);
    await studio.toggle("Surface");
    assert.ok((await studio.pixels(isPink)) > 50);
    await studio.press("Holes");
    assert.ok((await studio.pixels(isPink)) === 0);
    await studio.press("Holes");
    await studio.assertDownloadIsCommand();

    await studio.press("Layers");
    await studio.enter("#layer-number", "38");
    await studio.press("Layer above");
    const call = "voxlathe sphere -r 20 --fix none --layers 18..18 --json";
    const { total, unfixed } = JSON.parse(studio.shell(call));
    assert.equal(
      await studio.text("#layer-counts"),
      `${total} voxels at z = 18${unfixed.surface} open`,
    );
    assert.ok((await studio.pixels(isPink, "#plan")) > 20);
  },
);

scenario("a pot downloads in the colour that it is shown in", async (studio) => {
  await studio.choose("Preset", "cup");
  assert.ok((await studio.pixels(isClay)) > 2000);
  await studio.choose("What to download", "xyz");
  const lines = readFileSync(studio.path(await studio.take("Download")), "utf8").split("\n");
  const colors = lines.map((line) => line.split(/[ ,]/).slice(3).map(Number));
  assert.ok(colors.filter((color) => isClay(...color)).length > 0.8 * colors.length);
});

test("every smoothstep has its lower edge first, as GLSL demands", () => {
  const calls = [...(MODEL.fragment + SHADOW.fragment).matchAll(/smoothstep\((.*?), (.*?),/g)];
  assert.ok(calls.length >= 3);
  for (const [call, lower, upper] of calls) assert.ok(Number(lower) < Number(upper), call);
});
