import assert from "node:assert/strict";
import { test } from "node:test";
import { clickLevel, crossingsOf, drag, placeOf, pressButton, settle, verdictOf } from "./actions.mjs";
import { accessibilityFaults, serve, withPage } from "./harness.mjs";
import {
  database,
  follow,
  fragmentOf,
  instanceIn,
  newTab,
  recentTitles,
  refusalOf,
  reload,
  retitle,
  saveState,
  sharedLink,
  sizeOf,
  titleField,
  titleOf,
  twoLevels,
} from "./keeping.mjs";
import { gigabyte, refusalAt } from "./links.mjs";

const permissions = ["clipboard-read", "clipboard-write"];
const clipboardOf = (page) => page.evaluate(() => navigator.clipboard.readText());

test("Share copies a link that opens in another browser, whose edits outlast a reload", () =>
  withPage({ permissions }, async (page) => {
    await settle(page);
    await clickLevel(page, 1, 0.5);
    await pressButton(page, "Circles");
    await pressButton(page, "Share");
    await page.getByText("Copied").waitFor();
    assert.deepEqual(await accessibilityFaults(page), []);
    const requested = [];
    const prepare = (context) => context.on("request", (request) => requested.push(request.url().split("#")[0]));
    await withPage({ url: await clipboardOf(page), prepare }, async (other) => {
      await settle(other);
      assert.equal(await sizeOf(other), 11);
      assert.equal(await other.locator('[data-command="circles"]').getAttribute("aria-pressed"), "true");
      await retitle(other, "Edited");
      await reload(other);
      assert.deepEqual([await titleOf(other), await recentTitles(other)], ["Edited", ["Edited"]]);
    });
    assert.deepEqual(
      requested.filter((url) => !url.includes(new URL(page.url()).origin) || url.length > 120),
      [],
    );
  }));

test("a link never overwrites earlier work, and is listed once", () =>
  withPage({}, async (page) => {
    await settle(page);
    await retitle(page, "Mine");
    for (const ending of ["", ")."]) {
      await follow(page, fragmentOf(twoLevels("Theirs")) + ending);
      await settle(page);
      assert.deepEqual(await recentTitles(page), ["Theirs", "Mine"]);
    }
    await retitle(page, "Theirs, edited");
    assert.deepEqual(await recentTitles(page), ["Theirs, edited", "Theirs", "Mine"]);
  }));

const CROSSED = {
  ...twoLevels("Homework"),
  vertices: [..."pqrs"].map((id, i) => ({ id, level: 1 + (i % 2) })),
  edges: ["pq", "rs"].map(([from, to]) => ({ from, to })),
  sketch: { vertices: { p: [0, 1], q: [4, 2], r: [4, 1], s: [0, 2] } },
};

test("a link's mode outlasts a reload, with the edits made in it", () =>
  withPage({ hash: fragmentOf(CROSSED, "v1.decide") }, async (page) => {
    await settle(page);
    const [p, r] = [await placeOf(page, "p"), await placeOf(page, "r")];
    await drag(page, p, { x: (p.x + r.x) / 2, y: p.y });
    const places = async () => instanceIn(await sharedLink(page)).sketch.vertices;
    const edited = await places();
    assert.notDeepEqual(edited, CROSSED.sketch.vertices);
    await saveState(page, "saved");
    await reload(page);
    assert.deepEqual([await verdictOf(page), await page.locator("#guide").isVisible()], ["unknown", true]);
    assert.deepEqual([await places(), await recentTitles(page)], [edited, ["Homework"]]);
  }));

test("a bad link is refused with its cause, and the open graph stays", () => {
  const whole = fragmentOf(twoLevels("Linked"));
  return withPage({ hash: whole.slice(0, -20) }, async (page) => {
    await settle(page);
    assert.match(await refusalOf(page), /cut off/);
    const cases = [
      ...[3, 4, 5, 40, -4, -3, -2, -1].map((end) => [whole.slice(0, end), /cut off/]),
      [`${whole.slice(0, 30)}${whole[30] === "A" ? "B" : "A"}${whole.slice(31)}`, /damaged/],
      ["#v2.anything.at~all", /newer version/],
      [fragmentOf(twoLevels("Linked"), "v1.hologram"), /newer version/],
      [fragmentOf({ version: 2, vertices: [] }), /version 2/],
      [fragmentOf({ version: 1, vertices: [{ id: "a", level: {} }] }), /level/],
      [fragmentOf("digraph { a -> b }"), /no Terrace JSON/],
      [gigabyte(), /more than 16 MB/],
    ];
    for (const [hash, cause] of cases) {
      assert.match(await refusalAt(page, hash), cause, hash.slice(0, 60));
    }
    assert.deepEqual([await titleOf(page), await sizeOf(page)], ["A first tangle", 10]);
  });
});

test("where the clipboard is refused the link is selected, and from a file its reach is told", () => {
  const prepare = (context) =>
    context.addInitScript(() => {
      if (navigator.clipboard)
        navigator.clipboard.write = () => Promise.reject(new DOMException("Denied.", "NotAllowedError"));
    });
  return withPage({ fromDisk: true, prepare }, async (page, context) => {
    await settle(page);
    await pressButton(page, "Share");
    await page.getByText("refused to copy").waitFor();
    assert.match(await page.locator("dialog").textContent(), /work only on this computer/);
    const selected = await page.evaluate(() => getSelection().toString());
    assert.ok(selected.startsWith(`${page.url()}#v1.`));
    assert.deepEqual(await recentTitles(await newTab(context, selected)), ["A first tangle"]);
  });
});

test("the header fits every window from a phone's up, with a long title", () =>
  withPage({ hash: fragmentOf(twoLevels("A long title ".repeat(9))) }, async (page) => {
    await saveState(page, "saved");
    for (const width of [390, 700, 900, 1000, 1100, 1280]) {
      await page.setViewportSize({ width, height: 844 });
      const boxes = await page.$$eval("#top :is(button, input)", (controls) =>
        controls.map((control) => control.getBoundingClientRect().toJSON()).filter(({ width }) => width > 0),
      );
      boxes.sort((a, b) => a.left - b.left);
      for (const [i, box] of boxes.entries()) {
        assert.ok(
          box.width >= 24 && box.right <= (boxes[i + 1]?.left ?? width) + 0.5,
          `${width}: ${JSON.stringify(box)}`,
        );
      }
      assert.ok((await titleField(page).boundingBox()).width >= 70, `the title at ${width}`);
      assert.ok(await page.getByRole("button", { name: "Share", exact: true }).isVisible());
    }
  }));

test("the embed code gives a live figure that saves nothing and lets its host scroll", () =>
  withPage({ permissions }, async (page, context) => {
    await settle(page);
    const title = '"><script>fail()</script>';
    await retitle(page, title);
    await saveState(page, "saved");
    await pressButton(page, "Share");
    await pressButton(page, "Copy code");
    await page.locator(".share-row", { hasText: "Embed" }).getByText("Copied").waitFor();
    const [code, before] = [await clipboardOf(page), await database(page)];
    const notes = await serve(() => `<link rel="icon" href="data:,"><body style="width:760px;height:3000px">${code}`);
    try {
      const host = await context.newPage();
      await host.goto(notes.url);
      assert.equal(await host.locator("iframe").getAttribute("title"), title);
      const figure = await (await host.$("iframe")).contentFrame();
      await figure.waitForSelector("#embed-bar");
      await settle(figure);
      assert.equal(await verdictOf(figure), "yes");
      assert.deepEqual(await accessibilityFaults(figure), []);

      const [crossings, c, d, e] = await Promise.all([
        crossingsOf(figure),
        ...[..."cde"].map((id) => placeOf(figure, id)),
      ]);
      const inFigure = Object.assign(Object.create(figure), { mouse: host.mouse });
      await drag(inFigure, e, { x: (c.x + d.x) / 2, y: c.y });
      assert.deepEqual([crossings > 0, await crossingsOf(figure)], [true, 0]);
      await host.mouse.wheel(0, 60);
      await host.waitForFunction(() => scrollY > 0);

      const full = await figure.getByRole("link", { name: "Open in Terrace" }).getAttribute("href");
      const { c: left, d: right, e: moved } = instanceIn(full).sketch.vertices;
      assert.ok(left[0] < moved[0] && moved[0] < right[0] && !full.includes("embed"));
      await host.reload();
      assert.deepEqual(await database(page), before);
    } finally {
      notes.close();
    }
  }));

test("in an embedded figure a swipe scrolls the host, and a finger on a vertex drags it", async () => {
  const site = await serve();
  const src = site.url + fragmentOf(twoLevels("Figure"), "v1.embed");
  const head = '<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">';
  const notes = await serve(
    () => `${head}<body style="height:3000px"><iframe width="360" height="440" src="${src}"></iframe>`,
  );
  await withPage({ url: notes.url, viewport: { width: 390, height: 844 }, touch: true }, async (host, context) => {
    const figure = await (await host.$("iframe")).contentFrame();
    await figure.waitForSelector("#embed-bar");
    await settle(figure);
    const input = await context.newCDPSession(host);
    async function swipeUp({ x, y }) {
      const touch = (type, ...touchPoints) => input.send("Input.dispatchTouchEvent", { type, touchPoints });
      await touch("touchStart", { x, y });
      for (let step = 1; step <= 8; step++) await touch("touchMove", { x, y: y - 10 * step });
      await touch("touchEnd");
      await settle(figure);
    }
    const link = figure.locator("#open-in-full");
    const before = await link.getAttribute("href");
    await swipeUp(await placeOf(figure, "q"));
    await figure.waitForSelector(`#open-in-full:not([href="${before}"])`);
    assert.equal(instanceIn(await link.getAttribute("href")).vertices[1].level, 3);
    assert.equal(await host.evaluate(() => scrollY), 0);
    await swipeUp({ x: 330, y: 300 });
    await host.waitForFunction(() => scrollY > 0);
  }).finally(() => {
    site.close();
    notes.close();
  });
});
