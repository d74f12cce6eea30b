// The instance as docs/format.md describes it. Instances are never changed in place.

export type Point = readonly [x: number, y: number];
export type Interval = readonly [lo: number | null, hi: number | null];
export type Surface = "plane" | "radial";
export type Verdict = "yes" | "no" | "unknown";
export type Tree = string | Tree[];

export interface Vertex {
  id: string;
  label?: string;
  level?: number;
  interval?: Interval;
  tag?: string;
}

export interface Edge {
  id?: string;
  from: string;
  to: string;
  label?: string;
}

export interface Cluster {
  id: string;
  label?: string;
  members: string[];
}

export interface Drawing {
  vertices: Record<string, Point>;
  edges?: Record<string, Point[]>;
}

export interface View {
  levels?: number[];
  downward?: boolean;
  sharp?: boolean;
  style?: string;
  tex?: boolean;
}

export interface Instance {
  version: number;
  title?: string;
  surface?: Surface;
  vertices: Vertex[];
  edges?: Edge[];
  order?: string[][];
  edgeOrder?: string[][];
  partial?: Drawing;
  trees?: Tree[][];
  clusters?: Cluster[];
  maxWidth?: number;
  sketch?: Drawing;
  view?: View;
  expected?: Verdict;
}

/** One vertex, edge or constraint. Chains and trees go by index, and an index of 0 may be left out. */
export interface Piece {
  kind: "vertex" | "edge" | "order" | "edgeOrder" | "tree" | "cluster" | "pinnedVertex" | "pinnedEdge" | "maxWidth";
  id?: string;
  index?: number;
}

export function pieceKey(piece: Piece): string {
  return `${piece.kind}:${piece.id ?? piece.index ?? 0}`;
}

export function edgeId(edge: Edge): string {
  return edge.id || `${edge.from}->${edge.to}`;
}

export function leavesOf(tree: Tree): string[] {
  return typeof tree === "string" ? [tree] : tree.flatMap(leavesOf);
}

/** Reads a table keyed by ids, which users choose: `constructor` must not find Object's. */
export function lookUp<T>(table: Record<string, T> | undefined, id: string): T | undefined {
  return table && Object.hasOwn(table, id) ? table[id] : undefined;
}

/** Copies a table with entries set, or removed where they are undefined. Safe for the id `__proto__`. */
export function withEntries<T>(
  table: Record<string, T> | undefined,
  changes: Iterable<readonly [string, T | undefined]>,
): Record<string, T> {
  const copy = { ...table };
  for (const [id, value] of changes) {
    if (value === undefined) delete copy[id];
    else Object.defineProperty(copy, id, { value, enumerable: true, writable: true, configurable: true });
  }
  return copy;
}

export function withView(instance: Instance, change: View): Instance {
  return { ...instance, view: { ...instance.view, ...change } };
}
