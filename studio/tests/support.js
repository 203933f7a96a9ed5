// Starts a studio with a folder of its own, and drives it in headless Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { binary, HOSTS, project, SITE_NAME } from "./hosts.js";

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

export function launch(...flags) {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: [
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
      "--no-proxy-server",
      `--host-resolver-rules=MAP ${SITE_NAME} 127.0.0.1`,
      ...flags,
    ],
  });
}

/** With no graphics card, smoothing the edges takes most of a scenario's time. */
function drawRoughly() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind) {
    return getContext.call(this, kind, { antialias: false });
  };
}

export class Studio {
  /** Console errors, and requests for anything but this studio. */
  faults = [];

  /**
   * The folder starts with a copy of samples/ and of tests/data/0.2. `prepare` is given the studio
   * before its page loads, and `isForPeople` says that its pictures are to be looked at.
   */
  static async start(browser, { host = "server", words, prepare, isForPeople, ...options } = {}) {
    const studio = new Studio();
    studio.folder = mkdtempSync(join(tmpdir(), "voxlathe-test-"));
    for (const from of ["samples", "tests/data/0.2"]) {
      cpSync(join(project, from), studio.folder, { recursive: true });
    }
    studio.host = await HOSTS[host](studio.folder, words);
    studio.context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      ...options,
    });
    studio.context.setDefaultTimeout(120_000);
    studio.context.on("weberror", (error) => studio.faults.push(error.error().stack));
    studio.context.on(
      "console",
      (line) => line.type() === "error" && studio.faults.push(line.text()),
    );
    studio.context.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(studio.host.address) && !url.startsWith("blob:")) studio.faults.push(url);
    });
    if (!isForPeople) await studio.context.addInitScript(drawRoughly);
    await prepare?.(studio);
    await studio.newTab();
    return studio;
  }

  /** Opens the studio in another tab, which is the one that is driven from then on. */
  async newTab() {
    this.page = await this.context.newPage();
    await this.page.goto(this.host.address);
    await this.settle();
    return this.page;
  }

  async reload() {
    await this.page.reload();
    await this.settle();
  }

  async stop() {
    await this.context.close();
    await this.host.stop();
    rmSync(this.folder, { recursive: true });
  }

  path(name) {
    return join(this.folder, name);
  }

  /** Waits until the page shows the answer to the last change. */
  async settle() {
    await this.page.evaluate(async () => {
      const frame = () => new Promise(requestAnimationFrame);
      const deadline = Date.now() + 120_000;
      do await frame();
      while (document.body.dataset.busy !== "false" && Date.now() < deadline);
      await frame();
      if (Date.now() >= deadline) throw new Error("the page stays busy");
    });
  }

  /** The name is whole, or a pattern. */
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

  /** Types in a field outside the controls, by its selector. */
  async enter(selector, text) {
    await this.page.locator(selector).fill(text);
    await this.page.locator(selector).press("Enter");
    await this.settle();
  }

  async toggle(label) {
    await this.field(label).click();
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

  text(selector) {
    return this.page.locator(selector).textContent();
  }

  figureText(name) {
    return this.text(`#figures dt:text-is("${name}") + .value`);
  }

  async figure(name) {
    return Number.parseFloat((await this.figureText(name)).replaceAll(",", ""));
  }

  command() {
    return this.text("#command");
  }

  async middle(locator) {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  /** The middle of a point of the profile, counted from the foot, or from the rim if negative. */
  async point(index) {
    return this.middle((await this.page.locator("#points .dot").all()).at(index));
  }

  async drag({ x, y }, right, down) {
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    await this.page.mouse.move(x + right, y + down, { steps: 2 });
    await this.page.mouse.up();
    await this.settle();
  }

  picture(selector = "#canvas") {
    return this.page.locator(selector).screenshot();
  }

  /** Of the picture of an element at 128 by 128, how many pixels have a colour that it accepts. */
  async pixels(accepts, selector) {
    const png = (await this.picture(selector)).toString("base64");
    const rgba = await this.page.evaluate(async (base64) => {
      const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      const image = await createImageBitmap(new Blob([bytes]));
      const pen = new OffscreenCanvas(128, 128).getContext("2d");
      pen.drawImage(image, 0, 0, 128, 128);
      return pen.getImageData(0, 0, 128, 128).data.join();
    }, png);
    const values = rgba.split(",").map(Number);
    return values.filter((_, at) => at % 4 === 0 && accepts(...values.slice(at, at + 3))).length;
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

  assertSame(one, other) {
    assert.ok(readFileSync(this.path(one)).equals(readFileSync(this.path(other))), one);
  }

  /** The download must have the bytes of the file that the command on the page writes. */
  async assertDownloadIsCommand() {
    this.shell(await this.command());
    const download = await this.take("Download");
    this.assertSame(download, download.replace("downloads/", ""));
    return download;
  }
}
