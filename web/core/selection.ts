import type { Piece } from "./instance";
import type { Scene } from "./scene";

/** Ids, in the order in which they were picked. */
export interface Selection {
  vertices: string[];
  edges: string[];
}

export const NOTHING: Selection = { vertices: [], edges: [] };

export function sizeOf(selection: Selection): number {
  return selection.vertices.length + selection.edges.length;
}

export function toggled(selection: Selection, kind: keyof Selection, id: string): Selection {
  const ids = selection[kind];
  return { ...selection, [kind]: ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id] };
}

/** The selection less what the scene no longer has. */
export function surviving(selection: Selection, scene: Scene): Selection {
  const kept = {
    vertices: selection.vertices.filter((id) => scene.vertices.has(id)),
    edges: selection.edges.filter((id) => scene.edges.has(id)),
  };
  return sizeOf(kept) === sizeOf(selection) ? selection : kept;
}

export function piecesOf(selection: Selection): Piece[] {
  return [
    ...selection.vertices.map((id): Piece => ({ kind: "vertex", id })),
    ...selection.edges.map((id): Piece => ({ kind: "edge", id })),
  ];
}

/** The level that all selected vertices are drawn on, if there is one. */
export function sharedLevel(selection: Selection, scene: Scene): number | undefined {
  const levels = new Set(selection.vertices.map((id) => scene.vertices.get(id)?.at[1]));
  return levels.size === 1 ? [...levels][0] : undefined;
}
