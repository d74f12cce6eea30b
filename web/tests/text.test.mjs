import assert from "node:assert/strict";
import { test } from "node:test";
import { drag, join, openInstance, placeOf, press, pressButton, rowOf, verdictOf, vertex } from "./actions.mjs";
import { saved, settledText, startTyping, textField } from "./exporting.mjs";
import { accessibilityFaults, withPage } from "./harness.mjs";

const SMALL = "1: a b; 2: c d; a - c\nsketch a (10, 1); sketch b (13, 1); sketch c (10, 2); sketch d (12, 2)";
const edgesOf = async (page) => (await saved(page)).edges.map(({ from, to }) => from + to);

/** Counts the operations that workers are asked for, and lets a test hold their replies back. */
function watchWorkers() {
  Object.assign(globalThis, { asked: [], lag: 0 });
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    globalThis.asked.push(message.op);
    if (message.op === "mergeText" && globalThis.lag) setTimeout(() => post.call(this, message), globalThis.lag);
    else post.call(this, message);
  };
}
const prepare = (context) => context.addInitScript(watchWorkers);

test("the text and the drawing follow each other, and old vertices stay in place", () =>
  withPage({}, async (page) => {
    await openInstance(page, SMALL);
    const before = (await saved(page)).sketch.vertices;
    await startTyping(page);
    await page.keyboard.type("3: x y # new\nd - y\n");
    const typed = await settledText(page);
    const { x, y, ...old } = (await saved(page)).sketch.vertices;
    assert.deepEqual(old, before);
    assert.ok(10 <= x[0] && x[0] < y[0] && y[0] <= 13, `the new row is at ${x} and ${y}`);

    const b = await placeOf(page, "b");
    await drag(page, b, { x: b.x - 60, y: b.y });
    assert.equal(await settledText(page), typed);
    await join(page, "b", "d");
    assert.match(await settledText(page), /^b - d$/m);
    await textField(page).fill((await settledText(page)).replace("2: c d", "2: d c"));
    await settledText(page);
    assert.deepEqual(await rowOf(page, "c"), ["d", "c"]);
  }));

test("a fault shows at its line, leaves the graph alone, and its text is not lost", () =>
  withPage({}, async (page) => {
    await openInstance(page, SMALL);
    await startTyping(page);
    const line = (await settledText(page)).split("\n").length;
    await page.keyboard.type("b - nobody");
    await page.locator(".text-fault", { hasText: new RegExp(`^Line ${line}: .*nobody`) }).waitFor();
    assert.deepEqual(await accessibilityFaults(page), []);
    await page.keyboard.press("Control+Backspace");
    await page.keyboard.type("a");
    await page.locator(".text-fault", { hasText: new RegExp(`^Line ${line}: .*inside level 1`) }).waitFor();
    const faulty = await settledText(page);
    assert.deepEqual([await edgesOf(page), await verdictOf(page)], [["ac"], "yes"]);

    await join(page, "b", "d");
    assert.doesNotMatch(await settledText(page), /b - a/);
    await pressButton(page, "Bring it back");
    assert.equal(await settledText(page), faulty);
  }));

test("fast typing loses nothing, however late the replies are", () =>
  withPage({ prepare }, async (page) => {
    await openInstance(page, SMALL);
    await startTyping(page);
    const start = await settledText(page);
    await page.evaluate(() => Object.assign(globalThis, { lag: 150 }));
    const typed = "3:   p q   r\n{c d} - q\n# so far\nd - r;  p < q\n4: top\np - top";
    await page.keyboard.type(typed, { delay: 10 });
    assert.deepEqual(await edgesOf(page), ["ac", "cq", "dq", "dr", "ptop"]);
    assert.equal(await settledText(page), start + typed);
    assert.equal(await textField(page).evaluate((area) => area.selectionStart), (start + typed).length);

    await page.evaluate(() => Object.assign(globalThis, { lag: 1000 }));
    await page.keyboard.type("\n5: late\n");
    await openInstance(page, "1: other");
    assert.equal(await settledText(page), "1: other\n");
    await page.waitForTimeout(1500);
    assert.deepEqual((await saved(page)).vertices, [{ id: "other", level: 1 }]);
  }));

test("undo goes line by line, and brings the text back as it was typed", () =>
  withPage({}, async (page) => {
    await openInstance(page, SMALL);
    await startTyping(page);
    const texts = [await settledText(page)];
    for (const line of ["b-d # one\n", "3:  xylophone\n"]) {
      await page.keyboard.type(line);
      texts.push(await settledText(page));
    }
    await page.keyboard.type("a -");
    for (const text of texts.toReversed()) {
      await press(page, "Control+z");
      assert.equal(await settledText(page), text);
    }
    assert.deepEqual(await edgesOf(page), ["ac"]);
    await press(page, "Control+Shift+z", "Control+Shift+z");
    assert.equal(await settledText(page), texts[2]);
    await vertex(page, "xylophone").waitFor();
  }));

test("no text is written while the tab is hidden, or unasked for a large graph", () =>
  withPage({ prepare }, async (page) => {
    const spelt = () => page.evaluate(() => globalThis.asked.filter((op) => op === "spell").length);
    await openInstance(page, SMALL);
    await join(page, "b", "d");
    const vertices = Array.from({ length: 2001 }, (_, i) => ({ id: `v${i}`, level: i % 64 }));
    await openInstance(page, { version: 1, vertices });
    await page.getByRole("tab", { name: "Text" }).click();
    await page.getByRole("button", { name: "Show the text" }).waitFor();
    assert.equal(await spelt(), 0);
    await pressButton(page, "Show the text");
    assert.match(await settledText(page), /\bv2000\b/);
    assert.equal(await spelt(), 1);
  }));
