// The panel of controls, and the choice of shape.

import assert from "node:assert/strict";
import { assertNear, isClay, scenario } from "../scenario.js";

scenario(
  "a bad value is explained beside its field, and the last good pot stays",
  async (studio, page) => {
    const capacity = await studio.figure("Capacity");
    const clay = await studio.pixels(isClay);
    for (const [value, message] of [
      ["thick", /millimetres above 0/],
      ["30", /neck.*thinner Wall/],
    ]) {
      await studio.type("Wall", value);
      assert.match(await page.locator("#wall-error").textContent(), message);
      assert.equal(await studio.figure("Capacity"), capacity);
      assert.ok((await studio.pixels(isClay)) > 0.9 * clay);
    }
    await studio.type("Wall", "6");
    assert.ok(await page.locator("#wall-error").isHidden());
    assert.ok((await studio.figure("Capacity")) < capacity);
  },
);

scenario("decoration shows, and is undone", async (studio) => {
  const plain = await studio.picture();
  const capacity = await studio.figure("Capacity");
  await studio.type("Sides", "6");
  await studio.type("Twist", "90");
  // A hexagon has 3√3 / 2π of the area of its circle.
  assert.ok(Math.abs((await studio.figure("Capacity")) / capacity - 0.827) < 0.05);
  assert.ok(!plain.equals(await studio.picture()));
  await studio.press("Undo");
  await studio.press("Undo");
  assert.equal(await studio.figure("Capacity"), capacity);
});

scenario("the click after typing lands where it was aimed", async (studio, page) => {
  await studio.field("Wall").click();
  await page.keyboard.type(".5");
  await studio.settle();
  assert.match(await studio.text("#help"), /wall this thick/);
  const { x, y } = await studio.middle(studio.field("Vase mode"));
  await page.mouse.click(x, y, { delay: 50 });
  assert.ok(await studio.field("Vase mode").isChecked());
});

scenario("a setting that gives way to another comes back", async (studio) => {
  await studio.type("Wall", "6");
  await studio.type("Capacity", "600");
  await studio.type("Flutes", "5");
  await studio.type("Flute depth", "1");
  const command = await studio.command();
  await studio.toggle("Vase mode");
  await studio.type("Flutes", "");
  assert.doesNotMatch(await studio.command(), /--wall|--capacity|--flute/);
  await studio.toggle("Vase mode");
  await studio.type("Flutes", "5");
  assert.equal(await studio.command(), command);
});

scenario("a visit to other shapes leaves the pot as it was", async (studio) => {
  await studio.choose("Preset", "cup");
  await studio.drag(await studio.point(-1), 10, 0);
  await studio.choose("What to download", "3mf");
  const command = await studio.command();
  assert.match(command, / -o cup\.3mf$/);
  await studio.press("Sphere");
  assert.equal(await studio.command(), "voxlathe sphere --radius 20 -o sphere.vox");
  await studio.choose("Other shapes", "torus");
  await studio.type("Size: height", "9");
  assert.equal(await studio.figureText("Size"), "60 × 40 × 9");
  await studio.press("Pot");
  assert.equal(await studio.command(), command);
});

scenario("lengths are shown and typed in inches", async (studio, page) => {
  await studio.type("Height", "127");
  const millilitres = await studio.figure("Capacity");
  await studio.choose("Units", "in");
  assert.equal(await studio.field("Height").inputValue(), "5");
  assert.equal(await studio.figureText("Height"), "5 in");
  assertNear(await studio.figure("Capacity"), millilitres / 29.5735, 0.1);
  assert.equal(await page.getByRole("button", { name: /^Point .* height 5$/ }).count(), 1);
  await studio.type("Wall", "1/8");
  assert.match(await studio.command(), /--wall '1\/8in' --height 127 /);
  await studio.reload();
  assert.equal(await studio.field("Wall").inputValue(), "0.125");
  await studio.choose("Units", "mm");
  assert.equal(await studio.field("Wall").inputValue(), "3.175");
});

scenario("any unit that the engine reads is shown in the chosen one", async (studio) => {
  await studio.type("Height", "1.27dm");
  assert.equal(await studio.field("Height").inputValue(), "1.27dm");
  await studio.reload();
  await studio.choose("Units", "in");
  assert.equal(await studio.field("Height").inputValue(), "5");
});

scenario(
  "a message is in the chosen units, and its suggestion is a button",
  async (studio, page) => {
    await studio.choose("Preset", "cup");
    await studio.type("Foot ring", "254");
    assert.match(await studio.text("#foot-ring-error"), /of 254 mm .* Foot ring [\d.]+ mm /);
    await studio.choose("Units", "in");
    assert.match(await studio.text("#foot-ring-error"), /of 10 in .* Foot ring [\d.]+ in /);
    await studio.press(/^Foot ring [\d.]+ in$/);
    assert.ok(await page.locator("#foot-ring-error").isHidden());
    assert.ok(Number(await studio.field("Foot ring").inputValue()) < 10);
    await studio.press("Undo");
    assert.ok(await page.locator("#foot-ring-error").isVisible());
  },
);

scenario("every field that a message names is marked", async (studio, page) => {
  const marked = () => page.locator(".field.named > label").allTextContents();
  await studio.type("Flutes", "50");
  await studio.type("Ripples", "41");
  assert.deepEqual(await marked(), ["Flutes", "Ripples", "Twist"]);
  await studio.type("Flutes", "");
  await studio.type("Ripples", "");
  assert.deepEqual(await marked(), []);
});

scenario("an option that repeats has a field for each value", async (studio, page) => {
  await studio.press("Ball");
  await studio.choose("What to download", "schem");
  await page.locator("#controls summary", { hasText: "Files" }).click();
  await studio.type("Blocks", "swept=stone");
  await studio.type("Blocks 2", "stray=glass");
  assert.match(await studio.command(), /--blocks swept=stone --blocks stray=glass /);
  await studio.type("Blocks", "");
  assert.match(await studio.command(), /20 --blocks stray=glass -o/);
  assert.equal(await studio.field("Blocks").inputValue(), "stray=glass");
});
