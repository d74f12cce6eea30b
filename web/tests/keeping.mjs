// What the tests of keeping and sharing have in common. Links are made and read here with Node's own zlib.

import assert from "node:assert/strict";
import { deflateSync, inflateSync } from "node:zlib";
import { settle } from "./actions.mjs";

export const fragmentOf = (content, prefix = "v1") =>
  `#${prefix}.${deflateSync(typeof content === "string" ? content : JSON.stringify(content)).toString("base64url")}`;

export const instanceIn = (link) => JSON.parse(inflateSync(Buffer.from(link.split(".").at(-1), "base64url")));

export const twoLevels = (title) => ({
  version: 1,
  title,
  vertices: [
    { id: "p", level: 1 },
    { id: "q", level: 2 },
  ],
  edges: [{ from: "p", to: "q" }],
});

export const titleField = (page) => page.getByLabel("Title of this graph");
export const titleOf = (page) => titleField(page).inputValue();
export const sizeOf = (page) => page.locator("#editor [data-vertex]").count();
export const refusalOf = (page) => page.locator(".toast.refusal").textContent();
export const saveState = (page, state) => page.waitForSelector(`#save-state[data-state="${state}"]`);

export async function retitle(page, title) {
  await titleField(page).fill(title);
  await page.keyboard.press("Enter");
  await settle(page);
}

export async function reload(page) {
  await page.reload();
  await settle(page);
}

export async function newTab(context, url) {
  const page = await context.newPage();
  await page.goto(url);
  await settle(page);
  return page;
}

/** Follows a link that opens. The page then takes it off the address. */
export async function follow(page, hash) {
  await page.evaluate((hash) => location.assign(hash), hash);
  const outcome = await page.waitForFunction(
    () => location.hash === "" || document.querySelector(".toast.refusal")?.textContent.match(/^This link.*/)?.[0],
  );
  assert.equal(await outcome.jsonValue(), true);
}

export async function fileMenu(page, name) {
  await page.getByRole("button", { name: "File", exact: true }).click();
  await page.getByRole("menuitem", { name, exact: true }).click();
}

export async function openRecent(page) {
  await fileMenu(page, "Recent graphs…");
  await page.waitForSelector(".recent-footnote:not(:empty)");
}

export const listed = (page) => page.locator(".recent strong").allTextContents();

export async function recentTitles(page) {
  await openRecent(page);
  const titles = await listed(page);
  await page.keyboard.press("Escape");
  return titles;
}

export async function sharedLink(page) {
  await page.getByRole("button", { name: "Share", exact: true }).click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.keyboard.press("Escape");
  return link;
}

/** Adds records to the page's database, and returns all that it holds. */
export function database(page, added = []) {
  return page.evaluate(async (added) => {
    const result = (request) => new Promise((done) => request.addEventListener("success", () => done(request.result)));
    const opened = await result(indexedDB.open("terrace"));
    const transaction = opened.transaction(["entries", "texts"], "readwrite");
    const [entries, texts] = [transaction.objectStore("entries"), transaction.objectStore("texts")];
    for (const { entry, text } of added) {
      entries.put(entry);
      texts.put(text, entry.key);
    }
    const all = await Promise.all([entries.getAll(), texts.getAll()].map(result));
    await new Promise((done) => transaction.addEventListener("complete", done));
    opened.close();
    return all[0].map((entry, i) => ({ entry, text: all[1][i] }));
  }, added);
}
