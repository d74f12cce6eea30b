import assert from "node:assert/strict";
import { test } from "node:test";
import { centreOf, draw, press, pressButton, requireLeftOf, rowOf, select, settle, verdictOf } from "./actions.mjs";
import { accessibilityFaults, withPage } from "./harness.mjs";

test("a cluster pulls its members together", () =>
  withPage({}, async (page) => {
    await draw(page, [3, 1], ["ad", "bd", "cd"]);
    await select(page, "a", "c");
    await pressButton(page, "Make cluster");
    assert.match(await page.textContent("#verdict"), /Clustered/);
    assert.notEqual((await rowOf(page, "a", "#solution"))[1], "b");
  }));

test("vertices that are kept together cannot have a forced one between them", () =>
  withPage({}, async (page) => {
    await draw(page, [3, 2], ["ad", "bd", "be", "ce"]);
    await select(page, "a", "c");
    await pressButton(page, "Keep together");
    assert.equal(await verdictOf(page), "no");
    await press(page, "Control+z");
    assert.equal(await verdictOf(page), "yes");
  }));

test("a no gives its reason step by step, and a repair that can be undone", () =>
  withPage({}, async (page) => {
    await draw(page, [2, 3], ["ac", "bd"]);
    await requireLeftOf(page, "a", "b");
    await requireLeftOf(page, "d", "c");
    assert.equal(await verdictOf(page), "no");
    const repair = page.locator("#why .repairs button").first();
    await repair.waitFor();
    assert.match(await page.textContent("#why .proof"), /left of/);
    assert.equal(await page.locator("#solution [data-vertex]").count(), 4);
    assert.equal(await page.locator("#editor .vertex.dim").getAttribute("data-vertex"), "e");
    assert.deepEqual(await accessibilityFaults(page), []);

    const whole = await page.innerHTML("#solution");
    await pressButton(page, "Next step of the proof");
    await page.waitForFunction((whole) => document.querySelector("#solution").innerHTML !== whole, whole);

    await repair.click();
    await settle(page);
    assert.equal(await verdictOf(page), "yes");
    await press(page, "Control+z");
    assert.equal(await verdictOf(page), "no");
  }));

test("two selected vertices say whether their order is forced", () =>
  withPage({}, async (page) => {
    await draw(page, [2, 2], ["ac", "bd"]);
    await select(page, "c", "d");
    await page.locator("#pair-order", { hasText: /free/i }).waitFor();
    await press(page, "Escape");
    await requireLeftOf(page, "a", "b");
    await select(page, "c", "d");
    await page.locator("#pair-order", { hasText: /forced/i }).waitFor();
  }));

test("a cluster's name on the drawing opens its menu, which takes in the selection", () =>
  withPage({}, async (page) => {
    await draw(page, [2, 2], ["ac", "bd"]);
    await select(page, "a", "c");
    await pressButton(page, "Make cluster");
    await select(page, "b");
    const { x, y } = await centreOf(page.locator("#editor .region-name"));
    await page.mouse.click(x, y);
    await page.getByRole("menuitem", { name: "Add the selected vertices" }).click();
    await settle(page);
    assert.equal(await page.textContent(".constraint-text"), "C1: a, c, b");
  }));
