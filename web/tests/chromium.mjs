// Finds the browser for the tests. Run as a program, it prints the path.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const programs = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const applications = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

export function findChromium() {
  const { CHROMIUM, PATH = "" } = process.env;
  const onPath = programs.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = (CHROMIUM ? [CHROMIUM] : [...onPath, ...applications]).find((path) => existsSync(path));
  if (found) return found;
  throw new Error(CHROMIUM ? `CHROMIUM names ${CHROMIUM}, which does not exist.` : "There is no Chromium on PATH.");
}

if (process.argv[1] === import.meta.filename) console.log(findChromium());
