import type { Point } from "../core/instance";
import { rowOf } from "../core/scene";
import { count } from "../core/words";
import { openMenu } from "../ui/menu";
import type { Editor } from "./editor";

export function openLevelMenu({ store, selection, frame }: Editor, level: number, at: Point): void {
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
    run: () => store.apply("Insert a level", { op: "insertLevel", level: newLevel }),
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
      run: () => store.apply("Remove a level", { op: "removeLevel", level }),
    },
  ]);
}
