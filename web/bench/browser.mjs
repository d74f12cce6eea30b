// The browser's part of "go run build.go bench". PARTS=open,edit,drag,pan,limits,soak runs only some of it.

import { execFileSync } from "node:child_process";
import { basename } from "node:path";
import { chromium } from "playwright-core";
import { centreOf, settle, verdictOf } from "../tests/actions.mjs";
import { findChromium } from "../tests/chromium.mjs";
import { gigabyte, refusalAt } from "../tests/links.mjs";
import { serve } from "../tests/server.mjs";
import { installProbes, megabytes, open, quantile, timeDrag, timeKey } from "./probes.mjs";

const [terrace, path, small, medium, large, ...all] = process.argv.slice(2);
const name = (file) => basename(file, ".json");
const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
const site = await serve();

/** Each measurement gets a new browser, so that no cache and no memory carries over. */
async function inNewBrowser(measure) {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && errors.push(message.text()));
    await page.addInitScript(installProbes);
    // A browser is busy with itself just after it starts.
    await page.waitForTimeout(2000);
    await page.goto(site.url);
    const firstVerdict = await page.evaluate(() => globalThis.firstVerdict);
    await page.waitForTimeout(1000);
    const result = await measure({ page, browser, firstVerdict });
    if (errors.length > 0) throw new Error(`the console is not clean: ${errors.join("\n")}`);
    return result;
  } finally {
    await browser.close();
  }
}

/** Where some vertex of a large drawing is. They are all dots of one path. */
async function someDot(page) {
  const dots = (await page.getAttribute("#editor .dot", "d")).split("M").slice(1);
  const [x, y] = dots[dots.length >> 1].split(/[ h]/).map(Number);
  const pane = await page.locator("#editor").boundingBox();
  return { x: pane.x + x, y: pane.y + y };
}

const MOVES = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown", "ArrowUp", "ArrowDown", "Enter", "Enter", "Escape"];
const EDITS = [
  "n",
  "n",
  "e",
  "e",
  "o",
  "p",
  "t",
  "l",
  "u",
  "Delete",
  "Shift+ArrowLeft",
  "Shift+ArrowUp",
  "Control+z",
  "Control+z",
  "Control+y",
];

async function soak({ page, browser }) {
  await open(page, small);
  await page.evaluate(() => {
    globalThis.solves = 0;
    const started = ({ oldValue, target }) => oldValue === "false" && target.ariaBusy === "true";
    new MutationObserver((changes) => {
      if (changes.some(started)) globalThis.solves++;
    }).observe(document.querySelector("#verdict"), { attributeFilter: ["aria-busy"], attributeOldValue: true });
  });
  let seed = 1;
  const pick = (list) => {
    seed = (seed * 48271) % 2147483647;
    return list[seed % list.length];
  };
  const [memory, heaps, session] = [[], [], await page.context().newCDPSession(page)];
  await page.locator("#editor").focus();
  while (memory.length < 8) {
    for (const key of [pick(MOVES), pick(MOVES), pick(EDITS)]) await page.keyboard.press(key);
    if ((await page.evaluate(() => globalThis.solves)) < 250 * (memory.length + 1)) continue;
    await page.requestGC();
    memory.push(await megabytes(browser));
    heaps.push(Math.round((await session.send("Runtime.getHeapUsage")).usedSize / 2 ** 20));
  }
  await settle(page);
  const [saved] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Control+s")]);
  const fresh = JSON.parse(execFileSync(terrace, ["solve", await saved.path()], { encoding: "utf8" })).verdict;
  if (fresh !== (await verdictOf(page))) throw new Error(`the page does not show the verdict ${fresh}`);
  console.log(
    `2,000 edits: ${memory.join(", ")} MB after each 250, of which the page's own heap is ${heaps.join(", ")} MB; console clean; verdict "${fresh}" as in a fresh solve`,
  );
}

const parts = {
  async open() {
    const starts = [];
    for (const file of all) {
      await inNewBrowser(async ({ page, browser, firstVerdict }) => {
        starts.push(firstVerdict);
        const took = await open(page, file);
        await page.waitForTimeout(2000);
        console.log(`${name(file)} opens in ${ms(took)}, and the tab holds ${await megabytes(browser)} MB`);
      });
    }
    console.log(`first verdict: median ${ms(quantile(starts, 0.5))}, worst ${ms(quantile(starts, 1))}`);
  },
  async edit() {
    for (const file of [small, medium]) {
      await inNewBrowser(async ({ page }) => {
        await open(page, file);
        await page.locator("#editor").focus();
        const times = [];
        for (let i = 0; i < 60; i++) {
          await page.waitForTimeout(150);
          times.push(await timeKey(page, i % 2 ? "Control+z" : "n"));
        }
        console.log(
          `${name(file)}, edit to paint: median ${ms(quantile(times, 0.5))}, 90% within ${ms(quantile(times, 0.9))}`,
        );
      });
    }
  },
  drag: () =>
    inNewBrowser(async ({ page }) => {
      await open(page, medium);
      await settle(page);
      const { longest, gaps } = await timeDrag(page, await someDot(page));
      if (await page.locator('#top [data-command="undo"]').isDisabled()) throw new Error("the drag moved no vertex");
      console.log(
        `${name(medium)}, dragging: ${longest ? `longest task ${ms(longest)}` : "no task over 50 ms"}, median frame ${ms(quantile(gaps, 0.5))}`,
      );
    }),
  pan: () =>
    inNewBrowser(async ({ page }) => {
      await open(page, large);
      await settle(page);
      for (const pane of ["#editor", "#solution"]) {
        const { gaps } = await timeDrag(page, await centreOf(page.locator(pane)), "right");
        console.log(
          `${name(large)}, panning ${pane}: median frame ${ms(quantile(gaps, 0.5))}, 95% within ${ms(quantile(gaps, 0.95))}`,
        );
      }
    }),
  limits: () =>
    inNewBrowser(async ({ page, browser }) => {
      await page.evaluate(() => {
        addEventListener("hashchange", (event) => performance.mark("link", { startTime: event.timeStamp }));
        new MutationObserver(() => performance.mark("toast")).observe(document.querySelector("#toasts"), {
          childList: true,
        });
      });
      const refusal = await refusalAt(page, gigabyte());
      const took = await page.evaluate(() => performance.measure("refusal", "link", "toast").duration);
      console.log(`a link of a gigabyte: ${ms(took)}, ${await megabytes(browser)} MB: ${refusal}`);
      console.log(`${name(path)} opens in ${ms(await open(page, path))}, and the verdict is ${await verdictOf(page)}`);
    }),
  soak: () => inNewBrowser(soak),
};

try {
  for (const part of process.env.PARTS?.split(",") ?? Object.keys(parts)) await parts[part]();
} finally {
  site.close();
}
