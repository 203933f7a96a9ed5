// The studio as a user meets it. Each test ends by checking for console errors and outside requests.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { launch, Studio } from "./support.js";

const browser = await launch();
after(() => browser.close());

function scenario(name, steps, options) {
  test(name, async () => {
    const studio = await Studio.start(browser, options);
    try {
      await steps(studio, studio.page);
    } finally {
      await studio.stop();
    }
  });
}

function picture(studio) {
  return studio.page.locator("#canvas").screenshot();
}

/** How many pixels of the view have a colour that `test` accepts. */
async function pixels(studio, accepts) {
  const png = [...(await picture(studio))];
  const rgba = await studio.page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const context = new OffscreenCanvas(128, 128).getContext("2d");
    // The top and the bottom have the switches and the legend.
    context.drawImage(
      image,
      0,
      image.height * 0.15,
      image.width * 0.9,
      image.height * 0.7,
      0,
      0,
      128,
      128,
    );
    return [...context.getImageData(0, 0, 128, 128).data];
  }, png);
  return rgba.filter((_, at) => at % 4 === 0 && accepts(...rgba.slice(at, at + 3))).length;
}

const isClay = (red, _, blue) => red > blue + 40;
const isBlue = (red, _, blue) => blue > red + 30;

function assertSame(studio, one, other) {
  assert.ok(readFileSync(studio.path(one)).equals(readFileSync(studio.path(other))), one);
}

scenario("dragging a point changes the capacity, and is one step to undo", async (studio, page) => {
  const before = await studio.figure("Capacity");
  assert.ok((await pixels(studio, isClay)) > 2000);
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
  const points = page.locator("#handles g");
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
    const count = await page.locator("#handles g").count();
    const [axis, foot] = [await studio.point(0), await studio.point(1)];
    await page.touchscreen.tap((axis.x + foot.x) / 2, foot.y);
    assert.equal(await page.locator("#handles g").count(), count + 1);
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

scenario(
  "a bad value is explained beside its field, and the last good pot stays",
  async (studio, page) => {
    const capacity = await studio.figure("Capacity");
    const clay = await pixels(studio, isClay);
    for (const [value, message] of [
      ["thick", /millimetres above 0/],
      ["30", /neck.*thinner Wall/],
    ]) {
      await studio.type("Wall", value);
      assert.match(await page.locator("#wall-error").textContent(), message);
      assert.equal(await studio.figure("Capacity"), capacity);
      assert.ok((await pixels(studio, isClay)) > 0.9 * clay);
    }
    await studio.type("Wall", "6");
    assert.ok(await page.locator("#wall-error").isHidden());
    assert.ok((await studio.figure("Capacity")) < capacity);
  },
);

scenario("the view turns, cuts and shades without changing the design", async (studio, page) => {
  const command = await studio.command();
  const clay = await pixels(studio, isClay);
  assert.equal(await pixels(studio, isBlue), 0);
  await studio.press("Overhangs");
  await page.locator("#angle").fill("10");
  assert.ok((await pixels(studio, isBlue)) > 500);
  await studio.press("Overhangs");
  await page.getByLabel("Layers", { exact: true }).first().fill("0.25");
  await studio.press("Cutaway");
  assert.ok((await pixels(studio, isClay)) < clay / 2);
  assert.equal(await page.locator("#view-note").textContent(), "50 of 200 layers");
  const before = await picture(studio);
  const { x, y, width, height } = await page.locator("#canvas").boundingBox();
  await studio.drag({ x: x + width / 2, y: y + height / 2 }, 120, 30);
  assert.ok(!before.equals(await picture(studio)));
  assert.equal(await studio.command(), command);
  assert.equal(await page.getByLabel("Holds water").textContent(), "Yes");
});

scenario("a class of absentees opens and closes", async (studio) => {
  await studio.press("Ball");
  await studio.type("Radius", "10");
  assert.equal(await studio.figure("Voxels"), 4873);
  await studio.field("Stray").uncheck();
  await studio.settle();
  assert.equal(await studio.figure("Left open"), 88);
  assert.equal(
    await studio.command(),
    "voxlathe ball --radius 10 --fix surface,line,circle -o ball.vox",
  );
  await studio.field("Stray").check();
  await studio.settle();
  assert.equal(await studio.figure("Left open"), 0);
});

scenario(
  "a good file opens, and a bad one is named as text and changes nothing",
  async (studio, page) => {
    await studio.open("jar.csv");
    const { vessel } = JSON.parse(studio.shell("voxlathe revolve jar.csv --wall 4 --json"));
    assert.equal(await studio.figure("Capacity"), Math.round(vessel.capacity_ml));
    const command = await studio.command();
    writeFileSync(studio.path("<b>notes.csv"), "radius,height\n10,0\n<i>wide</i>,20\n30,40\n");
    await studio.open("<b>notes.csv");
    assert.match(await page.locator("#notice p").textContent(), /notes\.csv.*line 3.*<i>wide<\/i>/);
    assert.equal(await page.locator("#notice p *").count(), 0);
    assert.equal(await studio.command(), command);
  },
);

scenario(
  "it starts from a profile, and a reload keeps later work",
  async (studio, page) => {
    assert.match(await studio.command(), /^voxlathe revolve bowl\.svg .* -o bowl\.stl$/);
    await studio.choose("Preset", "cup");
    await page.reload();
    await studio.settle();
    assert.match(await studio.command(), /--preset cup/);
  },
  { words: ["bowl.svg"] },
);

scenario(
  "a batch file opens with the files that it names, and asks for one that is missing",
  async (studio, page) => {
    writeFileSync(
      studio.path("two.toml"),
      "[[job]]\nprofile = ['jar.csv', 'far/bowl.svg']\nwall = 5\n",
    );
    await studio.open("jar.csv", "two.toml");
    assert.match(await studio.command(), /jar\.csv --wall 5/);
    assert.ok(await page.locator("#profile-error").isHidden());
    await studio.choose("Job of the batch file", { index: 1 });
    assert.match(await page.locator("#profile-error").textContent(), /'bowl.svg' did not come/);
    await studio.open("bowl.svg");
    assert.ok(await page.locator("#profile-error").isHidden());
  },
);

scenario("decoration shows, and is undone", async (studio) => {
  const plain = await picture(studio);
  const capacity = await studio.figure("Capacity");
  await studio.type("Sides", "6");
  await studio.type("Twist", "90");
  // A hexagon has 3√3 / 2π of the area of its circle.
  assert.ok(Math.abs((await studio.figure("Capacity")) / capacity - 0.827) < 0.05);
  assert.ok(!plain.equals(await picture(studio)));
  await studio.press("Undo");
  await studio.press("Undo");
  assert.equal(await studio.figure("Capacity"), capacity);
});

scenario(
  "a painted pot downloads as its command, saves, reopens and reloads",
  async (studio, page) => {
    studio.shell("voxlathe disc -r 9 --color family --image-size 64 -o 'my tiles.png'");
    await studio.choose("Preset", "cup");
    await studio.drag(await studio.point(-1), 12, 0);
    await studio.type("Flutes", "12");
    await studio.press("Add a stripe");
    await studio.field("Paint").setInputFiles(studio.path("my tiles.png"));
    await page.getByRole("button", { name: "my tiles.png" }).waitFor();
    await studio.choose("What to download", "glb");
    const command = await studio.command();
    assert.match(command, /--paint "my tiles.png"/);
    studio.shell(command);
    assertSame(studio, await studio.take("Download"), "cup.glb");

    const saved = await studio.take("Save design");
    studio.shell(`rm downloads/cup.glb 'my tiles.png' && voxlathe batch ${saved}`);
    assertSame(studio, "downloads/cup.glb", "cup.glb");
    await studio.press("Sphere");
    await studio.open(saved);
    assert.equal(await studio.command(), command);

    await page.reload();
    await studio.settle();
    assert.equal(await studio.command(), command);
    assertSame(studio, await studio.take("Download"), "cup.glb");
    await studio.press("Undo");
    assert.match(await studio.command(), /^voxlathe sphere/);
  },
);

scenario("the mould shows and downloads, and a saved one keeps its pot", async (studio) => {
  await studio.choose("Preset", "cup");
  await studio.type("Handles", "1");
  await studio.press("Add a stripe");
  const pot = await studio.command();
  await studio.press("Mould");
  const { mould } = JSON.parse(studio.shell(`${await studio.command()} --json`));
  assert.equal(await studio.figure("Plaster"), Math.round(mould.plaster_g));
  studio.shell(`python3 -m zipfile -e ${await studio.take("Download")} downloads`);
  assertSame(studio, "downloads/cup-core.stl", "cup-core.stl");
  const saved = await studio.take("Save design");
  await studio.type("Shrinkage", "10");
  await studio.open(saved);
  await studio.press("Mould");
  assert.equal(await studio.command(), pot);
});

scenario(
  "a design stored by version 0.2 opens whole",
  async (studio) => {
    const command = await studio.command();
    for (const option of ["--points", "--flutes 12", "--paint tiles.png", "--stripe"]) {
      assert.ok(command.includes(option), command);
    }
    const download = await studio.take("Download");
    studio.shell("voxlathe batch design.toml");
    assertSame(studio, download, "beaker.glb");
  },
  { words: ["design.toml"] },
);
