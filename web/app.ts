import { Commands } from "./core/commands";
import { Solving } from "./core/solving";
import { Store } from "./core/store";
import { Editor } from "./editor/editor";
import { Keyboard } from "./editor/keyboard";
import type { Engine } from "./engine/engine";
import { SolutionPane } from "./solution/pane";
import { Guide } from "./ui/guide";
import { Tabs } from "./ui/tabs";
import { Toasts } from "./ui/toasts";

/** What every feature is built on. A feature is a function that takes it and adds commands, layers or tabs. */
export interface App {
  engine: Engine;
  toasts: Toasts;
  store: Store;
  solving: Solving;
  commands: Commands;
  editor: Editor;
  keyboard: Keyboard;
  solution: SolutionPane;
  tabs: Tabs;
  guide: Guide;
}

export function createApp(engine: Engine): App {
  const toasts = new Toasts();
  const store = new Store(engine, toasts);
  const solving = new Solving(engine, store);
  const editor = new Editor(store);
  const keyboard = new Keyboard(editor);
  const [commands, tabs] = [new Commands(), new Tabs()];
  commands.dependOn(store.instance, store.past, store.future, solving.current, solving.concealed);
  commands.dependOn(editor.selection, keyboard.cursor, tabs.open);
  store.pending.subscribe(() => document.body.toggleAttribute("data-editing", store.pending.value > 0));
  const [solution, guide] = [new SolutionPane(solving, engine), new Guide(tabs)];
  return { engine, toasts, store, solving, commands, editor, keyboard, solution, tabs, guide };
}
