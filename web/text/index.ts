import type { App } from "../app";
import { type Child, fill, h } from "../core/dom";
import { watch } from "../core/signal";
import { sentence } from "../core/words";
import { button } from "../ui/buttons";
import { cheatSheet } from "./cheat-sheet";
import { Field } from "./field";
import { type Fault, Sync } from "./sync";
import "./text.css";

/** Half a statement is no mistake yet, so a fault shows only after this pause in typing. */
const FAULT_MILLIS = 500;
/** The keys of these commands work in the field too, where the browser would otherwise take them. */
const FILE_COMMANDS = ["open", "save", "export"];

/** The Text tab: the open graph in the text notation, to read and to edit. */
export function installText(app: App): void {
  const field = new Field();
  const [status, notice] = [h("div", { id: "text-status", "aria-live": "polite" }), h("div", { class: "text-notice" })];
  const panel = h("div", { id: "text" }, field.element, notice, status, cheatSheet());
  const sync = new Sync(app, field, app.tabs.add("text", "Text", panel));

  let pause: ReturnType<typeof setTimeout> | undefined;
  const report = (): void => {
    const fault = sync.fault.value;
    if (fault && (pause !== undefined || sync.busy.value)) return;
    field.mark(fault?.line ?? 0);
    field.area.setAttribute("aria-invalid", String(fault !== undefined));
    fill(status, fault && faultView(fault, field), sync.setAside.value !== undefined && setAsideView(sync));
  };
  watch([sync.fault, sync.setAside, sync.busy], report);
  watch([sync.busy], () => panel.setAttribute("aria-busy", String(sync.busy.value)));
  watch([sync.state], () => {
    const content = noticeFor(sync);
    fill(notice, ...content);
    notice.hidden = content.length === 0;
    field.element.hidden = content.length > 0;
    field.area.readOnly = sync.state.value !== "ready";
  });

  field.area.addEventListener("input", ({ inputType }: Partial<InputEvent>) => {
    clearTimeout(pause);
    pause = setTimeout(() => {
      pause = undefined;
      report();
    }, FAULT_MILLIS);
    sync.typed(inputType === "insertLineBreak");
  });
  field.area.addEventListener("blur", () => void sync.flush());
  field.area.addEventListener("keydown", (event) => {
    const action = shortcut(app, sync, event);
    if (!action) return;
    event.preventDefault();
    void action();
  });
}

function shortcut({ commands }: App, sync: Sync, event: KeyboardEvent): (() => Promise<void>) | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  const chord = `Mod+${event.shiftKey ? "Shift+" : ""}${event.key.toLowerCase()}`;
  const isFor = (id: string): boolean => commands.all.get(id)?.keys?.includes(chord) ?? false;
  if (isFor("undo")) return () => sync.undo();
  if (isFor("redo")) return () => sync.redo();
  const id = FILE_COMMANDS.find(isFor);
  return id ? () => sync.flush().then(() => commands.run(id)) : undefined;
}

function faultView(fault: Fault, field: Field): HTMLElement {
  const line = h("button", { type: "button", onclick: () => field.goTo(fault) }, `Line ${fault.line}`);
  return fault.line > 0
    ? h("p", { class: "text-fault" }, line, `: ${fault.message}`)
    : h("p", { class: "text-fault" }, sentence(fault.message));
}

function setAsideView(sync: Sync): HTMLElement {
  const restore = h("button", { type: "button", onclick: () => sync.bringBack() }, "Bring it back");
  return h("p", { class: "muted" }, "Text that had not changed the graph was set aside. ", restore);
}

function noticeFor(sync: Sync): Child[] {
  switch (sync.state.value) {
    case "large":
      return [
        h("p", {}, "This graph is large, so its text is written only when you ask."),
        button("Show the text", () => sync.showAnyway()),
      ];
    case "tooLarge":
      return [h("p", {}, "This graph is too large to edit here. Export it as text from the File menu.")];
    default:
      return [];
  }
}
