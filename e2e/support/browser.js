// Chromium, and the page as an operator works it.
import assert from "node:assert/strict";
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { eventually, run, scratch } from "./environment.js";
import { urgently } from "./priority.js";

const WATERFALL_SPAN = 3250; // Hz

/** Without a `pulse`, the browser has no sound devices, so it is never heard. */
export function startBrowser({ pulse, args = [] } = {}) {
  const program = run("sh", "-c", 'command -v "$0"', process.env.CHROMIUM ?? "chromium").trim();
  const launcher = join(mkdtempSync(join(scratch, "browser-")), "chromium");
  // Below 8, where Chromium puts its own audio threads.
  const command = pulse ? urgently(5, program) : [program];
  writeFileSync(launcher, `#!/bin/sh\nexec ${command.map((word) => `'${word}'`).join(" ")} "$@"\n`, { mode: 0o755 });
  return chromium.launch({
    executablePath: launcher,
    args: ["--disable-gpu", "--disable-quic", ...args],
    ignoreDefaultArgs: pulse ? ["--mute-audio"] : [],
    env: { ...process.env, ...pulse?.env },
  });
}

/** Opens the page in a new profile. The test fails if the page throws or logs an error. */
export async function visit(t, browser, url, { prepare, ...options } = {}) {
  const context = await browser.newContext(options);
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  t.after(async () => {
    await context.close();
    assert.deepEqual(errors, []);
  });
  await prepare?.(page);
  await page.goto(url);
  return new Operator(page);
}

class Operator {
  constructor(page) {
    this.page = page;
    this.message = page.getByRole("textbox", { name: "Message" });
    this.frequency = page.getByRole("spinbutton", { name: "Frequency" });
    this.received = page.getByRole("log", { name: "Received" });
    this.waterfall = page.getByRole("slider", { name: "Waterfall" });
    this.onAir = page.getByText("On air", { exact: true });
  }

  button(name) {
    return this.page.getByRole("button", { name });
  }

  press(name) {
    return this.button(name).click();
  }

  async tune({ mode, frequency }) {
    await this.page.getByLabel("Mode").selectOption(mode);
    await this.frequency.fill(String(frequency));
  }

  open(file) {
    return this.page.getByLabel("Open recording").setInputFiles(file);
  }

  async clickWaterfall(frequency, options) {
    const { width, height } = await this.waterfall.boundingBox();
    await this.waterfall.click({ position: { x: (frequency / WATERFALL_SPAN) * width, y: height / 2 }, ...options });
  }

  /** The frequency at the centre of the waterfall's bright cells. */
  async brightestFrequency() {
    const fraction = await this.waterfall.locator("canvas").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const columns = [];
      for (let i = 0; i < data.length; i += 4) if (data[i] > 200) columns.push((i / 4) % canvas.width);
      return (columns.reduce((sum, x) => sum + x, 0) / columns.length + 0.5) / canvas.width;
    });
    return fraction * WATERFALL_SPAN;
  }

  overs() {
    return this.received.locator("article p").allTextContents();
  }

  /** Waits until the log holds exactly these overs. */
  copies(...texts) {
    return eventually(async () => assert.deepEqual((await this.overs()).map((text) => text.trim()), texts));
  }

  /** Waits for the line that says what the page is doing. */
  says(pattern) {
    return eventually(async () => assert.match(await this.page.locator("#activity").textContent(), pattern));
  }

  /** Waits for a fault, which must be one line. */
  async complains(pattern) {
    const alert = this.page.getByRole("alert");
    await eventually(async () => assert.match(await alert.textContent(), pattern));
    assert.doesNotMatch(await alert.textContent(), /\n/);
  }
}
