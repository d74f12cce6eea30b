import assert from "node:assert/strict";
import { test } from "node:test";
import { crossingsOf, drag, placeOf, press, pressButton, rowOf, select, settle, verdictOf } from "./actions.mjs";
import { withPage } from "./harness.mjs";

async function fromMenu(page, name) {
  await settle(page);
  await pressButton(page, "Learn");
  await page.getByRole("menuitem", { name }).click();
}

async function exerciseReady(page) {
  await page.waitForSelector(".exercise .task");
  await settle(page);
}

async function startExercise(page, variant, question, difficulty, seed) {
  await fromMenu(page, "Exercises…");
  await page.getByLabel("Variant").selectOption(variant);
  await page.getByRole("radio", { name: question }).check();
  await page.getByRole("radio", { name: difficulty }).check();
  await page.getByRole("spinbutton", { name: "Seed" }).fill(String(seed));
  await pressButton(page, "Start");
  await page.waitForSelector(`.exercise h3:has-text("seed ${seed}")`);
  await settle(page);
}

/** Asks for all hints, and checks that they come one at a time. */
async function readHints(page) {
  const button = page.getByRole("button", { name: "Hint" });
  for (let shown = 1; await button.isEnabled(); shown++) {
    await button.click();
    await page.waitForSelector(`.hints li:nth-child(${shown})`);
    assert.equal(await page.locator(".hints li").count(), shown);
  }
  return page.locator(".hints li").allInnerTexts();
}

const isSolved = (page) => page.locator('.feedback[data-tone="right"]').isVisible();

/** Moves each vertex of a row to the right of the one before it, where it is not there yet. */
async function arrange(page, ids) {
  for (const [i, id] of ids.entries()) {
    if (i === 0 || (await isSolved(page))) continue;
    const [before, at] = [await placeOf(page, ids[i - 1]), await placeOf(page, id)];
    if (at.x < before.x) await drag(page, at, { x: before.x + 42, y: at.y });
  }
}

async function answerWith(page, button) {
  await pressButton(page, button);
  await page.waitForSelector(".feedback[data-tone]");
  return page.locator(".feedback").innerText();
}

async function assertConcealed(page) {
  assert.equal(await verdictOf(page), "unknown");
  assert.equal(await page.locator("#solution svg, #why:not([hidden]), #editor .dim, #notes li").count(), 0);
  const before = await crossingsOf(page);
  await page.locator("#editor").focus();
  await press(page, "u", "w", "v", "c");
  assert.equal(await crossingsOf(page), before);
  assert.equal(await verdictOf(page), "unknown");
}

test("a tangle is solved by following its hints, and survives a reload hidden", () =>
  withPage({}, async (page) => {
    await startExercise(page, "level", "Untangle this", "Easy", 7);
    await assertConcealed(page);
    assert.match(await answerWith(page, "Check my drawing"), /crossings? (is|are) left/);
    await page.reload();
    await exerciseReady(page);
    await assertConcealed(page);

    const hints = await readHints(page);
    for (const hint of hints.slice(1)) await arrange(page, /: (.*)\.$/.exec(hint)[1].split(", "));
    await page.waitForSelector('.feedback[data-tone="right"]');
    assert.match(await page.locator(".feedback").innerText(), new RegExp(`Solved, with ${hints.length} hints`));
    assert.equal(await verdictOf(page), "yes");
  }));

test("a no is solved by selecting a part, but not by selecting everything", () =>
  withPage({}, async (page) => {
    await startExercise(page, "constrained", "Can it be drawn?", "Hard", 7);
    let hints = await readHints(page);
    for (let seed = 8; hints[1] === "It can be drawn."; seed++) {
      await pressButton(page, "Next exercise");
      await page.waitForSelector(`.exercise h3:has-text("seed ${seed}")`);
      hints = await readHints(page);
    }
    await assertConcealed(page);
    await press(page, "Control+a");
    assert.match(await answerWith(page, "No: check my selection"), /whole graph/);
    await press(page, "Escape");
    await select(page, .../^Select (.*?)\./.exec(hints.at(-1))[1].split(", "));
    await pressButton(page, "No: check my selection");
    await page.waitForSelector('.feedback[data-tone="right"]');
    assert.equal(await verdictOf(page), "no");
  }));

test("the same seed gives the same exercise", () =>
  withPage({}, async (page) => {
    const pictureOf = async (seed) => {
      await startExercise(page, "trees", "Can it be drawn?", "Medium", seed);
      return [await rowOf(page, "a"), await page.locator("#editor .edge").first().getAttribute("d")];
    };
    const first = await pictureOf(5);
    assert.notDeepEqual(await pictureOf(6), first);
    assert.deepEqual(await pictureOf(5), first);
  }));

test("a teacher's solved graph reaches a student tangled and hidden", () =>
  withPage({}, async (page, context) => {
    await settle(page);
    await pressButton(page, "Untangle");
    assert.equal(await crossingsOf(page), 0);
    await fromMenu(page, "Turn this into an exercise…");
    await page.getByLabel("Untangle this").check();
    await page.waitForFunction(() => document.querySelector(".share-row input")?.value.includes(".untangle."));
    const student = await context.newPage();
    await student.goto(await page.getByLabel("Link", { exact: true }).inputValue());
    await exerciseReady(student);
    assert.ok((await crossingsOf(student)) > 0);
    await assertConcealed(student);

    await pressButton(student, "Show the answer");
    await pressButton(student, "Untangle");
    await student.waitForSelector('.feedback[data-tone="right"]');
    assert.match(await student.locator(".feedback").innerText(), /with the answer on show/);
  }));

test("a graph without a drawing cannot be set as a tangle", () =>
  withPage({}, async (page) => {
    await fromMenu(page, "Examples…");
    await page.locator(".example", { hasText: "A twisted ribbon" }).click();
    await page.waitForSelector('#verdict[data-verdict="no"]');
    await fromMenu(page, "Turn this into an exercise…");
    await page.getByLabel("Untangle this").check();
    await page.getByText("This graph cannot be untangled.").waitFor();
    assert.equal(await page.locator(".share-row").count(), 0);
  }));

test("in every variant, the solver's own drawing passes the guard and the grading", () =>
  withPage({ reducedMotion: "reduce" }, async (page) => {
    await fromMenu(page, "Exercises…");
    await page.getByLabel("Variant").waitFor();
    const variants = await page.$$eval("dialog option", (options) => options.map((option) => option.value));
    assert.equal(variants.length, 13);
    await press(page, "Escape");
    for (const [seed, variant] of variants.entries()) {
      await startExercise(page, variant, "Untangle this", "Medium", seed);
      await pressButton(page, "Show the answer");
      await pressButton(page, "Untangle");
      await page.waitForSelector('.feedback[data-tone="right"]').catch(() => assert.fail(`${variant} is not solved`));
    }
  }));
