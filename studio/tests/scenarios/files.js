// Opening, saving and downloading.

import assert from "node:assert/strict";
import { cpSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { project } from "../hosts.js";
import { assertNear, host, isBlue, scenario } from "../scenario.js";

scenario(
  "a good file opens, and a bad one is named as text and changes nothing",
  async (studio, page) => {
    await studio.open("jar.csv");
    const { vessel } = JSON.parse(
      studio.shell("voxlathe revolve jar.csv --wall 4 --smooth --json"),
    );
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
  async (studio) => {
    assert.match(await studio.command(), /^voxlathe revolve bowl\.svg .* -o bowl\.stl$/);
    await studio.choose("Preset", "cup");
    await studio.reload();
    assert.match(await studio.command(), /--preset cup/);
  },
  { only: "server", words: ["bowl.svg"] },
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

scenario(
  "a painted pot downloads as its command, saves, reopens and reloads",
  async (studio, page) => {
    studio.shell("voxlathe disc -r 9 --color family --image-size 64 -o 'my tiles.png'");
    await studio.choose("Preset", "cup");
    await studio.drag(await studio.point(-1), 12, 0);
    await studio.type("Flutes", "12");
    await studio.press("Add a stripe");
    await studio.open("my tiles.png");
    await studio.press(/^Paint/);
    await page.getByRole("button", { name: "my tiles.png" }).waitFor();
    await studio.choose("What to download", "glb");
    const command = await studio.command();
    assert.match(command, /--paint "my tiles.png"/);
    const download = await studio.take("Download");
    studio.shell(command);
    // The sines of WebAssembly and of the machine may differ in their last bit.
    if (host === "server") studio.assertSame(download, "cup.glb");
    studio.shell(`mv ${download} first.glb`);

    const saved = await studio.take("Save design");
    studio.shell(`rm 'my tiles.png' && voxlathe batch ${saved}`);
    studio.assertSame("downloads/cup.glb", "cup.glb");
    await studio.press("Sphere");
    await studio.open(saved);
    assert.equal(await studio.command(), command);

    await studio.reload();
    assert.equal(await studio.command(), command);
    studio.assertSame(await studio.take("Download"), "first.glb");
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
  studio.assertSame("downloads/cup-core.stl", "cup-core.stl");
  const saved = await studio.take("Save design");
  await studio.type("Shrinkage", "10");
  await studio.open(saved);
  await studio.press("Mould");
  assert.equal(await studio.command(), pot);
});

scenario("a design saved by version 0.2 opens whole", async (studio) => {
  await studio.open("design.toml");
  const command = await studio.command();
  for (const option of ["--points", "--flutes 12", "--paint tiles.png", "--stripe"]) {
    assert.ok(command.includes(option), command);
  }
  await studio.choose("What to download", "vox");
  studio.shell(
    "sed -i '/^smooth/d; s/beaker.glb/beaker.vox/' design.toml; voxlathe batch design.toml",
  );
  studio.assertSame(await studio.take("Download"), "beaker.vox");
});

scenario("a file past the limit is refused for its size", async (studio) => {
  writeFileSync(studio.path("huge.toml"), "");
  truncateSync(studio.path("huge.toml"), 65 * 2 ** 20);
  await studio.open("huge.toml");
  assert.match(
    await studio.text("#notice p"),
    /^huge\.toml: it is larger than the limit of 64 MiB/,
  );
});

scenario("a voxel file opens, and a damaged one changes nothing", async (studio) => {
  await studio.open("ball.nrrd");
  const { total } = JSON.parse(studio.shell("voxlathe ball -r 5 --json"));
  assert.equal(await studio.figure("Voxels"), total);
  assert.equal(await studio.figure("Parts"), 1);
  await studio.assertDownloadIsCommand();
  writeFileSync(studio.path("cut.vox"), readFileSync(studio.path("painted.vox")).subarray(0, 90));
  await studio.open("cut.vox");
  assert.match(await studio.text("#notice p"), /^cut\.vox: /);
  await studio.open("painted.vox");
  assert.equal(await studio.figure("Voxels"), 400);
  await studio.choose("What to download", "stl");
  await studio.assertDownloadIsCommand();
  await studio.press("Pot");
  assert.match(await studio.command(), /--preset vase/);
});

/** A blue cube with edges of 20 mm. */
function writeCube({ folder }) {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((n) => [1, 2, 4].map((bit) => (n & bit ? 20 : 0)));
  const faces = ["1 3 4 2", "5 6 8 7", "1 2 6 5", "3 7 8 4", "1 5 7 3", "2 4 8 6"];
  const lines = [...corners.map((it) => `v ${it.join(" ")}`), ...faces.map((it) => `f ${it}`)];
  writeFileSync(`${folder}/cube.obj`, `mtllib cube.mtl\nusemtl blue\n${lines.join("\n")}\n`);
  writeFileSync(`${folder}/cube.mtl`, "newmtl blue\nKd 0 0 1\n");
}

scenario("a mesh opens with its material, and is voxelised, measured and saved", async (studio) => {
  writeCube(studio);
  await studio.open("cube.mtl", "cube.obj");
  await studio.type("Resolution", "10");
  assert.equal(await studio.figure("Voxels"), 1000);
  assert.equal(await studio.figure("Triangles"), 12);
  assertNear(await studio.figure("Volume"), 8, 0.01);
  assert.ok((await studio.pixels(isBlue)) > 2000);
  await studio.type("Voxel size", "0.01");
  assert.match(await studio.text("#voxel-size-error"), /2000 voxels across/);
  await studio.type("Voxel size", "4");
  await studio.assertDownloadIsCommand();

  const saved = await studio.take("Save design");
  studio.shell(`rm downloads/cube-out.vox cube.obj cube.mtl && voxlathe batch ${saved}`);
  studio.assertSame("downloads/cube-out.vox", "cube-out.vox");
  await studio.press("New");
  await studio.open(saved);
  assert.equal(await studio.figure("Voxels"), 125);
  assert.ok((await studio.pixels(isBlue)) > 2000);
});

scenario(
  "it starts from a voxel file",
  async (studio) => assert.equal(await studio.figure("Voxels"), 400),
  { only: "server", words: ["painted.vox"] },
);

scenario("a lettered jar is shown with its lid, and both download", async (studio, page) => {
  await studio.choose("Preset", "jar");
  await studio.type("Text", "-Tea");
  const bare = await page.locator("#wall").boundingBox();
  await studio.toggle("Lid");
  const lidded = await page.locator("#wall").boundingBox();
  assert.ok(lidded.height / lidded.width > 1.05 * (bare.height / bare.width));
  await studio.choose("What to download", "vox");
  studio.shell(await studio.command());
  studio.shell(`python3 -m zipfile -e ${await studio.take("Download")} downloads`);
  for (const name of ["jar.vox", "jar-lid.vox"]) studio.assertSame(`downloads/${name}`, name);
});

scenario("a mesh is moulded, and so is a voxel file", async (studio) => {
  studio.shell("voxlathe ball -r 20 --smooth -o round.stl && voxlathe ball -r 12 -o steps.vox");
  await studio.open("round.stl");
  await studio.press("Mould");
  const command = await studio.command();
  const { mould } = JSON.parse(studio.shell(`${command} --json`));
  assertNear(await studio.figure("Plaster"), mould.plaster_g, 1);
  const saved = await studio.take("Save design");
  await studio.open("steps.vox");
  await studio.press("Mould");
  assert.match(await studio.command(), /^voxlathe mould steps\.vox .*steps-out\.stl/);
  const stepped = JSON.parse(studio.shell(`${await studio.command()} --json`)).mould;
  assertNear(await studio.figure("Plaster"), stepped.plaster_g, 1);
  await studio.open(saved);
  assert.equal(await studio.command(), command);
  await studio.press("Mould");
  assert.match(await studio.command(), /^voxlathe convert round\.stl/);
});

scenario("objects are chosen by names that may hold spaces", async (studio) => {
  const name = "three-objects.vox";
  cpSync(join(project, "tests/data/cases/volumes", name), studio.path(name));
  await studio.open(name);
  assert.deepEqual([await studio.figure("Objects"), await studio.figure("Voxels")], [3, 7]);
  await studio.type("Object", "left arm");
  await studio.type("Object 2", "head");
  assert.equal(await studio.figure("Voxels"), 3);
  await studio.assertDownloadIsCommand();
});
