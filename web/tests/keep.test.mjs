import assert from "node:assert/strict";
import { test } from "node:test";
import { clickLevel, press, pressButton, settle } from "./actions.mjs";
import { accessibilityFaults, withPage } from "./harness.mjs";
import {
  database,
  fileMenu,
  follow,
  fragmentOf,
  listed,
  newTab,
  openRecent,
  recentTitles,
  refusalOf,
  reload,
  retitle,
  saveState,
  sizeOf,
  titleField,
  titleOf,
  twoLevels,
} from "./keeping.mjs";

async function saveAs(page, title) {
  await retitle(page, title);
  await saveState(page, "saved");
}

test("a reload and a new visit come back to an edit made a moment before", () =>
  withPage({}, async (page, context) => {
    await settle(page);
    assert.deepEqual(await recentTitles(page), [], "an unedited graph is not listed");
    await clickLevel(page, 1, 0.5);
    await reload(page);
    assert.equal(await sizeOf(page), 11);

    const url = page.url();
    await titleField(page).pressSequentially(" <b>2");
    const typed = await titleOf(page);
    await page.waitForSelector("body:not([data-editing])");
    await page.close({ runBeforeUnload: true });
    await page.waitForEvent("close");
    const visit = await newTab(context, url);
    assert.equal(await sizeOf(visit), 11);
    assert.match(typed, / <b>2/);
    assert.deepEqual(await recentTitles(visit), [typed.trim()]);
  }));

for (const how of ["a second tab", "a duplicated tab"]) {
  test(`${how} and the first never overwrite each other`, () =>
    withPage({}, async (first, context) => {
      await settle(first);
      await saveAs(first, "Common");
      // A window that a page opens starts with a copy of its session storage, as a duplicated tab does.
      const duplicate = async () =>
        (await Promise.all([context.waitForEvent("page"), first.evaluate(() => void open(location.href))]))[0];
      const second = how === "a second tab" ? await newTab(context, first.url()) : await duplicate();
      await second.waitForSelector("#graph-title");
      await settle(second);
      assert.equal(await titleOf(second), "Common");

      await saveAs(second, "Second");
      await reload(first);
      assert.equal(await titleOf(first), "Common");
      assert.deepEqual(await recentTitles(first), ["Second", "Common"]);
      await saveAs(first, "First");
      await saveAs(second, "Second again");
      await Promise.all([reload(first), reload(second)]);
      assert.deepEqual([await titleOf(first), await titleOf(second)], ["First", "Second again"]);
      assert.deepEqual(await recentTitles(first), ["Second again", "First"]);
    }));
}

test("recent graphs are opened, renamed, deleted and brought back", () =>
  withPage({}, async (page) => {
    await settle(page);
    await retitle(page, "Tangle");
    await fileMenu(page, "New");
    await settle(page);
    assert.deepEqual([await sizeOf(page), await titleOf(page)], [0, ""]);
    await clickLevel(page, 1, 0.5);
    await openRecent(page);
    assert.deepEqual(await listed(page), ["Untitled graph", "Tangle"]);
    assert.deepEqual(await accessibilityFaults(page), []);

    await pressButton(page, "Rename Tangle");
    await page.keyboard.type("<i>Knot</i>");
    await press(page, "Enter");
    await pressButton(page, "Delete <i>Knot</i>");
    await page.getByRole("button", { name: "Delete <i>Knot</i>" }).waitFor({ state: "detached" });
    assert.equal((await database(page)).length, 1);
    await pressButton(page, "Undo", "dialog");
    await page.getByRole("button", { name: /^<i>Knot/ }).click();
    await page.waitForSelector("dialog", { state: "detached" });
    await settle(page);
    assert.deepEqual([await sizeOf(page), await titleOf(page)], [10, "<i>Knot</i>"]);

    await openRecent(page);
    await pressButton(page, "Delete <i>Knot</i>");
    await page.waitForFunction(() => !document.querySelector("#editor [data-vertex]"));
    await reload(page);
    assert.equal(await sizeOf(page), 0);
    assert.deepEqual(await recentTitles(page), ["Untitled graph"]);
  }));

test("blocked storage is reported, and nothing is lost while the page is open", () => {
  const prepare = (context) =>
    context.addInitScript(() => {
      for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
        Object.defineProperty(globalThis, name, {
          get() {
            throw new DOMException("Access is denied.", "SecurityError");
          },
        });
      }
    });
  return withPage({ prepare }, async (page) => {
    await settle(page);
    await retitle(page, "Fragile");
    assert.match(await refusalOf(page), /blocks storage/);
    await saveState(page, "failed");
    await clickLevel(page, 1, 0.5);
    await follow(page, fragmentOf(twoLevels("Linked")));
    await openRecent(page);
    await page.getByRole("button", { name: /^Fragile/ }).click();
    await page.waitForSelector("dialog", { state: "detached" });
    await settle(page);
    assert.equal(await sizeOf(page), 11);
  });
});

test("full storage is reported, keeps the last save, and catches up once there is room", () =>
  withPage({}, async (page) => {
    await settle(page);
    await saveAs(page, "Before");
    await page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (...record) {
        if (this.name === "texts") throw new DOMException("No room.", "QuotaExceededError");
        return put.apply(this, record);
      };
    });
    await retitle(page, "After");
    assert.match(await refusalOf(page), /storage is full/);
    const stored = async () => (await database(page)).map(({ text }) => JSON.parse(text).title);
    assert.deepEqual(await stored(), ["Before"]);
    await reload(page);
    await saveState(page, "saved");
    assert.deepEqual(await stored(), ["After"]);
  }));

test("newer and damaged entries are refused by name and left untouched", () =>
  withPage({}, async (page, context) => {
    await settle(page);
    const entry = (title, saved, version = 1) => ({ version, key: title, saved, title, vertices: 2, edges: 1 });
    const before = await database(page, [
      { entry: entry("Newer entry", 4, 2), text: "?" },
      { entry: entry("Newer graph", 3), text: '{"version":2,"vertices":[]}' },
      { entry: entry("Torn", 2), text: '{"version":1,"vertices":[{"id"' },
      { entry: { key: "bare" }, text: 7 },
    ]);
    const visit = await newTab(context, page.url());
    assert.match(await refusalOf(visit), /“Newer entry” cannot be opened.*newer version/);
    await saveAs(visit, "Mine");
    await openRecent(visit);
    for (const [name, reason] of [
      ["Newer graph", /version 2/],
      ["Torn", /line 1/],
      ["Untitled graph", /damaged/],
    ]) {
      await visit.getByRole("button", { name: new RegExp(`^${name}`) }).click();
      assert.match(await visit.locator(".recent-refusal", { hasText: name }).textContent(), reason);
    }
    assert.equal(await titleOf(visit), "Mine");
    const others = (await database(visit)).filter(({ entry }) => entry.title !== "Mine");
    assert.deepEqual(others, before);
  }));

test("a graph of 10,000 vertices is saved", () => {
  const vertices = Array.from({ length: 10_000 }, (_, i) => ({ id: `vertex ${i}`, level: i % 100 }));
  const edges = vertices.flatMap(({ id, level }, i) => (level ? { from: vertices[i - 1].id, to: id } : []));
  return withPage({ hash: fragmentOf({ version: 1, vertices, edges }) }, async (page) => {
    await saveState(page, "saved");
    await saveAs(page, "Large");
    const stored = (await database(page)).map(({ text }) => JSON.parse(text));
    assert.deepEqual(
      stored.map((graph) => [graph.title, graph.vertices, graph.edges]),
      [["Large", vertices, edges]],
    );
    await page.reload();
    await saveState(page, "saved");
    assert.equal(await titleOf(page), "Large");
  });
});

test("half a character in a title does not lock the graph away", () =>
  withPage({}, async (page) => {
    await settle(page);
    await titleField(page).evaluate((field) => {
      field.value = "\\ud83c 🌳 \ud83c";
      field.dispatchEvent(new Event("input"));
    });
    await settle(page);
    await reload(page);
    assert.equal(await titleOf(page), "\\ud83c 🌳 \ufffd");
  }));

test("the one-file page keeps its work too", () =>
  withPage({ fromDisk: true }, async (page, context) => {
    await settle(page);
    await saveAs(page, "On disk");
    assert.equal(await titleOf(await newTab(context, page.url())), "On disk");
  }));
