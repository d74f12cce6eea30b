// Measurements that run inside the page, around real input events.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

export const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];

/** Defines answered(), which resolves with the time at which the next verdict has been painted. */
export function installProbes() {
  const painted = () =>
    new Promise((done) =>
      requestAnimationFrame(() => {
        // A message posted in a frame's callback arrives once that frame has been drawn.
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => done(performance.now());
        port2.postMessage(0);
      }),
    );
  globalThis.answered = () =>
    new Promise((done) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector('#verdict[aria-busy="false"]:not([data-verdict="unknown"])')) return;
        observer.disconnect();
        done(painted());
      });
      observer.observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
    });
  globalThis.firstVerdict = globalThis.answered();
  globalThis.longTasks = [];
  new PerformanceObserver((list) =>
    globalThis.longTasks.push(...list.getEntries().map((task) => task.duration)),
  ).observe({
    type: "longtask",
  });
}

/** Drops a file on the page, and returns the milliseconds until its solution is painted. */
export function open(page, file) {
  return page.evaluate(
    async (text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "instance.json"));
      const [start, end] = [performance.now(), globalThis.answered()];
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      return (await end) - start;
    },
    readFileSync(file, "utf8"),
  );
}

/** Presses a key, and returns the milliseconds from its event to the painted solution. */
export async function timeKey(page, chord) {
  await page.evaluate(() => {
    const onKey = (event) => {
      if (event.key === "Control") return;
      removeEventListener("keydown", onKey, true);
      globalThis.latency = globalThis.answered().then((end) => end - event.timeStamp);
    };
    addEventListener("keydown", onKey, true);
  });
  await page.keyboard.press(chord);
  return page.evaluate(() => globalThis.latency);
}

/** Drags to and fro, one move a frame, and returns the longest task and the times between frames. */
export async function timeDrag(page, from, button = "left") {
  await page.mouse.move(from.x, from.y);
  await page.evaluate(() => {
    globalThis.longTasks.length = 0;
    globalThis.frameTimes = [];
    const frames = globalThis.frameTimes;
    const tick = (time) =>
      frames.push(time) < 10_000 && frames === globalThis.frameTimes && requestAnimationFrame(tick);
    requestAnimationFrame(tick);
  });
  await page.mouse.down({ button });
  for (let i = 1; i <= 90; i++) await page.mouse.move(from.x + 80 * Math.sin(i / 10), from.y);
  const frames = await page.evaluate(() => globalThis.frameTimes.splice(0));
  await page.mouse.up({ button });
  await page.waitForTimeout(1000);
  const longest = await page.evaluate(() => {
    globalThis.frameTimes = [];
    return Math.max(0, ...globalThis.longTasks);
  });
  return { longest, gaps: frames.slice(1).map((time, i) => time - frames[i]) };
}

/** The resident memory of the largest renderer process, which holds the page and all its workers. */
export async function megabytes(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const sizes = execFileSync("ps", ["-o", "rss=", "-p", ids.join()], { encoding: "utf8" }).trim().split(/\s+/);
  return Math.round(Math.max(...sizes.map(Number)) / 1024);
}
