import assert from "node:assert/strict";
import { test } from "node:test";
import {
  centreOf,
  crossingsOf,
  drag,
  openInstance,
  placeOf,
  press,
  pressButton,
  requireLeftOf,
  rowOf,
  settle,
  vertex,
} from "./actions.mjs";
import { levelGraph } from "./graphs.mjs";
import { withPage } from "./harness.mjs";

const still = { reducedMotion: "reduce" };
const canUndo = (page) => page.locator('#header-tools [data-command="undo"]').isEnabled();
const levelsOf = async (page) => (await page.locator("#editor .level-number").allTextContents()).join(" ");
const edgeLength = (page) => page.locator("#editor .edge").evaluate((edge) => edge.getTotalLength());
const midway = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

async function fromLevelMenu(page, row, name) {
  const { x, y } = await centreOf(page.locator("#editor .level-number").nth(row));
  await page.mouse.click(x, y);
  await page.getByRole("menuitem", { name }).click();
  await settle(page);
}

test("a second Untangle is no step to undo", () =>
  withPage(still, async (page) => {
    await settle(page);
    await press(page, "u", "u", "Control+z");
    assert.equal(await crossingsOf(page), 2);
    assert.equal(await canUndo(page), false);
  }));

test("Untangle during a drag drops the drag", () =>
  withPage(still, async (page) => {
    await settle(page);
    const from = await placeOf(page, "c");
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(from.x + 220, from.y, { steps: 3 });
    await press(page, "u");
    await page.mouse.move(from.x + 240, from.y);
    await page.mouse.up();
    await settle(page);
    assert.equal(await crossingsOf(page), 0);
    await press(page, "Control+z");
    assert.equal(await canUndo(page), false);
  }));

test("a double-click near a level adds one vertex, and a box selects it", () =>
  withPage(still, async (page) => {
    await openInstance(page, levelGraph({ 1: "a", 2: "b" }));
    for (let i = 0; i < 2; i++) await pressButton(page, "Zoom out of your drawing");
    const { x, y } = await placeOf(page, "a");
    await page.mouse.dblclick(x + 120, y + 13.5, { delay: 30 });
    await settle(page);
    assert.deepEqual(await rowOf(page, "a"), ["a", "c"]);
    await drag(page, { x: x - 80, y: y + 25 }, { x: x + 200, y: y - 20 });
    await press(page, "Delete");
    assert.deepEqual(await page.locator("#editor .vertex-label").allTextContents(), ["b"]);
  }));

test("a short edge on circles can be taken hold of and wound, in one step", () =>
  withPage(still, async (page) => {
    await openInstance(page, levelGraph({ 1: "a", 2: "b", 3: "c" }, "ab", { surface: "radial" }));
    const [centre, straight] = [await centreOf(page.locator("#editor .level").first()), await edgeLength(page)];
    const grip = midway(await placeOf(page, "a"), await placeOf(page, "b"));
    const [radius, angle] = [
      Math.hypot(grip.x - centre.x, grip.y - centre.y),
      Math.atan2(grip.y - centre.y, grip.x - centre.x),
    ];
    await page.mouse.move(grip.x, grip.y);
    await page.mouse.down();
    for (let turn = 0.5; turn < 3.1; turn += 0.5) {
      await page.mouse.move(centre.x + radius * Math.cos(angle + turn), centre.y + radius * Math.sin(angle + turn));
    }
    await page.mouse.up();
    await settle(page);
    assert.ok((await edgeLength(page)) > 5 * radius);
    await press(page, "Control+z");
    assert.equal(await edgeLength(page), straight);
    assert.equal(await canUndo(page), false);
  }));

test("a drag and a click make a cyclic triple", () =>
  withPage(still, async (page) => {
    await openInstance(page, levelGraph({ 1: "a", 2: "bcd" }, "", { surface: "radial" }));
    await requireLeftOf(page, "b", "d");
    const { x, y } = await placeOf(page, "c");
    await page.mouse.click(x, y);
    await settle(page);
    assert.equal(await page.textContent(".constraint-text"), "b → d → c, counter-clockwise");
  }));

test("levels can be inserted and removed beside empty ones, and in an empty graph", () =>
  withPage(still, async (page) => {
    await openInstance(page, levelGraph({ "-2": "a", 1: "b" }, "ab", { view: { downward: true } }));
    await fromLevelMenu(page, 0, "Insert a level below");
    assert.equal(await levelsOf(page), "-2 -1 0 1 2");
    await openInstance(page, { vertices: [] });
    await fromLevelMenu(page, 0, "Insert a level above");
    assert.equal(await levelsOf(page), "1 2 3 4");
    await press(page, "Control+z");
    await fromLevelMenu(page, 1, "Remove it");
    assert.equal(await levelsOf(page), "1 2");
  }));

test("a refusal goes once an edit has worked", () =>
  withPage(still, async (page) => {
    await openInstance(page, levelGraph({ 1: "a", 2: "b" }, "ab"));
    const [a, b] = [await placeOf(page, "a"), await placeOf(page, "b")];
    await drag(page, b, { x: a.x + 90, y: a.y });
    await page.getByRole("alert").waitFor();
    await drag(page, b, { x: b.x + 90, y: b.y });
    assert.equal(await page.getByRole("alert").count(), 0);
  }));

test("a long name is cut between letters, not inside one", () =>
  withPage(still, async (page) => {
    const letter = "e\u0301\u0323";
    await openInstance(page, { vertices: [10, 30].map((n) => ({ id: `v${n}`, level: n, label: letter.repeat(n) })) });
    await vertex(page, "v30").waitFor();
    assert.deepEqual(await page.locator("#editor .vertex-label").allTextContents(), [
      letter.repeat(10),
      `${letter.repeat(17)}…`,
    ]);
  }));

test("a count of crossings that ran out of time is not shown as none", () => {
  // Makes every inspection come back as Go sends one that had no time to find anything.
  const prepare = (context) =>
    context.addInitScript(() => {
      const { get } = Object.getOwnPropertyDescriptor(MessageEvent.prototype, "data");
      Object.defineProperty(MessageEvent.prototype, "data", {
        get() {
          const data = get.call(this);
          return data?.reply?.includes('"crossingCount"') ? { reply: '{"crossingCount":0,"incomplete":true}' } : data;
        },
      });
    });
  return withPage({ prepare }, async (page) => {
    await settle(page);
    assert.equal(await page.textContent("#tally"), "Crossings not counted");
  });
});
