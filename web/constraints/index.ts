import type { App } from "../app";
import { NOTHING, sharedLevel, sizeOf } from "../core/selection";
import { selectedVertices } from "../editor/commands";
import { installConstraintList } from "./list";
import "./constraints.css";

export function installConstraints(app: App): void {
  const { commands, store, editor, keyboard } = app;
  const pins = (): boolean[] => [
    ...selectedVertices(app).map((vertex) => vertex.pinned),
    ...keyboard.subject.edges.map((id) => editor.frame.scene.edges.get(id)?.pinned === true),
  ];
  commands.add(
    {
      id: "order",
      label: "Require the order of picking",
      quick: "In this order",
      icon: "order",
      keys: ["o", "<"],
      menu: "Constrain",
      enabled: () =>
        keyboard.subject.vertices.length >= (editor.frame.scene.radial ? 3 : 2) &&
        selectedVertices(app).every((vertex) => vertex.source.level !== undefined) &&
        sharedLevel(keyboard.subject, editor.frame.scene) !== undefined,
      async run() {
        if (await store.apply("Add an order", { op: "order", vertices: keyboard.subject.vertices }))
          editor.selection.set(NOTHING);
      },
    },
    {
      id: "lock-level",
      label: "Lock this level’s order",
      icon: "lock",
      keys: ["l"],
      menu: "Constrain",
      enabled: () => keyboard.level !== undefined,
      run: () => store.apply("Lock a level", { op: "lockLevel", level: keyboard.level }),
    },
    {
      id: "pin",
      label: "Pin the selection",
      quick: "Pin",
      icon: "pin",
      keys: ["p"],
      menu: "Constrain",
      separated: true,
      enabled: () => pins().includes(false),
      run: () => store.apply("Pin", { op: "pin", ...keyboard.subject }),
    },
    {
      id: "unpin",
      label: "Unpin the selection",
      quick: "Unpin",
      icon: "pin",
      keys: ["Shift+p", "p"],
      menu: "Constrain",
      enabled: () => sizeOf(keyboard.subject) > 0 && pins().includes(true),
      run: () => store.apply("Unpin", { op: "unpin", ...keyboard.subject }),
    },
  );
  installConstraintList(app);
}
