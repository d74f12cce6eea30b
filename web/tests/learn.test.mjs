import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { drag, placeOf, press, pressButton, rowOf, settle, verdictOf } from "./actions.mjs";
import { accessibilityFaults, withPage } from "./harness.mjs";
import { MOVES, stepReady } from "./lesson-moves.mjs";

const folder = join(import.meta.dirname, "..", "learn", "lessons");
const lessonNamed = (id) => JSON.parse(readFileSync(join(folder, `${id}.json`), "utf8"));
const PHONE = { viewport: { width: 390, height: 844 }, touch: true };

async function startLesson(page, id) {
  await settle(page);
  await pressButton(page, "Lessons");
  await page.locator(".lesson-card", { has: page.getByText(lessonNamed(id).title, { exact: true }) }).click();
  await stepReady(page);
}

test("every step of every lesson starts undone, and can be done", () =>
  withPage({ reducedMotion: "reduce" }, async (page) => {
    assert.deepEqual(
      Object.keys(MOVES)
        .map((id) => `${id}.json`)
        .sort(),
      readdirSync(folder).sort(),
    );
    await settle(page);
    await pressButton(page, "Start lesson 1");
    for (const [id, moves] of Object.entries(MOVES)) {
      const { title, steps } = lessonNamed(id);
      for (const [i, step] of steps.entries()) {
        const where = `${title}, step ${i + 1}`;
        await stepReady(page);
        assert.match(await page.locator("#guide").innerText(), new RegExp(`${title}\\s+Step ${i + 1} of`));
        assert.equal(await page.locator(".feedback[data-tone]").count(), 0, `${where} is done already`);
        const stated = step.graph.at(-1).replace("expected ", "");
        assert.equal(await verdictOf(page), step.conceal || step.goal.predict ? "unknown" : stated, where);
        for (const move of moves[i]) await move(page);
        await page.waitForSelector('.feedback[data-tone="right"]').catch(() => assert.fail(`${where} is not done`));
        assert.equal(await verdictOf(page), step.goal.verdict ?? stated, where);
        await page.locator(".lesson-footer .primary").click();
      }
    }
    await page.waitForSelector(".lesson-card");
    assert.equal(await page.locator(".lesson-number.done").count(), Object.keys(MOVES).length);
    await page.reload();
    await settle(page);
    assert.equal(await page.locator("#invitation").isVisible(), false);
    await pressButton(page, "Lessons");
    assert.equal(await page.locator(".lesson-number.done").count(), Object.keys(MOVES).length);
  }));

test("a step is not met by changing its graph, or by a wrong answer", () =>
  withPage({}, async (page) => {
    await startLesson(page, "levels");
    const { x, y } = await placeOf(page, "c");
    await page.mouse.click(x, y);
    await press(page, "Delete");
    assert.match(await page.locator(".toast.refusal").innerText(), /the graph keeps its vertices/);
    assert.deepEqual(await rowOf(page, "c"), ["c", "d"]);
    for (let skipped = 0; skipped < 3; skipped++) {
      await pressButton(page, "Skip");
      await stepReady(page);
    }
    await pressButton(page, "Yes", "#guide");
    await page.waitForSelector('.feedback[data-tone="wrong"]');
    assert.equal(await verdictOf(page), "unknown");

    await pressButton(page, "Close: 1. Levels and crossings");
    assert.equal(await verdictOf(page), "no");
    await page.locator("#editor").focus();
    await press(page, "Control+a", "Delete");
    assert.equal(await page.locator("#editor [data-vertex]").count(), 0);
  }));

test("an example opens from the gallery, and ends a lesson", () =>
  withPage({}, async (page) => {
    await startLesson(page, "long-edges");
    await pressButton(page, "Lessons");
    await pressButton(page, "Examples…");
    await page.waitForFunction(() => !document.querySelector(".thumbnail:empty"));
    const card = page.locator(".example", { hasText: "A twisted ribbon" });
    assert.equal(await card.locator(".chip").innerText(), "no");
    await card.click();
    await page.waitForSelector('#verdict[data-verdict="no"]');
    assert.equal(await page.locator("#guide").isVisible(), false);
  }));

test("presenting is large, has no panels, and hides each answer until it is revealed", () =>
  withPage({}, async (page) => {
    await startLesson(page, "circles");
    const vertexSize = async () => (await page.locator('#editor [data-vertex="a"]').boundingBox()).width;
    const usualSize = await vertexSize();
    await press(page, "Shift+F");
    assert.ok((await vertexSize()) > 1.4 * usualSize);
    for (const panel of ["#top", "#guide", "#side", "#why"]) assert.equal(await page.locator(panel).isVisible(), false);
    assert.equal(await verdictOf(page), "unknown");
    await pressButton(page, "Reveal");
    assert.equal(await verdictOf(page), "no");

    await press(page, "PageDown");
    await page.getByRole("heading", { name: "Lines and circles, step 2" }).waitFor();
    await settle(page);
    assert.equal(await verdictOf(page), "unknown");
    assert.equal(await page.locator("#solution svg").count(), 0);
    await press(page, "Escape");
    assert.equal(await page.locator("#guide").isVisible(), true);
    assert.equal(await verdictOf(page), "unknown", "the lesson still hides it");
  }));

test("on a phone, a first visit leads to a lesson that fits the screen", () =>
  withPage(PHONE, async (page) => {
    await settle(page);
    await page.getByRole("button", { name: "Start lesson 1" }).tap();
    await stepReady(page);
    const [c, d] = [await placeOf(page, "c"), await placeOf(page, "d")];
    assert.ok((await placeOf(page, "a")).y < PHONE.viewport.height);
    await drag(page, c, { x: d.x + 50, y: d.y });
    await page.waitForSelector('.feedback[data-tone="right"]');
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  }));

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no fault in the ${colorScheme} views for learning`, () =>
    withPage({ colorScheme, reducedMotion: "reduce" }, async (page) => {
      const check = async (view) => assert.deepEqual(await accessibilityFaults(page), [], view);
      const fromMenu = async (name) => {
        await pressButton(page, "Learn");
        await page.getByRole("menuitem", { name }).click();
        await settle(page);
      };
      await settle(page);
      await check("first visit");
      await fromMenu("Turn this into an exercise");
      await page.waitForSelector(".share-row");
      await check("sharing an exercise");
      await press(page, "Escape");
      await fromMenu("Lessons");
      await check("contents");
      await pressButton(page, "Examples…");
      await page.waitForFunction(() => !document.querySelector(".thumbnail:empty"));
      await check("gallery");
      await press(page, "Escape");
      await startLesson(page, "circles");
      await page.waitForSelector(".repairs button");
      await check("lesson");
      await MOVES.circles[0][0](page);
      await page.waitForSelector('.feedback[data-tone="right"]');
      await check("finished step");
      await fromMenu("Exercises");
      await page.getByLabel("Variant").selectOption("constrained");
      await check("choice of exercise");
      await pressButton(page, "Start");
      await pressButton(page, "Hint");
      await pressButton(page, "Check my drawing");
      await page.waitForSelector('.feedback[data-tone="wrong"]');
      await check("exercise");
      await fromMenu("Present");
      await check("presenting");
      await pressButton(page, "Reveal");
      await check("presenting an answer");
    }));
}
