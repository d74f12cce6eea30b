// What version 1 wrote must open in every later version: never change the samples, only add to them.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import { settle } from "./actions.mjs";
import { withPage } from "./harness.mjs";
import { database, follow, fragmentOf, instanceIn, newTab, recentTitles, sharedLink, titleOf } from "./keeping.mjs";

const sample = async (name) => (await readFile(new URL(`samples/${name}`, import.meta.url), "utf8")).trim();
const openInstance = async (page) => instanceIn(await sharedLink(page));

test("version 1 links open", async () => {
  const [hash, expected] = [await sample("link-v1.txt"), JSON.parse(await sample("instance-v1.json"))];
  await withPage({ hash }, async (page, context) => {
    await settle(page);
    assert.deepEqual(await openInstance(page), expected);
    const figure = await newTab(context, page.url() + (await sample("embed-link-v1.txt")));
    assert.deepEqual(instanceIn(await figure.locator("#open-in-full").getAttribute("href")), expected);
  });
});

test("version 1 storage opens", async () => {
  const [stored, expected] = (await Promise.all(["storage-v1.json", "instance-v1.json"].map(sample))).map(JSON.parse);
  await withPage({}, async (page, context) => {
    await settle(page);
    await database(page, stored.indexedDB);
    await page.evaluate((items) => void Object.assign(localStorage, items), stored.localStorage);
    const visit = await newTab(context, page.url());
    assert.deepEqual(await openInstance(visit), expected);
    assert.deepEqual(await recentTitles(visit), ["Rescued", expected.title]);

    const tab = await context.newPage();
    await tab.addInitScript((items) => void Object.assign(sessionStorage, items), stored.sessionStorage);
    await tab.goto(page.url());
    await settle(tab);
    assert.equal(await titleOf(tab), "In a tab");
  });
});

const WORDS = [
  "constructor",
  "__proto__",
  "</text><script>",
  '"',
  "\\input{x}",
  "% _ & #",
  "é",
  "层",
  "🌳",
  "```",
  "v",
];

/** A well-formed instance with every place given, so that opening it adds nothing. */
function randomInstance(seed) {
  let state = Math.imul(seed, 2654435761) >>> 0;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const word = () => WORDS[below(WORDS.length)];
  const maybe = (fields) => (below(2) ? fields : {});
  const [radial, free] = [seed % 3 === 1, seed % 3 === 2];
  const ids = [...new Set(Array.from({ length: 6 + below(30) }, () => word() + (below(2) ? below(99) : "")))];
  const levelOf = (id) => 1 + (ids.indexOf(id) % 3);
  const rows = [1, 2, 3].map((level) => ids.filter((id) => levelOf(id) === level));
  const places = Object.fromEntries(ids.map((id, i) => [id, [i * 9 + below(1e6) / 333_333, levelOf(id)]]));
  const edges = ids.flatMap((to, i) =>
    levelOf(to) > 1 && below(3) ? { from: ids[i - 1], to, ...maybe({ id: `e${i}` }), ...maybe({ label: word() }) } : [],
  );
  const height = (id) => (free ? { interval: [below(2) ? null : 0, levelOf(id) + below(2)] } : { level: levelOf(id) });
  const constraints = {
    ...maybe({ order: [rows[0].slice(0, 2)] }),
    ...maybe({ trees: [[rows[1]]] }),
    ...(!radial && maybe({ clusters: [{ id: "cluster", label: word(), members: ids.slice(0, 2) }] })),
    ...maybe({ partial: { vertices: Object.fromEntries([[ids[0], places[ids[0]]]]) } }),
  };
  return {
    version: 1,
    title: `${word()} ${seed}`,
    ...(radial && { surface: "radial" }),
    vertices: ids.map((id) => ({ id, ...height(id), ...maybe({ label: word() }), ...maybe({ tag: word() }) })),
    ...(edges.length > 0 && { edges }),
    ...(free ? maybe({ maxWidth: 20 + below(9) }) : constraints),
    sketch: { vertices: places },
    view: { levels: [1, 2, 3], ...maybe({ downward: true }), ...maybe({ sharp: true }), ...maybe({ tex: true }) },
    ...maybe({ parked: { sketch: { vertices: places }, wrap: [below(9) / 7, 30] } }),
    ...maybe({ expected: "yes" }),
  };
}

test("a link round trip loses nothing", () =>
  withPage({}, async (page) => {
    await settle(page);
    for (let seed = 1; seed <= 24; seed++) {
      const instance = randomInstance(seed);
      await follow(page, fragmentOf(instance));
      const link = await sharedLink(page);
      assert.deepEqual(instanceIn(link), instance, `seed ${seed}`);
      await follow(page, new URL(link).hash);
      assert.equal(await sharedLink(page), link, `seed ${seed}`);
    }
  }));
