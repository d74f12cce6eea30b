// What a user does in the Export dialog and the Text tab.

import { readFile } from "node:fs/promises";
import { settle } from "./actions.mjs";

async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  const bytes = await readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

/** The open graph, by way of Save as JSON. */
export async function saved(page) {
  return JSON.parse((await downloaded(page, () => page.keyboard.press("Control+s"))).text);
}

export async function openExport(page) {
  await page.keyboard.press("Control+e");
  await page.waitForSelector('.export-preview[aria-busy="false"]');
}

/** Picks formats and subjects by name in the open dialog, and downloads the file. */
export async function exported(page, ...choices) {
  for (const name of choices) await page.getByRole("radio", { name, exact: true }).check();
  return downloaded(page, () => page.getByRole("button", { name: "Download" }).click());
}

export const textField = (page) => page.getByRole("textbox", { name: "The graph as text" });

/** The text, once it and the graph have caught up with each other. */
export async function settledText(page) {
  await settle(page);
  await page.waitForSelector('#text[aria-busy="false"] textarea:not([readonly])');
  await settle(page);
  return textField(page).inputValue();
}

/** Shows the Text tab, and puts the caret at the end. */
export async function startTyping(page) {
  await page.getByRole("tab", { name: "Text" }).click();
  await settledText(page);
  await textField(page).press("Control+End");
}
