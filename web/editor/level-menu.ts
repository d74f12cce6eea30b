import type { Point } from "../core/instance";
import { rowOf } from "../core/scene";
import { count } from "../core/words";
import { openMenu } from "../ui/menu";
import type { Editor } from "./editor";
import { keepingLevels } from "./edits";

/** Inserts or removes a level among those on show. Go is told of the empty ones, which only the ruler knew. */
export function changeLevels(editor: Editor, op: "insertLevel" | "removeLevel", level: number): Promise<boolean> {
  const { store } = editor;
  return store.edit(op === "insertLevel" ? "Insert a level" : "Remove a level", (instance) => {
    const { scene, ruler } = editor.frame;
    const occupied = new Set([...scene.vertices.values()].map((vertex) => vertex.at[1]));
    const empty = ruler.levels.filter((shown) => !occupied.has(shown));
    return store.run(keepingLevels(instance, empty), { op, level });
  });
}

export function openLevelMenu(editor: Editor, level: number, at: Point): void {
  const { store, selection, frame } = editor;
  const vertices = rowOf(frame.scene, level).map((vertex) => vertex.id);
  const { radial, instance } = frame.scene;
  const [lower, higher] = radial
    ? ["inside", "outside"]
    : instance.view?.downward
      ? ["above", "below"]
      : ["below", "above"];
  const insert = (where: string | undefined, newLevel: number) => ({
    label: `Insert a level ${where}`,
    icon: "plus" as const,
    run: () => changeLevels(editor, "insertLevel", newLevel),
  });
  openMenu(at, `Level ${level}`, [
    `Level ${level}`,
    {
      label: "Lock its order",
      icon: "lock",
      enabled: () => vertices.length >= (radial ? 3 : 2),
      run: () => store.apply("Lock a level", { op: "lockLevel", level }),
    },
    {
      label: "Select its vertices",
      icon: "fit",
      enabled: () => vertices.length > 0,
      run: () => selection.set({ vertices, edges: [] }),
    },
    { ...insert(higher, level + 1), separated: true },
    insert(lower, level),
    {
      label: vertices.length ? `Remove it and its ${count(vertices.length, "vertex", "vertices")}` : "Remove it",
      icon: "trash",
      separated: true,
      run: () => changeLevels(editor, "removeLevel", level),
    },
  ]);
}
