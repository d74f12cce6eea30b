import assert from "node:assert/strict";
import { test } from "node:test";
import {
  centreOf,
  clearGraph,
  crossingsOf,
  drag,
  draw,
  join,
  openInstance,
  placeOf,
  press,
  pressButton,
  requireLeftOf,
  rowOf,
  select,
  settle,
  verdictOf,
  vertex,
} from "./actions.mjs";
import { accessibilityFaults, withPage } from "./harness.mjs";

const K22 = ["ac", "ad", "bc", "bd"];

test("K2,2 has no drawing on lines, and has one on circles", () =>
  withPage({}, async (page) => {
    await draw(page, [2, 2], K22);
    assert.equal(await verdictOf(page), "no");
    assert.equal(await crossingsOf(page), 1);
    await pressButton(page, "Circles");
    assert.equal(await verdictOf(page), "yes");
    assert.match(await page.textContent("#verdict"), /Radial Level Planarity/);
    await pressButton(page, "Untangle");
    assert.equal(await crossingsOf(page), 0);
    await pressButton(page, "Lines");
    assert.equal(await verdictOf(page), "no");
  }));

test("untangling removes all crossings, and is one step to undo", () =>
  withPage({}, async (page) => {
    await settle(page);
    const tangled = await crossingsOf(page);
    assert.ok(tangled > 0);
    assert.deepEqual(await accessibilityFaults(page), []);
    await pressButton(page, "Untangle");
    assert.equal(await crossingsOf(page), 0);
    assert.deepEqual(await rowOf(page, "d"), await rowOf(page, "d", "#solution"));
    await press(page, "Control+z");
    assert.equal(await crossingsOf(page), tangled);
    await press(page, "Control+Shift+z");
    assert.equal(await crossingsOf(page), 0);
  }));

test("the first advice works, and crossings are counted during the drag", () =>
  withPage({}, async (page) => {
    await settle(page);
    const [from, d] = [await placeOf(page, "e"), await placeOf(page, "d")];
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(d.x - 70, d.y, { steps: 8 });
    await page.waitForSelector('#tally[data-crossings="0"]');
    await page.mouse.up();
    await settle(page);
    assert.deepEqual(await rowOf(page, "d", "#solution"), ["c", "e", "d"]);
  }));

test("a constraint steers the solution, shows as broken, and can be removed from the list", () =>
  withPage({}, async (page) => {
    await draw(page, [2, 2], ["ac", "bd"]);
    await requireLeftOf(page, "b", "a");
    assert.match(await page.textContent("#verdict"), /Constrained Level Planarity/);
    assert.deepEqual(await rowOf(page, "c", "#solution"), ["d", "c"]);
    assert.match(await page.textContent("#tally"), /1 broken/);
    await page.getByRole("button", { name: /^Remove: / }).click();
    await settle(page);
    assert.deepEqual(await rowOf(page, "c", "#solution"), ["c", "d"]);
  }));

test("pins hold their places, so that pinning a twist is a no", () =>
  withPage({}, async (page) => {
    await draw(page, [2, 2], ["ad", "bc"]);
    await select(page, "c", "d");
    await pressButton(page, "Pin");
    assert.match(await page.textContent("#verdict"), /Partial Level Planarity/);
    assert.deepEqual(await rowOf(page, "a", "#solution"), ["b", "a"]);
    await select(page, "a", "b");
    await pressButton(page, "Pin");
    assert.equal(await verdictOf(page), "no");
  }));

test("another drawing differs from the first", () =>
  withPage({}, async (page) => {
    await draw(page, [2, 1], ["ac", "bc"]);
    await pressButton(page, "Another drawing");
    assert.deepEqual(await rowOf(page, "a", "#solution"), ["b", "a"]);
  }));

test("an edge inside a level is refused with the reason", () =>
  withPage({}, async (page) => {
    await draw(page, [2, 1], ["ac"]);
    await join(page, "a", "b");
    assert.match(await page.getByRole("alert").textContent(), /a and b are on the same level/);
    await drag(page, await placeOf(page, "c"), { ...(await placeOf(page, "a")), x: (await placeOf(page, "c")).x });
    assert.deepEqual(await rowOf(page, "a"), ["a", "b"]);
    assert.equal(await verdictOf(page), "yes");
  }));

test("a name stays text in both panes", () =>
  withPage({}, async (page) => {
    await settle(page);
    const { x, y } = await placeOf(page, "a");
    await page.mouse.dblclick(x, y);
    await page.keyboard.type("</text><i>&");
    await press(page, "Enter");
    for (const pane of ["#editor", "#solution"]) assert.ok((await page.textContent(pane)).includes("</text><i>&"));
  }));

test("the keyboard alone builds a graph, and ? lists the keys", () =>
  withPage({}, async (page) => {
    await clearGraph(page);
    await press(page, "ArrowUp", "n", "n", "ArrowUp", "n", "n");
    await press(page, "Enter", "ArrowDown", "Enter", "e");
    assert.equal(await page.locator("#solution [data-vertex]").count(), 4);
    assert.equal(await page.locator("#solution [data-edge]").count(), 1);
    await press(page, "?");
    assert.match(await page.getByRole("dialog").textContent(), /Untangle/);
  }));

test("a finger moves a vertex on a phone, where the panes stack", () =>
  withPage({ touch: true, viewport: { width: 390, height: 844 } }, async (page, context) => {
    await settle(page);
    const [editor, solution] = [await centreOf(page.locator("#editor")), await centreOf(page.locator("#solution"))];
    assert.ok(editor.y < solution.y && editor.x === solution.x);
    const [from, c, d] = [await placeOf(page, "e"), await placeOf(page, "c"), await placeOf(page, "d")];
    const screen = await context.newCDPSession(page);
    const touch = (type, ...touchPoints) => screen.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", from);
    for (const x of [d.x, (c.x + d.x) / 2]) await touch("touchMove", { x, y: d.y });
    await touch("touchEnd");
    await settle(page);
    assert.deepEqual(await rowOf(page, "d"), ["c", "e", "d"]);
  }));

test("the single file works from disk with no network", () =>
  withPage({ fromDisk: true }, async (page) => {
    await settle(page);
    assert.equal(await verdictOf(page), "yes");
    assert.equal(await vertex(page, "a", "#solution").count(), 1);
  }));

test("a large solution gets its labels once the camera is near enough to read them", () =>
  withPage({}, async (page) => {
    await openInstance(page, { vertices: Array.from({ length: 150 }, (_, i) => ({ id: `v${i}`, level: i % 3 })) });
    assert.equal(await verdictOf(page), "yes");
    assert.equal(await page.locator("#solution [data-vertex]").count(), 0);
    for (let i = 0; i < 6; i++) await pressButton(page, "Zoom into the solution");
    await vertex(page, "v149", "#solution").waitFor({ state: "attached" });
  }));

test("dragging a long edge bends it round a vertex, and a double-click straightens it", () =>
  withPage({}, async (page) => {
    await draw(page, [1, 1, 1], ["ac"]);
    assert.equal(await crossingsOf(page), 1);
    const [a, b] = [await placeOf(page, "a"), await placeOf(page, "b")];
    const bend = { x: a.x + 90, y: (a.y + b.y) / 2 };
    await drag(page, { ...bend, x: a.x }, bend);
    assert.equal(await crossingsOf(page), 0);
    await page.mouse.dblclick(bend.x, bend.y);
    await settle(page);
    assert.equal(await crossingsOf(page), 1);
  }));
