import assert from "node:assert/strict";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { dist, serve, waitForVerdict, withPage } from "./harness.mjs";

/** The built site as a release of its own: every file that is named after its content gets the tag in its name. */
async function release(tag) {
  const rename = (text) => text.replace(/terrace-(?=[0-9a-f]{12}\.)/g, `terrace-${tag}-`);
  const files = new Map();
  for (const name of await readdir(dist)) {
    let content = await readFile(join(dist, name));
    if (/\.(html|js)$/.test(name)) content = rename(content.toString());
    if (name === "service-worker.js") content = content.replace(/"[0-9a-f]{12}"/, `"${tag}"`);
    files.set(rename(name), content);
  }
  return files;
}

/** Opens a host's site and waits until it is stored. body may change host.files. */
async function withStoredSite(body) {
  const host = { files: await release("old") };
  const site = await serve((name) => host.files.get(name) ?? assert.fail(name));
  try {
    await withPage({ url: site.url }, async (page) => {
      await waitForVerdict(page);
      await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
      await body(page, host, site);
    });
  } finally {
    site.close();
  }
}

/** Asks for the host's release, and returns whether it took over. */
function update(page) {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.getRegistration();
    await registration.update();
    const worker = registration.installing ?? registration.waiting ?? registration.active;
    while (worker.state !== "activated" && worker.state !== "redundant") {
      await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
    }
    return worker.state === "activated";
  });
}

/** Reloads, and returns the releases that the page's script, styles and engine came from. */
async function reload(page) {
  await page.reload();
  await waitForVerdict(page);
  const urls = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  return [...new Set(urls)].flatMap((url) => url.match(/terrace-(old|new)-/)?.[1] ?? []);
}

test("the site works without its host after one visit", () =>
  withStoredSite(async (page, _host, site) => {
    site.close();
    assert.deepEqual(await reload(page), ["old", "old", "old"]);
    await page.goto(`${site.url}index.html?from=notes`);
    await waitForVerdict(page);
  }));

test("a new release takes over as a whole, and works offline too", () =>
  withStoredSite(async (page, host, site) => {
    host.files = await release("new");
    assert.equal(await update(page), true);
    site.close();
    assert.deepEqual(await reload(page), ["new", "new", "new"]);
  }));

for (const lagging of [".bin", "index.html"]) {
  test(`a release whose ${lagging} is not uploaded yet does not take over`, () =>
    withStoredSite(async (page, host) => {
      const uploaded = [...(await release("new"))].filter(([name]) => !name.endsWith(lagging));
      host.files = new Map([...host.files, ...uploaded]);
      await update(page);
      assert.deepEqual(await reload(page), ["old", "old", "old"]);
    }));
}

test("the one-file page solves from disk and asks for no other file", async () => {
  const requested = [];
  const prepare = (context) => context.on("request", (request) => requested.push(request.url()));
  await withPage({ fromDisk: true, prepare }, async (page) => {
    await waitForVerdict(page);
    assert.deepEqual(
      requested.filter((url) => !/^(blob|data):/.test(url)),
      [page.url().split("#")[0]],
    );
  });
});
