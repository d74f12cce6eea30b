// Opens the built site in Chromium. Run "go run build.go dist" first, then "node --test web/tests/NAME.test.mjs".

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { findChromium } from "./chromium.mjs";
import { dist, serve } from "./server.mjs";

export { dist, serve };

const patience = 60_000;

let launched;
after(async () => (await launched)?.close());

function browser() {
  launched ??= chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"], timeout: 2 * patience });
  return launched;
}

/**
 * Runs body(page, context) on a fresh profile, and fails on any console error or uncaught exception in any tab.
 *
 * @param {object} options Any other key, such as colorScheme or reducedMotion, goes to Playwright's newContext.
 * @param {{width: number, height: number}} [options.viewport]
 * @param {boolean} [options.touch] Act as a phone.
 * @param {string} [options.hash] The URL's fragment, with or without "#".
 * @param {boolean} [options.fromDisk] Open dist/terrace.html by file://, with the network off.
 * @param {string} [options.url] Open this instead of dist/.
 * @param {RegExp[]} [options.expectedErrors] Errors that the test provokes.
 * @param {Function} [options.prepare] Runs with the context before the page opens.
 */
export async function withPage(options, body) {
  const { touch = false, hash = "", fromDisk = false, url, expectedErrors = [], prepare, ...contextOptions } = options;
  assert.ok(existsSync(join(dist, "index.html")), 'There is no dist/. Run "go run build.go dist".');
  const context = await (await browser()).newContext({
    viewport: { width: 1440, height: 900 },
    hasTouch: touch,
    isMobile: touch,
    offline: fromDisk,
    ...contextOptions,
  });
  const site = url || fromDisk ? undefined : await serve();
  const errors = [];
  const unexpected = () => errors.filter((error) => !expectedErrors.some((pattern) => pattern.test(error)));
  try {
    context.setDefaultTimeout(patience);
    context.on("weberror", (event) => errors.push(event.error().stack || event.error().message));
    context.on("console", (message) => {
      if (message.type() === "error") errors.push(`${message.text()} (${message.location().url})`);
    });
    await prepare?.(context);
    const page = await context.newPage();
    const address = url ?? site?.url ?? pathToFileURL(join(dist, "terrace.html")).href;
    await page.goto(address + hash.replace(/^(?=[^#])/, "#"));
    await body(page, context);
  } catch (failure) {
    // What the page complained of is usually why the test failed.
    for (const error of unexpected()) console.error(`The page reported: ${error}`);
    throw failure;
  } finally {
    await context.close();
    site?.close();
  }
  assert.deepEqual(unexpected(), [], "The page reported errors.");
}

/** Waits until the page shows a verdict: the given one, or else any. */
export async function waitForVerdict(page, verdict) {
  const wanted = verdict ? [verdict] : ["yes", "no", "unknown"];
  await page.waitForSelector(wanted.map((value) => `[role="status"][data-verdict="${value}"]`).join(","));
}

/** Lists what axe-core finds wrong with the page as it is now. */
export async function accessibilityFaults(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  return violations.flatMap(({ id, help, nodes }) => nodes.map(({ target }) => `${id} at ${target}: ${help}`));
}
