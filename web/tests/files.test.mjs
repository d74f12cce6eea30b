import assert from "node:assert/strict";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { chooseFile, crossingsOf, openInstance, press, pressButton, settle, verdictOf, vertex } from "./actions.mjs";
import { exported, openExport, saved, settledText, startTyping } from "./exporting.mjs";
import { accessibilityFaults, waitForVerdict, withPage } from "./harness.mjs";

const permissions = ["clipboard-read", "clipboard-write"];
const TANGLED =
  "title Two edges\n1: a b; 2: c d; a - d; b - c\nsketch a (0, 1); sketch b (1, 1); sketch c (0, 2); sketch d (1, 2)";

const levelsOf = async (page) => Object.fromEntries((await saved(page)).vertices.map(({ id, level }) => [id, level]));
const closeDialog = async (page) => {
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
  await settle(page);
};

/** A drag from outside the page, as the browser itself delivers it. */
async function dragIn(page, path) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  const send = (type) => session.send("Input.dispatchDragEvent", { type, x: 400, y: 300, data });
  await send("dragEnter");
  await send("dragOver");
  return () => send("drop");
}

test("a dropped file is decoded by Go, asked about once, and opens with its notes", () =>
  withPage({}, async (page) => {
    const folder = await mkdtemp(join(tmpdir(), "terrace-"));
    try {
      await writeFile(join(folder, "towns.gv"), Buffer.from("\ufeffdigraph { Köln -> 東京 -> c; c -> c }", "utf16le"));
      await settle(page);
      const drop = await dragIn(page, join(folder, "towns.gv"));
      await page.getByText("Drop the file to open it").waitFor();
      await drop();
      await page.getByRole("dialog", { name: "This graph needs levels" }).waitFor();
      assert.equal(await page.locator("#drop-overlay").isVisible(), false);
      assert.deepEqual(await accessibilityFaults(page), []);
      await page.keyboard.press("Enter");
      await page.locator(".toast", { hasText: /loop/ }).waitFor();
      const levels = await levelsOf(page);
      assert.deepEqual([levels.東京 - levels.Köln, levels.c - levels.Köln], [1, 2]);
      assert.equal((await saved(page)).title, "towns");
    } finally {
      await rm(folder, { recursive: true });
    }
  }));

test("a pasted cycle can be left free, turned round and given levels", () =>
  withPage({ permissions }, async (page) => {
    await settle(page);
    await page.evaluate(() => navigator.clipboard.writeText("digraph { x -> y -> z -> x }"));
    await page.keyboard.press("Control+v");
    await page.getByRole("button", { name: "Leave them free" }).click();
    await waitForVerdict(page, "no");
    await pressButton(page, "Turn it round");
    await waitForVerdict(page, "yes");
    assert.deepEqual(await levelsOf(page), { x: undefined, y: undefined, z: undefined });
    await pressButton(page, "Edit");
    await page.getByRole("menuitem", { name: "Assign levels with short edges" }).click();
    await settle(page);
    assert.equal(new Set(Object.values(await levelsOf(page))).size, 3);
  }));

test("a broken file, an oversized one and a question left open all keep the open graph", () =>
  withPage({}, async (page) => {
    await settle(page);
    const before = await saved(page);
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.keyboard.press("Control+o")]);
    await chooser.setFiles({
      name: "cut.gv",
      mimeType: "text/plain",
      buffer: Buffer.from("digraph {\na -> b\nc -> ;\n}"),
    });
    assert.match(await page.textContent(".file-fault"), /^Line 3, column \d+: expected a vertex/);
    assert.deepEqual(await accessibilityFaults(page), []);
    await closeDialog(page);

    await chooseFile(page, "a,b\nb,c\n");
    await page.getByRole("dialog", { name: "This graph needs levels" }).waitFor();
    await closeDialog(page);

    await page.evaluate(() => {
      FileReader.prototype.readAsDataURL = () => console.error("The oversized file was read.");
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(64 * 2 ** 20 + 1)], "huge.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    });
    assert.match(await page.textContent(".file-fault"), /the limit is 64 MiB/);
    await closeDialog(page);
    assert.deepEqual(await saved(page), before);
  }));

test("a long read can be cancelled", () =>
  withPage({}, async (page) => {
    await settle(page);
    const before = await saved(page);
    await chooseFile(page, Array.from({ length: 200_000 }, (_, i) => `v${i},v${i + 1}`).join("\n"));
    await page.getByRole("button", { name: "Cancel" }).click();
    await page.locator("dialog").waitFor({ state: "detached" });
    assert.deepEqual(await saved(page), before);
    await openInstance(page, "1: next");
    await vertex(page, "next").waitFor();
  }));

test("edges inside a level open marked, and either fix can be undone", () =>
  withPage({}, async (page) => {
    await openInstance(page, "1: a b c\n2: d e\na - b; d - e; a - d; c - e");
    assert.match(await page.textContent("#mend"), /inside level 1.*2 edges are marked/);
    // Edges that look alike share one path.
    assert.equal((await page.getAttribute("#editor .edge.broken", "d")).match(/M/g).length, 2);
    assert.deepEqual(await accessibilityFaults(page), []);
    for (const [fix, edges] of [
      ["Fix it", 4],
      ["Delete the faulty edges", 2],
    ]) {
      await pressButton(page, fix);
      assert.equal(await verdictOf(page), "yes");
      assert.equal(await page.locator("#mend").isVisible(), false);
      assert.equal((await saved(page)).edges.length, edges);
      await press(page, "Control+z");
    }
    assert.equal(await page.locator("#mend").isVisible(), true);
  }));

test("either pane goes out in every format", () =>
  withPage({ permissions }, async (page) => {
    await openInstance(page, `${TANGLED}\na < b`);
    await openExport(page);
    assert.deepEqual(await accessibilityFaults(page), []);
    const sketch = await exported(page, "SVG");
    assert.equal(sketch.name, "two-edges.svg");
    const hasColour = (svg) => /"#(?!(..)\1\1")[0-9a-f]{6}"/.test(svg);
    assert.ok(hasColour(sketch.text));
    await page.getByLabel("Black and white").check();
    assert.ok(!hasColour((await exported(page)).text));

    const png = await exported(page, "The solution", "PNG");
    assert.equal(png.bytes.toString("latin1", 1, 4), "PNG");
    assert.match(await page.textContent(".export-about"), new RegExp(`${png.bytes.readUInt32BE(16)} × `));
    await page.getByRole("button", { name: "Copy" }).click();
    await page.getByText("Copied.").waitFor();
    const starts = {
      TikZ: /tikzpicture/,
      Ipe: /<ipe /,
      Text: /^a < b$/m,
      DIMACS: /^p cnf/m,
      GraphML: /<graphml/,
      DOT: /digraph/,
    };
    for (const [format, sign] of Object.entries(starts)) assert.match((await exported(page, format)).text, sign);
    assert.match(await page.textContent(".export-about"), /order/);
    assert.deepEqual(await accessibilityFaults(page), []);
    const solution = await exported(page, "JSON");
    await page.getByRole("button", { name: "Copy" }).click();
    await page.getByText("Copied.").waitFor();
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), solution.text);
    await closeDialog(page);

    await openInstance(page, solution.text);
    assert.equal(await crossingsOf(page), 0);
    await openInstance(page, sketch.text);
    assert.equal(await crossingsOf(page), 1);
  }));

test("the obstruction and the construction go out, but no concealed answer", () =>
  withPage({}, async (page) => {
    await openInstance(page, `${TANGLED}\nview style ears`);
    await openExport(page);
    const plain = await exported(page, "The solution");
    await closeDialog(page);
    await pressButton(page, "Show construction");
    await openExport(page);
    assert.ok((await exported(page)).text.length > plain.text.length);
    await closeDialog(page);

    await openInstance(page, "1: a b; 2: c d; 3: e; {a b} - {c d}; c - e; expected no");
    await openExport(page);
    const obstruction = JSON.parse((await exported(page, "The obstruction", "JSON")).text);
    assert.deepEqual(obstruction.vertices.map(({ id }) => id).sort(), ["a", "b", "c", "d"]);
    await closeDialog(page);

    await press(page, "Shift+F");
    await openExport(page);
    assert.equal(await page.getByRole("radio", { name: "The solution" }).isDisabled(), true);
    const concealed = JSON.parse((await exported(page)).text);
    assert.deepEqual([concealed.vertices.length, concealed.expected], [5, undefined]);
  }));

test("hostile labels and ids stay text through import, editing and export", () =>
  withPage({}, async (page) => {
    const labels = ["</text><script>console.error(1)</script>", '"', "\\input{x}", "%", "_", "&"];
    const ids = ["constructor", "__proto__", "c", "d", "e", "f"];
    const vertices = ids.map((id, i) => ({ id, label: labels[i], level: 1 + (i % 2) }));
    const title = "<img src=x onerror=console.error(2)>";
    await openInstance(page, { version: 1, title, vertices, edges: [{ from: ids[0], to: ids[1], label: labels[0] }] });
    await startTyping(page);
    await page.keyboard.type("3: toString\n__proto__ - toString\n");
    await settledText(page);
    await vertex(page, "__proto__").waitFor();
    const named = (instance) => instance.vertices.map(({ id, label }) => [id, label]).sort();
    const edited = await saved(page);
    assert.deepEqual(named(edited), named({ vertices: [...vertices, { id: "toString" }] }));
    assert.ok(Object.hasOwn(edited.sketch.vertices, "__proto__"));

    await openExport(page);
    const files = {};
    for (const format of ["SVG", "PNG", "JSON", "Text", "DOT", "GraphML", "Ipe", "TikZ"])
      files[format] = (await exported(page, format)).text;
    for (const format of ["SVG", "GraphML", "Ipe"]) {
      const intruders = (xml) =>
        new DOMParser().parseFromString(xml, "text/xml").querySelectorAll("script, img, parsererror").length;
      assert.equal(await page.evaluate(intruders, files[format]), 0, format);
    }
    assert.ok(!files.TikZ.includes("\\input") && !files.Ipe.includes("\\input"));
    await page.getByLabel("Labels are TeX").check();
    const tex = await exported(page);
    assert.ok(tex.text.includes("\\input{x}"));
    await closeDialog(page);
    assert.equal((await saved(page)).view.tex, true);

    for (const format of ["SVG", "JSON", "Text", "DOT", "GraphML"]) {
      await openInstance(page, "1: other");
      await openInstance(page, files[format]);
      assert.deepEqual(named(await saved(page)), named(edited), format);
    }
  }));
