import assert from "node:assert/strict";
import { test } from "node:test";
import { crossingsOf, draw, press, pressButton, rowOf, select, settle, verdictOf } from "./actions.mjs";
import { accessibilityFaults, withPage } from "./harness.mjs";

async function choose(page, menu, item) {
  await page.getByRole("button", { name: menu, exact: true }).click();
  await page.getByRole("menuitem", { name: item }).click();
  await settle(page);
}

async function answered(page, state, text = "") {
  await page.locator(`#reduction-answer[data-state="${state}"]`, { hasText: text }).waitFor();
  await settle(page);
}

async function openPanel(page) {
  await settle(page);
  await choose(page, "Learn", "Hardness reductions…");
  await answered(page, "yes");
}

async function retype(page, text) {
  await page.locator("#reduction-source").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.type(text);
}

const vertexCount = (page) => page.locator("#editor [data-vertex]").count();

test("every reduction answers its yes and its no example", () =>
  withPage({ reducedMotion: "reduce" }, async (page) => {
    await openPanel(page);
    const names = await page.$$eval("#reduction-picker option", (options) => options.map((option) => option.value));
    assert.equal(names.length, 10);
    for (const name of names) {
      await page.selectOption("#reduction-picker", name);
      for (const verdict of ["no", "yes"]) {
        await pressButton(page, `A ${verdict} example`);
        await answered(page, verdict);
        assert.equal(await verdictOf(page), verdict, name);
      }
      assert.ok((await page.locator("#reduction-legend li").count()) > 0, name);
    }
  }));

test("typing edits one graph, whose drawing gives the answer, and undo brings the text back", () =>
  withPage({}, async (page) => {
    await openPanel(page);
    const example = await page.inputValue("#reduction-source");
    await retype(page, "x z y, z y w");
    await answered(page, "yes", /x z y w|w y z x/);
    const drawn = (await rowOf(page, "v1", "#solution")).map((id) => "wxyz"[Number(id.slice(1)) - 1]);
    assert.match(await page.textContent("#reduction-answer"), new RegExp(drawn.join(" ")));
    assert.deepEqual(await page.locator("#reduction-legend strong").allTextContents(), [
      "pole",
      "element",
      "x z y",
      "z y w",
    ]);
    assert.deepEqual(await accessibilityFaults(page), []);

    await page.keyboard.type(", z x y");
    await answered(page, "no");
    const built = await vertexCount(page);
    await page.keyboard.type(", <b>x</b> y z");
    await page.locator("#reduction-fault", { hasText: '"<b>x</b>" is not a name' }).waitFor();
    await answered(page, "none");
    assert.equal(await vertexCount(page), built);
    assert.deepEqual(await accessibilityFaults(page), []);

    await pressButton(page, "Undo");
    await answered(page, "yes", /a c b d|d b c a/);
    assert.equal(await page.inputValue("#reduction-source"), example);
    assert.equal(await page.textContent("#reduction-fault"), "");
  }));

test("an edited graph no longer speaks for the source instance", () =>
  withPage({ colorScheme: "dark" }, async (page) => {
    await openPanel(page);
    await pressButton(page, "A no example");
    await answered(page, "no");
    assert.deepEqual(await accessibilityFaults(page), []);
    await select(page, "p1");
    await press(page, "Delete");
    await answered(page, "edited");
    await pressButton(page, "Build it again");
    await answered(page, "no");
  }));

test("transformations keep the verdict, can be undone, and say why they refuse", () =>
  withPage({}, async (page) => {
    await draw(page, [2, 2], ["ac", "ad", "bc", "bd"]);
    await choose(page, "Edit", "Make proper");
    await page.getByRole("alert").getByText("The graph is proper already").waitFor();

    for (const [item, vertices] of [
      ["Thin to one vertex a level", 8],
      ["Turn plane into radial", 6],
    ]) {
      await choose(page, "Edit", item);
      assert.deepEqual([await vertexCount(page), await verdictOf(page)], [vertices, "no"], item);
      await pressButton(page, "Undo");
      assert.deepEqual([await vertexCount(page), await crossingsOf(page)], [4, 1], item);
    }
  }));

test("the transformations chain, from pins to one constraint a level", () =>
  withPage({ reducedMotion: "reduce" }, async (page) => {
    await openPanel(page);
    await page.selectOption("#reduction-picker", "partition-partial");
    await retype(page, "1 1 into 2");
    await answered(page, "yes", "Bucket 1: 1Bucket 2: 1");
    for (const [item, note] of [
      ["Turn pins into order constraints", "Replaced the pins by 7 orders"],
      ["Make proper", "Added 12 dummy vertices"],
      ["Spread to one constraint a level", "a level of its own"],
    ]) {
      await choose(page, "Edit", item);
      assert.match(await page.textContent("#toasts"), new RegExp(note));
      assert.equal(await verdictOf(page), "yes", item);
    }
  }));
