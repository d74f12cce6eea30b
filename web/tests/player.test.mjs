import assert from "node:assert/strict";
import { test } from "node:test";
import { draw, press, pressButton, settle } from "./actions.mjs";
import { accessibilityFaults, withPage } from "./harness.mjs";

const atStep = (page, number) => page.locator(".step-count", { hasText: new RegExp(`^${number} / `) }).waitFor();

async function shownStep(page) {
  await settle(page);
  return {
    text: await page.textContent(".step-text"),
    line: await page.locator(".pseudocode [aria-current]").allTextContents(),
  };
}

const figureBecomes = (page, test, figure) =>
  page.waitForFunction(
    ([same, figure]) => (document.querySelector("#solution .stage").innerHTML === figure) === same,
    [test === "same", figure],
  );

test("a run can be stepped through in both directions, scrubbed and played", () =>
  withPage({}, async (page) => {
    await settle(page);
    await page.getByRole("tab", { name: "Watch" }).click();
    await page.getByLabel("Algorithm to watch").selectOption("width");
    await pressButton(page, "Watch", "#watch");
    await atStep(page, 1);
    await page.getByRole("heading", { name: "Watching width" }).waitFor();
    const [first, figure] = [await shownStep(page), await page.innerHTML("#solution .stage")];
    assert.equal(first.line.length, 1);

    await press(page, "ArrowRight", "ArrowRight");
    await atStep(page, 3);
    assert.notEqual((await shownStep(page)).text, first.text);
    await figureBecomes(page, "other", figure);
    assert.deepEqual(await accessibilityFaults(page), []);

    await press(page, "ArrowLeft");
    await pressButton(page, "Step back");
    assert.deepEqual(await shownStep(page), first);
    await figureBecomes(page, "same", figure);

    await page.getByLabel("Speed").selectOption("16");
    await page.getByLabel("Step", { exact: true }).focus();
    await press(page, "Space");
    await page.locator(".step-text", { hasText: "The answer is yes" }).waitFor();
    await press(page, "Home");
    await atStep(page, 1);

    await pressButton(page, "Close the player");
    await page.getByRole("heading", { name: "The solution" }).waitFor();
  }));

test("About measures the instance, gives refusals, compares, and picks the algorithm", () =>
  withPage({}, async (page) => {
    await draw(page, [2, 1, 1], ["ac", "bc", "cd"]);
    await page.getByRole("tab", { name: "About" }).click();
    await page.locator(".measures", { hasText: "Height3Width2Sources2" }).waitFor();
    await page.getByText(/not apply$/).click();
    await page.getByText("needs at most 2 levels; this has 3").waitFor();
    await pressButton(page, "Compare");
    for (const name of ["exact", "width", "cover-proper"]) {
      await page.locator(`[data-algorithm="${name}"] .chip`, { hasText: "yes" }).waitFor();
    }
    assert.deepEqual(await accessibilityFaults(page), []);
    await page.getByRole("radio", { name: "width" }).check();
    await page.locator("#verdict", { hasText: "· width ·" }).waitFor();
  }));
