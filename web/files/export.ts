import type { App } from "../app";
import { Signal } from "../core/signal";
import { sentence } from "../core/words";
import { unlessCancelled } from "../engine/lane";
import { type Choices, openExportDialog } from "./export-dialog";
import { SVG, TERRACE_JSON } from "./formats";
import { download, nameFor, ownDrawing, produce } from "./output";

export function installExport(app: App): void {
  const { commands, engine, store, toasts } = app;
  // A lane each, so that closing the dialog cannot cancel a save.
  const [saving, previewing] = [engine.lane(), engine.lane()];
  const choices = new Signal<Choices>({ fromSolver: false, format: SVG, monochrome: false, faults: true });

  async function save(): Promise<void> {
    // An edit that changes nothing waits for those that are on their way.
    await store.edit("Save", (instance) => instance);
    const name = nameFor(store.instance.value.title, "drawing");
    const { file } = await produce(saving, ownDrawing(app), TERRACE_JSON, name, {});
    download(file);
  }

  commands.add(
    {
      id: "save",
      label: "Save as JSON",
      keys: ["Mod+s"],
      menu: "File",
      separated: true,
      run: () => save().catch(unlessCancelled((problem) => toasts.refuse(sentence(problem)))),
    },
    {
      id: "export",
      label: "Export…",
      icon: "download",
      keys: ["Mod+e"],
      menu: "File",
      run: () => openExportDialog(app, previewing, choices),
    },
  );
}
