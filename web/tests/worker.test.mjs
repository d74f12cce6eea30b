import assert from "node:assert/strict";
import { test } from "node:test";
import { clickLevel, press, pressButton, settle, verdictOf } from "./actions.mjs";
import { waitForVerdict, withPage } from "./harness.mjs";

/** Makes the next solve of each running worker misbehave. A fresh worker is sound. */
async function sabotage(page, how) {
  for (const worker of page.workers()) {
    await worker.evaluate((how) => {
      const real = globalThis.terraceCall;
      globalThis.terraceCall = (op, request, progress) => {
        if (op !== "solve") return real(op, request, progress);
        if (how === "crash") throw new Error("unreachable");
        progress("5000");
        for (;;);
      };
    }, how);
  }
}

async function addVertexByKey(page) {
  await page.locator("#editor").focus();
  await page.keyboard.press("n");
}

test("a crashed worker restarts, and the graph is kept", () =>
  withPage({}, async (page) => {
    await settle(page);
    const before = await page.locator("#solution [data-vertex]").count();
    await sabotage(page, "crash");
    await clickLevel(page, 1, 0.5);
    assert.equal(await verdictOf(page), "yes");
    assert.equal(await page.locator("#solution [data-vertex]").count(), before + 1);
  }));

test("a long solve hides the old verdict, shows progress, and can be stopped", () =>
  withPage({}, async (page) => {
    await settle(page);
    await sabotage(page, "hang");
    await addVertexByKey(page);
    await page.getByText("5K steps").waitFor();
    assert.equal(await verdictOf(page), "unknown");
    await pressButton(page, "Stop");
    assert.match(await page.textContent("#verdict"), /you stopped/);
    await pressButton(page, "Solve again");
    assert.equal(await verdictOf(page), "yes");
  }));

test("an edit cancels the running solve", () =>
  withPage({}, async (page) => {
    await settle(page);
    await sabotage(page, "hang");
    await addVertexByKey(page);
    await page.getByRole("button", { name: "Stop" }).waitFor();
    await press(page, "Control+z");
    await waitForVerdict(page, "yes");
  }));
