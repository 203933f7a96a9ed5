// Shaping the profile.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { assertNear, isBlue, isClay, scenario } from "../scenario.js";

scenario("dragging a point changes the capacity, and is one step to undo", async (studio, page) => {
  const before = await studio.figure("Capacity");
  assert.ok((await studio.pixels(isClay)) > 2000);
  await studio.drag(await studio.point(-1), 0, -30);
  const dragged = await studio.figure("Capacity");
  assert.ok(dragged > before + 20, `${before} became ${dragged}`);
  assert.match(await studio.command(), /--points "0,0 .*" --spline/);
  await studio.press("Undo");
  assert.equal(await studio.figure("Capacity"), before);
  assert.match(await studio.command(), /--preset vase/);
  await page.keyboard.press("Control+Shift+Z");
  await studio.settle();
  assert.equal(await studio.figure("Capacity"), dragged);
});

scenario("the keyboard moves, adds and deletes points", async (studio, page) => {
  const points = page.locator("#points g");
  const count = await points.count();
  await points.last().focus();
  await page.keyboard.press("Shift+ArrowUp");
  await page.keyboard.press("ArrowUp");
  await studio.settle();
  assert.equal(await studio.figure("Height"), 206);
  await page.keyboard.press("Enter");
  assert.equal(await points.count(), count + 1);
  await page.keyboard.press("Delete");
  await page.keyboard.press("Delete");
  assert.equal(await points.count(), count - 1);
});

scenario(
  "a finger adds and drags a point on a tablet, in the dark",
  async (studio, page) => {
    const count = await page.locator("#points g").count();
    const [axis, foot] = [await studio.point(0), await studio.point(1)];
    await page.touchscreen.tap((axis.x + foot.x) / 2, foot.y);
    assert.equal(await page.locator("#points g").count(), count + 1);
    await studio.settle();
    const { x, y } = await studio.point(-1);
    const screen = await page.context().newCDPSession(page);
    const touch = (type, touchPoints) =>
      screen.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", [{ x, y }]);
    await touch("touchMove", [{ x, y: y - 20 }]);
    await touch("touchEnd", []);
    await studio.settle();
    assert.ok((await studio.figure("Height")) > 205);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 768);
  },
  { viewport: { width: 768, height: 1024 }, hasTouch: true, colorScheme: "dark" },
);

scenario("Tab goes from a chosen point to its fields", async (studio, page) => {
  await studio.drag(await studio.point(2), 0, 0);
  await page.keyboard.press("PageUp");
  await page.keyboard.press("Tab");
  await page.keyboard.type("47");
  await page.keyboard.press("Tab");
  await studio.settle();
  assert.equal(await page.evaluate(() => document.activeElement.id), "point-height");
  assert.equal(await page.getByRole("button", { name: "Point 4: radius 47," }).count(), 1);
});

scenario("a typed length is the one that results, whatever size is set", async (studio, page) => {
  writeFileSync(studio.path("cone.csv"), "radius,height\n0,0\n30,0\n40,80\n");
  await studio.open("cone.csv");
  await studio.type("Capacity", "500");
  await studio.drag(await studio.point(-1), 0, 0);
  await studio.enter("#point-radius", "60");
  assert.equal(await studio.figure("Width"), 120);
  assert.equal(await studio.figure("Capacity"), 500);
  // No profile gives the rim of a pot that is 100 mm high a height of 70.
  await studio.type("Height", "100");
  await studio.enter("#point-height", "70");
  assert.equal(await studio.figure("Height"), 70);
  assert.match(await page.locator("#notice p").textContent(), /height that was set/);
});

scenario("the profile zooms and pans, and a drag is finer close up", async (studio, page) => {
  await studio.press("Fit");
  const [foot, rim] = [await studio.point(0), await studio.point(-1)];
  const command = await studio.command();
  await page.mouse.move(rim.x, rim.y);
  await page.mouse.wheel(0, -600 * Math.log(4));
  await studio.settle();
  assertNear((await studio.point(-1)).y, rim.y, 4);
  assertNear((await studio.point(0)).y - rim.y, 4 * (foot.y - rim.y), 8);
  await studio.drag({ x: rim.x + 50, y: rim.y + 60 }, -20, 100);
  assertNear((await studio.point(-1)).y, rim.y + 100, 4);
  assert.equal(await studio.command(), command);
  await studio.drag(await studio.point(-1), 0, -80);
  assertNear(await studio.figure("Height"), 200 + (200 * 80) / (4 * (foot.y - rim.y)), 1);
  await studio.press("Undo");
  await studio.press("Fit");
  assertNear((await studio.point(-1)).y, rim.y, 4);
});

scenario("a handle is dragged, and goes with its mug", async (studio, page) => {
  await studio.choose("Preset", "mug");
  await studio.drag(await studio.point(-1), 4, 0);
  assert.match(await studio.command(), /--handles 1/);
  const width = await studio.figure("Width");
  const pixelsPerMillimetre = ((await studio.point(0)).y - (await studio.point(-1)).y) / 95;
  const grip = (name) => studio.middle(page.locator(`#grip-${name} .dot`));
  await studio.drag(await grip("outermost"), -8 * pixelsPerMillimetre, 0);
  assertNear(await studio.figure("Width"), width - 8, 1.5);
  const foot = await grip("foot");
  await studio.drag(foot, 0, -30);
  assertNear((await grip("foot")).y, foot.y - 30, 8);
  await studio.choose("Preset", "cup");
  assert.doesNotMatch(await studio.command(), /--handle/);
});

/** A blue box of 100 by 200 pixels that leans, off the middle of a white picture of 400 by 400. */
async function photograph(studio) {
  const bytes = await studio.page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 400, height: 400 });
    const pen = canvas.getContext("2d");
    pen.fillStyle = "white";
    pen.fillRect(0, 0, 400, 400);
    pen.translate(180, 320);
    pen.rotate(0.1);
    pen.fillStyle = "blue";
    pen.fillRect(-50, -200, 100, 200);
    return canvas.toDataURL("image/jpeg").split(",")[1];
  });
  writeFileSync(studio.path("pot.jpg"), bytes, "base64");
  const at = (right, up) => ({
    x: 180 + right * Math.cos(0.1) + up * Math.sin(0.1),
    y: 320 + right * Math.sin(0.1) - up * Math.cos(0.1),
  });
  return { foot: at(0, 0), top: at(0, 200), corner: at(50, 200) };
}

scenario(
  "a photo is laid behind the profile, traced at its real size, and saved",
  async (studio, page) => {
    const box = await photograph(studio);
    const onScreen = (pixel) =>
      page.locator("#photo").evaluate((photo, { x, y }) => {
        return new DOMPoint(x, y).matrixTransform(photo.getScreenCTM()).toJSON();
      }, pixel);
    const dragTo = async (from, to) => studio.drag(from, to.x - from.x, to.y - from.y);
    writeFileSync(studio.path("cone.csv"), "radius,height\n0,0\n10,0\n12,80\n");
    await studio.open("cone.csv");
    await studio.open("pot.jpg");
    await studio.press(/^Trace it/);
    for (const mark of ["foot", "top"]) {
      await dragTo(
        await studio.middle(page.locator(`#mark-${mark} .dot`)),
        await onScreen(box[mark]),
      );
    }
    await studio.enter("#photo-height", "120");
    await studio.press("Done");
    await dragTo(await studio.point(-1), await onScreen(box.corner));
    assert.equal(await studio.figure("Height"), 120);
    assertNear(await studio.figure("Width"), 60, 1);
    assert.doesNotMatch(await studio.command(), /pot\.jpg/);

    const saved = await studio.take("Save design");
    studio.shell(`voxlathe batch ${saved}`);
    await studio.press("New");
    assert.equal(await studio.pixels(isBlue, "#drawing"), 0);
    await studio.open(saved);
    await studio.reload();
    assert.ok((await studio.pixels(isBlue, "#drawing")) > 2000);
    assertNear((await onScreen(box.corner)).x, (await studio.point(-1)).x, 2);
  },
);
