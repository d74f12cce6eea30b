import assert from "node:assert/strict";
import { test } from "node:test";
import {
  centreOf,
  crossingsOf,
  drag,
  draw,
  openInstance,
  placeOf,
  press,
  pressButton,
  select,
  settle,
  verdictOf,
} from "./actions.mjs";
import { withPage } from "./harness.mjs";

test("widening an interval turns a no into a yes, which every style draws", () =>
  withPage({}, async (page) => {
    await draw(page, [2, 2], ["ac", "ad", "bc", "bd"]);
    assert.equal(await verdictOf(page), "no");
    const step = (await placeOf(page, "c")).y - (await placeOf(page, "a")).y;
    for (const [id, end, levels] of [
      ["d", "high", 1],
      ["a", "low", -1],
    ]) {
      await select(page, id);
      const handle = await centreOf(page.locator(`#editor [data-end="${end}"]`));
      await drag(page, handle, { x: handle.x, y: handle.y + levels * step });
    }
    assert.equal(await verdictOf(page), "yes");
    assert.match(await page.textContent("#verdict"), /Interval Planarity/);

    const pictures = new Set();
    for (const style of ["polyline", "straight", "ears", "bezier", "bezier-linear"]) {
      await page.selectOption("#style-picker", style);
      await settle(page);
      assert.equal(await page.locator("#solution [data-edge]").count(), 4, style);
      pictures.add(await page.innerHTML("#solution"));
    }
    assert.ok(pictures.size >= 3);

    await page.selectOption("#style-picker", "ears");
    await settle(page);
    const plain = await page.innerHTML("#solution");
    await pressButton(page, "Show construction");
    assert.ok((await page.innerHTML("#solution")).length > plain.length);
  }));

test("levels can be freed, narrowed to the smallest width, and fixed again", () =>
  withPage({}, async (page) => {
    await draw(page, [3, 1], ["ad", "bd", "cd"]);
    await pressButton(page, "Free all");
    assert.match(await page.textContent("#verdict"), /Upward Planarity/);
    await pressButton(page, "Smallest");
    await page.getByText("The smallest width is 1.").waitFor();
    await settle(page);
    await pressButton(page, "Fix as solved");
    const heights = await Promise.all([..."abcd"].map(async (id) => Math.round((await placeOf(page, id)).y)));
    assert.equal(new Set(heights).size, 4);
  }));

test("bounds can be typed from low to high, and a vertex that they or a drag move lands beside the others", () =>
  withPage({ reducedMotion: "reduce" }, async (page) => {
    const vertices = [
      { id: "a", level: 1 },
      { id: "b", level: 3 },
      { id: "c", level: 5 },
    ];
    await openInstance(page, { vertices, sketch: { vertices: { a: [0, 1], b: [0, 3], c: [2, 5] } } });
    await select(page, "a");
    await page.getByLabel("Lowest level").fill("3");
    await press(page, "Tab", "4", "Enter");
    assert.equal(await page.textContent("#editor .range"), "3–4");
    const [a, b] = [await placeOf(page, "a"), await placeOf(page, "b")];
    assert.ok(a.y === b.y && Math.abs(a.x - b.x) > 30);

    await drag(page, a, { x: b.x, y: b.y + 150 });
    assert.equal((await placeOf(page, "a")).y, b.y);
    assert.equal(await crossingsOf(page), 0);
  }));
