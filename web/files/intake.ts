import type { App } from "../app";
import { chordLabel } from "../core/commands";
import { h, isTyping } from "../core/dom";
import { icon } from "../ui/icons";
import type { Reader } from "./reader";

/** The ways in: the file picker, a drop and a paste. */
export function installIntake({ commands, toasts }: App, reader: Reader): void {
  const openText = (text: string): void => {
    if (text.trim() === "") toasts.refuse("The clipboard holds no text or file to open.");
    else void reader.open(new Blob([text]));
  };
  const picker: HTMLInputElement = h("input", {
    type: "file",
    id: "file-picker",
    hidden: true,
    onchange() {
      const file = picker.files?.[0];
      if (file) void reader.open(file);
      // Picking the same file again must count as a change.
      picker.value = "";
    },
  });
  document.body.append(picker);

  async function paste(): Promise<void> {
    try {
      openText(await navigator.clipboard.readText());
    } catch {
      toasts.refuse(`The browser keeps the clipboard from this menu. Press ${chordLabel("Mod+v")} instead.`);
    }
  }

  commands.add(
    { id: "open", label: "Open…", icon: "folder", keys: ["Mod+o"], menu: "File", run: () => picker.click() },
    { id: "paste", label: "Open from the clipboard", menu: "File", run: paste },
  );
  document.addEventListener("paste", (event) => {
    if (isTyping(event) || !event.clipboardData || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    const file = event.clipboardData.files[0];
    if (file) void reader.open(file);
    else openText(event.clipboardData.getData("text/plain"));
  });
  acceptDrops(([first, ...others]) => {
    if (first) void reader.open(first, others.length > 0 ? ["Only the first of the files was opened."] : []);
  });
}

function acceptDrops(take: (files: File[]) => void): void {
  const overlay = h(
    "div",
    { id: "drop-overlay", popover: "manual" },
    h(
      "div",
      {},
      icon("folder"),
      h("strong", {}, "Drop the file to open it"),
      h("span", { class: "muted" }, "Terrace JSON, text or SVG, DOT, GraphML, GML, an edge list or CSV"),
    ),
  );
  document.body.append(overlay);
  // Each element that the pointer crosses sends its own enter and leave.
  let depth = 0;
  const follow = (type: "dragenter" | "dragover" | "dragleave" | "drop", nextDepth: () => number): void =>
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      depth = nextDepth();
      overlay.togglePopover(depth > 0);
      if (type === "drop") take([...event.dataTransfer.files]);
    });
  follow("dragenter", () => depth + 1);
  follow("dragover", () => Math.max(1, depth));
  follow("dragleave", () => Math.max(0, depth - 1));
  follow("drop", () => 0);
}
