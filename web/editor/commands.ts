import type { App } from "../app";
import { byId } from "../core/dom";
import { pairs } from "../core/geometry";
import { type Surface, withView } from "../core/instance";
import type { SceneEdge, SceneVertex } from "../core/scene";
import { NOTHING, piecesOf, sharedLevel, sizeOf } from "../core/selection";
import { addEdge, isPlain, straighten } from "./edits";
import { changeLevels } from "./level-menu";
import { startRenaming } from "./rename";

export function selectedVertices({ editor, keyboard }: App): SceneVertex[] {
  const { vertices } = editor.frame.scene;
  return keyboard.subject.vertices.flatMap((id) => vertices.get(id) ?? []);
}

function selectedEdges({ editor, keyboard }: App): SceneEdge[] {
  const { edges } = editor.frame.scene;
  return keyboard.subject.edges.flatMap((id) => edges.get(id) ?? []);
}

export function addEditCommands(app: App): void {
  const { commands, store, editor, keyboard } = app;
  const atLevel = (op: "insertLevel" | "removeLevel", offset = 0) => ({
    enabled: () => keyboard.level !== undefined,
    run: () => changeLevels(editor, op, (keyboard.level ?? 0) + offset),
  });
  commands.add(
    {
      id: "undo",
      label: "Undo",
      icon: "undo",
      keys: ["Mod+z"],
      menu: "Edit",
      enabled: () => store.past.value.length > 0,
      run: () => store.undo(),
    },
    {
      id: "redo",
      label: "Redo",
      icon: "redo",
      keys: ["Mod+Shift+z", "Mod+y"],
      menu: "Edit",
      enabled: () => store.future.value.length > 0,
      run: () => store.redo(),
    },
    {
      id: "add-vertex",
      label: "Add a vertex",
      icon: "plus",
      keys: ["n"],
      menu: "Edit",
      separated: true,
      run: () => keyboard.addVertex(),
    },
    {
      id: "join",
      label: "Join with an edge",
      quick: "Join",
      icon: "edge",
      keys: ["e"],
      menu: "Edit",
      enabled: () =>
        keyboard.subject.vertices.length === 2 && sharedLevel(keyboard.subject, editor.frame.scene) === undefined,
      run() {
        const ends = pairs(keyboard.subject.vertices);
        editor.selection.set(NOTHING);
        return store.edit("Add an edge", (instance) => ends.reduce((next, [a, b]) => addEdge(next, a, b), instance));
      },
    },
    {
      id: "rename",
      label: "Rename",
      quick: "Rename",
      icon: "pencil",
      keys: ["F2", "r"],
      menu: "Edit",
      enabled: () => keyboard.subject.vertices.length === 1,
      run: () => selectedVertices(app).map((vertex) => startRenaming(editor, vertex)),
    },
    {
      id: "straighten",
      label: "Straighten edges",
      quick: "Straighten",
      icon: "edge",
      menu: "Edit",
      enabled: () => selectedEdges(app).some((edge) => !isPlain(edge.path, editor.frame.scene.radial)),
      run: () => store.edit("Straighten edges", (instance) => straighten(instance, selectedEdges(app))),
    },
    {
      id: "delete",
      label: "Delete",
      quick: "Delete",
      icon: "trash",
      keys: ["Delete", "Backspace"],
      menu: "Edit",
      enabled: () => sizeOf(keyboard.subject) > 0,
      run: () => store.apply("Delete", { op: "remove", pieces: piecesOf(keyboard.subject) }),
    },
    {
      id: "select-all",
      label: "Select all",
      keys: ["Mod+a"],
      menu: "Edit",
      separated: true,
      run: () => editor.selection.set({ vertices: [...editor.frame.scene.vertices.keys()], edges: [] }),
    },
    {
      id: "deselect",
      label: "Select nothing",
      keys: ["Escape"],
      enabled: () => sizeOf(editor.selection.value) > 0,
      run: () => editor.selection.set(NOTHING),
    },
    {
      id: "insert-level",
      label: "Insert a level after this one",
      keys: ["i"],
      menu: "Edit",
      ...atLevel("insertLevel", 1),
    },
    {
      id: "remove-level",
      label: "Remove this level",
      keys: ["Shift+i"],
      menu: "Edit",
      ...atLevel("removeLevel"),
    },
  );
}

export function addViewCommands({ commands, store, editor, tabs }: App): void {
  const surface = (): Surface => store.instance.value.surface ?? "plane";
  const switchTo = (target: Surface) => ({
    checked: () => surface() === target,
    run: () =>
      store.edit("Switch lines and circles", (instance) =>
        (instance.surface ?? "plane") === target ? instance : store.run(instance, { op: "surface", surface: target }),
      ),
  });
  const view = () => store.instance.value.view ?? {};
  commands.add(
    { id: "lines", label: "Lines", icon: "lines", ...switchTo("plane") },
    { id: "circles", label: "Circles", icon: "circles", ...switchTo("radial") },
    {
      id: "surface",
      label: "Switch lines and circles",
      icon: "circles",
      keys: ["c"],
      menu: "View",
      run: () => commands.run(surface() === "plane" ? "circles" : "lines"),
    },
    {
      id: "downward",
      label: "Levels run downward",
      menu: "View",
      enabled: () => surface() === "plane",
      checked: () => view().downward === true,
      run: () =>
        store.edit("Turn the levels over", (instance) =>
          withView(instance, { downward: !instance.view?.downward || undefined }),
        ),
    },
    {
      id: "smooth",
      label: "Smooth edges in the solution",
      menu: "View",
      checked: () => !view().sharp,
      run: () =>
        store.edit("Change the edges’ look", (instance) =>
          withView(instance, { sharp: !instance.view?.sharp || undefined }),
        ),
    },
    {
      id: "zoom-in",
      label: "Zoom in",
      icon: "plus",
      keys: ["+", "="],
      menu: "View",
      separated: true,
      run: () => editor.viewport.zoomIn(),
    },
    {
      id: "zoom-out",
      label: "Zoom out",
      icon: "minus",
      keys: ["-"],
      menu: "View",
      run: () => editor.viewport.zoomOut(),
    },
    { id: "fit", label: "Fit", icon: "fit", keys: ["f"], menu: "View", run: () => editor.fit() },
    {
      id: "panel",
      label: "Side panel",
      icon: "panel",
      menu: "View",
      checked: () => tabs.open.value,
      run() {
        tabs.open.set(!tabs.open.value);
        if (tabs.open.value) byId("side").scrollIntoView({ block: "nearest" });
      },
    },
  );
}
