// How a user does each step of each lesson, in the order of the lessons.

import { centreOf, drag, join, placeOf, press, pressButton, requireLeftOf, select, settle } from "./actions.mjs";

const GAP = 60;

/** The x midway between two vertices, or past one of them where the other is null. */
async function gapBetween(page, left, right) {
  const [a, b] = [left && (await placeOf(page, left)), right && (await placeOf(page, right))];
  return a && b ? (a.x + b.x) / 2 : a ? a.x + GAP : b.x - GAP;
}

async function heightOf(page, level) {
  return page.locator(`#editor .level[data-level="${level}"]`).evaluate((line) => line.getBoundingClientRect().y);
}

const put = (id, left, right, level) => async (page) => {
  const from = await placeOf(page, id);
  await drag(page, from, { x: await gapBetween(page, left, right), y: level ? await heightOf(page, level) : from.y });
};

/** Pulls a straight edge, where it passes a level, into a gap. */
const bend = (lower, upper, level, left, right) => async (page) => {
  const [a, b, y] = [await placeOf(page, lower), await placeOf(page, upper), await heightOf(page, level)];
  await drag(
    page,
    { x: a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y), y },
    { x: await gapBetween(page, left, right), y },
  );
};

/** Carries a vertex round its circle to where another one's image in the centre is. */
const opposite = (id, other) => async (page) => {
  const centre = await centreOf(page.locator('#editor .level[data-level="1"]'));
  const [from, to] = [await placeOf(page, id), await placeOf(page, other)];
  const scale = Math.hypot(from.x - centre.x, from.y - centre.y) / Math.hypot(to.x - centre.x, to.y - centre.y);
  await drag(page, from, { x: centre.x - scale * (to.x - centre.x), y: centre.y - scale * (to.y - centre.y) });
};

const lock = (level) => async (page) => {
  const { x, y } = await centreOf(page.locator("#editor .level-number", { hasText: String(level) }));
  await page.mouse.click(x, y);
  await page.getByRole("menuitem", { name: "Lock its order" }).click();
  await settle(page);
};

const deleteEdge = (lower, upper) => async (page) => {
  const [a, b] = [await placeOf(page, lower), await placeOf(page, upper)];
  await page.mouse.click((a.x + b.x) / 2, (a.y + b.y) / 2);
  await press(page, "Delete");
};

const style = (label) => async (page) => {
  await page.getByLabel("Drawing style").selectOption({ label });
  await settle(page);
};

const choose = (name) => (page) => pressButton(page, name, "#guide");
const pick = (ids) => (page) => select(page, ...ids);
const [yes, no] = [[choose("Yes")], [choose("No")]];

export const MOVES = {
  levels: [[put("c", "d")], [put("d", "e"), put("f", "h")], [(page) => join(page, "b", "c")], no],
  "long-edges": [[bend("a", "d", 2, null, "c")], [put("b", null, "s")], yes],
  circles: [[choose("Circles")], [opposite("d", "c")], no],
  constraints: [
    [(page) => requireLeftOf(page, "b", "a")],
    [(page) => requireLeftOf(page, "f", "e")],
    [put("c", null, "a"), put("f", null, "d"), put("i", null, "g")],
    [pick("abdegh")],
  ],
  partial: [[put("c", "e"), put("g", "f")], [pick("abef"), (page) => pressButton(page, "Pin", "#selection-bar")], yes],
  ordered: [[lock(1), lock(2)], [bend("a", "g", 2, null, "c")], no],
  groups: [
    [put("C", null, "A"), put("c", null, "a"), put("d", null, "c"), put("D", null, "C")],
    [put("b", "c"), put("e", "f")],
    yes,
    no,
  ],
  intervals: [
    [put("d", "a", "b", 3)],
    [choose("Free all levels")],
    no,
    [put("a", null, "b", 3), put("d", "c", null, 3)],
  ],
  ears: [[style("Ears")], [choose("Show construction")], [style("Bézier")], [style("Bézier")]],
  hardness: [[put("a1", null, "b1"), put("a2", null, "b2")], yes, no],
  parameters: [[deleteEdge("r", "c")], [choose("6")], [pick("eg")]],
};

/** Waits until the guide shows a step whose graph is open and answered. */
export async function stepReady(page) {
  await page.waitForSelector('.lesson[aria-busy="false"]');
  await settle(page);
}
