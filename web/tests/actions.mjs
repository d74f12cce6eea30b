// What a user does in the editor, with real pointer and key events.

/** Waits until the page has answered the last edit, stopped moving, and painted. */
export async function settle(page) {
  const frames = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const picture = () => page.evaluate(() => document.querySelector("#editor").innerHTML);
  for (let before, now = await picture(); before !== now; now = await picture()) {
    before = now;
    await page.waitForSelector('body:not([data-editing]):not(:has(#loading)) #verdict[aria-busy="false"]', {
      state: "attached",
    });
    await frames();
    await page.waitForSelector("#editor:not([data-moving])");
  }
}

export async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export const vertex = (page, id, pane = "#editor") => page.locator(`${pane} [data-vertex="${id}"]`);
export const placeOf = (page, id, pane) => centreOf(vertex(page, id, pane));

/** The vertices of a pane that share a level with the given one, left to right. */
export function rowOf(page, id, pane = "#editor") {
  return page.$$eval(
    `${pane} [data-vertex]`,
    (elements, id) => {
      const all = elements.map((element) => ({ id: element.dataset.vertex, box: element.getBoundingClientRect() }));
      const middle = ({ box }) => box.y + box.height / 2;
      const y = middle(all.find((entry) => entry.id === id));
      const row = all.filter((entry) => Math.abs(middle(entry) - y) < 4);
      return row.sort((a, b) => a.box.x - b.box.x).map((entry) => entry.id);
    },
    id,
  );
}

export async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 5 });
  await page.mouse.up();
  await settle(page);
}

export async function press(page, ...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await settle(page);
  }
}

export async function pressButton(page, name, within = "body") {
  await page.locator(within).getByRole("button", { name, exact: true }).click();
  await settle(page);
}

export async function clearGraph(page) {
  await settle(page);
  await page.locator("#editor").focus();
  await press(page, "Control+a", "Delete");
}

/** Clicks a level at a share of the pane's width. */
export async function clickLevel(page, level, share) {
  const { x, y, width } = await page.locator(`#editor .level[data-level="${level}"]`).evaluate((line) => {
    const { x, y, width } = line.getBoundingClientRect();
    return { x, y, width };
  });
  await page.mouse.click(x + share * width, y);
  await settle(page);
}

async function dragHandle(page, kind, from, to) {
  const { x, y } = await placeOf(page, from);
  await page.mouse.move(x, y);
  await settle(page);
  await drag(page, await centreOf(page.locator(`#editor .${kind}-handle`).first()), await placeOf(page, to));
}

export const join = (page, from, to) => dragHandle(page, "edge", from, to);
export const requireLeftOf = (page, left, right) => dragHandle(page, "order", left, right);

export async function select(page, ...ids) {
  await press(page, "Escape");
  await page.keyboard.down("Shift");
  // Measured first: each click makes the editor reuse its elements for other vertices.
  for (const { x, y } of await Promise.all(ids.map((id) => placeOf(page, id)))) await page.mouse.click(x, y);
  await page.keyboard.up("Shift");
  await settle(page);
}

/** Starts afresh with rows of vertices from level 1 up, which are named a, b, c, …, and edges such as "ac". */
export async function draw(page, rowSizes, edges) {
  await clearGraph(page);
  for (const [row, size] of rowSizes.entries()) {
    for (let i = 1; i <= size; i++) await clickLevel(page, row + 1, 0.15 + (0.7 * i) / (size + 1));
  }
  for (const [from, to] of edges) await join(page, from, to);
}

export const verdictOf = (page) => page.locator("#verdict").getAttribute("data-verdict");
export const crossingsOf = async (page) => Number(await page.locator("#tally").getAttribute("data-crossings"));

/** Picks a file with Open. The content is a string or a Buffer. */
export async function chooseFile(page, content, name = "graph") {
  await settle(page);
  await page.locator("#file-picker").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
}

/** Opens an instance, given as an object or as the text of a file that names its levels, and waits for its verdict. */
export async function openInstance(page, instance) {
  await settle(page);
  const opening = await page.evaluateHandle(() => ({
    begun: new Promise((done) =>
      new MutationObserver(done).observe(document.body, { attributeFilter: ["data-editing"] }),
    ),
  }));
  await chooseFile(page, typeof instance === "string" ? instance : JSON.stringify(instance));
  await opening.evaluate(({ begun }) => {
    const refused = new Promise((_, fail) => setTimeout(() => fail(new Error("The file did not open.")), 60_000));
    return Promise.race([begun.then(() => {}), refused]);
  });
  await settle(page);
}
