import assert from "node:assert/strict";
import { test } from "node:test";
import { openInstance, press, pressButton, rowOf, settle } from "./actions.mjs";
import { levelGraph } from "./graphs.mjs";
import { withPage } from "./harness.mjs";

const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);

test("a menu closes with its own button, and arrows go from menu to menu", () =>
  withPage({}, async (page) => {
    await settle(page);
    for (const open of [1, 0, 1]) {
      await pressButton(page, "Edit", "#menus");
      assert.equal(await page.getByRole("menu").count(), open);
    }
    await press(page, "ArrowRight");
    assert.equal(await page.getByRole("menu").getAttribute("aria-label"), "Constrain");
    await press(page, "Escape");
    assert.equal(await focused(page), "Constrain");
  }));

test("Another drawing keeps the focus through its solve", () =>
  withPage({}, async (page) => {
    await openInstance(page, levelGraph({ 1: "abc" }));
    await page.getByRole("button", { name: "Another drawing" }).focus();
    const seen = new Set();
    for (let i = 0; i < 4; i++) {
      await press(page, "Enter");
      seen.add((await rowOf(page, "a", "#solution")).join(""));
    }
    assert.equal(seen.size, 4);
  }));

test("the keyboard reaches the selection's bar, and stays in the list while it removes constraints", () =>
  withPage({}, async (page) => {
    await openInstance(page, levelGraph({ 1: "abc" }, "", { order: [["b", "c"]] }));
    await page.locator("#editor").focus();
    await press(page, "ArrowUp", "Enter", "ArrowRight", "Enter", "Tab");
    assert.equal(await focused(page), "In this order");
    await press(page, "Enter");
    assert.equal(await page.locator(".constraint-text").count(), 2);
    await page
      .getByRole("button", { name: /^Remove: / })
      .first()
      .focus();
    await press(page, "Enter", "Enter");
    assert.equal(await page.locator(".constraint-text").count(), 0);
  }));
