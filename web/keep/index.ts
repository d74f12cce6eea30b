import type { App } from "../app";
import { Keeper } from "./keeper";
import { showRecent } from "./recent";
import { showTitle } from "./title";
import "./keep.css";

let installed: Keeper | undefined;

/** Autosave, the title and the list of recent graphs. An embedded figure goes without. */
export function installKeep(app: App): Keeper {
  const { commands, toasts } = app;
  const keeper = new Keeper(app);
  installed = keeper;
  commands.add(
    { id: "new", label: "New", icon: "plus", menu: "File", run: () => keeper.openBlank() },
    { id: "recent", label: "Recent graphs…", icon: "clock", menu: "File", run: () => showRecent(keeper) },
  );
  showTitle(app, keeper);
  const { failure } = keeper.shelf;
  failure.subscribe(() => failure.value && toasts.refuse(failure.value));
  return keeper;
}

/** Lists the graph just opened among the recent ones, without waiting for an edit. For the user's own, such as a file. */
export async function keepOpenGraph(): Promise<void> {
  await installed?.autosave.list();
}

/** Runs `open`, and makes a reload come back to its graph in a link's mode. */
export function openingInMode(mode: string, open: () => Promise<unknown>): Promise<unknown> {
  return installed?.autosave.opening({ mode }, open) ?? open();
}
