import { chordLabel } from "../core/commands";
import { fill, h } from "../core/dom";
import type { Instance } from "../core/instance";
import { count } from "../core/words";
import { button } from "../ui/buttons";
import { openDialog } from "../ui/dialog";
import { icon } from "../ui/icons";
import { EMBED, linkTo } from "./links";

/** Past this length, some mail and chat programs cut a link. */
const LONG_LINK = 2000;

/** Copies a link to the instance, and shows it beside the code that embeds it. */
export async function share(instance: Instance): Promise<void> {
  const making = linkTo(instance);
  const copying = copy(making);
  const [link, figure] = await Promise.all([making, linkTo(instance, EMBED)]);
  const linkRow = copyRow("Link", link, "Copy link");
  const caveat = reach();
  openDialog(
    "Share this graph",
    "narrow",
    h(
      "div",
      { class: "share" },
      linkRow.element,
      h(
        "p",
        { class: "muted" },
        "The link holds the whole graph as it is now. No server stores it.",
        link.length > LONG_LINK &&
          ` It has ${count(link.length, "character")}, which some mail and chat programs cut off. A file is safer there.`,
      ),
      caveat && h("p", { class: "share-caveat" }, caveat),
      copyRow("Embed in a page", iframeCode(figure, instance.title), "Copy code").element,
      h("p", { class: "muted" }, "A live figure for course notes, which readers can drag."),
    ),
  );
  linkRow.report(await copying);
}

/** Says so if the link will not work for other people. */
export function reach(): string | undefined {
  const remedy = "The part from # onward works after the address of any Terrace.";
  if (location.protocol === "file:") {
    return `Terrace is running from a file, so the link and the code name its folder and work only on this computer. ${remedy} To embed it in a website, put Terrace on that site.`;
  }
  const local = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  return local ? `Terrace is running on this computer, so the link and the code work only here. ${remedy}` : undefined;
}

function iframeCode(src: string, title = "A level graph"): string {
  const quoted = (text: string): string => `"${text.replace(/[&"<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)}"`;
  return `<iframe title=${quoted(title)} width="100%" height="440" style="border:0" loading="lazy" src=${quoted(src)}></iframe>`;
}

export function copyRow(
  label: string,
  text: string,
  action: string,
): { element: HTMLElement; report(copied: boolean): void } {
  const field = h("input", { class: "field", readonly: true, value: text, "aria-label": label, onfocus: selectAll });
  const status = h("span", { class: "share-status", role: "status" });
  const copier = button(action, async () => report(await copy(Promise.resolve(text))));

  function selectAll(): void {
    field.setSelectionRange(0, text.length, "backward");
  }

  function report(copied: boolean): void {
    for (const other of document.querySelectorAll(".share-status")) fill(other);
    status.classList.toggle("copied", copied);
    if (copied) fill(status, icon("check"), "Copied");
    else fill(status, `The browser refused to copy. Press ${chordLabel("Mod+c")}.`);
    (copied ? copier : field).focus();
  }

  return { element: h("div", { class: "share-row" }, h("h3", {}, label), status, field, copier), report };
}

/** Takes a promise, because Safari lets a page copy only during the click itself. */
async function copy(text: Promise<string>): Promise<boolean> {
  try {
    if (typeof ClipboardItem === "undefined") await navigator.clipboard.writeText(await text);
    else {
      const content = text.then((ready) => new Blob([ready], { type: "text/plain" }));
      content.catch(() => {});
      await navigator.clipboard.write([new ClipboardItem({ "text/plain": content })]);
    }
    return true;
  } catch {
    return false;
  }
}
