// Starts a studio in a folder of its own, and opens it in headless Chromium.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

const project = resolve(import.meta.dirname, "../..");
const binary = process.env.VOXLATHE ?? join(project, "target/release/voxlathe");

export function launch() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
  });
}

export class Studio {
  /** Console errors, and requests for anything but this studio. */
  faults = [];

  /** The folder starts with a copy of samples/ and of tests/data/0.2. */
  static async start(browser, { words = [], ...options } = {}) {
    const studio = new Studio();
    studio.folder = mkdtempSync(join(tmpdir(), "voxlathe-test-"));
    for (const from of ["samples", "tests/data/0.2"]) {
      cpSync(join(project, from), studio.folder, { recursive: true });
    }
    studio.server = spawn(binary, ["studio", "--no-open", "--port", "0", ...words], {
      cwd: studio.folder,
      stdio: ["ignore", "pipe", "ignore"],
    });
    [studio.address] = await once(createInterface(studio.server.stdout), "line");
    studio.context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      ...options,
    });
    const page = (studio.page = await studio.context.newPage());
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => studio.faults.push(error.stack));
    page.on("console", (line) => line.type() === "error" && studio.faults.push(line.text()));
    page.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(studio.address) && !url.startsWith("blob:")) studio.faults.push(url);
    });
    await page.goto(studio.address);
    await studio.settle();
    return studio;
  }

  async stop() {
    await this.context.close();
    this.server.kill("SIGINT");
    await once(this.server, "exit");
    rmSync(this.folder, { recursive: true });
    assert.deepEqual(this.faults, []);
  }

  path(name) {
    return join(this.folder, name);
  }

  /** Waits until the page shows the answer to the last change. */
  async settle() {
    const idle = this.page.locator("body[aria-busy=false]");
    await idle.waitFor();
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    await idle.waitFor();
  }

  async press(name) {
    await this.page.getByRole("button", { name, exact: true }).click();
    await this.settle();
  }

  field(label) {
    return this.page.locator("#controls").getByLabel(label, { exact: true });
  }

  async type(label, text) {
    await this.field(label).fill(text);
    await this.field(label).blur();
    await this.settle();
  }

  async choose(label, value) {
    await this.page.getByLabel(label, { exact: true }).selectOption(value);
    await this.settle();
  }

  async open(...names) {
    await this.page.locator("#open-file").setInputFiles(names.map((name) => this.path(name)));
    await this.settle();
  }

  async figure(name) {
    const text = await this.page.locator(`#figures [aria-label="${name}"]`).textContent();
    return Number.parseFloat(text.replaceAll(",", ""));
  }

  command() {
    return this.page.locator("#command").textContent();
  }

  /** The middle of a point of the profile, counted from the foot, or from the rim if negative. */
  async point(index) {
    const points = await this.page.locator("#handles .dot").all();
    const { x, y, width, height } = await points.at(index).boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  async drag({ x, y }, right, down) {
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + right, y + down, { steps: 4 });
    await this.page.mouse.up();
    await this.settle();
  }

  /** Presses a button, and keeps the file that it gives under downloads/. */
  async take(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    const name = join("downloads", download.suggestedFilename());
    await download.saveAs(this.path(name));
    return name;
  }

  /** Runs a line in a shell, as one who pastes it would. */
  shell(line) {
    const env = { ...process.env, PATH: dirname(binary) + delimiter + process.env.PATH };
    return execFileSync("sh", ["-c", line], {
      cwd: this.folder,
      env,
      encoding: "utf8",
      stdio: "pipe",
    });
  }
}
