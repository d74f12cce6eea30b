import assert from "node:assert/strict";
import { test } from "node:test";
import { centreOf, placeOf, press, settle } from "./actions.mjs";
import { withPage } from "./harness.mjs";

const phone = { touch: true, viewport: { width: 390, height: 844 } };
const pageHasScrolled = (page) => page.waitForFunction(() => document.querySelector("#workbench").scrollTop > 30);

/** Moves fingers in straight lines, each given as [from, to]. */
async function swipe(page, ...fingers) {
  const screen = await page.context().newCDPSession(page);
  const at = (share) =>
    fingers.map(([a, b], id) => ({ id, x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) }));
  await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
  for (let i = 1; i <= 5; i++)
    await screen.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(i / 5) });
  await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await settle(page);
}

test("taps on the lowest level select, and press nothing that they bring up", () =>
  withPage(phone, async (page) => {
    await settle(page);
    for (const id of "ab") {
      const { x, y } = await placeOf(page, id);
      await page.touchscreen.tap(x, y);
      await settle(page);
    }
    assert.equal(await page.locator("#editor .vertex-halo").count(), 2);
    const [bar, pane] = [
      await page.locator("#selection-bar").boundingBox(),
      await page.locator("#editor").boundingBox(),
    ];
    assert.ok(bar.y >= pane.y + pane.height);
    await page.getByRole("button", { name: "Keep together" }).tap();
    await page.locator("#verdict", { hasText: "T-Level" }).waitFor();

    const { x, y } = await centreOf(page.locator("#editor .level-number").first());
    await page.touchscreen.tap(x, y);
    await page.getByRole("menuitem", { name: "Lock its order" }).tap();
    await page.locator(".constraint-text", { hasText: "a is left of b" }).waitFor();
  }));

test("a finger gets the handle that it is nearest to", () =>
  withPage(phone, async (page) => {
    await settle(page);
    const { x, y } = await placeOf(page, "a");
    await page.touchscreen.tap(x, y);
    await settle(page);
    await swipe(page, [await centreOf(page.locator("#editor .order-handle")), await placeOf(page, "b")]);
    assert.equal(await page.textContent(".constraint-text"), "a is left of b");
  }));

test("two fingers zoom and pan both panes, and one scrolls the page from a fitted solution", () =>
  withPage(phone, async (page) => {
    await settle(page);
    for (const pane of ["#editor", "#solution"]) {
      const { x, y } = await centreOf(page.locator(pane));
      const [a, b] = [await placeOf(page, "a", pane), await placeOf(page, "b", pane)];
      await swipe(
        page,
        ...[-1, 1].map((side) => [
          { x: x + 40 * side, y },
          { x: x + 20 + 60 * side, y: y - 30 },
        ]),
      );
      const [movedA, movedB] = [await placeOf(page, "a", pane), await placeOf(page, "b", pane)];
      assert.ok(Math.abs((movedB.x - movedA.x) / (b.x - a.x) - 1.5) < 0.05, pane);
      assert.ok(Math.abs(movedA.x - (x + 20 + 1.5 * (a.x - x))) < 5, pane);
    }
    await page.getByRole("button", { name: "Fit the solution" }).tap();
    await page.waitForFunction(() => getComputedStyle(document.querySelector("#solution")).touchAction === "pan-y");
    const from = await centreOf(page.locator("#solution"));
    await swipe(page, [from, { x: from.x, y: from.y - 200 }]);
    await pageHasScrolled(page);
  }));

test("where the side panel is below the panes, the player names its line and the wheel scrolls there", () =>
  withPage({ viewport: { width: 1024, height: 768 } }, async (page) => {
    await settle(page);
    const tabs = await page.locator("#tab-list").boundingBox();
    assert.ok(tabs.y + tabs.height / 2 < 768);
    await press(page, "w");
    await page.locator(".step-line", { hasText: /^Line 1: \w/ }).waitFor();
    const { x, y } = await centreOf(page.locator("#editor"));
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, 200);
    await pageHasScrolled(page);
  }));
