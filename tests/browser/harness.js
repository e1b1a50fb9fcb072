// Starts the program and Chromium, and watches every page for errors and outside requests.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

export const program = process.env.BMH ?? "bmh";
export const desktop = { width: 1280, height: 900 };
export const phone = { width: 360, height: 740 };

const server = spawn(program, ["serve", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
process.on("exit", () => server.kill());
const [greeting] = await once(server.stdout, "data");
export const address = /http\S+/.exec(String(greeting))?.[0] ?? assert.fail("no address");

// Chromium itself must call no outside host either.
const offline = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: offline });

export async function stop() {
  await browser.close();
  server.kill();
}

/**
 * Opens `url` and runs `use`. Fails if the page logs an error, opens a dialog, or asks for
 * anything but its own files.
 * @param {string} url
 * @param {(page: Page) => Promise<void>} use
 * @param {{width: number, height: number}} viewport
 */
export async function visit(url, use, viewport = desktop) {
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(20_000);
  /** @type {string[]} */
  const faults = [];
  const own = url.startsWith(address) ? address : url;
  page.on("console", (message) => faults.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => faults.push(`uncaught: ${error.message}`));
  page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
  await page.route(
    (wanted) => !wanted.href.startsWith(own),
    (route) => {
      faults.push(`outside request: ${route.request().url()}`);
      return route.abort();
    },
  );
  try {
    await page.goto(url);
    await use(page);
  } finally {
    await page.close();
    assert.deepEqual(faults, []);
  }
}

/**
 * Waits until a visible element that `selector` names holds `text`.
 * @param {Page} page
 * @param {string} selector
 * @param {string | RegExp} text
 */
export function sees(page, selector, text) {
  return page.locator(selector, { hasText: text }).first().waitFor();
}

/**
 * Waits until no request is under way, checks that the page fits the screen's width, and takes a
 * screenshot if they are wanted.
 * @param {Page} page
 * @param {string} name
 */
export async function inspect(page, name) {
  await page.locator("[aria-busy=true]").first().waitFor({ state: "detached" });
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  assert.ok(overflow <= 0, `${name} is ${overflow} pixels too wide`);
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true, caret: "initial" });
}
